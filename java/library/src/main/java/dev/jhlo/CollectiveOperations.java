package dev.jhlo;

import dev.jhlo.internal.ir.AllGather;
import dev.jhlo.internal.ir.AllReduce;
import dev.jhlo.internal.ir.AllToAll;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.CollectivePermute;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Operands;
import dev.jhlo.internal.ir.ReduceScatter;
import dev.jhlo.internal.ir.ReplicaGroups;
import dev.jhlo.internal.ir.Reshape;
import dev.jhlo.internal.ir.Transpose;
import dev.jhlo.op.ReplicaGrouping;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;

/** The operations across replicas. */
abstract sealed class CollectiveOperations extends AlgebraOperations permits XlaOp {
  CollectiveOperations(Graph graph, Scope scope, Instruction instruction) {
    super(graph, scope, instruction);
  }

  /**
   * {@return this value combined, element by element, with that of the other replicas in the group}
   * Of a tuple, each array is reduced.
   *
   * @param reducer an associative function of two scalars
   * @param replicas which replicas take part together
   */
  public XlaOp allReduce(XlaComputation reducer, ReplicaGrouping replicas) {
    var op = new AllReduce(groups(replicas), reducer.ir());
    if (!shape().isTuple()) {
      return apply(op);
    }
    List<XlaOp> arrays = self().elements();
    return arrays.size() == 1 ? eachArray(array -> array.apply(op)) : graph.emit(op, arrays);
  }

  /**
   * {@return this value combined, element by element, with that of the other replicas in the group}
   * Of a tuple, each array is reduced.
   *
   * @param reducer an associative function of two scalars
   * @param replicas which replicas take part together
   */
  public XlaOp allReduce(BinaryOperator<XlaOp> reducer, ReplicaGrouping replicas) {
    return eachArray(array -> array.allReduce(traced(array, reducer), replicas));
  }

  /**
   * {@return the sum of this value over the replicas that have the same group id} Of a tuple, each
   * array is summed.
   *
   * @param groupIds the group id of each replica, with groups of one size; none to sum over all
   *     replicas
   */
  public XlaOp crossReplicaSum(int... groupIds) {
    var members = new TreeMap<Integer, List<Integer>>();
    for (int replica = 0; replica < groupIds.length; replica++) {
      members.computeIfAbsent(groupIds[replica], _ -> new ArrayList<>()).add(replica);
    }
    List<List<Integer>> groups = List.copyOf(members.values());
    for (List<Integer> group : groups) {
      require(
          group.size() == groups.getFirst().size(),
          "cross-replica-sum: the groups must have one size, but are %s",
          groups);
    }
    return allReduce(XlaOp::add, new ReplicaGrouping(groups, 0));
  }

  /**
   * {@return the arrays of the replicas in the group, joined in the group's order}
   *
   * @param dimension the dimension to join along
   * @param shardCount the number of replicas in each group
   * @param replicas which replicas take part together
   */
  public XlaOp allGather(int dimension, long shardCount, ReplicaGrouping replicas) {
    return apply(new AllGather(groups(replicas), dimension, shardCount));
  }

  /**
   * {@return this replica's block of the reduction over its group} Of a tuple, each array is
   * reduced and split.
   *
   * @param reducer an associative function of two scalars
   * @param dimension the dimension that is split into a block for each member
   * @param shardCount the number of replicas in each group
   * @param replicas which replicas take part together
   */
  public XlaOp reduceScatter(
      XlaComputation reducer, int dimension, long shardCount, ReplicaGrouping replicas) {
    var op = new ReduceScatter(groups(replicas), dimension, shardCount, reducer.ir());
    return eachArray(array -> array.apply(op));
  }

  /**
   * {@return this replica's block of the reduction over its group} Of a tuple, each array is
   * reduced and split.
   *
   * @param reducer an associative function of two scalars
   * @param dimension the dimension that is split into a block for each member
   * @param shardCount the number of replicas in each group
   * @param replicas which replicas take part together
   */
  public XlaOp reduceScatter(
      BinaryOperator<XlaOp> reducer, int dimension, long shardCount, ReplicaGrouping replicas) {
    return eachArray(
        array -> array.reduceScatter(traced(array, reducer), dimension, shardCount, replicas));
  }

  /**
   * {@return the blocks that the replicas in the group send to this one, joined in the group's
   * order} Each replica splits its array, and sends block i to the group's member i.
   *
   * @param splitDimension the dimension that is split
   * @param concatDimension the dimension that the blocks are joined along
   * @param splitCount the number of replicas in each group
   * @param replicas which replicas take part together
   */
  public XlaOp allToAll(
      int splitDimension, int concatDimension, long splitCount, ReplicaGrouping replicas) {
    var op = new AllToAll(groups(replicas), splitDimension, splitCount);
    // Everything is checked first, because a side effect stays in the program once it is made.
    var checks = new Operands(op, List.of(shape()));
    checks.require(splitCount > 0, "the split count must be positive, but is %s", splitCount);
    checks.requireAxis(concatDimension, shape(), "the concat dimension");
    XlaOp exchanged = apply(op);
    if (splitDimension == concatDimension) {
      return exchanged;
    }
    long[] sizes = shape().dimensions();
    sizes[splitDimension] /= splitCount;
    List<Long> bySender = Axes.list(sizes);
    bySender.add(splitDimension, splitCount);
    List<Integer> order = Axes.others(bySender.size(), List.of(splitDimension));
    order.add(concatDimension, splitDimension);
    sizes[concatDimension] *= splitCount;
    return exchanged.apply(new Reshape(bySender)).apply(new Transpose(order)).reshape(sizes);
  }

  /**
   * {@return the array of the replica that sends to this one, or zeros if none does}
   *
   * @param sourceTargetPairs pairs of a source and a target replica; none is a source twice or a
   *     target twice
   */
  public XlaOp collectivePermute(int[]... sourceTargetPairs) {
    var pairs = new ArrayList<CollectivePermute.Pair>();
    for (int[] pair : sourceTargetPairs) {
      require(
          pair.length == 2,
          "collective-permute: expected a pair of source and target, but got %s",
          Axes.of(pair));
      pairs.add(new CollectivePermute.Pair(pair[0], pair[1]));
    }
    return apply(new CollectivePermute(pairs, 0));
  }

  private XlaOp eachArray(UnaryOperator<XlaOp> operation) {
    if (!shape().isTuple()) {
      return operation.apply(self());
    }
    var results = new ArrayList<XlaOp>();
    for (XlaOp element : self().elements()) {
      results.add(operation.apply(element));
    }
    return builder().tuple(results);
  }

  private static XlaComputation traced(XlaOp array, BinaryOperator<XlaOp> reducer) {
    return new XlaComputation(ScalarLambdas.binary("reducer", array, reducer));
  }

  private static ReplicaGroups groups(ReplicaGrouping replicas) {
    return new ReplicaGroups(replicas.groups(), replicas.channel());
  }
}
