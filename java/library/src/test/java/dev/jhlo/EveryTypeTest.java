package dev.jhlo;

import static dev.jhlo.array.PrimitiveType.F32;
import static dev.jhlo.array.PrimitiveType.F64;
import static dev.jhlo.array.PrimitiveType.PRED;
import static dev.jhlo.array.PrimitiveType.S32;
import static dev.jhlo.array.PrimitiveType.U64;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.jhlo.array.Literal;
import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.op.FftType;
import dev.jhlo.op.GatherDimensions;
import dev.jhlo.op.PadDimension;
import dev.jhlo.op.Padding;
import dev.jhlo.op.RandomAlgorithm;
import dev.jhlo.op.ScatterDimensions;
import dev.jhlo.op.TriangularSolveOptions;
import dev.jhlo.testing.RandomLiterals;
import dev.jhlo.testing.TestProgram;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * Walks every operation over every element type. A legal pair has to run and agree with the
 * reference, and any other has to be refused when it is built.
 */
class EveryTypeTest {
  private static final Predicate<PrimitiveType> ANY = RandomLiterals.ELEMENT_TYPES::contains;
  private static final Predicate<PrimitiveType> INTEGER = PrimitiveType::isInteger;
  private static final Predicate<PrimitiveType> FLOAT = PrimitiveType::isFloat;
  private static final Predicate<PrimitiveType> COMPLEX = PrimitiveType::isComplex;
  private static final Predicate<PrimitiveType> REAL = COMPLEX.negate();
  private static final Predicate<PrimitiveType> NUMBER = INTEGER.or(FLOAT).or(COMPLEX);
  private static final Predicate<PrimitiveType> INEXACT = FLOAT.or(COMPLEX);
  private static final Predicate<PrimitiveType> BITS = INEXACT.negate();
  private static final Predicate<PrimitiveType> WIDE_FLOAT = List.of(F32, F64)::contains;

  /** More than the widest vector of bytes, and a multiple of none. */
  private static final int LENGTH = 133;

  private final List<DynamicTest> tests = new ArrayList<>();

  @TestFactory
  List<DynamicTest> unaryOperations() {
    unary("abs", NUMBER, XlaOp::abs);
    unary("cbrt", INEXACT, XlaOp::cbrt);
    unary("ceil", FLOAT, XlaOp::ceil);
    unary("count-leading-zeros", INTEGER, XlaOp::clz);
    unary("cosine", INEXACT, XlaOp::cos);
    unary("erf", FLOAT, XlaOp::erf);
    unary("exponential", INEXACT, XlaOp::exp);
    unary("exponential-minus-one", INEXACT, XlaOp::expm1);
    unary("floor", FLOAT, XlaOp::floor);
    unary("imag", INEXACT, XlaOp::imag);
    unary("is-finite", FLOAT, XlaOp::isFinite);
    unary("log", INEXACT, XlaOp::log);
    unary("log-plus-one", INEXACT, XlaOp::log1p);
    unary("logistic", INEXACT, XlaOp::logistic);
    unary("negate", NUMBER, XlaOp::neg);
    unary("not", BITS, XlaOp::not);
    unary("popcnt", INTEGER, XlaOp::populationCount);
    unary("real", INEXACT, XlaOp::real);
    unary("round-nearest-afz", FLOAT, XlaOp::round);
    unary("round-nearest-even", FLOAT, XlaOp::roundNearestEven);
    unary("rsqrt", INEXACT, XlaOp::rsqrt);
    unary("sign", NUMBER, XlaOp::sign);
    unary("sine", INEXACT, XlaOp::sin);
    unary("sqrt", INEXACT, XlaOp::sqrt);
    unary("tan", INEXACT, XlaOp::tan);
    unary("tanh", INEXACT, XlaOp::tanh);
    unary("reduce-precision", FLOAT, x -> x.reducePrecision(4, 3));
    // These come only from text.
    for (Elementwise op :
        List.of(
            Elementwise.ACOS,
            Elementwise.ACOSH,
            Elementwise.ASIN,
            Elementwise.ASINH,
            Elementwise.ATANH,
            Elementwise.COSH,
            Elementwise.SINH)) {
      unary(op.opcode(), INEXACT, x -> x.apply(op));
    }
    return tests;
  }

