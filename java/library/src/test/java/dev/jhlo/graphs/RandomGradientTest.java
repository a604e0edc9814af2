package dev.jhlo.graphs;

import static dev.jhlo.array.PrimitiveType.C128;
import static dev.jhlo.array.PrimitiveType.F64;
import static org.assertj.core.api.Assertions.assertThat;

import dev.jhlo.Executable;
import dev.jhlo.TestAccess;
import dev.jhlo.XlaBuilder;
import dev.jhlo.XlaComputation;
import dev.jhlo.XlaOp;
import dev.jhlo.array.Literal;
import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.BitcastConvert;
import dev.jhlo.internal.ir.Call;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Constant;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.ReducePrecision;
import dev.jhlo.internal.ir.Tuples;
import dev.jhlo.internal.rewrite.Rewriter;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * The gradients of random programs against their own differences, along a random direction. {@code
 * -Djhlo.gradients} sets how many of each family are tried.
 */
class RandomGradientTest {
  private static final int PROGRAMS = Integer.getInteger("jhlo.gradients", 60);
  private static final double STEP = 1e-6;

  @ParameterizedTest
  @EnumSource
  void gradientsAgreeWithDifferences(Family family) {
    int compared = 0;
    for (int seed = 0, tried = 0; tried < PROGRAMS; seed++) {
      Computation function =
          Rewriter.rewriteAll(
              family.generate(seed, 100, seed % 5 == 0 ? C128 : F64).computation(),
              (instruction, _) -> withoutClamp(instruction));
      if (isPrecise(function)) {
        tried++;
        XlaComputation line = TestAccess.wrap(alongALine(function, seed));
        // The second derivative is compared with the differences of the first.
        for (int order = 1; order <= (seed % 4 == 0 ? 2 : 1); order++) {
          try {
            compared += agrees(line) && order == 1 ? 1 : 0;
            line = derivative(line);
          } catch (AssertionError | RuntimeException e) {
            throw new AssertionError(
                "seed %s, order %s: %s\n%s".formatted(seed, order, e, shortest(function, seed)), e);
          }
        }
      }
    }
    assertThat(compared)
        .as("the programs that are smooth, and not flat")
        .isGreaterThan(PROGRAMS / 4);
  }

  /**
   * In JAX a clamp gives nothing to operands that tie, though they may move together, as these
   * programs' often do. The recorded gradients test it.
   */
  private static Instruction withoutClamp(Instruction y) {
    if (y.op() != Elementwise.CLAMP || y.type().isComplex()) {
      return y;
    }
    Instruction raised = Emit.apply(Elementwise.MAXIMUM, y.operand(0), y.operand(1));
    return Emit.apply(Elementwise.MINIMUM, raised, y.operand(2));
  }

  /** The program up to the first instruction whose gradient is wrong. */
  private static String shortest(Computation function, long seed) {
    for (Instruction last : function.instructions()) {
      Computation part = Computation.of("part", function.parameters(), List.of(), last);
      try {
        agrees(TestAccess.wrap(alongALine(part, seed)));
      } catch (AssertionError | RuntimeException _) {
        return TestAccess.wrap(part).toHloText();
      }
    }
    return TestAccess.wrap(function).toHloText();
  }

  /** Differences say nothing of a program that rounds to fewer bits. */
  private static boolean isPrecise(Computation function) {
    for (Instruction instruction : function.instructions()) {
      PrimitiveType part = instruction.shape().isArray() ? instruction.type().realType() : F64;
      if ((part.isFloat() && part != F64)
          || instruction.op() instanceof ReducePrecision
          || instruction.op() instanceof BitcastConvert
          || !instruction.op().computations().stream().allMatch(RandomGradientTest::isPrecise)) {
        return false;
      }
    }
    return true;
  }

  /** A weighted sum of the results, as a function of the distance along a line of arguments. */
  private static Computation alongALine(Computation function, long seed) {
    var random = new Random(seed);
    return Computation.of(
        "line",
        List.of(Shape.of(F64)),
        distance -> {
          var arguments = new ArrayList<Instruction>();
          for (Shape shape : function.parameterShapes()) {
            Instruction start = draw(shape, random);
            arguments.add(
                shape.type().realType() == F64
                    ? Emit.add(
                        start,
                        Emit.multiply(
                            draw(shape, random), Emit.convert(distance.getFirst(), shape.type())))
                    : start);
          }
          Instruction sum = Emit.scalar(F64, 0);
          for (Instruction result : Tuples.leaves(Instruction.of(new Call(function), arguments))) {
            if (result.type().realType() == F64) {
              Instruction terms =
                  Emit.convert(Emit.multiply(result, draw(result.shape(), random)), F64);
              sum =
                  Emit.add(
                      sum,
                      Emit.reduce(Elementwise.ADD, terms, Axes.range(0, result.shape().rank())));
            }
          }
          return sum;
        });
  }

  private static Instruction draw(Shape shape, Random random) {
    if (shape.type().realType() != F64) {
      return Instruction.of(Constant.of(shape, random.longs(shape.elementCount(), 0, 5).toArray()));
    }
    double[] values = random.doubles(shape.byteSize() / 8, -0.3, 1).toArray();
    return Instruction.of(
        new Constant(shape, Constant.allocate(shape).copyFrom(MemorySegment.ofArray(values))));
  }

  private static XlaComputation derivative(XlaComputation line) {
    var builder = new XlaBuilder("derivative");
    XlaOp distance = builder.parameter("distance", Shape.of(F64));
    return builder.build(builder.call(line, distance).gradient(distance));
  }

  /** Gives false where there is nothing to compare: at a kink, a pole or no slope at all. */
  private static boolean agrees(XlaComputation line) {
    try (Executable both = line.gradient().compile()) {
      DoubleUnaryOperator value = t -> both.run(Literal.scalar(t)).elements().getFirst().toDouble();
      double slope = both.run(Literal.scalar(0.0)).elements().getLast().toDouble();
      double here = value.applyAsDouble(0);
      double forward = (value.applyAsDouble(STEP) - here) / STEP;
      double backward = (here - value.applyAsDouble(-STEP)) / STEP;
      double allowed = 1e-4 * Math.abs(forward) + 1e-7 * (1 + Math.abs(here));
      if (!Double.isFinite(slope + forward + backward) || Math.abs(forward - backward) > allowed) {
        return false;
      }
      assertThat(slope)
          .isBetween((forward + backward) / 2 - allowed, (forward + backward) / 2 + allowed);
      return slope != 0;
    }
  }
}
