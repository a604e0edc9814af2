package dev.jhlo.internal.kernels.indexing;

import static dev.jhlo.array.PrimitiveType.F32;
import static dev.jhlo.array.PrimitiveType.S32;
import static dev.jhlo.array.PrimitiveType.S64;
import static dev.jhlo.array.PrimitiveType.U64;
import static dev.jhlo.array.PrimitiveType.U8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.jhlo.array.Literal;
import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Compare.Direction;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Gather;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.op.GatherDimensions;
import dev.jhlo.testing.RandomLiterals;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

final class GatherTest {
  private final Random random = new Random(1);
  private final RandomLiterals literals = new RandomLiterals(1);

  /** Takes whole slices along one dimension, as NumPy's take does. */
  static Instruction take(Instruction array, Instruction indices, int axis) {
    int rank = array.shape().rank();
    long[] window = array.shape().dimensions();
    window[axis] = 1;
    var numbers =
        new GatherDimensions(Axes.others(rank, List.of(axis)), List.of(axis), List.of(axis), 1);
    return Instruction.of(new Gather(numbers, Axes.list(window)), array, indices);
  }

  /** JAX's take: negative indices count from the end, and slices past {@code last} are NaN. */
  static Instruction takeOrNan(Instruction array, Instruction indices, int axis, long last) {
    Instruction zero = Emit.scalar(indices.type(), 0);
    Instruction raised =
        Emit.add(indices, Emit.scalar(indices.type(), array.shape().dimension(axis)));
    Instruction wrapped = Emit.select(Emit.compare(indices, Direction.LT, zero), raised, indices);
    Instruction fits =
        Emit.and(
            Emit.compare(wrapped, Direction.GE, zero),
            Emit.compare(wrapped, Direction.LE, Emit.scalar(indices.type(), last)));
    Instruction taken = take(array, wrapped, axis);
    return Emit.select(
        Emit.broadcast(fits, taken.shape().dimensions(), List.of(axis)),
        taken,
        Emit.scalar(array.type(), Double.NaN));
  }

  @Test
  void wrappingAndFillingJoinTheKernelOnlyIfTheBoundIsTheGathers() {
    for (PrimitiveType indexType : List.of(S32, S64)) {
      for (int axis : new int[] {0, 1, 2}) {
        for (long last : new long[] {5, 6}) {
          new Program(
                  p -> takeOrNan(p.get(0), p.get(1), axis, last),
                  literals.ordinary(Shape.of(F32, 7, 7, 7)),
                  literals.whole(Shape.of(indexType, 43), -9, 8))
              .plans("filled", last == 6)
              .agrees();
        }
      }
    }
  }

  @Test
  void elementwiseWorkFollowsEachBlockOfRows() {
    new Program(
            p -> Emit.add(takeOrNan(p.get(0), p.get(1), 1, 9), p.get(2)),
            literals.ordinary(Shape.of(F32, 2, 10, 100)),
            literals.whole(Shape.of(S32, 90), -1, 10),
            literals.ordinary(Shape.of(F32, 2, 90, 100)))
        .agrees();
  }

  @Test
  void anyDimensionNumbersAndTypes() {
    for (int i = 0; i < Integer.getInteger("jhlo.cases", 150); i++) {
      RandomIndexing numbers = RandomIndexing.next(random);
      PrimitiveType type = RandomLiterals.ELEMENT_TYPES.get(i % 15);
      new Program(
              p -> Instruction.of(numbers.gather(), p),
              literals.ordinary(Shape.of(type, numbers.operand)),
              i % 4 == 0
                  ? literals.special(numbers.indices)
                  : literals.whole(numbers.indices, -1, 5))
          .agrees();
    }
  }

  @Test
  void runsOfEveryLength() {
    for (int bytes :
        new int[] {1, 2, 3, 4, 5, 7, 8, 9, 16, 17, 31, 32, 33, 63, 64, 65, 200, 2049}) {
      new Program(
              p -> take(p.get(0), p.get(1), 0),
              literals.ordinary(Shape.of(U8, 5, bytes)),
              literals.whole(Shape.of(S32, 19), -2, 6))
          .agrees();
    }
  }

  @Test
  void hugeUnsignedIndicesClampToTheEnd() {
    new Program(
            p -> take(p.get(0), p.get(1), 0),
            Literal.of(Shape.of(S32, 3), 10, 20, 30),
            Literal.of(Shape.of(U64, 4), -1L, Long.MIN_VALUE, 1L << 32, 1L))
        .check(result -> assertArrayEquals(new int[] {30, 30, 30, 20}, result.toIntArray()));
  }

  @Test
  void manyTasksOverPlanesAndItems() {
    int planes = 21;
    int[] table = random.ints(planes * 700L).toArray();
    int[] indices = random.ints(5003, -5, 705).toArray();
    var expected = new int[planes * indices.length];
    Arrays.setAll(expected, i -> table[i / 5003 * 700 + Math.clamp(indices[i % 5003], 0, 699)]);
    new Program(
            p -> take(p.get(0), p.get(1), 1),
            Literal.of(Shape.of(S32, planes, 700), table),
            Literal.of(Shape.of(S32, indices.length), indices))
        .check(result -> assertArrayEquals(expected, result.toIntArray()));
  }

  @Test
  void patchesThatStraddleBatchesOfItems() {
    var numbers = new GatherDimensions(List.of(1, 2), List.of(), List.of(0, 1), 1);
    new Program(
            p -> Instruction.of(new Gather(numbers, List.of(7L, 3L)), p),
            literals.ordinary(Shape.of(F32, 20, 20)),
            literals.whole(Shape.of(S32, 300, 2), -2, 20))
        .agrees();
  }
}
