package dev.jhlo.internal.kernels.lapack;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.jhlo.Executable;
import dev.jhlo.XlaComputation;
import dev.jhlo.array.Literal;
import org.junit.jupiter.api.Test;

class OlderCallsTest {
  @Test
  void factorizationsAndSolves() {
    String text =
        """
        HloModule older
        ENTRY main {
          a = f32[2,2] parameter(0)
          zero = s32[] constant(0)
          one = s32[] constant(1)
          two = s32[] constant(2)
          half = f32[] constant(0.5)
          potrf = (f32[2,2], s32[]) custom-call(one, one, two, a), custom_call_target="lapack_spotrf"
          l = f32[2,2] get-tuple-element(potrf), index=0
          x = f32[2,2] custom-call(one, one, zero, zero, two, two, one, half, l, a), custom_call_target="blas_strsm"
          getrf = (f32[2,2], s32[2], s32[]) custom-call(one, two, two, a), custom_call_target="lapack_sgetrf"
          lu = f32[2,2] get-tuple-element(getrf), index=0
          geqrf = (f32[2,2], f32[2], s32[], f32[64]) custom-call(one, two, two, two, a), custom_call_target="lapack_sgeqrf"
          r = f32[2,2] get-tuple-element(geqrf), index=0
          tau = f32[2] get-tuple-element(geqrf), index=1
          orgqr = (f32[2,2], s32[], f32[64]) custom-call(one, two, two, two, two, r, tau), custom_call_target="lapack_sorgqr"
          q = f32[2,2] get-tuple-element(orgqr), index=0
          ROOT all = f32[6,2] concatenate(x, lu, q), dimensions={0}
        }
        """;
    try (Executable executable = XlaComputation.parse(text).compile()) {
      float[] expected = {1, 0.75f, 0, 1, 4, 3, 0.75f, 4, -0.8f, -0.6f, -0.6f, 0.8f};
      assertArrayEquals(
          expected,
          executable.run(Literal.of(new float[][] {{4, 3}, {3, 6.25f}})).toFloatArray(),
          1e-6f);
    }
  }
}
