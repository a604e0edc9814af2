package dev.jhlo.internal.build;

import static dev.jhlo.internal.build.Graph.require;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Convolution;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Operands;
import dev.jhlo.op.ConvolutionDimensions;
import dev.jhlo.op.DotDimensions;
import dev.jhlo.op.Padding;
import dev.jhlo.op.WindowDimension;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Fills in what the builder's short forms of Dot and Convolution leave out. */
public final class Products {
  private Products() {}

  /** The dimensions of a product of vectors and matrices. */
  public static DotDimensions ofMatrices(Shape lhs, Shape rhs) {
    require(
        lhs.rank() >= 1 && lhs.rank() <= 2 && rhs.rank() >= 1 && rhs.rank() <= 2,
        "dot: expected vectors or matrices, but got %s and %s; dotGeneral takes any rank",
        lhs,
        rhs);
    return DotDimensions.contracting(lhs.rank() - 1, 0);
  }

  public static PrimitiveType commonType(String opcode, Shape lhs, Shape rhs) {
    require(
        lhs.type() == rhs.type(),
        "%s: %s and %s differ in element type, so the result's must be given",
        opcode,
        lhs,
        rhs);
    return lhs.type();
  }

  /** A convolution's options. What is null or empty has its default. */
  public record ConvolutionRequest(
      @Nullable ConvolutionDimensions dimensions,
      List<Long> lhsDilation,
      List<Long> rhsDilation,
      List<Integer> reversed,
      long featureGroups,
      long batchGroups,
      @Nullable PrimitiveType resultType) {

    public Instruction apply(
        Instruction input, Instruction kernel, long[] strides, Padding padding) {
      List<WindowDimension> window = window(input.shape(), kernel.shape(), strides);
      List<Integer> spatial = order(strides.length).inputSpatial();
      for (int i = 0; i < window.size(); i++) {
        window.set(
            i,
            Windowing.padded("convolution", input.shape(), window.get(i), spatial.get(i), padding));
      }
      return convolve(input, kernel, window);
    }

    public Instruction apply(
        Instruction input, Instruction kernel, long[] strides, long[][] padding) {
      List<WindowDimension> window = window(input.shape(), kernel.shape(), strides);
      require(
          padding.length == window.size(),
          "convolution: %s needs %s pairs of padding, but got %s",
          input.shape(),
          window.size(),
          padding.length);
      for (int i = 0; i < window.size(); i++) {
        require(
            padding[i].length == 2,
            "convolution: expected a pair of low and high padding, but got %s numbers",
            padding[i].length);
        window.set(i, window.get(i).withPadding(padding[i][0], padding[i][1]));
      }
      return convolve(input, kernel, window);
    }

    private Instruction convolve(
        Instruction input, Instruction kernel, List<WindowDimension> window) {
      PrimitiveType type =
          resultType != null
              ? resultType
              : commonType("convolution", input.shape(), kernel.shape());
      return Instruction.of(operation(window, type), input, kernel);
    }

    private Convolution operation(List<WindowDimension> window, PrimitiveType type) {
      return new Convolution(window, order(window.size()), featureGroups, batchGroups, type);
    }

    private ConvolutionDimensions order(int spatialCount) {
      List<Integer> spatial = Axes.range(2, 2 + spatialCount);
      return dimensions != null
          ? dimensions
          : new ConvolutionDimensions(0, 1, spatial, 1, 0, spatial, 0, 1, spatial);
    }

    /** The window without its padding. */
    private List<WindowDimension> window(Shape input, Shape kernel, long[] strides) {
      int count = strides.length;
      var checks = new Operands(operation(List.of(), input.type()), List.of(input, kernel));
      checks.require(
          input.rank() == count + 2 && kernel.rank() == count + 2,
          "%s strides need operands of rank %s, but got %s and %s",
          count,
          count + 2,
          input,
          kernel);
      ConvolutionDimensions order = order(count);
      for (List<Integer> spatial : List.of(order.inputSpatial(), order.kernelSpatial())) {
        checks.require(
            spatial.size() == count, "expected %s spatial dimensions, but got %s", count, spatial);
        checks.requireAxes(spatial, count + 2, "the spatial dimensions");
      }
      for (List<Long> factors : List.of(lhsDilation, rhsDilation)) {
        checks.require(
            factors.isEmpty() || factors.size() == count,
            "expected %s dilations, but got %s",
            count,
            factors);
      }
      checks.requireAxes(reversed, count, "the reversed dimensions");
      var window = new ArrayList<WindowDimension>();
      for (int i = 0; i < count; i++) {
        long size = kernel.dimension(order.kernelSpatial().get(i));
        long base = lhsDilation.isEmpty() ? 1 : lhsDilation.get(i);
        long taps = rhsDilation.isEmpty() ? 1 : rhsDilation.get(i);
        window.add(new WindowDimension(size, strides[i], 0, 0, base, taps, reversed.contains(i)));
      }
      return window;
    }
  }
}
