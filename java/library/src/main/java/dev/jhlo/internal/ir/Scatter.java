package dev.jhlo.internal.ir;

import dev.jhlo.array.Shape;
import dev.jhlo.op.ScatterDimensions;
import java.util.List;

/**
 * Combines updates into arrays, in the order of the indices. The operands are n arrays, the
 * indices, and n updates. A window that is partly outside is skipped whole.
 */
public record Scatter(ScatterDimensions dimensions, Computation combiner) implements Op {
  @Override
  public String opcode() {
    return "scatter";
  }

  @Override
  public Shape infer(Operands operands) {
    int count = operands.count() / 2;
    operands.require(
        count > 0 && operands.count() % 2 == 1,
        "expected arrays, indices and as many updates as arrays, but got %s operands",
        operands.count());
    Shape operand = operands.sameDimensions(0, count);
    Shape indices = operands.array(count);
    Shape updates = operands.sameDimensions(count + 1, operands.count());
    for (int i = 0; i < count; i++) {
      operands.requireSameType(operands.get(i), operands.get(count + 1 + i));
    }
    Indexing indexing = Indexing.of(dimensions);
    indexing.check(operands, operand, indices);
    List<Integer> kept = indexing.keptAxes(operand);
    int rank = kept.size() + indexing.positionAxes(indices).size();
    operands.require(
        updates.rank() == rank, "the updates must have rank %s, but are %s", rank, updates);
    long[] window = Axes.sizes(updates, indexing.windowAxes());
    for (int i = 0; i < window.length; i++) {
      operands.require(
          window[i] <= operand.dimension(kept.get(i)),
          "the windows of %s do not fit in %s",
          updates,
          operand);
    }
    Shape expected = Shape.of(updates.type(), indexing.sliceSizes(indices, window));
    operands.require(
        updates.equals(expected),
        "indices %s need updates %s, but got %s",
        indices,
        expected,
        updates);
    operands.requireCombiner(combiner, count, "combiner");
    return operands.results(count, operand.dimensions());
  }

  @Override
  public List<Computation> computations() {
    return List.of(combiner);
  }

  @Override
  public Op withComputations(List<Computation> computations) {
    return new Scatter(dimensions, computations.get(0));
  }
}
