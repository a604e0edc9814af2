package dev.jhlo.tensor;

import dev.jhlo.XlaOp;
import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/**
 * Branches and loops that are decided while the program runs. A Java {@code if} or {@code for} is
 * decided while it is traced.
 *
 * <p>A state or result here is a {@link Tensor}, a {@link List} of tensors or a {@link Tree} of
 * them. The lambdas are called while tracing, not on each trip, and may use any outer tensor.
 */
public final class Control {
  private Control() {}

  /**
   * {@return the result of one of two branches} Only that one runs.
   *
   * @param <S> the kind of result
   * @param condition a PRED scalar
   * @param onTrue what runs if it holds
   * @param onFalse what runs if it does not, with a result of the same shapes
   */
  public static <S> S cond(Tensor condition, Supplier<S> onTrue, Supplier<S> onFalse) {
    var seen = new ArrayList<S>();
    return Trace.call(
        "cond",
        () -> {
          XlaOp result =
              Trace.builder()
                  .conditional(
                      predicate(condition), () -> part(onTrue, seen), () -> part(onFalse, seen));
          return Structure.like(seen.getFirst(), Structure.tensors(result.elements()));
        },
        condition);
  }

  /**
   * {@return what the lambda gives} A gradient computes it again, and so need not keep the tensors
   * inside it: less memory, for more time.
   *
   * @param <S> the kind of result
   * @param part such as one layer of a deep network
   */
  public static <S> S recompute(Supplier<S> part) {
    var seen = new ArrayList<S>();
    return Trace.call(
        "recompute",
        () -> {
          XlaOp result = Trace.builder().recompute(() -> part(part, seen));
          return Structure.like(seen.getFirst(), Structure.tensors(result.elements()));
        });
  }

  private static <S> XlaOp part(Supplier<S> lambda, List<S> seen) {
    seen.add(Trace.user(lambda));
    Structure.requireAlike(seen.getFirst(), seen.getLast(), "the second branch");
    return Trace.builder().tuple(Structure.ops(Structure.leaves(seen.getLast())));
  }

  private static XlaOp predicate(Tensor condition) {
    Trace.require(
        condition.shape().equals(Shape.of(PrimitiveType.PRED)),
        "the condition must be pred[], but is %s",
        condition);
    return condition.op();
  }

  /**
   * {@return the state once the condition fails}
   *
   * @param <S> the kind of state
   * @param initial the first state
   * @param condition gives a PRED scalar
   * @param body gives the next state, of the same shapes
   */
  public static <S> S whileLoop(S initial, Function<S, Tensor> condition, UnaryOperator<S> body) {
    Function<List<XlaOp>, S> unpack = ops -> Structure.like(initial, Structure.tensors(ops));
    Function<List<XlaOp>, XlaOp> test =
        ops -> predicate(Trace.user(() -> condition.apply(unpack.apply(ops))));
    UnaryOperator<List<XlaOp>> step =
        ops -> {
          S next = Trace.user(() -> body.apply(unpack.apply(ops)));
          Structure.requireAlike(initial, next, "the body");
          return Structure.ops(Structure.leaves(next));
        };
    return Trace.call(
        "whileLoop",
        () ->
            unpack.apply(
                Trace.builder().whileLoop(test, step, Structure.ops(Structure.leaves(initial)))),
        initial);
  }

  /**
   * What one trip of a {@link #scan} gives, and the whole of it.
   *
   * @param <S> the kind of state
   * @param <Y> the kind of output
   * @param state for the next trip
   * @param output of this trip; or of all, stacked along a new first axis
   */
  public record Carry<S, Y>(S state, Y output) {}

  /**
   * {@return the last state and all the outputs of a loop over the first axis of some inputs} The
   * body is traced twice, the first time to learn the shapes of its output.
   *
   * @param <S> the kind of state
   * @param <X> the kind of input
   * @param <Y> the kind of output, which may be an empty list
   * @param initial the first state
   * @param inputs with one size along their first axes; {@link Tensor#arange} makes a plain count
   * @param body takes the state and one input
   */
  public static <S, X, Y> Carry<S, Y> scan(
      S initial, X inputs, BiFunction<S, X, Carry<S, Y>> body) {
    return Trace.call("scan", () -> new Scanning<>(initial, inputs, body).run(), initial, inputs);
  }
}
