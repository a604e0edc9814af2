package dev.jhlo.internal.kernels.random;

import static dev.jhlo.array.PrimitiveType.BF16;
import static dev.jhlo.array.PrimitiveType.F16;
import static dev.jhlo.array.PrimitiveType.F32;
import static dev.jhlo.array.PrimitiveType.F64;
import static dev.jhlo.array.PrimitiveType.PRED;
import static dev.jhlo.array.PrimitiveType.S16;
import static dev.jhlo.array.PrimitiveType.S32;
import static dev.jhlo.array.PrimitiveType.S64;
import static dev.jhlo.array.PrimitiveType.S8;
import static dev.jhlo.array.PrimitiveType.U16;
import static dev.jhlo.array.PrimitiveType.U32;
import static dev.jhlo.array.PrimitiveType.U64;
import static dev.jhlo.array.PrimitiveType.U8;
import static dev.jhlo.op.RandomAlgorithm.DEFAULT;
import static dev.jhlo.op.RandomAlgorithm.PHILOX;
import static dev.jhlo.op.RandomAlgorithm.THREE_FRY;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jhlo.Executable;
import dev.jhlo.RunOptions;
import dev.jhlo.TestAccess;
import dev.jhlo.XlaBuilder;
import dev.jhlo.XlaComputation;
import dev.jhlo.XlaOp;
import dev.jhlo.array.Literal;
import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Rng;
import dev.jhlo.op.RandomAlgorithm;
import dev.jhlo.testing.InstructionSets;
import java.lang.foreign.ValueLayout;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import org.junit.jupiter.api.Test;

class RandomTest {
  private static final long KEY = 0x0123456789abcdefL;
  private static final RunOptions SEEDED = RunOptions.defaults().withSeed(5);
  private static final int SAMPLES = 40_001;

  /** The expected values in this test and the next are those of XLA:CPU in jaxlib 0.10.2. */
  @Test
  void threeFryGivesXlasBits() {
    long[] state = {KEY, -2};
    assertBits(THREE_FRY, state, Shape.of(U32), "ffffffffffffffff", "b0f4215b");
    assertBits(
        THREE_FRY,
        state,
        Shape.of(U32, 3, 3),
        "4",
        "b0f4215b b3d7494 aaa4d889 e19a60b4 acf8c4dc 6b35c4f4 75a52907 35d0e5f1 7c2f19d8");
    assertBits(
        THREE_FRY,
        state,
        Shape.of(S32, 3, 2, 2),
        "4",
        "b0f4215b b3d7494 e19a60b4 acf8c4dc aaa4d889 75a52907 6b35c4f4 d3dd8613 35d0e5f1 7c2f19d8"
            + " 8ed17fe4 284dbe3");
    assertBits(
        THREE_FRY,
        state,
        Shape.of(U16, 3, 5),
        "7",
        "215b 60b4 7494 c4dc d889 2907 8613 e5f1 7fe4 19d8 bbbd fd18 29e f441 e732");
    assertBits(THREE_FRY, state, Shape.of(U8, 5), "1", "5b b4 94 dc 89");
    assertBits(THREE_FRY, state, Shape.of(F32, 3), "0", "b0f4215b e19a60b4 b3d7494");
    assertBits(THREE_FRY, state, Shape.of(U64, 2), "0", "e19a60b4b0f4215b acf8c4dc0b3d7494");
    assertBits(THREE_FRY, state, Shape.of(U32, 0), "fffffffffffffffe", "");
  }

  @Test
  void philoxGivesXlasBits() {
    long[] two = {KEY, -2};
    long[] three = {KEY, -2, 7};
    for (RandomAlgorithm algorithm : List.of(PHILOX, DEFAULT)) {
      assertBits(
          algorithm,
          two,
          Shape.of(U32, 3, 3),
          "1",
          "a485194 41c5f806 d6822fee 3885a3d4 41eb59f3 307385e0 5b8b3389 a262f67c 7006d264");
      assertBits(
          algorithm,
          three,
          Shape.of(U32, 3, 3),
          "1 8",
          "6c1e9305 e0c1a0a5 9f05d22f 9c01c61d d8f2cea1 effe4af4 c8f46167 b27e7792 90740ddf");
    }
    assertBits(PHILOX, two, Shape.of(F16, 3), "ffffffffffffffff", "5194 f806 2fee");
    assertBits(PHILOX, three, Shape.of(U8, 5), "0 8", "5 a5 2f 1d a1");
    assertBits(
        PHILOX,
        three,
        Shape.of(U64, 3),
        "0 8",
        "e0c1a0a56c1e9305 9c01c61d9f05d22f effe4af4d8f2cea1");
  }

