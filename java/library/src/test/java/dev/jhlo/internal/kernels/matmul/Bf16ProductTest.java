package dev.jhlo.internal.kernels.matmul;

import static dev.jhlo.array.PrimitiveType.BF16;
import static dev.jhlo.array.PrimitiveType.F32;
import static dev.jhlo.internal.kernels.matmul.ProductCase.dot;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.jhlo.CompileOptions;
import dev.jhlo.Executable;
import dev.jhlo.XlaBuilder;
import dev.jhlo.XlaComputation;
import dev.jhlo.XlaOp;
import dev.jhlo.array.Literal;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.machine.InstructionSet;
import dev.jhlo.testing.InstructionSets;
import dev.jhlo.testing.Oracle;
import dev.jhlo.testing.RandomLiterals;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Products large enough for the processor's bf16 instruction, which flushes subnormals. */
class Bf16ProductTest {
  private static final int SIDE = 50;

  private final RandomLiterals literals = new RandomLiterals(1);

  @Test
  void pairsAreUsedWhereThereIsAKernel() {
    for (ProductCase product :
        List.of(
            dot("ac", "cb", "", 49, 70, 51),
            dot("ca", "bc", "", 50, 48, 64),
            dot("dcb", "cad", "c", 48, 53, 2, 49))) {
      XlaComputation computation = product.computation(BF16, BF16, F32);
      Oracle.assertAgrees(computation, literals.arguments(computation));
      try (Executable executable = computation.compile()) {
        assertEquals(
            InstructionSet.chosen().has("product.outer.pairs.f32"),
            executable.explain().contains("pairs"));
      }
    }
  }

  @Test
  void withAnEpilogueAndTransposed() {
    var b = new XlaBuilder("layer");
    XlaOp x = b.parameter("x", Shape.of(BF16, 48, SIDE)).convertElementType(F32);
    XlaOp w = b.parameter("w", Shape.of(BF16, SIDE, 65)).convertElementType(F32);
    XlaOp bias = b.parameter("bias", Shape.of(F32, 65));
    for (XlaOp root : List.of(x.dot(w).add(bias, 1).abs(), x.dot(w).transpose(1, 0))) {
      XlaComputation computation = b.build(root);
      Oracle.assertAgrees(computation, literals.arguments(computation));
    }
  }

  @Test
  void subnormalOperandsAreKept() {
    assertSums(0x1p-110f, new float[] {0x1p-130f}, new float[] {0x1p20f});
    assertSums(0x1p-110f, new float[] {0x1p20f}, new float[] {0x1p-130f});
  }

  @Test
  void subnormalTermsAreKept() {
    assertSums(0x1p-134f, new float[] {0x1p-70f, 0x1p-70f}, new float[] {0x1p-65f, 0x1p-65f});
  }

  /** (1 + e)(1 + e) - (1 + 2e) leaves e², the lowest bit that two bf16 can give. */
  @Test
  void whatCancellationLeavesIsKept() {
    for (int exponent = -118; exponent <= -106; exponent++) {
      float scale = Math.scalb(1f, exponent + 56);
      assertSums(
          Math.scalb(1f, exponent - 14),
          new float[] {0x1.02p-56f, -0x1.04p-56f},
          new float[] {0x1.02p0f * scale, scale});
    }
  }

  /** Two infinities side by side have the bits of a signalling f32 NaN. */
  @Test
  void infinitiesSurviveBeingPaired() {
    var ones = new float[SIDE];
    var infinities = new float[SIDE];
    Arrays.fill(ones, 1);
    Arrays.fill(infinities, Float.POSITIVE_INFINITY);
    assertSums(Float.POSITIVE_INFINITY, ones, infinities);
  }

  /** Each row of the lhs and each column of the rhs starts with these, and goes on with zeros. */
  private static void assertSums(float sum, float[] row, float[] column) {
    XlaComputation product = dot("ac", "bc", "", SIDE, SIDE, SIDE).computation(BF16, BF16, F32);
    Literal x = repeated(row);
    Literal w = repeated(column);
    var expected = new float[SIDE * SIDE];
    Arrays.fill(expected, sum);
    InstructionSets.forEach(
        () -> {
          try (Executable plain = product.compile();
              Executable bound =
                  product.compile(CompileOptions.defaults().withBoundParameter(1, w))) {
            assertArrayEquals(expected, plain.run(x, w).toFloatArray());
            assertArrayEquals(expected, bound.run(x).toFloatArray());
          }
        });
  }

  private static Literal repeated(float[] start) {
    var values = new float[SIDE * SIDE];
    for (int i = 0; i < SIDE; i++) {
      System.arraycopy(start, 0, values, i * SIDE, start.length);
    }
    return Literal.of(Shape.of(BF16, SIDE, SIDE), values);
  }
}
