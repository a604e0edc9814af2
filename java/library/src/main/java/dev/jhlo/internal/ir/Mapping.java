package dev.jhlo.internal.ir;

import dev.jhlo.array.Shape;
import java.util.ArrayList;
import java.util.List;

/** Applies a computation on scalars at every index. */
public record Mapping(Computation function) implements Op {
  @Override
  public String opcode() {
    return "map";
  }

  @Override
  public Shape infer(Operands operands) {
    Shape shape = operands.sameDimensions(0, operands.count());
    var scalars = new ArrayList<Shape>();
    for (Shape operand : operands.all()) {
      scalars.add(Shape.of(operand.type()));
    }
    operands.requireParameters(function, scalars, "computation");
    Shape result = function.resultShape();
    operands.require(
        result.isArray() && result.rank() == 0,
        "the computation must give a scalar, but gives %s",
        result);
    return shape.withType(result.type());
  }

  @Override
  public List<Computation> computations() {
    return List.of(function);
  }

  @Override
  public Op withComputations(List<Computation> computations) {
    return new Mapping(computations.get(0));
  }
}
