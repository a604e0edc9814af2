package dev.jhlo.tensor;

import dev.jhlo.array.Literal;
import dev.jhlo.array.PrimitiveType;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * A rule for moving weights against their gradients. It is immutable and keeps nothing: all that
 * training remembers is a tree of arrays, the <em>state</em>, which {@link #step} takes and gives.
 * Its branch {@code weights} has the weights, and its S32 scalar {@code step} counts from 0. Donate
 * it to a {@link TreeJit} to have it updated in place, and {@linkplain Tree#write write} it to
 * resume later.
 */
public final class Optimizer {
  private sealed interface Method {}

  private record Momentum(double decay) implements Method {}

  private record Adam(double first, double second, double epsilon, double weightDecay)
      implements Method {}

  private final Method method;
  private final double rate;
  private final double longest;
  private final UnaryOperator<Tensor> schedule;

  private Optimizer(Method method, double rate, double longest, UnaryOperator<Tensor> schedule) {
    this.method = method;
    this.rate = rate;
    this.longest = longest;
    this.schedule = schedule;
  }

  private static Optimizer of(Method method, double rate) {
    Trace.require(
        rate >= 0 && Double.isFinite(rate),
        "the learning rate must be finite and not negative, but is %s",
        rate);
    return new Optimizer(
        method, rate, Double.POSITIVE_INFINITY, _ -> Tensor.full(PrimitiveType.F64, 1));
  }

  private static double decay(double share) {
    Trace.require(
        share >= 0 && share < 1,
        "a running mean must keep a share from 0 up to 1, but got %s",
        share);
    return share;
  }

  /**
   * {@return gradient descent, along {@code m = momentum * m + gradient}}
   *
   * @param rate the learning rate
   * @param momentum often 0.9; 0 for none
   */
  public static Optimizer sgd(double rate, double momentum) {
    return of(new Momentum(decay(momentum)), rate);
  }

  /**
   * {@return Adam, with the usual 0.9, 0.999 and 1e-8}
   *
   * @param rate the learning rate
   */
  public static Optimizer adam(double rate) {
    return adamW(rate, 0);
  }

  /**
   * {@return Adam with weights that also shrink}
   *
   * @param rate the learning rate
   * @param weightDecay the share of each weight that is lost, for each unit of the rate
   */
  public static Optimizer adamW(double rate, double weightDecay) {
    return adamW(rate, weightDecay, 0.9, 0.999, 1e-8);
  }

  /**
   * {@return AdamW with all its settings}
   *
   * @param rate the learning rate
   * @param weightDecay the share of each weight that is lost, for each unit of the rate
   * @param beta1 the share that the mean of the gradients keeps at each step
   * @param beta2 the same for the mean of their squares
   * @param epsilon added to the root of that
   */
  public static Optimizer adamW(
      double rate, double weightDecay, double beta1, double beta2, double epsilon) {
    return of(new Adam(decay(beta1), decay(beta2), epsilon, weightDecay), rate);
  }

  /**
   * {@return this rule, with gradients scaled down together whenever they are too long}
   *
   * @param norm the most for the root of the sum of all their squares
   */
  public Optimizer withClipping(double norm) {
    Trace.require(norm > 0, "the norm must be positive, but is %s", norm);
    return new Optimizer(method, rate, norm, schedule);
  }

  /**
   * {@return this rule, with a learning rate that changes}
   *
   * @param factor gives what the rate is multiplied by, from the step as an F64 scalar
   */
  public Optimizer withSchedule(UnaryOperator<Tensor> factor) {
    return new Optimizer(
        method, rate, longest, Objects.requireNonNull(factor, "the schedule is null"));
  }

  /**
   * {@return the state before the first step} Its means have 32 bits at least.
   *
   * @param weights real floats, which are copied
   */
  public Tree<Literal> start(Tree<Literal> weights) {
    weights
        .toMap()
        .forEach(
            (name, array) ->
                Trace.require(
                    array.shape().type().isFloat(),
                    "the weight %s is %s, not real floats",
                    name,
                    array.shape()));
    Function<Literal, Literal> zeros =
        array ->
            Literal.zeros(
                array.shape().type().byteSize() < 4
                    ? array.shape().withType(PrimitiveType.F32)
                    : array.shape());
    Tree<Literal> state =
        Tree.of("step", Literal.scalar(0))
            .withBranch("weights", weights.map(Literal::copy))
            .withBranch("mean", weights.map(zeros));
    return method instanceof Adam ? state.withBranch("square", weights.map(zeros)) : state;
  }

  /**
   * {@return the state after one step} Any other values in it are passed on.
   *
   * @param state as {@link #start} made it
   * @param gradients for its weights, under their names
   */
  public Tree<Tensor> step(Tree<Tensor> state, Tree<Tensor> gradients) {
    return Trace.call("step", () -> advance(state, gradients));
  }

  private Tree<Tensor> advance(Tree<Tensor> state, Tree<Tensor> gradients) {
    Tree<Tensor> weights = state.branch("weights");
    Tree<Tensor> slopes =
        clipped(
            weights.zip(
                gradients,
                (w, g) -> {
                  Trace.require(
                      w.shape().equals(g.shape()), "the weights %s got the gradient %s", w, g);
                  return Operators.widened(g);
                }));
    Tensor step = state.get("step").asType(PrimitiveType.F64);
    Tensor length = Trace.user(() -> schedule.apply(step)).asType(PrimitiveType.F64).mul(rate);
    Tree<Tensor> next = state.with("step", state.get("step").add(1));
    Tree<Tensor> directions;
    switch (method) {
      case Momentum(double decay) -> {
        directions = state.branch("mean").zip(slopes, (m, g) -> m.mul(decay).add(g));
        next = next.withBranch("mean", directions);
      }
      case Adam(double first, double second, double epsilon, double weightDecay) -> {
        Tree<Tensor> means =
            state.branch("mean").zip(slopes, (m, g) -> m.mul(first).add(g.mul(1 - first)));
        Tree<Tensor> squares =
            state
                .branch("square")
                .zip(slopes, (v, g) -> v.mul(second).add(g.square().mul(1 - second)));
        Tensor ofMeans = correction(first, step);
        Tensor ofSquares = correction(second, step);
        directions =
            means.zip(
                squares, (m, v) -> times(m, ofMeans).div(times(v, ofSquares).sqrt().add(epsilon)));
        if (weightDecay != 0) {
          directions =
              directions.zip(weights, (d, w) -> d.add(Operators.widened(w).mul(weightDecay)));
        }
        next = next.withBranch("mean", means).withBranch("square", squares);
      }
    }
    return next.withBranch(
        "weights",
        weights.zip(
            directions, (w, d) -> Operators.widened(w).sub(times(d, length)).asType(w.type())));
  }

  /** What makes up for a running mean's having started at zero. */
  private static Tensor correction(double decay, Tensor step) {
    Tensor one = Tensor.full(PrimitiveType.F64, 1);
    return one.div(one.sub(Tensor.full(PrimitiveType.F64, decay).pow(step.add(1))));
  }

  private Tree<Tensor> clipped(Tree<Tensor> gradients) {
    if (longest == Double.POSITIVE_INFINITY) {
      return gradients;
    }
    Tensor norm =
        gradients.values().stream()
            .map(g -> g.square().sum().asType(PrimitiveType.F64))
            .reduce(Tensor::add)
            .orElseThrow()
            .sqrt();
    Tensor factor = Tensor.full(PrimitiveType.F64, longest).div(norm.maximum(longest));
    return gradients.map(g -> times(g, factor));
  }

  private static Tensor times(Tensor array, Tensor scalar) {
    return array.mul(scalar.asType(array.type()));
  }
}
