package dev.jhlo.bench;

import dev.jhlo.XlaBuilder;
import dev.jhlo.XlaOp;
import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.op.RandomAlgorithm;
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

/** A million random words from each generator, and a million samples of each distribution. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(value = 1, jvmArgsAppend = "--enable-native-access=ALL-UNNAMED")
@Warmup(iterations = 2, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 3, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init")
public class RandomBenchmark {
  @Param({"THREE_FRY", "PHILOX", "uniform", "normal"})
  public String source;

  private PreparedRun draw;

  @Setup
  public void compile() {
    var builder = new XlaBuilder("random");
    Shape shape = Shape.of(PrimitiveType.F32, 1024, 1024);
    XlaOp values =
        switch (source) {
          case "uniform" -> builder.rngUniform(builder.constant(0f), builder.constant(1f), shape);
          case "normal" -> builder.rngNormal(builder.constant(0f), builder.constant(1f), shape);
          default ->
              builder.rngBitGenerator(
                  RandomAlgorithm.valueOf(source),
                  builder.parameter("state", Shape.of(PrimitiveType.U64, 2)),
                  shape);
        };
    draw = new PreparedRun(builder.build(values));
  }

  @Benchmark
  public void draw() {
    draw.run();
  }

  @TearDown
  public void close() {
    draw.close();
  }
}
