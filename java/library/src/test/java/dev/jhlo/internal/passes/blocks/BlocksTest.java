package dev.jhlo.internal.passes.blocks;

import static dev.jhlo.array.PrimitiveType.F32;
import static dev.jhlo.array.PrimitiveType.S32;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.jhlo.CompileOptions;
import dev.jhlo.ConvolutionOptions;
import dev.jhlo.Executable;
import dev.jhlo.XlaBuilder;
import dev.jhlo.XlaComputation;
import dev.jhlo.XlaOp;
import dev.jhlo.array.Literal;
import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.op.ConvolutionDimensions;
import dev.jhlo.op.DotDimensions;
import dev.jhlo.testing.Forced;
import dev.jhlo.testing.InstructionSets;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** At sizes where the cost model cuts. The random graphs try every way to cut on small arrays. */
class BlocksTest {
  private final XlaBuilder b = new XlaBuilder("blocks");
  private final List<Literal> arguments = new ArrayList<>();
  private final Random random = new Random(1);

  private float[] normal(long count) {
    var values = new float[(int) count];
    for (int i = 0; i < values.length; i++) {
      values[i] = (float) random.nextGaussian();
    }
    return values;
  }

  private XlaOp input(float[] values, long... sizes) {
    arguments.add(Literal.of(Shape.of(F32, sizes), values));
    return b.parameter("p" + arguments.size(), Shape.of(F32, sizes));
  }

  private XlaOp input(long... sizes) {
    return input(normal(Axes.product(sizes)), sizes);
  }

  private float[] run(XlaComputation program, int threads, boolean inBlocks) {
    try (Executable executable = program.compile(CompileOptions.defaults().withThreads(threads));
        Literal result = executable.run(arguments.toArray(Literal[]::new))) {
      assertThat(executable.explain().contains(" blocks "))
          .as(executable.explain())
          .isEqualTo(inBlocks);
      return result.toFloatArray();
    }
  }

  /** The same bits at any thread count, and the whole computation's numbers, NaN for NaN. */
  private float[] assertAsWhole(XlaOp result, float tolerance) {
    XlaComputation program = b.build(result);
    float[] whole = Forced.without("blocks", () -> run(program, 2, false));
    InstructionSets.forEach(
        () -> {
          float[] cut = run(program, 1, true);
          assertArrayEquals(whole, cut, tolerance);
          assertArrayEquals(cut, run(program, 7, true));
        });
    return run(program, 2, true);
  }

  private static XlaOp reduce(XlaOp array, Elementwise op, int axis) {
    XlaBuilder b = array.builder();
    return op == Elementwise.ADD
        ? array.reduce(b.constant(F32, 0), XlaOp::add, axis)
        : array.reduce(b.constant(F32, Double.NEGATIVE_INFINITY), XlaOp::max, axis);
  }

  /** Heads are [heads, positions, features]. A query sees the keys up to {@code lag} before it. */
  private XlaOp attention(XlaOp queries, XlaOp keys, XlaOp values, int lag) {
    XlaOp scores =
        queries.dotGeneral(keys, new DotDimensions(List.of(2), List.of(2), List.of(0), List.of(0)));
    long[] sizes = scores.shape().dimensions();
    XlaOp seen = b.iota(Shape.of(S32, sizes), 1).sub(lag).ge(b.iota(Shape.of(S32, sizes), 2));
    XlaOp masked = seen.select(scores, b.constant(F32, Double.NEGATIVE_INFINITY).broadcast(sizes));
    XlaOp weights =
        masked.sub(reduce(masked, Elementwise.MAXIMUM, 2).broadcastInDim(sizes, 0, 1)).exp();
    weights = weights.div(reduce(weights, Elementwise.ADD, 2).broadcastInDim(sizes, 0, 1));
    return weights.dotGeneral(
        values, new DotDimensions(List.of(2), List.of(1), List.of(0), List.of(0)));
  }

