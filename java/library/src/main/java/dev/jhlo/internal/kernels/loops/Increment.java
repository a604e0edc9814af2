package dev.jhlo.internal.kernels.loops;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Constant;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Operands;
import dev.jhlo.internal.ir.Tuples;
import dev.jhlo.internal.ir.While;
import dev.jhlo.internal.plan.Kernel;
import dev.jhlo.internal.plan.Lowering;
import dev.jhlo.internal.rewrite.Loops;
import java.lang.foreign.ValueLayout;
import java.util.ArrayList;
import java.util.List;

/** Steps a loop's counter in place, after its readers. As a fusion it would also need a copy. */
record Increment(long step) implements Kernel {
  /** The loop with that for each counter whose next value nothing else in the body needs. */
  static Instruction replaceCounters(Instruction loop) {
    While op = (While) loop.op();
    Computation body = op.body();
    List<Instruction> before = Tuples.leaves(body.root());
    var next = new ArrayList<>(before);
    for (int i = 0; i < next.size(); i++) {
      Instruction sum = next.get(i);
      if (sum.op() == Elementwise.ADD
          && sum.shape().rank() == 0
          && (sum.type() == PrimitiveType.S32 || sum.type() == PrimitiveType.S64)
          && Loops.stateIndex(sum.operand(0)) == i
          && sum.operand(1).op() instanceof Constant step
          && !hasOtherUsers(sum, body)) {
        next.set(i, Instruction.of(new Increment(step.bits(0)), sum.operand(0)));
      }
    }
    if (next.equals(before)) {
      return loop;
    }
    Computation stepped =
        Computation.of(body.name(), body.parameters(), body.effects(), Emit.tuple(next));
    return Instruction.of(new While(op.condition(), stepped), loop.operands());
  }

  private static boolean hasOtherUsers(Instruction value, Computation body) {
    for (Instruction user : body.instructions()) {
      if (!user.equals(body.root()) && user.operands().contains(value)) {
        return true;
      }
    }
    return false;
  }

  @Override
  public String opcode() {
    return "increment";
  }

  @Override
  public Shape infer(Operands operands) {
    return operands.onlyArray();
  }

  @Override
  public int overwrites(int result) {
    return 0;
  }

  @Override
  public void lower(Lowering lowering) {
    lowering.launch(
        "increment.".concat(lowering.resultShape(0).type().toString()),
        lowering.memory().allocateFrom(ValueLayout.JAVA_LONG, step),
        1,
        0,
        List.of(lowering.result(0)));
  }
}