  /** Each block of a long array is what the generator gives first from that counter. */
  @Test
  void longArraysCountThroughEveryLaneAndTask() {
    long counter = (1L << 32) - 21;
    InstructionSets.forEach(
        () -> {
          for (int run : new int[] {1, 3, 500}) {
            checkBlocks(THREE_FRY, Shape.of(U32, 60_000 / run, run), counter, 2, run);
          }
          checkBlocks(PHILOX, Shape.of(U32, 60_000), counter, 4, 1);
        });
  }

  @Test
  void uniformFloatsFillTheirRangeAndExcludeItsEnd() {
    for (PrimitiveType type : List.of(BF16, F16, F32, F64)) {
      double[] values = sample(type, false, -1, 3, SAMPLES).toDoubleArray();
      assertEvenlySpread(Arrays.stream(values).map(x -> (x + 1) / 4).toArray(), 4);
      double end = type == F64 ? Math.nextUp(1.0) : 1 + Math.scalb(1.0, type == F32 ? -23 : -7);
      for (double value : sample(type, false, 1, end, 1000).toDoubleArray()) {
        assertTrue(value >= 1 && value < end, type + " gave " + value);
      }
    }
    double[] wide = sample(F32, false, -3e38, 3e38, SAMPLES).toDoubleArray();
    assertEvenlySpread(Arrays.stream(wide).map(x -> (x + 3e38) / 6e38).toArray(), 10);
  }

  @Test
  void uniformIntegersHaveNoBias() {
    for (PrimitiveType type : List.of(S8, S16, S32, S64, U8, U16, U32, U64)) {
      // Three quarters of the type's range: a remainder would favour its first third twice over.
      double range = Math.scalb(3.0, 8 * type.byteSize() - 2);
      double low = type.isSigned() ? -range / 2 : 0;
      var builder = new XlaBuilder("uniform");
      long start = (long) low;
      long end = start + (3L << (8 * type.byteSize() - 2));
      XlaOp samples =
          builder.rngUniform(
              builder.constant(type, start), builder.constant(type, end), Shape.of(type, SAMPLES));
      long[] values = run(builder.build(samples)).toLongArray();
      assertEvenlySpread(
          Arrays.stream(values)
              .mapToDouble(x -> ((type == U64 && x < 0 ? x + 0x1p64 : x) - low) / range)
              .toArray(),
          12);
      long[] few = sample(type, false, 2, 7, SAMPLES).toLongArray();
      assertEvenlySpread(Arrays.stream(few).mapToDouble(x -> (x - 1.5) / 5).toArray(), 5);
    }
  }

  @Test
  void anEmptyRangeGivesItsStart() {
    assertArrayEquals(new long[] {4, 4, 4}, sample(S32, false, 4, 4, 3).toLongArray());
    assertArrayEquals(new double[] {4, 4, 4}, sample(F32, false, 4, 1, 3).toDoubleArray());
    assertArrayEquals(new boolean[3], sample(PRED, false, 0, 1, 3).toBooleanArray());
  }

  @Test
  void normalHasItsMomentsAndTails() {
    for (PrimitiveType type : List.of(BF16, F16, F32, F64)) {
      double[] z =
          Arrays.stream(sample(type, true, 1, 3, SAMPLES).toDoubleArray())
              .map(x -> (x - 1) / 3)
              .toArray();
      double error = 4 / Math.sqrt(SAMPLES);
      assertEquals(0, Arrays.stream(z).sum() / SAMPLES, error);
      assertEquals(1, Arrays.stream(z).map(x -> x * x).sum() / SAMPLES, error * Math.sqrt(2));
      assertEquals(
          3, Arrays.stream(z).map(x -> x * x * x * x).sum() / SAMPLES, error * Math.sqrt(96));
      double product = 0;
      for (int i = 0; i < SAMPLES / 2; i++) {
        product += z[i] * z[i + SAMPLES / 2 + 1];
      }
      assertEquals(0, 2 * product / SAMPLES, 2 * error, "the two halves are correlated");
    }
  }

