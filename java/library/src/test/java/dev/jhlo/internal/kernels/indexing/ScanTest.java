package dev.jhlo.internal.kernels.indexing;

import static dev.jhlo.array.PrimitiveType.F32;
import static dev.jhlo.array.PrimitiveType.F64;
import static dev.jhlo.array.PrimitiveType.S32;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.jhlo.array.Literal;
import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Combiners;
import dev.jhlo.internal.ir.Compare.Direction;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.ReduceWindow;
import dev.jhlo.op.WindowDimension;
import dev.jhlo.testing.RandomLiterals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

final class ScanTest {
  private final Random random = new Random(3);
  private final RandomLiterals literals = new RandomLiterals(3);

  private static ReduceWindow cumulative(Computation reducer, Shape shape, int axis, boolean back) {
    var window =
        new ArrayList<WindowDimension>(Collections.nCopies(shape.rank(), WindowDimension.of(1, 1)));
    long length = shape.dimension(axis);
    window.set(
        axis,
        WindowDimension.of(length, 1).withPadding(back ? 0 : length - 1, back ? length - 1 : 0));
    return new ReduceWindow(window, reducer);
  }

  private static Instruction scan(Elementwise op, Instruction array, int axis, boolean back) {
    return Instruction.of(
        cumulative(Combiners.of(op, array.type()), array.shape(), axis, back),
        array,
        Instruction.of(Combiners.identity(op, array.type())));
  }

  @Test
  void everyOperationOnEveryTypeBothWaysAlongBothAxes() {
    for (PrimitiveType type : RandomLiterals.ELEMENT_TYPES) {
      for (String name : "ADD MULTIPLY MAXIMUM MINIMUM AND OR XOR".split(" ", -1)) {
        Elementwise op = Elementwise.valueOf(name);
        boolean orders = op == Elementwise.MAXIMUM || op == Elementwise.MINIMUM;
        if (!op.isDefinedOn(type) || (orders && type.isComplex())) {
          continue;
        }
        Shape shape = Shape.of(type, random.nextInt(2, 6), random.nextInt(14, 40));
        boolean back = random.nextBoolean();
        new Program(
                p -> Emit.tuple(List.of(scan(op, p.get(0), 0, back), scan(op, p.get(0), 1, !back))),
                orders && back ? literals.special(shape) : literals.ordinary(shape))
            .agrees();
      }
    }
  }

  @Test
  void blocksSegmentsAndStrips() {
    int[][] shapes = {
      {1, 300_001, 1}, {5, 70_001, 1}, {2, 66_000, 3}, {1, 400, 1100}, {3000, 19, 1}
    };
    for (int[] sizes : shapes) {
      int length = sizes[1];
      int inner = sizes[2];
      int[] values = random.ints(sizes[0] * (long) length * inner, -9, 10).toArray();
      for (boolean back : new boolean[] {false, true}) {
        int[] expected = values.clone();
        for (int step = 0; step < values.length; step++) {
          int i = back ? values.length - 1 - step : step;
          expected[i] += step / inner % length == 0 ? 7 : expected[back ? i + inner : i - inner];
        }
        Shape shape = Shape.of(S32, sizes[0], length, inner);
        for (PrimitiveType type : List.of(F32, F64, S32)) {
          ReduceWindow sum = cumulative(Combiners.of(Elementwise.ADD, type), shape, 1, back);
          new Program(
                  p ->
                      Emit.convert(
                          Instruction.of(sum, Emit.convert(p.get(0), type), Emit.scalar(type, 7)),
                          S32),
                  Literal.of(shape, values))
              .check(result -> assertArrayEquals(expected, result.toIntArray()));
        }
      }
    }
  }

  @Test
  void longSumsStayAccurate() {
    int length = 1 << 20;
    for (int inner : new int[] {1, 2}) {
      var values = new float[length * inner];
      Arrays.fill(values, 0.1f);
      new Program(
              p -> scan(Elementwise.ADD, p.get(0), 0, false),
              Literal.of(Shape.of(F32, length, inner), values))
          .check(
              result -> {
                float[] sums = result.toFloatArray();
                for (int row = 0; row < length; row += 997) {
                  double exact = (row + 1) * (double) 0.1f;
                  assertEquals(exact, sums[row * inner], 1e-5 * exact);
                }
              });
    }
  }

  /** Composing the maps x -> a x + b is associative and not commutative. */
  @Test
  void variadicReducerThatDoesNotCommute() {
    Computation compose =
        Program.scalars(
            List.of(S32, S32, S32, S32),
            p ->
                Emit.tuple(
                    List.of(
                        Emit.multiply(
                            Emit.or(p.get(0), Emit.scalar(S32, 1)),
                            Emit.or(p.get(2), Emit.scalar(S32, 1))),
                        Emit.add(
                            Emit.multiply(p.get(1), Emit.or(p.get(2), Emit.scalar(S32, 1))),
                            p.get(3)))));
    for (Shape shape : List.of(Shape.of(S32, 3, 20), Shape.of(S32, 2, 64), Shape.of(S32, 2, 101))) {
      for (boolean back : new boolean[] {false, true}) {
        ReduceWindow op = cumulative(compose, shape, 1, back);
        new Program(
                p ->
                    Instruction.of(
                        op, p.get(0), p.get(1), Emit.scalar(S32, 3), Emit.scalar(S32, 5)),
                literals.ordinary(shape),
                literals.ordinary(shape))
            .agrees();
      }
    }
  }

  @Test
  void anyReducerOnALongRow() {
    int[] values =
        random.ints(100_003, -200, 2).map(value -> value < 0 ? 0 : random.nextInt()).toArray();
    int[] expected = values.clone();
    Arrays.parallelPrefix(expected, (a, b) -> b == 0 ? a : b);
    Computation lastNonzero =
        Program.binary(
            S32, (a, b) -> Emit.select(Emit.compare(b, Direction.EQ, Emit.scalar(S32, 0)), a, b));
    Shape shape = Shape.of(S32, values.length);
    new Program(
            p ->
                Instruction.of(
                    cumulative(lastNonzero, shape, 0, false), p.get(0), Emit.scalar(S32, 0)),
            Literal.of(shape, values))
        .check(result -> assertArrayEquals(expected, result.toIntArray()));
  }
}
