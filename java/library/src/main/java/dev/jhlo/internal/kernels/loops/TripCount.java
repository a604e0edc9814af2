package dev.jhlo.internal.kernels.loops;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Op;
import dev.jhlo.internal.ir.Operands;
import dev.jhlo.internal.ir.While;
import dev.jhlo.internal.rewrite.Loops;
import java.util.List;

/** Stands for the whole condition of a counted loop, whose counter fusion would hide. */
public record TripCount(long trips) implements Op.Internal {
  /** How often a fused loop's body runs; -1 if only its condition can tell. */
  public static long of(While loop) {
    return loop.condition().root().op() instanceof TripCount known ? known.trips() : -1;
  }

  static Instruction replaceCondition(Instruction loop) {
    long trips = Loops.tripCount(loop);
    if (trips < 0) {
      return loop;
    }
    While op = (While) loop.op();
    Computation counted =
        Computation.of(
            "counted",
            op.condition().parameters(),
            List.of(),
            Instruction.of(new TripCount(trips)));
    return Instruction.of(new While(counted, op.body()), loop.operands());
  }

  @Override
  public String opcode() {
    return "trip-count";
  }

  @Override
  public Shape infer(Operands operands) {
    return Shape.of(PrimitiveType.PRED);
  }
}
