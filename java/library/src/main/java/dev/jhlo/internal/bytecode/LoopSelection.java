package dev.jhlo.internal.bytecode;

import dev.jhlo.array.Shape;
import dev.jhlo.internal.bytecode.jvm.Declined;
import dev.jhlo.internal.ir.Constant;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Tuples;
import dev.jhlo.internal.ir.While;
import dev.jhlo.internal.plan.Target;
import dev.jhlo.internal.rewrite.Rule;
import java.util.ArrayList;

/**
 * Turns loops over scalars and tiny arrays into JVM bytecode. Inner loops come here first, and an
 * outer one that qualifies takes them in.
 */
public record LoopSelection(Target target) implements Rule {
  /** The system property that, set to false, leaves every loop to the ordinary path. */
  public static final String PROPERTY = "jhlo.bytecode";

  @Override
  public Instruction apply(Instruction instruction, Context context) {
    if (!(instruction.op() instanceof While loop)
        || instruction.hasSideEffect()
        || !isTupleOfArrays(instruction.shape())
        || "false".equals(System.getProperty(PROPERTY))
        || !Profit.isPositive(loop)) {
      return instruction;
    }
    Translation translation;
    try {
      translation = Translation.of(instruction, target.isa());
    } catch (Declined declined) {
      return instruction;
    }
    if (translation.changing().isEmpty()) {
      return instruction;
    }
    var state = new ArrayList<>(Tuples.leaves(instruction.operand(0)));
    var operands = new ArrayList<>(state);
    for (Constant table : translation.tables()) {
      operands.add(Instruction.of(table));
    }
    Instruction kernel = Instruction.of(new LoopKernel(loop, translation), operands);
    for (int result = 0; result < translation.changing().size(); result++) {
      state.set(translation.changing().get(result), Emit.element(kernel, result));
    }
    return Emit.tuple(state);
  }

  private static boolean isTupleOfArrays(Shape shape) {
    if (!shape.isTuple()) {
      return false;
    }
    for (Shape element : shape.elements()) {
      if (!element.isArray()) {
        return false;
      }
    }
    return true;
  }
}
