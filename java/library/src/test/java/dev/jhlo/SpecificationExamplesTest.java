package dev.jhlo;

import static dev.jhlo.array.PrimitiveType.C64;
import static dev.jhlo.array.PrimitiveType.F16;
import static dev.jhlo.array.PrimitiveType.F32;
import static dev.jhlo.array.PrimitiveType.PRED;
import static dev.jhlo.array.PrimitiveType.S32;
import static dev.jhlo.array.PrimitiveType.S64;
import static dev.jhlo.array.PrimitiveType.U32;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.jhlo.array.Literal;
import dev.jhlo.array.Shape;
import dev.jhlo.op.DotDimensions;
import dev.jhlo.op.FftType;
import dev.jhlo.op.GatherDimensions;
import dev.jhlo.op.PadDimension;
import dev.jhlo.op.Padding;
import dev.jhlo.op.ScatterDimensions;
import dev.jhlo.testing.Comparisons;
import dev.jhlo.testing.TestProgram;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/**
 * The worked examples of XLA's operation semantics, with their numbers. Where the page gives only
 * shapes or a figure, the values are ours. Collectives, feeds and custom calls are tested apart.
 */
class SpecificationExamplesTest {
  private static final float[] V = {
    10, 11, 12, 15, 16, 17, 20, 21, 22, 25, 26, 27, 30, 31, 32, 35, 36, 37, 40, 41, 42, 45, 46, 47
  };

  private final TestProgram p = new TestProgram();
  private final XlaBuilder b = p.builder();

  @Test
  void bitcastBetweenWidths() {
    XlaOp halves = b.iota(F32, 10).bitcastConvertType(F16);
    assertEquals(Shape.of(F16, 10, 2), halves.shape());
    p.assertGives(f32(of(10), 0, 1, 2, 3, 4, 5, 6, 7, 8, 9), halves.bitcastConvertType(F32));
    p.assertGives(Literal.of(Shape.of(F16, 2), 0, 1.875f), scalar(1).bitcastConvertType(F16));
  }

  @Test
  void broadcast() {
    p.assertGives(f32(of(2, 3), 2, 2, 2, 2, 2, 2), scalar(2).broadcast(2, 3));
  }

  @Test
  void clamp() {
    p.assertGives(s32(0, 5, 6), p.input(s32(-1, 5, 9)).clamp(b.constant(0), b.constant(6)));
  }

  /** The page has the last two results swapped. */
  @Test
  void collapse() {
    XlaOp v = p.input(f32(of(4, 2, 3), V));
    p.assertGives(f32(of(24), V), v.collapse(0, 1, 2));
    p.assertGives(f32(of(8, 3), V), v.collapse(0, 1));
    p.assertGives(f32(of(4, 6), V), v.collapse(1, 2));
    assertThrows(IllegalArgumentException.class, () -> v.collapse(1, 0));
    assertThrows(IllegalArgumentException.class, () -> v.collapse(0, 2));
  }

  @Test
  void concatenate() {
    List<XlaOp> pairs = List.of(p.input(s32(2, 3)), p.input(s32(4, 5)), p.input(s32(6, 7)));
    p.assertGives(s32(2, 3, 4, 5, 6, 7), b.concatenate(pairs, 0));
    List<XlaOp> matrices =
        List.of(p.input(f32(of(3, 2), 1, 2, 3, 4, 5, 6)), p.input(f32(of(1, 2), 7, 8)));
    p.assertGives(f32(of(4, 2), 1, 2, 3, 4, 5, 6, 7, 8), b.concatenate(matrices, 0));
  }

  @Test
  void convolutionPaddedByTwoAndThree() {
    XlaOp input = p.input(f32(of(1, 1, 1, 2), 1, 2));
    XlaOp kernel = p.input(f32(of(1, 1, 1, 2), 10, 1));
    p.assertGives(
        f32(of(1, 1, 1, 6), 0, 1, 12, 20, 0, 0),
        input.convWithGeneralPadding(kernel, of(1, 1), new long[][] {{0, 0}, {2, 3}}));
  }

  @Test
  void convertElementType() {
    p.assertGives(f32(of(3), 0, 1, 2), p.input(s32(0, 1, 2)).convertElementType(F32));
  }

  @Test
  void dotOfEachRank() {
    XlaOp vector = p.input(f32(of(2), 1, 2));
    XlaOp matrix = p.input(f32(of(2, 2), 1, 2, 3, 4));
    p.assertGives(Literal.scalar(5f), vector.dot(vector));
    p.assertGives(f32(of(2), 5, 11), matrix.dot(vector));
    p.assertGives(f32(of(2, 2), 7, 10, 15, 22), matrix.dot(matrix));
  }

