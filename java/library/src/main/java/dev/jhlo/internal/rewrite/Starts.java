package dev.jhlo.internal.rewrite;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.internal.ir.Constant;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;

/** The start indices of dynamic slices and updates, which are clamped to {@code [0, limit]}. */
public final class Starts {
  private Starts() {}

  /** The clamped value of a start, if that is known before the program runs; otherwise -1. */
  public static long known(Instruction start, long limit) {
    if (limit == 0) {
      return 0;
    }
    if (!(start.op() instanceof Constant constant)) {
      return -1;
    }
    long value = constant.bits(0);
    return value < 0 && start.type().isUnsigned() ? limit : Math.clamp(value, 0, limit);
  }

  /** The start as an s64 that clamps to the same place. */
  public static Instruction widened(Instruction start) {
    if (start.op() instanceof Constant && start.shape().rank() == 0) {
      return Emit.scalar(PrimitiveType.S64, known(start, Long.MAX_VALUE));
    }
    if (start.type() != PrimitiveType.U64) {
      return Emit.convert(start, PrimitiveType.S64);
    }
    return Emit.convert(
        Emit.apply(Elementwise.MINIMUM, start, Emit.scalar(PrimitiveType.U64, Long.MAX_VALUE)),
        PrimitiveType.S64);
  }
}
