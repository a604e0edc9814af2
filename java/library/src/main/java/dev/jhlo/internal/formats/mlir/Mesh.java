package dev.jhlo.internal.formats.mlir;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.formats.common.Body;
import dev.jhlo.internal.ir.AllGather;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Constant;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.ReplicaGroups;
import dev.jhlo.internal.ir.ReplicaId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Shardy's grid of devices, each of which is one replica. All replicas hold whole arrays. In a
 * <i>manual</i> region each takes its own shards, and at the end they gather the results.
 *
 * @param devices the replica at each place of the grid, in row-major order
 */
record Mesh(List<String> axes, List<Long> sizes, List<Integer> devices) {
  /** From {@code [[[name, size], ...], device ids]}. */
  static Mesh of(Value value, int deviceCount) {
    var axes = new ArrayList<String>();
    var sizes = new ArrayList<Long>();
    double places = 1;
    for (Value axis : items(item(value, 0))) {
      if (!(item(axis, 0) instanceof Value.Text name
          && item(axis, 1) instanceof Value.Scalar size
          && size.bits() > 0)) {
        throw new IllegalArgumentException("an axis of a mesh needs a name and a positive size");
      }
      axes.add(name.bytes());
      sizes.add(size.bits());
      places *= (double) size.bits();
    }
    List<Integer> all = Axes.range(0, deviceCount);
    List<Integer> listed = new Fields("sdy.mesh", Map.of()).axes("device_ids", item(value, 1));
    if (places != deviceCount
        || !(listed.isEmpty()
            || (listed.size() == deviceCount && Set.copyOf(listed).containsAll(all)))) {
      throw new IllegalArgumentException(
          "a manual region's mesh must have all "
              + deviceCount
              + " devices of the module, but has the sizes "
              + sizes);
    }
    return new Mesh(axes, sizes, listed.isEmpty() ? all : listed);
  }

  private static List<Value> items(Value value) {
    if (value instanceof Value.Sequence sequence) {
      return sequence.items();
    }
    throw new IllegalArgumentException("expected one of Shardy's meshes or shardings");
  }

  private static Value item(Value value, int index) {
    List<Value> items = items(value);
    return index < items.size() ? items.get(index) : new Value.Other();
  }

  /**
   * Translates {@code sdy.manual_computation}. A sharding is {@code [mesh, [[axis, ...], ...]]}.
   */
  static List<Instruction> manual(
      Operation operation, List<Instruction> operands, RegionScope scope) {
    Region region = operation.region(0, 1);
    if (scope.module.devices() == 1) {
      return scope.run(region, operands);
    }
    scope.module.noteReplicas();
    Fields fields = operation.fields();
    List<Value> manual = fields.items("manual_axes");
    List<Value> before = fields.items("in_shardings");
    List<Value> after = fields.items("out_shardings");
    if (before.size() != operands.size() || after.size() != operation.types.size()) {
      throw operation.refusal("needs a sharding for each operand and each result");
    }
    var shards = new ArrayList<Instruction>();
    for (Value sharding : before) {
      Mesh mesh = scope.module.mesh(item(sharding, 0));
      Instruction whole = operands.get(shards.size());
      shards.add(mesh.shard(whole, mesh.cuts(sharding, manual, whole)));
    }
    var results = new ArrayList<Instruction>();
    for (Instruction shard : scope.run(region, shards)) {
      Value sharding = item(new Value.Sequence(after), results.size());
      Mesh mesh = scope.module.mesh(item(sharding, 0));
      results.add(mesh.gather(shard, mesh.cuts(sharding, manual, shard), scope.body));
    }
    return results;
  }

  /** For each dimension, the numbers of the manual axes that cut it, the coarsest first. */
  private List<List<Integer>> cuts(Value sharding, List<Value> manual, Instruction value) {
    var cuts = new ArrayList<List<Integer>>();
    var used = new HashSet<Integer>();
    for (Value dimension : items(item(sharding, 1))) {
      cuts.add(new ArrayList<>());
      for (Value axis : items(dimension)) {
        if (axis instanceof Value.Text name && manual.contains(axis)) {
          int number = axes.indexOf(name.bytes());
          if (number < 0 || !used.add(number)) {
            throw new IllegalArgumentException(
                "the axis " + name.bytes() + " is not in the mesh, or cuts a value twice");
          }
          cuts.getLast().add(number);
        }
      }
    }
    if (cuts.size() != (value.shape().isArray() ? value.shape().rank() : 0)) {
      throw new IllegalArgumentException(
          "a sharding of " + cuts.size() + " dimensions does not suit " + value.shape());
    }
    return cuts;
  }

  private long count(List<Integer> along) {
    long count = 1;
    for (int axis : along) {
      count *= sizes.get(axis);
    }
    return count;
  }

  /** A place's number among those that differ only along some axes. */
  private int index(int place, List<Integer> along) {
    long[] strides = Axes.strides(Axes.array(sizes));
    long index = 0;
    for (int axis : along) {
      index = index * sizes.get(axis) + place / strides[axis] % sizes.get(axis);
    }
    return (int) index;
  }

  private Instruction shard(Instruction whole, List<List<Integer>> cuts) {
    if (cuts.isEmpty()) {
      return whole;
    }
    long[] part = whole.shape().dimensions();
    var starts = new ArrayList<Instruction>();
    for (List<Integer> along : cuts) {
      part[starts.size()] /= count(along);
      var byDevice = new long[devices.size()];
      for (int place = 0; place < byDevice.length; place++) {
        byDevice[devices.get(place)] = index(place, along) * part[starts.size()];
      }
      Instruction table =
          Instruction.of(Constant.of(Shape.of(PrimitiveType.S64, byDevice.length), byDevice));
      starts.add(
          Emit.reshape(Emit.dynamicSlice(table, List.of(Instruction.of(new ReplicaId())), 1)));
    }
    return Emit.dynamicSlice(whole, starts, part);
  }

  private Instruction gather(Instruction shard, List<List<Integer>> cuts, Body body) {
    var all = new ArrayList<Integer>();
    var apart = new ArrayList<Long>();
    var order = new ArrayList<Integer>();
    var whole = new long[cuts.size()];
    for (int i = 0; i < whole.length; i++) {
      all.addAll(cuts.get(i));
      apart.add(count(cuts.get(i)));
      Collections.addAll(order, i, whole.length + i);
      whole[i] = apart.getLast() * shard.shape().dimension(i);
    }
    int count = (int) count(all);
    if (count == 1) {
      return shard;
    }
    var groups = new ArrayList<List<Integer>>();
    for (int i = 0; i < devices.size() / count; i++) {
      groups.add(Axes.range(0, count));
    }
    for (int place = 0; place < devices.size(); place++) {
      groups
          .get(index(place, Axes.others(axes.size(), all)))
          .set(index(place, all), devices.get(place));
    }
    Instruction shards =
        body.add(
            new AllGather(new ReplicaGroups(groups, 0), 0, count),
            Emit.reshape(shard, 1, shard.shape().elementCount()));
    apart.addAll(Axes.list(shard.shape().dimensions()));
    return Emit.reshape(Emit.transpose(Emit.reshape(shards, Axes.array(apart)), order), whole);
  }
}
