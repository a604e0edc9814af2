package dev.jhlo.array;

import dev.jhlo.internal.memory.Limits;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * The type of a value: an array of some element type and dimensions, a tuple of shapes, or a token.
 * Arrays are row-major. Shapes are immutable.
 *
 * <p>A <em>dynamic</em> dimension has a size that is known only when the program runs; the shape
 * holds its upper bound.
 */
public final class Shape {
  private static final long[] NO_DIMENSIONS = {};
  private static final Shape TOKEN = new Shape(PrimitiveType.TOKEN, NO_DIMENSIONS, null, List.of());

  private final PrimitiveType type;
  private final long[] dimensions;
  private final boolean @Nullable [] dynamic;
  private final List<Shape> elements;
  private final long elementCount;
  private final long byteSize;
  private final int depth;

  /** This and all the shapes in it, each as often as it occurs. */
  private final long parts;

  private final boolean anyDynamic;
  private final int hash;

  private Shape(
      PrimitiveType type, long[] dimensions, boolean @Nullable [] dynamic, List<Shape> elements) {
    this.type = type;
    this.dimensions = dimensions;
    this.dynamic = dynamic;
    this.elements = elements;
    int deepest = 0;
    long inside = 0;
    boolean dynamicElement = false;
    try {
      // The product of the sizes other than 0 has to fit too, because strides are made from it.
      long product = 1;
      boolean empty = type.byteSize() == 0;
      for (long size : dimensions) {
        empty |= size == 0;
        product = Math.multiplyExact(product, Math.max(size, 1));
      }
      long bytes = Math.multiplyExact(product, type.byteSize());
      for (Shape element : elements) {
        bytes = Math.addExact(bytes, element.byteSize);
        deepest = Math.max(deepest, element.depth);
        inside += element.parts;
        dynamicElement |= element.anyDynamic;
      }
      this.elementCount = empty ? 0 : product;
      this.byteSize = empty && elements.isEmpty() ? 0 : bytes;
    } catch (ArithmeticException e) {
      throw new IllegalArgumentException(
          "shape " + describe(type, dimensions, dynamic, elements) + " has more than 2^63 bytes",
          e);
    }
    this.depth = deepest + (type == PrimitiveType.TUPLE ? 1 : 0);
    this.parts = inside + 1;
    this.anyDynamic = dynamic != null || dynamicElement;
    this.hash = (type.ordinal() * 31 + Arrays.hashCode(dimensions)) * 31 + elements.hashCode();
    Limits.NESTING.check(depth, "a tuple's depth");
    Limits.INSTRUCTIONS.check(inside, "the number of elements in a tuple and those within it");
  }

  /**
   * {@return the shape of an array}
   *
   * @param type the elements' type
   * @param dimensions the sizes, outermost first; none for a scalar
   * @throws IllegalArgumentException if a size is negative, or the array is beyond the limits
   */
  public static Shape of(PrimitiveType type, long... dimensions) {
    if (type.byteSize() == 0) {
      throw new IllegalArgumentException("an array cannot have elements of type " + type);
    }
    Limits.RANK.check(dimensions.length, "an array's rank");
    long[] sizes = dimensions.clone();
    for (long size : sizes) {
      if (size < 0) {
        throw new IllegalArgumentException(
            "shape " + describe(type, sizes, null, List.of()) + " has a negative size");
      }
    }
    return new Shape(type, sizes, null, List.of());
  }

  /**
   * {@return the shape of a tuple}
   *
   * @param elements the shapes of its elements
   */
  public static Shape tuple(Shape... elements) {
    return tuple(List.of(elements));
  }

  /**
   * {@return the shape of a tuple}
   *
   * @param elements the shapes of its elements
   */
  public static Shape tuple(List<Shape> elements) {
    return new Shape(PrimitiveType.TUPLE, NO_DIMENSIONS, null, List.copyOf(elements));
  }

