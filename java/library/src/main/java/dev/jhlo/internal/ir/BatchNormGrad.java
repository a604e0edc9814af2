package dev.jhlo.internal.ir;

import dev.jhlo.array.Shape;

/**
 * The gradients of a batch normalization. Takes the array, the scale, the mean, the variance and
 * the output's gradient; gives the gradients of the array, the scale and the offset.
 */
public record BatchNormGrad(float epsilon, int featureAxis) implements Op {
  @Override
  public String opcode() {
    return "batch-norm-grad";
  }

  @Override
  public Shape infer(Operands operands) {
    operands.requireCount(5);
    Shape features =
        BatchNormTraining.requireFeatures(
            operands, featureAxis, "the scale", "the mean", "the variance");
    operands.requireShape(4, operands.get(0), "the output's gradient");
    return Shape.tuple(operands.get(0), features, features);
  }
}
