package dev.jhlo.internal.build;

import static dev.jhlo.internal.build.Graph.require;

import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.AllReduce;
import dev.jhlo.internal.ir.AllToAll;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.CollectivePermute;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Operands;
import dev.jhlo.internal.ir.ReplicaGroups;
import dev.jhlo.internal.ir.Tuple;
import dev.jhlo.op.ReplicaGrouping;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/** The builder's collectives, where they differ from the IR's. */
public final class Collectives {
  private Collectives() {}

  public static ReplicaGroups groups(ReplicaGrouping replicas) {
    return new ReplicaGroups(replicas.groups(), replicas.channel());
  }

  /** Groups the replicas that have the same id. */
  public static ReplicaGrouping byGroupId(int[] ids) {
    var members = new TreeMap<Integer, List<Integer>>();
    for (int replica = 0; replica < ids.length; replica++) {
      members.computeIfAbsent(ids[replica], _ -> new ArrayList<>()).add(replica);
    }
    List<List<Integer>> groups = List.copyOf(members.values());
    require(
        groups.stream().allMatch(group -> group.size() == groups.getFirst().size()),
        "cross-replica-sum: the groups must have one size, but are %s",
        groups);
    return new ReplicaGrouping(groups, 0);
  }

  /** Applies an operation to an array, or to each element of a tuple. */
  public static <V> V eachArray(Graph<V> graph, V value, UnaryOperator<V> operation) {
    Instruction whole = graph.use(value);
    return whole.shape().isTuple()
        ? graph.emit(new Tuple(), graph.wrap(Emit.elements(whole)).stream().map(operation).toList())
        : operation.apply(value);
  }

  /** The arrays of a tuple are reduced in one exchange. */
  public static <V> V allReduce(
      Graph<V> graph, V value, Computation reducer, ReplicaGrouping replicas) {
    var op = new AllReduce(groups(replicas), reducer);
    Instruction whole = graph.use(value);
    return whole.shape().isTuple() && whole.shape().elements().size() != 1
        ? graph.emit(op, graph.wrap(Emit.elements(whole)))
        : eachArray(graph, value, array -> graph.emit(op, array));
  }

  /** The IR's exchange joins the blocks where it split them, so they are then moved. */
  public static <V> V allToAll(
      Graph<V> graph, V array, int split, int concat, long count, ReplicaGrouping replicas) {
    var op = new AllToAll(groups(replicas), split, count);
    Shape shape = graph.use(array).shape();
    // Everything is checked first, because a side effect stays in the program once it is made.
    var checks = new Operands(op, List.of(shape));
    checks.require(count > 0, "the split count must be positive, but is %s", count);
    checks.requireAxis(concat, shape, "the concat dimension");
    V exchanged = graph.emit(op, array);
    if (split == concat) {
      return exchanged;
    }
    long[] sizes = shape.dimensions();
    sizes[split] /= count;
    List<Long> bySender = Axes.list(sizes);
    bySender.add(split, count);
    List<Integer> order = Axes.others(bySender.size(), List.of(split));
    order.add(concat, split);
    sizes[concat] *= count;
    Instruction blocks = Emit.reshape(graph.use(exchanged), Axes.array(bySender));
    return graph.wrap(Emit.reshape(Emit.transpose(blocks, order), sizes));
  }

  public static CollectivePermute permute(int[][] sourceTargetPairs) {
    var pairs = new ArrayList<CollectivePermute.Pair>();
    for (int[] pair : sourceTargetPairs) {
      require(
          pair.length == 2,
          "collective-permute: expected a pair of source and target, but got %s",
          Axes.of(pair));
      pairs.add(new CollectivePermute.Pair(pair[0], pair[1]));
    }
    return new CollectivePermute(pairs, 0);
  }
}
