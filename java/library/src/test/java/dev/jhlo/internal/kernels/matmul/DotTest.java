package dev.jhlo.internal.kernels.matmul;

import static dev.jhlo.array.PrimitiveType.BF16;
import static dev.jhlo.array.PrimitiveType.C128;
import static dev.jhlo.array.PrimitiveType.C64;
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
import static dev.jhlo.array.PrimitiveType.U8;
import static dev.jhlo.internal.kernels.matmul.ProductCase.dot;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jhlo.CompileOptions;
import dev.jhlo.Executable;
import dev.jhlo.XlaBuilder;
import dev.jhlo.XlaComputation;
import dev.jhlo.XlaOp;
import dev.jhlo.array.Literal;
import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.machine.Machine;
import dev.jhlo.op.DotDimensions;
import dev.jhlo.testing.Comparisons;
import dev.jhlo.testing.Oracle;
import dev.jhlo.testing.RandomLiterals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.BinaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class DotTest {
  private static final int CASES = Integer.getInteger("jhlo.products", 60);
  private static final List<ProductCase> ONE_OF_EACH_FORM =
      List.of(
          dot("ac", "cb", "", 7, 19, 11),
          dot("ab", "b", "", 6, 67),
          dot("a", "ab", "", 9, 70),
          dot("ab", "ab", "b", 5, 21),
          dot("a", "b", "", 3, 5));

  private final RandomLiterals literals = new RandomLiterals(1);

  @Test
  void anyDimensionNumbers() {
    var random = new Random(2);
    long[] choices = {1, 1, 2, 2, 3, 4, 5, 7, 8, 9, 13, 16, 17, 31, 40, 70};
    for (int i = 0; i < CASES; i++) {
      var left = new ArrayList<String>();
      var right = new ArrayList<String>();
      var batch = new StringBuilder();
      var sizes = new long[random.nextInt(1, 7)];
      long work = 1;
      for (int axis = 0; axis < sizes.length; axis++) {
        sizes[axis] = Math.min(choices[random.nextInt(choices.length)], 300_000 / work);
        work *= sizes[axis];
        String letter = Character.toString('a' + axis);
        int role = axis == 0 ? 2 : random.nextInt(4);
        if (role != 1) {
          left.add(letter);
        }
        if (role != 0) {
          right.add(letter);
        }
        batch.append(role == 3 ? letter : "");
      }
      Collections.shuffle(left, random);
      Collections.shuffle(right, random);
      dot(String.join("", left), String.join("", right), batch.toString(), sizes)
          .assertExactEverywhere();
    }
  }

  @Test
  void severalBlocksAndTasksInEachOrientation() {
    long[][] shapes = {
      {101, 139, 1100},
      {30, 1100, 150},
      {5, 531, 700},
      {1, 2100, 300},
      {2500, 1, 130},
      {3, 5, 40_001},
      {1, 1, 100_003},
      {3001, 10, 37},
      {2000, 4, 256},
      {200, 1030, 3}
    };
    for (long[] sizes : shapes) {
      for (String left : List.of("ac", "ca")) {
        for (String right : List.of("cb", "bc")) {
          dot(left, right, "", sizes).assertExactEverywhere();
        }
      }
    }
  }

  @Test
  void manySmallProductsAndStridedHeads() {
    dot("abd", "adc", "a", 2001, 3, 3, 3).assertExactEverywhere();
    dot("abd", "adc", "a", 301, 8, 8, 8).assertExactEverywhere();
    dot("ab", "ab", "a", 3001, 3).assertExactEverywhere();
    dot("ab", "ab", "a", 1001, 45).assertExactEverywhere();
    dot("bad", "cad", "a", 3, 50, 70, 32).assertExactEverywhere();
    dot("dab", "acd", "a", 3, 32, 50, 70).assertExactEverywhere();
  }

  @Test
  void batchesOfMatricesThatFitInVectors() {
    for (long side : new long[] {1, 2, 4, 5, 7, 16}) {
      dot("abd", "adc", "a", 300, side + 2, side, 3).assertExactEverywhere();
      dot("bad", "adc", "a", 9, 3, side, side + 1).assertExactEverywhere();
    }
  }

  @Test
  void manyPointsThroughATinyMatrix() {
    dot("ac", "cb", "", 700, 3, 3).assertExactEverywhere();
    dot("adc", "bc", "", 30, 2, 4, 20).assertExactEverywhere();
    dot("ac", "c", "", 600, 1, 2).assertExactEverywhere();
  }

  @Test
  void narrowWeightsAreWidenedIntoPanels() {
    for (long rows : new long[] {9, 20}) {
      ProductCase product = dot("ac", "cb", "", rows, 203, 300);
      product.assertExactEverywhere();
      try (Executable executable = product.computation(F32, BF16, F32).compile()) {
        String kernel = Machine.current(1).hasFasterProducts() ? "widened in blocks" : "blas";
        assertTrue(executable.explain().contains(kernel), executable.explain());
      }
    }
  }

  @Test
  void narrowIntegersAreMultipliedInPairs() {
    PrimitiveType[][] mixes = {
      {S8, S8, S32}, {U8, S8, S32}, {U8, U8, U32}, {S16, S16, S32}, {S16, S16, S16}
    };
    for (PrimitiveType[] mix : mixes) {
      for (ProductCase product :
          List.of(dot("ac", "cb", "", 17, 70, 33), dot("dcb", "cad", "c", 16, 19, 2, 18))) {
        XlaComputation computation = product.computation(mix[0], mix[1], mix[2]);
        Oracle.assertAgrees(
            computation,
            computation.parameterShapes().stream().map(literals::special).toArray(Literal[]::new));
        try (Executable executable = computation.compile()) {
          assertTrue(executable.explain().contains("pairs"), executable.explain());
        }
      }
    }
  }

  @Test
  void everyType() {
    for (PrimitiveType type : RandomLiterals.ELEMENT_TYPES) {
      assertAgrees(type, type, type);
    }
  }

  @Test
  void mixedOperandsAndWiderResults() {
    PrimitiveType[][] mixes = {
      {S8, S8, S32},
      {U8, S8, S32},
      {U8, U8, U32},
      {S16, S16, S32},
      {U16, S16, S32},
      {S8, S8, S16},
      {S32, U32, S64},
      {PRED, PRED, S32},
      {BF16, BF16, F32},
      {F16, F32, F32},
      {F32, F32, F64},
      {S8, BF16, F32},
      {F32, C64, C64},
      {C64, F64, C128}
    };
    for (PrimitiveType[] mix : mixes) {
      assertAgrees(mix[0], mix[1], mix[2]);
    }
  }

  @Test
  void emptySumsAreZero() {
    for (PrimitiveType type : List.of(F32, S8, C64, PRED)) {
      assertAgrees(dot("ac", "cb", "", 3, 4, 0).computation(type, type, type));
      assertAgrees(dot("ac", "cb", "", 0, 4, 5).computation(type, type, type));
    }
  }

  /** An infinity reaches its own row and column alone, even through the lanes that pad a vector. */
  @Test
  void infinitiesStayInTheirRowsAndColumns() {
    for (ProductCase product : ONE_OF_EACH_FORM) {
      XlaComputation computation = product.computation(F32, F32, F32);
      var arguments = new Literal[2];
      for (int i = 0; i < 2; i++) {
        Shape shape = computation.parameterShapes().get(i);
        float[] values = literals.whole(shape, 1, 3).toFloatArray();
        values[i == 0 ? values.length - 1 : 0] = Float.POSITIVE_INFINITY;
        arguments[i] = Literal.of(shape, values);
      }
      Oracle.assertAgrees(computation, arguments);
    }
  }

  @Test
  void rearrangedOperandsAreReadInPlace() {
    List<BinaryOperator<XlaOp>> programs =
        List.of(
            (x, y) -> x.transpose(1, 0).dot(y),
            (x, y) -> x.dot(y.transpose(1, 0)).transpose(1, 0),
            (x, y) -> x.rev(0).transpose(1, 0).dot(y),
            (x, y) ->
                x.slice(new long[] {1, 2}, new long[] {20, 14}, new long[] {2, 1})
                    .dot(y.slice(new long[] {3, 5}, new long[] {15, 24})),
            (x, y) ->
                heads(x, 0)
                    .dotGeneral(
                        heads(y, 12),
                        new DotDimensions(List.of(2), List.of(2), List.of(1), List.of(1))));
    for (BinaryOperator<XlaOp> program : programs) {
      XlaComputation computation = ofTwoMatrices(program);
      assertAgrees(computation);
      try (Executable executable = computation.compile()) {
        assertEquals(0, executable.scratchBytes(), executable.explain());
      }
    }
  }

  @Test
  void layersAreReadInTheirStackWithClampedStarts() {
    for (long rows : new long[] {1, 5}) {
      var builder = new XlaBuilder("layer");
      XlaOp x = builder.parameter("x", Shape.of(F32, rows, 40));
      XlaOp stack = builder.parameter("stack", Shape.of(F32, 3, 40, 64));
      XlaOp start = builder.parameter("start", Shape.of(S32));
      XlaOp layer =
          stack.dynamicSlice(List.of(start, builder.constant(0), builder.constant(0)), 1, 40, 64);
      XlaComputation computation = builder.build(x.dot(layer.reshape(40, 64)).abs());
      Literal[] arguments = literals.arguments(computation);
      for (int number : new int[] {Integer.MIN_VALUE, 1, 2, Integer.MAX_VALUE}) {
        arguments[2] = Literal.scalar(number);
        Oracle.assertAgrees(computation, arguments);
      }
      try (Executable executable = computation.compile()) {
        assertTrue(executable.scratchBytes() < layer.shape().byteSize(), executable.explain());
      }
    }
  }

  @Test
  void rearrangementsThatAreNotStrides() {
    assertAgrees(ofTwoMatrices((x, y) -> x.transpose(1, 0).reshape(12, 48).dot(y.reshape(48, 12))));
    assertAgrees(ofTwoMatrices((x, y) -> x.rev(1).dot(y.rev(0, 1))));
    assertAgrees(
        ofTwoMatrices(
            (x, y) ->
                x.broadcastInDim(new long[] {3, 24, 24}, 1, 2)
                    .dotGeneral(
                        y.broadcastInDim(new long[] {3, 24, 24}, 1, 2),
                        new DotDimensions(List.of(0, 2), List.of(0, 1), List.of(), List.of()))));
  }

  @Test
  void bitsDoNotDependOnTheThreadCount() {
    for (ProductCase product :
        List.of(
            dot("ac", "cb", "", 90, 200, 600),
            dot("ca", "bc", "", 197, 75, 300),
            dot("ac", "cb", "", 4, 4, 50_000),
            dot("ac", "cb", "", 1, 512, 1024),
            dot("ac", "bc", "", 5, 999, 301),
            dot("dac", "cdb", "d", 30, 4, 32, 300))) {
      XlaComputation computation = product.computation(F32, F32, F32);
      Literal[] arguments = literals.arguments(computation);
      for (boolean blas : new boolean[] {false, true}) {
        CompileOptions options = CompileOptions.defaults().withBlasOnly(blas);
        try (Executable one = computation.compile(options.withThreads(1));
            Executable five = computation.compile(options.withThreads(5));
            Executable many = computation.compile(options.withThreads(32))) {
          Comparisons.assertIdentical(one.run(arguments), many.run(arguments));
          Comparisons.assertIdentical(one.run(arguments), five.run(arguments));
        }
      }
    }
  }

  /** Added one by one in f32, these sums would be off by more than a hundredth. */
  @Test
  void longSumsAreBlocked() {
    int depth = 2_000_000;
    for (String left : List.of("ac", "ca")) {
      XlaComputation computation = dot(left, "cb", "", 2, 2, depth).computation(F32, F32, F32);
      var tenths = new float[2 * depth];
      Arrays.fill(tenths, 0.1f);
      var ones = new float[2 * depth];
      Arrays.fill(ones, 1);
      try (Literal x = Literal.of(computation.parameterShapes().get(0), tenths);
          Literal y = Literal.of(computation.parameterShapes().get(1), ones);
          Executable executable = computation.compile();
          Literal result = executable.run(x, y)) {
        float sum = depth * 0.1f;
        assertArrayEquals(new float[] {sum, sum, sum, sum}, result.toFloatArray(), sum * 2e-5f);
      }
    }
  }

  private static XlaOp heads(XlaOp matrix, long start) {
    return matrix.slice(new long[] {0, start}, new long[] {24, start + 12}).reshape(24, 3, 4);
  }

  private static XlaComputation ofTwoMatrices(BinaryOperator<XlaOp> program) {
    var builder = new XlaBuilder("product");
    Shape shape = Shape.of(F32, 24, 24);
    return builder.build(
        program.apply(builder.parameter("x", shape), builder.parameter("y", shape)));
  }

  private void assertAgrees(PrimitiveType left, PrimitiveType right, PrimitiveType result) {
    for (ProductCase product : ONE_OF_EACH_FORM) {
      assertAgrees(product.computation(left, right, result));
    }
  }

  private void assertAgrees(XlaComputation computation) {
    Oracle.assertAgrees(computation, literals.arguments(computation));
  }

  @Test
  void tasksFollowTheThreadCount() {
    XlaComputation computation = dot("ac", "cb", "", 197, 384, 384).computation(F32, F32, F32);
    for (int threads : new int[] {1, 3, 16}) {
      try (Executable executable =
          computation.compile(CompileOptions.defaults().withThreads(threads))) {
        Matcher tasks = Pattern.compile("(\\d+) tasks").matcher(executable.explain());
        int count = tasks.find() ? Integer.parseInt(tasks.group(1)) : 1;
        // OpenBLAS's sums depend on the sizes that it is given, so its tasks follow the shapes
        // alone.
        boolean alone = threads == 1 && Machine.current(1).hasFasterProducts();
        assertTrue(alone ? count == 1 : count >= threads, executable.explain());
      }
    }
  }
}
