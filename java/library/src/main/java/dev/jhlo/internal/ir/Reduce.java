package dev.jhlo.internal.ir;

import dev.jhlo.array.Shape;
import java.util.List;

/**
 * Combines the elements along some dimensions. The operands are n arrays and their n initial
 * values.
 */
public record Reduce(List<Integer> axes, Computation reducer) implements Op {
  public Reduce {
    axes = List.copyOf(axes);
  }

  @Override
  public String opcode() {
    return "reduce";
  }

  @Override
  public Shape infer(Operands operands) {
    int count = operands.requireReduction(reducer);
    Shape array = operands.get(0);
    operands.requireAxes(axes, array.rank(), "the dimensions");
    return operands.results(count, Axes.sizes(array, Axes.others(array.rank(), axes)));
  }

  @Override
  public List<Computation> computations() {
    return List.of(reducer);
  }

  @Override
  public Op withComputations(List<Computation> computations) {
    return new Reduce(axes, computations.get(0));
  }
}
