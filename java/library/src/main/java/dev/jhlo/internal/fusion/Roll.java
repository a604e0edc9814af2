package dev.jhlo.internal.fusion;

import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Op;
import dev.jhlo.internal.ir.Operands;
import dev.jhlo.internal.ir.Slice;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The operand with each dimension rotated, as periodic stencils read their neighbours.
 *
 * @param firsts for each dimension, the operand's index that comes first
 */
record Roll(List<Long> firsts) implements Op.Internal {
  /** The roll, if the concatenation puts the end of an array before its beginning; else null. */
  static @Nullable Instruction of(Instruction concatenation, int axis) {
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
    if (array.op() instanceof Roll inner) {
      firsts = new ArrayList<>(inner.firsts);
      array = array.operand(0);
    }
    firsts.set(axis, (firsts.get(axis) + first) % shape.dimension(axis));
    return Instruction.of(new Roll(firsts), array);
  }

  @Override
  public String opcode() {
    return "roll";
  }

  @Override
  public Shape infer(Operands operands) {
    return operands.onlyArray();
  }
}
