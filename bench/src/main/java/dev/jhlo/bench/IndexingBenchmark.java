package dev.jhlo.bench;

import static dev.jhlo.array.PrimitiveType.F32;
import static dev.jhlo.array.PrimitiveType.S32;

import dev.jhlo.Executable;
import dev.jhlo.XlaBuilder;
import dev.jhlo.XlaOp;
import dev.jhlo.array.Literal;
import dev.jhlo.array.Shape;
import dev.jhlo.op.GatherDimensions;
import dev.jhlo.op.ScatterDimensions;
import dev.jhlo.op.WindowDimension;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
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

/** Gathers, scatters, scans, arg-max and the gradient of max-pooling, on random f32 arrays. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(value = 1, jvmArgsAppend = "--enable-native-access=ALL-UNNAMED")
@Warmup(iterations = 2, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 3, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init")
public class IndexingBenchmark {
  /** What is timed. */
  public enum Case {
    GATHER_ELEMENTS,
    GATHER_ROWS,
    SCATTER_ELEMENTS,
    EMBEDDING_BAG,
    POOL_GRADIENT_NHWC,
    POOL_GRADIENT_NCHW,
    SCAN_ROWS,
    SCAN_ONE_ROW,
    SCAN_COLUMNS,
    ARG_MAX_SHORT_ROWS,
    ARG_MAX_LONG_ROWS,
    ARG_MAX_COLUMNS
  }

  private static final WindowDimension UNMOVED = WindowDimension.of(1, 1);
  private static final WindowDimension POOL = WindowDimension.of(2, 2);

  @Param public Case operation;

  private final XlaBuilder builder = new XlaBuilder("indexing");
  private final List<Literal> inputs = new ArrayList<>();
  private Literal[] arguments;
  private Executable executable;
  private Literal result;

  @Setup
  public void compile() {
    XlaOp root =
        switch (operation) {
          case GATHER_ELEMENTS -> take(100_000, 1, 1_000_000);
          case GATHER_ROWS -> take(30_000, 256, 4096);
          case SCATTER_ELEMENTS -> segmentSum(floats(1_000_000, 1), 4096);
          case EMBEDDING_BAG -> segmentSum(take(50_000, 64, 32_768), 1024);
          case POOL_GRADIENT_NHWC ->
              poolGradient(
                  floats(32, 28, 28, 32),
                  floats(32, 14, 14, 32),
                  List.of(UNMOVED, POOL, POOL, UNMOVED));
          case POOL_GRADIENT_NCHW ->
              poolGradient(
                  floats(32, 32, 28, 28),
                  floats(32, 32, 14, 14),
                  List.of(UNMOVED, UNMOVED, POOL, POOL));
          case SCAN_ROWS -> cumulativeSum(floats(64, 16_384), 1);
          case SCAN_ONE_ROW -> cumulativeSum(floats(1, 1 << 20), 1);
          case SCAN_COLUMNS -> cumulativeSum(floats(2048, 512), 0);
          case ARG_MAX_SHORT_ROWS -> argMax(floats(100_000, 10), 1);
          case ARG_MAX_LONG_ROWS -> argMax(floats(32, 32_000), 1);
          case ARG_MAX_COLUMNS -> argMax(floats(1000, 1000), 0);
        };
    executable = builder.build(root).compile();
    arguments = inputs.toArray(Literal[]::new);
    result = executable.run(arguments);
  }

  @Benchmark
  public void run() {
    executable.runInto(result, arguments);
  }

  @TearDown
  public void close() {
    result.close();
    executable.close();
    inputs.forEach(Literal::close);
  }

  private XlaOp take(int rows, int width, int count) {
    var numbers = new GatherDimensions(List.of(1), List.of(0), List.of(0), 1);
    return floats(rows, width).gather(indices(count, rows), numbers, 1, width);
  }

  private XlaOp segmentSum(XlaOp rows, int segments) {
    var numbers = new ScatterDimensions(List.of(1), List.of(0), List.of(0), 1);
    return builder
        .constant(0f)
        .broadcast(segments, rows.shape().dimension(1))
        .scatter(indices(rows.shape().dimension(0), segments), rows, (a, b) -> a.add(b), numbers);
  }

  private XlaOp poolGradient(XlaOp input, XlaOp gradient, List<WindowDimension> window) {
    return input.selectAndScatter(
        (a, b) -> a.ge(b), window, gradient, builder.constant(0f), (a, b) -> a.add(b));
  }

  private XlaOp cumulativeSum(XlaOp matrix, int axis) {
    long length = matrix.shape().dimension(axis);
    WindowDimension[] window = {UNMOVED, UNMOVED};
    window[axis] = WindowDimension.of(length, 1).withPadding(length - 1, 0);
    return matrix.reduceWindow(builder.constant(0f), (a, b) -> a.add(b), List.of(window));
  }

  private XlaOp argMax(XlaOp matrix, int axis) {
    return builder
        .reduce(
            List.of(matrix, builder.iota(matrix.shape().withType(S32), axis)),
            List.of(builder.constant(Float.NEGATIVE_INFINITY), builder.constant(0)),
            (best, next) -> {
              XlaOp stays = best.get(0).ge(next.get(0)).or(best.get(0).ne(best.get(0)));
              return List.of(
                  stays.select(best.get(0), next.get(0)), stays.select(best.get(1), next.get(1)));
            },
            axis)
        .getTupleElement(1);
  }

  private XlaOp floats(long... sizes) {
    return input(RandomArrays.of(Shape.of(F32, sizes), inputs.size()));
  }

  private XlaOp indices(long count, int bound) {
    int[] values = new Random(inputs.size()).ints(count, 0, bound).toArray();
    return input(Literal.of(Shape.of(S32, count), values));
  }

  private XlaOp input(Literal value) {
    inputs.add(value);
    return builder.parameter("input" + inputs.size(), value.shape());
  }
}
