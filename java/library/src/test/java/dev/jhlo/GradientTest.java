package dev.jhlo;

import static dev.jhlo.array.PrimitiveType.C128;
import static dev.jhlo.array.PrimitiveType.F64;
import static dev.jhlo.array.PrimitiveType.S32;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.jhlo.array.Literal;
import dev.jhlo.array.Shape;
import dev.jhlo.host.CustomCalls;
import dev.jhlo.op.ReplicaGrouping;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the builder promises of gradients. The rules are tested against JAX and by differences. */
class GradientTest {
  private final XlaBuilder b = new XlaBuilder("test");
  private final XlaOp x = b.parameter("x", Shape.of(F64, 3));
  private CompileOptions options = CompileOptions.defaults();

  private XlaOp sum(XlaOp array) {
    return array.reduce(
        b.constant(0.0), XlaOp::add, IntStream.range(0, array.shape().rank()).toArray());
  }

  private void assertGives(XlaOp result, double... expected) {
    try (Executable executable =
        XlaComputation.parse(b.build(result).toHloText()).compile(options)) {
      assertThat(executable.run(Literal.of(new double[] {-1, 0, 2})).toDoubleArray())
          .containsExactly(expected, within(1e-9));
    }
  }

  private XlaOp repeat(XlaOp trips, XlaOp initial, UnaryOperator<XlaOp> body) {
    return b.whileLoop(
            state -> state.get(0).lt(trips),
            state -> List.of(state.get(0).add(1), body.apply(state.get(1))),
            List.of(b.constant(0), initial))
        .get(1);
  }

  /** A number that no analysis can know. */
  private XlaOp hidden(int number) {
    return b.constant(number).optimizationBarrier();
  }

  @Test
  void whatIsNotConnectedGetsZeros() {
    assertGives(sum(x.floor().add(x.stopGradient().exp())).gradient(x), 0, 0, 0);
  }

  @Test
  void anIntermediateValueGetsItsOwnAndPassesItOn() {
    XlaOp doubled = x.mul(2);
    List<XlaOp> both = sum(doubled.mul(x)).gradient(List.of(doubled, x));
    assertGives(b.concatenate(both, 0), -1, 0, 2, -4, 0, 8);
  }

  @Test
  void aTupleGetsATuple() {
    XlaOp pair = b.tuple(x, x.neg().stopGradient());
    assertGives(
        b.concatenate(sum(x.mul(pair.getTupleElement(1))).gradient(pair).elements(), 0),
        1,
        0,
        -2,
        -1,
        0,
        2);
  }

  @Test
  void aComplexGradientIsJaxs() {
    XlaOp z = x.complex(x.add(1));
    XlaOp squares = z.abs().mul(z.abs());
    assertThat(sum(squares).gradient(z).shape().type()).isEqualTo(C128);
    assertGives(sum(squares).gradient(z).imag(), 0, -2, -6);
  }

  @Test
  void aVectorJacobianProductWeighsTheResults() {
    assertGives(x.mul(x).rev(0).vjp(b.iota(F64, 3), List.of(x)).getFirst(), -4, 0, 0);
  }

  /** JAX gives it nothing where the value is below it too, though it is the result. */
  @Test
  void theUpperOfTwoCrossedBoundsGetsTheGradient() {
    assertGives(sum(x.sub(5).stopGradient().clamp(b.constant(1.0), x)).gradient(x), 1, 1, 0);
  }

  @Test
  void theArmNotTakenDoesNoHarm() {
    XlaOp y = sum(x.gt(0).select(x.log().mul(x), x.mul(3)));
    assertGives(y.gradient(x), 3, 3, Math.log(2) + 1);
    assertGives(sum(y.gradient(x)).gradient(x), 0, 0, 0.5);
  }

  @Test
  void aCustomCallIsRefusedByNameUntilItHasAGradient() {
    CustomCalls.LiteralFunction cube =
        in ->
            Literal.of(
                DoubleStream.of(in.getFirst().toDoubleArray()).map(v -> v * v * v).toArray());
    options = options.withCustomCalls(CustomCalls.none().withFunction("cube", cube));
    XlaOp raw = b.customCall("cube", List.of(x), x.shape());
    assertThatIllegalArgumentException()
        .isThrownBy(() -> sum(raw).gradient(x))
        .withMessageContaining("the custom call cube");
    XlaOp y = sum(raw.withGradient(List.of(x), g -> List.of(g.mul(x).mul(x).mul(3))));
    assertGives(y, 7);
    assertGives(sum(y.gradient(x)).gradient(x), -6, 0, 12);
    try (Executable fromText =
        XlaComputation.parse(b.build(y).toHloText()).gradient().compile(options)) {
      assertThat(fromText.run(Literal.of(new double[] {1, 2, 3})).elements().get(1).toDoubleArray())
          .containsExactly(3, 12, 27);
    }
  }

