package dev.jhlo.internal.passes;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.BatchNormGrad;
import dev.jhlo.internal.ir.BatchNormInference;
import dev.jhlo.internal.ir.BatchNormTraining;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Op;
import dev.jhlo.internal.rewrite.Rule;
import java.util.ArrayList;
import java.util.List;

/**
 * Rewrites the three batch normalizations as reductions and elementwise arithmetic, in f32 at
 * least.
 */
public final class BatchNormExpansion implements Rule {
  @Override
  public Instruction apply(Instruction instruction, Context context) {
    return expand(instruction);
  }

  public static Instruction expand(Instruction instruction) {
    Op op = instruction.op();
    if (op instanceof BatchNormTraining training) {
      return new Features(instruction, training.featureAxis(), training.epsilon()).training();
    }
    if (op instanceof BatchNormInference inference) {
      return new Features(instruction, inference.featureAxis(), inference.epsilon()).inference();
    }
    if (op instanceof BatchNormGrad grad) {
      return new Features(instruction, grad.featureAxis(), grad.epsilon()).gradients();
    }
    return instruction;
  }

  /** One instruction's operands, and arithmetic that treats each feature apart. */
  private static final class Features {
    private final List<Instruction> operands = new ArrayList<>();
    private final PrimitiveType resultType;
    private final PrimitiveType type;
    private final Shape shape;
    private final int axis;
    private final float epsilon;

    Features(Instruction instruction, int axis, float epsilon) {
      this.shape = instruction.operand(0).shape();
      this.resultType = shape.type();
      this.type = resultType == PrimitiveType.F64 ? resultType : PrimitiveType.F32;
      this.axis = axis;
      this.epsilon = epsilon;
      for (Instruction operand : instruction.operands()) {
        operands.add(Emit.convert(operand, type));
      }
    }

    Instruction training() {
      Instruction mean = average(sum(operands.get(0)));
      Instruction centered = centered(mean);
      Instruction variance = average(sum(Emit.multiply(centered, centered)));
      return results(normalized(centered, variance), mean, variance);
    }

    Instruction inference() {
      return results(normalized(centered(operands.get(3)), operands.get(4)));
    }

    Instruction gradients() {
      Instruction gradient = operands.get(4);
      Instruction reciprocal = reciprocalDeviation(operands.get(3));
      Instruction standard = Emit.multiply(centered(operands.get(2)), spread(reciprocal));
      Instruction ofOffset = sum(gradient);
      Instruction ofScale = sum(Emit.multiply(gradient, standard));
      Instruction throughStatistics =
          Emit.add(spread(average(ofOffset)), Emit.multiply(standard, spread(average(ofScale))));
      Instruction ofArray =
          Emit.multiply(
              Emit.subtract(gradient, throughStatistics),
              spread(Emit.multiply(operands.get(1), reciprocal)));
      return results(ofArray, ofScale, ofOffset);
    }

    private Instruction centered(Instruction mean) {
      return Emit.subtract(operands.get(0), spread(mean));
    }

    private Instruction normalized(Instruction centered, Instruction variance) {
      Instruction factor = Emit.multiply(operands.get(1), reciprocalDeviation(variance));
      return Emit.add(Emit.multiply(centered, spread(factor)), spread(operands.get(2)));
    }

    private Instruction reciprocalDeviation(Instruction variance) {
      return Emit.apply(Elementwise.RSQRT, Emit.add(variance, Emit.scalar(type, epsilon)));
    }

    private Instruction sum(Instruction array) {
      return Emit.reduce(Elementwise.ADD, array, Axes.others(shape.rank(), List.of(axis)));
    }

    private Instruction average(Instruction sum) {
      return Emit.divide(
          sum,
          Emit.scalar(
              type, Axes.product(Axes.sizes(shape, Axes.others(shape.rank(), List.of(axis))))));
    }

    private Instruction spread(Instruction perFeature) {
      return Emit.broadcast(perFeature, shape.dimensions(), List.of(axis));
    }

    private Instruction results(Instruction... wide) {
      var results = new ArrayList<Instruction>();
      for (Instruction result : wide) {
        results.add(Emit.convert(result, resultType));
      }
      return Emit.oneOrTuple(results);
    }
  }
}
