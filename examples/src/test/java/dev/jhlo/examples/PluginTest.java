package dev.jhlo.examples;

import static dev.jhlo.array.PrimitiveType.F32;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.jhlo.CompileOptions;
import dev.jhlo.CustomCallOptions;
import dev.jhlo.Executable;
import dev.jhlo.XlaBuilder;
import dev.jhlo.XlaComputation;
import dev.jhlo.XlaException;
import dev.jhlo.XlaOp;
import dev.jhlo.array.Literal;
import dev.jhlo.array.Shape;
import dev.jhlo.host.CustomCalls;
import dev.jhlo.op.CustomCallApi;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Builds examples/plugin as docs/custom-calls.md says, and calls it. */
class PluginTest {
  private static final float[] MYFUNC_RESULT = {42, 52, 62, 11, 21, 31, 53, 73, 93};

  @TempDir static Path build;
  private static CompileOptions options;

  @BeforeAll
  static void buildPlugin() throws Exception {
    execute("cmake", "-S", "examples/plugin", "-B", build.toString());
    execute("cmake", "--build", build.toString());
    CustomCalls calls = CustomCalls.none().withLibrary(build.resolve("libexample.so"));
    options = CompileOptions.defaults().withCustomCalls(calls);
  }

  private static void execute(String... command) throws Exception {
    var builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder.environment().remove("LD_PRELOAD");
    Process process = builder.start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
  }

  @Test
  void myfuncFromTheBuilder() {
    var b = new XlaBuilder("myfunc");
    XlaOp x = b.constant(Literal.of(Shape.of(F32, 2), 1, 2));
    XlaOp y = b.constant(Literal.of(Shape.of(F32, 2, 3), 10, 20, 30, 40, 50, 60));
    XlaOp z = b.customCall("myfunc", List.of(x, y), Shape.of(F32, 3, 3));
    try (Executable executable = b.build(z).compile(options)) {
      assertThat(executable.run().toFloatArray()).containsExactly(MYFUNC_RESULT);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"myfunc.hlo", "myfunc.mlir"})
  void myfuncFromText(String file) throws Exception {
    try (Executable executable =
        XlaComputation.read(Path.of("examples/plugin", file)).compile(options)) {
      assertThat(executable.run().toFloatArray()).containsExactly(MYFUNC_RESULT);
    }
  }

  @Test
  void aFailedCallThrowsAndTheExecutableStaysUsable() {
    var b = new XlaBuilder("root");
    var withStatus = CustomCallOptions.defaults().withApi(CustomCallApi.STATUS_RETURNING);
    XlaOp x = b.parameter("x", Shape.of(F32));
    try (Executable executable =
        b.build(b.customCall("checked_sqrt", List.of(x), x.shape(), withStatus)).compile(options)) {
      assertThatThrownBy(() -> executable.run(Literal.scalar(-1f)))
          .isInstanceOf(XlaException.class)
          .hasMessageContaining("custom-call checked_sqrt: the operand is negative");
      assertThat(executable.run(Literal.scalar(9f)).toFloatArray()).containsExactly(3);
    }
  }

  @Test
  void opaqueBytesReachTheTarget() {
    var b = new XlaBuilder("totals");
    CustomCallOptions withOpaque =
        CustomCallOptions.defaults()
            .withApi(CustomCallApi.STATUS_RETURNING_UNIFIED)
            .withOpaque("4".getBytes(UTF_8));
    XlaOp x = b.iota(F32, 4);
    try (Executable executable =
        b.build(b.customCall("running_total", List.of(x), x.shape(), withOpaque))
            .compile(options)) {
      assertThat(executable.run().toFloatArray()).containsExactly(0, 1, 3, 6);
    }
  }
}
