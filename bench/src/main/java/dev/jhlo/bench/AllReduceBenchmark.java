package dev.jhlo.bench;

import static dev.jhlo.array.PrimitiveType.F32;

import dev.jhlo.CompileOptions;
import dev.jhlo.Executable;
import dev.jhlo.RunOptions;
import dev.jhlo.XlaBuilder;
import dev.jhlo.XlaOp;
import dev.jhlo.array.Literal;
import dev.jhlo.array.Shape;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** AllReduce of f32 among threads, beside a plain copy of one replica's buffer. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(value = 1, jvmArgsAppend = "--enable-native-access=ALL-UNNAMED")
@SuppressWarnings("NullAway.Init")
public class AllReduceBenchmark {
  private static final int CHAINED = 32;

  @Param({"4", "4096", "262144", "4194304", "67108864"})
  public int bytes;

  @Param("2")
  public int replicas;

  private final List<List<Literal>> arguments = new ArrayList<>();
  private Executable single;
  private Executable chain;
  private MemorySegment original;
  private MemorySegment duplicate;

  @Setup
  public void compile() {
    Shape shape = Shape.of(F32, bytes / Float.BYTES);
    var ones = new float[bytes / Float.BYTES];
    Arrays.fill(ones, 1);
    for (int i = 0; i < replicas; i++) {
      arguments.add(List.of(Literal.of(shape, ones)));
    }
    single = sums(shape, 1);
    chain = sums(shape, CHAINED);
    original = arguments.getFirst().getFirst().segment();
    duplicate = Literal.zeros(shape).segment();
  }

  private Executable sums(Shape shape, int count) {
    var b = new XlaBuilder("sums");
    XlaOp x = b.parameter("x", shape);
    for (int i = 0; i < count; i++) {
      x = x.crossReplicaSum();
    }
    return b.build(x).compile(CompileOptions.defaults().withReplicas(replicas));
  }

  /** A whole run: waking the replicas, one AllReduce, and allocating and freeing the results. */
  @Benchmark
  public void run() {
    single.runReplicas(RunOptions.defaults(), arguments).forEach(Literal::close);
  }

  /** One of many in a run. */
  @Benchmark
  @OperationsPerInvocation(CHAINED)
  public void chained() {
    chain.runReplicas(RunOptions.defaults(), arguments).forEach(Literal::close);
  }

  @Benchmark
  public void copy() {
    duplicate.copyFrom(original);
  }

  @TearDown
  public void close() {
    single.close();
    chain.close();
  }
}
