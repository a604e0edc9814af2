package dev.jhlo.internal.kernels.indexing;

import static dev.jhlo.array.PrimitiveType.F32;
import static dev.jhlo.array.PrimitiveType.F64;
import static dev.jhlo.array.PrimitiveType.S32;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.jhlo.array.Literal;
import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Combiners;
import dev.jhlo.internal.ir.Compare.Direction;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Constant;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Reduce;
import dev.jhlo.testing.RandomLiterals;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

final class ArgExtremeTest {
  private final Random random = new Random(4);
  private final RandomLiterals literals = new RandomLiterals(4);

  /** JAX's reducer if {@code tie} is LT and NaN wins. */
  private static Computation reducer(
      PrimitiveType type, Direction better, Direction tie, boolean nanWins) {
    return Program.scalars(
        List.of(type, S32, type, S32),
        p -> {
          Instruction keepsValue = Emit.compare(p.get(0), better, p.get(2));
          if (nanWins) {
            keepsValue = Emit.or(keepsValue, Emit.compare(p.get(0), Direction.NE, p.get(0)));
          }
          Instruction tied =
              Emit.and(
                  Emit.compare(p.get(0), Direction.EQ, p.get(2)),
                  Emit.compare(p.get(1), tie, p.get(3)));
          return Emit.tuple(
              List.of(
                  Emit.select(keepsValue, p.get(0), p.get(2)),
                  Emit.select(Emit.or(keepsValue, tied), p.get(1), p.get(3))));
        });
  }

  private static Instruction reduce(
      Computation reducer, Instruction values, int axis, int iotaAxis, Constant initial) {
    return Instruction.of(
        new Reduce(List.of(axis), reducer),
        values,
        Emit.iota(values.shape().withType(S32), iotaAxis),
        Instruction.of(initial),
        Emit.scalar(S32, 0));
  }

  private static Program asInJax(Literal values, int axis, boolean greatest) {
    PrimitiveType type = values.shape().type();
    Computation reducer = reducer(type, greatest ? Direction.GT : Direction.LT, Direction.LT, true);
    Constant initial =
        Combiners.identity(greatest ? Elementwise.MAXIMUM : Elementwise.MINIMUM, type);
    return new Program(p -> reduce(reducer, p.get(0), axis, axis, initial), values);
  }

  @Test
  void everyRealTypeAlongEveryAxis() {
    for (PrimitiveType type : RandomLiterals.ELEMENT_TYPES) {
      for (int axis = 0; axis < 3 && !type.isComplex(); axis++) {
        boolean greatest = random.nextBoolean();
        asInJax(literals.special(Shape.of(type, 3, 7, 19)), axis, greatest)
            .plans(greatest ? "arg-maximum" : "arg-minimum", true)
            .agrees();
      }
    }
  }

  @Test
  void rowsOfManyLengthsWithTiesAndNans() {
    for (int length :
        new int[] {1, 2, 3, 4, 7, 8, 9, 16, 23, 24, 47, 48, 49, 95, 96, 97, 192, 205}) {
      for (PrimitiveType type : List.of(F32, F64)) {
        Shape shape = Shape.of(type, 19, length);
        asInJax(literals.whole(shape, -length, length), 1, length % 2 == 0).agrees();
        asInJax(literals.special(shape), 1, length % 2 == 1).agrees();
      }
    }
  }

  @Test
  void theLastOfEqualZerosGivesItsSign() {
    asInJax(Literal.of(Shape.of(F32, 2, 3), 0f, -1f, -0f, -0f, 0f, -1f), 1, true).agrees();
  }

  @Test
  void longLinesAreSearchedInSegments() {
    for (int[] sizes : new int[][] {{2, 196_611, 1}, {1, 70_000, 3}, {1, 300, 1100}}) {
      int length = sizes[1];
      int inner = sizes[2];
      int[] values = random.ints(sizes[0] * (long) length * inner, 0, length / 3).toArray();
      values[values.length - 1] = length;
      var expected = new int[sizes[0] * inner];
      for (int i = 0; i < values.length; i++) {
        int line = i / inner / length * inner + i % inner;
        int index = i / inner % length;
        if (values[i] > values[i - (index - expected[line]) * inner]) {
          expected[line] = index;
        }
      }
      asInJax(Literal.of(Shape.of(S32, sizes[0], length, inner), values), 1, true)
          .check(result -> assertArrayEquals(expected, result.elements().get(1).toIntArray()));
    }
  }

  @Test
  void reductionsThatOnlyLookAlikeAreLeftAlone() {
    Literal values = literals.whole(Shape.of(F32, 40, 40), 0, 9);
    Constant least = Combiners.identity(Elementwise.MAXIMUM, F32);
    Computation jax = reducer(F32, Direction.GT, Direction.LT, true);
    List<UnaryOperator<Instruction>> others =
        List.of(
            x -> reduce(reducer(F32, Direction.GT, Direction.GT, true), x, 1, 1, least),
            x -> reduce(reducer(F32, Direction.GT, Direction.LT, false), x, 1, 1, least),
            x -> reduce(jax, x, 1, 0, least),
            x -> reduce(jax, x, 1, 1, Constant.of(F32, 100)));
    for (UnaryOperator<Instruction> other : others) {
      new Program(p -> other.apply(p.get(0)), values).plans("arg-m", false).agrees();
    }
  }
}
