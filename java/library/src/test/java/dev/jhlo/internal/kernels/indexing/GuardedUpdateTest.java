package dev.jhlo.internal.kernels.indexing;

import static dev.jhlo.array.PrimitiveType.F32;
import static dev.jhlo.array.PrimitiveType.PRED;
import static dev.jhlo.array.PrimitiveType.S32;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jhlo.Executable;
import dev.jhlo.TestAccess;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Combiners;
import dev.jhlo.internal.ir.Compare.Direction;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Scatter;
import dev.jhlo.op.ScatterDimensions;
import dev.jhlo.testing.RandomLiterals;
import java.util.List;
import java.util.Random;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** A select between an array and an update of it gives the same values, and copies nothing. */
final class GuardedUpdateTest {
  private static final Shape TABLE = Shape.of(F32, 3, 300, 7);
  private static final Computation REPLACE = Program.binary(F32, (_, update) -> update);
  private static final Computation ADD = Combiners.of(Elementwise.ADD, F32);
  private static final Computation OWN = Program.binary(F32, (a, b) -> Emit.subtract(b, a));

  /** Each takes the table and the trip's number. */
  private static final List<BinaryOperator<Instruction>> UPDATES =
      List.of(
          (x, i) -> writeRow(x, i, i),
          (x, i) -> scatterRows(x, i, 1, REPLACE),
          (x, i) -> scatterRows(x, i, 4, REPLACE),
          (x, i) -> scatterRows(x, i, 4, ADD),
          (x, i) -> scatterRows(x, i, 2, OWN),
          (x, i) -> scatterRows(writeRow(x, i, i), i, 4, ADD),
          (x, i) -> Emit.reshape(writeRow(Emit.reshape(x, 3, 150, 14), i, i), TABLE.dimensions()),
          (x, i) -> where(isOdd(i), scatterRows(x, i, 4, ADD), writeRow(x, i, i)));

  private final Random random = new Random(5);
  private final RandomLiterals literals = new RandomLiterals(5);

  @Test
  void aLoopUpdatesInPlaceUnderOneConditionOrOneForEachBatch() {
    for (BinaryOperator<Instruction> update : UPDATES) {
      for (Shape limits : List.of(Shape.of(S32), Shape.of(S32, 3))) {
        assertInPlace(limits, (x, i, wanted) -> where(wanted, update.apply(x, i), x));
        assertInPlace(limits, (x, i, wanted) -> where(wanted, x, update.apply(x, i)));
      }
    }
  }

  @Test
  void aSecondUpdateMayReadTheFirst() {
    assertInPlace(
        Shape.of(S32),
        (x, i, wanted) -> {
          Instruction first = writeRow(x, i, i);
          Instruction element = Emit.reshape(Emit.dynamicSlice(first, List.of(i, i, i), 1, 1, 1));
          return where(wanted, writeRow(first, Emit.add(i, i), element), x);
        });
  }

  @Test
  void anyDimensionNumbersUnderAnyMask() {
    Computation weighted =
        Program.binary(S32, (a, b) -> Emit.add(Emit.multiply(a, Emit.scalar(S32, 3)), b));
    for (int i = 0; i < Integer.getInteger("jhlo.cases", 200); i++) {
      RandomIndexing numbers = RandomIndexing.next(random);
      Scatter scatter = numbers.scatter(i % 3 == 0 ? weighted : Combiners.of(Elementwise.ADD, S32));
      Shape array = Shape.of(S32, numbers.operand);
      List<Integer> axes = Axes.range(0, array.rank());
      axes.removeIf(_ -> random.nextBoolean());
      List<Integer> varying = random.nextBoolean() ? axes : axes.reversed();
      boolean onTrue = random.nextBoolean();
      new Program(
              p -> {
                Instruction updated = Instruction.of(scatter, p.subList(0, 3));
                Instruction mask = Emit.broadcast(p.get(3), numbers.operand, varying);
                return Emit.select(mask, onTrue ? updated : p.get(0), onTrue ? p.get(0) : updated);
              },
              literals.ordinary(array),
              i % 5 == 0
                  ? literals.special(numbers.indices)
                  : literals.whole(numbers.indices, 0, 2),
              literals.ordinary(numbers.slices(S32)),
              literals.ordinary(Shape.of(PRED, Axes.sizes(array, varying))))
          .agrees();
    }
  }

  private interface Trip {
    Instruction next(Instruction table, Instruction number, Instruction wanted);
  }

  private void assertInPlace(Shape limits, Trip trip) {
    Function<List<Instruction>, Instruction> loop =
        parameters ->
            Emit.repeat(
                    8,
                    parameters,
                    (number, state) -> {
                      Instruction i =
                          Emit.multiply(Emit.convert(number, S32), Emit.scalar(S32, 43));
                      Instruction wanted = Emit.compare(i, Direction.LT, state.get(1));
                      return List.of(trip.next(state.get(0), i, wanted), state.get(1));
                    })
                .getFirst();
    new Program(loop, literals.special(TABLE), literals.whole(limits, 100, 302)).agrees();
    try (Executable executable =
        TestAccess.wrap(Computation.of("guarded", List.of(TABLE, limits), loop)).compile()) {
      String plan = executable.explain();
      assertTrue(executable.scratchBytes() < TABLE.byteSize(), plan);
    }
  }

  private static Instruction where(Instruction wanted, Instruction onTrue, Instruction onFalse) {
    List<Integer> axes = Axes.range(0, wanted.shape().rank());
    return Emit.select(Emit.broadcast(wanted, TABLE.dimensions(), axes), onTrue, onFalse);
  }

  private static Instruction isOdd(Instruction i) {
    return Emit.convert(Emit.and(i, Emit.scalar(S32, 1)), PRED);
  }

  private static Instruction writeRow(Instruction x, Instruction row, Instruction value) {
    Instruction zero = Emit.scalar(S32, 0);
    Instruction update = Emit.fill(Emit.convert(value, F32), 3, 1, x.shape().dimension(2));
    return Emit.dynamicUpdateSlice(x, update, List.of(zero, row, zero));
  }

  /** The rows repeat, and run off both ends of the table. */
  private static Instruction scatterRows(
      Instruction x, Instruction i, long count, Computation combiner) {
    Instruction steps = Emit.divide(Emit.iota(Shape.of(S32, count), 0), Emit.scalar(S32, 2));
    return Instruction.of(
        new Scatter(new ScatterDimensions(List.of(0, 2), List.of(1), List.of(1), 1), combiner),
        x,
        Emit.subtract(i, steps),
        Emit.add(Emit.iota(Shape.of(F32, 3, count, 7), 1), Emit.convert(i, F32)));
  }
}
