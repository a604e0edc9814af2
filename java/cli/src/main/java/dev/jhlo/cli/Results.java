package dev.jhlo.cli;

import dev.jhlo.XlaBuilder;
import dev.jhlo.XlaComputation;
import dev.jhlo.XlaOp;
import dev.jhlo.array.Literal;
import dev.jhlo.array.Shape;
import dev.jhlo.op.ReplicaGrouping;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;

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
      Literal stack = Literal.zeros(Shape.of(shape.type(), withLeading(replicas.size(), shape)));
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

  /** A program that does the same, given the arrays of each rank's own result. */
  static XlaComputation stackAcrossRanks(Literal own, int ranks) {
    var builder = new XlaBuilder("stack");
    var stacks = new ArrayList<XlaOp>();
    for (Literal array : flatten(own)) {
      XlaOp part = builder.parameter("arr_" + stacks.size(), array.shape());
      stacks.add(
          part.reshape(withLeading(1, array.shape())).allGather(0, ranks, ReplicaGrouping.ALL));
    }
    return builder.build(builder.tuple(stacks));
  }

  private static long[] withLeading(long size, Shape shape) {
    return LongStream.concat(LongStream.of(size), LongStream.of(shape.dimensions())).toArray();
  }
}
