package dev.jhlo.internal.formats.mlir;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Constant;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The value of an attribute. */
public sealed interface Value {
  /** A number or a truth value. Signed integers are sign-extended. */
  record Scalar(PrimitiveType type, long bits) implements Value {}

  /** A string, one byte in each char. */
  record Text(String bytes) implements Value {}

  /** A member of an enumeration, or the name of a function. */
  record Word(String name) implements Value {}

  record Sequence(List<Value> items) implements Value {}

  /** A dictionary, or a dialect's attribute with named fields. */
  record Dictionary(Map<String, Value> entries) implements Value {}

  /** An array. If all its elements are one value, the constant may be just that scalar. */
  record Dense(Shape shape, Constant elements) implements Value {
    long bits(long index) {
      return elements.bits(elements.shape().rank() == 0 ? 0 : index);
    }

    Instruction instruction() {
      Instruction constant = Instruction.of(elements);
      return elements.shape().equals(shape) ? constant : Emit.fill(constant, shape.dimensions());
    }

    /** The elements, of an array that is small enough to be a list of settings. */
    public List<Long> list() {
      if (shape.type().isComplex()
          || (shape.elementCount() > 1 << 16 && elements.shape().rank() == 0)) {
        throw new IllegalArgumentException(
            "an attribute of type " + shape + " is not supported here");
      }
      var list = new ArrayList<Long>();
      for (long i = 0; i < shape.elementCount(); i++) {
        list.add(bits(i));
      }
      return list;
    }
  }

  /** The result types in a function's type. */
  record Results(List<Shape> types) implements Value {}

  /** A reference to an alias, which may be defined further down. */
  record Alias(String name) implements Value {}

  /** Something that no result depends on: a location, a type, another dialect's attribute. */
  record Other() implements Value {}

  static Dense of(List<Long> integers) {
    Shape shape = Shape.of(PrimitiveType.S64, integers.size());
    return new Dense(shape, Constant.of(shape, Axes.array(integers)));
  }

  static Value of(long integer) {
    return new Scalar(PrimitiveType.S64, integer);
  }
}
