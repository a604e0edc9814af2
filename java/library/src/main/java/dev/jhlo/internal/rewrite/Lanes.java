package dev.jhlo.internal.rewrite;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Conditional;
import dev.jhlo.internal.ir.Constant;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Op;
import dev.jhlo.internal.ir.OptimizationBarrier;
import dev.jhlo.internal.ir.Parameter;
import dev.jhlo.internal.ir.Tuple;
import dev.jhlo.internal.ir.Tuples;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Objects;

/** Applies a computation on scalars at every index of some arrays. */
public final class Lanes {
  private Lanes() {}

  /**
   * Gives one array for each scalar in the computation's result. Elementwise code is widened to
   * whole arrays; any other runs in a loop over the elements.
   *
   * @param arrays one for each parameter, all of the same dimensions
   */
  public static List<Instruction> apply(Computation computation, List<Instruction> arrays) {
    Shape shape = arrays.getFirst().shape();
    if (shape.rank() == 0) {
      return onScalars(computation, arrays);
    }
    return isElementwise(computation) ? widen(computation, arrays) : loop(computation, arrays);
  }

  /**
   * As {@link #apply} where a predicate of the arrays' dimensions holds, with other values
   * elsewhere. There the computation is not run if that could show: it might have an effect, or
   * never end.
   */
  public static List<Instruction> applyWhere(
      Instruction where,
      Computation computation,
      List<Instruction> arrays,
      List<Instruction> elsewhere) {
    Instruction mask =
        where.shape().rank() == 0
            ? Emit.fill(where, arrays.getFirst().shape().dimensions())
            : where;
    List<Instruction> results =
        isElementwise(computation)
            ? apply(computation, arrays)
            : apply(guarded(computation), Axes.concat(List.of(mask), arrays));
    var chosen = new ArrayList<Instruction>();
    for (int i = 0; i < results.size(); i++) {
      chosen.add(Emit.select(mask, results.get(i), elsewhere.get(i)));
    }
    return chosen;
  }

  /**
   * The computation with a predicate as a new first parameter. If that is false, it gives zeros.
   */
  public static Computation guarded(Computation computation) {
    List<Shape> all = List.of(Shape.tuple(computation.parameterShapes()));
    Computation runs =
        Computation.of(
            computation.name(),
            all,
            state -> Emit.oneOrTuple(onScalars(computation, Tuples.leaves(state.getFirst()))));
    var zeros = new ArrayList<Instruction>();
    for (Shape result : Tuples.leaves(computation.resultShape())) {
      zeros.add(Emit.full(result, 0));
    }
    Computation skips = Computation.of("skipped", all, _ -> Emit.oneOrTuple(zeros));
    Computation either =
        Computation.of(
            computation.name(),
            Axes.concat(List.of(Shape.of(PrimitiveType.PRED)), computation.parameterShapes()),
            parameters -> {
              Instruction arguments = Emit.tuple(parameters.subList(1, parameters.size()));
              return Instruction.of(
                  new Conditional(List.of(runs, skips)),
                  parameters.getFirst(),
                  arguments,
                  arguments);
            });
    return TupleFlattener.flatten(either);
  }

  /** Whether {@link #apply} needs no loop. */
  public static boolean isElementwise(Computation computation) {
    for (Instruction instruction : computation.instructions()) {
      Op op = instruction.op();
      boolean onScalars =
          instruction.shape().isArray()
              && instruction.shape().rank() == 0
              && (Elementwise.includes(instruction)
                  || op instanceof Parameter
                  || op instanceof Constant);
      if (!onScalars && !(op instanceof Tuple && instruction.equals(computation.root()))) {
        return false;
      }
    }
    return true;
  }

  /** The results depend on all the side effects, so that whoever uses them keeps those too. */
  private static List<Instruction> onScalars(Computation computation, List<Instruction> scalars) {
    var effects = new ArrayList<Instruction>();
    Instruction result = computation.apply(scalars, effects);
    if (effects.isEmpty()) {
      return Tuples.leaves(result);
    }
    Instruction joined = Emit.tuple(Axes.concat(effects, List.of(result)));
    return Tuples.leaves(
        Emit.element(Instruction.of(new OptimizationBarrier(), joined), effects.size()));
  }

  private static List<Instruction> widen(Computation computation, List<Instruction> arrays) {
    long[] sizes = arrays.getFirst().shape().dimensions();
    var widened = new HashMap<Instruction, Instruction>();
    for (Instruction instruction : computation.instructions()) {
      Instruction wide;
      if (instruction.op() instanceof Parameter parameter) {
        wide = arrays.get(parameter.index());
      } else if (instruction.op() instanceof Constant) {
        wide = Emit.fill(instruction, sizes);
      } else {
        wide =
            Instruction.of(instruction.op(), Computation.lookUp(widened, instruction.operands()));
      }
      widened.put(instruction, wide);
    }
    return Tuples.leaves(Objects.requireNonNull(widened.get(computation.root())));
  }

  private static List<Instruction> loop(Computation computation, List<Instruction> arrays) {
    Shape shape = arrays.getFirst().shape();
    long count = shape.elementCount();
    var initial = new ArrayList<Instruction>();
    for (Instruction array : arrays) {
      initial.add(Emit.reshape(array, count));
    }
    for (Shape result : Tuples.leaves(computation.resultShape())) {
      initial.add(Emit.full(Shape.of(result.type(), count), 0));
    }
    List<Instruction> last =
        count == 0
            ? initial
            : Emit.repeat(count, initial, (index, state) -> step(computation, index, state));
    var results = new ArrayList<Instruction>();
    for (Instruction flat : last.subList(arrays.size(), last.size())) {
      results.add(Emit.reshape(flat, shape.dimensions()));
    }
    return results;
  }

  private static List<Instruction> step(
      Computation computation, Instruction index, List<Instruction> state) {
    var next = new ArrayList<>(state.subList(0, computation.parameters().size()));
    var scalars = new ArrayList<Instruction>();
    for (Instruction array : next) {
      scalars.add(Emit.reshape(Emit.dynamicSlice(array, List.of(index), 1)));
    }
    for (Instruction result : onScalars(computation, scalars)) {
      next.add(
          Emit.dynamicUpdateSlice(state.get(next.size()), Emit.reshape(result, 1), List.of(index)));
    }
    return next;
  }
}
