package dev.jhlo;

import static dev.jhlo.array.PrimitiveType.F32;
import static dev.jhlo.array.PrimitiveType.F64;
import static dev.jhlo.array.PrimitiveType.S32;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.jhlo.array.Shape;
import dev.jhlo.op.DotDimensions;
import dev.jhlo.op.PadDimension;
import dev.jhlo.op.Padding;
import dev.jhlo.op.ScatterDimensions;
import dev.jhlo.op.WindowDimension;
import dev.jhlo.testing.RandomLiterals;
import dev.jhlo.testing.TestProgram;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/**
 * Legal programs at the ends of what shapes and attributes can be, where index arithmetic breaks.
 */
class ExtremeShapeTest {
  private final List<DynamicTest> tests = new ArrayList<>();

  @TestFactory
  List<DynamicTest> hugeAttributes() {
    withAttributesOf(1L << 33);
    withAttributesOf(1L << 61);
    return tests;
  }

  private void withAttributesOf(long huge) {
    agrees(
        "slice stride",
        of(3, 4),
        x -> x.neg().slice(of(1, 1), of(3, 4), of(Long.MAX_VALUE, huge)).neg());
    agrees(
        "interior padding",
        of(1, 4),
        x -> x.pad(zero(x), new PadDimension(1, 1, huge), PadDimension.NONE));
    agrees(
        "edges that cancel",
        of(3, 4),
        x -> x.pad(zero(x), new PadDimension(-huge, huge, 0), new PadDimension(huge, -huge, 1)));
    agrees(
        "interior padding that an edge removes",
        of(2, 4),
        x -> x.pad(zero(x), new PadDimension(-huge, 1, huge), PadDimension.NONE));
    Map<String, WindowDimension> windows =
        new TreeMap<>(
            Map.of(
                "stride", WindowDimension.of(2, Long.MAX_VALUE),
                "window dilation", WindowDimension.of(1, 1).withDilation(1, huge),
                "padding and stride", WindowDimension.of(2, huge).withPadding(huge, huge),
                "edges that cancel", WindowDimension.of(2, 1).withPadding(-huge, huge),
                "base dilation and stride",
                    WindowDimension.of(2, huge / 4).withDilation(huge / 4, 1),
                "both dilations", WindowDimension.of(2, huge / 4).withDilation(huge / 4, huge / 4),
                "padding and window dilation",
                    WindowDimension.of(2, 1).withPadding(0, huge).withDilation(1, huge)));
    windows.forEach(this::underWindow);
  }

  private void underWindow(String name, WindowDimension along) {
    List<WindowDimension> window = List.of(WindowDimension.of(1, 1), along);
    agreesOrIsTooLarge("sum: " + name, of(3, 4), x -> x.reduceWindow(zero(x), XlaOp::add, window));
    agreesOrIsTooLarge(
        "any reducer: " + name,
        of(3, 4),
        x -> x.abs().reduceWindow(zero(x), (a, c) -> a.gt(c).select(a, c), window));
    if (along.baseDilation() == 1 && along.windowDilation() == 1) {
      agreesOrIsTooLarge(
          "select-and-scatter: " + name,
          of(3, 4),
          x ->
              x.selectAndScatter(
                  XlaOp::ge,
                  window,
                  x.reduceWindow(zero(x), XlaOp::add, window),
                  zero(x),
                  XlaOp::add));
    }
    ConvolutionOptions options =
        ConvolutionOptions.defaults()
            .withLhsDilation(along.baseDilation())
            .withRhsDilation(along.windowDilation());
    long[][] padding = {{along.paddingLow(), along.paddingHigh()}};
    for (long groups : of(1, 2)) {
      agreesOrIsTooLarge(
          "convolution in " + groups + " groups: " + name,
          of(2, 2, 4),
          x ->
              x.convWithGeneralPadding(
                  x.slice(of(0, 0, 0), of(2, 2 / groups, along.size())),
                  of(along.stride()),
                  padding,
                  options.withFeatureGroupCount(groups)));
    }
  }

