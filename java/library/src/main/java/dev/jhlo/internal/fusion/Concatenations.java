package dev.jhlo.internal.fusion;

import dev.jhlo.array.Shape;
import dev.jhlo.bindings.Kernels;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Reshape;
import dev.jhlo.internal.ir.Slice;
import dev.jhlo.internal.machine.Machine;
import dev.jhlo.internal.plan.FusionOp.Join;
import dev.jhlo.internal.plan.FusionOp.Roll;
import dev.jhlo.internal.rewrite.ShortSums;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The concatenations that are better than a copy of each part: rolls and joins. */
final class Concatenations {
  /** Each part of a join is a stream through memory, and the prefetchers follow only so many. */
  static final int MOST_PARTS = 16;

  private Concatenations() {}

  /** The roll, if the concatenation puts the end of an array before its beginning; else null. */
  static @Nullable Instruction roll(Instruction concatenation, int axis) {
    Instruction end = concatenation.operand(0);
    Instruction beginning = concatenation.operands().getLast();
    if (concatenation.operands().size() != 2
        || !(end.op() instanceof Slice later)
        || !(beginning.op() instanceof Slice earlier)) {
      return null;
    }
    Instruction array = end.operand(0);
    Shape shape = array.shape();
    long first = later.starts().get(axis);
    if (!array.equals(beginning.operand(0))
        || !shape.equals(concatenation.shape())
        || later.strides().get(axis) != 1
        || earlier.strides().get(axis) != 1
        || earlier.starts().get(axis) != 0
        || earlier.limits().get(axis) != first) {
      return null;
    }
    var firsts = new ArrayList<>(Collections.nCopies(shape.rank(), 0L));
    if (array.op() instanceof Roll(List<Long> inner)) {
      firsts = new ArrayList<>(inner);
      array = array.operand(0);
    }
    firsts.set(axis, (firsts.get(axis) + first) % shape.dimension(axis));
    return Instruction.of(new Roll(firsts), array);
  }

  /** The join, if the parts are computed, or alternate within a cache line; else null. */
  static @Nullable Instruction join(Instruction concatenation, int axis) {
    if (isChannels(concatenation.shape(), axis)) {
      // A part may have several, as a pixel's colours beside its alpha.
      var channels = new ArrayList<Instruction>();
      for (Instruction part : concatenation.operands()) {
        channels.addAll(ShortSums.slices(part, axis));
      }
      return Instruction.of(new Join(axis), channels);
    }
    Shape shape = concatenation.operand(0).shape();
    boolean gains = Join.partStep(shape, axis) * shape.type().byteSize() < Machine.CACHE_LINE_BYTES;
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

  /** Whether the axis is a few channels, whose elements lie side by side. */
  static boolean isChannels(Shape array, int axis) {
    return Join.partStep(array, axis) == array.dimension(axis)
        && array.dimension(axis) <= Kernels.JHLO_MOST_CHANNELS();
  }
}
