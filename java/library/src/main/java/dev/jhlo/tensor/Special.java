package dev.jhlo.tensor;

import dev.jhlo.XlaComputation;
import java.util.stream.Collectors;
import java.util.stream.LongStream;

/** Functions that CHLO has and the builder lacks, which are read from their text. */
final class Special {
  private static final String FUNCTION = "func.func @main(%x: T) -> T {\nBODY\nreturn %y : T\n}";

  private Special() {}

  static Tensor apply(String name, Tensor x) {
    return call("%y = chlo." + name + " %x : T -> T", x);
  }

  /** The compiler has one loop for an erfc that is multiplied in the same function. */
  static Tensor gelu(Tensor x) {
    return call(
        """
        %half = stablehlo.constant dense<0.5> : T
        %root = stablehlo.constant dense<-0.7071067811865476> : T
        %halved = stablehlo.multiply %half, %x : T
        %scaled = stablehlo.multiply %x, %root : T
        %tail = chlo.erfc %scaled : T -> T
        %y = stablehlo.multiply %halved, %tail : T
        """,
        x);
  }

  private static Tensor call(String body, Tensor x) {
    Trace.require(x.type().isFloat(), "needs floats; convert %s first, as with asType(F32)", x);
    Tensor wide = Operators.widened(x);
    String sizes =
        LongStream.of(Sizes.of(x)).mapToObj(size -> size + "x").collect(Collectors.joining());
    String text =
        FUNCTION.replace("BODY", body).replace("T", "tensor<" + sizes + wide.type() + ">");
    return new Tensor(Trace.builder().call(XlaComputation.parse(text), wide.op())).asType(x.type());
  }
}
