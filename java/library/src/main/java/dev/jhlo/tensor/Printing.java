package dev.jhlo.tensor;

import dev.jhlo.CompileOptions;
import dev.jhlo.CustomCallOptions;
import dev.jhlo.XlaBuilder;
import dev.jhlo.array.Literal;
import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.host.CustomCalls;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Shows values while a program runs, by a custom call. */
final class Printing {
  private static final String TARGET = "jhlo.print";

  private Printing() {}

  static Tensor print(Tensor x, String label) {
    byte[] bytes = label.getBytes(StandardCharsets.UTF_8);
    try (Literal text = Literal.of(Shape.of(PrimitiveType.S8, bytes.length), bytes)) {
      XlaBuilder builder = Trace.builder();
      builder.customCall(
          TARGET,
          List.of(builder.constant(text), x.op()),
          Shape.of(PrimitiveType.PRED),
          CustomCallOptions.defaults().withSideEffect(true));
    }
    return x;
  }

  /** The options with the target that prints. */
  static CompileOptions enabled(CompileOptions options) {
    CustomCalls.LiteralFunction write =
        operands -> {
          System.out.println(
              new String(operands.get(0).toByteArray(), StandardCharsets.UTF_8)
                  + ": "
                  + operands.get(1));
          return Literal.scalar(true);
        };
    return options.withCustomCalls(options.customCalls().withFunction(TARGET, write));
  }
}
