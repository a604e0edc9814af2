package dev.jhlo.internal.formats.hlo;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.formats.common.Numbers;
import dev.jhlo.internal.ir.Constant;
import dev.jhlo.internal.ir.FloatBits;

/** Writes a constant's elements so that no bit is lost. */
public final class ConstantPrinter {
  private static final int MOST_EMPTY_LISTS = 1 << 20;

  private final Shape shape;
  private final PrimitiveType type;
  private final Constant parts;
  private final StringBuilder text;
  private long next;

  ConstantPrinter(Constant constant, StringBuilder text) {
    this.shape = constant.shape();
    this.type = shape.type().realType();
    this.parts = new Constant(Shape.of(type, shape.byteSize() / type.byteSize()), constant.data());
    this.text = text;
  }

  void print() {
    if (isVastAndEmpty()) {
      text.append("{}");
    } else {
      list(0);
    }
  }

  private void list(int axis) {
    if (axis < shape.rank()) {
      text.append('{');
      for (long i = 0; i < shape.dimension(axis); i++) {
        text.append(i == 0 ? "" : ", ");
        list(axis + 1);
      }
      text.append('}');
    } else if (shape.type().isComplex()) {
      text.append('(');
      number();
      text.append(", ");
      number();
      text.append(')');
    } else {
      number();
    }
  }

  /** XLA wants every empty list written, which for these would take too long. */
  private boolean isVastAndEmpty() {
    long lists = 1;
    for (int axis = 0; shape.elementCount() == 0 && shape.dimension(axis) != 0; axis++) {
      lists *= shape.dimension(axis);
    }
    return lists > MOST_EMPTY_LISTS;
  }

  private void number() {
    text.append(number(type, parts.bits(next++)));
  }

  /** An element of a type that is not complex, from its bits, sign-extended if it is signed. */
  public static String number(PrimitiveType type, long bits) {
    if (type.isFloat()) {
      return real(type, bits);
    }
    if (type == PrimitiveType.PRED) {
      return Boolean.toString(bits != 0);
    }
    return type.isSigned() ? Long.toString(bits) : Long.toUnsignedString(bits);
  }

  private static String real(PrimitiveType type, long bits) {
    double value = FloatBits.decode(type, bits);
    if (!Double.isFinite(value)) {
      String sign = (bits >>> (8 * type.byteSize() - 1) & 1) == 0 ? "" : "-";
      long quiet = Numbers.quietBit(type);
      // The one NaN of f8e4m3fn has no payload.
      long payload = type == PrimitiveType.F8E4M3FN ? quiet : bits & (2 * quiet - 1);
      return sign
          + (payload == 0
              ? "inf"
              : payload == quiet ? "nan" : "nan(0x" + Long.toHexString(payload) + ")");
    }
    String digits =
        type == PrimitiveType.F64 ? Double.toString(value) : Float.toString((float) value);
    // Readers go through a double, and that second rounding can move a float's shortest digits.
    if (type == PrimitiveType.F32 && (float) Double.parseDouble(digits) != value) {
      digits = Double.toString(value);
    }
    return digits.endsWith(".0")
        ? digits.substring(0, digits.length() - 2)
        : digits.replace('E', 'e');
  }
}
