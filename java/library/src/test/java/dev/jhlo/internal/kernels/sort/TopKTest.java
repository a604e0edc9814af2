package dev.jhlo.internal.kernels.sort;

import static dev.jhlo.array.PrimitiveType.S32;
import static dev.jhlo.array.PrimitiveType.S64;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.jhlo.array.Literal;
import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.TopK;
import dev.jhlo.internal.kernels.indexing.Program;
import dev.jhlo.testing.RandomLiterals;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

final class TopKTest {
  private final Random random = new Random(7);
  private final RandomLiterals literals = new RandomLiterals(7);

  @Test
  void everyRealTypeAtBothEnds() {
    for (PrimitiveType type : RandomLiterals.ELEMENT_TYPES) {
      for (int k : type.isComplex() ? new int[0] : new int[] {0, 3, 50}) {
        var topK = new TopK(k, random.nextBoolean());
        new Program(p -> Instruction.of(topK, p), literals.special(Shape.of(type, 2, 3, 50)))
            .agrees();
      }
    }
  }

  @Test
  void anyKOnRowsOfEveryKind() {
    int[][] cases = {
      {5, 1},
      {16, 2},
      {64, 4},
      {129, 40},
      {1000, 1},
      {1000, 30},
      {1000, 200},
      {1000, 999},
      {9001, 700}
    };
    for (int[] sizes : cases) {
      int length = sizes[0];
      var topK = new TopK(sizes[1], false);
      long[] wide = SortTest.rows(random, length);
      int[] narrow = Arrays.stream(wide).mapToInt(key -> (int) key).toArray();
      Shape shape = Shape.of(S64, wide.length / length, length);
      int[] wideOrder = SortTest.order(wide, length, sizes[1]);
      new Program(p -> Instruction.of(topK, p), Literal.of(shape, wide))
          .check(result -> assertArrayEquals(wideOrder, result.elements().get(1).toIntArray()));
      int[] narrowOrder =
          SortTest.order(Arrays.stream(narrow).asLongStream().toArray(), length, sizes[1]);
      new Program(p -> Instruction.of(topK, p), Literal.of(shape.withType(S32), narrow))
          .check(result -> assertArrayEquals(narrowOrder, result.elements().get(1).toIntArray()));
    }
  }
}
