package dev.jhlo.tensor;

import static dev.jhlo.array.PrimitiveType.F32;
import static dev.jhlo.array.PrimitiveType.F64;
import static dev.jhlo.array.PrimitiveType.S32;
import static dev.jhlo.array.PrimitiveType.S64;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import dev.jhlo.array.Literal;
import dev.jhlo.array.Shape;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tracing, trees, control flow, training and errors. */
class JitTest {
  private static final Literal MATRIX = Literal.of(new float[][] {{1, 2, 3}, {4, 5, 6}});

  private static Literal of(UnaryOperator<Tensor> function) {
    return Jit.once(in -> List.of(function.apply(in.getFirst())), MATRIX).getFirst();
  }

  private static void assertRefused(UnaryOperator<Tensor> function, String message) {
    assertThatIllegalArgumentException().isThrownBy(() -> of(function)).withMessage(message);
  }

  @Test
  void eachSetOfShapesIsTracedOnceWhateverTheThreads() {
    var traces = new AtomicInteger();
    try (Jit jit = Jit.of(in -> List.of(in.getFirst().sum().add(0 * traces.incrementAndGet())))) {
      assertThat(
              IntStream.range(0, 400)
                  .parallel()
                  .allMatch(
                      i ->
                          jit.run(Literal.of(new int[] {i, 1, 0}), Literal.of(new int[i % 4]))
                                  .getFirst()
                                  .toInt()
                              == i + 1))
          .isTrue();
      assertThat(jit.compilations()).isEqualTo(4).isEqualTo(traces.get());
      assertThat(jit.computation(MATRIX.shape()).resultShape())
          .isEqualTo(Shape.tuple(Shape.of(F32)));
    }
  }

  @Test
  void aNumberTakesItsTensorsTypeDirectly() {
    assertThat(of(x -> x.asType(F64).min().mul(0.1)).toDouble()).isEqualTo(0.1);
    assertThat(of(x -> x.asType(S64).min().add(1L << 60)).toLong()).isEqualTo((1L << 60) + 1);
  }

  @Test
  void anErrorNamesTheUsersCallAndItsShapes() {
    assertRefused(
        x -> x.matmul(x),
        "matmul(f32[2,3], f32[2,3]): the left has 3 columns, but the right has 2 rows");
    assertRefused(
        x -> x.add(x.transpose()),
        "add(f32[2,3], f32[3,2]): the sizes 2 and 3 of axis -2 do not broadcast");
    assertRefused(
        x -> x.mul(x.asType(S32)),
        "mul(f32[2,3], s32[2,3]): the types differ; convert s32[2,3] with asType(F32)");
    assertRefused(x -> x.softmax(2), "softmax(f32[2,3], 2): there is no axis 2 among 2");
    assertRefused(
        x -> x.get(Index.all(), Index.at(3)), "get(f32[2,3], [:, 3]): there is no index 3 among 3");
    assertRefused(
        x -> Layers.layerNorm(x, x.sum(1), x, 0),
        "layerNorm(f32[2,3], f32[2], f32[2,3]): the sizes 3 and 2 of axis -1 do not broadcast");
    assertRefused(
        x -> Control.whileLoop(x, s -> s.any(), s -> s.reshape(4)),
        "reshape(f32[2,3], 4): 6 elements do not fit those sizes");
    assertRefused(
        x -> Control.whileLoop(x, s -> s.any(), s -> s.sum()),
        "whileLoop(f32[2,3]): the body must give f32[2,3], but gives f32[]");
  }

