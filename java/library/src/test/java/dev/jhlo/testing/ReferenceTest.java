package dev.jhlo.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.jhlo.XlaBuilder;
import dev.jhlo.XlaOp;
import dev.jhlo.array.Literal;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The oracle has to refuse wrong answers, or no test that uses it means anything. */
class ReferenceTest {
  private final XlaBuilder b = new XlaBuilder("oracle");

  @Test
  void formatsAgreeWithJava() {
    var random = new Random(1);
    for (int i = 0; i < 20_000; i++) {
      double value = Math.scalb(random.nextGaussian(), random.nextInt(-160, 140));
      long single = Integer.toUnsignedLong(Float.floatToIntBits((float) value));
      assertEquals(single, Format.SINGLE.encode(value));
      assertEquals((float) value, Format.SINGLE.decode(single));
      assertEquals(Double.doubleToLongBits(value), Format.DOUBLE.encode(value));
      assertEquals(Float.float16ToFloat((short) i), Format.HALF.decode(i));
      assertEquals(Float.floatToFloat16((float) value), (short) Format.HALF.encode((float) value));
    }
  }

  @Test
  void correctlyRoundedResultsMustBeExact() {
    var oracle = new Oracle(b.build(b.constant(0.1f).add(b.constant(0.2f))));
    oracle.assertAdmits(Literal.scalar(0.1f + 0.2f));
    assertRefuses(oracle, Math.nextUp(0.1f + 0.2f));
    assertRefuses(new Oracle(b.build(b.constant(0f).neg())), 0f);
  }

  @Test
  void functionsHaveAFewUlps() {
    var oracle = new Oracle(b.build(b.constant(1f).exp()));
    oracle.assertAdmits(Literal.scalar((float) Math.E + 2 * Math.ulp((float) Math.E)));
    assertRefuses(oracle, (float) Math.E + 8 * Math.ulp((float) Math.E));
    assertRefuses(oracle, Float.NaN);
  }

  @Test
  void aLongSumOfWholeNumbersMustBeExact() {
    XlaOp sum = b.constant(1f).broadcast(50_000).reduce(b.constant(0f), XlaOp::add, 0);
    assertRefuses(new Oracle(b.build(sum)), 49_999f);
  }

  @Test
  void onlyACloseComparisonIsLeftOpen() {
    XlaOp e = b.constant(1f).exp();
    assertEquals(0, new Oracle(b.build(e.lt(Math.E))).knownCount());
    assertEquals(1, new Oracle(b.build(e.lt(2.72))).knownCount());
  }

  private static void assertRefuses(Oracle oracle, float wrong) {
    assertThrows(AssertionError.class, () -> oracle.assertAdmits(Literal.scalar(wrong)));
  }
}
