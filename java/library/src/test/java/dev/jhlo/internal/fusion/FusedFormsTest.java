package dev.jhlo.internal.fusion;

import static dev.jhlo.array.PrimitiveType.BF16;
import static dev.jhlo.array.PrimitiveType.C128;
import static dev.jhlo.array.PrimitiveType.F16;
import static dev.jhlo.array.PrimitiveType.F32;
import static dev.jhlo.array.PrimitiveType.F64;
import static dev.jhlo.array.PrimitiveType.S32;
import static dev.jhlo.array.PrimitiveType.S64;
import static dev.jhlo.array.PrimitiveType.U8;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Combiners;
import dev.jhlo.internal.ir.Compare.Direction;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Gather;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.ReduceWindow;
import dev.jhlo.internal.ir.Reverse;
import dev.jhlo.internal.kernels.indexing.Program;
import dev.jhlo.op.GatherDimensions;
import dev.jhlo.op.WindowDimension;
import dev.jhlo.testing.RandomLiterals;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Idioms that fusions have a form of their own for. */
final class FusedFormsTest {
  private final RandomLiterals literals = new RandomLiterals(1);

  private static Instruction roll(Instruction array, int axis, long first) {
    long size = array.shape().dimension(axis);
    return Emit.concatenate(
        axis, List.of(Emit.slice(array, axis, first, size), Emit.slice(array, axis, 0, first)));
  }

  @Test
  void rollsAreReadInPlace() {
    for (long width : new long[] {5, 70, 2100}) {
      new Program(
              p ->
                  Emit.add(
                      roll(p.get(0), 1, 1), roll(roll(roll(p.get(0), 1, 3), 0, 2), 1, width - 1)),
              literals.ordinary(Shape.of(F32, 7, width)))
          .plans("scratch: 0 bytes", true)
          .agrees();
    }
  }

  @Test
  void shiftedSlicesOfShortRowsAreReadWithTheirGaps() {
    for (long[] sizes : new long[][] {{1, 9, 12}, {1, 70, 100}, {5, 30, 66}}) {
      for (PrimitiveType type : List.of(U8, F64)) {
        new Program(
                p -> {
                  Instruction above = window(p.get(0), 0, 1);
                  Instruction sum = Emit.add(window(p.get(0), 2, 2), window(p.get(0), 1, 0));
                  Instruction zero = Emit.scalar(S32, 0);
                  Instruction one = Emit.scalar(S32, 1);
                  Instruction mean = Emit.multiply(Emit.subtract(sum, above), sum);
                  return Emit.tuple(
                      List.of(
                          Emit.dynamicUpdateSlice(p.get(0), mean, List.of(zero, one, one)), sum));
                },
                literals.ordinary(Shape.of(type, sizes)))
            .agrees();
      }
    }
  }

  private static Instruction window(Instruction array, long row, long column) {
    Instruction rows = Emit.slice(array, 1, row, row + array.shape().dimension(1) - 2);
    return Emit.slice(rows, 2, column, column + array.shape().dimension(2) - 2);
  }

  @Test
  void piecesOfRollsAndRollsOfOtherValues() {
    new Program(
            p -> {
              Instruction rolled = roll(roll(Emit.add(p.get(0), Emit.scalar(S32, 1)), 0, 4), 1, 5);
              return Emit.tuple(
                  List.of(
                      Emit.slice(rolled, 0, 0, 1),
                      Emit.slice(rolled, 0, 5, 6),
                      Emit.slice(rolled, 1, 2, 11),
                      Emit.reshape(rolled, 9, 8),
                      Emit.transpose(rolled, List.of(1, 0)),
                      Emit.reduce(Elementwise.ADD, Emit.reshape(rolled, 18, 4), List.of(1)),
                      roll(Emit.iota(Shape.of(S32, 6, 12), 1), 1, 7)));
            },
            literals.ordinary(Shape.of(S32, 6, 12)))
        .agrees();
  }

