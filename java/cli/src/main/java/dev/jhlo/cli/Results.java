package dev.jhlo.cli;

import dev.jhlo.array.Literal;
import dev.jhlo.array.Shape;
import java.util.ArrayList;
import java.util.List;

/** Turns what a run returns into the arrays that are printed or written. */
final class Results {
  private Results() {}

  /** The arrays in a value, depth first. */
  static List<Literal> flatten(Literal value) {
    if (value.shape().isArray()) {
      return List.of(value);
    }
    return value.elements().stream().flatMap(element -> flatten(element).stream()).toList();
  }

  /** A new tuple with each array of the replicas' results, stacked along a new leading axis. */
  static Literal stack(List<Literal> replicas) {
    List<List<Literal>> arrays = replicas.stream().map(Results::flatten).toList();
    var stacks = new ArrayList<Literal>();
    for (int index = 0; index < arrays.getFirst().size(); index++) {
      Shape shape = arrays.getFirst().get(index).shape();
      var dimensions = new long[1 + shape.rank()];
      dimensions[0] = replicas.size();
      System.arraycopy(shape.dimensions(), 0, dimensions, 1, shape.rank());
      Literal stack = Literal.zeros(Shape.of(shape.type(), dimensions));
      stacks.add(stack);
      for (int replica = 0; replica < replicas.size(); replica++) {
        Literal array = arrays.get(replica).get(index);
        if (!array.shape().equals(shape)) {
          throw new IllegalArgumentException(
              "cannot stack result %s: it is %s on replica 0, but %s on replica %s"
                  .formatted(index, shape, array.shape(), replica));
        }
        stack.segment().asSlice(replica * shape.byteSize()).copyFrom(array.segment());
      }
    }
    return Literal.tuple(stacks);
  }
}
