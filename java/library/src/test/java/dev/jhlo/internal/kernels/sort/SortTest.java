package dev.jhlo.internal.kernels.sort;

import static dev.jhlo.array.PrimitiveType.C128;
import static dev.jhlo.array.PrimitiveType.F32;
import static dev.jhlo.array.PrimitiveType.PRED;
import static dev.jhlo.array.PrimitiveType.S32;
import static dev.jhlo.array.PrimitiveType.S64;
import static dev.jhlo.array.PrimitiveType.S8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.jhlo.array.Literal;
import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Compare;
import dev.jhlo.internal.ir.Compare.Direction;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Sort;
import dev.jhlo.internal.kernels.indexing.Program;
import dev.jhlo.testing.RandomLiterals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

final class SortTest {
  private static final String KEYED = "-bit keys";

  private final Random random = new Random(6);
  private final RandomLiterals literals = new RandomLiterals(6);

  /** Sorts the arguments, with their indices after them, by a comparator on the arguments. */
  private static Program sort(
      int axis, Function<List<Instruction>, Instruction> comparator, Literal... arrays) {
    var types = new ArrayList<PrimitiveType>();
    for (Literal array : arrays) {
      types.addAll(Collections.nCopies(2, array.shape().type()));
    }
    types.addAll(List.of(S32, S32));
    var sort = new Sort(axis, true, Program.scalars(types, comparator));
    Instruction indices = Emit.iota(arrays[0].shape().withType(S32), axis);
    return new Program(p -> Instruction.of(sort, Axes.concat(p, List.of(indices))), arrays);
  }

  /** Compares as JAX does: NaNs are equal and last, and the two zeros are equal. */
  private static Instruction asInJax(Instruction a, Direction direction, Instruction b) {
    return a.type().isFloat()
        ? Emit.apply(new Compare(direction, true), canonical(a), canonical(b))
        : Emit.compare(a, direction, b);
  }

  private static Instruction canonical(Instruction x) {
    Instruction zero = Emit.scalar(x.type(), 0);
    return Emit.select(
        Emit.compare(x, Direction.NE, x),
        Emit.scalar(x.type(), Double.NaN),
        Emit.select(Emit.compare(x, Direction.EQ, zero), zero, x));
  }

  private static Instruction less(List<Instruction> p) {
    return Emit.compare(p.get(0), Direction.LT, p.get(1));
  }

  @Test
  void everyRealTypeBothWaysAlongEveryAxis() {
    for (PrimitiveType type : RandomLiterals.ELEMENT_TYPES) {
      if (!type.isComplex()) {
        Literal values = literals.special(Shape.of(type, 3, 21, 5));
        sort(random.nextInt(3), p -> asInJax(p.get(0), Direction.LT, p.get(1)), values)
            .plans(KEYED, true)
            .agrees();
        sort(
                1,
                p -> Emit.apply(new Compare(Direction.LT, type.isFloat()), p.get(1), p.get(0)),
                values)
            .plans(KEYED, true)
            .agrees();
      }
    }
  }

  @Test
  void plainComparisonKeepsZerosInOrder() {
    sort(0, SortTest::less, Literal.of(Shape.of(F32, 6), 0f, -0f, 1f, -0f, -1f, 0f))
        .plans(KEYED, true)
        .agrees();
  }

  @Test
  void severalKeysHoweverTheyAreWritten() {
    Literal first = literals.whole(Shape.of(S8, 2, 300), -2, 2);
    Literal second = literals.whole(Shape.of(C128, 2, 300), -3, 3);
    Function<List<Instruction>, Instruction> byParts =
        p -> {
          Instruction a = Emit.apply(Elementwise.REAL, p.get(2));
          Instruction b = Emit.apply(Elementwise.REAL, p.get(3));
          Instruction imaginary =
              asInJax(
                  Emit.apply(Elementwise.IMAG, p.get(2)),
                  Direction.GT,
                  Emit.apply(Elementwise.IMAG, p.get(3)));
          return Emit.or(
              asInJax(a, Direction.LT, b), Emit.and(asInJax(a, Direction.EQ, b), imaginary));
        };
    sort(
            1,
            p ->
                Emit.select(
                    Emit.compare(p.get(0), Direction.NE, p.get(1)), less(p), byParts.apply(p)),
            first,
            second)
        .plans(KEYED, true)
        .agrees();
    sort(
            1,
            p ->
                Emit.or(
                    less(p),
                    Emit.and(Emit.compare(p.get(1), Direction.GE, p.get(0)), byParts.apply(p))),
            first,
            second)
        .plans(KEYED, true)
        .agrees();
  }

