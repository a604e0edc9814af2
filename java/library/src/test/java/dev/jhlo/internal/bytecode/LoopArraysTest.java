package dev.jhlo.internal.bytecode;

import static dev.jhlo.array.PrimitiveType.F32;
import static dev.jhlo.array.PrimitiveType.S32;
import static dev.jhlo.array.PrimitiveType.S64;
import static dev.jhlo.array.PrimitiveType.S8;

import dev.jhlo.array.Literal;
import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Constant;
import dev.jhlo.internal.ir.Dot;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Gather;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Mapping;
import dev.jhlo.internal.ir.Reduce;
import dev.jhlo.internal.ir.Reverse;
import dev.jhlo.internal.ir.Scatter;
import dev.jhlo.internal.ir.Tuples;
import dev.jhlo.op.DotDimensions;
import dev.jhlo.op.GatherDimensions;
import dev.jhlo.op.PadDimension;
import dev.jhlo.op.ScatterDimensions;
import dev.jhlo.testing.RandomLiterals;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Operations on arrays inside a loop, against the same loop on the ordinary path. */
class LoopArraysTest {
  private static final int ROWS = 20;

  private final RandomLiterals random = new RandomLiterals(3);

  private Literal whole(long... sizes) {
    return random.whole(Shape.of(S32, sizes), -9, 9);
  }

  private static void assertRowsAgree(
      List<Literal> arrays, UnaryOperator<List<Instruction>> function) {
    TestLoops.assertSameBothWays(arrays, x -> TestLoops.mapRows(x, function));
  }

  /** Neither commutative nor associative. */
  private static Computation mixer() {
    return Computation.of(
        "mix",
        List.of(Shape.of(S32), Shape.of(S32)),
        x -> Emit.subtract(Emit.multiply(x.get(0), Emit.scalar(S32, 3)), x.get(1)));
  }

  @Test
  void movement() {
    assertRowsAgree(
        List.of(whole(ROWS, 2, 3, 2), whole(ROWS)),
        x ->
            List.of(
                Emit.transpose(x.get(0), List.of(1, 2, 0)),
                Emit.broadcast(x.get(0), new long[] {2, 3, 2, 2}, List.of(0, 1, 3)),
                Emit.slice(
                    x.get(0), new long[] {1, 0, 0}, new long[] {2, 3, 2}, new long[] {1, 2, 1}),
                Instruction.of(new Reverse(List.of(0, 1)), x.get(0)),
                Emit.concatenate(1, List.of(x.get(0), Emit.fill(x.get(1), 2, 1, 2))),
                Emit.pad(
                    x.get(0),
                    x.get(1),
                    List.of(
                        new PadDimension(1, 0, 0),
                        new PadDimension(-1, 1, 1),
                        new PadDimension(0, -1, 0))),
                Emit.add(x.get(0), Emit.iota(x.get(0).shape(), 1)),
                Instruction.of(new Mapping(mixer()), x.get(0), Emit.fill(x.get(1), 2, 3, 2))));
  }

  @ParameterizedTest
  @EnumSource(names = {"S8", "S32", "BF16", "F32", "F64", "C64"})
  void productsAndSums(PrimitiveType type) {
    var batched = new DotDimensions(List.of(0), List.of(2), List.of(2), List.of(1));
    var twoAxes = new DotDimensions(List.of(0, 2), List.of(2, 1), List.of(), List.of());
    assertRowsAgree(
        List.of(
            random.whole(Shape.of(type, ROWS, 3, 2, 2), 1, 5),
            random.whole(Shape.of(type, ROWS, 2, 2, 3), 1, 5)),
        x ->
            List.of(
                Instruction.of(new Dot(batched, type), x),
                Instruction.of(new Dot(twoAxes, type == S8 ? S32 : type), x),
                Emit.reduce(Elementwise.ADD, x.get(0), List.of(2, 0)),
                Emit.reduce(Elementwise.MULTIPLY, x.get(1), List.of(1))));
  }

  @Test
  void variadicReduction() {
    Computation sumAndMaximum =
        Computation.of(
            "both",
            List.of(Shape.of(S32), Shape.of(F32), Shape.of(S32), Shape.of(F32)),
            x ->
                Emit.tuple(
                    List.of(
                        Emit.add(x.get(0), x.get(2)),
                        Emit.apply(Elementwise.MAXIMUM, x.get(1), x.get(3)))));
    assertRowsAgree(
        List.of(whole(ROWS, 4, 3), random.special(Shape.of(F32, ROWS, 4, 3))),
        x ->
            Tuples.leaves(
                Instruction.of(
                    new Reduce(List.of(0), sumAndMaximum),
                    x.get(0),
                    x.get(1),
                    Emit.scalar(S32, 0),
                    Emit.scalar(F32, -1))));
  }

