package dev.jhlo.internal.kernels.indexing;

import static dev.jhlo.array.PrimitiveType.BF16;
import static dev.jhlo.array.PrimitiveType.F16;
import static dev.jhlo.array.PrimitiveType.F32;
import static dev.jhlo.array.PrimitiveType.F64;
import static dev.jhlo.array.PrimitiveType.S32;
import static dev.jhlo.array.PrimitiveType.S8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.jhlo.array.Literal;
import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Combiners;
import dev.jhlo.internal.ir.Compare.Direction;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Gather;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Scatter;
import dev.jhlo.op.GatherDimensions;
import dev.jhlo.op.ScatterDimensions;
import dev.jhlo.testing.RandomLiterals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

final class ScatterTest {
  private static final ScatterDimensions ROWS =
      new ScatterDimensions(List.of(1), List.of(0), List.of(0), 1);

  private final Random random = new Random(2);
  private final RandomLiterals literals = new RandomLiterals(2);

  private static Computation replace(PrimitiveType type) {
    return Program.binary(type, (_, update) -> update);
  }

  @Test
  void anyDimensionNumbersInIndexOrder() {
    Computation weighted =
        Program.binary(S32, (a, b) -> Emit.add(Emit.multiply(a, Emit.scalar(S32, 3)), b));
    List<Computation> combiners =
        List.of(replace(S32), Combiners.of(Elementwise.ADD, S32), weighted);
    for (int i = 0; i < Integer.getInteger("jhlo.cases", 150); i++) {
      RandomIndexing numbers = RandomIndexing.next(random);
      Scatter scatter = numbers.scatter(combiners.get(i % 3));
      new Program(
              p -> Instruction.of(scatter, p),
              literals.ordinary(Shape.of(S32, numbers.operand)),
              i % 5 == 0
                  ? literals.special(numbers.indices)
                  : literals.whole(numbers.indices, 0, 2),
              literals.ordinary(numbers.slices(S32)))
          .agrees();
    }
  }

  @Test
  void everyKnownCombinerOnEveryType() {
    for (PrimitiveType type : RandomLiterals.ELEMENT_TYPES) {
      var combiners = new ArrayList<Computation>(List.of(replace(type)));
      for (String name : "ADD SUBTRACT MULTIPLY MAXIMUM MINIMUM AND OR XOR".split(" ", -1)) {
        if (Elementwise.valueOf(name).isDefinedOn(type)) {
          combiners.add(Combiners.of(Elementwise.valueOf(name), type));
        }
      }
      for (int run : new int[] {1, 67}) {
        new Program(
                p ->
                    Emit.tuple(
                        combiners.stream()
                            .map(combiner -> Instruction.of(new Scatter(ROWS, combiner), p))
                            .toList()),
                literals.special(Shape.of(type, 9, run)),
                literals.whole(Shape.of(S32, 13), -1, 9),
                literals.special(Shape.of(type, 13, run)))
            .agrees();
      }
    }
  }

  @Test
  void halfPrecisionRoundsAfterEachUpdate() {
    for (PrimitiveType type : List.of(F16, BF16)) {
      var scatter = new Scatter(ROWS, Combiners.of(Elementwise.ADD, type));
      new Program(
              p ->
                  Emit.convert(
                      Instruction.of(
                          scatter,
                          Emit.full(Shape.of(type, 1, 1), 0),
                          p.getFirst(),
                          Emit.full(Shape.of(type, 3000, 1), 1)),
                      F32),
              Literal.zeros(Shape.of(S32, 3000)))
          .check(result -> assertEquals(type == F16 ? 2048 : 256, result.toFloatArray()[0]));
    }
  }

