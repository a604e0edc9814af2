package dev.jhlo.host;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.jhlo.CompileOptions;
import dev.jhlo.Executable;
import dev.jhlo.RunOptions;
import dev.jhlo.XlaBuilder;
import dev.jhlo.XlaOp;
import dev.jhlo.array.Literal;
import dev.jhlo.array.PrimitiveType;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** What the tests of this package share. */
final class Programs {
  private Programs() {}

  static Executable compile(CompileOptions options, Function<XlaBuilder, XlaOp> program) {
    var b = new XlaBuilder("test");
    return b.build(program.apply(b)).compile(options);
  }

  static Executable compile(int replicas, Function<XlaBuilder, XlaOp> program) {
    return compile(CompileOptions.defaults().withReplicas(replicas), program);
  }

  static Executable compile(CustomCalls calls, Function<XlaBuilder, XlaOp> program) {
    return compile(CompileOptions.defaults().withCustomCalls(calls), program);
  }

  /** Runs a program that has no parameters. */
  static List<Literal> runAll(Executable executable, int replicas, RunOptions options) {
    return executable.runReplicas(options, Collections.nCopies(replicas, List.of()));
  }

  static XlaOp replica(XlaBuilder b) {
    return b.replicaId().convertElementType(PrimitiveType.S32);
  }

  static XlaOp repeat(XlaBuilder b, XlaOp count, XlaOp initial, UnaryOperator<XlaOp> body) {
    return b.whileLoop(
            state -> state.get(0).lt(count),
            state -> List.of(state.get(0).add(1), body.apply(state.get(1))),
            List.of(b.constant(0), initial))
        .get(1);
  }

  static int value(Literal scalar) {
    return scalar.toIntArray()[0];
  }

  /** Skips the test unless the condition holds, and says why: Maven only counts skipped tests. */
  static void assumeInstalled(boolean installed, String what) {
    if (!installed) {
      System.err.println("Skipped a test that needs " + what);
    }
    assumeTrue(installed, "it needs " + what);
  }

  /** Compiles a file of native/test/plugins. */
  static Path buildPlugin(String file, Path folder, String... flags) throws Exception {
    Path library = folder.resolve(file + ".so");
    boolean cxx = file.endsWith(".cc");
    var builder = new ProcessBuilder("env", cxx ? "c++" : "cc", "-shared", "-fPIC", "-pthread");
    builder.command().addAll(List.of("-Wall", "-Wextra", "-Werror", cxx ? "-std=c++17" : "-xc"));
    builder.command().addAll(List.of("-Inative/include", "-Inative/src"));
    builder.command().addAll(List.of("native/test/plugins/" + file, "-o" + library));
    builder.command().addAll(List.of(flags));
    builder.environment().remove("LD_PRELOAD");
    Process compiler = builder.redirectErrorStream(true).start();
    String output = new String(compiler.getInputStream().readAllBytes(), UTF_8);
    boolean absent = compiler.waitFor() == 127 || output.contains("cannot find -lstdc++");
    assumeInstalled(!cxx || !absent, "a C++ compiler and its libraries (apt install g++)");
    assertThat(compiler.waitFor()).as(output).isZero();
    return library;
  }
}