  @TestFactory
  List<DynamicTest> emptyOperands() {
    agrees("reduce", of(0, 3), x -> x.reduce(x.builder().constant(7f), XlaOp::max, 0));
    agrees("any reducer", of(3, 0), x -> x.reduce(x.builder().constant(7f), (_, next) -> next, 1));
    agrees(
        "reduce beside a huge size",
        of(0, 1L << 40, 2),
        x -> x.exp().transpose(1, 0, 2).reduce(zero(x), XlaOp::add, 0, 1));
    agrees("pad", of(0, 2), x -> x.pad(zero(x), new PadDimension(1, 1, 3), PadDimension.NONE));
    agrees("dot", of(3, 0), x -> x.dot(x.transpose(1, 0)));
    agrees(
        "windows over padding alone",
        of(0),
        x ->
            x.reduceWindow(
                zero(x), XlaOp::add, List.of(WindowDimension.of(2, 1).withPadding(2, 1))));
    agrees("convolution of no features", of(2, 0, 3), x -> x.conv(x, of(1), Padding.SAME));
    agrees(
        "convolution of padding alone",
        of(1, 1, 0),
        x -> x.convWithGeneralPadding(zero(x).broadcast(1, 1, 1), of(1), new long[][] {{1, 1}}));
    agrees(
        "scatter of nothing",
        of(4),
        x ->
            x.scatter(
                x.builder().iota(S32, 0),
                zero(x).broadcast(0),
                XlaOp::add,
                new ScatterDimensions(List.of(), List.of(0), List.of(0), 1)));
    agrees(
        "sort and topk",
        of(3, 0),
        x -> x.builder().tuple(x.sort(), x.topK(0, true), x.getDimensionSize(0)));
    agrees(
        "empty tuples",
        of(),
        x ->
            x.builder()
                .tuple(
                    x.builder().tuple(),
                    x.builder().conditional(x.gt(0), x.builder()::tuple, x.builder()::tuple),
                    x));
    return tests;
  }

  /** Fourteen of the dimensions have size 2, and no two of them can be merged. */
  @TestFactory
  List<DynamicTest> highestRank() {
    long[] sizes =
        LongStream.range(0, 64).map(axis -> axis % 4 == 0 && axis < 56 ? 2 : 1).toArray();
    int[] backwards = IntStream.range(0, 64).map(axis -> 63 - axis).toArray();
    int[] alternate = IntStream.range(0, 8).map(i -> 8 * i).toArray();
    agrees("transpose", sizes, x -> x.transpose(backwards).neg());
    agrees("rev", sizes, x -> x.rev(alternate).add(x));
    agrees("reduce", sizes, x -> x.reduce(zero(x), XlaOp::add, alternate));
    agrees(
        "dot",
        sizes,
        x ->
            x.dotGeneral(
                x.reduce(zero(x), XlaOp::max, IntStream.range(1, 64).toArray()),
                DotDimensions.contracting(20, 0)));
    agrees("sort", sizes, x -> x.sort(20));
    agrees(
        "dynamic-slice",
        sizes,
        x ->
            x.dynamicSlice(
                x.reshape(1 << 14).slice(of(0), of(64)).convertElementType(S32),
                LongStream.range(0, 64)
                    .map(axis -> axis % 16 == 0 ? 1 : sizes[(int) axis])
                    .toArray()));
    return tests;
  }

  @Test
  void randomNumbersInAMapAreFreshForEachElement() {
    var p = new TestProgram();
    XlaBuilder b = p.builder();
    XlaOp noisy =
        b.map(
            List.of(b.constant(0.0).broadcast(50)),
            x -> b.rngUniform(x.getFirst(), b.constant(1.0), Shape.of(F64)));
    assertEquals(50, Arrays.stream(p.run(noisy).toDoubleArray()).distinct().count());
  }

  private void agrees(String name, long[] sizes, UnaryOperator<XlaOp> function) {
    tests.add(dynamicTest(name, () -> check(sizes, function)));
  }

  /** The array under a window may be padded in memory, which the limits on sizes then refuse. */
  private void agreesOrIsTooLarge(String name, long[] sizes, UnaryOperator<XlaOp> function) {
    tests.add(
        dynamicTest(
            name,
            () -> {
              try {
                check(sizes, function);
              } catch (IllegalArgumentException refusal) {
                String message = refusal.getMessage();
                assertTrue(
                    message.contains("more than 2^63 bytes") || message.contains("jhlo.maxMemory"),
                    message);
              }
            }));
  }

  private static void check(long[] sizes, UnaryOperator<XlaOp> function) {
    var p = new TestProgram();
    p.assertAgreesWithReference(
        function.apply(p.input(new RandomLiterals(1).whole(Shape.of(F32, sizes), -9, 9))));
  }

  private static XlaOp zero(XlaOp near) {
    return near.builder().constant(0f);
  }

  private static long[] of(long... values) {
    return values;
  }
}
