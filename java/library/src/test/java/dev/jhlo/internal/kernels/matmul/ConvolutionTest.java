package dev.jhlo.internal.kernels.matmul;

import static dev.jhlo.array.PrimitiveType.F32;
import static dev.jhlo.internal.kernels.matmul.ProductCase.convolution;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jhlo.Executable;
import dev.jhlo.XlaComputation;
import dev.jhlo.array.Literal;
import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.machine.Machine;
import dev.jhlo.op.WindowDimension;
import dev.jhlo.testing.InstructionSets;
import dev.jhlo.testing.Oracle;
import dev.jhlo.testing.RandomLiterals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ConvolutionTest {
  private static final int CASES = Integer.getInteger("jhlo.products", 60);
  private static final List<String> LAYOUTS = List.of("b01f_01io->b01f", "bf01_oi01->bf01");
  private static final WindowDimension SAME = WindowDimension.of(3, 1).withPadding(1, 1);
  private static final WindowDimension HALVING = WindowDimension.of(3, 2).withPadding(0, 1);

  @Test
  void anyWindowsOrdersAndGroups() {
    var random = new Random(3);
    for (int i = 0; i < CASES; i++) {
      randomCase(random).assertExactEverywhere();
    }
  }

  @Test
  void everyType() {
    var random = new Random(4);
    var literals = new RandomLiterals(5);
    for (PrimitiveType type : RandomLiterals.ELEMENT_TYPES) {
      for (int i = 0; i < 2; i++) {
        XlaComputation computation = randomCase(random).computation(type, type, type);
        Oracle.assertAgrees(computation, literals.arguments(computation));
      }
    }
  }

  @Test
  void layersOfImageModels() {
    WindowDimension stem = WindowDimension.of(7, 2).withPadding(2, 3);
    WindowDimension doubling = WindowDimension.of(4, 1).withPadding(2, 2).withDilation(2, 1);
    WindowDimension uneven = WindowDimension.of(3, 1).withPadding(2, 1).withDilation(2, 1);
    for (String layout : LAYOUTS) {
      square(layout, 1, 3, 45, 40, stem, 1);
      square(layout, 2, 70, 14, 50, SAME, 1);
      square(layout, 1, 130, 7, 150, SAME, 1);
      square(layout, 3, 1, 28, 32, SAME, 1);
      square(layout, 1, 20, 30, 3, SAME, 1);
      square(layout, 2, 24, 33, 48, HALVING, 1);
      square(layout, 2, 24, 9, 20, doubling, 1);
      square(layout, 2, 24, 9, 20, uneven, 1);
      square(layout, 2, 32, 13, 32, SAME, 8);
    }
  }

  @Test
  void depthwiseAndSingleChannels() {
    for (String layout : LAYOUTS) {
      square(layout, 2, 77, 27, 77, SAME, 77);
      square(layout, 2, 24, 45, 24, HALVING, 24);
      square(layout, 1, 12, 15, 24, SAME, 12);
      square(layout, 1, 1, 150, 1, WindowDimension.of(5, 1), 1);
    }
    convolution(
            "b0f_0io->b0f", new long[] {1, 1, 9001}, 1, List.of(WindowDimension.of(300, 1)), 1, 1)
        .assertExactEverywhere();
  }

  /** The batch is summed over, and the window is as large as the image. */
  @Test
  void gradientsOfWeights() {
    WindowDimension image = WindowDimension.of(14, 1).withPadding(1, 1);
    for (String layout : List.of("f01b_i01o->01bf", "fb01_io01->fb01")) {
      for (long[] sizes : new long[][] {{1, 32, 1}, {20, 50, 1}, {44, 44, 44}, {16, 16, 4}}) {
        long[] input = {sizes[0], 12, 14, 14};
        convolution(layout, input, sizes[1], List.of(image, image), 1, sizes[2])
            .assertExactEverywhere();
      }
    }
  }

  @Test
  void paddingIsZerosAndHolesAreSkipped() {
    float infinity = Float.POSITIVE_INFINITY;
    assertArrayEquals(new float[] {Float.NaN, infinity}, filter(SAME, infinity, 1, 1));
    assertArrayEquals(
        new float[] {infinity},
        filter(WindowDimension.of(3, 1).withDilation(2, 1), infinity, Float.NaN, 1));
  }

  @Test
  void theBorderOfASmallImageIsNotMultiplied() {
    square(LAYOUTS.getFirst(), 2, 128, 5, 70, SAME, 1);
    square(LAYOUTS.getFirst(), 1, 384, 6, 64, HALVING, 1);
    square(LAYOUTS.getFirst(), 1, 128, 4, 40, SAME.withPadding(3, 0).withDilation(1, 2), 1);
  }

  /** Each output feature has an infinite weight at another tap, or none. */
  @Test
  void aSkippedBorderStillMakesNaNOfAnInfiniteWeight() {
    int side = 5;
    int features = 128;
    int outputs = 70;
    XlaComputation computation =
        convolution(
                LAYOUTS.getFirst(),
                new long[] {1, features, side, side},
                outputs,
                List.of(SAME, SAME),
                1,
                1)
            .computation(F32, F32, F32);
    var image = new float[side * side * features];
    Arrays.fill(image, 1);
    var weights = new float[9 * features * outputs];
    var expected = new float[side * side * outputs];
    for (int tap = 0; tap < 9; tap++) {
      int output = 69 - 8 * tap;
      weights[(tap * features + tap) * outputs + output] = Float.POSITIVE_INFINITY;
      for (int pixel = 0; pixel < side * side; pixel++) {
        int row = pixel / side + tap / 3 - 1;
        int column = pixel % side + tap % 3 - 1;
        boolean inside = Math.min(row, column) >= 0 && Math.max(row, column) < side;
        expected[pixel * outputs + output] = inside ? Float.POSITIVE_INFINITY : Float.NaN;
      }
    }
    List<Shape> shapes = computation.parameterShapes();
    InstructionSets.forEach(
        () -> {
          try (Executable executable = computation.compile();
              Literal result =
                  executable.run(
                      Literal.of(shapes.get(0), image), Literal.of(shapes.get(1), weights))) {
            String expectedKernel =
                Machine.current(1).hasFasterProducts() ? "without the padding" : "blas";
            assertTrue(executable.explain().contains(expectedKernel), executable.explain());
            assertArrayEquals(expected, result.toFloatArray());
          }
        });
  }

  @Test
  void patchesAreNeverWrittenOut() {
    WindowDimension wide = WindowDimension.of(7, 1).withPadding(3, 3);
    for (String layout : LAYOUTS) {
      XlaComputation computation =
          convolution(layout, new long[] {1, 16, 64, 64}, 32, List.of(wide, wide), 1, 1)
              .computation(F32, F32, F32);
      try (Executable executable = computation.compile()) {
        long image = computation.parameterShapes().getFirst().byteSize();
        assertTrue(executable.scratchBytes() < 4 * image, executable.explain());
      }
    }
  }

  /** Convolves two ones with the weights. */
  private static float[] filter(WindowDimension window, float... weights) {
    XlaComputation computation =
        convolution("b0f_0io->b0f", new long[] {1, 1, 2}, 1, List.of(window), 1, 1)
            .computation(F32, F32, F32);
    List<Shape> shapes = computation.parameterShapes();
    try (Executable executable = computation.compile()) {
      return executable
          .run(Literal.of(shapes.get(0), 1f, 1f), Literal.of(shapes.get(1), weights))
          .toFloatArray();
    }
  }

  private static void square(
      String layout,
      long batch,
      long features,
      long side,
      long outputs,
      WindowDimension window,
      long groups) {
    long[] input = {batch, features, side, side};
    convolution(layout, input, outputs, List.of(window, window), groups, 1).assertExactEverywhere();
  }

  private static ProductCase randomCase(Random random) {
    int rank = random.nextInt(4);
    long groups = random.nextBoolean() ? 1 : random.nextInt(2, 10);
    boolean ofBatch = random.nextBoolean();
    var input = new long[rank + 2];
    input[0] = random.nextInt(1, 4) * (ofBatch ? groups : 1);
    input[1] = oneOr(random, 6) * (ofBatch ? 1 : groups);
    var window = new ArrayList<WindowDimension>();
    for (int i = 0; i < rank; i++) {
      input[2 + i] = random.nextInt(2, rank == 1 ? 40 : rank == 2 ? 12 : 6);
      window.add(
          new WindowDimension(
              random.nextInt(1, rank == 1 ? 8 : 4),
              oneOr(random, 4),
              random.nextInt(-1, 4),
              random.nextInt(-1, 4),
              oneOr(random, rank == 1 ? 6 : 3),
              oneOr(random, 3),
              random.nextInt(4) == 0));
    }
    String labels =
        shuffled("bf", rank, random)
            + "_"
            + shuffled("io", rank, random)
            + "->"
            + shuffled("bf", rank, random);
    long outputs = groups * oneOr(random, groups == 1 ? 20 : 3);
    return convolution(labels, input, outputs, window, ofBatch ? 1 : groups, ofBatch ? groups : 1);
  }

  private static long oneOr(Random random, int most) {
    return random.nextBoolean() ? 1 : random.nextInt(2, most + 1);
  }

  private static String shuffled(String letters, int rank, Random random) {
    var labels = new ArrayList<>(List.of(letters.concat("012".substring(0, rank)).split("", -1)));
    Collections.shuffle(labels, random);
    return String.join("", labels);
  }
}
