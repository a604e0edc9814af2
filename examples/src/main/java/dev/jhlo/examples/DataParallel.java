package dev.jhlo.examples;

import static dev.jhlo.array.PrimitiveType.F32;

import dev.jhlo.CompileOptions;
import dev.jhlo.Executable;
import dev.jhlo.RunOptions;
import dev.jhlo.XlaBuilder;
import dev.jhlo.XlaComputation;
import dev.jhlo.XlaOp;
import dev.jhlo.array.Literal;
import dev.jhlo.array.Shape;
import dev.jhlo.host.Feed;
import dev.jhlo.host.Mpi;
import dev.jhlo.op.ReplicaGrouping;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeoutException;

/**
 * Trains a network of two layers on several replicas. Each takes its share of every batch from an
 * infeed, and AllReduce adds up their gradients, so the weights do not depend on how many there
 * are.
 *
 * <p>The argument is the number of replicas, or {@code --mpi} for one in each rank of an MPI job.
 */
public final class DataParallel {
  private static final int INPUTS = 4;
  private static final int HIDDEN = 8;
  private static final int BATCH = 48;
  private static final int STEPS = 300;
  private static final double LEARNING_RATE = 0.05;

  private DataParallel() {}

  /** The weights of both layers, and the mean squared error on the last batch. */
  public record Model(Literal hidden, Literal output, float loss) {
    static Model of(Literal result) {
      List<Literal> parts = result.elements();
      return new Model(parts.get(0), parts.get(1), parts.get(2).toFloatArray()[0]);
    }

    @Override
    public String toString() {
      return "hidden %s%noutput %s%nloss %s"
          .formatted(
              Arrays.toString(hidden.toFloatArray()), Arrays.toString(output.toFloatArray()), loss);
    }
  }

  public static void main(String[] arguments) {
    if (!List.of(arguments).contains("--mpi")) {
      System.out.println(train(arguments.length == 0 ? 2 : Integer.parseInt(arguments[0])));
      return;
    }
    try (Mpi mpi = Mpi.initialize()) {
      Model model = train(mpi);
      if (mpi.rank() == 0) {
        System.out.println(model);
      }
    }
  }

  /** Trains on threads of this process. */
  public static Model train(int replicas) {
    try (Executable training = compile(replicas)) {
      var feeds = new Feed[replicas];
      Arrays.setAll(feeds, replica -> startFeeding(replica, replicas));
      List<Literal> results =
          training.runReplicas(
              RunOptions.defaults().withInfeed(feeds), Collections.nCopies(replicas, weights()));
      return Model.of(results.getFirst());
    }
  }

  /** Trains as one rank of an MPI job. */
  public static Model train(Mpi mpi) {
    try (Executable training = compile(mpi.size())) {
      RunOptions options =
          RunOptions.defaults().withMpi(mpi).withInfeed(startFeeding(mpi.rank(), mpi.size()));
      return Model.of(training.run(options, weights().toArray(Literal[]::new)));
    }
  }

  private static Executable compile(int replicas) {
    if (replicas < 1 || BATCH % replicas != 0) {
      throw new IllegalArgumentException(replicas + " replicas cannot share a batch of " + BATCH);
    }
    return program(share(replicas)).compile(CompileOptions.defaults().withReplicas(replicas));
  }

  private static XlaComputation program(Shape share) {
    var b = new XlaBuilder("train");
    XlaOp hidden = b.parameter("hidden", Shape.of(F32, INPUTS, HIDDEN));
    XlaOp output = b.parameter("output", Shape.of(F32, HIDDEN, 1));
    List<XlaOp> last =
        b.whileLoop(
            state -> state.get(3).lt(STEPS),
            state -> step(b, b.infeed(share).elements(), state),
            List.of(hidden, output, b.constant(0f), b.constant(0)));
    return b.build(b.tuple(last.subList(0, 3)));
  }

  private static List<XlaOp> step(XlaBuilder b, List<XlaOp> examples, List<XlaOp> state) {
    XlaOp hidden = state.get(0);
    XlaOp output = state.get(1);
    XlaOp error = examples.get(0).dot(hidden).tanh().dot(output).sub(examples.get(1));
    XlaOp share = error.mul(error).reduce(b.constant(0f), XlaOp::add, 0, 1).div(BATCH);
    List<XlaOp> gradients = share.gradient(List.of(hidden, output));
    List<XlaOp> sums =
        b.tuple(gradients.get(0), gradients.get(1), share)
            .allReduce(XlaOp::add, ReplicaGrouping.ALL)
            .elements();
    return List.of(
        hidden.sub(sums.get(0).mul(LEARNING_RATE)),
        output.sub(sums.get(1).mul(LEARNING_RATE)),
        sums.get(2),
        state.get(3).add(1));
  }

  private static List<Literal> weights() {
    var random = new Random(1);
    return List.of(
        Literal.of(Shape.of(F32, INPUTS, HIDDEN), draw(random, INPUTS * HIDDEN)),
        Literal.of(Shape.of(F32, HIDDEN, 1), draw(random, HIDDEN)));
  }

  /** One replica's part of a batch: inputs, and the values to be learned. */
  private static Shape share(int replicas) {
    return Shape.tuple(Shape.of(F32, BATCH / replicas, INPUTS), Shape.of(F32, BATCH / replicas, 1));
  }

  /** A feed that a thread of its own keeps a few batches ahead of the training. */
  private static Feed startFeeding(int replica, int replicas) {
    Feed feed = Feed.of(4, share(replicas));
    Thread.ofPlatform().daemon().start(() -> fill(feed, replica, replicas));
    return feed;
  }

  private static void fill(Feed feed, int replica, int replicas) {
    int rows = BATCH / replicas;
    List<Shape> shapes = share(replicas).elements();
    var random = new Random(2);
    try (feed) {
      for (int step = 0; step < STEPS; step++) {
        float[] batch = draw(random, BATCH * INPUTS);
        float[] x =
            Arrays.copyOfRange(batch, replica * rows * INPUTS, (replica + 1) * rows * INPUTS);
        var y = new float[rows];
        for (int row = 0; row < rows; row++) {
          y[row] = (float) Math.sin(x[row * INPUTS] - x[row * INPUTS + 1]) + x[row * INPUTS + 2];
        }
        try (Literal item =
            Literal.tuple(Literal.of(shapes.get(0), x), Literal.of(shapes.get(1), y))) {
          feed.put(item, Duration.ofMinutes(1));
        }
      }
    } catch (InterruptedException | TimeoutException e) {
      throw new IllegalStateException("the training stopped taking batches", e);
    }
  }

  private static float[] draw(Random random, int count) {
    var values = new float[count];
    for (int i = 0; i < count; i++) {
      values[i] = (float) random.nextGaussian(0, 0.5);
    }
    return values;
  }
}
