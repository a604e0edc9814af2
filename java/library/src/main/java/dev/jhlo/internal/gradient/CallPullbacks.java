package dev.jhlo.internal.gradient;

import dev.jhlo.array.Shape;
import dev.jhlo.internal.formats.chlo.Chlo;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Call;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Conditional;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.OptimizationBarrier;
import dev.jhlo.internal.ir.Tuples;
import dev.jhlo.internal.rewrite.Term;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The pullbacks of Call and Conditional. */
final class CallPullbacks {
  private CallPullbacks() {}

  static void call(Backward back, Instruction y, Call op, List<@Nullable Instruction> given) {
    switch (Mark.of(y)) {
      case null -> {
        var effects = new ArrayList<Instruction>();
        List<Instruction> inlined =
            Bodies.call(Mark.inlineOthers(op.callee()), y.operands(), effects);
        back.tape.replace(y, inlined, effects);
        back.through(inlined, given);
      }
      case SPECIAL ->
          ElementwisePullbacks.special(back, y, Objects.requireNonNull(Chlo.calledBy(y)));
      case RELU ->
          ElementwisePullbacks.linear(
              back, y, g -> new Term(y).isAbove(0).select(g, g.constant(0)));
      case RELU6 -> {
        var result = new Term(y);
        ElementwisePullbacks.linear(
            back, y, g -> result.isAbove(0).and(result.isBelow(6)).select(g, g.constant(0)));
      }
      case CUSTOM -> {
        var arguments = new ArrayList<>(y.operands());
        arguments.set(0, Objects.requireNonNull(given.getFirst()));
        List<Instruction> results =
            Bodies.call(Mark.pullback(y), List.of(Emit.tuple(arguments)), back.effects);
        List<Instruction> inputs = Mark.inputs(y);
        for (int i = 0; i < inputs.size(); i++) {
          Instruction cotangent = results.get(1 + i);
          back.add(inputs.get(i), () -> cotangent);
        }
      }
      case RECOMPUTED -> recompute(back, y, op, given);
      case STOP -> throw new IllegalStateException("a stopped gradient does not vary");
    }
  }

  /**
   * A barrier keeps the copy apart from the original, and holds it until the cotangents are there.
   */
  private static void recompute(
      Backward back, Instruction y, Call op, List<@Nullable Instruction> given) {
    List<Instruction> all = Axes.concat(y.operands(), withoutNulls(given));
    List<Instruction> held =
        Emit.elements(Instruction.of(new OptimizationBarrier(), Emit.tuple(all)));
    List<Instruction> arguments = held.subList(0, y.operands().size());
    back.through(Bodies.call(Mark.inlineOthers(op.callee()), arguments, new ArrayList<>()), given);
  }

  /** The branch that runs gives its residuals, and zeros for those of the others. */
  static void conditional(
      Backward back, Instruction y, Conditional op, List<@Nullable Instruction> given) {
    BitSet seeded = present(given);
    List<Instruction> cotangents = withoutNulls(given);
    // Branches often have the same operands, each of which is to get one cotangent.
    var wanted = new LinkedHashMap<Leaf, Instruction>();
    var branches = new ArrayList<Branch>();
    for (Computation computation : op.branches()) {
      List<Instruction> inputs = Tuples.leaves(y.operand(1 + branches.size()));
      Computation function = Bodies.flat(computation);
      BitSet varied = Dependence.union(back.tape.dependence.of(function), seeded);
      var all = new BitSet();
      for (int i = 0; i < inputs.size(); i++) {
        varied.set(i, varied.get(i) && back.varies(inputs.get(i)));
        all.set(i);
      }
      List<Instruction> targets = Bodies.pick(inputs, varied);
      targets.forEach(input -> wanted.putIfAbsent(Leaf.of(input), input));
      branches.add(
          new Branch(
              inputs, targets, new Residuals(Joint.of(function, seeded, varied), all, false)));
    }
    var effects = new ArrayList<Instruction>();
    List<Instruction> results = Emit.elements(Bodies.noted(forward(y, branches), effects));
    back.tape.replace(y, results, effects);

    List<Instruction> targets = List.copyOf(wanted.values());
    var computations = new ArrayList<Computation>();
    var operands = new ArrayList<>(List.of(y.operand(0)));
    int first = given.size();
    for (Branch branch : branches) {
      int end = first + branch.residuals.shapes().size();
      List<Instruction> arguments =
          Axes.concat(
              cotangents,
              Bodies.pick(branch.inputs, branch.residuals.used()),
              results.subList(first, end));
      operands.add(Emit.tuple(arguments));
      computations.add(branch.backward(Emit.shapes(arguments), targets));
      first = end;
    }
    Instruction pulled =
        Bodies.noted(Instruction.of(new Conditional(computations), operands), back.effects);
    for (int i = 0; i < targets.size(); i++) {
      Instruction cotangent = Emit.element(pulled, i);
      back.add(targets.get(i), () -> cotangent);
    }
  }

  private static Instruction forward(Instruction y, List<Branch> branches) {
    int outputs = Tuples.leaves(y.shape()).size();
    var computations = new ArrayList<Computation>();
    var operands = new ArrayList<>(List.of(y.operand(0)));
    for (Branch branch : branches) {
      operands.add(Emit.tuple(branch.inputs));
      computations.add(
          Bodies.overTuple(
              "branch",
              Emit.shapes(branch.inputs),
              (values, effects) -> {
                List<Instruction> own = Bodies.call(branch.residuals.forward(), values, effects);
                var all = new ArrayList<>(own.subList(0, outputs));
                for (Branch other : branches) {
                  all.addAll(
                      other.residuals.equals(branch.residuals)
                          ? own.subList(outputs, own.size())
                          : other.residuals.shapes().stream().map(Bodies::blank).toList());
                }
                return Emit.tuple(all);
              }));
    }
    return Instruction.of(new Conditional(computations), operands);
  }

  private record Branch(List<Instruction> inputs, List<Instruction> targets, Residuals residuals) {
    /** Gives a cotangent for each of the targets of all branches. */
    Computation backward(List<Shape> arguments, List<Instruction> all) {
      return Bodies.overTuple(
          "pullback",
          arguments,
          (values, effects) -> {
            List<Instruction> own = Bodies.call(residuals.backward(), values, effects);
            var sums = new HashMap<Leaf, Instruction>();
            for (int i = 0; i < own.size(); i++) {
              sums.merge(Leaf.of(targets.get(i)), own.get(i), Emit::add);
            }
            return Emit.tuple(
                all.stream()
                    .map(x -> sums.getOrDefault(Leaf.of(x), Bodies.blank(x.shape())))
                    .toList());
          });
    }
  }

  private static List<Instruction> withoutNulls(List<@Nullable Instruction> given) {
    return present(given).stream().mapToObj(i -> Objects.requireNonNull(given.get(i))).toList();
  }

  static BitSet present(List<@Nullable Instruction> given) {
    var present = new BitSet();
    for (int i = 0; i < given.size(); i++) {
      present.set(i, given.get(i) != null);
    }
    return present;
  }
}
