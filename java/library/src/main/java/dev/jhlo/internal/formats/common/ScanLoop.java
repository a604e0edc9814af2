package dev.jhlo.internal.formats.common;

import static dev.jhlo.array.PrimitiveType.S64;

import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Call;
import dev.jhlo.internal.ir.Compare;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.While;
import java.util.ArrayList;
import java.util.List;

/**
 * A scan along one dimension, as a loop.
 *
 * @param step takes a slice of each input, the carries and the fixed values, and gives a slice of
 *     each output and the next carries
 * @param results the shapes of the outputs and the carries
 */
public record ScanLoop(Computation step, int axis, boolean reversed, List<Shape> results) {
  /** Gives the outputs, and then the last carries. */
  public List<Instruction> addTo(
      Body body, List<Instruction> operands, int inputs, List<Instruction> fixed) {
    int outputs = results.size() - operands.size() + inputs;
    if (inputs < 1 || inputs > operands.size() || outputs < 0) {
      throw new IllegalArgumentException("scan: needs an input, and a result for each carry");
    }
    long length = operands.getFirst().shape().dimension(axis);
    var initial = new ArrayList<Instruction>();
    results.subList(0, outputs).forEach(output -> initial.add(Emit.full(output, 0)));
    initial.addAll(operands.subList(inputs, operands.size()));
    if (length == 0) {
      return initial;
    }
    int changing = results.size();
    initial.addAll(Axes.concat(operands.subList(0, inputs), fixed, List.of(Emit.scalar(S64, 0))));
    Instruction start = Emit.tuple(initial);
    List<Shape> state = List.of(start.shape());
    Computation condition =
        Computation.of(
            "condition",
            state,
            p ->
                Emit.compare(
                    Emit.elements(p.getFirst()).getLast(),
                    Compare.Direction.LT,
                    Emit.scalar(S64, length)));
    Computation trip =
        Computation.of(
            "scan", state, p -> trip(Emit.elements(p.getFirst()), inputs, outputs, length));
    return Emit.elements(body.add(new While(condition, trip), start)).subList(0, changing);
  }

  /** The state is the outputs, the carries, the inputs, the fixed values and a counter. */
  private Instruction trip(List<Instruction> state, int inputs, int outputs, long length) {
    int changing = results.size();
    Instruction counter = state.getLast();
    Instruction index = reversed ? Emit.subtract(Emit.scalar(S64, length - 1), counter) : counter;
    var arguments = new ArrayList<Instruction>();
    for (Instruction input : state.subList(changing, changing + inputs)) {
      arguments.add(Emit.sliceAt(input, axis, index));
    }
    arguments.addAll(state.subList(outputs, changing));
    arguments.addAll(state.subList(changing + inputs, state.size() - 1));
    Instruction call = Instruction.of(new Call(step), arguments);
    List<Instruction> next = call.shape().isTuple() ? Emit.elements(call) : List.of(call);
    if (next.size() != changing) {
      throw new IllegalArgumentException(
          "scan: its function must return " + changing + " values, but returns " + next.size());
    }
    for (int i = 0; i < changing; i++) {
      state.set(
          i, i < outputs ? Emit.updateAt(state.get(i), axis, index, next.get(i)) : next.get(i));
    }
    state.set(state.size() - 1, Emit.add(counter, Emit.scalar(S64, 1)));
    return Emit.tuple(state);
  }
}
