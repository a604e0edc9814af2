package dev.jhlo.bench;

import dev.jhlo.XlaBuilder;
import dev.jhlo.XlaComputation;
import dev.jhlo.XlaOp;
import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** How the time to compile grows with the graph, on residual layers with a normalization each. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgsAppend = "--enable-native-access=ALL-UNNAMED")
@Warmup(iterations = 8, time = 1)
@Measurement(iterations = 6, time = 1)
@SuppressWarnings("NullAway.Init")
public class CompileBenchmark {
  @Param({"30", "300", "3000"})
  public int layers;

  private XlaComputation network;

  @Setup
  public void build() {
    var b = new XlaBuilder("network");
    XlaOp x = b.parameter("x", Shape.of(PrimitiveType.F32, 32, 64));
    for (int i = 0; i < layers; i++) {
      XlaOp scale = x.mul(x).reduce(b.constant(0f), (p, q) -> p.add(q), 1).rsqrt();
      x =
          x.add(
              x.mul(scale, 0)
                  .dot(b.parameter("w" + i, Shape.of(PrimitiveType.F32, 64, 64)))
                  .tanh());
    }
    network = b.build(x);
  }

  @Benchmark
  public void compile() {
    network.compile().close();
  }
}
