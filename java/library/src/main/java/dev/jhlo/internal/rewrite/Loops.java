package dev.jhlo.internal.rewrite;

import dev.jhlo.internal.ir.AfterAll;
import dev.jhlo.internal.ir.Combiners;
import dev.jhlo.internal.ir.Compare;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Constant;
import dev.jhlo.internal.ir.CustomCall;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.GetTupleElement;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Op;
import dev.jhlo.internal.ir.OptimizationBarrier;
import dev.jhlo.internal.ir.Parameter;
import dev.jhlo.internal.ir.ReplicaId;
import dev.jhlo.internal.ir.Tuple;
import dev.jhlo.internal.ir.While;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Facts about loops whose state is a flat tuple. */
public final class Loops {
  private Loops() {}

  /**
   * Which element of its computation's parameter the instruction reads, or -1 if it is something
   * else.
   */
  public static int stateIndex(Instruction instruction) {
    return instruction.op() instanceof GetTupleElement element
            && instruction.operand(0).op() instanceof Parameter
        ? element.index()
        : -1;
  }

  /** Whether a loop's body leaves that element of the state unchanged. */
  public static boolean passesOn(Computation body, int element) {
    return body.root().op() instanceof Tuple && stateIndex(body.root().operand(element)) == element;
  }

  /**
   * Copies a condition or a body onto other elements of the state, and gives the copy of its root.
   *
   * @param copies has the instructions that are to be replaced, and gets all the others
   */
  public static Instruction copy(
      Computation old, List<Instruction> elements, Map<Instruction, Instruction> copies) {
    copies.put(old.parameters().getFirst(), Emit.tuple(elements));
    for (Instruction instruction : old.instructions()) {
      int element = stateIndex(instruction);
      if (!copies.containsKey(instruction)) {
        copies.put(
            instruction,
            element >= 0
                ? elements.get(element)
                : instruction.withOperands(Computation.lookUp(copies, instruction.operands())));
      }
    }
    return Objects.requireNonNull(copies.get(old.root()));
  }

  /**
   * Whether the instruction may run earlier than written, or when it otherwise would not: it
   * depends on its operands alone, runs nobody's code, and ends.
   */
  public static boolean canRunEarly(Instruction instruction) {
    Op op = instruction.op();
    if (op instanceof Op.Internal internal) {
      return internal.isFoldable();
    }
    if (instruction.hasSideEffect()
        || op instanceof Parameter
        || op instanceof While
        || op instanceof CustomCall
        || op instanceof ReplicaId
        || op instanceof OptimizationBarrier
        || op instanceof AfterAll) {
      return false;
    }
    for (Computation called : op.computations()) {
      for (Instruction inner : called.instructions()) {
        if (!(inner.op() instanceof Parameter) && !canRunEarly(inner)) {
          return false;
        }
      }
    }
    return true;
  }

  /**
   * How often the body runs, if the loop counts from a constant up to a constant by a constant, as
   * JAX's scan and fori_loop do; otherwise -1.
   */
  public static long tripCount(Instruction loop) {
    While op = (While) loop.op();
    Instruction test = op.condition().root();
    if (!op.condition().effects().isEmpty()) {
      return -1;
    }
    if (test.op() instanceof Constant always) {
      return always.bits(0) == 0 ? 0 : -1;
    }
    if (!(test.op() instanceof Compare compare)
        || compare.direction() != Compare.Direction.LT
        || !test.operand(0).type().isSigned()) {
      return -1;
    }
    int counter = stateIndex(test.operand(0));
    if (counter < 0
        || !(loop.operand(0).op() instanceof Tuple)
        || !(op.body().root().op() instanceof Tuple)) {
      return -1;
    }
    Instruction next = op.body().root().operand(counter);
    if (next.op() != Elementwise.ADD
        || stateIndex(next.operand(0)) != counter
        || !(next.operand(1).op() instanceof Constant step)
        || !(loop.operand(0).operand(counter).op() instanceof Constant start)
        || !(test.operand(1).op() instanceof Constant limit)) {
      return -1;
    }
    return count(
        start.bits(0),
        limit.bits(0),
        step.bits(0),
        Combiners.identity(Elementwise.MINIMUM, next.type()).bits(0));
  }

  private static long count(long start, long limit, long step, long largest) {
    if (start >= limit) {
      return 0;
    }
    boolean mayWrap = step <= 0 || limit - 1 > largest - step || limit - start < 0;
    return mayWrap ? -1 : Math.ceilDiv(limit - start, step);
  }
}
