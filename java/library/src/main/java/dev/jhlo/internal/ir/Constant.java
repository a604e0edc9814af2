package dev.jhlo.internal.ir;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_INT_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_LONG_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_SHORT_UNALIGNED;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.memory.Block;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.ref.Reference;
import org.jspecify.annotations.Nullable;

/** An array that is part of the program. Constants with the same shape and bits are equal. */
public final class Constant implements Op {
  /** Up to this size the data is on the heap, where it is cheapest to make and to drop. */
  private static final int HEAP_BYTES = 1024;

  private final Shape shape;
  private final MemorySegment data;

  /** Or 0. Threads that race to set it store the same value. */
  private int knownHash;

  /** Takes over memory from {@link #allocate}, which nobody may write afterwards. */
  public Constant(Shape shape, MemorySegment data) {
    if (!shape.isArray() || shape.isDynamic() || data.byteSize() != shape.byteSize()) {
      throw new IllegalArgumentException(
          "constant: " + data.byteSize() + " bytes cannot be the value of " + shape);
    }
    this.shape = shape;
    this.data = data.isReadOnly() ? data : data.asReadOnly();
  }

  /** Zeroed memory for a constant of the shape, which the garbage collector frees. */
  public static MemorySegment allocate(Shape shape) {
    long bytes = shape.byteSize();
    if (bytes <= HEAP_BYTES) {
      return MemorySegment.ofArray(new long[(int) (bytes + 7) / 8]).asSlice(0, bytes);
    }
    return Arena.ofAuto().allocate(bytes, 64);
  }

  /** The same, native and not zeroed. A large one gets huge pages, as weights should. */
  @SuppressWarnings("ReachabilityFenceUsage") // The fence is there to be captured.
  public static MemorySegment uninitialized(Shape shape) {
    Block block = Block.allocate(shape.byteSize());
    return MemorySegment.ofAddress(block.address())
        .reinterpret(shape.byteSize(), Arena.ofAuto(), _ -> Reference.reachabilityFence(block));
  }

  /** A scalar of a type of up to 8 bytes, from the low bits. */
  public static Constant ofBits(PrimitiveType type, long bits) {
    return new Constant(
        Shape.of(type), MemorySegment.ofArray(new long[] {bits}).asSlice(0, type.byteSize()));
  }

  /** An array of integers, each wrapped around to the type, or of preds. */
  public static Constant of(Shape shape, long[] values) {
    MemorySegment data = allocate(shape);
    int bytes = shape.type().byteSize();
    for (int i = 0; i < values.length; i++) {
      MemorySegment.copy(of(shape.type(), values[i]).data, 0, data, (long) i * bytes, bytes);
    }
    return new Constant(shape, data);
  }

  /** The scalar nearest to a number. An integer type wraps around. */
  public static Constant of(PrimitiveType type, long value) {
    if (type.isFloat() || type.isComplex()) {
      return of(type, (double) value);
    }
    return ofBits(type, NarrowTypes.canonical(type, value));
  }

  /** The scalar nearest to a number. An integer type takes its whole part. */
  public static Constant of(PrimitiveType type, double value) {
    if (type == PrimitiveType.C128) {
      return new Constant(
          Shape.of(type), MemorySegment.ofArray(new long[] {Double.doubleToRawLongBits(value), 0}));
    }
    return type.isFloat() || type.isComplex()
        ? ofBits(type, FloatBits.encode(type.realType(), value))
        : of(type, (long) value);
  }

  public Shape shape() {
    return shape;
  }

  /** The elements, row-major and read-only. */
  public MemorySegment data() {
    return data;
  }

  /** An element of a type of up to 8 bytes: sign-extended if signed, or else zero-extended. */
  public long bits(long index) {
    int size = shape.type().byteSize();
    long bits =
        switch (size) {
          case 1 -> data.get(JAVA_BYTE, index);
          case 2 -> data.get(JAVA_SHORT_UNALIGNED, 2 * index);
          case 4 -> data.get(JAVA_INT_UNALIGNED, 4 * index);
          case 8 -> data.get(JAVA_LONG_UNALIGNED, 8 * index);
          default ->
              throw new IllegalStateException("an element of " + shape + " has over 64 bits");
        };
    return shape.type().isSigned() ? bits : bits & (-1L >>> (64 - 8 * size));
  }

  /** An element of a float type. */
  public double floatValue(long index) {
    return FloatBits.decode(shape.type(), bits(index));
  }

  /** Whether there are elements, all with the same bits. */
  public boolean isUniform() {
    long size = shape.type().byteSize();
    long bytes = data.byteSize();
    return bytes > 0 && MemorySegment.mismatch(data, 0, bytes - size, data, size, bytes) < 0;
  }

  /** One element as a scalar. */
  public Constant element(long index) {
    Shape scalar = Shape.of(shape.type());
    return new Constant(
        scalar,
        allocate(scalar).copyFrom(data.asSlice(index * scalar.byteSize(), scalar.byteSize())));
  }

  @Override
  public String opcode() {
    return "constant";
  }

  @Override
  public Shape infer(Operands operands) {
    operands.requireCount(0);
    return shape;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof Constant that
            && shape.equals(that.shape)
            && ((data.isNative() && data.equals(that.data)) || data.mismatch(that.data) < 0));
  }

  /** Looks at no more than 64 bytes, spread over the data, because weights are large. */
  @Override
  public int hashCode() {
    if (knownHash == 0) {
      int hash = shape.hashCode();
      long step = data.byteSize() / 64 | 1;
      for (long offset = 0; offset < data.byteSize(); offset += step) {
        hash = hash * 31 + data.get(JAVA_BYTE, offset);
      }
      knownHash = hash;
    }
    return knownHash;
  }
}
