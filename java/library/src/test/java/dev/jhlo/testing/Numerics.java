package dev.jhlo.testing;

import static dev.jhlo.array.PrimitiveType.C128;

import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.BatchNormGrad;
import dev.jhlo.internal.ir.BatchNormTraining;
import dev.jhlo.internal.ir.Cholesky;
import dev.jhlo.internal.ir.Fft;
import dev.jhlo.op.FftType;
import dev.jhlo.op.TriangularSolveOptions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * Transforms, factorizations and normalizations, by their definitions in double precision. Their
 * errors are relative to the largest value, and hold for well-conditioned problems.
 */
final class Numerics {
  private static final int ULPS = 256;
  private static final int NARROW_ULPS = 8;

  private Numerics() {}

  static Value fft(Fft op, Shape shape, Value array) {
    if (shape.elementCount() == 0) {
      return Value.array(shape, List.of());
    }
    int last = shape.rank() - 1;
    int first = shape.rank() - op.lengths().size();
    boolean inverse = op.kind() == FftType.IFFT || op.kind() == FftType.IRFFT;
    Value current = array;
    for (int axis = first; axis < last; axis++) {
      current = transform(current, axis, shape.dimension(axis), inverse);
    }
    if (op.kind() == FftType.IRFFT) {
      Value half = current;
      current =
          generate(
              shape,
              index -> {
                long k = index[last];
                boolean mirrored = k >= half.shape().dimension(last);
                Complex value = at(half, index, last, mirrored ? shape.dimension(last) - k : k);
                return mirrored ? value.conjugate() : value;
              });
    }
    return finish(shape, transform(current, last, shape.dimension(last), inverse), array);
  }

  /** The first {@code kept} terms of the transform along one axis. */
  private static Value transform(Value array, int axis, long kept, boolean inverse) {
    long length = array.shape().dimension(axis);
    long[] sizes = array.shape().dimensions();
    sizes[axis] = kept;
    var roots = new Complex[(int) length];
    Arrays.setAll(roots, k -> Complex.polar(1, (inverse ? 2 : -2) * Math.PI * k / length));
    return generate(
        Shape.of(C128, sizes),
        index -> {
          Complex sum = Complex.ZERO;
          for (long n = 0; n < length; n++) {
            sum =
                sum.plus(at(array, index, axis, n).times(roots[(int) (n * index[axis] % length)]));
          }
          return inverse ? sum.times(1.0 / length) : sum;
        });
  }

  /** The other triangle is left open. */
  static Value cholesky(Cholesky op, Value a) {
    Shape shape = a.shape();
    int order = (int) shape.dimension(shape.rank() - 1);
    var factors = new ArrayList<Complex[][]>();
    for (int start = 0; start < a.elements().size(); start += order * order) {
      Complex[][] l = matrix(a, start, order, order, !op.lower());
      for (int i = 0; i < order; i++) {
        for (int j = 0; j <= i; j++) {
          for (int k = 0; k < j; k++) {
            l[i][j] = l[i][j].minus(l[i][k].times(l[j][k].conjugate()));
          }
          l[i][j] = i == j ? new Complex(Math.sqrt(l[i][j].real()), 0) : l[i][j].over(l[j][j]);
        }
        Arrays.fill(l[i], i + 1, order, Complex.ZERO);
      }
      factors.add(l);
    }
    Value factor = finish(shape, assemble(shape, factors, !op.lower()), a);
    return Value.generate(
        shape,
        index -> {
          long below = index[index.length - 2] - index[index.length - 1];
          return (op.lower() ? below >= 0 : below <= 0) ? factor.get(index) : Element.UNKNOWN;
        });
  }

  /** A system with the matrix on the right is solved as its transpose. */
  static Value triangularSolve(TriangularSolveOptions options, Value a, Value b) {
    Shape shape = b.shape();
    int rows = (int) shape.dimension(shape.rank() - 2);
    int columns = (int) shape.dimension(shape.rank() - 1);
    int order = options.leftSide() ? rows : columns;
    boolean transposed =
        options.leftSide()
            == (options.transpose() != TriangularSolveOptions.Transpose.NO_TRANSPOSE);
    boolean lower = options.lower() != transposed;
    UnaryOperator<Complex> entry =
        options.transpose() == TriangularSolveOptions.Transpose.ADJOINT
            ? Complex::conjugate
            : value -> value;
    var solutions = new ArrayList<Complex[][]>();
    for (int batch = 0; batch * rows * columns < b.elements().size(); batch++) {
      Complex[][] m = matrix(a, batch * order * order, order, order, transposed);
      Complex[][] x = matrix(b, batch * rows * columns, rows, columns, !options.leftSide());
      for (int step = 0; step < order; step++) {
        int i = lower ? step : order - 1 - step;
        for (int j = 0; j < x[i].length; j++) {
          for (int k = lower ? 0 : i + 1; k < (lower ? i : order); k++) {
            x[i][j] = x[i][j].minus(entry.apply(m[i][k]).times(x[k][j]));
          }
          x[i][j] = options.unitDiagonal() ? x[i][j] : x[i][j].over(entry.apply(m[i][i]));
        }
      }
      solutions.add(x);
    }
    return finish(shape, assemble(shape, solutions, !options.leftSide()), a, b);
  }

