package dev.jhlo.internal.kernels.narrow;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Broadcast;
import dev.jhlo.internal.ir.Combiners;
import dev.jhlo.internal.ir.Concatenate;
import dev.jhlo.internal.ir.Constant;
import dev.jhlo.internal.ir.Convert;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Reshape;
import dev.jhlo.internal.passes.Float8Formulas;
import org.jspecify.annotations.Nullable;

/**
 * An f32 array that is written as {@code (convert(stored) - zero) * scale}, give or take reshapes.
 *
 * @param stored has the array's elements in their order; if they are u4, two in each byte
 * @param shift a whole number that is subtracted, if there is no {@code zero}
 * @param type that of the weights, whose bits an f8 has in a u8
 * @param zero a Broadcast, as the scale is
 */
record Quantized(
    Instruction stored,
    PrimitiveType type,
    long shift,
    @Nullable Instruction zero,
    @Nullable Instruction scale) {

  /** Null if the array is written in any other way. */
  static @Nullable Quantized of(Instruction array) {
    Instruction value = unshaped(array);
    for (int side = 0; side < 2 && value.op() == Elementwise.MULTIPLY; side++) {
      Instruction scale = unshaped(value.operand(side));
      Quantized plain = scale.op() instanceof Broadcast ? exact(value.operand(1 - side)) : null;
      if (plain != null) {
        return new Quantized(plain.stored, plain.type, plain.shift, plain.zero, scale);
      }
    }
    return exact(value);
  }

  /** The name of its format in {@code native/src/narrow}. */
  String format() {
    boolean zeros = zero != null || (!nibbles() && (type.isUnsigned() || shift != 0));
    return zeros ? type + "-zero" : type.toString();
  }

  boolean nibbles() {
    return type == PrimitiveType.U4;
  }

  /** The form of a value in any type that holds it exactly, or that is an f32 difference. */
  private static @Nullable Quantized exact(Instruction array) {
    Instruction value = unshaped(array);
    if (Float8Formulas.decoded(value) instanceof Float8Formulas.Decoded(var bits, var type)) {
      return new Quantized(bits, type, 0, null, null);
    }
    if (value.op() instanceof Convert) {
      Instruction source = value.operand(0);
      if (value.type() == PrimitiveType.F32 && source.type().isFloat() && Convert.widens(value)) {
        return new Quantized(source, source.type(), 0, null, null);
      }
      Quantized inner = source.type().isInteger() ? exact(source) : null;
      return inner != null && inner.fits(value.type()) ? inner : bytes(value);
    }
    if (value.op() == Elementwise.SUBTRACT || value.op() == Elementwise.ADD) {
      Quantized inner = exact(value.operand(0));
      Quantized moved = inner == null ? null : inner.moved(value);
      return moved != null && moved.fits(value.type()) ? moved : bytes(value);
    }
    Instruction packed = packed(value);
    return packed != null ? new Quantized(packed, PrimitiveType.U4, 0, null, null) : bytes(value);
  }

  private static @Nullable Quantized bytes(Instruction value) {
    boolean suits = value.type() == PrimitiveType.S8 || value.type() == PrimitiveType.U8;
    return suits ? new Quantized(value, value.type(), 0, null, null) : null;
  }

  /** This as the first operand of a sum or a difference. */
  private @Nullable Quantized moved(Instruction sum) {
    Instruction other = unshaped(sum.operand(1));
    if (zero != null || shift != 0 || !type.isInteger() || !(other.op() instanceof Broadcast)) {
      return null;
    }
    boolean subtracts = sum.op() == Elementwise.SUBTRACT;
    Constant uniform = Combiners.uniformValue(other);
    if (uniform != null && (sum.type().isInteger() || sum.type() == PrimitiveType.F32)) {
      double amount = sum.type().isInteger() ? (double) uniform.bits(0) : uniform.floatValue(0);
      if (Math.abs(amount) <= 256 && amount == Math.rint(amount)) {
        return new Quantized(stored, type, (long) (subtracts ? amount : -amount), null, null);
      }
    }
    if (sum.type() != PrimitiveType.F32 && !isWithinBytes(other.operand(0))) {
      return null;
    }
    Instruction small = Emit.convert(other.operand(0), PrimitiveType.F32);
    small = subtracts ? small : Emit.apply(Elementwise.NEGATE, small);
    return new Quantized(stored, type, 0, Instruction.of(other.op(), small), null);
  }

  /** Whether an integer array is known to lie within 256 of zero. */
  private static boolean isWithinBytes(Instruction array) {
    Instruction value = unshaped(array);
    if (!value.type().isInteger()) {
      return false;
    }
    if (value.op() instanceof Constant constant) {
      boolean within = true;
      for (long i = 0; within && i < constant.shape().elementCount(); i++) {
        within = Math.abs((double) constant.bits(i)) <= 256;
      }
      return within;
    }
    return bytes(value.op() instanceof Convert ? value.operand(0) : value) != null;
  }

  /** Whether no value of this form wraps around or is rounded in that type. */
  private boolean fits(PrimitiveType type) {
    if (type == PrimitiveType.F32 || (type.isSigned() && type.byteSize() >= 2)) {
      return true;
    }
    long least = (stored.type().isSigned() ? -128 : 0) - shift;
    long most = least + (nibbles() ? 15 : 255);
    long floor = type.isSigned() ? -128 : 0;
    return type.isInteger() && zero == null && least >= floor && most <= floor + 255;
  }

  /** The bytes whose low and high halves the value has in turn; null if it is anything else. */
  private static @Nullable Instruction packed(Instruction value) {
    if (!(value.op() instanceof Concatenate(int axis))
        || value.operands().size() != 2
        || value.shape().dimension(axis) != 2
        || Axes.strides(value.shape().dimensions())[axis] != 1) {
      return null;
    }
    Instruction low = operandOf(Elementwise.AND, 15, unconverted(value.operand(0)));
    Instruction high = unconverted(value.operand(1));
    Instruction masked = operandOf(Elementwise.AND, 15, high);
    high = operandOf(Elementwise.SHIFT_RIGHT_LOGICAL, 4, masked == null ? high : masked);
    return low != null && low.equals(high) && low.type() == PrimitiveType.U8 ? low : null;
  }

  private static @Nullable Instruction operandOf(Elementwise op, long number, Instruction value) {
    Constant second = value.op() == op ? Combiners.uniformValue(value.operand(1)) : null;
    return second != null && second.bits(0) == number ? unshaped(value.operand(0)) : null;
  }

  /** Every type of number that it may pass through holds four bits. */
  private static Instruction unconverted(Instruction array) {
    Instruction value = unshaped(array);
    boolean keeps = value.type().isInteger() || value.type() == PrimitiveType.F32;
    return value.op() instanceof Convert && keeps ? unshaped(value.operand(0)) : value;
  }

  private static Instruction unshaped(Instruction array) {
    return array.op() instanceof Reshape ? array.operand(0) : array;
  }
}
