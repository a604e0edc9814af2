package dev.jhlo.internal.formats.common;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Constant;
import dev.jhlo.internal.memory.Limits;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;

/** Reads an array's elements from nested lists, straight into the constant's memory. */
public final class ConstantReader {
  private final Cursor in;
  private final Numbers numbers;
  private final Shape shape;
  private final MemorySegment data;
  private long offset;

  private ConstantReader(Cursor in, Numbers numbers, Shape shape) {
    this.in = in;
    this.numbers = numbers;
    this.shape = shape;
    this.data = allocate(shape);
  }

  /** Reads lists nested as deep as the shape's rank: in braces for HLO, in brackets for MLIR. */
  public static Constant read(Cursor in, Numbers numbers, Shape shape) {
    if (shape.elementCount() > in.remaining()) {
      throw in.error(
          in.position(),
          "constant: the text ends before the " + shape.elementCount() + " elements of " + shape);
    }
    var reader = new ConstantReader(in, numbers, shape);
    reader.list(0);
    return new Constant(shape, reader.data);
  }

  /** Memory for a constant, if the limit allows it. */
  public static MemorySegment allocate(Shape shape) {
    Limits.MEMORY.check(shape.byteSize(), "a constant's size in bytes");
    return Constant.allocate(shape);
  }

  private void list(int axis) {
    if (axis == shape.rank()) {
      element();
      return;
    }
    int start = in.position();
    in.expect(numbers == Numbers.HLO ? '{' : '[');
    char close = numbers == Numbers.HLO ? '}' : ']';
    long size = shape.dimension(axis);
    long count = 0;
    while (numbers == Numbers.HLO ? moreInHlo() : in.more(count == 0, close)) {
      if (count++ == size) {
        throw wrongCount(start, axis, "more");
      }
      list(axis + 1);
    }
    if (count != size && !(count == 0 && shape.elementCount() == 0)) {
      throw wrongCount(start, axis, Long.toString(count));
    }
  }

  /** To XLA, the commas of a constant are white space. */
  private boolean moreInHlo() {
    while (in.peek() == ',') {
      in.expect(',');
    }
    return !in.accept('}');
  }

  private TextError wrongCount(int where, int axis, String count) {
    return in.error(
        where,
        "constant: %s needs %s items along dimension %s, but this list has %s"
            .formatted(shape, shape.dimension(axis), axis, count));
  }

  private void element() {
    if (shape.type().isComplex()) {
      in.expect('(');
      part();
      in.expect(',');
      part();
      in.expect(')');
    } else {
      part();
    }
  }

  private void part() {
    PrimitiveType type = shape.type().realType();
    long bits = numbers.read(in, type);
    switch (type.byteSize()) {
      case 1 -> data.set(ValueLayout.JAVA_BYTE, offset, (byte) bits);
      case 2 -> data.set(ValueLayout.JAVA_SHORT_UNALIGNED, offset, (short) bits);
      case 4 -> data.set(ValueLayout.JAVA_INT_UNALIGNED, offset, (int) bits);
      default -> data.set(ValueLayout.JAVA_LONG_UNALIGNED, offset, bits);
    }
    offset += type.byteSize();
  }
}