  static Value batchNormTraining(BatchNormTraining op, Value x, Value scale, Value offset) {
    int axis = op.featureAxis();
    Value mean = perFeature(x, axis, true, index -> x.get(index).real());
    Value variance =
        perFeature(
            x,
            axis,
            true,
            index -> Math.pow(x.get(index).real() - mean.get(index[axis]).real(), 2));
    return Value.tuple(
        List.of(
            batchNormInference(op.epsilon(), axis, List.of(x, scale, offset, mean, variance)),
            finish(scale.shape(), mean, x),
            finish(scale.shape(), variance, x)));
  }

  static Value batchNormInference(float epsilon, int axis, List<Value> operands) {
    Value x = operands.getFirst();
    Value result =
        generate(
            x.shape(),
            index -> {
              double scale = operands.get(1).get(index[axis]).real();
              double offset = operands.get(2).get(index[axis]).real();
              double mean = operands.get(3).get(index[axis]).real();
              double variance = operands.get(4).get(index[axis]).real();
              return new Complex(
                  scale * (x.get(index).real() - mean) / Math.sqrt(variance + epsilon) + offset, 0);
            });
    return finish(x.shape(), result, operands.toArray(Value[]::new));
  }

  static Value batchNormGrad(BatchNormGrad op, List<Value> operands) {
    int axis = op.featureAxis();
    Value x = operands.get(0);
    Value scale = operands.get(1);
    Value gradient = operands.get(4);
    Function<long[], Double> deviation =
        index -> Math.sqrt(operands.get(3).get(index[axis]).real() + op.epsilon());
    Function<long[], Double> normalized =
        index ->
            (x.get(index).real() - operands.get(2).get(index[axis]).real())
                / deviation.apply(index);
    Value byScale =
        perFeature(x, axis, false, index -> gradient.get(index).real() * normalized.apply(index));
    Value byOffset = perFeature(x, axis, false, index -> gradient.get(index).real());
    double count = (double) x.shape().elementCount() / x.shape().dimension(axis);
    Value byOperand =
        generate(
            x.shape(),
            index -> {
              long feature = index[axis];
              double shared =
                  byOffset.get(feature).real()
                      + byScale.get(feature).real() * normalized.apply(index);
              return new Complex(
                  scale.get(feature).real()
                      / deviation.apply(index)
                      * (gradient.get(index).real() - shared / count),
                  0);
            });
    Value[] inputs = operands.toArray(Value[]::new);
    return Value.tuple(
        List.of(
            finish(x.shape(), byOperand, inputs),
            finish(scale.shape(), byScale, inputs),
            finish(scale.shape(), byOffset, inputs)));
  }

  private static Value perFeature(Value x, int axis, boolean mean, Function<long[], Double> term) {
    var sums = new double[(int) x.shape().dimension(axis)];
    Indices.forEach(x.shape().dimensions(), index -> sums[(int) index[axis]] += term.apply(index));
    double count = mean ? (double) x.shape().elementCount() / sums.length : 1;
    return generate(
        Shape.of(C128, sums.length), index -> new Complex(sums[(int) index[0]] / count, 0));
  }

  private static Complex[][] matrix(
      Value array, int start, int rows, int columns, boolean transposed) {
    var matrix = new Complex[transposed ? columns : rows][transposed ? rows : columns];
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < columns; j++) {
        matrix[transposed ? j : i][transposed ? i : j] =
            array.elements().get(start + i * columns + j).toComplex();
      }
    }
    return matrix;
  }

  private static Value assemble(Shape shape, List<Complex[][]> matrices, boolean transposed) {
    Value layout = Value.unknown(shape);
    int rank = shape.rank();
    return generate(
        shape,
        index -> {
          Complex[][] matrix =
              matrices.get(
                  (int)
                      (layout.offset(index)
                          / (shape.dimension(rank - 2) * shape.dimension(rank - 1))));
          int i = (int) index[rank - 2];
          int j = (int) index[rank - 1];
          return transposed ? matrix[j][i] : matrix[i][j];
        });
  }

  private static Complex at(Value array, long[] index, int axis, long component) {
    long[] moved = index.clone();
    moved[axis] = component;
    return array.get(moved).toComplex();
  }

  /** An intermediate array, which is not rounded. */
  private static Value generate(Shape shape, Function<long[], Complex> function) {
    return Value.generate(
        shape,
        index -> {
          Complex value = function.apply(index);
          return new Element(0, value.real(), value.imaginary(), 0);
        });
  }

  /** Rounds a result and gives it its error. Only exact inputs give a known one. */
  private static Value finish(Shape shape, Value result, Value... inputs) {
    double largest = 0;
    for (Value input : inputs) {
      for (Element element : input.elements()) {
        double size = element.toComplex().abs();
        largest =
            Math.max(largest, !element.isExact() ? Double.NaN : Double.isFinite(size) ? size : 0);
      }
    }
    for (Element element : result.elements()) {
      largest = Math.max(largest, element.toComplex().abs());
    }
    Format format = Format.of(shape.type());
    double error =
        largest * largest < format.max
            ? (format.isNarrow() ? NARROW_ULPS : ULPS) * format.ulp(largest)
            : Double.POSITIVE_INFINITY;
    return Value.generate(
        shape,
        index -> {
          Element element = result.get(index);
          return Element.complex(
              shape.type(),
              new Complex(element.real(), shape.type().isComplex() ? element.imaginary() : 0),
              error);
        });
  }
}