  /** Both of JAX's tests for whether a quotient was rounded up, and one that is not quite that. */
  @Test
  void floorDivisionTestsOneSign() {
    for (PrimitiveType type : List.of(S32, S64, U8)) {
      Shape shape = Shape.of(type, 600);
      for (int dividend = 0; dividend < 2; dividend++) {
        int signed = dividend;
        new Program(
                p -> {
                  Instruction zero = Emit.scalar(type, 0);
                  Instruction rest = Emit.apply(Elementwise.REMAINDER, p.get(0), p.get(1));
                  Instruction inexact = Emit.compare(rest, Direction.NE, zero);
                  Instruction sign = Emit.apply(Elementwise.SIGN, p.get(signed));
                  return Emit.tuple(
                      List.of(
                          Emit.and(Emit.compare(sign, Direction.NE, Emit.scalar(type, 1)), inexact),
                          Emit.and(Emit.compare(rest, Direction.LT, zero), inexact)));
                },
                literals.special(shape),
                literals.special(shape))
            .plans("compare-ne", signed != 0)
            .agrees();
      }
    }
  }

  private static Instruction lookUp(Instruction table, Instruction indices) {
    var numbers = new GatherDimensions(List.of(), List.of(0), List.of(0), indices.shape().rank());
    return Instruction.of(new Gather(numbers, List.of(1L)), table, indices);
  }

  private static Instruction fromTheEnd(Instruction indices, long size) {
    return Emit.select(
        Emit.compare(indices, Direction.LT, Emit.scalar(indices.type(), 0)),
        Emit.add(indices, Emit.scalar(indices.type(), size)),
        indices);
  }

  @Test
  void singleElementsAreLookedUpWithinTheFusion() {
    for (PrimitiveType type : List.of(U8, F16, F32, F64)) {
      for (PrimitiveType indexType : List.of(S32, S64)) {
        Shape indices = Shape.of(indexType, 3, 67);
        new Program(
                p ->
                    Emit.select(
                        Emit.compare(p.get(1), Direction.LT, p.get(2)),
                        lookUp(p.get(0), fromTheEnd(p.get(1), 50)),
                        lookUp(p.get(0), p.get(2))),
                literals.ordinary(Shape.of(type, 50)),
                literals.whole(indices, -60, 60),
                literals.special(indices))
            .plans("wrapping-lookup", true)
            .plans("scratch: 0 bytes", true)
            .agrees();
      }
    }
  }

  @Test
  void aTableIsNotOverwrittenWhileItIsRead() {
    new Program(
            p ->
                Emit.repeat(
                        40,
                        p,
                        (_, state) ->
                            List.of(
                                Emit.add(lookUp(state.get(0), state.get(0)), state.get(1)),
                                state.get(1)))
                    .getFirst(),
            literals.whole(Shape.of(S32, 5000), 0, 4999),
            literals.whole(Shape.of(S32, 5000), -90, 90))
        .agrees();
  }

  private static Instruction horner(Instruction x, int degree) {
    Instruction sum = Emit.scalar(x.type(), 0.5);
    for (int i = 1; i <= degree; i++) {
      Elementwise op = i % 3 == 0 ? Elementwise.SUBTRACT : Elementwise.ADD;
      sum = Emit.apply(op, Emit.multiply(sum, x), Emit.scalar(x.type(), 1.0 / i));
    }
    return sum;
  }

  @Test
  void aPolynomialIsOneLoop() {
    for (PrimitiveType type : List.of(F32, F64)) {
      for (int degree : new int[] {2, 3, 11, 70}) {
        new Program(p -> horner(p.get(0), degree), literals.special(Shape.of(type, 301)))
            .plans("polynomial", degree > 2)
            .plans("multiply-add", degree == 2 || degree == 70)
            .agrees();
      }
    }
  }

  @Test
  void narrowFloatsAreRoundedInOneLoopBetweenOperations() {
    for (PrimitiveType type : List.of(F16, BF16)) {
      new Program(
              p -> Emit.convert(Emit.convert(p.get(0), type), F32),
              literals.special(Shape.of(F32, 301)))
          .plans("round-to-" + type, true)
          .agrees();
    }
  }

