package dev.jhlo.internal.kernels.indexing;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.internal.ir.Broadcast;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Iota;

/** Recognizes arrays that hold their own indices. */
public final class Iotas {
  private Iotas() {}

  /** Whether each element is its index along the dimension, in an integer type that holds it. */
  public static boolean countsAlong(Instruction array, int axis) {
    PrimitiveType type = array.type();
    int bits = 8 * type.byteSize() - (type.isSigned() ? 1 : 0);
    if (!type.isInteger() || (bits < 63 && array.shape().dimension(axis) > 1L << bits)) {
      return false;
    }
    Instruction source = array;
    int along = axis;
    while (along >= 0 && source.op() instanceof Broadcast broadcast) {
      along = broadcast.axes().indexOf(along);
      source = source.operand(0);
    }
    return source.op() instanceof Iota iota && iota.axis() == along;
  }
}