  @Test
  void freshEachRunAndIterationAndRepeatedUnderASeed() {
    Computation draws =
        Computation.of(
            "draws",
            List.of(),
            none ->
                Emit.repeat(
                        4,
                        List.of(Emit.full(Shape.of(F64, 4), 0)),
                        (i, state) -> {
                          Instruction draw =
                              Instruction.of(
                                  new Rng(Rng.Distribution.UNIFORM, Shape.of(F64, 1)),
                                  Emit.scalar(F64, 0),
                                  Emit.scalar(F64, 1));
                          return List.of(
                              Emit.dynamicUpdateSlice(state.getFirst(), draw, List.of(i)));
                        })
                    .getFirst());
    try (Executable executable = TestAccess.wrap(draws).compile()) {
      double[] first = executable.run(SEEDED).toDoubleArray();
      assertEquals(4, Arrays.stream(first).distinct().count());
      assertArrayEquals(first, executable.run(SEEDED).toDoubleArray());
      assertFalse(Arrays.equals(first, executable.run(SEEDED.withSeed(6)).toDoubleArray()));
      assertFalse(
          Arrays.equals(executable.run().toDoubleArray(), executable.run().toDoubleArray()));
    }
  }

  private static void checkBlocks(
      RandomAlgorithm algorithm, Shape shape, long counter, int words, int run) {
    Shape state = Shape.of(U64, 2);
    try (Executable whole = generator(algorithm, state, shape).compile();
        Executable single = generator(algorithm, state, Shape.of(U32, words)).compile()) {
      Literal result = whole.run(Literal.of(state, KEY, counter));
      int[] all = result.elements().get(1).toIntArray();
      int blocks = all.length / words;
      assertEquals(counter + blocks, result.elements().get(0).toLongArray()[1]);
      for (int block = blocks - 1; block >= 0; block -= block < 100 ? 1 : 37) {
        int[] expected =
            single.run(Literal.of(state, KEY, counter + block)).elements().get(1).toIntArray();
        for (int word = 0; word < words; word++) {
          assertEquals(expected[word], all[(block / run * words + word) * run + block % run]);
        }
      }
    }
  }

  private static void assertBits(
      RandomAlgorithm algorithm, long[] state, Shape shape, String counter, String bits) {
    Literal given = Literal.of(Shape.of(U64, state.length), state);
    InstructionSets.forEach(
        () -> {
          try (Executable executable = generator(algorithm, given.shape(), shape).compile()) {
            List<Literal> results = executable.run(given).elements();
            assertEquals(Long.toHexString(KEY) + " " + counter, hexadecimal(results.get(0)));
            assertEquals(bits, hexadecimal(results.get(1)));
          }
        });
  }

  private static String hexadecimal(Literal array) {
    byte[] bytes = array.segment().toArray(ValueLayout.JAVA_BYTE);
    int size = array.shape().type().byteSize();
    var text = new StringJoiner(" ");
    for (int at = 0; at < bytes.length; at += size) {
      ByteBuffer word = ByteBuffer.allocate(Long.BYTES).order(ByteOrder.LITTLE_ENDIAN);
      text.add(Long.toHexString(word.put(bytes, at, size).getLong(0)));
    }
    return text.toString();
  }

  private static XlaComputation generator(RandomAlgorithm algorithm, Shape state, Shape shape) {
    var builder = new XlaBuilder("bits");
    return builder.build(builder.rngBitGenerator(algorithm, builder.parameter("s", state), shape));
  }

  private static Literal sample(PrimitiveType type, boolean normal, double a, double b, int count) {
    var builder = new XlaBuilder("sample");
    XlaOp first = type.isFloat() ? builder.constant(type, a) : builder.constant(type, (long) a);
    XlaOp second = type.isFloat() ? builder.constant(type, b) : builder.constant(type, (long) b);
    Shape shape = Shape.of(type, count);
    return run(
        builder.build(
            normal
                ? builder.rngNormal(first, second, shape)
                : builder.rngUniform(first, second, shape)));
  }

  private static Literal run(XlaComputation computation) {
    try (Executable executable = computation.compile()) {
      return executable.run(SEEDED);
    }
  }

  /** Each bin of [0, 1) must be within five deviations of its share. */
  private static void assertEvenlySpread(double[] fractions, int bins) {
    var counts = new int[bins];
    for (double fraction : fractions) {
      assertTrue(fraction >= 0 && fraction < 1, "out of range: " + fraction);
      counts[(int) (fraction * bins)]++;
    }
    double share = (double) fractions.length / bins;
    for (int count : counts) {
      assertEquals(share, count, 5 * Math.sqrt(share), Arrays.toString(counts));
    }
  }
}
