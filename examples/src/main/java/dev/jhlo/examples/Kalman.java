package dev.jhlo.examples;

import static dev.jhlo.array.PrimitiveType.F64;

import dev.jhlo.array.Literal;
import dev.jhlo.tensor.Control;
import dev.jhlo.tensor.Index;
import dev.jhlo.tensor.Jit;
import dev.jhlo.tensor.Linalg;
import dev.jhlo.tensor.RandomKey;
import dev.jhlo.tensor.Tensor;
import dev.jhlo.tensor.Tree;
import java.util.List;
import java.util.Locale;

/** Tracks a drifting point in the plane from noisy sightings of it, with a Kalman filter. */
public final class Kalman {
  private static final int STEPS = 2000;
  private static final double PUSH = 0.05;
  private static final double NOISE = 1;

  /** The state is two coordinates and two velocities. */
  private static final double[][] MOTION = {{1, 0, 1, 0}, {0, 1, 0, 1}, {0, 0, 1, 0}, {0, 0, 0, 1}};

  private Kalman() {}

  /**
   * Root mean square errors of a coordinate: of the sightings, of the filter, and as it expects.
   */
  record Errors(double sighted, double filtered, double expected) {}

  public static void main(String[] arguments) {
    Errors errors = track(1);
    System.out.printf(
        Locale.ROOT,
        "the sightings are off by %.3f, and the filter by %.3f; it expects %.3f%n",
        errors.sighted,
        errors.filtered,
        errors.expected);
  }

  static Errors track(long seed) {
    List<Literal> errors = Jit.once(in -> simulate(RandomKey.of(in.get(0))), Literal.scalar(seed));
    return new Errors(errors.get(0).toDouble(), errors.get(1).toDouble(), errors.get(2).toDouble());
  }

  private static List<Tensor> simulate(RandomKey key) {
    Tensor truth = key.foldIn(0).normal(F64, STEPS, 2).mul(PUSH).cumSum(0).cumSum(0);
    Tensor sightings = truth.add(key.foldIn(1).normal(F64, STEPS, 2).mul(NOISE));
    Tree<Tensor> belief =
        Tree.of("mean", Tensor.zeros(F64, 4)).with("covariance", Tensor.eye(F64, 4));
    Control.Carry<Tree<Tensor>, Tensor> last = Control.scan(belief, sightings, Kalman::update);
    return List.of(
        sightings.sub(truth).square().mean().sqrt(),
        last.output().sub(truth).square().mean().sqrt(),
        last.state().get("covariance").diagonal().get(0).sqrt());
  }

  private static Control.Carry<Tree<Tensor>, Tensor> update(Tree<Tensor> belief, Tensor sighting) {
    Tensor motion = Tensor.of(Literal.of(MOTION));
    Tensor seen = Tensor.eye(F64, 4).get(Index.range(0, 2));
    Tensor push = Tensor.concatenate(List.of(Tensor.eye(F64, 2), Tensor.eye(F64, 2)), 0).mul(PUSH);

    Tensor mean = motion.matmul(belief.get("mean"));
    Tensor covariance =
        motion
            .matmul(belief.get("covariance"))
            .matmul(motion.transpose())
            .add(push.matmul(push.transpose()));
    Tensor cross = seen.matmul(covariance);
    Tensor spread = cross.matmul(seen.transpose()).add(Tensor.eye(F64, 2).mul(NOISE * NOISE));
    Tensor gain = Linalg.solve(spread, cross).transpose();

    mean = mean.add(gain.matmul(sighting.sub(seen.matmul(mean))));
    covariance = covariance.sub(gain.matmul(cross));
    covariance = covariance.add(covariance.transpose()).div(2);
    return new Control.Carry<>(
        Tree.of("mean", mean).with("covariance", covariance), seen.matmul(mean));
  }
}
