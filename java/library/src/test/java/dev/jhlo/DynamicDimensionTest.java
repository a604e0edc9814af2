package dev.jhlo;

import static dev.jhlo.array.PrimitiveType.C64;
import static dev.jhlo.array.PrimitiveType.F32;
import static dev.jhlo.array.PrimitiveType.S32;
import static dev.jhlo.array.PrimitiveType.S8;
import static dev.jhlo.array.PrimitiveType.U32;
import static dev.jhlo.array.PrimitiveType.U8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.jhlo.array.Literal;
import dev.jhlo.array.Shape;
import dev.jhlo.op.DotDimensions;
import dev.jhlo.op.FftType;
import dev.jhlo.op.GatherDimensions;
import dev.jhlo.op.PadDimension;
import dev.jhlo.op.Padding;
import dev.jhlo.op.ReplicaGrouping;
import dev.jhlo.op.ScatterDimensions;
import dev.jhlo.op.WindowDimension;
import dev.jhlo.testing.Comparisons;
import dev.jhlo.testing.Oracle;
import dev.jhlo.testing.RandomLiterals;
import dev.jhlo.testing.TestProgram;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/**
 * A program on dynamic arrays has to give what the same program gives on static arrays of the real
 * sizes. The padding is NaN, so any of it that is read shows.
 */
class DynamicDimensionTest {
  private static final int ROWS = 5;
  private static final int COLUMNS = 4;

  private final List<DynamicTest> tests = new ArrayList<>();

  @TestFactory
  List<DynamicTest> elementwise() {
    same("arithmetic", 0, x -> x.mul(x).add(1).max(x.neg()));
    same("select and convert", 0, x -> x.gt(0).select(x, constant(x, 7)).convertElementType(S32));
    same("a broadcast row", 0, x -> x.sub(sum(x, 0), 1));
    same("a stretched column", 0, x -> x.sub(sum(x, 1).reshape(x.shape().dimension(0), 1)));
    same("bitcast", 0, x -> x.bitcastConvertType(U8).not().not().bitcastConvertType(F32));
    same("map", 0, x -> x.builder().map(List.of(x, x), p -> p.get(0).mul(p.get(1))));
    same(
        "sizes",
        0,
        x -> x.builder().tuple(x.getDimensionSize(0), x.transpose(1, 0).getDimensionSize(0)));
    return tests;
  }

