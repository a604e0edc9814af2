package dev.jhlo.internal.kernels.matmul;

import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Convolution;
import dev.jhlo.internal.ir.Dot;
import dev.jhlo.op.ConvolutionDimensions;
import dev.jhlo.op.DotDimensions;
import dev.jhlo.op.WindowDimension;
import java.util.List;

/**
 * Dot and Convolution on arrays of floats, quick enough for the sizes at which kernels cut their
 * work into blocks and tasks. The reference evaluator is not.
 */
final class PlainProducts {
  private PlainProducts() {}

  static float[] dot(Dot dot, Shape lhs, float[] left, Shape rhs, float[] right) {
    DotDimensions numbers = dot.dimensions();
    int[] lhsBatch = offsets(lhs, numbers.lhsBatch());
    int[] rhsBatch = offsets(rhs, numbers.rhsBatch());
    int[] rows = offsets(lhs, dot.lhsFree(lhs));
    int[] columns = offsets(rhs, dot.rhsFree(rhs));
    int[] lhsDepth = offsets(lhs, numbers.lhsContracting());
    int[] rhsDepth = offsets(rhs, numbers.rhsContracting());
    var result = new float[lhsBatch.length * rows.length * columns.length];
    int next = 0;
    for (int b = 0; b < lhsBatch.length; b++) {
      for (int row : rows) {
        for (int column : columns) {
          float sum = 0;
          for (int k = 0; k < lhsDepth.length; k++) {
            sum +=
                left[lhsBatch[b] + row + lhsDepth[k]] * right[rhsBatch[b] + column + rhsDepth[k]];
          }
          result[next++] = sum;
        }
      }
    }
    return result;
  }

  static float[] convolution(
      Convolution op, Shape input, float[] image, Shape kernel, float[] weights, Shape output) {
    ConvolutionDimensions numbers = op.dimensions();
    int[] inputBatch = offsets(input, List.of(numbers.inputBatch()));
    int[] inputFeature = offsets(input, List.of(numbers.inputFeature()));
    int[] kernelInput = offsets(kernel, List.of(numbers.kernelInputFeature()));
    int[] kernelOutput = offsets(kernel, List.of(numbers.kernelOutputFeature()));
    int[] taps = offsets(kernel, numbers.kernelSpatial());
    int[] outputBatch = offsets(output, List.of(numbers.outputBatch()));
    int[] outputFeature = offsets(output, List.of(numbers.outputFeature()));
    int[] positions = offsets(output, numbers.outputSpatial());
    int perFeatureGroup = outputFeature.length / (int) op.featureGroups();
    int perBatchGroup = outputFeature.length / (int) op.batchGroups();
    var result = new float[(int) output.elementCount()];
    for (int position = 0; position < positions.length; position++) {
      for (int tap = 0; tap < taps.length; tap++) {
        int pixel = pixel(op, input, output, position, tap);
        for (int b = 0; pixel >= 0 && b < outputBatch.length; b++) {
          for (int o = 0; o < outputFeature.length; o++) {
            int start = pixel + inputBatch[o / perBatchGroup * outputBatch.length + b];
            int first = o / perFeatureGroup * kernelInput.length;
            float sum = 0;
            for (int i = 0; i < kernelInput.length; i++) {
              sum +=
                  image[start + inputFeature[first + i]]
                      * weights[taps[tap] + kernelInput[i] + kernelOutput[o]];
            }
            result[outputBatch[b] + positions[position] + outputFeature[o]] += sum;
          }
        }
      }
    }
    return result;
  }

  /** Where in the input a tap of the kernel falls; -1 on padding or a hole. */
  private static int pixel(Convolution op, Shape input, Shape output, long position, long tap) {
    long[] strides = Axes.strides(input.dimensions());
    long offset = 0;
    for (int i = op.window().size() - 1; i >= 0; i--) {
      WindowDimension window = op.window().get(i);
      int axis = op.dimensions().inputSpatial().get(i);
      long positions = output.dimension(op.dimensions().outputSpatial().get(i));
      long place =
          window.reversed() ? window.size() - 1 - tap % window.size() : tap % window.size();
      long at =
          position % positions * window.stride()
              + place * window.windowDilation()
              - window.paddingLow();
      long index = at / window.baseDilation();
      if (at < 0 || at % window.baseDilation() != 0 || index >= input.dimension(axis)) {
        return -1;
      }
      offset += index * strides[axis];
      position /= positions;
      tap /= window.size();
    }
    return (int) offset;
  }

  /** The offset of each index into some of an array's dimensions, in row-major order. */
  private static int[] offsets(Shape shape, List<Integer> axes) {
    long[] strides = Axes.strides(shape.dimensions());
    int[] offsets = {0};
    for (int axis : axes) {
      int size = (int) shape.dimension(axis);
      var longer = new int[offsets.length * size];
      for (int i = 0; i < longer.length; i++) {
        longer[i] = offsets[i / size] + i % size * (int) strides[axis];
      }
      offsets = longer;
    }
    return offsets;
  }
}
