package dev.jhlo.testing;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Convolution;
import dev.jhlo.internal.ir.Dot;
import dev.jhlo.op.ConvolutionDimensions;
import dev.jhlo.op.DotDimensions;
import dev.jhlo.op.WindowDimension;
import java.util.Arrays;
import java.util.List;

/** Dot and Conv, as nested loops. */
final class Products {
  private Products() {}

  static Value dot(Dot op, Shape shape, Value left, Value right) {
    Value lhs = promote(left, op.type());
    Value rhs = promote(right, op.type());
    DotDimensions numbers = op.dimensions();
    List<Integer> lhsFree =
        Indices.others(lhs.shape().rank(), numbers.lhsBatch(), numbers.lhsContracting());
    List<Integer> rhsFree =
        Indices.others(rhs.shape().rank(), numbers.rhsBatch(), numbers.rhsContracting());
    long[] depth = Indices.pick(lhs.shape().dimensions(), numbers.lhsContracting());
    int batch = numbers.lhsBatch().size();
    int split = batch + lhsFree.size();
    var a = new long[lhs.shape().rank()];
    var b = new long[rhs.shape().rank()];
    return Value.generate(
        shape,
        index -> {
          Indices.place(a, numbers.lhsBatch(), Arrays.copyOf(index, batch));
          Indices.place(b, numbers.rhsBatch(), Arrays.copyOf(index, batch));
          Indices.place(a, lhsFree, Arrays.copyOfRange(index, batch, split));
          Indices.place(b, rhsFree, Arrays.copyOfRange(index, split, index.length));
          var sum = new Sum(op.type(), true);
          Indices.forEach(
              depth,
              k ->
                  sum.addProduct(
                      lhs.get(Indices.place(a, numbers.lhsContracting(), k)),
                      rhs.get(Indices.place(b, numbers.rhsContracting(), k))));
          return sum.total();
        });
  }

  static Value convolution(Convolution op, Shape shape, Value left, Value right) {
    Value input = promote(left, op.type());
    Value kernel = promote(right, op.type());
    return Value.generate(shape, index -> convolveAt(op, shape, input, kernel, index));
  }

  private static Element convolveAt(
      Convolution op, Shape shape, Value input, Value kernel, long[] index) {
    ConvolutionDimensions numbers = op.dimensions();
    long output = index[numbers.outputFeature()];
    long outputs = shape.dimension(numbers.outputFeature());
    long depth = kernel.shape().dimension(numbers.kernelInputFeature());
    long featureGroup = output / (outputs / op.featureGroups());
    long batchGroup = output / (outputs / op.batchGroups());
    var a = new long[index.length];
    var b = new long[index.length];
    a[numbers.inputBatch()] =
        batchGroup * shape.dimension(numbers.outputBatch()) + index[numbers.outputBatch()];
    b[numbers.kernelOutputFeature()] = output;
    var sum = new Sum(op.type(), true);
    Indices.forEach(
        Indices.windowSizes(op.window()),
        tap -> {
          boolean inside = true;
          for (int i = 0; i < tap.length; i++) {
            WindowDimension window = op.window().get(i);
            int axis = numbers.inputSpatial().get(i);
            a[axis] =
                Indices.underWindow(
                    window,
                    index[numbers.outputSpatial().get(i)],
                    tap[i],
                    input.shape().dimension(axis));
            b[numbers.kernelSpatial().get(i)] =
                window.reversed() ? window.size() - 1 - tap[i] : tap[i];
            inside &= a[axis] >= 0;
          }
          for (long feature = 0; feature < depth; feature++) {
            a[numbers.inputFeature()] = featureGroup * depth + feature;
            b[numbers.kernelInputFeature()] = feature;
            Element weight = kernel.get(b);
            if (inside) {
              sum.addProduct(input.get(a), weight);
            } else if (weight.isUnknown() || !Double.isFinite(weight.toComplex().abs())) {
              // The specification both pads with zeros and skips the padding, which differ here.
              sum.add(Element.UNKNOWN);
            }
          }
        });
    return sum.total();
  }

  /** Floats keep their digits, so that the result is rounded only at the end. */
  private static Value promote(Value array, PrimitiveType type) {
    if (array.type().isFloat() || array.type().isComplex()) {
      return array;
    }
    return Value.array(
        array.shape().withType(type),
        array.elements().stream()
            .map(element -> Scalars.convert(array.type(), type, element))
            .toList());
  }
}
