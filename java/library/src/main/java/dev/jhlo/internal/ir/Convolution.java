package dev.jhlo.internal.ir;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.op.ConvolutionDimensions;
import dev.jhlo.op.WindowDimension;
import java.util.List;

/**
 * Correlates the first operand with the kernel in the second. The operands may differ in type from
 * each other and from the result, whose type is given.
 */
public record Convolution(
    List<WindowDimension> window,
    ConvolutionDimensions dimensions,
    long featureGroups,
    long batchGroups,
    PrimitiveType type)
    implements Op {
  public Convolution {
    window = List.copyOf(window);
  }

  public Convolution withWindow(List<WindowDimension> other) {
    return new Convolution(other, dimensions, featureGroups, batchGroups, type);
  }

  @Override
  public String opcode() {
    return "convolution";
  }

  @Override
  public Shape infer(Operands operands) {
    operands.requireCount(2);
    Shape input = operands.array(0);
    Shape kernel = operands.array(1);
    Dot.requireProductTypes(operands, type);
    int rank = window.size() + 2;
    operands.require(
        input.rank() == rank && kernel.rank() == rank,
        "a window of %s dimensions needs operands of rank %s, but got %s and %s",
        window.size(),
        rank,
        input,
        kernel);
    requireRoles(
        operands,
        "input",
        dimensions.inputBatch(),
        dimensions.inputFeature(),
        dimensions.inputSpatial());
    requireRoles(
        operands,
        "kernel",
        dimensions.kernelInputFeature(),
        dimensions.kernelOutputFeature(),
        dimensions.kernelSpatial());
    requireRoles(
        operands,
        "output",
        dimensions.outputBatch(),
        dimensions.outputFeature(),
        dimensions.outputSpatial());
    requireGroups(operands, input, kernel);

    var sizes = new long[rank];
    sizes[dimensions.outputBatch()] = input.dimension(dimensions.inputBatch()) / batchGroups;
    sizes[dimensions.outputFeature()] = kernel.dimension(dimensions.kernelOutputFeature());
    for (int i = 0; i < window.size(); i++) {
      WindowDimension along = window.get(i);
      Windows.check(operands, along, 0);
      long taps = kernel.dimension(dimensions.kernelSpatial().get(i));
      operands.require(
          along.size() == taps,
          "window dimension %s has the size %s, but the kernel %s has %s",
          i,
          along.size(),
          kernel,
          taps);
      sizes[dimensions.outputSpatial().get(i)] =
          Windows.positions(input.dimension(dimensions.inputSpatial().get(i)), along);
    }
    return Shape.of(type, sizes);
  }

  private void requireRoles(
      Operands operands, String role, int first, int second, List<Integer> spatial) {
    operands.require(
        spatial.size() == window.size(),
        "the %s needs %s spatial dimensions, but got %s",
        role,
        window.size(),
        spatial);
    operands.requireAxes(
        Axes.concat(List.of(first, second), spatial),
        window.size() + 2,
        "the " + role + " dimensions");
  }

  private void requireGroups(Operands operands, Shape input, Shape kernel) {
    operands.require(
        featureGroups > 0 && batchGroups > 0 && (featureGroups == 1 || batchGroups == 1),
        "group counts must be positive and one of them 1, but there are %s feature groups and %s batch groups",
        featureGroups,
        batchGroups);
    long features = input.dimension(dimensions.inputFeature());
    long perGroup = kernel.dimension(dimensions.kernelInputFeature());
    operands.require(
        features == Math.multiplyExact(perGroup, featureGroups),
        "the input %s has %s features, but the kernel %s takes %s in each of %s groups",
        input,
        features,
        kernel,
        perGroup,
        featureGroups);
    long outputs = kernel.dimension(dimensions.kernelOutputFeature());
    operands.require(
        outputs % (featureGroups * batchGroups) == 0,
        "the %s output features of the kernel %s do not divide into %s groups",
        outputs,
        kernel,
        featureGroups * batchGroups);
    operands.require(
        input.dimension(dimensions.inputBatch()) % batchGroups == 0,
        "the batch of the input %s does not divide into %s groups",
        input,
        batchGroups);
  }
}
