package dev.jhlo.bench;

import static dev.jhlo.array.PrimitiveType.F32;

import dev.jhlo.Executable;
import dev.jhlo.XlaBuilder;
import dev.jhlo.XlaOp;
import dev.jhlo.array.Literal;
import dev.jhlo.array.Shape;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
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

/** Sorts of random f32 rows, beside the JDK's sort of the same rows on one thread. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(value = 1, jvmArgsAppend = "--enable-native-access=ALL-UNNAMED")
@Warmup(iterations = 2, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 3, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init")
public class SortBenchmark {
  /** The number of rows and their length. */
  @Param({"32768x8", "2048x128", "256x1024", "16x16384", "1x262144"})
  public String sizes;

  private int length;
  private Literal input;
  private float[] values;
  private Executable byKeys;
  private Executable byComparator;
  private Executable topK;

  @Setup
  public void compile() {
    String[] parts = sizes.split("x", -1);
    length = Integer.parseInt(parts[1]);
    input = RandomArrays.of(Shape.of(F32, Long.parseLong(parts[0]), length), 1);
    values = input.toFloatArray();
    byKeys = compile(x -> x.sort(1));
    // A comparator that computes on both elements together has no keys.
    byComparator = compile(x -> x.sort((a, b) -> a.sub(b).lt(0), 1, true));
    topK = compile(x -> x.topK(Math.min(length / 4, 50), true));
  }

  private Executable compile(UnaryOperator<XlaOp> function) {
    var builder = new XlaBuilder("sort");
    return builder.build(function.apply(builder.parameter("x", input.shape()))).compile();
  }

  @Benchmark
  public void byKeys() {
    byKeys.run(input).close();
  }

  @Benchmark
  public void byComparator() {
    byComparator.run(input).close();
  }

  @Benchmark
  public void topK() {
    topK.run(input).close();
  }

  @Benchmark
  public float[] jdk() {
    float[] copy = values.clone();
    for (int start = 0; start < copy.length; start += length) {
      Arrays.sort(copy, start, start + length);
    }
    return copy;
  }

  @TearDown
  public void close() {
    byKeys.close();
    byComparator.close();
    topK.close();
    input.close();
  }
}