  @TestFactory
  List<DynamicTest> binaryOperations() {
    binary("add", ANY, XlaOp::add);
    binary("subtract", NUMBER, XlaOp::sub);
    binary("multiply", ANY, XlaOp::mul);
    binary("divide", NUMBER, XlaOp::div);
    binary("power", NUMBER, XlaOp::pow);
    binary("remainder", INTEGER.or(FLOAT), XlaOp::rem);
    binary("maximum", ANY, XlaOp::max);
    binary("minimum", ANY, XlaOp::min);
    binary("and", BITS, XlaOp::and);
    binary("or", BITS, XlaOp::or);
    binary("xor", BITS, XlaOp::xor);
    binary("shift-left", INTEGER, XlaOp::shiftLeft);
    binary("shift-right-arithmetic", INTEGER, XlaOp::shiftRightArithmetic);
    binary("shift-right-logical", INTEGER, XlaOp::shiftRightLogical);
    binary("atan2", INEXACT, XlaOp::atan2);
    binary("complex", WIDE_FLOAT, XlaOp::complex);
    binary(
        "tuple",
        ANY,
        (x, y) -> x.builder().tuple(x.eq(y), x.ne(y), x.lt(y), x.le(y), x.gt(y), x.ge(y)));
    binary(
        "tuple",
        REAL,
        (x, y) ->
            x.builder()
                .tuple(
                    x.eqTotalOrder(y),
                    x.neTotalOrder(y),
                    x.ltTotalOrder(y),
                    x.leTotalOrder(y),
                    x.gtTotalOrder(y),
                    x.geTotalOrder(y)));
    walk("clamp", ANY, in -> in.special(LENGTH).clamp(in.special(LENGTH), in.special(LENGTH)));
    walk(
        "select",
        ANY,
        in -> in.as(PRED).special(LENGTH).select(in.special(LENGTH), in.special(LENGTH)));
    walk(
        "map",
        ANY,
        in ->
            in.b()
                .map(List.of(in.special(LENGTH), in.special(LENGTH)), x -> x.get(0).add(x.get(1))));
    return tests;
  }

  @TestFactory
  List<DynamicTest> conversions() {
    for (PrimitiveType to : RandomLiterals.ELEMENT_TYPES) {
      walk("convert to " + to, ANY, in -> in.special(LENGTH).convertElementType(to));
      walk(
          "bitcast to " + to,
          from -> (from == PRED) == (to == PRED) && from.isComplex() == to.isComplex(),
          in ->
              in.ordinary(9, Math.max(to.byteSize() / in.type.byteSize(), 1))
                  .bitcastConvertType(to));
    }
    return tests;
  }

