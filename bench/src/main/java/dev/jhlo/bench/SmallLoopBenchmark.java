package dev.jhlo.bench;

import static dev.jhlo.array.PrimitiveType.F32;

import dev.jhlo.Executable;
import dev.jhlo.XlaComputation;
import dev.jhlo.array.Literal;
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

/** A thousand steps of h = tanh(W h + b), at sizes on both sides of the choice of bytecode. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(value = 1, jvmArgsAppend = "--enable-native-access=ALL-UNNAMED")
@Warmup(iterations = 3, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 3, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init")
public class SmallLoopBenchmark {
  private static final String PROGRAM =
      """
      HloModule recurrence
      more {
        state = (s32[], f32[N], f32[N,N], f32[N]) parameter(0)
        i = s32[] get-tuple-element(state), index=0
        steps = s32[] constant(1000)
        ROOT more = pred[] compare(i, steps), direction=LT
      }
      step {
        state = (s32[], f32[N], f32[N,N], f32[N]) parameter(0)
        i = s32[] get-tuple-element(state), index=0
        h = f32[N] get-tuple-element(state), index=1
        w = f32[N,N] get-tuple-element(state), index=2
        b = f32[N] get-tuple-element(state), index=3
        one = s32[] constant(1)
        j = s32[] add(i, one)
        wh = f32[N] dot(w, h), lhs_contracting_dims={1}, rhs_contracting_dims={0}
        sum = f32[N] add(wh, b)
        g = f32[N] tanh(sum)
        ROOT next = (s32[], f32[N], f32[N,N], f32[N]) tuple(j, g, w, b)
      }
      ENTRY main {
        w = f32[N,N] parameter(0)
        b = f32[N] parameter(1)
        zero = s32[] constant(0)
        first = (s32[], f32[N], f32[N,N], f32[N]) tuple(zero, b, w, b)
        last = (s32[], f32[N], f32[N,N], f32[N]) while(first), condition=more, body=step
        ROOT h = f32[N] get-tuple-element(last), index=1
      }
      """;

  @Param({"1", "4", "8", "16"})
  public int size;

  /** Whether the compiler may choose bytecode. */
  @Param({"true", "false"})
  public String bytecode;

  private Literal weights;
  private Literal bias;
  private Executable executable;

  @Setup
  public void compile() {
    System.setProperty("jhlo.bytecode", bytecode);
    weights = RandomArrays.of(Shape.of(F32, size, size), 1);
    bias = RandomArrays.of(Shape.of(F32, size), 2);
    executable =
        XlaComputation.parse(PROGRAM.replaceAll("\\bN\\b", Integer.toString(size))).compile();
  }

  @Benchmark
  public void run() {
    executable.run(weights, bias).close();
  }

  @TearDown
  public void close() {
    executable.close();
    weights.close();
    bias.close();
  }
}