  @Test
  void attentionKeepsItsMask() {
    int length = 701;
    float[] queries = normal(2L * length * 9);
    float[] keys = normal(queries.length);
    for (int i = 0; i < queries.length; i += 9) {
      queries[i] = 30; // Scores far below zero.
      keys[i] = -30;
    }
    keys[(length - 1) * 9] = Float.NaN; // No query sees the last key.
    float[] result =
        assertAsWhole(
            attention(
                input(queries, 2, length, 9), input(keys, 2, length, 9), input(2, length, 5), 1),
            2e-3f);
    for (int i = 0; i < result.length; i++) {
      boolean seesNothing = i / 5 % length == 0;
      assertThat(Float.isNaN(result[i])).isEqualTo(seesNothing);
    }
  }

  @Test
  void longAttentionNeedsLittleScratch() {
    Shape heads = Shape.of(F32, 8, 4096, 64);
    XlaOp result =
        attention(b.parameter("q", heads), b.parameter("k", heads), b.parameter("v", heads), 0);
    try (Executable executable = b.build(result).compile()) {
      assertThat(executable.scratchBytes()).isLessThan(1 << 20);
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 1, 1", "2, 0, 1", "1, -2, 3"})
  void paddingAfterABiasStaysZero(long stride, long low, long high) {
    var channelsLast =
        ConvolutionOptions.defaults().withDimensions(ConvolutionDimensions.of("b01f_01io->b01f"));
    long[] ones = {1, 1};
    long[][] none = {{0, 0}, {0, 0}};
    XlaOp wide =
        input(1, 151, 120, 5)
            .convWithGeneralPadding(input(1, 1, 5, 67), ones, none, channelsLast)
            .add(input(67), 3)
            .add(3);
    XlaOp filtered =
        wide.convWithGeneralPadding(
            input(3, 3, 1, 67),
            new long[] {stride, stride},
            new long[][] {{low, high}, {1, 1}},
            channelsLast.withFeatureGroupCount(67));
    assertAsWhole(
        filtered
            .convWithGeneralPadding(input(1, 1, 67, 7), ones, none, channelsLast)
            .add(input(7), 3),
        2e-3f);
  }

  /** The pull between all pairs, and the gradient of a loss that needs all the pulls first. */
  private XlaOp pullsAndGradient(XlaOp points) {
    long count = points.shape().dimension(0);
    long[] pairs = {count, count, 3};
    XlaOp offsets = points.broadcastInDim(pairs, 0, 2).sub(points.broadcastInDim(pairs, 1, 2));
    XlaOp softened =
        reduce(offsets.mul(offsets), Elementwise.ADD, 2).add(1).broadcastInDim(pairs, 0, 1);
    XlaOp pulls = reduce(offsets.div(softened), Elementwise.ADD, 1);
    XlaOp norm = pulls.mul(pulls).reduce(b.constant(F32, 0), XlaOp::add, 0, 1).sqrt();
    XlaOp back = pulls.div(norm).broadcastInDim(pairs, 0, 2).div(softened);
    XlaOp along = reduce(back.mul(offsets), Elementwise.ADD, 2).broadcastInDim(pairs, 0, 1);
    XlaOp terms = back.sub(along.mul(offsets).mul(2).div(softened));
    return reduce(terms, Elementwise.ADD, 1).sub(reduce(terms, Elementwise.ADD, 0));
  }

  @Test
  void sumsOverAllPairsGoBothWays() {
    assertAsWhole(pullsAndGradient(input(1001, 3)), 1e-4f);
  }

  @Test
  void sumsOverAllPairsTakeLinearMemory() {
    XlaOp gradient = pullsAndGradient(b.parameter("points", Shape.of(F32, 50_000, 3)));
    try (Executable executable = b.build(gradient).compile()) {
      assertThat(executable.scratchBytes()).isLessThan(16 << 20);
    }
  }

  @Test
  void whatIsElementwiseThroughoutStaysOneFusion() {
    XlaOp value = b.iota(Shape.of(PrimitiveType.F64, 1_000_000), 0).sin();
    for (int i = 0; i < 8; i++) {
      value = value.mul(value.cos());
    }
    assertThat(run(b.build(value.convertElementType(F32).neg()), 2, false)).hasSize(1_000_000);
  }
}