  @TestFactory
  List<DynamicTest> movement() {
    walk("broadcast", ANY, in -> in.special(5, 1).broadcastInDim(of(5, 3, 7), 0, 2));
    walk("reshape", ANY, in -> in.special(4, 6).reshape(new int[] {1, 0}, of(3, 8)));
    walk("transpose", ANY, in -> in.special(19, 35).transpose(1, 0));
    walk("rev", ANY, in -> in.special(3, 35).rev(0, 1));
    walk("slice", ANY, in -> in.special(5, 35).slice(of(1, 2), of(4, 33), of(1, 3)));
    walk(
        "pad",
        ANY,
        in ->
            in.special(3, 9)
                .pad(in.special(), new PadDimension(1, -1, 0), new PadDimension(2, 1, 2)));
    walk(
        "concatenate",
        ANY,
        in -> in.b().concatenate(List.of(in.special(3, 9), in.special(3, 2)), 1));
    walk("iota", ANY, in -> in.b().iota(Shape.of(in.type, 2, 300), 1));
    walk("dynamic-slice", ANY, in -> in.special(9, 9).dynamicSlice(in.indices(2), 4, 5));
    walk(
        "dynamic-slice by",
        INTEGER,
        in -> in.as(F32).special(9, 9).dynamicSlice(in.special(2), 4, 5));
    walk(
        "dynamic-update-slice",
        ANY,
        in -> in.special(9, 9).dynamicUpdateSlice(in.special(4, 5), in.indices(2)));
    var gather = new GatherDimensions(List.of(1), List.of(0), List.of(0), 1);
    var scatter = new ScatterDimensions(List.of(1), List.of(0), List.of(0), 1);
    walk("gather", ANY, in -> in.special(6, 5).gather(in.indices(9), gather, 1, 5));
    walk("gather by", INTEGER, in -> in.as(F32).special(6, 5).gather(in.special(40), gather, 1, 5));
    walk(
        "scatter",
        ANY,
        in -> in.whole(6, 5).scatter(in.indices(9), in.whole(9, 5), XlaOp::add, scatter));
    walk(
        "scatter by",
        INTEGER,
        in ->
            in.as(F32)
                .whole(6, 5)
                .scatter(in.special(40), in.as(F32).whole(40, 5), XlaOp::add, scatter));
    return tests;
  }

  @TestFactory
  List<DynamicTest> reductions() {
    for (int axis : List.of(0, 1)) {
      walk(
          "sum over " + axis,
          ANY,
          in -> in.ordinary(7, 35).reduce(in.constant(0), XlaOp::add, axis));
      walk(
          "product over " + axis,
          ANY,
          in -> in.ordinary(3, 4).reduce(in.constant(1), XlaOp::mul, axis));
      walk(
          "max over " + axis,
          ANY,
          in -> in.ordinary(7, 35).reduce(in.ordinary(), XlaOp::max, axis));
      walk(
          "xor over " + axis,
          BITS,
          in -> in.ordinary(7, 35).reduce(in.constant(0), XlaOp::xor, axis));
      walk(
          "sort along " + axis,
          ANY,
          in -> in.b().sort(in.ordinary(7, 35), in.special(7, 35), axis));
    }
    walk(
        "reduce-window",
        ANY,
        in ->
            in.whole(7, 9)
                .reduceWindow(in.constant(0), XlaOp::add, of(2, 3), of(2, 1), Padding.SAME));
    walk(
        "select-and-scatter",
        ANY,
        in ->
            in.ordinary(6, 7)
                .selectAndScatter(
                    XlaOp::ge,
                    of(2, 3),
                    of(2, 2),
                    Padding.VALID,
                    in.whole(3, 3),
                    in.constant(0),
                    XlaOp::add));
    walk("topk", REAL, in -> in.special(3, 35).topK(5, true));
    return tests;
  }