  @Test
  void whatCannotBeDifferentiatedSaysWhy() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> x.gradient(x))
        .withMessageContaining("one float, but is f64[3]");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> sum(x).gradient(x.convertElementType(S32)))
        .withMessageContaining("s32[3]");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> sum(b.rngNormal(sum(x), sum(x), x.shape())).gradient(x))
        .withMessageContaining("rng");
    XlaOp constant = b.constant(2.0);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> sum(repeat(b.constant(2), x, s -> s.mul(constant))).gradient(constant))
        .withMessageContaining("make it a parameter");
    XlaOp outer = x.exp();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> repeat(b.constant(2), x, _ -> sum(outer.mul(x)).gradient(x)))
        .withMessageContaining("outside this lambda");
  }

  @Test
  void aGradientInALoopMayBeForAnOuterValue() {
    assertGives(repeat(b.constant(2), x, s -> sum(s.mul(x).mul(x)).gradient(x)), -4, 0, 32);
  }

  /** The numbers of trips need from none to three levels of checkpoints. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 255, 256, 257, 1000, 40_000})
  void aLoopThatIsNotCountedAgreesWithOneThatIs(int trips) {
    UnaryOperator<XlaOp> step = s -> s.add(s.sin().mul(x.add(s)).div(1 + trips));
    XlaOp counted = sum(repeat(b.constant(trips), x.cos(), step)).gradient(x);
    XlaOp open = sum(repeat(hidden(trips), x.cos(), step)).gradient(x);
    assertGives(open.sub(counted), 0, 0, 0);
    assertGives(open.slice(new long[1], new long[] {1}).ne(0).convertElementType(F64), 1);
  }

  @Test
  void loopsAreDifferentiatedTwice() {
    for (XlaOp trips : List.of(b.constant(3), hidden(3))) {
      XlaOp fourth = sum(repeat(trips, x, s -> s.mul(x)));
      assertGives(sum(fourth.gradient(x)).gradient(x), 12, 0, 48);
    }
  }

  @Test
  void aLongLoopNeedsLittleMemory() {
    for (XlaOp trips : List.of(b.constant(1_000_000), hidden(1_000_000))) {
      XlaOp y =
          sum(
              repeat(
                  trips,
                  sum(x).broadcast(1000).add(b.iota(F64, 1000)),
                  s -> s.add(s.sin().mul(1e-6))));
      try (Executable executable = b.build(y.gradient(x)).compile()) {
        assertThat(executable.scratchBytes()).isLessThan(4_000_000);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void sideEffectsHappenOnce(boolean counted) {
    var calls = new AtomicInteger();
    CustomCalls.LiteralFunction count = _ -> Literal.scalar(calls.incrementAndGet());
    options = options.withCustomCalls(CustomCalls.none().withFunction("count", count));
    Supplier<XlaOp> effect =
        () ->
            b.customCall(
                "count",
                List.of(),
                Shape.of(S32),
                CustomCallOptions.defaults().withSideEffect(true));
    XlaOp y =
        sum(
            repeat(
                counted ? b.constant(3) : hidden(3),
                x,
                s ->
                    b.conditional(
                        sum(s).lt(100),
                        () -> {
                          var _ = effect.get();
                          return s.mul(x);
                        },
                        () -> s)));
    assertGives(y.gradient(x).add(y.gradient(x)).add(y), -8 + 17, 17, 64 + 17);
    assertThat(calls).hasValue(3);

    Function<XlaOp, XlaOp> noisy =
        trips -> sum(repeat(trips, x, s -> s.mul(effect.get().convertElementType(F64))));
    if (counted) {
      assertGives(noisy.apply(b.constant(2)).gradient(x), 56, 56, 56);
    } else {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> noisy.apply(hidden(2)).gradient(x))
          .withMessageContaining("cannot run twice");
    }
  }

  @Test
  void recomputingSavesMemoryAndChangesNothing() {
    long[] scratch = new long[2];
    var results = new ArrayList<double[]>();
    for (int again = 0; again < 2; again++) {
      XlaOp weights = sum(x).broadcast(32, 32).add(b.iota(Shape.of(F64, 32, 32), 0)).sin().div(8);
      XlaOp value = b.iota(F64, 8192).sin().reshape(256, 32);
      for (int block = 0; block < 6; block++) {
        XlaOp input = value;
        Supplier<XlaOp> part =
            () ->
                Stream.iterate(input, v -> v.dot(weights).sin().add(v))
                    .skip(6)
                    .findFirst()
                    .orElseThrow();
        value = again == 1 ? b.recompute(part) : part.get();
      }
      try (Executable executable = b.build(sum(value).gradient(x)).compile()) {
        scratch[again] = executable.scratchBytes();
        results.add(executable.run(Literal.of(new double[] {1, 2, 3})).toDoubleArray());
      }
    }
    assertThat(results.get(1))
        .containsExactly(results.get(0), within(1e-9 * Math.abs(results.get(0)[0])));
    assertThat(scratch[1]).isLessThan(scratch[0] / 2);
  }

  @Test
  void collectivesHandBackTheGradientOfTheSumOverReplicas() {
    XlaOp own = b.replicaId().convertElementType(F64).add(1);
    XlaOp mine = x.mul(own);
    List<XlaOp> results =
        List.of(
            mine.allReduce(XlaOp::add, ReplicaGrouping.ALL),
            mine.allReduce(XlaOp::max, ReplicaGrouping.ALL),
            mine.allReduce(XlaOp::mul, ReplicaGrouping.ALL),
            mine.allGather(0, 3, ReplicaGrouping.ALL),
            mine.reduceScatter(XlaOp::add, 0, 3, ReplicaGrouping.ALL),
            mine.reduceScatter(XlaOp::min, 0, 3, ReplicaGrouping.ALL),
            mine.allToAll(0, 0, 3, ReplicaGrouping.ALL),
            mine.collectivePermute(new int[] {0, 1}, new int[] {1, 2}),
            repeat(
                hidden(3), mine, s -> s.sin().allReduce(XlaOp::add, ReplicaGrouping.ALL).mul(own)));
    XlaOp all = b.concatenate(results, 0);
    XlaOp y = sum(all.mul(b.iota(F64, all.shape().dimension(0)).add(own).cos()));
    try (Executable executable = b.build(y).gradient().compile(options.withReplicas(3))) {
      BiFunction<Integer, Double, List<Literal>> run =
          (moved, by) -> {
            double[] values = {0.3, 0, -0.7, 0.2, 0.9, 0.4, -0.5, 0.1, 0.6};
            values[moved] += by;
            return executable.runReplicas(
                RunOptions.defaults(),
                IntStream.range(0, 3)
                    .mapToObj(
                        r -> List.of(Literal.of(Arrays.copyOfRange(values, 3 * r, 3 * r + 3))))
                    .toList());
          };
      ToDoubleFunction<List<Literal>> total =
          each -> each.stream().mapToDouble(r -> r.elements().getFirst().toDouble()).sum();
      for (int i = 0; i < 9; i++) {
        double difference =
            (total.applyAsDouble(run.apply(i, 1e-6)) - total.applyAsDouble(run.apply(i, -1e-6)))
                / 2e-6;
        assertThat(run.apply(i, 0.0).get(i / 3).elements().get(1).toDoubleArray()[i % 3])
            .isCloseTo(difference, within(1e-5));
      }
    }
  }

  @Test
  void batchNormalizationsAndDynamicSizesAgreeWithDifferences() {
    XlaOp data = x.broadcast(4).mul(b.iota(F64, 12).reshape(4, 3).cos());
    List<XlaOp> trained = data.batchNormTraining(x, x.sin(), 0.1f, 1).elements();
    XlaOp inferred = data.batchNormInference(x, x, x.cos(), x.exp(), 0.1f, 1);
    XlaOp pulled =
        data.batchNormGrad(x, trained.get(1), trained.get(2), inferred, 0.1f, 1).getTupleElement(0);
    XlaOp shortened = x.exp().setDimensionSize(hidden(2), 0);
    XlaOp y = sum(trained.get(0).add(pulled).sin()).add(sum(shortened));
    try (Executable executable = b.build(y).gradient().compile()) {
      DoubleFunction<List<Literal>> at =
          t -> executable.run(Literal.of(new double[] {0.5 + t, 1 + 2 * t, -1 + 4 * t})).elements();
      double[] g = at.apply(0).get(1).toDoubleArray();
      double difference =
          (at.apply(1e-6).get(0).toDouble() - at.apply(-1e-6).get(0).toDouble()) / 2e-6;
      assertThat(g[0] + 2 * g[1] + 4 * g[2]).isCloseTo(difference, within(1e-5));
    }
  }
}