  @Test
  void dotGeneralWithContractingDimensions() {
    XlaOp lhs = p.input(f32(of(2, 3), 1, 2, 3, 4, 5, 6));
    XlaOp rhs = p.input(f32(of(2, 3), 1, 1, 1, 2, 2, 2));
    p.assertGives(
        f32(of(2, 2), 6, 12, 15, 30), lhs.dotGeneral(rhs, DotDimensions.contracting(1, 1)));
  }

  @Test
  void dotGeneralWithBatchDimensions() {
    Literal lhs = f32(of(2, 2, 2), 1, 2, 3, 4, 5, 6, 7, 8);
    XlaOp rhs = p.input(f32(of(2, 2, 2), 1, 0, 0, 1, 1, 0, 0, 1));
    p.assertGives(
        lhs,
        p.input(lhs)
            .dotGeneral(rhs, new DotDimensions(List.of(2), List.of(1), List.of(0), List.of(0))));
    var twoBatches = new DotDimensions(List.of(3), List.of(2), List.of(0, 1), List.of(0, 1));
    assertEquals(
        Shape.of(F32, 2, 3, 4, 6),
        scalar(1)
            .broadcast(2, 3, 4, 5)
            .dotGeneral(scalar(1).broadcast(2, 3, 5, 6), twoBatches)
            .shape());
  }

  @Test
  void dynamicSlice() {
    p.assertGives(f32(of(2), 2, 3), a().dynamicSlice(List.of(index(2)), 2));
    p.assertGives(f32(of(2), 2, 3), a().dynamicSlice(p.input(s32(2)), 2));
    Literal corner = f32(of(2, 2), 7, 8, 10, 11);
    p.assertGives(corner, matrix().dynamicSlice(List.of(index(2), index(1)), 2, 2));
    p.assertGives(corner, matrix().dynamicSlice(p.input(s32(2, 1)), 2, 2));
    p.assertGives(corner, matrix().dynamicSlice(p.input(s32(9, 9)), 2, 2));
  }

  @Test
  void dynamicUpdateSlice() {
    XlaOp u = p.input(f32(of(2), 5, 6));
    p.assertGives(f32(of(5), 0, 1, 5, 6, 4), a().dynamicUpdateSlice(u, List.of(index(2))));
    p.assertGives(f32(of(5), 0, 1, 5, 6, 4), a().dynamicUpdateSlice(u, p.input(s32(2))));
    XlaOp block = p.input(f32(of(3, 2), 12, 13, 14, 15, 16, 17));
    Literal updated = f32(of(4, 3), 0, 1, 2, 3, 12, 13, 6, 14, 15, 9, 16, 17);
    p.assertGives(updated, matrix().dynamicUpdateSlice(block, List.of(index(1), index(1))));
    p.assertGives(updated, matrix().dynamicUpdateSlice(block, p.input(s32(1, 1))));
  }

  @Test
  void totalOrder() {
    XlaOp ascending =
        p.input(
                Literal.of(
                    Shape.of(U32, 8),
                    0xffc00000,
                    0xff800000,
                    0xbf800000,
                    0x80000000,
                    0,
                    0x3f800000,
                    0x7f800000,
                    0x7fc00000))
            .bitcastConvertType(F32);
    XlaOp less = ascending.slice(of(0), of(7)).ltTotalOrder(ascending.slice(of(1), of(8)));
    p.assertGives(Literal.scalar(true), less.reduce(b.constant(true), XlaOp::and, 0));
  }

  @Test
  void sign() {
    p.assertGives(
        f32(of(5), -1, -0f, Float.NaN, 0, 1), p.input(f32(of(5), -3, -0f, Float.NaN, 0, 7)).sign());
  }

  @Test
  void realFftsOfSixteenAndSeventeenHaveOneShape() {
    for (long length : of(16, 17)) {
      XlaOp signal = b.iota(F32, length).add(scalar(1));
      XlaOp spectrum = signal.fft(FftType.RFFT, length);
      assertEquals(Shape.of(C64, 9), spectrum.shape());
      Comparisons.assertClose(p.run(signal), p.run(spectrum.fft(FftType.IRFFT, length)));
    }
  }

