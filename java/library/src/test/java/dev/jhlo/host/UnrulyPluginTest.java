package dev.jhlo.host;

import static dev.jhlo.array.PrimitiveType.S32;
import static dev.jhlo.host.Programs.compile;
import static dev.jhlo.host.Programs.value;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.jhlo.CustomCallOptions;
import dev.jhlo.Executable;
import dev.jhlo.XlaException;
import dev.jhlo.array.Literal;
import dev.jhlo.array.Shape;
import dev.jhlo.op.CustomCallApi;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a process of JAX's survives, the JVM must. The plugins are in native/test/plugins. */
class UnrulyPluginTest {
  private static final Shape SCALAR = Shape.of(S32);

  // Volatile, so that the arithmetic on them is done when it is asked for.
  private static volatile double one = 1;
  private static volatile double least = Double.MIN_VALUE;

  @TempDir Path folder;

  private static Executable call(CustomCalls calls, String target, CustomCallApi api) {
    CustomCallOptions options = CustomCallOptions.defaults().withApi(api);
    return compile(
        calls, b -> b.customCall(target, List.of(b.parameter("x", SCALAR)), SCALAR, options));
  }

  private static void assertJavaComputesAsUsual() {
    assertThat(Double.doubleToRawLongBits(least + least)).isEqualTo(2);
    assertThat(one + 1e-30 * one).isEqualTo(1);
    assertThat(one / (one - 1)).isInfinite();
  }

  @Test
  void theFloatingPointStateSurvivesLoadingAndCalling() throws Exception {
    var calls = CustomCalls.none().withLibrary(Programs.buildPlugin("floats.c", folder, "-lm"));
    assertJavaComputesAsUsual();
    try (Executable untyped = call(calls, "untyped", CustomCallApi.ORIGINAL);
        Executable failing = call(calls, "failing", CustomCallApi.STATUS_RETURNING);
        Executable typed = call(calls, "typed", CustomCallApi.TYPED_FFI)) {
      assertJavaComputesAsUsual();
      untyped.run(Literal.scalar(0)).close();
      assertJavaComputesAsUsual();
      typed.run(Literal.scalar(0)).close();
      assertJavaComputesAsUsual();
      assertThatThrownBy(() -> failing.run(Literal.scalar(0))).hasMessageContaining("disturbed");
      assertJavaComputesAsUsual();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"-O0", "-O2", "-O2 -static-libstdc++ -static-libgcc"})
  void anExceptionFailsTheRunAndLeavesNothingBehind(String flags) throws Exception {
    var calls =
        CustomCalls.none()
            .withLibrary(Programs.buildPlugin("unruly.cc", folder, flags.split(" ", -1)));
    // A runtime that is linked in need not have the function that spells out a type's name.
    List<String> messages =
        List.of(
            "\\w+:*out_of_range: no such row",
            "5?Mixed: from a virtual base",
            "\\w+:*runtime_error: again",
            "i(nt)?");
    try (Executable untyped = call(calls, "untyped", CustomCallApi.ORIGINAL);
        Executable typed = call(calls, "typed", CustomCallApi.TYPED_FFI)) {
      for (int kind = 0; kind < messages.size(); kind++) {
        Literal operand = Literal.scalar(kind);
        assertThatThrownBy(() -> untyped.run(operand))
            .isInstanceOf(XlaException.class)
            .hasMessageMatching("custom-call untyped: threw " + messages.get(kind));
      }
      assertThatThrownBy(() -> typed.run(Literal.scalar(0)))
          .isInstanceOf(XlaException.class)
          .hasMessageMatching("custom-call typed: threw " + messages.getFirst());
      assertThatThrownBy(() -> call(calls, "throws_when_greeted", CustomCallApi.TYPED_FFI))
          .hasMessageContainingAll("the handler cannot be used", "logic_error: not today");
      assertThatThrownBy(() -> call(calls, "throws_when_greeted", CustomCallApi.ORIGINAL))
          .hasMessageContaining("the plugin declares TYPED_FFI");
      assertThat(value(untyped.run(Literal.scalar(messages.size())))).isZero();
    }
  }
}
