package dev.jhlo.internal.passes;

import static dev.jhlo.array.PrimitiveType.F32;
import static dev.jhlo.array.PrimitiveType.S32;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.jhlo.Executable;
import dev.jhlo.XlaComputation;
import dev.jhlo.XlaOp;
import dev.jhlo.array.Literal;
import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.testing.Forced;
import dev.jhlo.testing.InstructionSets;
import dev.jhlo.testing.RandomLiterals;
import dev.jhlo.testing.TestProgram;
import java.lang.foreign.ValueLayout;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NarrowTypesTest {
  private final TestProgram program = new TestProgram();

  private static Literal allCodes(PrimitiveType type, int repeats) {
    Literal codes = Literal.zeros(Shape.of(type, 256L * repeats));
    for (int i = 0; i < 256 * repeats; i++) {
      codes.segment().set(ValueLayout.JAVA_BYTE, i, (byte) i);
    }
    return codes;
  }

  @ParameterizedTest
  @CsvSource({
    "F8E4M3FN, 448, 464, 465, NaN, 0.001953125",
    "F8E5M2, 57344, 61439, 61440, Infinity, 0.0000152587890625"
  })
  void theEndsOfTheRange(
      PrimitiveType type, float largest, float stays, float overflows, float beyond, float least) {
    Literal rounded =
        Literal.of(Shape.of(type, 5), stays, -overflows, least / 2, least * 0.51f, -0f);
    assertArrayEquals(new float[] {largest, -beyond, 0, least, -0f}, rounded.toFloatArray());
  }

  /** Each value, each midpoint, and their neighbours in f64, which f32 would round onto them. */
  @ParameterizedTest
  @CsvSource({"F8E4M3FN, F32", "F8E5M2, F32", "F8E4M3FN, F64", "F8E5M2, F64"})
  void programsConvertAsLiteralsDo(PrimitiveType type, PrimitiveType wide) {
    double[] codes = allCodes(type, 1).toDoubleArray();
    var values = new double[4 * 256];
    for (int i = 0; i < 256; i++) {
      double middle =
          Double.isFinite(codes[(i + 1) % 256])
              ? (codes[i] + codes[(i + 1) % 256]) / 2
              : codes[i] * 1.08;
      System.arraycopy(
          new double[] {codes[i], middle, Math.nextUp(middle), Math.nextDown(middle)},
          0,
          values,
          4 * i,
          4);
    }
    Literal given = Literal.of(Shape.of(wide, values.length), values);
    XlaOp result =
        program
            .builder()
            .tuple(
                program.input(given).convertElementType(type),
                program.input(allCodes(type, 1)).convertElementType(wide));
    InstructionSets.forEach(
        () -> {
          List<Literal> found = program.run(result).elements();
          assertArrayEquals(
              Literal.of(Shape.of(type, values.length), given.toDoubleArray()).toDoubleArray(),
              found.getFirst().toDoubleArray());
          assertArrayEquals(codes, found.getLast().toDoubleArray());
        });
  }

  @Test
  void integersWrapAndFloatsSaturate() {
    XlaOp whole =
        program.input(Literal.of(new int[] {7, 8, -9, 21})).convertElementType(PrimitiveType.S4);
    XlaOp floats = program.input(Literal.of(new float[] {7.9f, 100, -100, Float.NaN}));
    XlaOp result =
        program
            .builder()
            .tuple(
                whole,
                whole.add(whole).convertElementType(S32),
                whole.clz(),
                floats.convertElementType(PrimitiveType.S4),
                floats.convertElementType(PrimitiveType.U4));
    assertThat(program.run(result).elements())
        .extracting(Literal::toIntArray)
        .containsExactly(
            new int[] {7, -8, 7, 5},
            new int[] {-2, 0, -2, -6},
            new int[] {1, 0, 1, 1},
            new int[] {7, 7, -8, 0},
            new int[] {7, 15, 0, 0});
    assertThatThrownBy(() -> Literal.of(Shape.of(PrimitiveType.S4, 1), (byte) 8))
        .hasMessageContaining("cannot hold 8");
  }

  @ParameterizedTest
  @CsvSource({"S4, -8, u4", "U4, 0, u4", "F8E4M3FN, -8, f8e4m3fn", "F8E5M2, -7, f8e5m2"})
  void constantWeightsStayNarrow(PrimitiveType type, int least, String format) {
    int[] values = new Random(1).ints(300 * 256, least, least + 15).toArray();
    XlaOp weights =
        program
            .builder()
            .constant(Literal.of(Shape.of(type, 300, 256), values))
            .convertElementType(F32);
    XlaOp product =
        program
            .input(new RandomLiterals(2).whole(Shape.of(F32, 2, 300), -3, 3))
            .dot(weights.mul(2));
    XlaComputation computation = XlaComputation.parse(program.builder().build(product).toHloText());
    float[] expected =
        Forced.without("narrow-weights,blocks", () -> program.run(computation).toFloatArray());
    InstructionSets.forEach(
        () -> {
          try (Executable executable = computation.compile()) {
            assertThat(executable.explain()).contains(format + " in groups");
          }
          assertArrayEquals(expected, program.run(computation).toFloatArray());
        });
  }

  @ParameterizedTest
  @CsvSource({"F8E4M3FN", "F8E5M2"})
  void theKernelReadsEveryCode(PrimitiveType type) {
    XlaOp weights = program.input(allCodes(type, 128)).reshape(128, 256).convertElementType(F32);
    var row = new float[1][128];
    Arrays.fill(row[0], 1 / 128f);
    float[] found = program.run(program.input(Literal.of(row)).dot(weights)).toFloatArray();
    assertArrayEquals(allCodes(type, 1).toFloatArray(), found, Float.MIN_VALUE);
  }
}
