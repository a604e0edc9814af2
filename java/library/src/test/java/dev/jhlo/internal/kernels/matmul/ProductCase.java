package dev.jhlo.internal.kernels.matmul;

import static dev.jhlo.array.PrimitiveType.BF16;
import static dev.jhlo.array.PrimitiveType.C128;
import static dev.jhlo.array.PrimitiveType.C64;
import static dev.jhlo.array.PrimitiveType.F32;
import static dev.jhlo.array.PrimitiveType.F64;
import static dev.jhlo.array.PrimitiveType.S32;
import static dev.jhlo.array.PrimitiveType.S64;
import static dev.jhlo.array.PrimitiveType.S8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.jhlo.CompileOptions;
import dev.jhlo.Executable;
import dev.jhlo.TestAccess;
import dev.jhlo.XlaComputation;
import dev.jhlo.array.Literal;
import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Convolution;
import dev.jhlo.internal.ir.Dot;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Op;
import dev.jhlo.op.ConvolutionDimensions;
import dev.jhlo.op.DotDimensions;
import dev.jhlo.op.WindowDimension;
import dev.jhlo.testing.InstructionSets;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToLongFunction;

/** A Dot or a Convolution of any type. */
public final class ProductCase {
  private final Function<PrimitiveType, Op> op;
  private final long[] lhs;
  private final long[] rhs;

  /** Takes what makes the operation from its result type, and the operands' sizes. */
  private ProductCase(Function<PrimitiveType, Op> op, long[] lhs, long[] rhs) {
    this.op = op;
    this.lhs = lhs;
    this.rhs = rhs;
  }

  /** A Dot written as for einsum, without its result, and the sizes of the letters from a on. */
  static ProductCase dot(String left, String right, String batch, long... sizes) {
    var lhsBatch = new ArrayList<Integer>();
    var rhsBatch = new ArrayList<Integer>();
    var lhsSummed = new ArrayList<Integer>();
    var rhsSummed = new ArrayList<Integer>();
    for (int i = 0; i < left.length(); i++) {
      int other = right.indexOf(left.charAt(i));
      if (other >= 0) {
        boolean kept = batch.indexOf(left.charAt(i)) >= 0;
        (kept ? lhsBatch : lhsSummed).add(i);
        (kept ? rhsBatch : rhsSummed).add(other);
      }
    }
    var dimensions = new DotDimensions(lhsSummed, rhsSummed, lhsBatch, rhsBatch);
    return new ProductCase(
        type -> new Dot(dimensions, type),
        left.chars().mapToLong(letter -> sizes[letter - 'a']).toArray(),
        right.chars().mapToLong(letter -> sizes[letter - 'a']).toArray());
  }

  /**
   * A Convolution with HLO's dimension labels.
   *
   * @param input the batch, the features of all groups, and the spatial sizes
   */
  public static ProductCase convolution(
      String labels,
      long[] input,
      long outputs,
      List<WindowDimension> window,
      long featureGroups,
      long batchGroups) {
    String[] parts = labels.split("_|->", -1);
    ToLongFunction<Integer> inImage =
        label -> label == 'b' ? input[0] : label == 'f' ? input[1] : input[2 + label - '0'];
    ToLongFunction<Integer> inKernel =
        label ->
            label == 'i'
                ? input[1] / featureGroups
                : label == 'o' ? outputs : window.get(label - '0').size();
    ConvolutionDimensions dimensions = ConvolutionDimensions.of(labels);
    return new ProductCase(
        type -> new Convolution(window, dimensions, featureGroups, batchGroups, type),
        parts[0].chars().boxed().mapToLong(inImage).toArray(),
        parts[1].chars().boxed().mapToLong(inKernel).toArray());
  }

  static XlaComputation computation(
      List<Shape> parameters, Function<List<Instruction>, Instruction> root) {
    return TestAccess.wrap(Computation.of("product", parameters, root));
  }

