package dev.jhlo.internal.schedule;

import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Conditional;
import dev.jhlo.internal.ir.GetTupleElement;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Op;
import dev.jhlo.internal.ir.Reshape;
import dev.jhlo.internal.ir.Tuple;
import dev.jhlo.internal.ir.While;
import dev.jhlo.internal.plan.Kernel;
import dev.jhlo.internal.rewrite.Loops;
import java.util.List;

/** Finds the operand that a result is an update of. */
final class InPlace {
  private InPlace() {}

  /** Which leaf of the operands a leaf of the result is made from in place; -1 if none. */
  static int source(Instruction instruction, int result) {
    Op op = instruction.op();
    if (op instanceof Kernel kernel) {
      return kernel.overwrites(result);
    }
    if (op instanceof While loop) {
      return Loops.passesOn(loop.body(), result) ? -1 : result;
    }
    if (op instanceof Conditional conditional) {
      int first = 1;
      for (Computation branch : conditional.branches()) {
        int element = origin(branch.root().operand(result));
        if (element >= 0) {
          return first + element;
        }
        first += branch.parameterShapes().getFirst().elements().size();
      }
    }
    return -1;
  }

  /** The element of a branch's parameter that a value is, or is an update of; -1 if none. */
  private static int origin(Instruction value) {
    Instruction current = value;
    while (Loops.stateIndex(current) < 0) {
      if (current.op() instanceof Reshape) {
        current = current.operand(0);
        continue;
      }
      boolean element = current.op() instanceof GetTupleElement;
      Instruction maker = element ? current.operand(0) : current;
      int source = source(maker, element ? ((GetTupleElement) current.op()).index() : 0);
      if (source < 0) {
        return -1;
      }
      current = leaf(maker, source);
    }
    return Loops.stateIndex(current);
  }

  private static Instruction leaf(Instruction instruction, int index) {
    int rest = index;
    for (Instruction operand : instruction.operands()) {
      List<Instruction> leaves =
          operand.op() instanceof Tuple ? operand.operands() : List.of(operand);
      if (rest < leaves.size()) {
        return leaves.get(rest);
      }
      rest -= leaves.size();
    }
    throw new IllegalStateException(instruction + " has no input " + index);
  }
}
