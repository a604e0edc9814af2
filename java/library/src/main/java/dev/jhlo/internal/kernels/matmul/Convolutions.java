package dev.jhlo.internal.kernels.matmul;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Convolution;
import dev.jhlo.internal.ir.Dot;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.rewrite.View;
import dev.jhlo.op.ConvolutionDimensions;
import dev.jhlo.op.PadDimension;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * Turns a Convolution into loops. Once the input is padded, its patches are just strides that
 * overlap. Padding takes part in the sums as zeros; the holes of a base dilation take no part.
 */
final class Convolutions {
  private final Convolution convolution;
  private final ConvolutionDimensions dimensions;
  private final Multiplier multiplier;
  private final Shape result;
  private final long features;
  private final List<Phases> spatial = new ArrayList<>();
  private final View input;
  private final View kernel;

  /** For a Convolution whose operands and result are not empty. */
  Convolutions(Instruction instruction, Multiplier multiplier) {
    this.convolution = (Convolution) instruction.op();
    this.dimensions = convolution.dimensions();
    this.multiplier = multiplier;
    PrimitiveType type = Dot.sumType(instruction);
    this.result = instruction.shape().withType(type);
    this.features = instruction.operand(1).shape().dimension(dimensions.kernelInputFeature());
    Instruction image = instruction.operand(0);
    var padding = new ArrayList<>(Collections.nCopies(result.rank(), PadDimension.NONE));
    boolean padded = false;
    for (int i = 0; i < convolution.window().size(); i++) {
      long positions = result.dimension(dimensions.outputSpatial().get(i));
      Phases phases = Phases.of(convolution.window().get(i), positions);
      spatial.add(phases);
      int axis = dimensions.inputSpatial().get(i);
      long before = phases.paddingBefore();
      long after = phases.paddingAfter(image.shape().dimension(axis));
      padding.set(axis, new PadDimension(before, after, 0));
      padded |= before > 0 || after > 0;
    }
    if (padded) {
      image = Emit.pad(Emit.convert(image, type), Emit.scalar(type, 0), padding);
    }
    this.input = View.of(image, type);
    this.kernel = View.of(instruction.operand(1), type);
  }

  /** The convolution, in the type that it is summed in. */
  Instruction lower() {
    Instruction interleaved = joinPhases(new ArrayList<>());
    long[] sizes = result.dimensions();
    for (int i = 0; i < spatial.size(); i++) {
      sizes[dimensions.outputSpatial().get(i)] =
          spatial.get(i).period() * spatial.get(i).positions();
    }
    var strides = new long[sizes.length];
    Arrays.fill(strides, 1);
    return Emit.slice(
        Emit.reshape(interleaved, sizes), new long[sizes.length], result.dimensions(), strides);
  }

  /**
   * The part of the result that has the chosen runs of phases in the first spatial dimensions. A
   * dimension with several phases is two here: the position, and after it the phase.
   */
  private Instruction joinPhases(List<Phases.Run> chosen) {
    int next = chosen.size();
    if (next == spatial.size()) {
      return multiply(chosen);
    }
    var parts = new ArrayList<Instruction>();
    for (Phases.Run run : spatial.get(next).runs()) {
      parts.add(joinPhases(Axes.concat(chosen, List.of(run))));
    }
    int output = dimensions.outputSpatial().get(next);
    int phaseAxis = output;
    for (int i = 0; i < spatial.size(); i++) {
      if (dimensions.outputSpatial().get(i) <= output && spatial.get(i).period() > 1) {
        phaseAxis++;
      }
    }
    return parts.size() == 1 ? parts.getFirst() : Emit.concatenate(phaseAxis, parts);
  }

  private Instruction multiply(List<Phases.Run> runs) {
    long inputOffset = input.offset();
    long kernelOffset = kernel.offset();
    var summed = new ArrayList<Axis>();
    for (int i = 0; i < runs.size(); i++) {
      Phases phases = spatial.get(i);
      Phases.Run run = runs.get(i);
      inputOffset += (run.input() + phases.paddingBefore()) * inputStride(i);
      kernelOffset += run.tap() * kernelStride(i);
      summed.add(
          Axis.of(
              run.taps(),
              phases.tapInputStep() * inputStride(i),
              phases.tapStep() * kernelStride(i)));
    }
    summed.add(
        Axis.of(
            features,
            input.stride(dimensions.inputFeature()),
            kernel.stride(dimensions.kernelInputFeature())));

    var kept = new ArrayList<Axis>();
    var sizes = new ArrayList<Long>();
    for (int output = 0; output < result.rank(); output++) {
      long size = result.dimension(output);
      int i = dimensions.outputSpatial().indexOf(output);
      if (i >= 0) {
        for (Axis axis : spatialAxes(i, runs.get(i))) {
          kept.add(axis);
          sizes.add(axis.size());
        }
      } else {
        boolean batch = output == dimensions.outputBatch();
        kept.addAll(
            batch
                ? List.of(Axis.of(size, input.stride(dimensions.inputBatch()), 0))
                : featureAxes(size));
        sizes.add(size);
      }
    }
    if (Axis.size(summed) == 0) {
      return Emit.full(Shape.of(result.type(), Axes.array(sizes)), 0);
    }
    var loops = new LoopNest(inputOffset, kernelOffset, kept, summed);
    return multiplier.multiply(input.base(), kernel.base(), loops, Axes.array(sizes));
  }

  private List<Axis> spatialAxes(int i, Phases.Run run) {
    Phases phases = spatial.get(i);
    Axis position = Axis.of(phases.positions(), phases.positionStep() * inputStride(i), 0);
    Axis phase =
        Axis.of(run.phases(), run.inputShift() * inputStride(i), run.tapShift() * kernelStride(i));
    return phases.period() == 1 ? List.of(position) : List.of(position, phase);
  }

  /** The output features: the group, if there are several, and the feature within it. */
  private List<Axis> featureAxes(long outputs) {
    long groups = convolution.featureGroups() * convolution.batchGroups();
    long stride = kernel.stride(dimensions.kernelOutputFeature());
    Axis within = Axis.of(outputs / groups, 0, stride);
    if (groups == 1) {
      return List.of(within);
    }
    long groupStride =
        convolution.featureGroups() > 1
            ? features * input.stride(dimensions.inputFeature())
            : result.dimension(dimensions.outputBatch()) * input.stride(dimensions.inputBatch());
    Axis group = Axis.of(groups, groupStride, within.size() * stride);
    return within.size() == 1 ? List.of(group) : List.of(group, within);
  }

  private long inputStride(int i) {
    return input.stride(dimensions.inputSpatial().get(i));
  }

  private long kernelStride(int i) {
    return kernel.stride(dimensions.kernelSpatial().get(i));
  }
}
