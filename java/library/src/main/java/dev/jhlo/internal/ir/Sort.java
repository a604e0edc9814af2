package dev.jhlo.internal.ir;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Sorts arrays together along one dimension. The comparator takes two elements of the first array,
 * two of the second, and so on, and says whether the first of each pair goes before.
 */
public record Sort(int axis, boolean stable, Computation comparator) implements Op {
  @Override
  public String opcode() {
    return "sort";
  }

  @Override
  public Shape infer(Operands operands) {
    Shape array = operands.sameDimensions(0, operands.count());
    operands.requireAxis(axis, array, "the dimension");
    var pairs = new ArrayList<Shape>();
    for (Shape operand : operands.all()) {
      pairs.addAll(Collections.nCopies(2, Shape.of(operand.type())));
    }
    operands.requireSignature(comparator, pairs, Shape.of(PrimitiveType.PRED), "comparator");
    return Operands.oneOrTuple(operands.all());
  }

  @Override
  public List<Computation> computations() {
    return List.of(comparator);
  }

  @Override
  public Op withComputations(List<Computation> computations) {
    return new Sort(axis, stable, computations.get(0));
  }
}
