package dev.jhlo.bench;

import dev.jhlo.CompileOptions;
import dev.jhlo.array.Literal;
import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.op.DotDimensions;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.ejml.concurrency.EjmlConcurrency;
import org.ejml.data.FMatrixRMaj;
import org.ejml.dense.row.CommonOps_FDRM;
import org.ejml.dense.row.CommonOps_MT_FDRM;
import org.ejml.dense.row.RandomMatrices_FDRM;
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
 * Products of f32 matrices by jhlo's kernels, by OpenBLAS and by EJML, beside the most that the
 * processors can multiply and add. The {@code flops} rows are in GFLOP/s.
 */
@BenchmarkMode(Mode.Throughput)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(value = 1, jvmArgsAppend = "--enable-native-access=ALL-UNNAMED")
@Warmup(iterations = 2, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 3, time = 500, timeUnit = TimeUnit.MILLISECONDS)
public class DotBenchmark {
  /** The sizes of a product, as rows, columns and depth. */
  @State(Scope.Benchmark)
  public static class Sizes {
    @Param({
      "1024x1024x1024",
      "128x1536x384",
      "3136x64x576",
      "8x512x256",
      "1x1024x256",
      "64x64x50000",
      "16x16x16"
    })
    public String sizes = "";

    int rows;
    int columns;
    int depth;

    @Setup
    public void parse() {
      int[] parsed = Arrays.stream(sizes.split("x", -1)).mapToInt(Integer::parseInt).toArray();
      rows = parsed[0];
      columns = parsed[1];
      depth = parsed[2];
    }

    double flops() {
      return 2.0 * rows * columns * depth;
    }
  }

  /** The product compiled by jhlo. */
  @State(Scope.Benchmark)
  @SuppressWarnings("NullAway.Init")
  public static class Compiled {
    @Param({"false", "true"})
    public boolean blasOnly;

    PreparedProduct product;

    @Setup
    public void compile(Sizes sizes) {
      product =
          new PreparedProduct(
              Shape.of(PrimitiveType.F32, sizes.rows, sizes.depth),
              Shape.of(PrimitiveType.F32, sizes.depth, sizes.columns),
              (x, y) -> x.dotGeneral(y, DotDimensions.contracting(1, 0)),
              CompileOptions.defaults().withBlasOnly(blasOnly));
    }

    @TearDown
    public void close() {
      product.close();
    }
  }

  /** EJML's matrices. */
  @State(Scope.Benchmark)
  @SuppressWarnings("NullAway.Init")
  public static class Ejml {
    FMatrixRMaj lhs;
    FMatrixRMaj rhs;
    FMatrixRMaj result;

    @Setup
    public void fill(Sizes sizes) {
      var random = new Random(1);
      lhs = RandomMatrices_FDRM.rectangle(sizes.rows, sizes.depth, random);
      rhs = RandomMatrices_FDRM.rectangle(sizes.depth, sizes.columns, random);
      result = new FMatrixRMaj(sizes.rows, sizes.columns);
    }
  }

  /** The loop of multiply-adds. */
  @State(Scope.Benchmark)
  public static class Ceiling {
    final FmaCeiling loop = new FmaCeiling();

    @TearDown
    public void close() {
      loop.close();
    }
  }

  @Benchmark
  public Literal jhlo(Sizes sizes, Compiled compiled, FlopCounter counted) {
    counted.flops += sizes.flops();
    return compiled.product.run();
  }

  /** On several threads where EJML itself thinks the matrices large enough. */
  @Benchmark
  public FMatrixRMaj ejml(Sizes sizes, Ejml matrices, FlopCounter counted) {
    counted.flops += sizes.flops();
    return EjmlConcurrency.useConcurrent(matrices.lhs)
        ? CommonOps_MT_FDRM.mult(matrices.lhs, matrices.rhs, matrices.result)
        : CommonOps_FDRM.mult(matrices.lhs, matrices.rhs, matrices.result);
  }

  @Benchmark
  public void ceiling(Ceiling ceiling, FlopCounter counted) {
    counted.flops += ceiling.loop.run();
  }
}
