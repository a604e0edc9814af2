package dev.jhlo.internal.ir;

import dev.jhlo.array.Shape;

/** Joins the arrays of a group of replicas along one dimension. */
public record AllGather(ReplicaGroups replicas, int axis, long groupSize) implements Op {
  @Override
  public String opcode() {
    return "all-gather";
  }

  @Override
  public Shape infer(Operands operands) {
    Shape array = operands.onlyArray();
    long[] sizes = requireShards(operands, replicas, axis, groupSize);
    sizes[axis] = Math.multiplyExact(sizes[axis], groupSize);
    return Shape.of(array.type(), sizes);
  }

  @Override
  public boolean hasSideEffect() {
    return true;
  }

  /**
   * Checks what the collectives that split or join a dimension share, and gives the operand's
   * sizes.
   */
  static long[] requireShards(Operands operands, ReplicaGroups replicas, int axis, long groupSize) {
    Shape array = operands.onlyArray();
    operands.requireAxis(axis, array, "the dimension");
    operands.require(groupSize > 0, "the group size must be positive, but is %s", groupSize);
    replicas.check(operands, groupSize);
    return array.dimensions();
  }
}
