package dev.jhlo.internal.kernels.indexing;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;

/** The types that this package's C code is built for, and how other types reach them. */
final class KernelTypes {
  private KernelTypes() {}

  /** The type in a C loop's name. Only a maximum or a minimum tells signed from unsigned. */
  static String typeName(Elementwise op, PrimitiveType type) {
    boolean orders = op == Elementwise.MAXIMUM || op == Elementwise.MINIMUM;
    return type == PrimitiveType.PRED || (type.isSigned() && !orders)
        ? "u" + 8 * type.byteSize()
        : type.toString();
  }

  /** The type itself if it has 32 bits or more, or else a 32-bit type that holds all its values. */
  static PrimitiveType widened(PrimitiveType type) {
    return type.byteSize() >= 4 ? type : type.isFloat() ? PrimitiveType.F32 : PrimitiveType.S32;
  }

  /**
   * An f32, f64, s32 or s64 array whose elements compare as a real array's do, and are as wide as a
   * signed integer must be to count to {@code count}.
   */
  static Instruction comparable(Instruction array, long count) {
    Instruction wide = Emit.convert(array, widened(array.type()));
    if (wide.type().isUnsigned()) {
      Instruction signBit = Emit.scalar(wide.type(), 1L << (8 * wide.type().byteSize() - 1));
      wide = Emit.bitcast(Emit.apply(Elementwise.XOR, wide, signBit), indexType(wide.type()));
    }
    return count < Integer.MAX_VALUE - 64
        ? wide
        : Emit.convert(wide, wide.type().isFloat() ? PrimitiveType.F64 : PrimitiveType.S64);
  }

  /** The signed integer that is as wide as a type of 32 or 64 bits. */
  static PrimitiveType indexType(PrimitiveType type) {
    return type.byteSize() == 4 ? PrimitiveType.S32 : PrimitiveType.S64;
  }
}
