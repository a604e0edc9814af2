package dev.jhlo.graphs;

import static dev.jhlo.array.PrimitiveType.S32;

import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.AfterAll;
import dev.jhlo.internal.ir.Call;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Conditional;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Op;
import dev.jhlo.internal.ir.Outfeed;
import dev.jhlo.internal.ir.Parameter;
import dev.jhlo.internal.ir.ReplicaId;
import dev.jhlo.internal.ir.Tuples;
import dev.jhlo.internal.ir.While;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Random;

/** Adds outfeeds of any value, a computation's result too, to loops, branches and calls. */
final class RandomEffects {
  /** Every shape that is sent. */
  final List<Shape> shapes = new ArrayList<>();

  private final Random random;

  RandomEffects(long seed) {
    random = new Random(seed);
  }

  Computation addTo(Computation computation) {
    var copies = new HashMap<Instruction, Instruction>();
    var effects = new ArrayList<Instruction>();
    for (Instruction old : computation.instructions()) {
      Op op = old.op();
      if (op instanceof While || op instanceof Conditional || op instanceof Call) {
        op = op.withComputations(op.computations().stream().map(this::addTo).toList());
      }
      Instruction copy =
          op instanceof Parameter
              ? old
              : Instruction.of(op, Computation.lookUp(copies, old.operands()));
      copies.put(old, copy);
      if (copy.hasSideEffect()) {
        effects.add(copy);
      }
      if (random.nextInt(old.equals(computation.root()) ? 2 : 12) == 0) {
        effects.add(report(copy, 0));
      }
    }
    return Computation.of(
        computation.name(), computation.parameters(), effects, copies.get(computation.root()));
  }

  /** Sends the value or a part of it, perhaps from a branch or a call that gets all of it. */
  private Instruction report(Instruction value, int depth) {
    if (depth < 2 && random.nextBoolean()) {
      var inner =
          Computation.of("report", List.of(value.shape()), p -> report(p.getFirst(), depth + 1));
      if (random.nextInt(3) == 0) {
        return Instruction.of(new Call(inner), value);
      }
      // The replica's number is 0, which the compiler cannot know from the operation alone.
      Instruction zero = Emit.convert(Instruction.of(new ReplicaId()), S32);
      var skip =
          Computation.of("skip", List.of(value.shape()), _ -> Instruction.of(new AfterAll()));
      return Instruction.of(new Conditional(List.of(inner, skip)), zero, value, value);
    }
    List<Instruction> arrays = Tuples.leaves(value);
    Instruction item = random.nextBoolean() ? value : arrays.get(random.nextInt(arrays.size()));
    shapes.add(item.shape());
    return Instruction.of(new Outfeed(), item, Instruction.of(new AfterAll()));
  }
}