  @Test
  void keysThatAreBothNanTieWhateverFollows() {
    Function<List<Instruction>, Instruction> comparator =
        p ->
            Emit.or(
                less(p),
                Emit.and(Emit.compare(p.get(0), Direction.EQ, p.get(1)), less(p.subList(2, 4))));
    Literal nans = Literal.of(Shape.of(F32, 3), Float.NaN, Float.NaN, Float.NaN);
    sort(0, comparator, nans, Literal.of(Shape.of(S32, 3), 3, 1, 2)).plans(KEYED, true).agrees();
  }

  @Test
  void otherComparatorsMergeStably() {
    for (Shape shape : List.of(Shape.of(S32, 2), Shape.of(S32, 37, 3), Shape.of(S32, 64, 2, 2))) {
      sort(
              0,
              p ->
                  Emit.compare(
                      Emit.subtract(p.get(0), p.get(1)), Direction.LT, Emit.scalar(S32, 0)),
              literals.whole(shape, -9, 9),
              literals.ordinary(shape.withType(C128)))
          .plans(KEYED, false)
          .agrees();
    }
  }

  @Test
  void aComparatorThatIsNoOrderStillGivesAPermutation() {
    Instruction bit = Emit.scalar(S32, 4);
    List<Function<List<Instruction>, Instruction>> comparators =
        List.of(
            _ -> Emit.scalar(PRED, 1),
            p -> Emit.compare(p.get(0), Direction.NE, p.get(1)),
            p -> Emit.compare(Emit.and(Emit.multiply(p.get(0), p.get(1)), bit), Direction.EQ, bit));
    for (Function<List<Instruction>, Instruction> comparator : comparators) {
      sort(0, comparator, literals.ordinary(Shape.of(S32, 1001)))
          .check(
              result ->
                  assertArrayEquals(
                      IntStream.range(0, 1001).toArray(),
                      Arrays.stream(result.elements().get(1).toIntArray()).sorted().toArray()));
    }
  }

  /** Ways to make keys that take different paths: by their spread, their ties and their order. */
  static List<IntToLongFunction> distributions(Random random) {
    return List.of(
        _ -> random.nextLong(),
        _ -> random.nextInt(),
        _ -> random.nextInt(1 << 20),
        _ -> (long) random.nextInt(-40, 40) << 13,
        _ -> random.nextInt(100) == 0 ? random.nextLong() : 5,
        _ -> 7,
        i -> i,
        i -> -i / 3);
  }

  /** One row for each distribution. */
  static long[] rows(Random random, int length) {
    return distributions(random).stream()
        .flatMapToLong(keys -> IntStream.range(0, length).mapToLong(keys))
        .toArray();
  }

  /** The first indices of each row in stable order. */
  static int[] order(long[] keys, int length, int keep) {
    return IntStream.range(0, keys.length / length)
        .flatMap(
            row ->
                IntStream.range(0, length)
                    .boxed()
                    .sorted(Comparator.comparingLong(i -> keys[row * length + i]))
                    .limit(keep)
                    .mapToInt(Integer::intValue))
        .toArray();
  }

  @Test
  void rowsOfEveryKindAndLength() {
    for (int length : new int[] {2, 3, 4, 7, 8, 9, 17, 112, 113, 224, 225, 449, 1536, 33_001}) {
      long[] wide = rows(random, length);
      int[] narrow = Arrays.stream(wide).mapToInt(key -> (int) key).toArray();
      Shape shape = Shape.of(S64, wide.length / length, length);
      int[] wideOrder = order(wide, length, length);
      sort(1, SortTest::less, Literal.of(shape, wide))
          .check(result -> assertArrayEquals(wideOrder, result.elements().get(1).toIntArray()));
      int[] narrowOrder = order(Arrays.stream(narrow).asLongStream().toArray(), length, length);
      sort(1, SortTest::less, Literal.of(shape.withType(S32), narrow))
          .check(result -> assertArrayEquals(narrowOrder, result.elements().get(1).toIntArray()));
    }
  }
}
