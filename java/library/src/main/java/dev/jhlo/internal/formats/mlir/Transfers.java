package dev.jhlo.internal.formats.mlir;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.formats.common.Body;
import dev.jhlo.internal.ir.AllGather;
import dev.jhlo.internal.ir.AllReduce;
import dev.jhlo.internal.ir.AllToAll;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Combiners;
import dev.jhlo.internal.ir.Compare;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Infeed;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Outfeed;
import dev.jhlo.internal.ir.Recv;
import dev.jhlo.internal.ir.RecvDone;
import dev.jhlo.internal.ir.ReplicaGroups;
import dev.jhlo.internal.ir.ReplicaId;
import dev.jhlo.internal.ir.Send;
import dev.jhlo.internal.ir.SendDone;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Translates the collectives, and the transfers to and from the host. */
final class Transfers {
  private final Operation operation;
  private final Fields fields;
  private final List<Instruction> operands;
  private final RegionScope scope;
  private final Body body;

  Transfers(Operation operation, List<Instruction> operands, RegionScope scope) {
    this.operation = operation;
    this.fields = operation.fields();
    this.operands = operands;
    this.scope = scope;
    this.body = scope.body;
  }

  List<Instruction> translate(String kind) {
    if (operands.isEmpty()) {
      throw operation.refusal("needs an operand");
    }
    return switch (kind) {
      case "all_gather" ->
          body.allGather(replicas(), fields.axis("all_gather_dim"), operands, operation.types);
      case "all_reduce" -> allReduce(reducer());
      case "all_to_all" -> allToAll();
      case "collective_broadcast" ->
          fields.flag("has_dynamic_root") ? broadcastFromChosenRoots() : collectiveBroadcast();
      case "collective_reduce" -> collectiveReduce();
      case "collective_permute" ->
          List.of(body.add(Body.collectivePermute(pairs(), channel()), operands));
      case "cross-replica-sum" ->
          allReduce(Combiners.of(Elementwise.ADD, operands.getFirst().type()));
      case "infeed" -> received(body.add(new Infeed(receivedShape()), operands));
      case "outfeed" -> List.of(body.add(new Outfeed(), sent()));
      case "recv" -> {
        Instruction started = body.add(new Recv(receivedShape(), channel(), isHost()), operands);
        yield received(body.add(new RecvDone(channel(), isHost()), started));
      }
      case "reduce_scatter" -> {
        Computation reducer = reducer();
        yield body.reduceScatter(
            replicas(),
            fields.axis("scatter_dimension"),
            reducer,
            promoted(reducer),
            operation.types);
      }
      case "send" ->
          List.of(
              body.add(
                  new SendDone(channel(), isHost()),
                  body.add(new Send(channel(), isHost()), sent())));
      default -> throw MlirOperations.unknown(operation);
    };
  }

  private Computation reducer() {
    return new Reductions(operation, scope).closed(operation.region(0, 1));
  }

  private List<Instruction> promoted(Computation reducer) {
    return Reductions.convertAll(operands, reducer.resultShape().type());
  }

  private List<Instruction> allReduce(Computation reducer) {
    return RegionScope.unpack(
        body.add(new AllReduce(replicas(), reducer), promoted(reducer)), operands.size());
  }

  /** The IR exchanges blocks within one dimension; a transpose then joins them along the other. */
  private List<Instruction> allToAll() {
    int split = fields.axis("split_dimension");
    int joined = fields.axis("concat_dimension");
    long count = fields.integer("split_count");
    if (count < 1) {
      throw fields.mustBe("split_count", "positive, but is " + count);
    }
    var results = new ArrayList<Instruction>();
    for (Instruction operand : operands) {
      Instruction exchanged = body.add(new AllToAll(replicas(), split, count), operand);
      Shape shape = operand.shape();
      List<Long> sizes = Axes.list(shape.dimensions());
      sizes.set(split, shape.dimension(split) / count);
      List<Long> apart = new ArrayList<>(sizes);
      apart.add(split, count);
      long whole = joined == split ? shape.dimension(split) : shape.dimension(joined) * count;
      sizes.set(joined, whole);
      List<Integer> order = Axes.others(shape.rank() + 1, List.of(split));
      order.add(joined, split);
      results.add(
          Emit.reshape(
              Emit.transpose(Emit.reshape(exchanged, Axes.array(apart)), order),
              Axes.array(sizes)));
    }
    return results;
  }

  /** Each member of a group gets the first member's array, and a replica in no group gets zeros. */
  private List<Instruction> collectiveBroadcast() {
    List<List<Integer>> groups = listedReplicas().groups();
    // A permutation has one target for each source, so it takes one for each place in a group.
    Instruction result = null;
    for (int place = 0; place < fields.dense("replica_groups").shape().dimension(1); place++) {
      var pairs = new ArrayList<List<Integer>>();
      Instruction isTarget = Emit.scalar(PrimitiveType.PRED, 0);
      for (List<Integer> group : groups) {
        if (place < group.size()) {
          pairs.add(List.of(group.getFirst(), group.get(place)));
          isTarget = Emit.or(isTarget, isReplica(group.get(place)));
        }
      }
      Instruction arrived = body.add(Body.collectivePermute(pairs, channel()), operands);
      result = result == null ? arrived : Emit.select(isTarget, arrived, result);
    }
    return List.of(Objects.requireNonNull(result));
  }

