package dev.jhlo;

import static dev.jhlo.array.PrimitiveType.F32;
import static dev.jhlo.array.PrimitiveType.S32;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Combiners;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Op;
import java.util.List;
import java.util.function.Supplier;

/** The operands that the tests of the shape rules try to misuse. */
abstract class ShapeRuleFixture {
  final XlaBuilder b = new XlaBuilder("refusals");
  final XlaOp m = floats(2, 3);
  final XlaOp zero = b.constant(0f);
  final XlaOp index = b.constant(0);
  final XlaOp yes = b.constant(true);
  final Shape dynamic = m.shape().withDynamicDimension(0);
  final XlaComputation add = new XlaComputation(Combiners.of(Elementwise.ADD, F32));

  static void refuses(String cause, Supplier<XlaOp> call) {
    String message = assertThrows(IllegalArgumentException.class, call::get, cause).getMessage();
    assertTrue(message.contains(cause), () -> "expected <" + cause + "> in <" + message + ">");
  }

  final XlaOp floats(long... sizes) {
    return b.parameter("floats", Shape.of(F32, sizes));
  }

  final XlaOp ints(long... sizes) {
    return b.parameter("ints", Shape.of(S32, sizes));
  }

  /** For what only text can ask for. */
  final XlaOp raw(Op op, XlaOp... operands) {
    return b.graph().emit(op, operands);
  }

  static long[] of(long... values) {
    return values;
  }

  static List<Integer> axes(int... axes) {
    return Axes.of(axes);
  }
}
