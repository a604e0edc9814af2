package dev.jhlo.internal.gradient;

import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Broadcast;
import dev.jhlo.internal.ir.Call;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Concatenate;
import dev.jhlo.internal.ir.DynamicSlice;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Gather;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Pad;
import dev.jhlo.internal.ir.Parameter;
import dev.jhlo.internal.ir.Reshape;
import dev.jhlo.internal.ir.Reverse;
import dev.jhlo.internal.ir.Slice;
import dev.jhlo.internal.ir.Transpose;
import dev.jhlo.internal.ir.Tuple;
import dev.jhlo.internal.ir.Tuples;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A {@link Joint} cut in two, so that its halves can run at different times. What the backward half
 * needs of the forward one are the <em>residuals</em>. Cheap values are computed again instead.
 */
final class Residuals {
  private final Joint joint;
  private final Set<Instruction> late = new HashSet<>();
  private final Set<Instruction> fixed = new HashSet<>();
  private final Set<Instruction> visited = new HashSet<>();
  private final Map<Leaf, Instruction> stored = new LinkedHashMap<>();
  private final BitSet kept;
  private final BitSet used = new BitSet();

  /**
   * Cuts it.
   *
   * @param kept the inputs that the backward half can have for nothing
   * @param repeated whether it is a loop's body, so that what depends on those alone is cheap
   */
  Residuals(Joint joint, BitSet kept, boolean repeated) {
    this.joint = joint;
    this.kept = kept;
    Computation whole = joint.computation();
    late.addAll(joint.cotangentParameters());
    fixed.addAll(repeated ? Bodies.pick(whole.parameters(), kept) : List.of());
    for (Instruction instruction : whole.instructions()) {
      if (instruction.operands().stream().anyMatch(late::contains)) {
        late.add(instruction);
      } else if (!(instruction.op() instanceof Parameter)
          && !instruction.hasSideEffect()
          && fixed.containsAll(instruction.operands())) {
        fixed.add(instruction);
      }
    }
    var pending = new ArrayDeque<>(Axes.concat(joint.backwardResults(), effects(true)));
    while (!pending.isEmpty()) {
      Instruction needed = pending.removeLast();
      if (visited.add(needed)) {
        pending.addAll(need(needed));
      }
    }
  }

  /** Notes that the backward half needs the instruction, and gives what it needs for that. */
  private List<Instruction> need(Instruction instruction) {
    if (instruction.op() instanceof Parameter parameter && kept.get(parameter.index())) {
      used.set(parameter.index());
    } else if (late.contains(instruction) || fixed.contains(instruction) || isCheap(instruction)) {
      return instruction.operands();
    } else {
      for (Instruction array : Tuples.leaves(instruction)) {
        if (array.shape().isArray()) {
          stored.putIfAbsent(Leaf.of(array), array);
        }
      }
    }
    return List.of();
  }

  private boolean isCheap(Instruction instruction) {
    return switch (instruction.op()) {
      case Tuple _, Broadcast _, Reshape _, Transpose _, Reverse _, Pad _, Concatenate _ -> true;
      // A part of an array that changes is less to store than the whole.
      case Slice _, DynamicSlice _, Gather _ ->
          fixed.contains(instruction.operand(0)) || isInput(instruction.operand(0));
      case Call _ -> Mark.of(instruction) != Mark.RECOMPUTED && !instruction.hasSideEffect();
      default -> Elementwise.includes(instruction);
    };
  }

  private boolean isInput(Instruction array) {
    return array.op() instanceof Parameter parameter && kept.get(parameter.index());
  }

  private List<Instruction> effects(boolean backward) {
    return joint.computation().effects().stream()
        .filter(e -> late.contains(e) == backward)
        .toList();
  }

  List<Shape> shapes() {
    return Emit.shapes(List.copyOf(stored.values()));
  }

  /** The kept inputs that the backward half reads. */
  BitSet used() {
    return used;
  }

  /** Takes the inputs, and gives the outputs and then the residuals. */
  Computation forward() {
    Computation whole = joint.computation();
    return Computation.of(
        whole.name(),
        whole.parameters().subList(0, joint.inputs()),
        effects(false),
        Emit.tuple(Axes.concat(joint.forwardResults(), List.copyOf(stored.values()))));
  }

  /** Takes the cotangents, the {@link #used} inputs and the residuals, and gives the cotangents. */
  Computation backward() {
    Computation whole = joint.computation();
    List<Instruction> given =
        Axes.concat(joint.cotangentParameters(), Bodies.pick(whole.parameters(), used));
    return Bodies.function(
        "pullback",
        Axes.concat(Emit.shapes(given), shapes()),
        (values, effects) -> {
          Iterator<Instruction> next = values.iterator();
          var copies = new HashMap<Instruction, Instruction>();
          given.forEach(parameter -> copies.put(parameter, next.next()));
          var loaded = new HashMap<Leaf, Instruction>();
          stored.keySet().forEach(leaf -> loaded.put(leaf, next.next()));
          for (Instruction old : whole.instructions()) {
            if (visited.contains(old) && !copies.containsKey(old)) {
              boolean computed = late.contains(old) || fixed.contains(old) || isCheap(old);
              copies.put(
                  old,
                  computed
                      ? Bodies.noted(
                          old.withOperands(Computation.lookUp(copies, old.operands())), effects)
                      : load(old, loaded));
            }
          }
          return Computation.lookUp(copies, joint.backwardResults());
        });
  }

  private static Instruction load(Instruction value, Map<Leaf, Instruction> loaded) {
    return Tuples.assemble(
        value.shape(),
        Leaf.all(value).stream()
            .map(leaf -> loaded.getOrDefault(leaf, Bodies.blank(Shape.token())))
            .iterator());
  }
}
