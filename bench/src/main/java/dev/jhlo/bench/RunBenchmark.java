package dev.jhlo.bench;

import dev.jhlo.XlaBuilder;
import dev.jhlo.XlaComputation;
import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** What a run costs beyond its arithmetic. With {@code -prof gc}, also what it allocates. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(value = 1, jvmArgsAppend = "--enable-native-access=ALL-UNNAMED")
@Warmup(iterations = 3, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 4, time = 500, timeUnit = TimeUnit.MILLISECONDS)
public class RunBenchmark {
  private final PreparedRun tiny = new PreparedRun(tiny());

  private static XlaComputation tiny() {
    var b = new XlaBuilder("tiny");
    Shape shape = Shape.of(PrimitiveType.F32, 8);
    return b.build(b.parameter("x", shape).mul(2).add(b.parameter("y", shape)));
  }

  @Benchmark
  public void run() {
    tiny.run();
  }

  @Benchmark
  public void runInto() {
    tiny.runInto();
  }

  @TearDown
  public void close() {
    tiny.close();
  }
}
