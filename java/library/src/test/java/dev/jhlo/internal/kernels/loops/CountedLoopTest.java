package dev.jhlo.internal.kernels.loops;

import static dev.jhlo.array.PrimitiveType.F32;
import static dev.jhlo.array.PrimitiveType.S32;
import static dev.jhlo.array.PrimitiveType.S64;

import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Compare.Direction;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.kernels.indexing.Program;
import dev.jhlo.testing.RandomLiterals;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

/** Scans whose rows are found by arithmetic on the counter. */
final class CountedLoopTest {
  private static final long ROWS = 10;
  private static final long WIDTH = 300;

  /** How the plan shows the step that fills the results with their initial value. */
  private static final String FILL = "fusion 1x3000: copy";

  private static final String INDEX_ARITHMETIC = "fusion 1x1:";

  private static Instruction number(Instruction like, long value) {
    return Emit.scalar(like.type(), value);
  }

  /** Each trip copies a row of the argument to the same row of an array of sevens. */
  private static Program scan(long trips, boolean readsResults, UnaryOperator<Instruction> row) {
    Shape shape = Shape.of(F32, ROWS, WIDTH);
    return new Program(
        p ->
            Emit.repeat(
                    trips,
                    List.of(Emit.full(shape, 7), p.get(0)),
                    (counter, state) -> {
                      Instruction index = row.apply(counter);
                      List<Instruction> starts = List.of(index, number(index, 0));
                      Instruction value = Emit.dynamicSlice(state.get(1), starts, 1, WIDTH);
                      if (readsResults) {
                        value = Emit.add(value, Emit.dynamicSlice(state.get(0), starts, 1, WIDTH));
                      }
                      return List.of(
                          Emit.dynamicUpdateSlice(state.get(0), value, starts), state.get(1));
                    })
                .getFirst(),
        new RandomLiterals(1).ordinary(shape));
  }

  private static Instruction fromEnd(Instruction i) {
    Instruction negative = Emit.compare(i, Direction.LT, number(i, 0));
    return Emit.select(negative, Emit.add(i, number(i, ROWS)), i);
  }

  @Test
  void wholeScansNeedNoInitialValueAndNoIndexArithmetic() {
    List<UnaryOperator<Instruction>> rows =
        List.of(
            i -> i,
            i -> Emit.subtract(number(i, ROWS - 1), i),
            i -> fromEnd(Emit.convert(i, S32)),
            i -> fromEnd(Emit.subtract(number(i, -1), i)),
            i -> Emit.apply(Elementwise.MAXIMUM, Emit.multiply(i, number(i, -1)), i));
    for (UnaryOperator<Instruction> row : rows) {
      scan(ROWS, false, row).plans(FILL, false).plans(INDEX_ARITHMETIC, false).agrees();
    }
  }

  @Test
  void rowsThatAreSkippedOrReadKeepTheirInitialValue() {
    scan(ROWS - 1, false, i -> i).plans(FILL, true).agrees();
    scan(ROWS, true, i -> i).plans(FILL, true).agrees();
    scan(ROWS, false, i -> Emit.add(i, number(i, 1))).plans(FILL, true).agrees();
    scan(ROWS, false, i -> Emit.multiply(i, number(i, 2))).plans(FILL, true).agrees();
    scan(ROWS / 2, false, i -> Emit.multiply(i, number(i, 2))).plans(FILL, true).agrees();
  }

  @Test
  void indicesThatChangeCourseAreComputed() {
    List<UnaryOperator<Instruction>> rows =
        List.of(
            i -> fromEnd(Emit.subtract(i, number(i, 3))),
            i -> Emit.multiply(i, i),
            i -> Emit.apply(Elementwise.MINIMUM, i, number(i, 4)),
            i -> Emit.select(Emit.compare(i, Direction.EQ, number(i, 4)), number(i, 0), i),
            i -> Emit.select(Emit.compare(i, Direction.GT, number(i, 8)), number(i, 0), i),
            i -> {
              Instruction narrow = Emit.convert(i, S32);
              return Emit.convert(Emit.multiply(narrow, number(narrow, 1 << 30)), S64);
            });
    for (UnaryOperator<Instruction> row : rows) {
      scan(ROWS, false, row).plans(INDEX_ARITHMETIC, true).agrees();
    }
  }
}
