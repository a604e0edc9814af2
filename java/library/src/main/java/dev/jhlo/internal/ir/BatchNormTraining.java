package dev.jhlo.internal.ir;

import dev.jhlo.array.Shape;

/**
 * Normalizes an array by its own statistics. Takes the array, the scale and the offset; gives the
 * normalized array, the mean and the variance.
 */
public record BatchNormTraining(float epsilon, int featureAxis) implements Op {
  @Override
  public String opcode() {
    return "batch-norm-training";
  }

  @Override
  public Shape infer(Operands operands) {
    operands.requireCount(3);
    Shape features = requireFeatures(operands, featureAxis, "the scale", "the offset");
    return Shape.tuple(operands.get(0), features, features);
  }

  /** Requires a float array followed by one vector over its features for each role. */
  static Shape requireFeatures(Operands operands, int featureAxis, String... roles) {
    Shape array = operands.array(0);
    operands.require(array.type().isFloat(), "is defined on floats, but got %s", array);
    operands.requireAxis(featureAxis, array, "the feature dimension");
    Shape features = Shape.of(array.type(), array.dimension(featureAxis));
    for (int i = 0; i < roles.length; i++) {
      operands.requireShape(i + 1, features, roles[i]);
    }
    return features;
  }
}
