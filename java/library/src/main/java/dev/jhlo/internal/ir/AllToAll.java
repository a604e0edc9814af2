package dev.jhlo.internal.ir;

import dev.jhlo.array.Shape;

/**
 * Splits one dimension into a block for each member of the group, and puts the block that each
 * member sent in that member's place. A group size of 0 leaves it to the groups, or to the replica
 * count.
 */
public record AllToAll(ReplicaGroups replicas, int axis, long groupSize) implements Op {
  @Override
  public String opcode() {
    return "all-to-all";
  }

  @Override
  public Shape infer(Operands operands) {
    long size =
        groupSize != 0
            ? groupSize
            : replicas.groups().isEmpty() ? 1 : replicas.groups().getFirst().size();
    long[] sizes = AllGather.requireShards(operands, replicas, axis, size);
    operands.require(
        sizes[axis] % size == 0,
        "dimension %s of %s does not divide among %s replicas",
        axis,
        operands.get(0),
        size);
    return operands.get(0);
  }

  @Override
  public boolean hasSideEffect() {
    return true;
  }
}
