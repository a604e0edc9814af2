package dev.jhlo.internal.ir;

import dev.jhlo.array.Shape;
import java.util.HashSet;
import java.util.List;

/**
 * Sends an array from each source replica to its target. A replica that is nobody's target gets
 * zeros.
 */
public record CollectivePermute(List<Pair> pairs, long channel) implements Op {
  public CollectivePermute {
    pairs = List.copyOf(pairs);
  }

  @Override
  public String opcode() {
    return "collective-permute";
  }

  @Override
  public Shape infer(Operands operands) {
    var sources = new HashSet<Integer>();
    var targets = new HashSet<Integer>();
    for (Pair pair : pairs) {
      operands.require(
          pair.source() >= 0 && pair.target() >= 0,
          "replica numbers must not be negative, but got %s",
          pair);
      operands.require(sources.add(pair.source()), "replica %s is a source twice", pair.source());
      operands.require(targets.add(pair.target()), "replica %s is a target twice", pair.target());
    }
    return operands.onlyArray();
  }

  @Override
  public boolean hasSideEffect() {
    return true;
  }

  /** One transfer. */
  public record Pair(int source, int target) {}
}
