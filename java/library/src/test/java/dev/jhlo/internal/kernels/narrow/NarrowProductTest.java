package dev.jhlo.internal.kernels.narrow;

import static dev.jhlo.array.PrimitiveType.F32;
import static dev.jhlo.array.PrimitiveType.S32;
import static dev.jhlo.array.PrimitiveType.S8;
import static dev.jhlo.array.PrimitiveType.U8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.jhlo.CompileOptions;
import dev.jhlo.Executable;
import dev.jhlo.XlaBuilder;
import dev.jhlo.XlaComputation;
import dev.jhlo.XlaOp;
import dev.jhlo.array.Literal;
import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.testing.Forced;
import dev.jhlo.testing.InstructionSets;
import dev.jhlo.testing.RandomLiterals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** On small whole numbers, whose sums are exact in any order, beside the weights written out. */
class NarrowProductTest {
  private final XlaBuilder b = new XlaBuilder("narrow");
  private final List<Literal> arguments = new ArrayList<>();
  private final RandomLiterals literals = new RandomLiterals(3);

  private XlaOp input(Literal value) {
    arguments.add(value);
    return b.parameter("p" + arguments.size(), value.shape());
  }

  private XlaOp input(PrimitiveType type, int least, int most, long... sizes) {
    return input(literals.whole(Shape.of(type, sizes), least, most));
  }

  private float[] run(XlaComputation program, boolean bound, String step) {
    CompileOptions options = CompileOptions.defaults().withThreads(bound ? 1 : 5);
    int free = bound ? arguments.size() - 1 : 0;
    for (int i = 0; i < free; i++) {
      options = options.withBoundParameter(i, arguments.get(i));
    }
    try (Executable executable = program.compile(options);
        Literal result =
            executable.run(arguments.subList(free, arguments.size()).toArray(Literal[]::new))) {
      assertThat(executable.explain()).contains(step);
      return result.toFloatArray();
    }
  }

  private void check(XlaOp weights, boolean inner, long rows, String step) {
    XlaOp x = input(F32, -3, 3, rows, weights.shape().dimension(inner ? 1 : 0));
    XlaOp product = x.dot(inner ? weights.transpose(1, 0) : weights);
    XlaComputation program = b.build(product.add(b.iota(product.shape(), 1)));
    float[] expected =
        Forced.without("narrow-weights,blocks", () -> run(program, false, "product"));
    InstructionSets.forEach(
        () -> {
          assertArrayEquals(expected, run(program, false, step));
          assertArrayEquals(expected, run(program, true, step));
        });
  }

  private XlaOp nibbles(long... sizes) {
    long[] halves = {sizes[0], sizes[1] * sizes[2] / 2, 1};
    XlaOp bytes = input(U8, 0, 255, halves);
    XlaOp high = bytes.shiftRightLogical(b.constant(U8, 4));
    return b.concatenate(List.of(bytes.and(b.constant(U8, 15)), high), 2).reshape(sizes);
  }

