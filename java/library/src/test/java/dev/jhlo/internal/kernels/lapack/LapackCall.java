package dev.jhlo.internal.kernels.lapack;

import dev.jhlo.Executable;
import dev.jhlo.TestAccess;
import dev.jhlo.XlaComputation;
import dev.jhlo.array.Literal;
import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Attribute;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.CustomCall;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.op.CustomCallApi;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A custom call of LAPACK as JAX writes it, with one batch dimension. */
final class LapackCall {
  private final String target;
  private final List<Shape> results;
  private final Map<String, Attribute> attributes = new HashMap<>();
  private boolean statesLayouts = true;

  LapackCall(PrimitiveType type, String routine, Shape... results) {
    this.target = "lapack_" + Calls.letter(type) + routine + "_ffi";
    this.results = List.of(results);
  }

  LapackCall with(String name, int value) {
    attributes.put(name, new Attribute.Scalar(PrimitiveType.S32, value));
    return this;
  }

  LapackCall withoutLayouts() {
    statesLayouts = false;
    return this;
  }

  XlaComputation on(Shape... operands) {
    var call =
        new CustomCall(
            target,
            results.size() == 1 ? results.getFirst() : Shape.tuple(results),
            CustomCallApi.TYPED_FFI,
            "",
            new Attribute.Dictionary(attributes),
            false,
            layouts(List.of(operands)),
            layouts(results),
            List.of());
    return TestAccess.wrap(
        Computation.of("call", List.of(operands), given -> Instruction.of(call, given)));
  }

  List<Literal> run(Literal... operands) {
    Shape[] shapes = Arrays.stream(operands).map(Literal::shape).toArray(Shape[]::new);
    try (Executable executable = on(shapes).compile()) {
      Literal result = executable.run(operands);
      return results.size() == 1 ? List.of(result) : result.elements();
    }
  }

  private List<List<Integer>> layouts(List<Shape> shapes) {
    return shapes.stream()
        .filter(shape -> statesLayouts)
        .map(shape -> shape.rank() == 3 ? List.of(1, 2, 0) : Axes.range(0, shape.rank()).reversed())
        .toList();
  }
}