  @Test
  void longWindowsShareBlocksOfTheirTaps() {
    for (long size : new long[] {24, 31, 203}) {
      for (Elementwise combiner : List.of(Elementwise.ADD, Elementwise.MAXIMUM)) {
        for (int axis = 0; axis < 2; axis++) {
          var window = new ArrayList<>(Collections.nCopies(2, WindowDimension.of(1, 1)));
          window.set(axis, WindowDimension.of(size, 1).withPadding(3, 1).withDilation(1, axis + 1));
          var op = new ReduceWindow(window, Combiners.of(combiner, S32));
          new Program(
                  p ->
                      Instruction.of(
                          op, p.get(0), Instruction.of(Combiners.identity(combiner, S32))),
                  literals.ordinary(axis == 0 ? Shape.of(S32, 450, 2) : Shape.of(S32, 2, 450)))
              .plans("accumulate", false)
              .agrees();
        }
      }
    }
  }

  @Test
  void channelsAreInterleaved() {
    for (PrimitiveType type : List.of(F32, F64)) {
      for (int channels = 2; channels <= 5; channels++) {
        int count = channels;
        new Program(
                p -> {
                  var parts = new ArrayList<Instruction>();
                  for (int i = 0; i < count; i++) {
                    parts.add(Emit.add(p.get(0), Emit.scalar(type, i)));
                  }
                  return Emit.concatenate(1, parts);
                },
                literals.ordinary(Shape.of(type, 53, 1)))
            .agrees();
      }
    }
  }

  @Test
  void narrowRowsAreRearrangedByShuffles() {
    for (PrimitiveType type : List.of(U8, F16, F32, F64, C128)) {
      for (long channels = 2; channels <= 6; channels++) {
        long width = channels;
        new Program(
                p -> {
                  Instruction x = p.get(0);
                  return Emit.tuple(
                      List.of(
                          Instruction.of(new Reverse(List.of(0)), x),
                          Instruction.of(new Reverse(List.of(1)), x),
                          Instruction.of(new Reverse(List.of(0, 1)), Emit.slice(x, 1, 0, 2)),
                          Emit.slice(x, 1, 1, width),
                          Emit.broadcast(
                              Emit.reshape(Emit.slice(x, 1, 1, 2), 105),
                              new long[] {105, width},
                              List.of(0)),
                          Emit.transpose(Emit.reshape(x, width, 105), List.of(1, 0)),
                          Emit.transpose(Emit.reshape(x, 21, 5, width), List.of(0, 2, 1)),
                          Emit.transpose(Emit.reshape(x, 21, 5 * width), List.of(1, 0))));
                },
                literals.ordinary(Shape.of(type, 105, width)))
            .agrees();
      }
    }
  }

  @Test
  void distancesBetweenAllPairsRunAlongThePoints() {
    for (long points : new long[] {40, 700}) {
      long[] pairs = {9, points, 3};
      new Program(
              p -> {
                Instruction difference =
                    Emit.subtract(
                        Emit.broadcast(p.get(0), pairs, List.of(0, 2)),
                        Emit.broadcast(p.get(1), pairs, List.of(1, 2)));
                return Emit.reduce(
                    Elementwise.ADD, Emit.multiply(difference, difference), List.of(2));
              },
              literals.ordinary(Shape.of(F32, 9, 3)),
              literals.ordinary(Shape.of(F32, points, 3)))
          .plans("fusion 9x" + points, true)
          .plans("scratch: 0 bytes", true)
          .agrees();
    }
  }

  @Test
  void aScanOverVectorsStepsItsCounterInPlace() {
    new Program(
            p ->
                Emit.repeat(
                        50,
                        p,
                        (index, state) -> {
                          Instruction row =
                              Emit.dynamicSlice(
                                  state.get(1), List.of(index, Emit.scalar(S64, 0)), 1, 64);
                          return List.of(
                              Emit.add(Emit.multiply(state.get(0), Emit.scalar(F32, 0.5)), row),
                              state.get(1));
                        })
                    .getFirst(),
            literals.ordinary(Shape.of(F32, 1, 64)),
            literals.ordinary(Shape.of(F32, 50, 64)))
        .plans("increment", true)
        .agrees();
  }
}
