package dev.jhlo.internal.bytecode;

import static dev.jhlo.array.PrimitiveType.C128;
import static dev.jhlo.array.PrimitiveType.F64;
import static dev.jhlo.array.PrimitiveType.PRED;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.jhlo.Executable;
import dev.jhlo.XlaComputation;
import dev.jhlo.array.Literal;
import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.bytecode.jvm.Trigonometry;
import dev.jhlo.internal.ir.Compare;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.ReducePrecision;
import dev.jhlo.testing.InstructionSets;
import dev.jhlo.testing.Oracle;
import dev.jhlo.testing.RandomLiterals;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Every elementwise operation on every type, inside a loop. */
class LoopArithmeticTest {
  private static final int ROWS = 100;

  private final RandomLiterals random = new RandomLiterals(1);

  static List<PrimitiveType> types() {
    return RandomLiterals.ELEMENT_TYPES;
  }

  private List<Literal> special(PrimitiveType type) {
    Shape shape = Shape.of(type, ROWS);
    return List.of(random.special(shape), random.special(shape), random.special(shape));
  }

  @ParameterizedTest
  @MethodSource("types")
  void operationsAgreeWithTheReference(PrimitiveType type) {
    Shape shape = Shape.of(type, ROWS);
    List<Literal> ordinary =
        List.of(random.ordinary(shape), random.ordinary(shape), random.ordinary(shape));
    XlaComputation computation =
        TestLoops.computation(
            ordinary, arrays -> TestLoops.mapRows(arrays, LoopArithmeticTest::everyOperation));
    Literal[][] cases = {ordinary.toArray(Literal[]::new), special(type).toArray(Literal[]::new)};
    Oracle[] oracles = {new Oracle(computation, cases[0]), new Oracle(computation, cases[1])};
    InstructionSets.forEach(
        () -> {
          try (Executable executable = TestLoops.asBytecode(computation)) {
            for (int i = 0; i < cases.length; i++) {
              try (Literal result = executable.run(cases[i])) {
                oracles[i].assertAdmits(result);
              }
            }
          }
        });
  }

  private static List<Instruction> everyOperation(List<Instruction> x) {
    var results = new ArrayList<Instruction>();
    for (Elementwise op : Elementwise.values()) {
      if (op == Elementwise.SELECT) {
        results.add(Emit.select(Emit.convert(x.get(0), PRED), x.get(1), x.get(2)));
      } else if (op.isDefinedOn(x.get(0).type())) {
        results.add(Instruction.of(op, x.subList(0, op.arity())));
      }
    }
    return results;
  }

  @ParameterizedTest
  @MethodSource("types")
  void comparisonsAndConversionsMatchTheOrdinaryPath(PrimitiveType type) {
    TestLoops.assertSameBothWays(
        special(type), arrays -> TestLoops.mapRows(arrays, LoopArithmeticTest::exactOperations));
  }

  private static List<Instruction> exactOperations(List<Instruction> x) {
    Instruction a = x.get(0);
    PrimitiveType type = a.type();
    var results = new ArrayList<Instruction>();
    for (Compare.Direction direction : Compare.Direction.values()) {
      results.add(Emit.compare(a, direction, x.get(1)));
      if (type.isFloat()) {
        results.add(Instruction.of(new Compare(direction, true), a, x.get(1)));
      }
    }
    for (PrimitiveType to : types()) {
      results.add(Emit.convert(a, to));
      if ((type.isInteger() || type.isFloat()) && (to.isInteger() || to.isFloat())) {
        long pieces = to.byteSize() / type.byteSize();
        Instruction pair =
            Emit.concatenate(
                0, List.of(Emit.reshape(a, 1), Emit.fill(x.get(1), Math.max(pieces - 1, 0))));
        results.add(Emit.bitcast(pieces > 1 ? pair : a, to));
      }
    }
    if (type.isFloat()) {
      results.add(Instruction.of(new ReducePrecision(5, 3), a));
      results.add(Instruction.of(new ReducePrecision(3, 10), a));
    }
    return results;
  }

