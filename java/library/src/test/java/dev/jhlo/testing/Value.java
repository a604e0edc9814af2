package dev.jhlo.testing;

import static dev.jhlo.array.PrimitiveType.U64;

import dev.jhlo.array.Literal;
import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;

/** An array of elements in row-major order, a tuple of values, or a token. */
record Value(Shape shape, List<Element> elements, List<Value> parts) {
  static Value array(Shape shape, List<Element> elements) {
    return new Value(shape, elements, List.of());
  }

  static Value scalar(PrimitiveType type, Element element) {
    return array(Shape.of(type), List.of(element));
  }

  static Value tuple(List<Value> parts) {
    return new Value(Shape.tuple(parts.stream().map(Value::shape).toList()), List.of(), parts);
  }

  static Value oneOrTuple(List<Value> parts) {
    return parts.size() == 1 ? parts.getFirst() : tuple(parts);
  }

  /** The function may not keep or change the index that it is given. */
  static Value generate(Shape shape, Function<long[], Element> function) {
    var elements = new ArrayList<Element>(Math.toIntExact(shape.elementCount()));
    Indices.forEach(shape.dimensions(), index -> elements.add(function.apply(index)));
    return array(shape, elements);
  }

  static Value unknown(Shape shape) {
    return new Value(
        shape,
        Collections.nCopies(Math.toIntExact(shape.elementCount()), Element.UNKNOWN),
        shape.elements().stream().map(Value::unknown).toList());
  }

  static Value of(Literal literal) {
    return literal.shape().isArray()
        ? read(literal.shape(), literal.segment())
        : new Value(
            literal.shape(), List.of(), literal.elements().stream().map(Value::of).toList());
  }

  static Value read(Shape shape, MemorySegment data) {
    PrimitiveType type = shape.type();
    int width = type.realType().byteSize();
    var elements = new ArrayList<Element>();
    for (long offset = 0; offset < shape.byteSize(); offset += type.byteSize()) {
      long bits = readBits(data, offset, width);
      if (type.isComplex()) {
        Format format = Format.of(type);
        double imaginary = format.decode(readBits(data, offset + width, width));
        elements.add(new Element(0, format.decode(bits), imaginary, 0));
      } else {
        elements.add(
            type.isFloat()
                ? Format.of(type).fromBits(bits)
                : Element.integer(Integers.wrap(type, bits)));
      }
    }
    return array(shape, elements);
  }

  Literal toLiteral() {
    if (!shape.isArray()) {
      return shape.isTuple()
          ? Literal.tuple(parts.stream().map(Value::toLiteral).toList())
          : Literal.token();
    }
    Literal literal = Literal.zeros(shape);
    write(literal.segment());
    return literal;
  }

  void write(MemorySegment data) {
    PrimitiveType type = type();
    int width = type.realType().byteSize();
    long offset = 0;
    for (Element element : elements) {
      boolean inexact = type.isFloat() || type.isComplex();
      writeBits(data, offset, width, inexact ? Format.of(type).toBits(element) : element.bits());
      if (type.isComplex()) {
        writeBits(data, offset + width, width, Format.of(type).encode(element.imaginary()));
      }
      offset += type.byteSize();
    }
  }

  private static long readBits(MemorySegment data, long offset, int width) {
    return switch (width) {
      case 1 -> data.get(ValueLayout.JAVA_BYTE, offset);
      case 2 -> data.get(ValueLayout.JAVA_SHORT_UNALIGNED, offset);
      case 4 -> data.get(ValueLayout.JAVA_INT_UNALIGNED, offset);
      default -> data.get(ValueLayout.JAVA_LONG_UNALIGNED, offset);
    };
  }

  private static void writeBits(MemorySegment data, long offset, int width, long bits) {
    switch (width) {
      case 1 -> data.set(ValueLayout.JAVA_BYTE, offset, (byte) bits);
      case 2 -> data.set(ValueLayout.JAVA_SHORT_UNALIGNED, offset, (short) bits);
      case 4 -> data.set(ValueLayout.JAVA_INT_UNALIGNED, offset, (int) bits);
      default -> data.set(ValueLayout.JAVA_LONG_UNALIGNED, offset, bits);
    }
  }

  PrimitiveType type() {
    return shape.type();
  }

  int offset(long[] index) {
    long offset = 0;
    for (int axis = 0; axis < index.length; axis++) {
      offset =
          offset * shape.dimension(axis) + Objects.checkIndex(index[axis], shape.dimension(axis));
    }
    return (int) offset;
  }

  Element get(long... index) {
    return elements.get(offset(index));
  }

  /** An integer element as an index. A u64 beyond the range of a long is as good as its end. */
  long indexAt(long... index) {
    long bits = get(index).bits();
    return type() == U64 && bits < 0 ? Long.MAX_VALUE : bits;
  }

  boolean hasUnknown() {
    return elements.stream().anyMatch(Element::isUnknown);
  }

  /** The arrays in this value, depth first. */
  List<Value> arrays() {
    return shape.isArray()
        ? List.of(this)
        : parts.stream().flatMap(part -> part.arrays().stream()).toList();
  }
}
