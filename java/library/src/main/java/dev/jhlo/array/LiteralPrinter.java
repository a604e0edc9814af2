package dev.jhlo.array;

import dev.jhlo.internal.memory.Storage;

/** Writes a literal for people to read, leaving out the middle of a large array. */
final class LiteralPrinter {
  private static final int MOST_ELEMENTS = 1000;
  private static final int EDGE = 3;

  private final StringBuilder text;
  private final Shape shape;
  private final long base;
  private int printed;

  private LiteralPrinter(StringBuilder text, Shape shape, long base) {
    this.text = text;
    this.shape = shape;
    this.base = base;
  }

  static void append(StringBuilder text, Literal literal) {
    Shape shape = literal.shape();
    if (shape.isTuple()) {
      text.append('(');
      String separator = "";
      for (Literal element : literal.elements()) {
        append(text.append(separator), element);
        separator = ", ";
      }
      text.append(')');
      return;
    }
    text.append(shape);
    if (shape.isArray()) {
      appendArray(text.append(' '), literal);
    }
  }

  private static void appendArray(StringBuilder text, Literal literal) {
    Storage storage = literal.storage();
    long base;
    try {
      base = storage.pin();
    } catch (IllegalStateException | WrongThreadException e) {
      text.append('(').append(e.getMessage()).append(')');
      return;
    }
    try {
      if (literal.shape().elementCount() == 0) {
        text.append("{}");
      } else {
        new LiteralPrinter(text, literal.shape(), base).appendAxis(0, 0);
      }
    } finally {
      storage.unpin();
    }
  }

  private void appendAxis(int axis, long outerIndex) {
    if (axis == shape.rank()) {
      appendElement(outerIndex);
      printed++;
      return;
    }
    long size = shape.dimension(axis);
    boolean abridged = shape.elementCount() > MOST_ELEMENTS && size > 2 * EDGE;
    text.append('{');
    for (long i = 0; i < size; i++) {
      text.append(i == 0 ? "" : ", ");
      if (printed >= MOST_ELEMENTS) {
        text.append("...");
        break;
      }
      if (abridged && i == EDGE) {
        text.append("..., ");
        i = size - EDGE;
      }
      appendAxis(axis + 1, outerIndex * size + i);
    }
    text.append('}');
  }

  private void appendElement(long index) {
    PrimitiveType type = shape.type();
    if (type.isComplex()) {
      text.append('(');
      appendFloat(2 * index);
      text.append(", ");
      appendFloat(2 * index + 1);
      text.append(')');
    } else if (type.isFloat()) {
      appendFloat(index);
    } else {
      long value = Elements.getInteger(type, base, index);
      if (type == PrimitiveType.PRED) {
        text.append(value != 0);
      } else {
        text.append(type.isSigned() ? Long.toString(value) : Long.toUnsignedString(value));
      }
    }
  }

  private void appendFloat(long index) {
    PrimitiveType type = shape.type().realType();
    double value = Elements.getFloat(type, base, index);
    if (!Double.isFinite(value)) {
      text.append(Double.isNaN(value) ? "nan" : value < 0 ? "-inf" : "inf");
      return;
    }
    String digits =
        type == PrimitiveType.F64 ? Double.toString(value) : Float.toString((float) value);
    text.append(digits, 0, digits.length() - (digits.endsWith(".0") ? 2 : 0));
  }
}