  @Test
  void integersAreNotDividedSilently() {
    for (UnaryOperator<Tensor> function :
        List.<UnaryOperator<Tensor>>of(
            n -> n.div(2), n -> n.mean(), n -> n.mul(0.5), n -> n.std())) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> of(x -> function.apply(x.asType(S32))))
          .withMessageContaining("asType(F32)");
    }
  }

  @Test
  void aTensorThatEscapesSaysSo() {
    var kept = new ArrayList<Tensor>();
    of(x -> kept.add(x) ? x : x.neg());
    Tensor escaped = kept.getFirst();
    assertThatIllegalStateException()
        .isThrownBy(escaped::exp)
        .withMessageContaining("f32[2,3] has escaped");
    assertThatIllegalStateException()
        .isThrownBy(() -> escaped.add(1))
        .withMessageContaining("escaped");
    assertThatIllegalStateException()
        .isThrownBy(() -> of(x -> x.add(escaped)))
        .withMessageContaining("has escaped");
    assertThatIllegalStateException()
        .isThrownBy(() -> of(_ -> escaped))
        .withMessageContaining("has escaped");
    assertThatIllegalStateException()
        .isThrownBy(() -> Tensor.arange(3))
        .withMessageContaining("inside a function");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                of(
                    x ->
                        Control.cond(x.any(), () -> kept.add(x.neg()) ? x : x.exp(), () -> x)
                            .add(kept.getLast())))
        .withMessageContainingAll("add(", "made inside a lambda");
  }

  @Test
  void printShowsEveryTripOfEveryRunOnce() {
    var bytes = new ByteArrayOutputStream();
    PrintStream before = System.out;
    System.setOut(new PrintStream(bytes, true, UTF_8));
    try (Jit jit =
        Jit.of(
            in -> {
              Tensor x = in.getFirst();
              return List.of(
                  Control.scan(
                          x.sum(),
                          x,
                          (s, row) ->
                              new Control.Carry<>(s.mul(row.max().print("größte")), List.of()))
                      .state()
                      .gradient(x));
            })) {
      jit.run(MATRIX);
      jit.run(MATRIX);
    } finally {
      System.setOut(before);
    }
    assertThat(bytes.toString(UTF_8)).isEqualTo("größte: f32[] 3\ngrößte: f32[] 6\n".repeat(2));
  }

  @Test
  void branchesAndLoopsCaptureAndCarryTrees() {
    Literal result =
        of(
            x -> {
              Tree<Tensor> last =
                  Control.whileLoop(
                      Tree.of("sum", x.get(0)).with("trips", Tensor.zeros(S32)),
                      s -> s.get("sum").sum().lt(x.sum().mul(2)),
                      s ->
                          s.with("trips", s.get("trips").add(1))
                              .with(
                                  "sum",
                                  Control.cond(
                                      s.get("trips").eq(0),
                                      () -> x.get(1),
                                      () -> Control.recompute(() -> s.get("sum").add(x.get(1))))));
              return last.get("sum").add(last.get("trips").asType(F32));
            });
    assertThat(result.toFloatArray()).containsExactly(15, 18, 21);
  }

  @Test
  void anIndexOutOfRangeReadsTheNearestAndWritesNothing() {
    assertThat(of(x -> x.get(Index.at(Tensor.full(S32, 7)))).toFloatArray())
        .containsExactly(4, 5, 6);
    assertThat(of(x -> x.set(x.sum(), Index.at(Tensor.full(S32, 7))).sum()).toFloat())
        .isEqualTo(21);
  }

  @Test
  void aDonatedBranchIsUpdatedInPlace() {
    try (TreeJit write =
        Jit.ofTree(
            in ->
                in.with(
                    "cache.rows", in.get("cache.rows").set(in.get("row"), Index.at(in.get("at")))),
            "cache")) {
      Literal cache = Literal.zeros(Shape.of(F32, 1000, 3));
      Tree<Literal> state =
          Tree.of(Map.of("cache.rows", cache, "row", Literal.scalar(2f), "at", Literal.scalar(-1)));
      Tree<Literal> next = write.run(state);
      assertThat(next.get("cache.rows").toFloatArray()).endsWith(0, 2, 2, 2);
      assertThatIllegalStateException()
          .isThrownBy(cache::toFloatArray)
          .withMessageContaining("donated");
      assertThat(state.get("row").toFloat()).isEqualTo(2);
      assertThatIllegalArgumentException()
          .isThrownBy(() -> write.run(next.with("more", MATRIX)))
          .withMessageContaining("more");
      assertThat(write.compilations()).isEqualTo(1);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"tree.npz", "tree.safetensors"})
  void aTreeGoesToAFileAndBack(String name, @TempDir Path folder) throws IOException {
    Tree<Literal> tree =
        Tree.of("a.b", MATRIX)
            .withBranch("a.c", Tree.of("d", Literal.scalar(7)))
            .with("ab", Literal.scalar(true));
    Tree.write(folder.resolve(name), tree);
    Tree<Literal> read = Tree.read(folder.resolve(name));
    assertThat(read.map(Literal::toString)).isEqualTo(tree.map(Literal::toString));
    assertThat(read.branch("a").toMap()).containsOnlyKeys("b", "c.d");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> read.get("a"))
        .withMessage("the tree has no value a; it has [a.b, a.c.d, ab]");
  }

  /** Two steps down the bowl of the sum of squares, from (3, 4). */
  private static double[] descend(Optimizer optimizer) {
    Tree<Literal> state =
        optimizer.start(Tree.of("a", Literal.scalar(3.0)).with("b", Literal.scalar(4.0)));
    try (TreeJit step =
        Jit.ofTree(
            s -> {
              Tree<Tensor> w = s.branch("weights");
              return optimizer.step(s, w.get("a").square().add(w.get("b").square()).gradient(w));
            },
            "weights",
            "mean")) {
      state = step.run(step.run(state));
    }
    assertThat(state.get("step").toInt()).isEqualTo(2);
    return new double[] {state.get("weights.a").toDouble(), state.get("weights.b").toDouble()};
  }

  @Test
  void optimizersFollowTheirFormulas() {
    assertThat(descend(Optimizer.sgd(0.1, 0.5)))
        .containsExactly(new double[] {1.62, 2.16}, within(1e-12));
    assertThat(descend(Optimizer.sgd(1, 0).withClipping(1).withSchedule(step -> step.add(1))))
        .containsExactly(new double[] {1.2, 1.6}, within(1e-12));
    for (double decay : new double[] {0, 0.3}) {
      double[] w = {3, 4};
      for (int i = 0; i < 2; i++) {
        double m = 0;
        double v = 0;
        for (int t = 1; t <= 2; t++) {
          m = 0.9 * m + 0.1 * 2 * w[i];
          v = 0.999 * v + 0.001 * 4 * w[i] * w[i];
          w[i] -=
              0.5
                  * (m / (1 - Math.pow(0.9, t)) / (Math.sqrt(v / (1 - Math.pow(0.999, t))) + 1e-8)
                      + decay * w[i]);
        }
      }
      assertThat(descend(decay == 0 ? Optimizer.adam(0.5) : Optimizer.adamW(0.5, decay)))
          .containsExactly(w, within(1e-12));
    }
  }

  @Test
  void layersHaveJaxsSlopesAtTheirKinks() {
    assertThat(of(x -> Layers.relu(x.sub(2)).sum().gradient(x).get(0)).toFloatArray())
        .containsExactly(0, 0, 1);
    assertThat(of(x -> Layers.softplus(x.sub(1)).sum().gradient(x).get(0).get(0)).toFloat())
        .isEqualTo(0.5f);
    assertThat(of(x -> x.square().vjp(x, List.of(x)).getFirst().get(0)).toFloatArray())
        .containsExactly(2, 8, 18);
  }
}
