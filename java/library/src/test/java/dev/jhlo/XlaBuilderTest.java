package dev.jhlo;

import static dev.jhlo.array.PrimitiveType.F32;
import static dev.jhlo.array.PrimitiveType.S32;
import static dev.jhlo.array.PrimitiveType.S64;
import static dev.jhlo.array.PrimitiveType.S8;
import static dev.jhlo.array.PrimitiveType.U64;
import static dev.jhlo.array.PrimitiveType.U8;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jhlo.array.Literal;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.AllReduce;
import dev.jhlo.internal.ir.Attribute;
import dev.jhlo.internal.ir.Attribute.Dictionary;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.CustomCall;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.op.ConvolutionDimensions;
import dev.jhlo.op.CustomCallApi;
import dev.jhlo.op.DotDimensions;
import dev.jhlo.op.Padding;
import dev.jhlo.op.ReplicaGrouping;
import dev.jhlo.op.ScatterDimensions;
import dev.jhlo.op.WindowDimension;
import dev.jhlo.testing.TestProgram;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

/** What the builder adds to the IR: broadcasts, constants, lambdas, the order of side effects. */
class XlaBuilderTest {
  private final TestProgram p = new TestProgram();
  private final XlaBuilder b = p.builder();

  @Test
  void operandsAreBroadcast() {
    XlaOp matrix = p.input(s32(of(2, 3), 1, 2, 3, 4, 5, 6));
    XlaOp row = p.input(s32(of(3), 10, 20, 30));
    XlaOp column = p.input(s32(of(2, 1), 100, 200));
    p.assertGives(s32(of(2, 3), 11, 22, 33, 14, 25, 36), matrix.add(row, 1));
    p.assertGives(s32(of(2, 3), 9, 18, 27, 6, 15, 24), row.sub(matrix, 1));
    p.assertGives(s32(of(2, 3), 99, 98, 97, 196, 195, 194), column.sub(matrix));
    p.assertGives(s32(of(2, 3), 110, 120, 130, 210, 220, 230), column.add(row, 1));
    p.assertGives(s32(of(3), 50, 40, 30), b.constant(60).sub(row));
    assertEquals(Shape.of(S32, 2, 0), column.add(b.iota(S32, 0), 1).shape());
  }

  @Test
  void eachComparisonHasItsDirection() {
    XlaOp x = p.input(s32(of(3), 1, 2, 3));
    XlaOp two = b.constant(2);
    Literal expected = s32(of(18), 0, 1, 0, 1, 0, 1, 0, 1, 1, 0, 0, 1, 1, 1, 0, 1, 0, 0);
    for (List<XlaOp> results :
        List.of(
            List.of(x.eq(2), x.ne(2), x.ge(2), x.gt(2), x.le(2), x.lt(2)),
            List.of(
                x.eqTotalOrder(two),
                x.neTotalOrder(two),
                x.geTotalOrder(two),
                x.gtTotalOrder(two),
                x.leTotalOrder(two),
                x.ltTotalOrder(two)))) {
      p.assertGives(expected, b.concatenate(results, 0).convertElementType(S32));
    }
  }

  @Test
  void numbersTakeTheArraysType() {
    XlaOp x = p.input(Literal.scalar(7));
    List<XlaOp> results =
        List.of(x.add(2), x.sub(2), x.mul(2), x.div(2), x.rem(2), x.pow(2), x.max(2), x.min(2));
    p.assertGives(
        s32(of(8), 9, 5, 14, 3, 1, 49, 7, 2),
        b.concatenate(results.stream().map(each -> each.reshape(1)).toList(), 0));
    p.assertGives(Literal.scalar(Long.MAX_VALUE), b.constant(Long.MAX_VALUE));
    p.assertGives(Literal.scalar(0x1.000002p60f), b.constant(F32, (1L << 60) + (1L << 36) + 1));
    refuses("whole number", () -> x.mul(0.5));
    refuses("below 2^53", () -> b.constant(1L).add(0x1p60));
    refuses("256 is out of the range of u8", () -> b.constant(U8, 256));
    refuses("out of the range of u64", () -> b.constant(U64, -1.0));
    refuses("cannot have the type tuple", () -> b.tuple(x).add(1));
  }

  @Test
  void constantsAreCopied() {
    Literal value = Literal.tuple(s32(of(2), 1, 2), Literal.tuple(Literal.scalar(true)));
    Literal expected = value.copy();
    XlaOp constant = b.constant(value);
    value.close();
    p.assertGives(expected, constant);
  }

  @Test
  void tuplesAreSelectedWhole() {
    Literal first = Literal.tuple(s32(of(2), 1, 2), Literal.tuple(Literal.scalar(1f)));
    Literal second = Literal.tuple(s32(of(2), 3, 4), Literal.tuple(Literal.scalar(2f)));
    p.assertGives(second, p.input(Literal.scalar(false)).select(p.input(first), p.input(second)));
  }

