package dev.jhlo.graphs;

import static dev.jhlo.array.PrimitiveType.PRED;
import static dev.jhlo.array.PrimitiveType.S32;
import static dev.jhlo.array.PrimitiveType.S64;
import static dev.jhlo.array.PrimitiveType.U8;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Call;
import dev.jhlo.internal.ir.Compare.Direction;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Conditional;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.OptimizationBarrier;
import dev.jhlo.internal.ir.Reverse;
import dev.jhlo.internal.ir.Tuples;
import dev.jhlo.internal.ir.While;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Random loops, branches, calls and barriers, around graphs that a given step grows. */
final class RandomControl {
  private final Pool pool;
  private final Consumer<Pool> step;

  RandomControl(Pool pool, Consumer<Pool> step) {
    this.pool = pool;
    this.step = step;
  }

  Instruction next() {
    return switch (pool.between(0, 9)) {
      case 0 -> Instruction.of(new OptimizationBarrier(), nest(some()));
      case 1 -> call();
      case 2, 3, 4 -> conditional();
      default -> loop();
    };
  }

  private List<Instruction> some() {
    var values = new ArrayList<>(List.of(pool.any()));
    for (int i = pool.between(0, 3); i > 0; i--) {
      values.add(pool.chance(50) ? pool.any() : pool.shaped(values.getLast().shape()));
    }
    return values;
  }

  private Instruction nest(List<Instruction> values) {
    if (values.size() > 2 && pool.chance(30)) {
      return Emit.tuple(List.of(values.getFirst(), Emit.tuple(values.subList(1, values.size()))));
    }
    return pool.chance(50) ? Emit.oneOrTuple(values) : Emit.tuple(values);
  }

  private Pool grown(Instruction parameter) {
    var inner = new Pool(pool, Tuples.leaves(parameter));
    for (int i = pool.between(0, 4); i > 0; i--) {
      step.accept(inner);
    }
    return inner;
  }

  private Instruction call() {
    Instruction argument = nest(some());
    return Instruction.of(
        new Call(
            Computation.of("callee", List.of(argument.shape()), p -> grown(p.getFirst()).latest())),
        argument);
  }

  private Instruction conditional() {
    boolean byPredicate = pool.chance(50);
    int count = byPredicate ? 2 : pool.between(1, 3);
    var operands =
        new ArrayList<>(
            List.of(byPredicate ? pool.shaped(Shape.of(PRED)) : pool.index(S32, count - 1)));
    Shape result = nest(some()).shape();
    var branches = new ArrayList<Computation>();
    for (int i = 0; i < count; i++) {
      operands.add(nest(some()));
      branches.add(
          Computation.of(
              "branch",
              List.of(operands.getLast().shape()),
              p -> {
                Pool inner = grown(p.getFirst());
                return Tuples.assemble(
                    result, Tuples.leaves(result).stream().map(inner::shaped).iterator());
              }));
    }
    return Instruction.of(new Conditional(branches), operands);
  }

  /** A counted loop whose other state is kept, swapped, updated in part, or computed anew. */
  private Instruction loop() {
    PrimitiveType type = pool.oneOf(S32, S32, S64, U8);
    Instruction start =
        pool.chance(60)
            ? Emit.scalar(type, 0)
            : Emit.and(pool.shaped(Shape.of(type)), Emit.scalar(type, 3));
    // Short loops are unrolled whole; long ones stay, or are unrolled in part.
    boolean affordable = pool.budget < 1000 || (pool.isOutermost() && pool.budget <= 100_000);
    Instruction limit =
        Emit.scalar(type, affordable && pool.chance(40) ? pool.between(9, 19) : pool.between(0, 4));
    Instruction initial = nest(Axes.concat(List.of(start), some()));
    List<Shape> state = List.of(initial.shape());
    Computation condition =
        Computation.of(
            "condition",
            state,
            p -> {
              Instruction counting =
                  Emit.compare(Tuples.leaves(p.getFirst()).getFirst(), Direction.LT, limit);
              return pool.chance(80)
                  ? counting
                  : Emit.and(counting, anyElement(grown(p.getFirst())));
            });
    Computation body =
        Computation.of(
            "body",
            state,
            p -> {
              Pool inner = grown(p.getFirst());
              List<Instruction> old = Tuples.leaves(p.getFirst());
              var next = new ArrayList<>(List.of(Emit.add(old.getFirst(), Emit.scalar(type, 1))));
              for (Instruction value : old.subList(1, old.size())) {
                next.add(successor(inner, value, old));
              }
              return Tuples.assemble(initial.shape(), next.iterator());
            });
    return Instruction.of(new While(condition, body), initial);
  }

  /** Whether a comparison of the latest value holds anywhere. */
  private static Instruction anyElement(Pool inner) {
    Instruction holds = RandomArithmetic.compare(inner, inner.latest());
    return Emit.reduce(Elementwise.OR, holds, Axes.range(0, holds.shape().rank()));
  }

  private static Instruction successor(Pool inner, Instruction value, List<Instruction> state) {
    Instruction next =
        switch (inner.between(0, 6)) {
          case 0 -> value;
          case 1 ->
              inner.oneOf(
                  state.stream().filter(other -> other.shape().equals(value.shape())).toList());
          case 2 -> RandomMovement.update(inner, value);
          case 3 -> Emit.add(value, inner.shaped(value.shape()));
          case 4 ->
              Emit.add(
                  Instruction.of(new Reverse(inner.someAxes(value.shape().rank())), value), value);
          default -> inner.shaped(value.shape());
        };
    inner.add(next);
    return next;
  }
}
