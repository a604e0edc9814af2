package dev.jhlo.host;

import static dev.jhlo.array.PrimitiveType.F32;
import static dev.jhlo.array.PrimitiveType.PRED;
import static dev.jhlo.array.PrimitiveType.S32;
import static dev.jhlo.host.Programs.compile;
import static dev.jhlo.host.Programs.repeat;
import static dev.jhlo.host.Programs.replica;
import static dev.jhlo.host.Programs.runAll;
import static dev.jhlo.op.ReplicaGrouping.ALL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.jhlo.Executable;
import dev.jhlo.RunOptions;
import dev.jhlo.XlaBuilder;
import dev.jhlo.XlaComputation;
import dev.jhlo.XlaOp;
import dev.jhlo.array.Literal;
import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.op.ReplicaGrouping;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BinaryOperator;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class CollectiveTest {
  private static final RunOptions DEFAULTS = RunOptions.defaults();

  private static List<Literal> run(UnaryOperator<XlaOp> operation, Literal... operands) {
    try (Executable executable =
        compile(operands.length, b -> operation.apply(b.parameter("x", operands[0].shape())))) {
      return executable.runReplicas(DEFAULTS, Arrays.stream(operands).map(List::of).toList());
    }
  }

  @Test
  void theSpecificationsExamples() {
    Literal[] pair = {Literal.of(Shape.of(F32, 2), 1, 2.5), Literal.of(Shape.of(F32, 2), 3, 5.25)};
    float[] sum = {4, 7.75f};
    float[] both = {1, 2.5f, 3, 5.25f};
    assertThat(run(x -> x.allReduce(XlaOp::add, ALL), pair))
        .map(Literal::toFloatArray)
        .containsExactly(sum, sum);
    assertThat(run(x -> x.crossReplicaSum(), pair))
        .map(Literal::toFloatArray)
        .containsExactly(sum, sum);
    assertThat(run(x -> x.allGather(0, 2, ALL), pair))
        .map(Literal::toFloatArray)
        .containsExactly(both, both);
    assertThat(run(x -> x.reduceScatter(XlaOp::add, 0, 2, ALL), pair))
        .map(Literal::toFloatArray)
        .containsExactly(new float[] {4}, new float[] {7.75f});

    try (Executable executable =
        compile(8, b -> replica(b).crossReplicaSum(0, 1, 2, 3, 0, 1, 2, 3))) {
      assertThat(runAll(executable, 8, DEFAULTS))
          .map(Programs::value)
          .containsExactly(4, 6, 8, 10, 4, 6, 8, 10);
    }
    try (Executable executable =
        compile(
            4,
            b -> b.iota(S32, 64).add(replica(b).mul(100)).reshape(4, 16).allToAll(1, 0, 4, ALL))) {
      Literal second = runAll(executable, 4, DEFAULTS).get(1);
      assertThat(second.shape()).isEqualTo(Shape.of(S32, 16, 4));
      assertThat(second.toIntArray())
          .containsExactly(
              IntStream.range(0, 64).map(i -> i / 16 * 100 + i / 4 % 4 * 16 + 4 + i % 4).toArray());
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 6})
  void everyReplicaGetsWhatTheSpecificationSays(int replicas) {
    for (int width : new int[] {0, 1, 301}) {
      for (CollectiveCase test : CollectiveCase.all(replicas, width)) {
        int[][] operands = test.operands(replicas);
        try (Executable executable = test.compile(replicas)) {
          List<Literal> results =
              executable.runReplicas(
                  DEFAULTS,
                  Arrays.stream(operands)
                      .map(array -> List.of(Literal.of(test.shape(), array)))
                      .toList());
          for (int replica = 0; replica < replicas; replica++) {
            assertThat(results.get(replica).toIntArray())
                .as("%s, replica %s", test.name(), replica)
                .isEqualTo(test.oracle().result(operands, replica));
          }
        }
      }
    }
  }

  @ParameterizedTest
  @EnumSource(
      mode = EnumSource.Mode.EXCLUDE,
      names = {"TUPLE", "TOKEN"})
  void everyTypeCanBeReduced(PrimitiveType type) {
    BinaryOperator<XlaOp> reducer = type == PRED ? XlaOp::or : XlaOp::mul;
    try (Executable executable =
        compile(
            3,
            b -> {
              XlaOp x =
                  b.iota(S32, 37)
                      .rem(3)
                      .add(replica(b))
                      .convertElementType(type)
                      .allReduce(reducer, ALL);
              return (type.isComplex() ? x.real() : x).convertElementType(S32);
            })) {
      int[] expected =
          IntStream.range(0, 37)
              .map(i -> type == PRED ? 1 : i % 3 * (i % 3 + 1) * (i % 3 + 2))
              .map(i -> type == PrimitiveType.S4 ? i << 28 >> 28 : i)
              .map(i -> type == PrimitiveType.U4 ? i & 15 : i)
              .toArray();
      assertThat(runAll(executable, 3, DEFAULTS))
          .map(Literal::toIntArray)
          .containsExactly(expected, expected, expected);
    }
  }

  @Test
  void floatsAreAddedInTheGroupsOrderAtAnySize() {
    var x = new float[3][3_000_001];
    var expected = new float[x[0].length];
    var random = new Random(1);
    for (int i = 0; i < expected.length; i++) {
      for (float[] operand : x) {
        operand[i] = random.nextFloat() * 100 - 50;
      }
      expected[i] = (x[2][i] + x[0][i]) + x[1][i];
    }
    Shape shape = Shape.of(F32, expected.length);
    for (Literal result :
        run(
            v -> v.allReduce(XlaOp::add, ReplicaGrouping.of(new int[] {2, 0, 1})),
            Literal.of(shape, x[0]),
            Literal.of(shape, x[1]),
            Literal.of(shape, x[2]))) {
      assertThat(Arrays.mismatch(result.toFloatArray(), expected)).isEqualTo(-1);
    }
  }

  @Test
  void tuplesAreReducedElementByElement() {
    var inner = new XlaBuilder("maximum");
    XlaComputation maximum =
        inner.build(inner.parameter("a", Shape.of(F32)).max(inner.parameter("b", Shape.of(F32))));
    IntFunction<Literal> operand =
        r ->
            Literal.tuple(
                Literal.scalar((float) r),
                Literal.of(Shape.of(F32, 2), -r, r == 0 ? Float.NaN : 1));
    assertThat(run(x -> x.allReduce(maximum, ALL), operand.apply(0), operand.apply(1)))
        .allSatisfy(
            result -> {
              assertThat(result.elements().get(0).toFloatArray()).containsExactly(1);
              assertThat(result.elements().get(1).toFloatArray()).containsExactly(0, Float.NaN);
            });
  }

  @Test
  void manyMoreReplicasThanCoresLoopInStep() {
    int replicas = 24;
    int[][] ring =
        IntStream.range(0, replicas)
            .mapToObj(i -> new int[] {i, (i + 1) % replicas})
            .toArray(int[][]::new);
    int[] thirds = IntStream.range(0, replicas).map(i -> i % 3).toArray();
    int[] state = IntStream.range(0, replicas).toArray();
    for (int step = 0; step < 100; step++) {
      int[] before = state.clone();
      Arrays.setAll(
          state,
          r ->
              before[(r + replicas - 1) % replicas]
                  + IntStream.range(0, replicas)
                      .filter(i -> i % 3 == r % 3)
                      .map(i -> before[i])
                      .sum());
    }
    try (Executable executable =
        compile(
            replicas,
            b ->
                repeat(
                    b,
                    b.constant(100),
                    replica(b),
                    x -> x.collectivePermute(ring).add(x.crossReplicaSum(thirds))))) {
      assertThat(
              runAll(executable, replicas, DEFAULTS).stream().mapToInt(Programs::value).toArray())
          .isEqualTo(state);
    }
  }

  @Test
  void groupsMayLoopDifferentCounts() {
    try (Executable executable =
        compile(
            4,
            b ->
                repeat(
                        b,
                        replica(b).div(2).mul(4).add(1),
                        b.constant(1),
                        x -> x.crossReplicaSum(0, 0, 1, 1))
                    .crossReplicaSum())) {
      assertThat(runAll(executable, 4, DEFAULTS))
          .map(Programs::value)
          .containsOnly(2 + 2 + 32 + 32);
    }
  }

  @Test
  void oneExecutableServesSeveralTeamsAtOnce() {
    try (Executable executable =
        compile(
            2,
            b ->
                repeat(
                    b,
                    b.constant(10),
                    b.parameter("x", Shape.of(S32)),
                    x -> x.crossReplicaSum()))) {
      IntStream.range(0, 200)
          .parallel()
          .forEach(
              i ->
                  assertThat(
                          executable.runReplicas(
                              DEFAULTS,
                              List.of(List.of(Literal.scalar(i)), List.of(Literal.scalar(1)))))
                      .map(Programs::value)
                      .containsOnly((i + 1) * 512));
    }
  }

  @Test
  void replicasDrawTheirOwnRandomNumbers() {
    try (Executable executable =
        compile(3, b -> b.rngUniform(b.constant(0), b.constant(1 << 30), Shape.of(S32)))) {
      List<Integer> drawn =
          runAll(executable, 3, DEFAULTS.withSeed(5)).stream().map(Programs::value).toList();
      assertThat(drawn).doesNotHaveDuplicates();
      assertThat(runAll(executable, 3, DEFAULTS.withSeed(5))).map(Programs::value).isEqualTo(drawn);
    }
  }

  @Test
  void groupsThatDoNotFitTheReplicasAreRefusedByTheCompiler() {
    Map<String, UnaryOperator<XlaOp>> refusals =
        Map.of(
            "all-reduce: replica groups [[0, 1, 2, 3]] name replica 3",
                x -> x.crossReplicaSum(0, 0, 0, 0),
            "all-reduce: replica groups [[2, 0]] leave out replica 1",
                x -> x.allReduce(XlaOp::add, ReplicaGrouping.of(new int[] {2, 0})),
            "all-gather: its group of all replicas must have 2 members",
                x -> x.allGather(0, 2, ALL),
            "all-to-all: its group of all replicas must have 4 members",
                x -> x.allToAll(0, 0, 4, ALL),
            "reduce-scatter: its group of all replicas must have 1",
                x -> x.reduceScatter(XlaOp::add, 0, 1, ALL),
            "collective-permute: a pair names replica 3",
                x -> x.collectivePermute(new int[] {0, 3}));
    refusals.forEach(
        (message, operation) ->
            assertThatThrownBy(() -> compile(3, b -> operation.apply(b.iota(S32, 4))))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContainingAll(message, "compiled for 3 replicas"));
  }

  @Test
  void theRunMustFitTheReplicas() {
    try (Executable executable =
        compile(2, b -> b.parameter("x", Shape.of(S32)).crossReplicaSum())) {
      Literal x = Literal.scalar(1);
      assertThatThrownBy(() -> executable.run(x)).hasMessageContaining("use runReplicas");
      assertThatThrownBy(() -> executable.runReplicas(DEFAULTS, List.of(List.of(x))))
          .hasMessageContainingAll("2 replicas", "1");
      assertThatThrownBy(
              () ->
                  executable.runReplicas(
                      DEFAULTS, List.of(List.of(x), List.of(Literal.scalar(1f)))))
          .isInstanceOf(IllegalArgumentException.class)
          .hasMessageContainingAll("replica 1", "f32[]");
    }
  }
}
