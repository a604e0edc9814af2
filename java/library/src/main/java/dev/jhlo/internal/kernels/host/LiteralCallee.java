package dev.jhlo.internal.kernels.host;

import dev.jhlo.array.Literal;
import dev.jhlo.array.Shape;
import dev.jhlo.host.CustomCalls;
import dev.jhlo.internal.plan.Buffer;
import dev.jhlo.internal.plan.Lowering;
import java.util.List;

/** A Java function from literals to a literal. */
record LiteralCallee(CustomCalls.LiteralFunction function) implements CallSite.Callee {
  @Override
  public void lower(CallSite site, List<Buffer> buffers, Lowering lowering) {
    Shape operands = site.operands();
    Shape expected = site.call().shape();
    JavaCall.Body body =
        (items, arena) -> {
          try (Literal result = function.call(items.view(operands, arena).elements())) {
            if (result == null || !result.shape().equals(expected)) {
              throw new IllegalArgumentException(
                  "the function must return %s, but returned %s"
                      .formatted(expected, result == null ? null : result.shape()));
            }
            items.write(result);
          }
        };
    lowering.inJava(new JavaCall(site.call().target(), body), buffers);
  }
}