  @TestFactory
  List<DynamicTest> algebra() {
    walk("dot", ANY, in -> in.ordinary(7, 19).dot(in.ordinary(19, 21)));
    walk(
        "convolution",
        ANY,
        in -> in.ordinary(2, 3, 6, 5).conv(in.ordinary(4, 3, 3, 2), of(1, 2), Padding.SAME));
    for (boolean lower : List.of(true, false)) {
      walk("cholesky", INEXACT, in -> in.dominant().cholesky(lower));
      for (var transpose : TriangularSolveOptions.Transpose.values()) {
        walk(
            "triangular-solve",
            INEXACT,
            in ->
                in.dominant()
                    .triangularSolve(
                        in.ordinary(2, 5, 5),
                        new TriangularSolveOptions(
                            transpose.ordinal() % 2 == 0 == lower, lower, false, transpose)));
      }
    }
    walk("fft", COMPLEX, in -> in.ordinary(2, 6, 7).fft(FftType.FFT, 6, 7));
    walk("ifft", COMPLEX, in -> in.ordinary(2, 6, 7).fft(FftType.IFFT, 7));
    walk("rfft", WIDE_FLOAT, in -> in.ordinary(2, 6, 7).fft(FftType.RFFT, 6, 7));
    walk("irfft", COMPLEX, in -> in.ordinary(2, 6, 4).fft(FftType.IRFFT, 6, 7));
    walk(
        "batch-norm-training",
        FLOAT,
        in -> in.ordinary(5, 3, 4).batchNormTraining(in.ordinary(3), in.ordinary(3), 0.01f, 1));
    walk(
        "batch-norm-inference",
        FLOAT,
        in ->
            in.ordinary(5, 3)
                .batchNormInference(
                    in.ordinary(3), in.ordinary(3), in.ordinary(3), in.positive(3), 0.01f, 1));
    walk(
        "batch-norm-grad",
        FLOAT,
        in ->
            in.ordinary(5, 3)
                .batchNormGrad(
                    in.ordinary(3), in.ordinary(3), in.positive(3), in.ordinary(5, 3), 0.01f, 1));
    return tests;
  }

  @TestFactory
  List<DynamicTest> structure() {
    walk("constant", ANY, in -> in.b().constant(in.literals.special(Shape.of(in.type, 9))));
    walk("opt-barrier", ANY, in -> in.special(9).optimizationBarrier());
    walk("get-dimension-size", ANY, in -> in.special(9).getDimensionSize(0));
    walk(
        "while and conditional",
        ANY,
        in -> {
          XlaOp step = in.whole(3);
          UnaryOperator<List<XlaOp>> body =
              state ->
                  List.of(
                      state.get(0).add(1),
                      in.b()
                          .conditional(
                              state.get(0).ne(2),
                              () -> state.get(1).add(step),
                              () -> state.get(1).rev(0)));
          return in.b()
              .whileLoop(
                  state -> state.get(0).lt(9), body, List.of(in.b().constant(0), in.whole(3)))
              .get(1);
        });
    return tests;
  }

  /** The reference has no generator, so these ask only for values in range that are not all one. */
  @TestFactory
  List<DynamicTest> randomNumbers() {
    varied(
        "rng-uniform",
        REAL,
        in ->
            in.b()
                .rngUniform(
                    in.constant(0),
                    in.constant(in.type == PRED ? 1 : 100),
                    Shape.of(in.type, LENGTH)));
    varied(
        "rng-normal",
        FLOAT,
        in -> in.b().rngNormal(in.constant(50), in.constant(2), Shape.of(in.type, LENGTH)));
    for (RandomAlgorithm algorithm : RandomAlgorithm.values()) {
      varied(
          "rng-bit-generator " + algorithm,
          INTEGER.or(FLOAT),
          in ->
              in.b()
                  .rngBitGenerator(algorithm, in.as(U64).ordinary(2), Shape.of(in.type, LENGTH))
                  .getTupleElement(1));
    }
    return tests;
  }

  private void unary(String opcode, Predicate<PrimitiveType> legal, UnaryOperator<XlaOp> op) {
    binary(opcode, legal, (x, _) -> op.apply(x));
  }

  /** On an array, and on scalars in a loop, which is compiled in another way. */
  private void binary(String opcode, Predicate<PrimitiveType> legal, BinaryOperator<XlaOp> op) {
    walk(
        opcode,
        legal,
        in -> {
          XlaOp x = in.special(LENGTH);
          XlaOp y = in.special(LENGTH);
          XlaOp result = op.apply(x, y);
          assertEquals(opcode, result.traced().instruction().op().opcode());
          return in.b().tuple(result, elementByElement(op, x, y, result));
        });
  }

