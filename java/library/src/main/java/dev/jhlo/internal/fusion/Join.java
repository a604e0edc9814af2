package dev.jhlo.internal.fusion;

import dev.jhlo.array.Shape;
import dev.jhlo.bindings.Kernels;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Concatenate;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Op;
import dev.jhlo.internal.ir.Operands;
import dev.jhlo.internal.ir.Reshape;
import java.util.ArrayList;
import org.jspecify.annotations.Nullable;

/**
 * A concatenation of parts of one shape, which a single fusion computes side by side. They share
 * what they read, and are interleaved as they are stored.
 */
record Join(int axis) implements Op.Internal {
  static final int MOST_PARTS = 16;

  /** Parts that alternate in runs shorter than a cache line are best written together. */
  private static final long SHORT_RUN_BYTES = 64;

  /** The join, if the concatenation is better as one than as a copy of each part; else null. */
  static @Nullable Instruction of(Instruction concatenation, int axis) {
    if (isChannels(concatenation.shape(), axis)) {
      return ofChannels(concatenation, axis);
    }
    Shape shape = concatenation.operand(0).shape();
    boolean gains = partStep(shape, axis) * shape.type().byteSize() < SHORT_RUN_BYTES;
    for (Instruction part : concatenation.operands()) {
      if (!part.shape().equals(shape)) {
        return null;
      }
      gains |= Elementwise.includes(part.op() instanceof Reshape ? part.operand(0) : part);
    }
    return gains && concatenation.operands().size() <= MOST_PARTS
        ? Instruction.of(new Join(axis), concatenation.operands())
        : null;
  }

  /** Cuts parts that have several channels, as a pixel's colours beside its alpha. */
  private static Instruction ofChannels(Instruction concatenation, int axis) {
    var channels = new ArrayList<Instruction>();
    for (Instruction part : concatenation.operands()) {
      long count = part.shape().dimension(axis);
      for (long i = 0; i < count; i++) {
        channels.add(Emit.slice(part, axis, i, i + 1));
      }
    }
    return Instruction.of(new Join(axis), channels);
  }

  /** Whether the axis is a few channels, whose elements lie side by side. */
  static boolean isChannels(Shape array, int axis) {
    return partStep(array, axis) == array.dimension(axis)
        && array.dimension(axis) <= Kernels.JHLO_MOST_CHANNELS();
  }

  /** How many elements after its predecessor's each part begins. */
  static long partStep(Shape part, int axis) {
    return Axes.strides(part.dimensions())[axis] * part.dimension(axis);
  }

  @Override
  public String opcode() {
    return "join";
  }

  @Override
  public Shape infer(Operands operands) {
    return new Concatenate(axis).infer(operands);
  }
}
