package dev.jhlo.internal.ir;

import dev.jhlo.array.Shape;
import java.util.List;

/**
 * Combines an array across a group of replicas, and leaves each member its own block along one
 * dimension.
 */
public record ReduceScatter(ReplicaGroups replicas, int axis, long groupSize, Computation reducer)
    implements Op {
  @Override
  public String opcode() {
    return "reduce-scatter";
  }

  @Override
  public Shape infer(Operands operands) {
    long[] sizes = AllGather.requireShards(operands, replicas, axis, groupSize);
    operands.requireCombiner(reducer, 1, "reducer");
    operands.require(
        sizes[axis] % groupSize == 0,
        "dimension %s of %s does not divide among %s replicas",
        axis,
        operands.get(0),
        groupSize);
    sizes[axis] /= groupSize;
    return Shape.of(operands.get(0).type(), sizes);
  }

  @Override
  public List<Computation> computations() {
    return List.of(reducer);
  }

  @Override
  public Op withComputations(List<Computation> computations) {
    return new ReduceScatter(replicas, axis, groupSize, computations.get(0));
  }

  @Override
  public boolean hasSideEffect() {
    return true;
  }
}
