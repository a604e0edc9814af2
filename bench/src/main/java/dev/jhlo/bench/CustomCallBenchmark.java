package dev.jhlo.bench;

import static dev.jhlo.array.PrimitiveType.S32;
import static java.lang.foreign.ValueLayout.JAVA_INT;

import dev.jhlo.CompileOptions;
import dev.jhlo.CustomCallOptions;
import dev.jhlo.Executable;
import dev.jhlo.XlaBuilder;
import dev.jhlo.XlaOp;
import dev.jhlo.array.Literal;
import dev.jhlo.array.Shape;
import dev.jhlo.host.CustomCalls;
import dev.jhlo.op.CustomCallApi;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/**
 * One iteration of a compiled loop whose body is a custom call that adds 1. It needs {@code cc},
 * and runs from the project's root.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(value = 1, jvmArgsAppend = "--enable-native-access=ALL-UNNAMED")
@SuppressWarnings("NullAway.Init")
public class CustomCallBenchmark {
  private static final int ITERATIONS = 10_000;

  @Param({"plain", "with_status", "typed", "segments", "literals"})
  public String target;

  private Executable loop;
  private Literal zero;

  @Setup
  public void compile() throws IOException, InterruptedException {
    CustomCalls calls =
        plugin()
            .withFunction(
                "segments",
                (in, out) -> out.getFirst().set(JAVA_INT, 0, in.getFirst().get(JAVA_INT, 0) + 1))
            .withFunction("literals", in -> Literal.scalar(in.getFirst().toIntArray()[0] + 1));
    CustomCallOptions options =
        CustomCallOptions.defaults()
            .withApi(
                switch (target) {
                  case "with_status" -> CustomCallApi.STATUS_RETURNING;
                  case "typed" -> CustomCallApi.TYPED_FFI;
                  default -> CustomCallApi.ORIGINAL;
                });
    Shape scalar = Shape.of(S32);
    var b = new XlaBuilder("loop");
    List<XlaOp> last =
        b.whileLoop(
            state -> state.get(0).lt(ITERATIONS),
            state ->
                List.of(
                    state.get(0).add(1),
                    b.customCall(target, state.subList(1, 2), scalar, options)),
            List.of(b.constant(0), b.parameter("x", scalar)));
    loop = b.build(last.get(1)).compile(CompileOptions.defaults().withCustomCalls(calls));
    zero = Literal.scalar(0);
    if (iteration() != ITERATIONS) {
      throw new IllegalStateException("the loop did not make every call");
    }
  }

  private static CustomCalls plugin() throws IOException, InterruptedException {
    Path library = Files.createTempFile("increment", ".so");
    try {
      var compiler = new ProcessBuilder("cc", "-O2", "-shared", "-fPIC", "-o" + library);
      compiler.command().addAll(List.of("-Inative/include", "-Inative/src"));
      compiler.command().add("bench/src/main/c/increment.c");
      if (compiler.inheritIO().start().waitFor() != 0) {
        throw new IOException("the plugin does not compile");
      }
      return CustomCalls.none().withLibrary(library);
    } finally {
      Files.deleteIfExists(library);
    }
  }

  @Benchmark
  @OperationsPerInvocation(ITERATIONS)
  public int iteration() {
    try (Literal count = loop.run(zero)) {
      return count.toIntArray()[0];
    }
  }

  @TearDown
  public void close() {
    loop.close();
  }
}