  /** The state passes through the frame, where each type has its own extension. */
  @ParameterizedTest
  @MethodSource("types")
  void stateKeepsItsValue(PrimitiveType type) {
    Shape shape = Shape.of(type, 3);
    TestLoops.assertSameBothWays(
        List.of(
            random.special(shape), random.special(shape), random.whole(Shape.of(C128, 3), 0, 9)),
        x ->
            TestLoops.repeat(
                3,
                x,
                (_, state) ->
                    List.of(state.get(1), state.get(0), Emit.convert(state.get(0), C128))));
  }

  @ParameterizedTest
  @EnumSource(names = {"F32", "F64"})
  void functionsOfSeveralElementsAreThoseOfTheOrdinaryPath(PrimitiveType type) {
    Shape shape = Shape.of(type, ROWS, 5);
    TestLoops.assertSameBothWays(
        List.of(random.ordinary(shape), random.special(shape)),
        arrays ->
            TestLoops.mapRows(
                arrays,
                x ->
                    List.of(
                        Emit.apply(Elementwise.TANH, x.get(0)),
                        Instruction.of(Elementwise.POWER, x))));
  }

  @Test
  void productsFuseWithTheRightSigns() {
    Shape shape = Shape.of(F64, ROWS, 2);
    TestLoops.assertSameBothWays(
        List.of(random.whole(shape, -9, 9), random.whole(shape, -9, 9), random.whole(shape, -9, 9)),
        arrays ->
            TestLoops.mapRows(
                arrays,
                x ->
                    List.of(
                        Emit.add(Emit.multiply(x.get(0), x.get(1)), x.get(2)),
                        Emit.subtract(Emit.multiply(x.get(0), x.get(2)), x.get(1)),
                        Emit.subtract(x.get(0), Emit.multiply(x.get(1), x.get(2))))));
  }

  @Test
  void sineAndCosineAreWithinTwoUlp() {
    var source = new Random(2);
    for (int i = 0; i < Integer.getInteger("jhlo.samples", 3000); i++) {
      double size =
          switch (i % 3) {
            case 0 -> 4 * source.nextDouble();
            case 1 -> Math.pow(2, source.nextDouble(-30, 26));
            default -> Math.rint(Math.pow(2, source.nextDouble(0, 24))) * (Math.PI / 2);
          };
      double x = source.nextBoolean() ? size : -size;
      assertEquals(0, ulps(Trigonometry.sine(x), x, 0), 2, () -> "sine of " + x);
      assertEquals(0, ulps(Trigonometry.cosine(x), x, 1), 2, () -> "cosine of " + x);
    }
    assertEquals(-0.0, Trigonometry.sine(-0.0));
    assertEquals(Double.NaN, Trigonometry.cosine(Double.POSITIVE_INFINITY));
  }

  /** The error against Taylor's series of sin(x + quarterTurns pi / 2), in 60 digits. */
  private static double ulps(double actual, double x, int quarterTurns) {
    var digits = new MathContext(60);
    var halfPi =
        new BigDecimal("1.570796326794896619231321691639751442098584699687552910487472296");
    BigDecimal angle =
        new BigDecimal(x)
            .add(halfPi.multiply(BigDecimal.valueOf(quarterTurns)))
            .remainder(halfPi.multiply(BigDecimal.valueOf(4)));
    BigDecimal factor = angle.pow(2, digits).negate();
    BigDecimal term = angle;
    BigDecimal sum = angle;
    for (long k = 2; k < 70; k += 2) {
      term = term.multiply(factor).divide(BigDecimal.valueOf(k * (k + 1)), digits);
      sum = sum.add(term, digits);
    }
    return new BigDecimal(actual).subtract(sum).doubleValue() / Math.ulp(sum.doubleValue());
  }
}
