package dev.jhlo.internal.ir;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.op.WindowDimension;
import java.util.List;

/**
 * Selects one element under each position of a window, and combines that position's source element
 * into the result there. The operands are the array, the source and the initial value.
 */
public record SelectAndScatter(
    List<WindowDimension> window, Computation select, Computation scatter) implements Op {
  public SelectAndScatter {
    window = List.copyOf(window);
  }

  @Override
  public String opcode() {
    return "select-and-scatter";
  }

  @Override
  public Shape infer(Operands operands) {
    operands.requireCount(3);
    Shape array = operands.array(0);
    Shape scalar = Shape.of(array.type());
    operands.requireShape(
        1, Shape.of(array.type(), Windows.positions(operands, array, window)), "the source");
    operands.requireShape(2, scalar, "the initial value");
    operands.requireSignature(
        select, List.of(scalar, scalar), Shape.of(PrimitiveType.PRED), "select computation");
    operands.requireCombiner(scatter, 1, "scatter computation");
    return array;
  }

  @Override
  public List<Computation> computations() {
    return List.of(select, scatter);
  }

  @Override
  public Op withComputations(List<Computation> computations) {
    return new SelectAndScatter(window, computations.get(0), computations.get(1));
  }
}