  @Test
  void variadicCombiner() {
    Computation keepLarger =
        Program.scalars(
            List.of(F32, S8, F32, S8),
            p -> {
              Instruction larger = Emit.compare(p.get(2), Direction.GT, p.get(0));
              return Emit.tuple(
                  List.of(
                      Emit.select(larger, p.get(2), p.get(0)),
                      Emit.select(larger, p.get(3), p.get(1))));
            });
    for (int i = 0; i < 12; i++) {
      RandomIndexing numbers = RandomIndexing.next(random);
      new Program(
              p -> Instruction.of(numbers.scatter(keepLarger), p),
              literals.special(Shape.of(F32, numbers.operand)),
              literals.ordinary(Shape.of(S8, numbers.operand)),
              literals.whole(numbers.indices, 0, 2),
              literals.special(numbers.slices(F32)),
              literals.ordinary(numbers.slices(S8)))
          .agrees();
    }
  }

  @Test
  void gatheredUpdatesAreSummedInIndexOrderByAnyNumberOfThreads() {
    int width = 37;
    int[] ids = random.ints(9000, -3, 503).toArray();
    int[] bags = random.ints(ids.length, -1, 51).toArray();
    Literal table = literals.ordinary(Shape.of(F32, 500, width));
    float[] weights = table.toFloatArray();
    var expected = new float[50 * width];
    for (int i = 0; i < ids.length; i++) {
      for (int j = 0; j < width && bags[i] >= 0 && bags[i] < 50; j++) {
        expected[bags[i] * width + j] += weights[Math.clamp(ids[i], 0, 499) * width + j];
      }
    }
    var scatter = new Scatter(ROWS, Combiners.of(Elementwise.ADD, F32));
    new Program(
            p ->
                Instruction.of(
                    scatter,
                    Emit.full(Shape.of(F32, 50, width), 0),
                    p.get(2),
                    GatherTest.take(p.get(0), p.get(1), 0)),
            table,
            Literal.of(Shape.of(S32, ids.length), ids),
            Literal.of(Shape.of(S32, ids.length), bags))
        .plans("gathered", true)
        .check(result -> assertArrayEquals(expected, result.toFloatArray()));
  }

  @Test
  void maskedAndWeightedRowsAreSummedAsTheyAreGathered() {
    for (PrimitiveType type : List.of(F32, F64)) {
      var scatter = new Scatter(ROWS, Combiners.of(Elementwise.ADD, type));
      long[] sizes = {600, 19};
      Function<List<Instruction>, Instruction> rows =
          p -> {
            return Emit.multiply(
                Emit.broadcast(p.get(2), sizes, List.of(0)),
                GatherTest.takeOrNan(p.get(0), p.get(1), 0, 99));
          };
      new Program(
              p ->
                  Instruction.of(
                      scatter, Emit.full(Shape.of(type, 50, 19), 0), p.get(3), rows.apply(p)),
              literals.ordinary(Shape.of(type, 100, 19)),
              literals.whole(Shape.of(S32, 600), -1, 100),
              literals.ordinary(Shape.of(type, 600)),
              literals.whole(Shape.of(S32, 600), -1, 50))
          .plans("add-scaled", true)
          .agrees();
    }
  }

  @Test
  void bagsOfGatheredRowsAreSummedWithoutTheRows() {
    var rows =
        new Gather(new GatherDimensions(List.of(2), List.of(0), List.of(0), 2), List.of(1L, 21L));
    new Program(
            p -> Emit.reduce(Elementwise.ADD, Instruction.of(rows, p), List.of(1)),
            literals.ordinary(Shape.of(F32, 100, 21)),
            literals.whole(Shape.of(S32, 300, 7), -1, 100))
        .plans("gathered", true)
        .agrees();
  }