  /** The last operand gives, for each of the others, the place in the group of its source. */
  private List<Instruction> broadcastFromChosenRoots() {
    ReplicaGroups replicas = listedReplicas();
    int count = operands.size() - 1;
    Instruction roots = Emit.reshape(operands.getLast(), count);
    var results = new ArrayList<Instruction>();
    for (int i = 0; i < count; i++) {
      Shape shape = operands.get(i).shape();
      Instruction all =
          body.add(
              new AllGather(replicas, 0, replicas.groups().getFirst().size()),
              Emit.reshape(operands.get(i), 1, shape.elementCount()));
      List<Instruction> starts =
          List.of(Emit.reshape(Emit.slice(roots, 0, i, i + 1)), Emit.scalar(roots.type(), 0));
      results.add(
          Emit.reshape(
              Emit.dynamicSlice(all, starts, 1, shape.elementCount()), shape.dimensions()));
    }
    return results;
  }

  /** The first member of each group gets the group's total, and the others get zeros. */
  private List<Instruction> collectiveReduce() {
    if (fields.flag("has_dynamic_root")) {
      throw operation.refusal("has_dynamic_root is not supported");
    }
    Instruction isRoot = Emit.scalar(PrimitiveType.PRED, 0);
    for (List<Integer> group : listedReplicas().groups()) {
      isRoot = Emit.or(isRoot, isReplica(group.getFirst()));
    }
    var results = new ArrayList<Instruction>();
    for (Instruction total : allReduce(reducer())) {
      results.add(Emit.select(isRoot, total, Emit.scalar(total.type(), 0)));
    }
    return results;
  }

  private static Instruction isReplica(long replica) {
    return Emit.compare(
        Instruction.of(new ReplicaId()),
        Compare.Direction.EQ,
        Emit.scalar(PrimitiveType.U32, replica));
  }

  private ReplicaGroups listedReplicas() {
    ReplicaGroups replicas = replicas();
    if (replicas.groups().isEmpty() || replicas.groups().contains(List.of())) {
      throw fields.mustBe("replica_groups", "listed");
    }
    return replicas;
  }

  /** Groups of different sizes are padded with -1. */
  private ReplicaGroups replicas() {
    List<List<Integer>> groups = fields.rows("replica_groups");
    for (List<Integer> group : groups) {
      group.removeAll(List.of(-1));
    }
    return new ReplicaGroups(isOnMesh() ? ofDevices(groups) : groups, channel());
  }

  private boolean isOnMesh() {
    if (scope.module.devices() > 1) {
      scope.module.noteReplicas();
    }
    return scope.module.devices() > 1;
  }

  /**
   * A mesh has one replica of XLA's. Without a channel, a collective is among replicas, so each
   * device is alone. With one, the numbers are those of devices; but a sum or a gather that does
   * not use global ids lists replicas, and takes all their devices.
   */
  private List<List<Integer>> ofDevices(List<List<Integer>> groups) {
    List<Integer> all = Axes.range(0, scope.module.devices());
    if (channel() == 0) {
      return all.stream().map(List::of).toList();
    }
    boolean listsDevices =
        fields.flag("use_global_device_ids")
            || operation.name.endsWith("all_to_all")
            || operation.name.endsWith("collective_broadcast");
    return listsDevices ? groups : List.of(all);
  }

  private List<List<Integer>> pairs() {
    List<List<Integer>> pairs = fields.rows("source_target_pairs");
    return isOnMesh() && channel() == 0 && !pairs.isEmpty()
        ? Axes.range(0, scope.module.devices()).stream()
            .map(device -> List.of(device, device))
            .toList()
        : pairs;
  }

  private long channel() {
    return fields.has("channel_handle")
        ? Math.max(fields.fields("channel_handle").integer("handle", 0), 0)
        : 0;
  }

  private boolean isHost() {
    return fields.flag("is_host_transfer");
  }

  /** The item, which is a tuple unless it is one array, and the token. */
  private List<Instruction> sent() {
    return List.of(Emit.oneOrTuple(operands.subList(0, operands.size() - 1)), operands.getLast());
  }

  private Shape receivedShape() {
    int count = operation.types.size() - 1;
    return count == 1
        ? operation.type(0)
        : Shape.tuple(operation.types.subList(0, Math.max(count, 0)));
  }

  private List<Instruction> received(Instruction itemAndToken) {
    return Axes.concat(
        RegionScope.unpack(Emit.element(itemAndToken, 0), operation.types.size() - 1),
        List.of(Emit.element(itemAndToken, 1)));
  }
}
