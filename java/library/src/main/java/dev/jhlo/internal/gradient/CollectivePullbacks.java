package dev.jhlo.internal.gradient;

import dev.jhlo.internal.ir.AllGather;
import dev.jhlo.internal.ir.AllReduce;
import dev.jhlo.internal.ir.CollectivePermute;
import dev.jhlo.internal.ir.Combiners;
import dev.jhlo.internal.ir.Compare.Direction;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Op;
import dev.jhlo.internal.ir.ReduceScatter;
import dev.jhlo.internal.ir.ReplicaGroups;
import dev.jhlo.internal.ir.Tuples;
import dev.jhlo.internal.rewrite.Term;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The transposes of the collectives. With them each replica gets the gradient of the sum over all.
 */
final class CollectivePullbacks {
  private CollectivePullbacks() {}

  static Instruction emit(Backward back, Op op, Instruction operand) {
    return Bodies.noted(Instruction.of(op, operand), back.effects);
  }

  static void allReduce(
      Backward back, Instruction y, AllReduce op, List<@Nullable Instruction> given) {
    List<Instruction> results = Tuples.leaves(y);
    for (int i = 0; i < results.size(); i++) {
      Instruction g = given.get(i);
      if (g != null) {
        Instruction total = emit(back, new AllReduce(op.replicas(), adder(g)), g);
        share(back, y, op.replicas(), y.operand(i), results.get(i), total);
      }
    }
  }

  static void reduceScatter(Backward back, Instruction y, ReduceScatter op, Instruction g) {
    var gather = new AllGather(op.replicas(), op.axis(), op.groupSize());
    Instruction whole = combiner(y) == Elementwise.ADD ? y : emit(back, gather, y);
    share(back, y, op.replicas(), y.operand(0), whole, emit(back, gather, g));
  }

  /** Hands the cotangent of a result, summed over the replicas, to this one's operand. */
  private static void share(
      Backward back,
      Instruction y,
      ReplicaGroups replicas,
      Instruction x,
      Instruction result,
      Instruction g) {
    var sum = new AllReduce(replicas, adder(g));
    switch (combiner(y)) {
      case ADD -> back.add(x, () -> g);
      case MAXIMUM, MINIMUM -> {
        Instruction won = Emit.compare(x, Direction.EQ, result);
        back.addMasked(x, won, () -> Emit.divide(g, emit(back, sum, Emit.convert(won, g.type()))));
      }
      case MULTIPLY -> {
        // The product of the others, which is zero if any of them is.
        var own = new Term(x);
        Term factor = own.except(own.is(0), 1);
        Term zero = own.is(0).convert(g.type());
        var all = new AllReduce(replicas, Combiners.of(Elementwise.MULTIPLY, g.type()));
        Term others = new Term(emit(back, all, factor.value())).over(factor);
        Term lost = new Term(emit(back, sum, zero.value())).isNot(zero);
        back.add(x, () -> new Term(g).times(others.except(lost, 0)).value());
      }
      case null, default -> throw Pullbacks.refusal(y, "with a function of the user's");
    }
  }

  private static @Nullable Elementwise combiner(Instruction y) {
    return Combiners.recognize(Mark.inlineOthers(y.op().computations().getFirst()));
  }

  static void allGather(Backward back, Instruction x, AllGather op, Instruction g) {
    var scatter = new ReduceScatter(op.replicas(), op.axis(), op.groupSize(), adder(g));
    back.add(x, () -> emit(back, scatter, g));
  }

  static void permute(Backward back, Instruction x, CollectivePermute op, Instruction g) {
    List<CollectivePermute.Pair> returning =
        op.pairs().stream()
            .map(
                pair ->
                    new CollectivePermute.Pair(
                        /* source= */ pair.target(), /* target= */ pair.source()))
            .toList();
    back.add(x, () -> emit(back, new CollectivePermute(returning, op.channel()), g));
  }

  private static Computation adder(Instruction g) {
    return Combiners.of(Elementwise.ADD, g.type());
  }
}
