package dev.jhlo.examples;

import static dev.jhlo.array.PrimitiveType.F32;

import dev.jhlo.array.Literal;
import dev.jhlo.op.Padding;
import dev.jhlo.tensor.Index;
import dev.jhlo.tensor.Jit;
import dev.jhlo.tensor.Layers;
import dev.jhlo.tensor.Optimizer;
import dev.jhlo.tensor.RandomKey;
import dev.jhlo.tensor.Tensor;
import dev.jhlo.tensor.Tree;
import dev.jhlo.tensor.TreeJit;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * Trains a small convolutional network to read handwritten digits, and saves the state of its
 * training. examples/digits/README.md credits the images.
 *
 * <p>{@code --steps N} stops after step N, {@code --save FILE} says where the state goes, and
 * {@code --resume FILE} goes on from one, to the very bits of a run that never stopped.
 */
public final class Digits {
  private static final Path ROOT = Path.of(System.getProperty("jhlo.root", ""));
  private static final int STEPS = 600;
  private static final int BATCH = 64;

  /** The rate falls along half a cosine. */
  private static final Optimizer OPTIMIZER =
      Optimizer.adamW(0.01, 0.05)
          .withClipping(1)
          .withSchedule(step -> step.minimum(STEPS).mul(Math.PI / STEPS).cos().mul(0.49).add(0.51));

  private Digits() {}

  public static void main(String[] arguments) throws IOException {
    var options = new HashMap<String, String>();
    for (int i = 0; i < arguments.length; i += 2) {
      if (!arguments[i].matches("--(steps|save|resume)") || i + 1 == arguments.length) {
        System.err.println("Digits: expected [--steps N] [--save FILE] [--resume FILE]");
        System.exit(2);
      }
      options.put(arguments[i], arguments[i + 1]);
    }
    Tree<Literal> state =
        options.containsKey("--resume") ? Tree.read(Path.of(options.get("--resume"))) : start();
    state = train(state, Integer.parseInt(options.getOrDefault("--steps", String.valueOf(STEPS))));
    System.out.println(rightAnswers(state) + " of 360 unseen images right");
    Path file =
        Path.of(
            options.getOrDefault("--save", ROOT.resolve("build/digits.safetensors").toString()));
    Tree.write(file, state);
    System.out.println("saved " + file);
  }

  static Tree<Literal> start() {
    Tree<long[]> sizes =
        Tree.of(
            Map.of(
                "first",
                new long[] {3, 3, 1, 16},
                "second",
                new long[] {3, 3, 16, 32},
                "dense",
                new long[] {512, 10}));
    var seeds = new AtomicInteger();
    Function<long[], Tensor> layer =
        shape -> RandomKey.of(seeds.incrementAndGet()).normal(F32, shape).mul(0.1);
    try (TreeJit draw =
        Jit.ofTree(
            _ ->
                sizes
                    .map(layer)
                    .withBranch(
                        "bias", sizes.map(shape -> Tensor.zeros(F32, shape[shape.length - 1]))))) {
      return OPTIMIZER.start(draw.run(Tree.of(Map.of())));
    }
  }

  private static Tensor logits(Tree<Tensor> weights, Tensor images, UnaryOperator<Tensor> dropout) {
    Tensor x = images.asType(F32).div(16).expandDims(-1);
    for (String layer : List.of("first", "second")) {
      x =
          Layers.relu(
              Layers.conv(x, weights.get(layer), 1, Padding.SAME)
                  .add(weights.get("bias." + layer)));
    }
    x = Layers.maxPool(x, 2, 2, Padding.VALID).reshape(x.size(0), -1);
    return dropout.apply(x).matmul(weights.get("dense")).add(weights.get("bias.dense"));
  }

  /** Each step's batch and dropout follow from its number, which is in the state. */
  private static Tree<Tensor> step(Tree<Tensor> in) {
    Tree<Tensor> state = in.branch("state");
    Tree<Tensor> weights = state.branch("weights");
    List<RandomKey> keys = RandomKey.of(0).foldIn(state.get("step")).split(2);
    Index batch = Index.at(keys.get(0).integers(0, (int) in.get("labels").size(0), BATCH));
    Tensor logits =
        logits(weights, in.get("images").get(batch), x -> Layers.dropout(x, 0.3, keys.get(1)));
    Tensor loss = Layers.crossEntropy(logits, in.get("labels").get(batch)).mean();
    return Tree.of("loss", loss).withBranch("state", OPTIMIZER.step(state, loss.gradient(weights)));
  }

  /** Uses up the state, and gives the one after that step. */
  static Tree<Literal> train(Tree<Literal> state, int steps) throws IOException {
    Tree<Literal> data = Tree.read(ROOT.resolve("examples/digits/training.npz"));
    try (TreeJit step = Jit.ofTree(Digits::step, "state")) {
      for (int done = state.get("step").toInt() + 1; done <= steps; done++) {
        Tree<Literal> results = step.run(data.withBranch("state", state));
        state = results.branch("state");
        if (done == 1 || done % 100 == 0) {
          System.out.printf(
              Locale.ROOT, "step %3d: loss %.4f%n", done, results.get("loss").toFloat());
        }
      }
    }
    return state;
  }

  static int rightAnswers(Tree<Literal> state) throws IOException {
    Tree<Literal> unseen = Tree.read(ROOT.resolve("examples/digits/digits.in.npz"));
    Function<List<Tensor>, List<Tensor>> count =
        in ->
            List.of(
                logits(state.branch("weights").map(Tensor::of), in.get(0), x -> x)
                    .argMax(-1)
                    .eq(in.get(1))
                    .sum());
    return Jit.once(count, unseen.get("arr_0"), unseen.get("arr_1")).getFirst().toInt();
  }
}
