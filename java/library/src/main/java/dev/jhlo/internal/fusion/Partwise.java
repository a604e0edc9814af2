package dev.jhlo.internal.fusion;

import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Combiners;
import dev.jhlo.internal.ir.Constant;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Pad;
import dev.jhlo.internal.plan.FusionOp.Join;
import dev.jhlo.internal.rewrite.Rule;
import dev.jhlo.op.PadDimension;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An axis in equal parts. An elementwise instruction is applied to each part of a {@link Join}, so
 * that the join is not stored before it. The same goes for a Pad that adds whole parts, which is
 * what the gradient of a slice is.
 */
public record Partwise(int axis, long count) {
  /** The instruction as a join, if one of its operands comes in parts; or else itself. */
  public static Instruction apply(Instruction instruction, Rule.Context context) {
    for (Instruction operand : instruction.operands()) {
      Partwise cut = Elementwise.includes(instruction) ? of(operand) : null;
      if (cut != null && context.uses(operand) == 1 && cut.suits(instruction)) {
        return cut.join(instruction);
      }
    }
    return instruction;
  }

  private static @Nullable Partwise of(Instruction array) {
    if (array.op() instanceof Join join) {
      return new Partwise(join.axis(), array.operands().size());
    }
    if (!(array.op() instanceof Pad pad)) {
      return null;
    }
    Shape inner = array.operand(0).shape();
    for (int axis = 0; axis < inner.rank(); axis++) {
      long whole = array.shape().dimension(axis);
      long part = Concatenations.isChannels(array.shape(), axis) ? 1 : inner.dimension(axis);
      PadDimension edges = pad.padding().get(axis);
      if (whole > inner.dimension(axis)) {
        boolean alone =
            array.shape().elementCount() / whole == inner.elementCount() / inner.dimension(axis);
        boolean even = edges.low() % part == 0 && edges.high() % part == 0;
        return alone && even && whole / part <= Concatenations.MOST_PARTS
            ? new Partwise(axis, whole / part)
            : null;
      }
    }
    return null;
  }

  /** Other operands are sliced only into channels, which a fusion reads together anyway. */
  private boolean suits(Instruction instruction) {
    boolean all = true;
    for (Instruction operand : instruction.operands()) {
      all &= divides(operand) || Combiners.uniformValue(operand) != null;
    }
    return all || Concatenations.isChannels(instruction.shape(), axis);
  }

  private boolean divides(Instruction array) {
    Partwise own = of(array);
    return own != null && own.axis == axis && own.count == count;
  }

  private Instruction join(Instruction instruction) {
    var parts = new ArrayList<Instruction>();
    for (int i = 0; i < count; i++) {
      var operands = new ArrayList<Instruction>();
      for (Instruction operand : instruction.operands()) {
        operands.add(part(operand, i));
      }
      parts.add(instruction.withOperands(List.copyOf(operands)));
    }
    return Instruction.of(new Join(axis), parts);
  }

  private Instruction part(Instruction array, int index) {
    long[] sizes = array.shape().dimensions();
    sizes[axis] /= count;
    long start = index * sizes[axis];
    Constant uniform = Combiners.uniformValue(array);
    if (uniform != null) {
      return Emit.fill(Instruction.of(uniform), sizes);
    }
    if (!divides(array)) {
      return Emit.slice(array, axis, start, start + sizes[axis]);
    }
    if (!(array.op() instanceof Pad pad)) {
      return array.operand(index);
    }
    start -= pad.padding().get(axis).low();
    return start < 0 || start >= array.operand(0).shape().dimension(axis)
        ? Emit.fill(array.operand(1), sizes)
        : Emit.slice(array.operand(0), axis, start, start + sizes[axis]);
  }
}
