package dev.jhlo.internal.fusion;

import static dev.jhlo.array.PrimitiveType.F32;
import static dev.jhlo.array.PrimitiveType.S32;
import static org.assertj.core.api.Assertions.assertThat;

import dev.jhlo.Executable;
import dev.jhlo.XlaBuilder;
import dev.jhlo.XlaComputation;
import dev.jhlo.XlaOp;
import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.op.PadDimension;
import dev.jhlo.testing.Oracle;
import dev.jhlo.testing.RandomLiterals;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Programs that must fuse, or must not copy; each also has to give the reference's answer. */
class PlanShapeTest {
  private final XlaBuilder b = new XlaBuilder("test");

  private XlaOp array(long... sizes) {
    return b.parameter("p" + parameters++, Shape.of(F32, sizes));
  }

  private int parameters;

  /** Checks the results, and gives the plan's lines. */
  private List<String> plan(XlaOp root) {
    XlaComputation computation = b.build(root);
    var random = new RandomLiterals(1);
    Oracle.assertAgrees(computation, random.arguments(computation));
    try (Executable executable = computation.compile()) {
      return executable.explain().lines().toList();
    }
  }

  private void assertOneFusion(XlaOp root) {
    assertThat(plan(root))
        .satisfiesExactly(
            line -> assertThat(line).contains(" fusion "),
            line -> assertThat(line).isEqualTo("scratch: 0 bytes"));
  }