  /** The sizes put the array in nodes, in nodes that go through memory, and in memory. */
  @ParameterizedTest
  @CsvSource({
    "2, 3, S8",
    "3, 2, U64",
    "6, 5, U32",
    "6, 5, S64",
    "30, 11, U64",
    "30, 11, S32",
    "30, 11, U8"
  })
  void dynamicSlicesClampTheirStarts(long rows, long columns, PrimitiveType indexType) {
    Shape indices = Shape.of(indexType, 60);
    for (Literal first : List.of(random.special(indices), random.whole(indices, 0, 12))) {
      TestLoops.assertSameBothWays(
          List.of(whole(rows, columns), whole(2, 2), first, random.whole(indices, 0, 12)),
          x ->
              TestLoops.repeat(
                  60,
                  x,
                  (index, state) -> {
                    Instruction i = TestLoops.row(state.get(2), index);
                    Instruction j = TestLoops.row(state.get(3), index);
                    Instruction array = state.get(0);
                    if (rows == 6) {
                      array = Emit.apply(Elementwise.NOT, array);
                    }
                    // The update is written first, but the slice is of the array as it was.
                    return List.of(
                        Emit.dynamicUpdateSlice(array, state.get(1), List.of(i, j)),
                        Emit.add(state.get(1), Emit.dynamicSlice(array, List.of(j, i), 2, 2)),
                        state.get(2),
                        state.get(3));
                  }));
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {4, 200})
  void gathersAndScatters(long size) {
    var gather =
        new GatherDimensions(List.of(0), List.of(0), List.of(2, 0), 0, List.of(1), List.of(1));
    var scatter =
        new ScatterDimensions(List.of(0), List.of(0), List.of(2, 0), 0, List.of(1), List.of(1));
    TestLoops.assertSameBothWays(
        List.of(whole(size, 2, 5), random.whole(Shape.of(S64, ROWS, 2, 2, 3), -1, 4)),
        x ->
            TestLoops.repeat(
                ROWS,
                x,
                (index, state) -> {
                  Instruction indices = TestLoops.row(state.get(1), index);
                  Instruction slices =
                      Instruction.of(
                          new Gather(gather, List.of(1L, 1L, 2L)), state.get(0), indices);
                  return List.of(
                      Instruction.of(new Scatter(scatter, mixer()), state.get(0), indices, slices),
                      state.get(1));
                }));
  }

  @ParameterizedTest
  @ValueSource(longs = {3, 40, 1000})
  void constantTables(long size) {
    Shape shape = Shape.of(S32, size);
    var table = new Constant(shape, Constant.allocate(shape).copyFrom(whole(size).segment()));
    assertRowsAgree(
        List.of(random.whole(Shape.of(S32, ROWS), -2, (int) size + 2)),
        x -> List.of(TestLoops.row(Instruction.of(table), x.get(0))));
  }

  /** The read of the old array needs the new one, so no order of the two does without a copy. */
  @ParameterizedTest
  @ValueSource(longs = {20, 300})
  void anArrayIsReadAfterItsUpdate(long size) {
    TestLoops.assertSameBothWays(
        List.of(random.whole(Shape.of(S32, size), 0, 9), Literal.scalar(1)),
        x ->
            TestLoops.repeat(
                ROWS,
                x,
                (index, state) -> {
                  Instruction updated = TestLoops.withRow(state.get(0), index, state.get(1));
                  Instruction old =
                      TestLoops.row(state.get(0), TestLoops.row(updated, state.get(1)));
                  return List.of(updated, Emit.apply(Elementwise.XOR, old, state.get(1)));
                }));
  }

  @ParameterizedTest
  @ValueSource(longs = {20, 300})
  void arraysSwapAndAreDuplicated(long size) {
    TestLoops.assertSameBothWays(
        List.of(whole(size), whole(size), whole(size)),
        x ->
            TestLoops.repeat(
                5,
                x,
                (index, state) -> {
                  Instruction updated =
                      TestLoops.withRow(
                          state.get(0), index, TestLoops.row(state.get(2), Emit.add(index, index)));
                  return List.of(state.get(1), updated, state.get(0));
                }));
  }
}
