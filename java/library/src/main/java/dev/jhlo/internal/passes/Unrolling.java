package dev.jhlo.internal.passes;

import dev.jhlo.internal.ir.Broadcast;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Constant;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.GetTupleElement;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Op;
import dev.jhlo.internal.ir.Parameter;
import dev.jhlo.internal.ir.Reshape;
import dev.jhlo.internal.ir.Slice;
import dev.jhlo.internal.ir.Tuple;
import dev.jhlo.internal.ir.Tuples;
import dev.jhlo.internal.ir.While;
import dev.jhlo.internal.rewrite.Inliner;
import dev.jhlo.internal.rewrite.Loops;
import dev.jhlo.internal.rewrite.Rule;
import java.util.List;

/** Writes out iterations of a counted loop, where that lets them fuse with each other. */
final class Unrolling {
  /** JAX rolls ThreeFry into five iterations, which as straight code become one fusion. */
  private static final int MAX_COPIES = 8;

  private static final int MAX_WRITTEN_OUT = 1000;

  /** A longer body already does enough with each element to be worth its trip through memory. */
  private static final int MAX_REPEATED = 200;

  /** A loop over less is left to become bytecode, which has no launch to share between trips. */
  private static final long LEAST_STATE_BYTES = 512;

  private Unrolling() {}

  static Instruction unroll(Instruction loop, Rule.Context context) {
    While op = (While) loop.op();
    long trips = Loops.tripCount(loop);
    if (trips < 0 || (trips > 1 && !isElementwise(op.body()))) {
      return loop;
    }
    int size = op.body().instructions().size();
    if (trips <= 1 || (trips <= MAX_COPIES && trips * size <= MAX_WRITTEN_OUT)) {
      return repeated(op.body(), loop.operand(0), trips, context);
    }
    int copies = Math.min(MAX_COPIES, MAX_REPEATED / size);
    if (copies < 2 || loop.shape().byteSize() < LEAST_STATE_BYTES) {
      return loop;
    }
    // The odd iterations go first, so that the same condition ends the rest.
    Instruction start = repeated(op.body(), loop.operand(0), trips % copies, context);
    Instruction longer = repeated(op.body(), op.body().parameters().getFirst(), copies, context);
    Computation body = Computation.of(op.body().name(), op.body().parameters(), List.of(), longer);
    // Behind a tuple, the new loop is left alone until its body has been simplified.
    return Emit.tuple(Tuples.leaves(Instruction.of(new While(op.condition(), body), start)));
  }

  private static Instruction repeated(
      Computation body, Instruction start, long times, Rule.Context context) {
    Instruction state = start;
    for (long i = 0; i < times; i++) {
      state = Inliner.splice(body, List.of(state), context);
    }
    return state;
  }

  private static boolean isElementwise(Computation body) {
    for (Instruction instruction : body.instructions()) {
      Op op = instruction.op();
      boolean plumbing =
          op instanceof Parameter
              || op instanceof Constant
              || op instanceof Tuple
              || op instanceof GetTupleElement;
      boolean view =
          op instanceof Broadcast
              || op instanceof Reshape
              || (op instanceof Slice && instruction.shape().elementCount() == 1);
      if (!plumbing && !view && !Elementwise.includes(instruction)) {
        return false;
      }
    }
    return true;
  }
}