  @ParameterizedTest
  @CsvSource({
    "s8, true, 1, 32",
    "s8, false, 1, 32",
    "s8-zero, true, 2, 21",
    "s8-zero, false, 3, 9",
    "u8-zero, true, 7, 128",
    "u8-zero, false, 8, 100",
    "u4-zero, true, 3, 32",
    "u4-zero, true, 5, 22",
    "u4-zero, false, 3, 32",
    "u4-zero, false, 2, 13",
    "u4, true, 1, 32",
    "u4, true, 2, 96",
    "u4, true, 3, 22",
    "u4, false, 1, 32",
    "u4, false, 5, 13"
  })
  void groupsOfAnySizeEitherWay(String format, boolean inner, long rows, long group) {
    long groups = 400 / group;
    long columns = 250;
    long[] sizes =
        inner ? new long[] {columns, groups, group} : new long[] {groups, group, columns};
    int[] axes = inner ? new int[] {0, 1} : new int[] {0, 2};
    long[] small = {sizes[axes[0]], sizes[axes[1]]};
    XlaOp stored =
        format.startsWith("u4")
            ? nibbles(sizes)
            : format.startsWith("u8") ? input(U8, 0, 255, sizes) : input(S8, -128, 127, sizes);
    XlaOp wide = stored.convertElementType(F32);
    if (format.endsWith("zero")) {
      wide =
          switch ((int) rows % 3) {
            case 0 -> wide.sub(input(F32, -9, 9, small).broadcastInDim(sizes, axes));
            case 1 -> stored.convertElementType(S32).sub(8).convertElementType(F32);
            default ->
                stored
                    .convertElementType(S32)
                    .sub(
                        input(U8, 0, 15, small).convertElementType(S32).broadcastInDim(sizes, axes))
                    .convertElementType(F32);
          };
    } else if (format.equals("u4") && rows < 5) {
      wide =
          rows == 1 ? stored.convertElementType(S8).sub(8).convertElementType(F32) : wide.add(255);
    }
    XlaOp scaled = wide.mul(input(F32, -2, 2, small).broadcastInDim(sizes, axes));
    XlaOp weights =
        inner ? scaled.reshape(columns, groups * group) : scaled.reshape(groups * group, columns);
    check(weights, inner, rows, format + " in groups of " + group);
  }

  @ParameterizedTest
  @CsvSource({"BF16, true", "BF16, false", "F16, true", "F16, false"})
  void floatsNeedNoScale(PrimitiveType type, boolean inner) {
    check(input(type, -8, 8, 301, 267).convertElementType(F32), inner, 1, type + " in groups");
  }

  @Test
  void aZeroThatIsNoWholeNumber() {
    XlaOp wide = nibbles(301, 8, 32).convertElementType(F32).sub(7.5);
    check(wide.reshape(301, 256), true, 1, "u4-zero in groups");
  }

  @ParameterizedTest
  @CsvSource({"3, product", "4, s8 in groups", "5, s8 in groups"})
  void fewColumns(long columns, String step) {
    check(input(S8, -9, 9, columns, 30_000).convertElementType(F32), true, 1, step);
  }

  @Test
  void aDifferenceThatWrapsAroundStillDoes() {
    check(input(S8, -128, 127, 300, 256).sub(100).convertElementType(F32), true, 1, "s8 in groups");
  }

  @Test
  void aScaleForEachBlockOfBothDimensions() {
    long[] sizes = {5, 64, 3, 128};
    XlaOp wide = input(S8, -128, 127, sizes).convertElementType(F32);
    check(
        wide.mul(input(F32, -2, 2, 5, 3).broadcastInDim(sizes, 0, 2)).reshape(320, 384),
        true,
        2,
        "groups of 128");
  }

  @ParameterizedTest
  @CsvSource({"1, 1", "0, 24"})
  void otherFormsAreWidenedInBlocks(int scaledAxis, long rows) {
    long[] sizes = {1100, 1100};
    XlaOp wide = input(S8, -128, 127, sizes).convertElementType(F32);
    check(
        wide.mul(input(F32, -2, 2, 1100).broadcastInDim(sizes, scaledAxis)),
        true,
        rows,
        " blocks ");
  }

  @Test
  void anInfiniteScaleMeetsOnlyItsOwnWeights() {
    long[] sizes = {200, 10, 20};
    var scales = new float[2000];
    Arrays.fill(scales, 1);
    scales[3] = Float.POSITIVE_INFINITY;
    XlaOp scale = input(Literal.of(Shape.of(F32, 200, 10), scales)).broadcastInDim(sizes, 0, 1);
    XlaOp weights = input(S8, 1, 9, sizes).convertElementType(F32).mul(scale).reshape(200, 200);
    XlaOp product = input(F32, 1, 3, 1, 200).dot(weights.transpose(1, 0));
    float[] result = run(b.build(product), false, "groups of 20");
    assertThat(result[0]).isEqualTo(Float.POSITIVE_INFINITY);
    assertThat(result[1]).isFinite();
  }
}
