package dev.jhlo.internal.passes;

import static dev.jhlo.array.PrimitiveType.BF16;
import static dev.jhlo.array.PrimitiveType.F16;
import static dev.jhlo.array.PrimitiveType.F32;
import static org.assertj.core.api.Assertions.assertThat;

import dev.jhlo.Executable;
import dev.jhlo.XlaBuilder;
import dev.jhlo.XlaOp;
import dev.jhlo.array.Literal;
import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

/** Both narrow types hold 129. Its square, 16,641, is 16,640 in both. */
final class ExcessPrecisionTest {
  private static float widened(PrimitiveType type, UnaryOperator<XlaOp> function) {
    var b = new XlaBuilder("test");
    XlaOp x = b.parameter("x", Shape.of(F32, 1)).convertElementType(type);
    try (Executable executable = b.build(function.apply(x).convertElementType(F32)).compile();
        Literal argument = Literal.of(Shape.of(F32, 1), new float[] {129});
        Literal result = executable.run(argument)) {
      return result.toFloatArray()[0];
    }
  }

  @Test
  void theLastBf16ResultIsNotRounded() {
    assertThat(widened(BF16, x -> x.mul(x))).isEqualTo(16_641);
    assertThat(widened(BF16, x -> x.dot(x))).isEqualTo(16_641);
  }

  @Test
  void everyOtherResultIs() {
    assertThat(widened(BF16, x -> x.mul(x).add(x))).isEqualTo(16_640 + 129);
    assertThat(widened(BF16, x -> x.mul(x).reducePrecision(8, 7))).isEqualTo(16_640);
    assertThat(widened(F16, x -> x.mul(x))).isEqualTo(16_640);
  }
}