  @Test
  void sortedSegmentsAreSummedInOrderByAnyNumberOfThreads() {
    int[] segments = random.ints(60_000, -5, 9000).sorted().toArray();
    Literal updates = literals.ordinary(Shape.of(F32, segments.length, 1));
    float[] terms = updates.toFloatArray();
    var expected = new float[8990];
    for (int i = 0; i < segments.length; i++) {
      if (segments[i] >= 0 && segments[i] < expected.length) {
        expected[segments[i]] += terms[i];
      }
    }
    new Program(
            p -> Instruction.of(new Scatter(ROWS, Combiners.of(Elementwise.ADD, F32)), p),
            Literal.zeros(Shape.of(F32, expected.length, 1)),
            Literal.of(Shape.of(S32, segments.length), segments),
            updates)
        .check(result -> assertArrayEquals(expected, result.toFloatArray()));
  }

  @Test
  void histogramsAreCountedInPrivateCopies() {
    int[] bins = random.ints(100_003, -1, 31).toArray();
    int[] start = random.ints(30).toArray();
    int[] expected = start.clone();
    Arrays.stream(bins).filter(bin -> bin >= 0 && bin < 30).forEach(bin -> expected[bin] += 2);
    var scatter = new Scatter(ROWS, Combiners.of(Elementwise.ADD, S32));
    new Program(
            p ->
                Instruction.of(
                    scatter, p.get(0), p.get(1), Emit.full(Shape.of(S32, bins.length, 1), 2)),
            Literal.of(Shape.of(S32, 30, 1), start),
            Literal.of(Shape.of(S32, bins.length), bins))
        .check(result -> assertArrayEquals(expected, result.toIntArray()));
  }

  @Test
  void longWindowsThatOverlapKeepTheirOrder() {
    int width = 100;
    int[] starts = random.ints(3000, -10, 1000).toArray();
    int[] updates = random.ints(starts.length * (long) width).toArray();
    var expected = new int[1000];
    for (int i = 0; i < starts.length; i++) {
      if (starts[i] >= 0 && starts[i] + width <= expected.length) {
        System.arraycopy(updates, i * width, expected, starts[i], width);
      }
    }
    var numbers = new ScatterDimensions(List.of(1), List.of(), List.of(0), 1);
    new Program(
            p -> Instruction.of(new Scatter(numbers, replace(S32)), p),
            Literal.zeros(Shape.of(S32, expected.length)),
            Literal.of(Shape.of(S32, starts.length), starts),
            Literal.of(Shape.of(S32, starts.length, width), updates))
        .check(result -> assertArrayEquals(expected, result.toIntArray()));
  }

  @Test
  void batchesAndPlanesAreSharedAmongTasks() {
    int rows = 70;
    int count = 900;
    int[] updates = random.ints(rows * (long) count).toArray();
    for (boolean batched : new boolean[] {false, true}) {
      int[] indices = random.ints(batched ? updates.length : count, -1, 41).toArray();
      var expected = new int[rows * 40];
      for (int i = 0; i < updates.length; i++) {
        int column = indices[i % indices.length];
        if (column >= 0 && column < 40) {
          expected[i / count * 40 + column] = updates[i];
        }
      }
      ScatterDimensions numbers =
          batched
              ? new ScatterDimensions(List.of(), List.of(1), List.of(1), 2, List.of(0), List.of(0))
              : new ScatterDimensions(List.of(0), List.of(1), List.of(1), 1);
      new Program(
              p -> Instruction.of(new Scatter(numbers, replace(S32)), p),
              Literal.zeros(Shape.of(S32, rows, 40)),
              Literal.of(batched ? Shape.of(S32, rows, count) : Shape.of(S32, count), indices),
              Literal.of(Shape.of(S32, rows, count), updates))
          .check(result -> assertArrayEquals(expected, result.toIntArray()));
    }
  }

  @Test
  void noUpdatesLeaveTheOperand() {
    new Program(
            p -> Instruction.of(new Scatter(ROWS, replace(F32)), p),
            literals.ordinary(Shape.of(F32, 3, 2)),
            Literal.zeros(Shape.of(S32, 0)),
            Literal.zeros(Shape.of(F32, 0, 2)))
        .agrees();
  }
}
