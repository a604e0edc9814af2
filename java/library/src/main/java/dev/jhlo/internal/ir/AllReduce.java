package dev.jhlo.internal.ir;

import dev.jhlo.array.Shape;
import java.util.List;

/**
 * Combines each operand, element by element, across a group of replicas. Several operands give a
 * tuple.
 */
public record AllReduce(ReplicaGroups replicas, Computation reducer) implements Op {
  @Override
  public String opcode() {
    return "all-reduce";
  }

  @Override
  public Shape infer(Operands operands) {
    replicas.check(operands, 0);
    operands.requireCombiner(reducer, 1, "reducer");
    for (int i = 0; i < operands.count(); i++) {
      operands.requireSameType(operands.get(0), operands.array(i));
    }
    return Operands.oneOrTuple(operands.all());
  }

  @Override
  public List<Computation> computations() {
    return List.of(reducer);
  }

  @Override
  public Op withComputations(List<Computation> computations) {
    return new AllReduce(replicas, computations.get(0));
  }

  @Override
  public boolean hasSideEffect() {
    return true;
  }
}