  @Test
  void nestedLambdasUseOuterValues() {
    XlaOp limit = p.input(Literal.scalar(4));
    XlaOp step = p.input(Literal.scalar(100));
    List<XlaOp> result =
        b.whileLoop(
            state -> state.get(0).lt(limit),
            state -> {
              XlaOp i = state.get(0);
              XlaOp gain =
                  b.conditional(
                      i,
                      List.of(
                          () -> step,
                          () -> b.conditional(i.eq(1), () -> step.mul(step), () -> limit),
                          () -> i));
              return List.of(i.add(1), state.get(1).add(gain));
            },
            List.of(b.constant(0), limit));
    p.assertGives(Literal.scalar(4 + 100 + 10_000 + 2 + 3), result.get(1));
    p.assertGives(
        s32(of(2), 100, 101), b.map(List.of(b.iota(S32, 2)), x -> x.getFirst().add(step)));
  }

  @Test
  void computationsServeAsBranchesAndBodies() {
    XlaComputation twice = function(x -> x.mul(2));
    XlaComputation negated = function(XlaOp::neg);
    XlaOp three = p.input(Literal.scalar(3));
    p.assertGives(
        Literal.scalar(-5), b.conditional(three.lt(0), three, twice, b.constant(5), negated));
    p.assertGives(
        Literal.scalar(6), b.conditional(three, List.of(negated, twice), List.of(three, three)));
    p.assertGives(
        Literal.scalar(192), b.whileLoop(function(x -> x.lt(100)), twice, b.call(twice, three)));
  }

  @Test
  void variadicScatterAndWindows() {
    XlaOp x = p.input(s32(of(3), 1, 2, 3));
    BinaryOperator<List<XlaOp>> sumAndMax =
        (a, c) -> List.of(a.get(0).add(c.get(0)), a.get(1).max(c.get(1)));
    List<XlaOp> zeros = List.of(b.constant(0), b.constant(0));
    p.assertGives(
        Literal.tuple(s32(of(3), 3, 5, 3), s32(of(3), 2, 3, 3)),
        b.reduceWindow(
            List.of(x, x),
            zeros,
            sumAndMax,
            List.of(Padding.SAME.applyTo(WindowDimension.of(2, 1), 3))));
    XlaOp indices = p.input(s32(of(3), 0, 2, 0));
    p.assertGives(
        Literal.tuple(s32(of(3), 5, 2, 5), s32(of(3), 3, 2, 3)),
        b.scatter(
            List.of(x, x),
            indices,
            List.of(x, x),
            sumAndMax,
            new ScatterDimensions(List.of(), List.of(0), List.of(0), 1)));
  }

  @Test
  void convolutionOptionsReachTheWindow() {
    XlaOp input = p.input(Literal.of(Shape.of(S8, 1, 3, 1), 1, 2, 3));
    XlaOp kernel = p.input(Literal.of(Shape.of(S8, 2, 1, 1), 100, 1));
    ConvolutionOptions options =
        ConvolutionOptions.defaults()
            .withDimensions(ConvolutionDimensions.of("b0f_0io->b0f"))
            .withResultType(S32);
    p.assertGives(
        s32(of(1, 3, 1), 102, 203, 300), input.conv(kernel, of(1), Padding.SAME, options));
    p.assertGives(
        s32(of(1, 1, 1), 301),
        input.conv(kernel, of(1), Padding.VALID, options.withRhsDilation(2).withWindowReversal(0)));
    p.assertGives(
        s32(of(1, 4, 1), 100, 2, 200, 3),
        input.conv(kernel, of(1), Padding.VALID, options.withLhsDilation(2)));
  }

  @Test
  void sideEffectsKeepTheirOrderThoughUnused() {
    XlaOp item = b.infeed(Shape.of(F32));
    b.send(item, 1);
    b.conditional(item.gt(0), () -> b.outfeed(item), b::afterAll);
    item.exp().crossReplicaSum();
    item.log();
    Computation built = b.build(b.recv(Shape.of(F32), 2)).ir();
    assertEquals(
        List.of("infeed", "send", "send-done", "conditional", "all-reduce", "recv", "recv-done"),
        built.effects().stream().map(effect -> effect.op().opcode()).toList());
    assertTrue(built.instructions().stream().noneMatch(each -> each.op() == Elementwise.LOG));
  }

  @Test
  void collectivesHaveTheirShapesAndGroups() {
    XlaOp x = b.parameter("x", Shape.of(F32, 4, 16));
    assertEquals(Shape.of(F32, 16, 4), x.allToAll(1, 0, 4, ReplicaGrouping.ALL).shape());
    assertEquals(Shape.of(F32, 1, 64), x.allToAll(0, 1, 4, ReplicaGrouping.ALL).shape());
    XlaOp mixed = b.tuple(x, b.iota(S32, 2));
    assertEquals(mixed.shape(), mixed.allReduce(XlaOp::max, ReplicaGrouping.ALL).shape());
    assertEquals(
        Shape.tuple(Shape.of(F32, 2, 16), Shape.of(S32, 1)),
        mixed.reduceScatter(XlaOp::add, 0, 2, ReplicaGrouping.ALL).shape());
    var sum = (AllReduce) x.crossReplicaSum(0, 1, 2, 3, 0, 1, 2, 3).traced().instruction().op();
    assertEquals(
        List.of(List.of(0, 4), List.of(1, 5), List.of(2, 6), List.of(3, 7)),
        sum.replicas().groups());
    refuses("one size", () -> x.crossReplicaSum(0, 1, 2, 0));
  }

