package dev.jhlo.host;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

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

  /** Compiles a file of native/test/plugins. */
  static Path buildPlugin(String name, Path folder, String... flags) throws Exception {
    Path library = folder.resolve("lib" + name + ".so");
    var builder = new ProcessBuilder("cc", "-shared", "-fPIC", "-pthread", "-Wall", "-Wextra");
    builder.command().addAll(List.of("-Werror", "-Inative/include", "-Inative/src"));
    builder.command().addAll(List.of("native/test/plugins/" + name + ".c", "-o" + library));
    builder.command().addAll(List.of(flags));
    builder.environment().remove("LD_PRELOAD");
    Process compiler = builder.redirectErrorStream(true).start();
    String output = new String(compiler.getInputStream().readAllBytes(), UTF_8);
    assertThat(compiler.waitFor()).as(output).isZero();
    return library;
  }
}
