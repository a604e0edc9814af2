package dev.jhlo.internal.kernels.lapack;

import static dev.jhlo.array.PrimitiveType.C128;
import static dev.jhlo.array.PrimitiveType.F32;
import static dev.jhlo.array.PrimitiveType.F64;
import static dev.jhlo.array.PrimitiveType.S32;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jhlo.Executable;
import dev.jhlo.XlaComputation;
import dev.jhlo.array.Literal;
import dev.jhlo.array.Shape;
import dev.jhlo.testing.Comparisons;
import dev.jhlo.testing.RandomLiterals;
import java.util.ArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;

/** No program and no caller may bring LAPACK to end the process. */
class LapackSafetyTest {
  private static final Shape SQUARE = Shape.of(F32, 1, 4, 4);
  private static final Shape WIDE = Shape.of(F32, 1, 2, 4);
  private static final Shape STATUS = Shape.of(S32, 1);

  @Test
  void wrongOperandsAreRefused() {
    var potrf = new LapackCall(F32, "potrf", SQUARE, STATUS).with("uplo", 'L');
    assertRefused("takes 1 operands, but got 0", potrf.on());
    assertRefused("needs square matrices", potrf.on(WIDE));
    assertRefused("must be matrices of f32", potrf.on(SQUARE.withType(F64)));
    assertRefused("must be matrices of f32", potrf.on(Shape.of(F32, 4)));
    assertRefused("takes arrays", potrf.withoutLayouts().on(Shape.tuple(SQUARE)));
    var trsm = new LapackCall(F32, "trsm", WIDE).with("side", 'L');
    assertRefused("operand 1 must be f32[1,4,4]", trsm.on(SQUARE, WIDE));
    assertRefused("too few dimensions", trsm.on(SQUARE, Shape.of(F32)));
    var orgqr = new LapackCall(F32, "orgqr", WIDE);
    assertRefused("rows >= columns >= reflectors", orgqr.on(WIDE, Shape.of(F32, 1, 2)));
    assertRefused("operand 1 must be f32[1,2]", orgqr.on(SQUARE, Shape.of(F32, 3, 2)));
    var ormqr = new LapackCall(F32, "ormqr", WIDE).with("left", 1).with("transpose", 0);
    assertRefused("cannot hold 3 reflectors", ormqr.on(WIDE, Shape.of(F32, 1, 3), WIDE));
  }

  @Test
  void wrongAttributesAndResultsAreRefused() {
    var potrf = new LapackCall(F32, "potrf", WIDE, STATUS);
    assertRefused("attribute uplo", potrf.on(SQUARE));
    assertRefused("one of the letters LU", potrf.with("uplo", 'X').on(SQUARE));
    assertRefused("but the call states", potrf.with("uplo", 'L').on(SQUARE));
    var gehrd = new LapackCall(F32, "gehrd", SQUARE, Shape.of(F32, 1, 3), STATUS);
    assertRefused("low <= high <= 4", gehrd.with("low", 1).with("high", 5).on(SQUARE));
    assertRefused(
        "gives more results", new LapackCall(F32, "gesdd", SQUARE).with("mode", 'N').on(SQUARE));
  }

  @Test
  void sizesBeyond32BitsAreRefused() {
    Shape tall = Shape.of(F32, 1, 1L << 31, 1);
    assertRefused("32 bits", new LapackCall(F32, "geqrf", tall, Shape.of(F32, 1, 1)).on(tall));
    Shape large = Shape.of(F32, 1, 40_000, 40_000);
    var syevd = new LapackCall(F32, "syevd", large, Shape.of(F32, 1, 40_000), STATUS);
    assertRefused("32 bits", syevd.with("mode", 'V').with("uplo", 'L').on(large));
  }

  /** zgeev has the largest stack frames of the routines in use. */
  @Test
  void manyCallersWithSmallStacksGetTheSameBits() throws Exception {
    Shape square = Shape.of(C128, 1, 20, 20);
    Literal a = new RandomLiterals(4).ordinary(square);
    var geev = new LapackCall(C128, "geev", Shape.of(C128, 1, 20), square, square, STATUS);
    geev.with("compute_left", 'N').with("compute_right", 'V');
    try (Executable executable = geev.on(square).compile()) {
      Literal expected = executable.run(a);
      var start = new CountDownLatch(1);
      var callers = new ArrayList<FutureTask<Literal>>();
      for (int i = 0; i < 200; i++) {
        callers.add(
            new FutureTask<>(
                () -> {
                  start.await();
                  return executable.run(a);
                }));
        Thread.ofPlatform().stackSize(160 << 10).start(callers.getLast());
      }
      start.countDown();
      for (FutureTask<Literal> caller : callers) {
        Comparisons.assertIdentical(expected, caller.get());
      }
    }
  }

  private static void assertRefused(String reason, XlaComputation computation) {
    String message = assertThrows(RuntimeException.class, computation::compile).getMessage();
    assertTrue(message.contains(reason), message);
  }
}
