package dev.jhlo.array;

import dev.jhlo.internal.memory.Block;
import dev.jhlo.internal.memory.Storage;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A value outside the Java heap: an array, a tuple of literals, or a token.
 *
 * <p>Elements are in row-major order, and a complex number is two values in a Java array: the real
 * part, then the imaginary part. Floats are rounded to the nearest of their type. An integer must
 * be in its type's range, except that a Java integer of the same width as an unsigned type stands
 * for its bits. Values that do not suit a shape throw {@link IllegalArgumentException}.
 *
 * <p>Close a literal to give back its memory at once; the garbage collector reclaims those that are
 * forgotten. Any thread may read a literal or close it. A run that is using it then goes on to its
 * end, and later uses throw {@link IllegalStateException}.
 */
public final class Literal implements AutoCloseable {
  private static final Literal TOKEN = new Literal(Shape.token(), List.of());

  private final Shape shape;
  private final @Nullable Storage storage;
  private final List<Literal> elements;

  // Literals finds this constructor and storage() by reflection.
  private Literal(Shape shape, Storage storage) {
    this.shape = shape;
    this.storage = storage;
    this.elements = List.of();
  }

  private Literal(Shape shape, List<Literal> elements) {
    this.shape = shape;
    this.storage = null;
    this.elements = elements;
  }

  /**
   * {@return a new array} Its type is any float or complex type.
   *
   * @param shape its shape
   * @param values its elements in row-major order
   */
  public static Literal of(Shape shape, float... values) {
    return JavaArrays.toLiteral(shape, MemorySegment.ofArray(values), PrimitiveType.F32);
  }

  /**
   * {@return a new array} Its type is any float or complex type.
   *
   * @param shape its shape
   * @param values its elements in row-major order
   */
  public static Literal of(Shape shape, double... values) {
    return JavaArrays.toLiteral(shape, MemorySegment.ofArray(values), PrimitiveType.F64);
  }

  /**
   * {@return a new array} Its type is any but PRED.
   *
   * @param shape its shape
   * @param values its elements in row-major order
   */
  public static Literal of(Shape shape, int... values) {
    return JavaArrays.toLiteral(shape, MemorySegment.ofArray(values), PrimitiveType.S32);
  }

  /**
   * {@return a new array} Its type is any but PRED.
   *
   * @param shape its shape
   * @param values its elements in row-major order
   */
  public static Literal of(Shape shape, long... values) {
    return JavaArrays.toLiteral(shape, MemorySegment.ofArray(values), PrimitiveType.S64);
  }

  /**
   * {@return a new array} Its type is any integer type.
   *
   * @param shape its shape
   * @param values its elements in row-major order
   */
  public static Literal of(Shape shape, short... values) {
    return JavaArrays.toLiteral(shape, MemorySegment.ofArray(values), PrimitiveType.S16);
  }

  /**
   * {@return a new array} Its type is any integer type.
   *
   * @param shape its shape
   * @param values its elements in row-major order
   */
  public static Literal of(Shape shape, byte... values) {
    return JavaArrays.toLiteral(shape, MemorySegment.ofArray(values), PrimitiveType.S8);
  }

