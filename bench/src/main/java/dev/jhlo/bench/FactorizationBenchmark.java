package dev.jhlo.bench;

import dev.jhlo.XlaBuilder;
import dev.jhlo.XlaOp;
import dev.jhlo.array.Literal;
import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.op.TriangularSolveOptions;
import dev.jhlo.op.TriangularSolveOptions.Transpose;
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

/** Cholesky factorizations, and triangular solves with as many right-hand sides as unknowns. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(value = 1, jvmArgsAppend = "--enable-native-access=ALL-UNNAMED")
@Warmup(iterations = 2, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 3, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init")
public class FactorizationBenchmark {
  /** The number of matrices and their order. */
  @Param({"4096x4", "1024x16", "64x64", "1x256", "1x1024"})
  public String sizes;

  @Param({"F32", "F64"})
  public PrimitiveType type;

  private PreparedRun cholesky;
  private PreparedRun solve;

  @Setup
  public void compile() {
    String[] parts = sizes.split("x", -1);
    long order = Long.parseLong(parts[1]);
    Shape shape = Shape.of(type, Long.parseLong(parts[0]), order, order);
    var factoring = new XlaBuilder("cholesky");
    XlaOp factor = factoring.parameter("a", shape).cholesky(true);
    cholesky = new PreparedRun(factoring.build(factor), new Literal[] {dominant(shape)});
    var solving = new XlaBuilder("solve");
    var options = new TriangularSolveOptions(true, true, false, Transpose.NO_TRANSPOSE);
    XlaOp x = solving.parameter("a", shape).triangularSolve(solving.parameter("b", shape), options);
    solve =
        new PreparedRun(
            solving.build(x), new Literal[] {dominant(shape), RandomArrays.of(shape, 2)});
  }

  /** Matrices whose diagonals outweigh the rest of their rows. */
  private static Literal dominant(Shape shape) {
    int order = (int) shape.dimension(1);
    try (Literal random = RandomArrays.of(shape, 1)) {
      double[] values = random.toDoubleArray();
      for (int row = 0; row < values.length / order; row++) {
        values[row * order + row % order] = 4.0 * order;
      }
      return Literal.of(shape, values);
    }
  }

  @Benchmark
  public void cholesky() {
    cholesky.run();
  }

  @Benchmark
  public void triangularSolve() {
    solve.run();
  }

  @TearDown
  public void close() {
    cholesky.close();
    solve.close();
  }
}
