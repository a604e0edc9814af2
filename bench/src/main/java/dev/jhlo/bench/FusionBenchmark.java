package dev.jhlo.bench;

import dev.jhlo.XlaBuilder;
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
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** Tile programs over a million f32s, in rows of several lengths. {@code COPY} is the yardstick. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(value = 1, jvmArgsAppend = "--enable-native-access=ALL-UNNAMED")
@Warmup(iterations = 1, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 3, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@SuppressWarnings("NullAway.Init")
public class FusionBenchmark {
  /** What is done to the matrix. */
  public enum Work {
    COPY,
    BIAS_TANH,
    SOFTMAX,
    ROW_SUMS,
    COLUMN_SUMS,
    TRANSPOSE
  }

  @Param public Work work;

  @Param({"3", "64", "1000"})
  public int columns;

  private PreparedRun prepared;

  @Setup
  public void compile() {
    var b = new XlaBuilder("fusion");
    XlaOp x = b.parameter("x", Shape.of(PrimitiveType.F32, 1_000_000 / columns, columns));
    XlaOp root =
        switch (work) {
          case COPY -> x;
          case BIAS_TANH ->
              x.add(b.parameter("bias", Shape.of(PrimitiveType.F32, columns)), 1).tanh();
          case SOFTMAX -> {
            XlaOp e =
                x.sub(x.reduce(b.constant(Float.NEGATIVE_INFINITY), (p, q) -> p.max(q), 1), 0)
                    .exp();
            yield e.div(sum(b, e, 1), 0);
          }
          case ROW_SUMS -> sum(b, x, 1);
          case COLUMN_SUMS -> sum(b, x, 0);
          case TRANSPOSE -> x.transpose(1, 0);
        };
    prepared = new PreparedRun(b.build(root));
  }

  private static XlaOp sum(XlaBuilder b, XlaOp x, int dimension) {
    return x.reduce(b.constant(0f), (p, q) -> p.add(q), dimension);
  }

  @Benchmark
  public void run() {
    prepared.runInto();
  }

  @TearDown
  public void close() {
    prepared.close();
  }
}