  /**
   * {@return a new array} Its type is PRED.
   *
   * @param shape its shape
   * @param values its elements in row-major order
   */
  public static Literal of(Shape shape, boolean... values) {
    var bytes = new byte[values.length];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) (values[i] ? 1 : 0);
    }
    return JavaArrays.toLiteral(shape, MemorySegment.ofArray(bytes), PrimitiveType.PRED);
  }

  /**
   * Makes an array of a Java array, nested to any depth.
   *
   * @param nested such as a {@code float[][]}; its element type gives f32, f64, s8 to s64 or pred
   * @return a copy
   * @throws IllegalArgumentException if it is ragged, or no array of numbers or booleans
   */
  public static Literal of(Object nested) {
    return NestedArrays.toLiteral(Objects.requireNonNull(nested, "the array is null"));
  }

  /**
   * {@return a new F32 scalar}
   *
   * @param value its value
   */
  public static Literal scalar(float value) {
    return of(Shape.of(PrimitiveType.F32), value);
  }

  /**
   * {@return a new F64 scalar}
   *
   * @param value its value
   */
  public static Literal scalar(double value) {
    return of(Shape.of(PrimitiveType.F64), value);
  }

  /**
   * {@return a new S32 scalar}
   *
   * @param value its value
   */
  public static Literal scalar(int value) {
    return of(Shape.of(PrimitiveType.S32), value);
  }

  /**
   * {@return a new S64 scalar}
   *
   * @param value its value
   */
  public static Literal scalar(long value) {
    return of(Shape.of(PrimitiveType.S64), value);
  }

  /**
   * {@return a new PRED scalar}
   *
   * @param value its value
   */
  public static Literal scalar(boolean value) {
    return of(Shape.of(PrimitiveType.PRED), value);
  }

  /**
   * {@return a new value whose elements are all zero or false}
   *
   * @param shape the shape of an array, a tuple or a token
   */
  public static Literal zeros(Shape shape) {
    if (!shape.isArray()) {
      var elements = new ArrayList<Literal>();
      for (Shape element : shape.elements()) {
        elements.add(zeros(element));
      }
      return shape.isTuple() ? tuple(elements) : TOKEN;
    }
    Literal zeros = uninitialized(shape);
    Storage memory = zeros.storage();
    Block.EVERYTHING.asSlice(memory.pin(), shape.byteSize()).fill((byte) 0);
    memory.unpin();
    return zeros;
  }

  /**
   * {@return a tuple} It takes over its elements: closing it closes them.
   *
   * @param elements the elements, which are not copied
   */
  public static Literal tuple(Literal... elements) {
    return tuple(List.of(elements));
  }

  /**
   * {@return a tuple} It takes over its elements: closing it closes them.
   *
   * @param elements the elements, which are not copied
   */
  public static Literal tuple(List<Literal> elements) {
    List<Literal> own = List.copyOf(elements);
    var shapes = new Shape[own.size()];
    for (int i = 0; i < shapes.length; i++) {
      shapes[i] = own.get(i).shape;
    }
    return new Literal(Shape.tuple(shapes), own);
  }

  /** {@return a token} */
  public static Literal token() {
    return TOKEN;
  }

  /**
   * {@return an array that is a view of the caller's memory} Nothing is copied, and closing the
   * literal frees nothing. Closing the segment's arena waits for the runs that are using it, so a
   * callback of such a run must not close it. A segment that is confined to a thread can be used by
   * that thread only.
   *
   * @param shape the array's shape; the bytes of a PRED array must be 0 or 1
   * @param segment native memory of exactly the shape's size, aligned to its element type
   */
  public static Literal wrap(Shape shape, MemorySegment segment) {
    checkStaticArray(shape);
    if (!segment.isNative()) {
      throw new IllegalArgumentException(
          "wrap: expected a native segment, but got one on the heap; Literal.of copies arrays");
    }
    if (segment.byteSize() != shape.byteSize()) {
      throw new IllegalArgumentException(
          "wrap: %s takes %s bytes, but the segment has %s"
              .formatted(shape, shape.byteSize(), segment.byteSize()));
    }
    int alignment = shape.type().realType().byteSize();
    if (segment.address() % alignment != 0) {
      throw new IllegalArgumentException(
          "wrap: %s needs a segment aligned to %s bytes".formatted(shape, alignment));
    }
    return new Literal(shape, Storage.wrap(segment));
  }

  static Literal uninitialized(Shape shape) {
    checkStaticArray(shape);
    return new Literal(shape, Storage.allocate(shape.byteSize()));
  }

  private static void checkStaticArray(Shape shape) {
    if (!shape.isArray() || shape.isDynamic()) {
      throw new IllegalArgumentException(
          "expected the shape of an array with no dynamic dimension, but got " + shape);
    }
  }

  /** {@return the shape, which stays readable after closing} */
  public Shape shape() {
    return shape;
  }

  /** {@return a tuple's elements, which are closed with it; none for an array or a token} */
  public List<Literal> elements() {
    return elements;
  }

  /**
   * {@return an array's memory, to read or write in place} The segment is valid until the literal
   * is closed. Asking for it makes closing take some microseconds.
   */
  public MemorySegment segment() {
    return storage().segment();
  }

  /** {@return a new literal with the same value, in memory of its own} */
  public Literal copy() {
    if (storage == null) {
      var copies = new ArrayList<Literal>();
      for (Literal element : elements) {
        copies.add(element.copy());
      }
      return shape.isTuple() ? tuple(copies) : this;
    }
    long from = storage.pin();
    try {
      Literal copy = uninitialized(shape);
      Storage to = copy.storage();
      MemorySegment.copy(Block.EVERYTHING, from, Block.EVERYTHING, to.pin(), shape.byteSize());
      to.unpin();
      return copy;
    } finally {
      storage.unpin();
    }
  }

  /** {@return the elements of an F16, BF16, F32 or C64 array} */
  public float[] toFloatArray() {
    var values = new float[JavaArrays.length(shape, PrimitiveType.F32)];
    JavaArrays.copyOut(this, MemorySegment.ofArray(values), PrimitiveType.F32);
    return values;
  }

  /** {@return the elements of any float or complex array} */
  public double[] toDoubleArray() {
    var values = new double[JavaArrays.length(shape, PrimitiveType.F64)];
    JavaArrays.copyOut(this, MemorySegment.ofArray(values), PrimitiveType.F64);
    return values;
  }

  /** {@return the elements of an array of integers of up to 32 bits; for U32, their bits} */
  public int[] toIntArray() {
    var values = new int[JavaArrays.length(shape, PrimitiveType.S32)];
    JavaArrays.copyOut(this, MemorySegment.ofArray(values), PrimitiveType.S32);
    return values;
  }

  /** {@return the elements of any integer array; for U64, their bits} */
  public long[] toLongArray() {
    var values = new long[JavaArrays.length(shape, PrimitiveType.S64)];
    JavaArrays.copyOut(this, MemorySegment.ofArray(values), PrimitiveType.S64);
    return values;
  }

  /** {@return the elements of an array of integers of up to 16 bits; for U16, their bits} */
  public short[] toShortArray() {
    var values = new short[JavaArrays.length(shape, PrimitiveType.S16)];
    JavaArrays.copyOut(this, MemorySegment.ofArray(values), PrimitiveType.S16);
    return values;
  }

  /** {@return the elements of an S8 array, or the bits of a U8 array} */
  public byte[] toByteArray() {
    var values = new byte[JavaArrays.length(shape, PrimitiveType.S8)];
    JavaArrays.copyOut(this, MemorySegment.ofArray(values), PrimitiveType.S8);
    return values;
  }

  /** {@return the elements of a PRED array} */
  public boolean[] toBooleanArray() {
    var bytes = new byte[JavaArrays.length(shape, PrimitiveType.PRED)];
    JavaArrays.copyOut(this, MemorySegment.ofArray(bytes), PrimitiveType.PRED);
    var values = new boolean[bytes.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = bytes[i] != 0;
    }
    return values;
  }

  /** {@return the one element, as {@link #toFloatArray} reads it} */
  public float toFloat() {
    return alone().toFloatArray()[0];
  }

  /** {@return the one element, as {@link #toDoubleArray} reads it} */
  public double toDouble() {
    return alone().toDoubleArray()[0];
  }

  /** {@return the one element, as {@link #toIntArray} reads it} */
  public int toInt() {
    return alone().toIntArray()[0];
  }

  /** {@return the one element, as {@link #toLongArray} reads it} */
  public long toLong() {
    return alone().toLongArray()[0];
  }

  /** {@return the one element, as {@link #toBooleanArray} reads it} */
  public boolean toBoolean() {
    return alone().toBooleanArray()[0];
  }

  private Literal alone() {
    if (!shape.isArray() || shape.elementCount() != 1 || shape.type().isComplex()) {
      throw new IllegalStateException("expected one real number, but this literal is " + shape);
    }
    return this;
  }

  Storage storage() {
    if (storage == null) {
      throw new IllegalStateException("expected an array, but this literal is " + shape);
    }
    return storage;
  }

  /** Gives back the memory, as soon as no run is using it. Closing again does nothing. */
  @Override
  public void close() {
    if (storage != null) {
      storage.close();
    }
    for (int i = 0; i < elements.size(); i++) {
      elements.get(i).close();
    }
  }

  /**
   * {@return the shape and the elements} For example, <code>f32[2,2] {{1, 2}, {3, 4.5}}</code>. Of
   * more than 1,000 elements only the edges are shown.
   */
  @Override
  public String toString() {
    var text = new StringBuilder();
    LiteralPrinter.append(text, this);
    return text.toString();
  }
}
