package dev.jhlo.internal.compile;

import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.GetTupleElement;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Tuples;
import dev.jhlo.internal.ir.While;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Pairs each donated parameter with the result that is to take over its memory. */
final class Donations {
  /** How far back from a result its parameter is looked for. */
  private static final int MOST_STEPS = 16;

  private Donations() {}

  /**
   * For each donated parameter, a leaf of the result of its shape, or -1 if none is left. One that
   * is made from the parameter is preferred, since only that can be made in place.
   */
  static Map<Integer, Integer> pair(Computation program, List<Integer> donated) {
    List<Shape> shapes = Tuples.leaves(program.resultShape());
    List<Instruction> results = Tuples.leaves(program.root());
    var pairs = new TreeMap<Integer, Integer>();
    for (boolean related : new boolean[] {true, false}) {
      for (int number : donated) {
        Instruction parameter = program.parameters().get(number);
        for (int i = 0; i < shapes.size() && pairs.getOrDefault(number, -1) < 0; i++) {
          boolean suits = shapes.get(i).equals(parameter.shape()) && !pairs.containsValue(i);
          pairs.put(number, suits && (!related || isUpdateOf(results.get(i), parameter)) ? i : -1);
        }
        pairs.putIfAbsent(number, -1);
      }
    }
    return pairs;
  }

  private static boolean isUpdateOf(Instruction result, Instruction parameter) {
    Instruction value = result;
    for (int i = 0;
        i < MOST_STEPS && !value.equals(parameter) && !value.operands().isEmpty();
        i++) {
      if (value.op() instanceof GetTupleElement element && value.operand(0).op() instanceof While) {
        value = Emit.element(value.operand(0).operand(0), element.index());
      } else {
        value =
            value.operands().contains(parameter) && Elementwise.includes(value)
                ? parameter
                : value.operand(0);
      }
    }
    return value.equals(parameter);
  }
}