  @TestFactory
  List<DynamicTest> movement() {
    same("broadcast", 0, x -> x.broadcast(2).transpose(2, 0, 1));
    same("collapse", 0, x -> x.collapse(0, 1));
    same(
        "collapse of three",
        0,
        x -> x.broadcast(2).transpose(1, 0, 2).broadcast(3).collapse(1, 2, 3));
    same(
        "split",
        0,
        x -> {
          XlaOp flat = x.broadcast(3).transpose(1, 2, 0).collapse(0, 1, 2);
          return flat.reshape(flat.shape().dimension(0) / 3, 3);
        });
    same("rev", 0, x -> x.builder().tuple(x.rev(0), x.rev(0, 1)));
    same(
        "pad",
        1,
        x -> x.pad(constant(x, 9), new PadDimension(2, 1, 1), new PadDimension(-1, 2, 0)));
    same(
        "pad of nothing",
        0,
        x -> x.pad(constant(x, 9), new PadDimension(1, 1, 2), PadDimension.NONE));
    same("concatenate", 0, x -> x.builder().concatenate(List.of(x, x.neg(), x), 1));
    same(
        "concatenate with a static array",
        0,
        x -> x.builder().concatenate(List.of(sum(x, 1), x.builder().iota(F32, 3), sum(x, 0)), 0));
    same("slice", 1, x -> x.slice(of(1, 0), x.shape().dimensions(), of(2, 1)));
    same("dynamic-slice", 2, x -> x.dynamicSlice(indices(x, 9, 0), 2, x.shape().dimension(1)));
    same(
        "dynamic-update-slice",
        2,
        x -> x.dynamicUpdateSlice(constant(x, 9).broadcast(2, 2), indices(x, 9, 1)));
    same(
        "a dynamic update",
        0,
        x -> constant(x, 9).broadcast(6, 5).dynamicUpdateSlice(x, indices(x, 3, 9)));
    same(
        "gather of rows",
        1,
        x ->
            x.gather(
                indices(x, 4, 0, 2, -1),
                new GatherDimensions(List.of(1), List.of(0), List.of(0), 1),
                1,
                x.shape().dimension(1)));
    same(
        "gather of elements",
        1,
        x ->
            x.gather(
                indices(x, 4, 0, 2, 3).reshape(2, 2),
                new GatherDimensions(List.of(), List.of(0, 1), List.of(1, 0), 1),
                1,
                1));
    same(
        "gather by dynamic indices",
        0,
        x ->
            x.builder()
                .iota(F32, 9)
                .gather(
                    x.convertElementType(S32),
                    new GatherDimensions(List.of(), List.of(0), List.of(0), 2),
                    1));
    same(
        "scatter by dynamic indices",
        0,
        x ->
            constant(x, 0)
                .broadcast(9)
                .scatter(
                    x.convertElementType(S32),
                    x.add(1),
                    XlaOp::add,
                    new ScatterDimensions(List.of(), List.of(0), List.of(0), 2)));
    same(
        "scatter of windows",
        2,
        x ->
            sum(x, 1)
                .scatter(
                    indices(x, 0, 1, 2, 3),
                    constant(x, 100).broadcast(4, 2),
                    XlaOp::add,
                    new ScatterDimensions(List.of(1), List.of(), List.of(0), 1)));
    return tests;
  }

  @TestFactory
  List<DynamicTest> reductions() {
    same("sum", 0, x -> x.builder().tuple(sum(x, 0), sum(x, 1), sum(x, 0, 1)));
    same(
        "an initial value that is no identity",
        0,
        x -> x.convertElementType(S32).reduce(x.builder().constant(10), XlaOp::add, 0));
    same("the last element", 0, x -> x.reduce(constant(x, -1), (_, next) -> next, 1));
    same(
        "least and greatest",
        0,
        x ->
            x.builder()
                .reduce(
                    List.of(x, x),
                    List.of(constant(x, 99), constant(x, -99)),
                    (a, b) -> List.of(a.get(0).min(b.get(0)), a.get(1).max(b.get(1))),
                    0,
                    1));
    same(
        "windows",
        0,
        x ->
            x.reduceWindow(
                constant(x, 0),
                XlaOp::add,
                List.of(
                    WindowDimension.of(2, 2).withPadding(1, 1).withDilation(2, 1),
                    WindowDimension.of(2, 1).withDilation(1, 2))));
    same(
        "SAME windows",
        1,
        x -> x.reduceWindow(constant(x, -99), XlaOp::max, of(3, 2), of(1, 1), Padding.SAME));
    same(
        "sort",
        0,
        x ->
            x.builder()
                .tuple(x.sort(0), x.sort(XlaOp::gt, 1, true), x.builder().sort(x, x.neg(), 1)));
    same(
        "topk",
        2,
        x ->
            x.builder()
                .tuple(x.topK(2, true), x.topK(2, false), x.convertElementType(S8).topK(1, true)));
    same("dot", 0, x -> x.builder().tuple(x.dot(x.transpose(1, 0)), x.transpose(1, 0).dot(x)));
    same(
        "batched dot",
        0,
        x -> x.dotGeneral(x, new DotDimensions(List.of(1), List.of(1), List.of(0), List.of(0))));
    same(
        "convolution",
        0,
        x ->
            x.broadcast(2)
                .transpose(1, 0, 2)
                .convWithGeneralPadding(
                    x.builder().iota(F32, 12).reshape(3, 2, 2), of(2), new long[][] {{1, 2}}));
    return tests;
  }

