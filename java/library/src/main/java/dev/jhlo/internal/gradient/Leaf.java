package dev.jhlo.internal.gradient;

import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.GetTupleElement;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Tuple;
import dev.jhlo.internal.ir.Tuples;
import java.util.ArrayList;
import java.util.List;

/**
 * An array or token as the instruction that computes it gives it, however tuples pass it on.
 *
 * @param index its place among the leaves of that instruction's shape
 */
record Leaf(Instruction source, int index) {
  /** The leaves of any value, depth first. */
  static List<Leaf> all(Instruction value) {
    var leaves = new ArrayList<Leaf>();
    switch (value.op()) {
      case Tuple _ -> leaves.addAll(all(value.operands()));
      case GetTupleElement(int element) -> {
        Instruction tuple = value.operand(0);
        if (tuple.op() instanceof Tuple) {
          return all(tuple.operand(element));
        }
        int first = 0;
        for (Shape before : tuple.shape().elements().subList(0, element)) {
          first += count(before);
        }
        return all(tuple).subList(first, first + count(value.shape()));
      }
      default -> {
        for (int i = 0, count = count(value.shape()); i < count; i++) {
          leaves.add(new Leaf(value, i));
        }
      }
    }
    return leaves;
  }

  static List<Leaf> all(List<Instruction> values) {
    var leaves = new ArrayList<Leaf>();
    values.forEach(value -> leaves.addAll(all(value)));
    return leaves;
  }

  static Leaf of(Instruction array) {
    return all(array).getFirst();
  }

  /** The same leaves as instructions. */
  static List<Instruction> arrays(List<Instruction> values) {
    var arrays = new ArrayList<Instruction>();
    values.forEach(value -> arrays.addAll(Tuples.leaves(value)));
    return arrays;
  }

  /** Whether the instruction only puts a tuple together or takes one apart. */
  static boolean isPlumbing(Instruction instruction) {
    return instruction.op() instanceof Tuple || instruction.op() instanceof GetTupleElement;
  }

  private static int count(Shape shape) {
    return shape.isTuple() ? Tuples.leaves(shape).size() : 1;
  }
}