  /** {@return the shape of a token} */
  public static Shape token() {
    return TOKEN;
  }

  /** {@return the elements' type, or TUPLE or TOKEN} */
  public PrimitiveType type() {
    return type;
  }

  /** {@return whether this is neither a tuple nor a token} */
  public boolean isArray() {
    return type.byteSize() != 0;
  }

  /** {@return whether this is a tuple} */
  public boolean isTuple() {
    return type == PrimitiveType.TUPLE;
  }

  /** {@return the number of dimensions; 0 for a scalar, a tuple or a token} */
  public int rank() {
    return dimensions.length;
  }

  /**
   * {@return the size of one dimension, or its bound if it is dynamic}
   *
   * @param index which dimension, counted from the outermost
   */
  public long dimension(int index) {
    return dimensions[checked(index)];
  }

  /** {@return a copy of all the sizes} */
  public long[] dimensions() {
    return dimensions.clone();
  }

  /** {@return the number of an array's elements; 0 for a tuple or a token} */
  public long elementCount() {
    return elementCount;
  }

  /** {@return the bytes of an array, or of all the arrays in a tuple} */
  public long byteSize() {
    return byteSize;
  }

  /** {@return the shapes of a tuple's elements; none for an array or a token} */
  public List<Shape> elements() {
    return elements;
  }

  /** {@return whether any dimension, here or inside a tuple, is dynamic} */
  public boolean isDynamic() {
    return anyDynamic;
  }

  /**
   * {@return whether one dimension is dynamic}
   *
   * @param index which dimension
   */
  public boolean isDynamic(int index) {
    checked(index);
    return dynamic != null && dynamic[index];
  }

  /**
   * {@return this array's shape with one more dimension dynamic, its present size the bound}
   *
   * @param index which dimension
   */
  public Shape withDynamicDimension(int index) {
    boolean[] flags = dynamic == null ? new boolean[rank()] : dynamic.clone();
    flags[checked(index)] = true;
    return new Shape(type, dimensions, flags, elements);
  }

  /** {@return this shape with every dynamic dimension fixed at its bound} */
  public Shape toStatic() {
    if (!anyDynamic) {
      return this;
    }
    return new Shape(type, dimensions, null, elements.stream().map(Shape::toStatic).toList());
  }

  /**
   * {@return the shape of an array with these dimensions and other elements}
   *
   * @param other the new elements' type
   */
  public Shape withType(PrimitiveType other) {
    if (!isArray() || other.byteSize() == 0) {
      throw new IllegalArgumentException("cannot give " + this + " elements of type " + other);
    }
    return other == type ? this : new Shape(other, dimensions, dynamic, elements);
  }

  private int checked(int index) {
    if (index < 0 || index >= dimensions.length) {
      throw new IllegalArgumentException(this + " has no dimension " + index);
    }
    return index;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof Shape that
            && hash == that.hash
            && type == that.type
            && Arrays.equals(dimensions, that.dimensions)
            && Arrays.equals(dynamic, that.dynamic)
            && elements.equals(that.elements));
  }

  @Override
  public int hashCode() {
    return hash;
  }

  /** {@return the shape as HLO text spells it: {@code f32[8,<=64]} or {@code (s32[], token[])}} */
  @Override
  public String toString() {
    return describe(type, dimensions, dynamic, elements);
  }

  private static String describe(
      PrimitiveType type, long[] dimensions, boolean @Nullable [] dynamic, List<Shape> elements) {
    if (type == PrimitiveType.TUPLE) {
      var text = new StringJoiner(", ", "(", ")");
      elements.forEach(element -> text.add(element.toString()));
      return text.toString();
    }
    var text = new StringJoiner(",", type + "[", "]");
    for (int i = 0; i < dimensions.length; i++) {
      text.add((dynamic != null && dynamic[i] ? "<=" : "") + dimensions[i]);
    }
    return text.toString();
  }
}
