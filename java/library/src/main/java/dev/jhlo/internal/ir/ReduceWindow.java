package dev.jhlo.internal.ir;

import dev.jhlo.array.Shape;
import dev.jhlo.op.WindowDimension;
import java.util.List;

/**
 * Combines the elements under each position of a window. The operands are n arrays and their n
 * initial values.
 */
public record ReduceWindow(List<WindowDimension> window, Computation reducer) implements Op {
  public ReduceWindow {
    window = List.copyOf(window);
  }

  @Override
  public String opcode() {
    return "reduce-window";
  }

  @Override
  public Shape infer(Operands operands) {
    int count = operands.requireReduction(reducer);
    return operands.results(count, Windows.positions(operands, operands.get(0), window));
  }

  @Override
  public List<Computation> computations() {
    return List.of(reducer);
  }

  @Override
  public Op withComputations(List<Computation> computations) {
    return new ReduceWindow(window, computations.get(0));
  }
}
