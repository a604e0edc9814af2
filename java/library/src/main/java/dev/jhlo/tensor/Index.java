package dev.jhlo.tensor;

import java.util.Objects;

/**
 * What NumPy writes between brackets, for one axis. A negative index counts from the end. An index
 * in a tensor cannot be checked while tracing: out of range, it reads the nearest element, and
 * writes nothing.
 */
public final class Index {
  sealed interface Kind {}

  record Range(long from, long to, long step) implements Kind {}

  record Fixed(long index) implements Kind {}

  record Computed(Tensor indices) implements Kind {}

  record Moving(Tensor start, long size) implements Kind {}

  enum Filler implements Kind {
    NEW_AXIS,
    ELLIPSIS
  }

  final Kind kind;

  private Index(Kind kind) {
    this.kind = kind;
  }

  /** {@return the whole axis, {@code :}} */
  public static Index all() {
    return from(0);
  }

  /**
   * {@return {@code start:}}
   *
   * @param start the first index
   */
  public static Index from(long start) {
    return range(start, Long.MAX_VALUE);
  }

  /**
   * {@return {@code start:end}} Bounds beyond the axis stop at its ends.
   *
   * @param start the first index
   * @param end the first that is left out
   */
  public static Index range(long start, long end) {
    return range(start, end, 1);
  }

  /**
   * {@return {@code start:end:step}}
   *
   * @param start the first index
   * @param end the first that is left out
   * @param step not 0; a negative one goes backward
   */
  public static Index range(long start, long end, long step) {
    Trace.require(step != 0 && step != Long.MIN_VALUE, "a range cannot have the step %s", step);
    return new Index(new Range(start, end, step));
  }

  /**
   * {@return one element, without the axis}
   *
   * @param index which
   */
  public static Index at(long index) {
    return new Index(new Fixed(index));
  }

  /**
   * {@return an element for each index, with the tensor's axes in place of this one}
   *
   * @param indices integers; those for several axes broadcast together
   */
  public static Index at(Tensor indices) {
    return new Index(new Computed(Objects.requireNonNull(indices, "the indices are null")));
  }

  /**
   * {@return {@code start:start + size}, for a start that is computed} One that would not fit moves
   * until it does.
   *
   * @param start an integer scalar
   * @param size how many elements
   */
  public static Index window(Tensor start, long size) {
    return new Index(new Moving(Objects.requireNonNull(start, "the start is null"), size));
  }

  /** {@return a new axis of size 1, {@code None}} */
  public static Index newAxis() {
    return new Index(Filler.NEW_AXIS);
  }

  /** {@return as many whole axes as the other indices leave, {@code ...}} */
  public static Index ellipsis() {
    return new Index(Filler.ELLIPSIS);
  }

  /** {@return much what NumPy would write} */
  @Override
  public String toString() {
    return switch (kind) {
      case Range(long from, long to, long step) ->
          (from == 0 ? "" : from)
              + ":"
              + (to == Long.MAX_VALUE ? "" : to)
              + (step == 1 ? "" : ":" + step);
      case Fixed(long index) -> Long.toString(index);
      case Computed(Tensor indices) -> indices.toString();
      case Moving(Tensor start, long size) -> size + " from " + start;
      case Filler filler -> filler == Filler.NEW_AXIS ? "None" : "...";
    };
  }
}
