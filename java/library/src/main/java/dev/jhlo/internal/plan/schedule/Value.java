package dev.jhlo.internal.plan.schedule;

import dev.jhlo.array.Shape;
import dev.jhlo.internal.plan.Buffer;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An array or token that is a parameter, a constant, or one result of a {@link Unit}. */
final class Value {
  final Shape shape;
  final @Nullable Unit producer;
  private @Nullable Buffer buffer;

  /** Whether its last reader may write over it. */
  boolean writable;

  /**
   * The units that read it and have not run yet. Being a result counts as a reader that never runs.
   */
  int readers;

  /** Which of its computation's results it is, or -1. */
  int resultIndex = -1;

  /** The value that it is a part of, at a place that only a run can tell; usually null. */
  @Nullable Value whole;

  /** A unit that would overwrite it, and is waiting for the other readers. */
  @Nullable Unit waiting;

  Value(Shape shape, @Nullable Unit producer) {
    this.shape = shape;
    this.producer = producer;
  }

  /** A parameter or a constant. */
  static Value given(Shape shape, Buffer buffer, boolean writable) {
    var value = new Value(shape, null);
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
  record Piece(Value value, long offset, Shape shape) {
    Piece(Value value) {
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
