package dev.jhlo.internal.ir;

import java.util.HashSet;
import java.util.List;

/**
 * Which replicas take part in a collective together, each group in the order of its data.
 *
 * @param groups none stands for one group of all replicas
 * @param channel the channel id, or 0 for none
 */
public record ReplicaGroups(List<List<Integer>> groups, long channel) {
  public ReplicaGroups {
    groups = groups.stream().map(List::copyOf).toList();
  }

  /** The checks that need no replica count. {@code size} is 0 where groups may differ in size. */
  void check(Operands operands, long size) {
    var seen = new HashSet<Integer>();
    for (List<Integer> group : groups) {
      operands.require(!group.isEmpty(), "replica groups %s include an empty one", groups);
      operands.require(
          size == 0 || group.size() == size,
          "each replica group must have %s members, but they are %s",
          size,
          groups);
      for (int replica : group) {
        operands.require(
            replica >= 0, "replica groups %s name the negative replica %s", groups, replica);
        operands.require(
            seen.add(replica), "replica groups %s name replica %s twice", groups, replica);
      }
    }
  }
}
