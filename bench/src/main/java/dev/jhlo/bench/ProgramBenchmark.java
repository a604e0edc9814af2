package dev.jhlo.bench;

import dev.jhlo.XlaComputation;
import dev.jhlo.array.Literal;
import dev.jhlo.array.NumPy;
import java.io.IOException;
import java.nio.file.Path;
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

/**
 * Any program file: {@code -p program=model.mlir -p inputs=model.npz}, whose entries are in
 * parameter order.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(value = 1, jvmArgsAppend = "--enable-native-access=ALL-UNNAMED")
@Warmup(iterations = 3, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 4, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@SuppressWarnings("NullAway.Init")
public class ProgramBenchmark {
  @Param("examples/digits/digits.hlo")
  public String program;

  @Param("examples/digits/digits.in.npz")
  public String inputs;

  private XlaComputation computation;
  private PreparedRun prepared;

  @Setup
  public void load() throws IOException {
    computation = XlaComputation.read(Path.of(program));
    prepared =
        new PreparedRun(
            computation, NumPy.readNpz(Path.of(inputs)).values().toArray(Literal[]::new));
  }

  @Benchmark
  public void run() {
    prepared.run();
  }

  @Benchmark
  public void compile() {
    computation.compile().close();
  }

  @TearDown
  public void close() {
    prepared.close();
  }
}
