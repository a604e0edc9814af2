package dev.jhlo.op;

import java.util.ArrayList;
import java.util.List;

/**
 * What each dimension of a convolution's input, kernel and output means.
 *
 * @param inputBatch the input's batch dimension
 * @param inputFeature the input's feature dimension
 * @param inputSpatial the input's spatial dimensions, in the window's order
 * @param kernelInputFeature the kernel's input feature dimension
 * @param kernelOutputFeature the kernel's output feature dimension
 * @param kernelSpatial the kernel's spatial dimensions, in the window's order
 * @param outputBatch the output's batch dimension
 * @param outputFeature the output's feature dimension
 * @param outputSpatial the output's spatial dimensions, in the window's order
 */
public record ConvolutionDimensions(
    int inputBatch,
    int inputFeature,
    List<Integer> inputSpatial,
    int kernelInputFeature,
    int kernelOutputFeature,
    List<Integer> kernelSpatial,
    int outputBatch,
    int outputFeature,
    List<Integer> outputSpatial) {
  /** Copies the lists. */
  public ConvolutionDimensions {
    inputSpatial = List.copyOf(inputSpatial);
    kernelSpatial = List.copyOf(kernelSpatial);
    outputSpatial = List.copyOf(outputSpatial);
  }

  /**
   * {@return the dimensions that HLO's labels name} NHWC with an HWIO kernel is {@code
   * b01f_01io->b01f}, and NCHW with an OIHW kernel is {@code bf01_oi01->bf01}.
   *
   * @param labels the input's, the kernel's and the output's labels
   * @throws IllegalArgumentException if they are not of that form
   */
  public static ConvolutionDimensions of(String labels) {
    int underscore = labels.indexOf('_');
    int arrow = labels.indexOf("->");
    if (underscore < 0 || arrow < underscore) {
      throw malformed(labels);
    }
    String input = labels.substring(0, underscore);
    String kernel = labels.substring(underscore + 1, arrow);
    String output = labels.substring(arrow + 2);
    return new ConvolutionDimensions(
        find(input, 'b', labels),
        find(input, 'f', labels),
        spatial(input, labels),
        find(kernel, 'i', labels),
        find(kernel, 'o', labels),
        spatial(kernel, labels),
        find(output, 'b', labels),
        find(output, 'f', labels),
        spatial(output, labels));
  }

  private static List<Integer> spatial(String part, String labels) {
    var dimensions = new ArrayList<Integer>();
    for (int i = 0; i < part.length() - 2; i++) {
      dimensions.add(find(part, (char) ('0' + i), labels));
    }
    return dimensions;
  }

  private static int find(String part, char label, String labels) {
    int index = part.indexOf(label);
    if (index < 0) {
      throw malformed(labels);
    }
    return index;
  }

  private static IllegalArgumentException malformed(String labels) {
    return new IllegalArgumentException(
        "convolution: expected dimension labels such as b01f_01io->b01f, but got " + labels);
  }
}