  public XlaComputation computation(PrimitiveType left, PrimitiveType right, PrimitiveType result) {
    return computation(
        List.of(Shape.of(left, lhs), Shape.of(right, rhs)),
        operands -> Instruction.of(op.apply(result), operands));
  }

  /**
   * Runs it on small whole numbers, whose sums are exact in any order, by every path: each kind of
   * arithmetic, each instruction set, OpenBLAS, with an epilogue, and with either operand constant.
   */
  public void assertExactEverywhere() {
    var random = new Random(Arrays.hashCode(lhs));
    try (Literal left = wholeNumbers(lhs, random);
        Literal right = wholeNumbers(rhs, random)) {
      var check = new Check(this, left, right, FloatBuffer.wrap(plainResult(left, right)));
      CompileOptions own = CompileOptions.defaults();
      InstructionSets.forEach(
          () -> {
            check.run(F32, false, own);
            check.run(F64, true, own);
          });
      check.run(F32, true, own);
      check.run(BF16, true, own);
      check.run(S8, false, own);
      check.run(S32, false, own);
      check.run(S64, false, own);
      check.run(F32, true, own.withBlasOnly(true));
      check.run(random.nextBoolean() ? C64 : C128, false, own);
      check.run(F64, false, own.withBlasOnly(true));
      check.run(F32, false, own.withBoundParameter(0, left), right);
      check.run(F32, true, own.withBoundParameter(1, right), left);
    }
  }

  private static Literal wholeNumbers(long[] sizes, Random random) {
    Shape shape = Shape.of(F32, sizes);
    var values = new float[(int) shape.elementCount()];
    for (int i = 0; i < values.length; i++) {
      values[i] = random.nextInt(-3, 4);
    }
    return Literal.of(shape, values);
  }

  private float[] plainResult(Literal left, Literal right) {
    float[] a = left.toFloatArray();
    float[] b = right.toFloatArray();
    if (op.apply(F32) instanceof Convolution convolution) {
      Shape output = computation(F32, F32, F32).resultShape();
      return PlainProducts.convolution(convolution, left.shape(), a, right.shape(), b, output);
    }
    return PlainProducts.dot((Dot) op.apply(F32), left.shape(), a, right.shape(), b);
  }

  private record Check(ProductCase product, Literal left, Literal right, FloatBuffer expected) {
    void run(PrimitiveType type, boolean epilogue, CompileOptions options) {
      run(type, epilogue, options, left, right);
    }

    /** The epilogue adds each element's own index, so a block in the wrong place shows. */
    void run(PrimitiveType type, boolean epilogue, CompileOptions options, Literal... arguments) {
      XlaComputation computation =
          computation(
              List.of(left.shape(), right.shape()),
              parameters -> {
                Instruction result =
                    Instruction.of(
                        product.op.apply(type == S8 ? S32 : type == BF16 ? F32 : type),
                        Emit.convert(parameters.get(0), type),
                        Emit.convert(parameters.get(1), type));
                result = epilogue ? plusIndex(result) : result;
                return Emit.convert(
                    type.isComplex() ? Emit.apply(Elementwise.REAL, result) : result, F32);
              });
      float[] wanted = expected.array().clone();
      for (int i = 0; epilogue && i < wanted.length; i++) {
        wanted[i] += i;
      }
      try (Executable executable = computation.compile(options);
          Literal result = executable.run(arguments)) {
        assertArrayEquals(
            wanted,
            result.toFloatArray(),
            Float.MIN_VALUE,
            () -> computation.toHloText() + executable.explain());
      }
    }

    private static Instruction plusIndex(Instruction array) {
      Shape shape = array.shape();
      long stride = 1;
      for (int axis = shape.rank() - 1; axis >= 0; axis--) {
        Instruction scaled =
            Emit.multiply(Emit.iota(shape, axis), Emit.scalar(shape.type(), stride));
        array = Emit.add(array, scaled);
        stride *= shape.dimension(axis);
      }
      return array;
    }
  }
}