  @Test
  void gatherOfSlices() {
    for (long[] batch : List.of(of(5), of(4, 5))) {
      int count = (int) LongStream.of(batch).reduce(1, (x, y) -> x * y);
      long[] starts =
          LongStream.range(0, count).flatMap(g -> LongStream.of(g * 2 % 9, g % 6)).toArray();
      var expected = new float[count * 48];
      for (int i = 0; i < expected.length; i++) {
        expected[i] =
            (float) ((starts[i / 48 * 2] + i % 48 / 6) * 11 + starts[i / 48 * 2 + 1] + i % 6);
      }
      XlaOp indices = p.input(Literal.of(Shape.of(S64, append(batch, 2)), starts));
      var numbers =
          new GatherDimensions(
              List.of(batch.length, batch.length + 1), List.of(), List.of(0, 1), batch.length);
      p.assertGives(f32(append(batch, 8, 6), expected), table().gather(indices, numbers, 8, 6));
    }
  }

  @Test
  void gatherOfRowsWithAnImplicitIndexVector() {
    long[] rows = LongStream.range(0, 42).map(g -> g * 7 % 16).toArray();
    var expected = new float[42 * 11];
    for (int i = 0; i < expected.length; i++) {
      expected[i] = (float) (rows[i / 11] * 11 + i % 11);
    }
    var numbers = new GatherDimensions(List.of(2), List.of(0), List.of(0), 2);
    for (long[] sizes : List.of(of(6, 7), of(6, 7, 1))) {
      p.assertGives(
          f32(of(6, 7, 11), expected),
          table().gather(p.input(Literal.of(Shape.of(S64, sizes), rows)), numbers, 1, 11));
    }
  }

  /** Window dimensions 0 to 3 stand for the operand's 1, 3, 4 and 5. */
  @Test
  void windowsSkipCollapsedAndInsertedDimensions() {
    XlaOp window = b.iota(F32, 120).add(scalar(1)).reshape(2, 3, 4, 5);
    XlaOp zeros = scalar(0).broadcast(2, 2, 2, 3, 4, 5);
    XlaOp start = p.input(s32(1, 1));
    List<Integer> all = List.of(0, 1, 2, 3);
    XlaOp scattered =
        zeros.scatter(
            start, window, XlaOp::add, new ScatterDimensions(all, List.of(0, 2), List.of(0, 2), 0));
    p.assertGives(
        p.run(window),
        scattered.slice(of(1, 0, 1, 0, 0, 0), of(2, 2, 2, 3, 4, 5)).reshape(2, 3, 4, 5));
    p.assertGives(
        p.run(window),
        scattered.gather(
            start, new GatherDimensions(all, List.of(0, 2), List.of(0, 2), 0), 1, 2, 1, 3, 4, 5));
  }

  @Test
  void setDimensionSize() {
    XlaOp v = p.input(f32(of(10), 1, 2, 3, 4, 5, 6, 7, 8, 9, 10));
    XlaOp five = v.setDimensionSize(index(5), 0);
    XlaOp six = v.setDimensionSize(index(6), 0);
    XlaOp results = b.tuple(sum(five, 0), five.reduce(b.constant(1f), XlaOp::mul, 0), sum(six, 0));
    Comparisons.assertIdentical(
        Literal.tuple(Literal.scalar(15f), Literal.scalar(120f), Literal.scalar(21f)),
        p.run(results));
  }

  @Test
  void tupleAndGetTupleElement() {
    Literal v = f32(of(10), 0, 1, 2, 3, 4, 5, 6, 7, 8, 9);
    Literal both = Literal.tuple(v, Literal.scalar(5));
    p.assertGives(both, b.tuple(p.input(v), index(5)));
    p.assertGives(Literal.scalar(5), p.input(both).getTupleElement(1));
  }

  @Test
  void iota() {
    Shape shape = Shape.of(S32, 4, 8);
    p.assertGives(
        Literal.of(shape, IntStream.range(0, 32).map(i -> i / 8).toArray()), b.iota(shape, 0));
    p.assertGives(
        Literal.of(shape, IntStream.range(0, 32).map(i -> i % 8).toArray()), b.iota(shape, 1));
    p.assertGives(s32(0, 1, 2), b.iota(S32, 3));
  }

