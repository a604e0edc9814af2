package dev.jhlo.internal.schedule;

import dev.jhlo.array.Shape;
import dev.jhlo.internal.plan.Buffer;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An array or token that is a parameter, a constant, or one result of a {@link Job}. */
final class Placement {
  final Shape shape;
  final @Nullable Job producer;
  private @Nullable Buffer buffer;

  /** Whether its last reader may write over it. */
  boolean writable;

  /**
   * The jobs that read it and have not run yet. Being a result counts as a reader that never runs.
   */
  int readers;

  /** Which of its computation's results it is, or -1. */
  int resultIndex = -1;

  /** The value that it is a part of, at a place that only a run can tell; usually null. */
  @Nullable Placement whole;

  /** A job that would overwrite it, and is waiting for the other readers. */
  @Nullable Job waiting;

  Placement(Shape shape, @Nullable Job producer) {
    this.shape = shape;
    this.producer = producer;
  }

  /** A parameter or a constant. */
  static Placement given(Shape shape, Buffer buffer, boolean writable) {
    var value = new Placement(shape, null);
    value.place(buffer, writable);
    return value;
  }

  void place(Buffer buffer, boolean writable) {
    this.buffer = buffer;
    this.writable = writable;
  }

  Buffer buffer() {
    return Objects.requireNonNull(buffer);
  }

  /** A value, or a contiguous piece of one, under some shape. */
  record Piece(Placement value, long offset, Shape shape) {
    Piece(Placement value) {
      this(value, 0, value.shape);
    }

    Buffer buffer() {
      return value.buffer().plus(offset);
    }

    boolean isWhole() {
      return shape.byteSize() == value.shape.byteSize();
    }
  }
}
