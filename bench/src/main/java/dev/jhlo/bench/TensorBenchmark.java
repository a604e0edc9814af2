package dev.jhlo.bench;

import static dev.jhlo.array.PrimitiveType.F32;

import dev.jhlo.CompileOptions;
import dev.jhlo.Executable;
import dev.jhlo.Model;
import dev.jhlo.XlaComputation;
import dev.jhlo.array.Literal;
import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.tensor.Index;
import dev.jhlo.tensor.Jit;
import dev.jhlo.tensor.Layers;
import dev.jhlo.tensor.Tensor;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * What the layers above an executable cost: a Model's and a Jit's call, donation, and Tensor's
 * forms.
 */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(value = 1, jvmArgsAppend = "--enable-native-access=ALL-UNNAMED")
@Warmup(iterations = 4, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 6, time = 500, timeUnit = TimeUnit.MILLISECONDS)
public class TensorBenchmark {
  /** One tiny program, behind each of the three ways to call it. */
  @State(Scope.Thread)
  public static class Tiny {
    final Literal x = Literal.zeros(Shape.of(F32, 8));
    final Jit jit = Jit.of(in -> List.of(in.get(0).mul(2).add(in.get(1))));
    final XlaComputation program = jit.computation(x.shape(), x.shape());
    final Model model = Model.of(_ -> program, CompileOptions.defaults());
    final Executable executable = program.compile();
  }

  @Benchmark
  public void callExecutable(Tiny tiny) {
    tiny.executable.run(tiny.x, tiny.x).close();
  }

  @Benchmark
  public void callModel(Tiny tiny) {
    tiny.model.run(tiny.x, tiny.x).close();
  }

  @Benchmark
  public void callJit(Tiny tiny) {
    tiny.jit.run(tiny.x, tiny.x).getFirst().close();
  }

  /** A cache of 16 MB. */
  @State(Scope.Thread)
  public static class Cache {
    Literal rows = Literal.zeros(Shape.of(F32, 4096, 1024));
    final Literal row = Literal.zeros(Shape.of(F32, 1024));
    final Literal position = Literal.scalar(1000);
    final Jit write =
        Jit.of(
            in -> List.of(in.get(0).set(in.get(1), Index.at(in.get(2)))),
            CompileOptions.defaults().withDonatedParameters(0));
  }

  @Benchmark
  public void writeDonatedRow(Cache cache) {
    cache.rows = cache.write.run(cache.rows, cache.row, cache.position).getFirst();
  }

  /** The transformer block of bench/models/training.py, whose option --block exports it. */
  @State(Scope.Thread)
  public static class Transformer {
    final XlaComputation program = exportedBlock();
    final Executable exported = program.compile();
    final Jit written = Jit.of(in -> List.of(block(in, in.getLast())));
    final Literal[] arguments =
        program.parameterShapes().stream()
            .map(shape -> RandomArrays.of(shape, 1))
            .toArray(Literal[]::new);
  }

  private static XlaComputation exportedBlock() {
    try (var text =
        Objects.requireNonNull(TensorBenchmark.class.getResourceAsStream("/block.mlir"))) {
      return XlaComputation.parse(new String(text.readAllBytes(), StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Tensor block(List<Tensor> w, Tensor x) {
    List<Tensor> parts =
        Layers.layerNorm(x, w.get(0), w.get(1), 1e-5).matmul(w.get(2)).split(3, -1).stream()
            .map(part -> part.reshape(x.size(0), x.size(1), 6, -1))
            .toList();
    Tensor causal = Tensor.full(PrimitiveType.PRED, 1, x.size(1), x.size(1)).tril();
    Tensor mixed = Layers.attention(parts.get(0), parts.get(1), parts.get(2), causal);
    Tensor y = x.add(mixed.reshape(x.shape().dimensions()).matmul(w.get(3)));
    return y.add(
        Layers.geluTanh(Layers.layerNorm(y, w.get(4), w.get(5), 1e-5).matmul(w.get(6)))
            .matmul(w.get(7)));
  }

  @Benchmark
  public void blockFromJax(Transformer block) {
    block.exported.run(block.arguments).close();
  }

  @Benchmark
  public void blockOfTensors(Transformer block) {
    block.written.run(block.arguments).getFirst().close();
  }
}