  private XlaOp sum(XlaOp x, int... dimensions) {
    return x.reduce(b.constant(0f), (p, q) -> p.add(q), dimensions);
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 40, 700})
  void softmaxIsOneFusion(int width) {
    XlaOp x = array(37, width);
    XlaOp e = x.sub(x.reduce(b.constant(Float.NEGATIVE_INFINITY), (p, q) -> p.max(q), 1), 0).exp();
    assertOneFusion(e.div(sum(e, 1), 0));
  }

  @Test
  void layerNormIsOneFusion() {
    XlaOp x = array(2, 9, 50);
    XlaOp centered = x.sub(sum(x, 2).div(50), 0, 1);
    assertOneFusion(
        centered
            .mul(sum(centered.mul(centered), 2).div(50).add(1e-5).rsqrt(), 0, 1)
            .mul(array(50), 2));
  }

  @Test
  void shiftedSlicesOfAPaddedArrayAreReadInPlace() {
    XlaOp padded =
        array(9, 300).pad(b.constant(2f), new PadDimension(1, 1, 0), new PadDimension(1, 1, 0));
    assertOneFusion(
        padded
            .slice(new long[] {0, 1}, new long[] {9, 301})
            .add(padded.slice(new long[] {1, 2}, new long[] {10, 302})));
  }

  @Test
  void viewsOfViewsAreAddressing() {
    XlaOp x = array(6, 40, 36).tanh().transpose(2, 1, 0).rev(1).reshape(4, 9, 40, 6);
    assertOneFusion(
        x.slice(new long[] {0, 1, 0, 0}, new long[] {4, 9, 40, 6}, new long[] {1, 2, 3, 1}));
  }

  @Test
  void valuesThatTheRootNeedsAreFurtherOutputs() {
    XlaOp momentum = array(3000).mul(0.9).add(array(3000));
    assertOneFusion(b.tuple(momentum, array(3000).sub(momentum)));
  }

  @Test
  void aReductionOverOuterDimensionsTakesItsProducers() {
    assertOneFusion(sum(array(50, 7, 33).mul(array(33), 2), 0, 1));
  }

  @Test
  void workUnderABroadcastIsNotRepeated() {
    assertThat(plan(array(100, 30).add(array(30).exp(), 1)))
        .anySatisfy(line -> assertThat(line).contains("f32[30] fusion").contains("exponential"));
  }

  @Test
  void aProductRunsItsEpilogue() {
    List<String> plan = plan(array(24, 40).dot(array(40, 48)).add(array(48), 1).tanh());
    assertThat(plan)
        .noneMatch(line -> line.contains(" fusion "))
        .anyMatch(line -> line.contains("then") && line.contains("tanh"));
  }

  @Test
  void constantsAreFolded() {
    List<String> plan = plan(array(5).add(b.iota(F32, 5).add(1).log()));
    assertThat(plan).hasSize(2).noneMatch(line -> line.contains("log"));
  }

  /** Eleven trips: too many to unroll, and odd, so that alternating buffers end away from home. */
  private List<XlaOp> repeat(BiFunction<XlaOp, List<XlaOp>, List<XlaOp>> body, XlaOp... initial) {
    var start = new ArrayList<>(List.of(initial));
    start.add(b.constant(0));
    return b.whileLoop(
        state -> state.getLast().lt(11),
        state -> {
          var next = new ArrayList<>(body.apply(state.getLast(), state));
          next.add(state.getLast().add(1));
          return next;
        },
        start);
  }

  private static void assertNoCopyInLoop(List<String> plan) {
    assertThat(plan)
        .anyMatch(line -> line.contains("= while"))
        .noneMatch(line -> line.startsWith(" ") && line.matches(".*] copy.*"));
  }

  @Test
  void aLoopSwapsRowsInPlace() {
    List<String> plan =
        plan(
            repeat(
                    (i, state) -> {
                      List<XlaOp> here = List.of(i, b.constant(0));
                      List<XlaOp> there = List.of(i.mul(3).rem(12), b.constant(0));
                      XlaOp x = state.getFirst();
                      return List.of(
                          x.dynamicUpdateSlice(x.dynamicSlice(there, 1, 600), here)
                              .dynamicUpdateSlice(x.dynamicSlice(here, 1, 600), there));
                    },
                    array(12, 600))
                .getFirst());
    assertNoCopyInLoop(plan);
    assertThat(plan).noneMatch(line -> line.contains("double-buffered"));
  }

  /** Adds to the window at (1, 1) the window at (1, column), which may be itself. */
  private List<String> addToWindow(long column) {
    XlaOp step = array(11, 298);
    return plan(
        repeat(
                (_, state) -> {
                  XlaOp x = state.getFirst();
                  XlaOp window = x.slice(new long[] {1, column}, new long[] {12, column + 298});
                  return List.of(
                      x.dynamicUpdateSlice(
                          window.add(step), List.of(b.constant(1), b.constant(1))));
                },
                array(12, 300))
            .getFirst());
  }

  @Test
  void aWindowIsAddedToInPlace() {
    assertNoCopyInLoop(addToWindow(1));
  }

  @Test
  void aWindowIsNotOverwrittenWhileItsNeighbourIsRead() {
    assertThat(addToWindow(0)).anyMatch(line -> line.matches(" .*] copy.*"));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 17})
  void aRowMayBeManyShortRuns(int run) {
    XlaOp x = array(5, 1500, run);
    XlaOp weights = array(1500, 5).transpose(1, 0);
    XlaOp places = b.iota(Shape.of(F32, 5, 1500, run), 1);
    assertOneFusion(
        sum(
            x.mul(weights, 0, 1).add(array(run, 1500, 5).transpose(2, 1, 0).rev(2)).add(places),
            0));
  }

  @Test
  void stateThatCannotBeOverwrittenAlternates() {
    List<String> plan =
        plan(
            repeat(
                    (_, state) -> List.of(state.getFirst().rev(0).mul(0.5).add(state.getFirst())),
                    array(2000))
                .getFirst());
    assertNoCopyInLoop(plan);
    assertThat(plan).anyMatch(line -> line.contains("1 double-buffered"));
  }

  @Test
  void aBranchUpdatesLoopStateInPlace() {
    assertNoCopyInLoop(
        plan(
            repeat(
                    (i, state) ->
                        List.of(
                            b.conditional(
                                i.rem(2).eq(0),
                                () ->
                                    state
                                        .getFirst()
                                        .dynamicUpdateSlice(
                                            i.convertElementType(F32).broadcast(1, 600),
                                            List.of(i, b.constant(0))),
                                state::getFirst)),
                    array(12, 600))
                .getFirst()));
  }

  @Test
  void stateMayChangePlaces() {
    List<XlaOp> last =
        repeat(
            (_, state) ->
                List.of(state.get(1), state.get(0).add(state.get(1).rev(0)), state.get(1)),
            array(900),
            array(900),
            array(900));
    assertThat(plan(b.tuple(last))).anyMatch(line -> line.contains("11 trips"));
  }

  @Test
  void aPivotRowIsCopiedSoThatItsMatrixIsUpdatedInPlace() {
    List<XlaOp> last =
        repeat(
            (i, state) -> {
              XlaOp matrix = state.getFirst();
              XlaOp row = matrix.dynamicSlice(List.of(i, b.constant(0)), 1, 70).reshape(70);
              XlaOp column = matrix.dynamicSlice(List.of(b.constant(0), i), 70, 1).reshape(70);
              return List.of(matrix.min(column.broadcast(70).transpose(1, 0).add(row, 1)));
            },
            array(70, 70));
    assertThat(plan(last.getFirst())).anyMatch(line -> line.endsWith("11 trips"));
  }

  @Test
  void aScanReadsItsSlicesWhereTheyLie() {
    XlaOp layers = array(12, 40, 40);
    List<String> plan =
        plan(
            repeat(
                    (i, state) ->
                        List.of(
                            state
                                .getFirst()
                                .dot(
                                    layers
                                        .dynamicSlice(
                                            List.of(i.mul(2).sub(3), b.constant(0), b.constant(0)),
                                            1,
                                            40,
                                            40)
                                        .reshape(40, 40))
                                .mul(0.01)),
                    array(3, 40))
                .getFirst());
    assertThat(plan).anyMatch(line -> line.contains("dynamic-slice in place"));
  }

  @Test
  void aSliceReadInPlaceOutlivesAnOverwriteOfItsArray() {
    XlaOp x = array(3, 1200).sort(1);
    XlaOp row = x.dynamicSlice(List.of(b.parameter("i", Shape.of(S32)), b.constant(0)), 1, 1200);
    assertThat(plan(b.tuple(x.neg(), row)))
        .anyMatch(line -> line.contains("dynamic-slice in place"));
  }

  @Test
  void aCounterThatNothingReadsIsNotKept() {
    assertThat(
            plan(
                repeat((_, state) -> List.of(state.getFirst().rev(0).tanh()), array(2000))
                    .getFirst()))
        .anyMatch(line -> line.contains("11 trips"))
        .noneMatch(line -> line.contains("s32"));
  }

  @Test
  void iterationsOverLargeArraysShareAPass() {
    List<XlaOp> last =
        b.whileLoop(
            state -> state.getLast().lt(60),
            state ->
                List.of(
                    state.get(0).mul(0.5).add(state.get(1)),
                    state.get(1).mul(0.5).add(state.get(2).convertElementType(F32)),
                    state.get(2).add(3)),
            List.of(array(5000), array(5000), b.constant(-3)));
    assertThat(plan(b.tuple(last)))
        .anyMatch(line -> line.contains("fusion"))
        .noneMatch(line -> line.contains("21 trips"));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 4, 11})
  void roundsOfThreeFryStayInRegisters(int rounds) {
    XlaOp a = b.parameter("a", Shape.of(PrimitiveType.U32, 1077));
    XlaOp c = b.parameter("c", Shape.of(PrimitiveType.U32)).broadcast(1077);
    for (int i = 0; i < rounds; i++) {
      a = a.add(c);
      XlaOp left = c.shiftLeft(b.constant(PrimitiveType.U32, 1 + 3L * i));
      c = left.or(c.shiftRightLogical(b.constant(PrimitiveType.U32, 31 - 3L * i))).xor(a);
    }
    List<String> plan = plan(b.tuple(a, c));
    assertThat(String.join("", plan).contains("add-rotate-xor")).isEqualTo(rounds > 1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"F32", "F64"})
  void activationsAreOneLoopEach(PrimitiveType type) {
    XlaOp x = b.parameter("x", Shape.of(type, 301));
    XlaOp gelu = x.mul(x.add(x.mul(x).mul(x).mul(0.044715)).mul(0.7978846).tanh().add(1).mul(0.5));
    XlaOp swish = x.mul(x.add(3).max(b.constant(type, 0)).min(b.constant(type, 6)).div(6));
    UnaryOperator<XlaOp> sigmoid = y -> b.constant(type, 1).div(y.neg().exp().add(1));
    XlaOp root = b.tuple(gelu, swish, sigmoid.apply(x), x.add(1).mul(sigmoid.apply(x.add(1))));
    assertThat(String.join("", plan(root)))
        .contains("gelu", "hard-swish", "sigmoid", "silu")
        .doesNotContain("tanh", "exponential");
    Oracle.assertAgrees(b.build(root), new RandomLiterals(2).special(x.shape()));
  }

  @Test
  void scratchMemoryIsReused() {
    XlaOp x = array(64, 64);
    for (int i = 0; i < 10; i++) {
      x =
          x.add(x.transpose(1, 0))
              .mul(0.5)
              .add(b.iota(Shape.of(S32, 64, 64), 0).convertElementType(F32));
    }
    try (Executable executable = b.build(x).compile()) {
      assertThat(executable.scratchBytes()).isLessThanOrEqualTo(3 * 64 * 64 * 4);
    }
  }

  /** A limit of zero or NaN needs the general loop, for the sign of a zero and for the NaN. */
  @ParameterizedTest
  @ValueSource(doubles = {6, -1, 1e-42, 3e38, 0, -0.0, Double.NaN})
  void extremesWithConstantsHaveLoopsOfTheirOwn(double limit) {
    XlaOp x = b.parameter("x", Shape.of(F32, 3001));
    XlaOp y = b.parameter("y", x.shape());
    XlaOp c = b.constant(F32, limit);
    XlaOp zero = b.constant(F32, 0);
    XlaOp root = b.tuple(c.min(x), y.max(c), x.add(y).max(zero).min(c));
    for (String loop : List.of("at-most", "at-least", "add-clip")) {
      assertThat(String.join("", plan(root)).contains(loop))
          .as(loop)
          .isEqualTo(Math.abs(limit) > 0);
    }
    var literals = new RandomLiterals(3);
    Oracle.assertAgrees(b.build(root), literals.special(x.shape()), literals.special(x.shape()));
  }
}