  @TestFactory
  List<DynamicTest> controlFlow() {
    same(
        "loop",
        0,
        x ->
            x.builder()
                .whileLoop(
                    s -> s.get(0).lt(3),
                    s -> List.of(s.get(0).add(1), s.get(1).add(x).add(sum(s.get(1), 0, 1))),
                    List.of(x.builder().constant(0), x))
                .get(1));
    same(
        "conditional", 0, x -> x.builder().conditional(sum(x, 0, 1).gt(9), x::neg, () -> x.rev(0)));
    // A size of 1 is stretched to the state's: programs/unusual has that case, with XLA's result.
    same(
        "a loop whose state starts static",
        2,
        x ->
            x.builder()
                .whileLoop(
                    s -> s.get(0).lt(2),
                    s -> List.of(s.get(0).add(1), s.get(1).add(x)),
                    List.of(
                        x.builder().constant(0), constant(x, 1).broadcast(x.shape().dimensions())))
                .get(1));
    same(
        "a call of a static function",
        0,
        x -> {
          var inner = new XlaBuilder("callee");
          XlaOp full = inner.parameter("x", x.shape().toStatic());
          return x.builder()
              .call(inner.build(inner.tuple(sum(full, 0), full.optimizationBarrier())), x);
        });
    return tests;
  }

  @Test
  void aSizeChangesFromOneIterationToTheNext() {
    var p = new TestProgram();
    XlaBuilder b = p.builder();
    XlaOp all = b.iota(S32, 9);
    UnaryOperator<XlaOp> grow =
        prefix -> all.setDimensionSize(prefix.getDimensionSize(0).add(1), 0);
    UnaryOperator<XlaOp> small = prefix -> prefix.reduce(b.constant(0), XlaOp::add, 0).lt(7);
    XlaOp last = b.whileLoop(small, grow, all.setDimensionSize(p.input(Literal.scalar(1)), 0));
    assertArrayEquals(new int[] {0, 1, 2, 3, 4}, p.run(last).toIntArray());
  }

  @Test
  void sizesOutOfRangeAreClamped() {
    for (int size : List.of(Integer.MIN_VALUE, -1, 4, Integer.MAX_VALUE)) {
      var p = new TestProgram();
      XlaOp resized = p.builder().iota(F32, 3).setDimensionSize(p.input(Literal.scalar(size)), 0);
      assertEquals(Shape.of(F32, size < 0 ? 0 : 3), p.run(resized).shape());
    }
  }

  @Test
  void aDynamicParameterTakesSmallerArguments() {
    var p = new TestProgram();
    XlaOp x =
        p.input(
            Shape.of(F32, 2, 8).withDynamicDimension(1),
            Literal.of(Shape.of(F32, 2, 2), 1, 2, 3, 4));
    Literal expected =
        Literal.tuple(Literal.of(Shape.of(F32, 2), 3, 7), Literal.of(Shape.of(F32, 4), 1, 2, 3, 4));
    Comparisons.assertIdentical(expected, p.run(p.builder().tuple(sum(x, 1), x.collapse(0, 1))));
  }

  @Test
  void whatCannotTakeADynamicDimensionSaysSo() {
    var b = new XlaBuilder("refusals");
    XlaOp x = b.parameter("x", Shape.of(F32, 4, 4).withDynamicDimension(1));
    XlaOp vector = b.iota(F32, 4);
    List<Supplier<XlaOp>> refused =
        List.of(
            () -> x.cholesky(true),
            () -> x.fft(FftType.RFFT, 4),
            () -> x.batchNormTraining(vector, vector, 0.1f, 0),
            () -> x.convertElementType(U8).bitcastConvertType(U32),
            () -> x.broadcast(1).conv(x.broadcast(1), of(1), Padding.VALID),
            () -> x.reduceWindow(b.constant(0f), XlaOp::add, of(1, 2), of(1, 2), Padding.SAME),
            () -> x.allGather(0, 2, ReplicaGrouping.ALL),
            () -> b.outfeed(b.tuple(x)),
            () -> b.customCall("f", List.of(x), Shape.tuple()),
            () -> b.parameter("huge", Shape.of(S8, 1L << 31).withDynamicDimension(0)));
    for (Supplier<XlaOp> call : refused) {
      String message = assertThrows(IllegalArgumentException.class, call::get).getMessage();
      assertTrue(message.contains("<="), message);
    }
    assertEquals(
        Shape.of(C64, 4, 3).withDynamicDimension(0),
        x.transpose(1, 0).fft(FftType.RFFT, 4).shape());
  }

