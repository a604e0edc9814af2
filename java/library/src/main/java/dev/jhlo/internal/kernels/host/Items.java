package dev.jhlo.internal.kernels.host;

import dev.jhlo.array.Literal;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.literal.Literals;
import dev.jhlo.internal.memory.Block;
import dev.jhlo.internal.memory.Storage;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;

/**
 * Moves values between literals and a step's buffers. Each array of a value takes the next address,
 * depth first.
 */
public final class Items {
  private final long[] addresses;
  private int next;

  public Items(long[] addresses) {
    this.addresses = addresses;
  }

  /** The shapes of the arrays in a shape, depth first. */
  public static List<Shape> arrays(Shape shape) {
    if (shape.isArray()) {
      return List.of(shape);
    }
    var arrays = new ArrayList<Shape>();
    for (Shape element : shape.elements()) {
      arrays.addAll(arrays(element));
    }
    return arrays;
  }

  /** The next buffer, which can be used until the arena is closed. */
  MemorySegment segment(Shape array, Arena arena) {
    return MemorySegment.ofAddress(addresses[next++]).reinterpret(array.byteSize(), arena, null);
  }

  /** A read-only view of the next buffers, which can be used until the arena is closed. */
  Literal view(Shape shape, Arena arena) {
    if (shape.isArray()) {
      return Literal.wrap(shape, segment(shape, arena).asReadOnly());
    }
    var elements = new ArrayList<Literal>();
    for (Shape element : shape.elements()) {
      elements.add(view(element, arena));
    }
    return shape.isTuple() ? Literal.tuple(elements) : Literal.token();
  }

  /** A copy of the next buffers. */
  public Literal read(Shape shape) {
    if (shape.isArray()) {
      Literal array = Literals.uninitialized(shape);
      Storage storage = Literals.storage(array);
      copy(addresses[next++], storage.pin(), shape.byteSize());
      storage.unpin();
      return array;
    }
    var elements = new ArrayList<Literal>();
    for (Shape element : shape.elements()) {
      elements.add(read(element));
    }
    return shape.isTuple() ? Literal.tuple(elements) : Literal.token();
  }

  /** Copies a value, whose shape has been checked, to the next buffers. */
  public void write(Literal value) {
    if (value.shape().isArray()) {
      Storage storage = Literals.storage(value);
      long source = storage.pin();
      try {
        copy(source, addresses[next++], value.shape().byteSize());
      } finally {
        storage.unpin();
      }
    }
    for (Literal element : value.elements()) {
      write(element);
    }
  }

  public static void copy(long source, long target, long bytes) {
    MemorySegment.copy(Block.EVERYTHING, source, Block.EVERYTHING, target, bytes);
  }
}
