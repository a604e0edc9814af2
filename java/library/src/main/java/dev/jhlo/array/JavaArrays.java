package dev.jhlo.array;

import static dev.jhlo.internal.memory.Block.EVERYTHING;

import dev.jhlo.internal.memory.Storage;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;

/** Copies between literals and Java arrays, which come as heap segments. */
final class JavaArrays {
  /** The JVM refuses arrays a few elements short of 2^31. */
  private static final int LONGEST = Integer.MAX_VALUE - 8;

  private JavaArrays() {}

  /** Makes an array from Java values of the type {@code from}. */
  static Literal toLiteral(Shape shape, MemorySegment values, PrimitiveType from) {
    long count = values.byteSize() / from.byteSize();
    PrimitiveType to = shape.type().realType();
    boolean allowed =
        switch (from) {
          case PRED -> to == PrimitiveType.PRED;
          case F32, F64 -> to.isFloat();
          case S32, S64 -> to.isInteger() || to.isFloat();
          default -> to.isInteger();
        };
    if (!allowed) {
      throw new IllegalArgumentException(
          "cannot make a literal of " + shape + " from " + javaName(from) + " values");
    }
    if (count != partCount(shape)) {
      throw new IllegalArgumentException(
          "a literal of %s needs %s values%s, but got %s"
              .formatted(
                  shape,
                  partCount(shape),
                  shape.type().isComplex() ? " (real and imaginary parts)" : "",
                  count));
    }
    Literal literal = Literal.uninitialized(shape);
    Storage storage = literal.storage();
    long base = storage.pin();
    try {
      if (sameBits(from, to) && !Elements.isNibble(to)) {
        MemorySegment.copy(values, 0, EVERYTHING, base, values.byteSize());
      } else {
        convertIn(values, from, shape, base);
      }
      return literal;
    } catch (RuntimeException e) {
      literal.close();
      throw e;
    } finally {
      storage.unpin();
    }
  }

  /** The length of the Java array of type {@code to} that holds the shape's values exactly. */
  static int length(Shape shape, PrimitiveType to) {
    PrimitiveType from = shape.type().realType();
    if (!shape.isArray() || !sameKind(from, to) || from.byteSize() > to.byteSize()) {
      throw new IllegalStateException(
          "cannot read a literal of " + shape + " as " + javaName(to) + " values");
    }
    if (partCount(shape) > LONGEST) {
      throw new IllegalStateException(
          "a literal of " + shape + " is too large for a Java array; read it through segment()");
    }
    return (int) partCount(shape);
  }

  /** Fills a Java array of that {@link #length}. */
  static void copyOut(Literal literal, MemorySegment values, PrimitiveType to) {
    PrimitiveType from = literal.shape().type().realType();
    Storage storage = literal.storage();
    long base = storage.pin();
    try {
      if (sameBits(from, to)) {
        MemorySegment.copy(EVERYTHING, base, values, 0, values.byteSize());
      } else {
        widenOut(base, from, values, to);
      }
    } finally {
      storage.unpin();
    }
  }

  private static void convertIn(MemorySegment values, PrimitiveType from, Shape shape, long base) {
    PrimitiveType to = shape.type().realType();
    for (long i = 0, count = partCount(shape); i < count; i++) {
      if (from.isFloat()) {
        double value =
            from == PrimitiveType.F32
                ? values.getAtIndex(ValueLayout.JAVA_FLOAT, i)
                : values.getAtIndex(ValueLayout.JAVA_DOUBLE, i);
        Elements.setFloat(to, base, i, value);
        continue;
      }
      long value =
          switch (from) {
            case S8 -> values.getAtIndex(ValueLayout.JAVA_BYTE, i);
            case S16 -> values.getAtIndex(ValueLayout.JAVA_SHORT, i);
            case S32 -> values.getAtIndex(ValueLayout.JAVA_INT, i);
            default -> values.getAtIndex(ValueLayout.JAVA_LONG, i);
          };
      if (!Elements.holds(to, value)) {
        throw new IllegalArgumentException(
            "a literal of %s cannot hold %s, the value at index %s".formatted(shape, value, i));
      }
      if (to.isFloat()) {
        Elements.setFloat(to, base, i, (double) value);
      } else {
        Elements.setInteger(to, base, i, value);
      }
    }
  }

  private static void widenOut(
      long base, PrimitiveType from, MemorySegment values, PrimitiveType to) {
    for (long i = 0, count = values.byteSize() / to.byteSize(); i < count; i++) {
      switch (to) {
        case F32 ->
            values.setAtIndex(ValueLayout.JAVA_FLOAT, i, (float) Elements.getFloat(from, base, i));
        case F64 -> values.setAtIndex(ValueLayout.JAVA_DOUBLE, i, Elements.getFloat(from, base, i));
        case S16 ->
            values.setAtIndex(
                ValueLayout.JAVA_SHORT, i, (short) Elements.getInteger(from, base, i));
        case S32 ->
            values.setAtIndex(ValueLayout.JAVA_INT, i, (int) Elements.getInteger(from, base, i));
        default -> values.setAtIndex(ValueLayout.JAVA_LONG, i, Elements.getInteger(from, base, i));
      }
    }
  }

  private static long partCount(Shape shape) {
    return shape.elementCount() * (shape.type().isComplex() ? 2 : 1);
  }

  private static boolean sameKind(PrimitiveType a, PrimitiveType b) {
    return a.isFloat() == b.isFloat() && a.isInteger() == b.isInteger();
  }

  private static boolean sameBits(PrimitiveType a, PrimitiveType b) {
    return sameKind(a, b) && a.byteSize() == b.byteSize();
  }

  private static String javaName(PrimitiveType type) {
    return switch (type) {
      case PRED -> "boolean";
      case S8 -> "byte";
      case S16 -> "short";
      case S32 -> "int";
      case S64 -> "long";
      case F32 -> "float";
      default -> "double";
    };
  }
}
