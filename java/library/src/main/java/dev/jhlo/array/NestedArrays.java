package dev.jhlo.array;

import java.lang.reflect.Array;
import java.util.ArrayList;
import org.jspecify.annotations.Nullable;

/** Makes a literal of a Java array of any depth. */
final class NestedArrays {
  private NestedArrays() {}

  static Literal toLiteral(Object nested) {
    var sizes = new ArrayList<Long>();
    Class<?> element = nested.getClass();
    for (Object first = nested; element.isArray(); element = element.getComponentType()) {
      int length = first == null ? 0 : Array.getLength(first);
      sizes.add((long) length);
      first = length > 0 && first instanceof Object[] rows ? rows[0] : null;
    }
    if (!element.isPrimitive() || element == char.class) {
      throw new IllegalArgumentException(
          "expected an array of numbers or booleans, such as float[][], but got "
              + nested.getClass().getSimpleName()
              + "; Literal.scalar takes one number");
    }
    long[] dimensions = sizes.stream().mapToLong(size -> size).toArray();
    Object flat =
        Array.newInstance(
            element, Math.toIntExact(Shape.of(PrimitiveType.PRED, dimensions).elementCount()));
    flatten(nested, dimensions, 0, flat, 0);
    return switch (flat) {
      case float[] values -> Literal.of(Shape.of(PrimitiveType.F32, dimensions), values);
      case double[] values -> Literal.of(Shape.of(PrimitiveType.F64, dimensions), values);
      case long[] values -> Literal.of(Shape.of(PrimitiveType.S64, dimensions), values);
      case int[] values -> Literal.of(Shape.of(PrimitiveType.S32, dimensions), values);
      case short[] values -> Literal.of(Shape.of(PrimitiveType.S16, dimensions), values);
      case byte[] values -> Literal.of(Shape.of(PrimitiveType.S8, dimensions), values);
      default -> Literal.of(Shape.of(PrimitiveType.PRED, dimensions), (boolean[]) flat);
    };
  }

  /** Returns where the next elements go. */
  private static int flatten(
      @Nullable Object part, long[] dimensions, int axis, Object flat, int start) {
    if (part == null || Array.getLength(part) != dimensions[axis]) {
      throw new IllegalArgumentException(
          "the array is ragged: along axis %s the first has the length %s, and another %s"
              .formatted(axis, dimensions[axis], part == null ? "is null" : Array.getLength(part)));
    }
    if (!(part instanceof Object[] rows)) {
      System.arraycopy(part, 0, flat, start, (int) dimensions[axis]);
      return start + (int) dimensions[axis];
    }
    int next = start;
    for (Object row : rows) {
      next = flatten(row, dimensions, axis + 1, flat, next);
    }
    return next;
  }
}
