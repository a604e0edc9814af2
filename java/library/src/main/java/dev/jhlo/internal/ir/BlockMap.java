package dev.jhlo.internal.ir;

import dev.jhlo.array.Shape;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * A parallel map over blocks. A block's <i>body</i> is an ordinary computation. Its parameters are
 * <i>windows</i>: contiguous stretches of the operands, which may overlap. Its results, a tuple,
 * lie one after the other in the map's flat results.
 *
 * <p>A block has an index along each of the outer axes, and one along the inner axis.
 *
 * @param runs the blocks along the inner axis, in order
 * @param parts how many ranges of those there are. A result with a combiner holds one value for
 *     each range, which combines those of its blocks
 * @param combiners by the number of the result
 * @param cycles an estimate of all the work
 */
public record BlockMap(
    List<OuterAxis> outer,
    List<Run> runs,
    long parts,
    Map<Integer, Elementwise> combiners,
    long cycles)
    implements Op.Internal {
  /** An axis, and the elements by which a step along it moves each operand's window. */
  public record OuterAxis(long size, List<Long> strides) {}

  /** Neighbouring blocks that share a body, with the offsets of the first one's windows. */
  public record Run(long count, List<Long> offsets, List<Long> strides, Computation body) {
    public Shape result(int index) {
      return body.resultShape().elements().get(index);
    }
  }

  public long outerSize() {
    long size = 1;
    for (OuterAxis axis : outer) {
      size *= axis.size;
    }
    return size;
  }

  public long innerSize() {
    long size = 0;
    for (Run run : runs) {
      size += run.count;
    }
    return size;
  }

  /** The elements of a result for one index along the outer axes. */
  public long slab(int result) {
    if (combiners.containsKey(result)) {
      return parts * runs.getFirst().result(result).elementCount();
    }
    long elements = 0;
    for (Run run : runs) {
      elements += run.count * run.result(result).elementCount();
    }
    return elements;
  }

  @Override
  public String opcode() {
    return "blocks";
  }

  @Override
  public Shape infer(Operands operands) {
    operands.require(parts >= 1 && parts <= innerSize(), "has %s parts", parts);
    for (Run run : runs) {
      operands.requireCount(run.body.parameters().size());
      for (int i = 0; i < run.offsets.size(); i++) {
        Shape window = run.body.parameterShapes().get(i);
        long end =
            run.offsets.get(i) + (run.count - 1) * run.strides.get(i) + window.elementCount();
        long signs = run.offsets.get(i) | run.strides.get(i);
        for (OuterAxis axis : outer) {
          end += (axis.size - 1) * axis.strides.get(i);
          signs |= axis.strides.get(i);
        }
        Shape array = operands.array(i);
        operands.require(
            signs >= 0 && end <= array.elementCount() && window.type() == array.type(),
            "the windows %s do not lie in %s",
            window,
            array);
      }
    }
    var results = new ArrayList<Shape>();
    for (Shape block : runs.getFirst().body.resultShape().elements()) {
      results.add(Shape.of(block.type(), outerSize() * slab(results.size())));
    }
    return Shape.tuple(results);
  }

  @Override
  public List<Computation> computations() {
    var bodies = new ArrayList<Computation>();
    for (Run run : runs) {
      bodies.add(run.body);
    }
    return bodies;
  }

  @Override
  public Op withComputations(List<Computation> computations) {
    var others = new ArrayList<Run>();
    for (Run run : runs) {
      others.add(new Run(run.count, run.offsets, run.strides, computations.get(others.size())));
    }
    return new BlockMap(outer, others, parts, combiners, cycles);
  }

  /** Written out, since a cold JVM takes milliseconds to make that of each nested record. */
  @Override
  public int hashCode() {
    return runs.getFirst().body.hashCode();
  }
}
