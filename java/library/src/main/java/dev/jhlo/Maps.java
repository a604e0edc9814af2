package dev.jhlo;

import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Call;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Mapping;
import dev.jhlo.internal.ir.Operands;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** Expresses a Map with static operands, which the IR's Map does not have. */
final class Maps {
  private Maps() {}

  static XlaOp apply(Graph graph, List<XlaOp> arrays, Computation function, List<XlaOp> statics) {
    List<Shape> scalars = ScalarLambdas.scalarsOf("map", arrays);
    var operands = new ArrayList<XlaOp>(arrays);
    for (XlaOp value : statics) {
      if (!value.shape().isArray() || value.shape().rank() > 0) {
        return asLoop(graph, arrays, scalars, function, statics);
      }
      operands.add(value.broadcast(arrays.getFirst().shape().dimensions()));
    }
    return graph.emit(new Mapping(function), operands);
  }

  /** One iteration for each element, because a whole array cannot be given to every lane. */
  private static XlaOp asLoop(
      Graph graph,
      List<XlaOp> arrays,
      List<Shape> scalars,
      Computation function,
      List<XlaOp> statics) {
    Shape shape = arrays.getFirst().shape();
    var checks = new Operands(new Mapping(function), Emit.shapes(graph.use(arrays)));
    checks.sameDimensions(0, arrays.size());
    checks.require(
        !shape.isDynamic(),
        "cannot take both a dynamic dimension and a static operand that is no scalar, but got %s",
        shape);
    checks.requireParameters(
        function, Axes.concat(scalars, Emit.shapes(graph.use(statics))), "computation");
    Shape element = function.resultShape();
    checks.require(
        element.isArray() && element.rank() == 0,
        "the computation must give a scalar, but gives %s",
        element);
    XlaBuilder b = graph.builder();
    long count = shape.elementCount();
    XlaOp zeros = b.constant(element.type(), 0).broadcast(count);
    if (count == 0) {
      return zeros.reshape(shape.dimensions());
    }
    UnaryOperator<List<XlaOp>> body =
        state -> {
          XlaOp index = state.getFirst();
          var arguments = new ArrayList<XlaOp>();
          for (XlaOp array : arrays) {
            arguments.add(array.reshape(count).dynamicSlice(index, 1).reshape());
          }
          XlaOp value = graph.emit(new Call(function), Axes.concat(arguments, statics));
          return List.of(index.add(1), state.getLast().dynamicUpdateSlice(value.reshape(1), index));
        };
    List<XlaOp> first = List.of(b.constant(0L), zeros);
    return b.whileLoop(state -> state.getFirst().lt(b.constant(count)), body, first)
        .getLast()
        .reshape(shape.dimensions());
  }
}