  @Test
  void mapWithAStaticOperand() {
    var inner = new XlaBuilder("computation");
    XlaOp first = inner.parameter("elem1", Shape.of(S32));
    XlaOp second = inner.parameter("elem2", Shape.of(S32));
    XlaOp third = inner.parameter("elem3", Shape.of(S32));
    XlaOp table = inner.parameter("par1", Shape.of(S32, 3));
    XlaComputation computation =
        inner.build(first.mul(second).add(table.dynamicSlice(third, 1).reshape()));
    List<XlaOp> operands = List.of(p.input(s32(1, 2)), p.input(s32(3, 4)), p.input(s32(2, 0)));
    p.assertGives(s32(303, 108), b.map(operands, computation, p.input(s32(100, 200, 300))));
  }

  @Test
  void padInteriorThenEdges() {
    XlaOp padded =
        p.input(f32(of(2, 2), 1, 2, 3, 4))
            .pad(scalar(0), new PadDimension(1, 0, 0), new PadDimension(-1, 1, 1));
    p.assertGives(f32(of(3, 3), 0, 0, 0, 0, 2, 0, 0, 4, 0), padded);
  }

  @Test
  void reduce() {
    p.assertGives(Literal.scalar(46f), sum(p.input(f32(of(4), 10, 11, 12, 13)), 0));
    XlaOp matrix = p.input(f32(of(2, 3), 1, 2, 3, 4, 5, 6));
    p.assertGives(f32(of(3), 5, 7, 9), sum(matrix, 0));
    p.assertGives(f32(of(2), 6, 15), sum(matrix, 1));
    XlaOp cube = p.input(p.run(matrix.broadcast(4)));
    p.assertGives(f32(of(2, 3), 4, 8, 12, 16, 20, 24), sum(cube, 0));
    p.assertGives(f32(of(4, 2), 6, 15, 6, 15, 6, 15, 6, 15), sum(cube, 2));
    p.assertGives(f32(of(3), 20, 28, 36), sum(cube, 0, 1));
    p.assertGives(Literal.scalar(84f), sum(cube, 0, 1, 2));
  }

  /** The page's function keeps the last of equal values. */
  @Test
  void variadicReduceFindsTheArgmax() {
    XlaOp values = p.input(f32(of(5), 3, 9, 1, 9, 4));
    XlaOp argmax =
        b.reduce(
            List.of(values, b.iota(S32, 5)),
            List.of(b.constant(Float.NEGATIVE_INFINITY), b.constant(-1)),
            (best, next) ->
                next.getFirst().ge(best.getFirst()).select(b.tuple(next), b.tuple(best)).elements(),
            0);
    p.assertGives(Literal.tuple(Literal.scalar(9f), Literal.scalar(3)), argmax);
  }

  @Test
  void reduceWindowOfTwoByThree() {
    var inner = new XlaBuilder("max");
    XlaComputation max =
        inner.build(inner.parameter("y", Shape.of(F32)).max(inner.parameter("x", Shape.of(F32))));
    XlaOp input = p.input(f32(of(4, 6), V));
    p.assertGives(
        f32(of(2, 2), 22, 27, 42, 47),
        input.reduceWindow(
            b.constant(Float.NEGATIVE_INFINITY), max, of(2, 3), of(2, 3), Padding.VALID));
  }

  @Test
  void reduceWindowWithEachPadding() {
    XlaOp input = p.input(f32(of(5), 10000, 1000, 100, 10, 1));
    XlaOp initial = b.constant(Float.MAX_VALUE);
    p.assertGives(
        f32(of(2), 100, 1), input.reduceWindow(initial, XlaOp::min, of(3), of(2), Padding.VALID));
    p.assertGives(
        f32(of(3), 1000, 10, 1),
        input.reduceWindow(initial, XlaOp::min, of(3), of(2), Padding.SAME));
  }

  @Test
  void reshapeInOrder() {
    XlaOp v = p.input(f32(of(4, 2, 3), V));
    for (long[] sizes : List.of(of(24), of(8, 3))) {
      p.assertGives(f32(sizes, V), v.reshape(new int[] {0, 1, 2}, sizes));
    }
  }

  @Test
  void reshapeOutOfOrder() {
    float[] read = {
      10, 20, 30, 40, 11, 21, 31, 41, 12, 22, 32, 42, 15, 25, 35, 45, 16, 26, 36, 46, 17, 27, 37, 47
    };
    XlaOp v = p.input(f32(of(4, 2, 3), V));
    for (long[] sizes : List.of(of(24), of(8, 3), of(2, 6, 2))) {
      p.assertGives(f32(sizes, read), v.reshape(new int[] {1, 2, 0}, sizes));
    }
  }