  @Test
  void customCallOptionsReachTheOperation() {
    XlaOp x = b.parameter("x", Shape.of(F32, 2, 3));
    CustomCallOptions options =
        CustomCallOptions.defaults()
            .withApi(CustomCallApi.TYPED_FFI)
            .withOpaque(new byte[] {0, -1})
            .withAttributes(
                Map.of("n", 3, "inner", Map.of("sizes", new long[] {4, 5}, "name", "\u00e9")))
            .withSideEffect(true)
            .withOperandLayouts(new int[] {0, 1})
            .withResultLayouts(new int[] {0, 1})
            .withAlias(new int[0], 0);
    var inner =
        new Dictionary(
            Map.of(
                "sizes",
                new Attribute.Array(S64, List.of(4L, 5L)),
                "name",
                new Attribute.Text("\u00c3\u00a9")));
    var attributes = new Dictionary(Map.of("n", new Attribute.Scalar(S32, 3), "inner", inner));
    List<List<Integer>> columnMajor = List.of(List.of(0, 1));
    assertEquals(
        new CustomCall(
            "f",
            x.shape(),
            CustomCallApi.TYPED_FFI,
            "\0\u00ff",
            attributes,
            true,
            columnMajor,
            columnMajor,
            List.of(new CustomCall.Alias(List.of(), 0, List.of()))),
        b.customCall("f", List.of(x), x.shape(), options).traced().instruction().op());
    refuses("attribute when", () -> options.withAttributes(Map.of("when", new Object())));
  }

  @Test
  void valuesStayInTheirBuilderAndTheirLambda() {
    XlaOp x = p.input(Literal.scalar(1f));
    refuses("belongs to another builder, other", () -> x.add(new XlaBuilder("other").constant(1f)));
    refuses("uses the outer value f32[]", () -> x.reduce(x, (a, _) -> a.add(x)));
    var escaped = new ArrayList<XlaOp>();
    XlaOp unused =
        x.reduce(
            x,
            (a, c) -> {
              escaped.add(a);
              return a.add(c);
            });
    refuses("made inside a lambda (reducer)", () -> escaped.getFirst().add(unused));
    assertThrows(
        IllegalStateException.class, () -> x.reduce(x, (_, _) -> b.parameter("late", x.shape())));
    // The refusals have left the builder usable.
    p.assertGives(Literal.scalar(2f), x.add(x));
  }

  @Test
  void aLongChainInALoopNeedsNoDeepStack() {
    XlaOp one = p.input(Literal.scalar(1));
    UnaryOperator<XlaOp> chain =
        start -> {
          XlaOp value = start;
          for (int i = 0; i < 100_000; i++) {
            value = value.add(one);
          }
          return value;
        };
    assertArrayEquals(
        new int[] {100_001}, p.evaluate(b.whileLoop(x -> x.lt(5), chain, one)).toIntArray());
  }

  private static XlaComputation function(UnaryOperator<XlaOp> body) {
    var inner = new XlaBuilder("function");
    return inner.build(body.apply(inner.parameter("x", Shape.of(S32))));
  }

  private static void refuses(String cause, Supplier<?> call) {
    String message = assertThrows(IllegalArgumentException.class, call::get).getMessage();
    assertTrue(message.contains(cause), message);
  }

  private static Literal s32(long[] sizes, int... values) {
    return Literal.of(Shape.of(S32, sizes), values);
  }

  private static long[] of(long... values) {
    return values;
  }

  @Test
  void aProductsDimensionsCanBeNamed() {
    assertEquals(
        new DotDimensions(List.of(3, 1), List.of(2, 4), List.of(0), List.of(5)),
        DotDimensions.contracting(3, 2).withBatch(0, 5).withContracting(1, 4));
    var b = new XlaBuilder("outer");
    assertEquals(
        Shape.of(F32, 2, 3),
        b.iota(F32, 2).dotGeneral(b.iota(F32, 3), DotDimensions.outer()).shape());
  }

  @Test
  void aNullOperandIsCalledThat() {
    var b = new XlaBuilder("nulls");
    XlaOp x = b.iota(F32, 2);
    XlaOp none = null;
    List<Runnable> calls =
        List.of(
            () -> x.add(none),
            () -> x.dot(none),
            () -> x.dynamicSlice(none, 1),
            () -> x.conv(none, new long[0], Padding.VALID),
            () -> b.sort(x, none, 0),
            () -> b.sendDone(none),
            () -> b.build(none));
    for (Runnable call : calls) {
      assertThatThrownBy(call::run).hasMessage("an operand is null");
    }
  }
}
