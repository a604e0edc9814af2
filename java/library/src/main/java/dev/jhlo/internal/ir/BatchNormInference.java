package dev.jhlo.internal.ir;

import dev.jhlo.array.Shape;

/**
 * Normalizes an array by given statistics. Takes the array, the scale, the offset, the mean and the
 * variance.
 */
public record BatchNormInference(float epsilon, int featureAxis) implements Op {
  @Override
  public String opcode() {
    return "batch-norm-inference";
  }

  @Override
  public Shape infer(Operands operands) {
    operands.requireCount(5);
    BatchNormTraining.requireFeatures(
        operands, featureAxis, "the scale", "the offset", "the mean", "the variance");
    return operands.get(0);
  }
}
