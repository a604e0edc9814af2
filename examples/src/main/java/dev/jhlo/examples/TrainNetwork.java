package dev.jhlo.examples;

import static dev.jhlo.array.PrimitiveType.F32;

import dev.jhlo.Executable;
import dev.jhlo.RunOptions;
import dev.jhlo.XlaBuilder;
import dev.jhlo.XlaComputation;
import dev.jhlo.XlaOp;
import dev.jhlo.array.Literal;
import dev.jhlo.array.Shape;
import java.util.List;
import java.util.Locale;

/**
 * Fits a sine wave with a network of one hidden layer. The whole of the training is one compiled
 * program: it draws the first weights, and runs gradient descent in a While loop.
 */
public final class TrainNetwork {
  private static final int SAMPLES = 128;
  private static final int HIDDEN = 16;
  private static final int STEPS = 2000;
  private static final double LEARNING_RATE = 0.05;

  private TrainNetwork() {}

  /** Trains the network, and prints the loss as it falls. */
  public static void main(String[] arguments) {
    float[] losses = train(1);
    for (int step = 0; step < STEPS; step += STEPS / 10) {
      System.out.printf(Locale.ROOT, "step %4d: loss %.5f%n", step, losses[step]);
    }
  }

  /** The mean squared error before each step. */
  static float[] train(long seed) {
    var inputs = new double[SAMPLES];
    var targets = new double[SAMPLES];
    for (int i = 0; i < SAMPLES; i++) {
      inputs[i] = 4.0 * i / SAMPLES - 2;
      targets[i] = Math.sin(2 * inputs[i]);
    }
    Shape column = Shape.of(F32, SAMPLES, 1);
    try (Executable training = training(column).compile();
        Literal x = Literal.of(column, inputs);
        Literal y = Literal.of(column, targets);
        Literal losses = training.run(RunOptions.defaults().withSeed(seed), x, y)) {
      return losses.toFloatArray();
    }
  }

  private static XlaComputation training(Shape column) {
    var b = new XlaBuilder("training");
    XlaOp x = b.parameter("x", column);
    XlaOp y = b.parameter("y", column);
    XlaOp zero = b.constant(0f);
    List<XlaOp> initial =
        List.of(
            b.constant(0),
            zero.broadcast(STEPS),
            b.rngNormal(zero, b.constant(1f), Shape.of(F32, 1, HIDDEN)),
            b.rngNormal(zero, b.constant(1f), Shape.of(F32, HIDDEN)),
            b.rngNormal(zero, b.constant(0.1f), Shape.of(F32, HIDDEN, 1)));
    List<XlaOp> last =
        b.whileLoop(state -> state.get(0).lt(STEPS), state -> descend(state, x, y), initial);
    return b.build(last.get(1));
  }

  /** One step: the forward pass, its gradients, and the update. */
  private static List<XlaOp> descend(List<XlaOp> state, XlaOp x, XlaOp y) {
    XlaOp step = state.get(0);
    XlaOp losses = state.get(1);
    XlaOp w1 = state.get(2);
    XlaOp bias = state.get(3);
    XlaOp w2 = state.get(4);

    XlaOp error = x.dot(w1).add(bias, 1).tanh().dot(w2).sub(y);
    XlaOp loss = error.mul(error).reduce(x.builder().constant(0f), XlaOp::add, 0, 1).div(SAMPLES);
    List<XlaOp> gradients = loss.gradient(List.of(w1, bias, w2));
    return List.of(
        step.add(1),
        losses.dynamicUpdateSlice(loss.reshape(1), step),
        w1.sub(gradients.get(0).mul(LEARNING_RATE)),
        bias.sub(gradients.get(1).mul(LEARNING_RATE)),
        w2.sub(gradients.get(2).mul(LEARNING_RATE)));
  }
}