  /** Tries every pair of real sizes from the least up to the bounds, through the program's text. */
  private void same(String name, int leastSize, UnaryOperator<XlaOp> function) {
    tests.add(dynamicTest(name, () -> assertSameAtEverySize(leastSize, function)));
  }

  private static void assertSameAtEverySize(int leastSize, UnaryOperator<XlaOp> function) {
    var b = new XlaBuilder("dynamic");
    XlaOp x =
        b.parameter("x", Shape.of(F32, ROWS, COLUMNS))
            .setDimensionSize(b.parameter("rows", Shape.of(S32)), 0)
            .setDimensionSize(b.parameter("columns", Shape.of(S32)), 1);
    try (Executable executable =
        XlaComputation.parse(b.build(function.apply(x)).toHloText()).compile()) {
      for (int rows = leastSize; rows <= ROWS; rows++) {
        for (int columns = leastSize; columns <= COLUMNS; columns++) {
          Literal real =
              new RandomLiterals(rows * 10L + columns).whole(Shape.of(F32, rows, columns), -3, 9);
          var fixed = new XlaBuilder("static");
          var oracle = new Oracle(fixed.build(function.apply(fixed.constant(real))));
          oracle.assertAdmits(
              executable.run(padded(real), Literal.scalar(rows), Literal.scalar(columns)));
        }
      }
    }
  }

  private static Literal padded(Literal real) {
    var values = new float[ROWS * COLUMNS];
    Arrays.fill(values, Float.NaN);
    int columns = (int) real.shape().dimension(1);
    for (int row = 0; row < real.shape().dimension(0); row++) {
      System.arraycopy(real.toFloatArray(), row * columns, values, row * COLUMNS, columns);
    }
    return Literal.of(Shape.of(F32, ROWS, COLUMNS), values);
  }

  private static XlaOp sum(XlaOp x, int... dimensions) {
    return x.reduce(constant(x, 0), XlaOp::add, dimensions);
  }

  private static XlaOp constant(XlaOp near, float value) {
    return near.builder().constant(value);
  }

  private static XlaOp indices(XlaOp near, int... values) {
    return near.builder().constant(Literal.of(Shape.of(S32, values.length), values));
  }

  private static long[] of(long... values) {
    return values;
  }

  @Test
  void aSortKeepsItsOrderOfNans() {
    var program = new TestProgram();
    XlaOp x =
        program.input(
            Shape.of(F32, 8).withDynamicDimension(0),
            Literal.of(Shape.of(F32, 5), 0, Float.NaN, 1, 2, 3));
    Comparisons.assertIdentical(
        Literal.of(Shape.of(F32, 5), Float.NaN, 3, 2, 1, 0),
        program.run(x.sort(XlaOp::gt, 0, false)));
  }

  @Test
  void aDynamicParameterCanBeBound() {
    var b = new XlaBuilder("bound");
    XlaOp x = b.parameter("x", Shape.of(F32, 4).withDynamicDimension(0));
    CompileOptions options =
        CompileOptions.defaults().withBoundParameter(0, Literal.of(Shape.of(F32, 2), 1f, 2f));
    try (Executable executable = b.build(x.neg()).compile(options)) {
      Comparisons.assertIdentical(Literal.of(Shape.of(F32, 2), -1f, -2f), executable.run());
    }
  }
}