  @Test
  void reshapeToAndFromAScalar() {
    p.assertGives(Literal.scalar(5f), p.input(f32(of(1, 1), 5)).reshape(new int[] {0, 1}, of()));
    p.assertGives(f32(of(1, 1), 5), scalar(5).reshape(new int[0], of(1, 1)));
  }

  @Test
  void select() {
    XlaOp v1 = p.input(s32(1, 2, 3, 4));
    XlaOp v2 = p.input(s32(100, 200, 300, 400));
    p.assertGives(
        s32(1, 200, 300, 4),
        p.input(Literal.of(Shape.of(PRED, 4), true, false, false, true)).select(v1, v2));
    p.assertGives(s32(1, 2, 3, 4), p.input(Literal.scalar(true)).select(v1, v2));
  }

  /** Both top windows select the 9, which gets 2 + 6. */
  @Test
  void selectAndScatterWithOverlappingWindows() {
    XlaOp operand =
        p.input(f32(of(4, 5), 7, 2, 5, 3, 8, 3, 8, 9, 3, 4, 1, 5, 7, 5, 6, 0, 6, 2, 10, 2));
    XlaOp source = p.input(f32(of(2, 2), 2, 6, 3, 1));
    p.assertGives(
        f32(of(4, 5), 0, 0, 0, 0, 0, 0, 0, 8, 0, 0, 0, 0, 3, 0, 0, 0, 0, 0, 1, 0),
        operand.selectAndScatter(
            XlaOp::ge, of(2, 3), of(2, 2), Padding.VALID, source, b.constant(0f), XlaOp::add));
  }

  @Test
  void slice() {
    p.assertGives(f32(of(2), 2, 3), a().slice(of(2), of(4)));
    p.assertGives(f32(of(2, 2), 7, 8, 10, 11), matrix().slice(of(2, 1), of(4, 3)));
  }

  @Test
  void sort() {
    List<XlaOp> operands =
        List.of(p.input(s32(3, 1)), p.input(s32(42, 50)), p.input(f32(of(2), -3, 1.1f)));
    p.assertGives(
        Literal.tuple(s32(1, 3), s32(50, 42), f32(of(2), 1.1f, -3)),
        b.sort(operands, (left, right) -> left.getFirst().lt(right.getFirst()), 0, false));
    p.assertGives(
        Literal.tuple(s32(1, 3), s32(50, 42)), b.sort(operands.get(0), operands.get(1), 0));
  }

  @Test
  void sortOfColumnsAndOfRows() {
    XlaOp matrix = p.input(f32(of(2, 2), 4, 1, 3, 2));
    p.assertGives(f32(of(2, 2), 3, 1, 4, 2), matrix.sort(0));
    p.assertGives(f32(of(2, 2), 1, 4, 2, 3), matrix.sort());
  }

  @Test
  void whileAddsAVectorAThousandTimes() {
    XlaOp vector = p.input(f32(of(10), 0, 1, 2, 3, 4, 5, 6, 7, 8, 9));
    List<XlaOp> result =
        b.whileLoop(
            state -> state.get(0).lt(1000),
            state -> List.of(state.get(0).add(1), state.get(1).add(vector)),
            List.of(b.constant(0), b.constant(0f).broadcast(10)));
    p.assertGives(
        Literal.tuple(
            Literal.scalar(1000),
            f32(of(10), 0, 1000, 2000, 3000, 4000, 5000, 6000, 7000, 8000, 9000)),
        b.tuple(result));
  }

  private XlaOp a() {
    return p.input(f32(of(5), 0, 1, 2, 3, 4));
  }

  private XlaOp matrix() {
    return p.input(f32(of(4, 3), 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11));
  }

  private XlaOp table() {
    return p.input(Literal.of(Shape.of(F32, 16, 11), IntStream.range(0, 176).toArray()));
  }

  private XlaOp scalar(float value) {
    return p.input(Literal.scalar(value));
  }

  private XlaOp index(int value) {
    return p.input(Literal.scalar(value));
  }

  private XlaOp sum(XlaOp array, int... dimensions) {
    return array.reduce(b.constant(0f), XlaOp::add, dimensions);
  }

  private static Literal f32(long[] sizes, float... values) {
    return Literal.of(Shape.of(F32, sizes), values);
  }

  private static Literal s32(int... values) {
    return Literal.of(Shape.of(S32, values.length), values);
  }

  private static long[] of(long... values) {
    return values;
  }

  private static long[] append(long[] first, long... more) {
    return LongStream.concat(LongStream.of(first), LongStream.of(more)).toArray();
  }
}