  private static XlaOp elementByElement(BinaryOperator<XlaOp> op, XlaOp x, XlaOp y, XlaOp like) {
    XlaBuilder b = x.builder();
    var initial = new ArrayList<>(List.of(b.constant(0)));
    arraysOf(like).forEach(array -> initial.add(b.constant(Literal.zeros(array.shape()))));
    UnaryOperator<List<XlaOp>> body =
        state -> {
          XlaOp i = state.getFirst();
          var next = new ArrayList<>(List.of(i.add(1)));
          for (XlaOp scalar :
              arraysOf(op.apply(x.dynamicSlice(i, 1).reshape(), y.dynamicSlice(i, 1).reshape()))) {
            next.add(state.get(next.size()).dynamicUpdateSlice(scalar.reshape(1), i));
          }
          return next;
        };
    return b.tuple(
        b.whileLoop(state -> state.getFirst().lt(LENGTH), body, initial)
            .subList(1, initial.size()));
  }

  private static List<XlaOp> arraysOf(XlaOp value) {
    return value.shape().isTuple() ? value.elements() : List.of(value);
  }

  private void walk(String name, Predicate<PrimitiveType> legal, Function<Inputs, XlaOp> op) {
    tests.add(
        dynamicTest(
            name,
            () -> {
              var program = new TestProgram();
              program.assertAgreesWithReference(
                  program.builder().tuple(onEveryType(program, legal, op)));
            }));
  }

  private void varied(String name, Predicate<PrimitiveType> legal, Function<Inputs, XlaOp> op) {
    tests.add(
        dynamicTest(
            name,
            () -> {
              var program = new TestProgram();
              for (XlaOp result : onEveryType(program, legal, op)) {
                double[] values = program.run(result.convertElementType(F64)).toDoubleArray();
                boolean bounded =
                    name.startsWith("rng-bit")
                        || Arrays.stream(values).allMatch(value -> value >= 0 && value < 100);
                boolean differ =
                    result.shape().type() == PRED || Arrays.stream(values).distinct().count() > 10;
                assertTrue(bounded && differ, () -> result + " gave " + Arrays.toString(values));
              }
            }));
  }

  private static List<XlaOp> onEveryType(
      TestProgram program, Predicate<PrimitiveType> legal, Function<Inputs, XlaOp> op) {
    var results = new ArrayList<XlaOp>();
    for (PrimitiveType type : RandomLiterals.ELEMENT_TYPES) {
      var literals = new RandomLiterals(type.ordinal());
      if (legal.test(type)) {
        results.add(op.apply(new Inputs(program, literals, type)));
      } else {
        assertThrows(
            IllegalArgumentException.class,
            () -> op.apply(new Inputs(new TestProgram(), literals, type)),
            "on " + type);
      }
    }
    return results;
  }

  private static long[] of(long... values) {
    return values;
  }

  /** Makes random parameters of one type. */
  private record Inputs(TestProgram program, RandomLiterals literals, PrimitiveType type) {
    XlaBuilder b() {
      return program.builder();
    }

    Inputs as(PrimitiveType other) {
      return new Inputs(program, literals, other);
    }

    XlaOp constant(long value) {
      return b().constant(type, value);
    }

    XlaOp special(long... sizes) {
      return program.input(literals.special(Shape.of(type, sizes)));
    }

    XlaOp ordinary(long... sizes) {
      return program.input(literals.ordinary(Shape.of(type, sizes)));
    }

    XlaOp whole(long... sizes) {
      return program.input(literals.whole(Shape.of(type, sizes), -3, 3));
    }

    XlaOp positive(long... sizes) {
      return program.input(literals.whole(Shape.of(type, sizes), 1, 4));
    }

    XlaOp indices(long count) {
      return program.input(literals.whole(Shape.of(S32, count), -1, 7));
    }

    /** Two matrices of order 5 whose diagonal is real and outweighs the rest. */
    XlaOp dominant() {
      Shape shape = Shape.of(S32, 2, 5, 5);
      return b().iota(shape, 1)
          .eq(b().iota(shape, 2))
          .select(b().constant(20).convertElementType(type), whole(2, 5, 5));
    }
  }
}
