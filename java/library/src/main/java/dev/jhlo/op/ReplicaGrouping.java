package dev.jhlo.op;

import java.util.Arrays;
import java.util.List;

/**
 * Which replicas take part in a collective operation together.
 *
 * @param groups the members of each group, in the order of their data; no groups stands for one
 *     group of all replicas
 * @param channel the channel id, or 0 for none
 */
public record ReplicaGrouping(List<List<Integer>> groups, long channel) {
  /** One group of all replicas, in the order of their ids. */
  public static final ReplicaGrouping ALL = new ReplicaGrouping(List.of(), 0);

  /** Copies the lists. */
  public ReplicaGrouping {
    groups = groups.stream().map(List::copyOf).toList();
  }

  /**
   * {@return these groups, with no channel id}
   *
   * @param groups the members of each group, in the order of their data
   */
  public static ReplicaGrouping of(int[]... groups) {
    return new ReplicaGrouping(
        Arrays.stream(groups).map(group -> Arrays.stream(group).boxed().toList()).toList(), 0);
  }

  /**
   * {@return the same groups with a channel id}
   *
   * @param channel the id, or 0 for none
   */
  public ReplicaGrouping withChannel(long channel) {
    return new ReplicaGrouping(groups, channel);
  }
}
