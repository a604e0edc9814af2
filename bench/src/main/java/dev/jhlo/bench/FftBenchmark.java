package dev.jhlo.bench;

import dev.jhlo.XlaBuilder;
import dev.jhlo.XlaOp;
import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.op.FftType;
import java.util.Arrays;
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

/** Fourier transforms of every kind of length, in batches and alone. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(value = 1, jvmArgsAppend = "--enable-native-access=ALL-UNNAMED")
@Warmup(iterations = 2, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 3, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init")
public class FftBenchmark {
  /** The number of signals, then the lengths of one. */
  @Param({"512x1024", "1000x400", "128x1009", "1x262144", "1x40009", "1x512x512", "1x64x64x64"})
  public String sizes;

  /** A real type gets the real transform. */
  @Param({"F32", "C64", "C128"})
  public PrimitiveType type;

  private PreparedRun transform;

  @Setup
  public void compile() {
    long[] dimensions = Arrays.stream(sizes.split("x", -1)).mapToLong(Long::parseLong).toArray();
    var builder = new XlaBuilder("fft");
    XlaOp signals = builder.parameter("x", Shape.of(type, dimensions));
    long[] lengths = Arrays.copyOfRange(dimensions, 1, dimensions.length);
    transform =
        new PreparedRun(
            builder.build(signals.fft(type.isComplex() ? FftType.FFT : FftType.RFFT, lengths)));
  }

  @Benchmark
  public void forward() {
    transform.run();
  }

  @TearDown
  public void close() {
    transform.close();
  }
}
