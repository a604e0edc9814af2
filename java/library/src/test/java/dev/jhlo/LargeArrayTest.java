package dev.jhlo;

import static dev.jhlo.array.PrimitiveType.U8;
import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.jhlo.array.Literal;
import dev.jhlo.array.NumPy;
import dev.jhlo.array.Shape;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.LongUnaryOperator;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** Arrays of more than 2^31 elements. It takes 7 GB of memory and 2 GB of disk. */
@EnabledIfSystemProperty(named = "jhlo.largeTests", matches = "true")
class LargeArrayTest {
  private static final long ROWS = 65_540;
  private static final long COLUMNS = 32_771;
  private static final long COUNT = ROWS * COLUMNS;

  /** The only elements that are not zero, by flat index. */
  private static final Map<Long, Integer> MARKS =
      Map.of(3L, 11, (1L << 31) - 1, 12, 1L << 31, 13, COUNT - 2, 14);

  private static Literal array;

  @BeforeAll
  static void fill() {
    array = Literal.zeros(Shape.of(U8, ROWS, COLUMNS));
    MARKS.forEach((index, value) -> array.segment().set(JAVA_BYTE, index, value.byteValue()));
  }

  @AfterAll
  static void release() {
    array.close();
  }

  private static Literal run(String instructions) {
    String program =
        """
        HloModule large
        sum {
          a = s64[] parameter(0)
          b = s64[] parameter(1)
          ROOT c = s64[] add(a, b)
        }
        ENTRY main {
          x = u8[ROWS,COLUMNS] parameter(0)
          flat = u8[COUNT] reshape(x)
          wide = s64[ROWS,COLUMNS] convert(x)
          zero = s64[] constant(0)
        """
            + instructions
            + "\n}";
    String sized =
        program
            .replace("ROWS", "" + ROWS)
            .replace("COLUMNS", "" + COLUMNS)
            .replace("COUNT", "" + COUNT);
    try (Executable executable = XlaComputation.parse(sized).compile()) {
      return executable.run(array);
    }
  }

  private static void assertMarks(Literal result, LongUnaryOperator place, int factor) {
    try (result) {
      MARKS.forEach(
          (index, value) ->
              assertThat(result.segment().get(JAVA_BYTE, place.applyAsLong(index)))
                  .as("element %s", index)
                  .isEqualTo((byte) (value * factor)));
    }
  }

  @Test
  void elementwise() {
    assertMarks(run("ROOT y = u8[ROWS,COLUMNS] add(x, x)"), index -> index, 2);
  }

  @Test
  void reductions() {
    assertThat(run("ROOT y = s64[] reduce(wide, zero), dimensions={0,1}, to_apply=sum"))
        .hasToString("s64[] 50");
    long[] rows = new long[(int) ROWS];
    long[] columns = new long[(int) COLUMNS];
    MARKS.forEach((index, value) -> rows[(int) (index / COLUMNS)] += value);
    MARKS.forEach((index, value) -> columns[(int) (index % COLUMNS)] += value);
    assertThat(
            run("ROOT y = s64[ROWS] reduce(wide, zero), dimensions={1}, to_apply=sum")
                .toLongArray())
        .isEqualTo(rows);
    assertThat(
            run("ROOT y = s64[COLUMNS] reduce(wide, zero), dimensions={0}, to_apply=sum")
                .toLongArray())
        .isEqualTo(columns);
  }

  @Test
  void dataMovement() {
    assertMarks(
        run("ROOT y = u8[COLUMNS,ROWS] transpose(x), dimensions={1,0}"),
        index -> index % COLUMNS * ROWS + index / COLUMNS,
        1);
    assertMarks(
        run("ROOT y = u8[COUNT] reverse(flat), dimensions={0}"), index -> COUNT - 1 - index, 1);
    assertMarks(
        run("ROOT y = u8[" + 2 * COUNT + "] concatenate(flat, flat), dimensions={0}"),
        index -> COUNT + index,
        1);
    assertMarks(
        run("o = u8[] constant(0)\nROOT y = u8[" + (COUNT + 7) + "] pad(flat, o), padding=7_0"),
        index -> index + 7,
        1);
    assertThat(run("ROOT y = u8[3] slice(flat), slice={[2147483647:2147483650]}"))
        .hasToString("u8[3] {12, 13, 0}");
    assertThat(
            run(
                """
                start = s64[] constant(2147483648)
                ROOT y = u8[2] dynamic-slice(flat, start), dynamic_slice_sizes={2}
                """))
        .hasToString("u8[2] {13, 0}");
  }

  @Test
  void numPyFiles(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("large");
    NumPy.writeNpy(file, array);
    assertMarks(NumPy.readNpy(file), index -> index, 1);
    NumPy.writeNpz(file, Map.of("x", array));
    assertMarks(NumPy.readNpz(file).get("x"), index -> index, 1);
  }
}
