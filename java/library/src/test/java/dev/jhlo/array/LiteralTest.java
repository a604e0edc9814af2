package dev.jhlo.array;

import static dev.jhlo.array.PrimitiveType.BF16;
import static dev.jhlo.array.PrimitiveType.C128;
import static dev.jhlo.array.PrimitiveType.C64;
import static dev.jhlo.array.PrimitiveType.F16;
import static dev.jhlo.array.PrimitiveType.F32;
import static dev.jhlo.array.PrimitiveType.PRED;
import static dev.jhlo.array.PrimitiveType.S16;
import static dev.jhlo.array.PrimitiveType.S32;
import static dev.jhlo.array.PrimitiveType.S8;
import static dev.jhlo.array.PrimitiveType.U16;
import static dev.jhlo.array.PrimitiveType.U32;
import static dev.jhlo.array.PrimitiveType.U64;
import static dev.jhlo.array.PrimitiveType.U8;
import static java.lang.foreign.ValueLayout.JAVA_FLOAT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.jhlo.internal.literal.Literals;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LiteralTest {
  @Test
  void integersKeepTheirValues() {
    assertThat(Literal.of(Shape.of(S8, 2), -128, 127).toByteArray()).containsExactly(-128, 127);
    assertThat(Literal.of(Shape.of(U8, 2), 0, 255).toIntArray()).containsExactly(0, 255);
    assertThat(Literal.of(Shape.of(U8), (byte) -1).toShortArray()).containsExactly(255);
    assertThat(Literal.of(Shape.of(S16), (byte) -3).toLongArray()).containsExactly(-3);
    assertThat(Literal.of(Shape.of(U16), (short) -1).toIntArray()).containsExactly(65535);
    assertThat(Literal.of(Shape.of(U32), -1).toLongArray()).containsExactly(0xFFFFFFFFL);
    assertThat(Literal.of(Shape.of(U64), -1L)).hasToString("u64[] 18446744073709551615");
    assertThat(Literal.of(Shape.of(F32, 2), 1, 2).toFloatArray()).containsExactly(1, 2);
    assertThat(Literal.of(Shape.of(PRED, 2), true, false).toBooleanArray())
        .containsExactly(true, false);
  }

  @Test
  void narrowFloatsAreRoundedOnce() {
    // Each lies just above a tie, by less than a float can tell.
    assertThat(Literal.of(Shape.of(F16), 1 + 0x1p-11 + 0x1p-40).toDoubleArray())
        .containsExactly(1 + 0x1p-10);
    assertThat(Literal.of(Shape.of(BF16), 1 + 0x1p-8 + 0x1p-40).toDoubleArray())
        .containsExactly(1 + 0x1p-7);
    double[] edges = {1 + 0x1p-8, 1 + 0x3p-8, 1e300, -1e-300, Double.NaN};
    assertThat(Arrays.toString(Literal.of(Shape.of(BF16, 5), edges).toFloatArray()))
        .isEqualTo("[1.0, 1.015625, Infinity, -0.0, NaN]");
  }

  @Test
  void complexNumbersAreInterleaved() {
    assertThat(Literal.of(Shape.of(C64, 2), 1f, 2f, 3f, -4.5f))
        .hasToString("c64[2] {(1, 2), (3, -4.5)}");
    assertThat(Literal.of(Shape.of(C128), 0.1, 2).toDoubleArray()).containsExactly(0.1, 2);
  }

  @Test
  void unsuitableValuesAreRefused() {
    assertThatThrownBy(() -> Literal.of(Shape.of(F32, 3), 1f))
        .hasMessage("a literal of f32[3] needs 3 values, but got 1");
    assertThatThrownBy(() -> Literal.of(Shape.of(S32), 1f))
        .hasMessage("cannot make a literal of s32[] from float values");
    assertThatThrownBy(() -> Literal.of(Shape.of(U8, 2), 1, 256))
        .hasMessage("a literal of u8[2] cannot hold 256, the value at index 1");
    assertThatThrownBy(() -> Literal.of(Shape.of(U64), -1)).hasMessageContaining("cannot hold -1");
    assertThatThrownBy(() -> Literal.scalar(1.0).toFloatArray())
        .hasMessage("cannot read a literal of f64[] as float values");
    assertThatThrownBy(() -> Literal.tuple().toBooleanArray()).hasMessageContaining("cannot read");
    assertThatThrownBy(() -> Literal.zeros(Shape.of(F32, 2).withDynamicDimension(0)))
        .hasMessageContaining("f32[<=2]");
  }

  @Test
  void zerosAreZeroInRecycledMemory() {
    Literal.of(Shape.of(S32, 2), 7, 7).close();
    var shape = Shape.tuple(Shape.of(S32, 2), Shape.token(), Shape.of(F32, 1L << 40, 0));
    assertThat(Literal.zeros(shape))
        .hasToString("(s32[2] {0, 0}, token[], f32[1099511627776,0] {})");
  }

  @Test
  void largeArraysPrintTheirEdges() {
    assertThat(Literal.of(Shape.of(S32, 2000), IntStream.range(0, 2000).toArray()))
        .hasToString("s32[2000] {0, 1, 2, ..., 1997, 1998, 1999}");
    assertThat(Literal.zeros(Shape.of(S8, 4, 4, 4, 4, 4, 4, 4, 4, 4)).toString().length())
        .isLessThan(5000);
  }

  @Test
  void aCopyOutlivesItsOriginal() {
    Literal original = Literal.tuple(Literal.scalar(3), Literal.token());
    Literal copy = original.copy();
    original.close();
    assertThat(copy).hasToString("(s32[] 3, token[])");
    assertThat(original).hasToString("(s32[] (the literal is closed), token[])");
  }

  @Test
  void wrappingCopiesNothing() {
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment memory = arena.allocate(JAVA_FLOAT, 3);
      Literal view = Literal.wrap(Shape.of(F32, 3), memory);
      memory.setAtIndex(JAVA_FLOAT, 1, 5);
      assertThat(view.toFloatArray()).containsExactly(0, 5, 0);
      assertThat(Literals.storage(Literal.wrap(view.shape(), memory.asReadOnly())).isWritable())
          .isFalse();
      assertThatThrownBy(() -> Literal.wrap(Shape.of(F32, 4), memory))
          .hasMessage("wrap: f32[4] takes 16 bytes, but the segment has 12");
      assertThatThrownBy(() -> Literal.wrap(Shape.of(F32), memory.asSlice(1, 4)))
          .hasMessageContaining("aligned to 4");
      assertThatThrownBy(() -> Literal.wrap(Shape.of(F32), MemorySegment.ofArray(new float[1])))
          .hasMessageContaining("heap");
    }
  }

  @Test
  void theRuntimeReachesTheSameMemory() {
    try (Literal literal = Literals.uninitialized(Shape.of(F32, 5))) {
      assertThat(Literals.storage(literal).pin()).isEqualTo(literal.segment().address());
      Literals.storage(literal).unpin();
    }
  }
}
