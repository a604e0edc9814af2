package dev.jhlo.internal.kernels.host;

import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.CollectivePermute;
import dev.jhlo.internal.ir.ReplicaGroups;
import dev.jhlo.internal.plan.Collective;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * How a collective divides the replicas, checked against their number.
 *
 * @param groups the group of each replica
 */
record ReplicaLayout(List<List<Integer>> groups, long channel) {
  /** Groups as a program gives them. {@code size} is that of each, or 0 if they may differ. */
  static ReplicaLayout of(String opcode, ReplicaGroups given, long size, int replicas) {
    if (given.groups().isEmpty()) {
      if (size != 0 && size != replicas) {
        throw misfit(opcode, "its group of all replicas must have " + size + " members", replicas);
      }
      List<Integer> everyone = List.copyOf(Axes.range(0, replicas));
      return new ReplicaLayout(Collections.nCopies(replicas, everyone), given.channel());
    }
    List<List<Integer>> groups = unassigned(replicas);
    for (List<Integer> group : given.groups()) {
      for (int member : group) {
        if (member >= replicas) {
          throw misfit(
              opcode, "replica groups " + given.groups() + " name replica " + member, replicas);
        }
        groups.set(member, group);
      }
    }
    int missing = groups.indexOf(List.<Integer>of());
    if (missing >= 0) {
      throw misfit(
          opcode, "replica groups " + given.groups() + " leave out replica " + missing, replicas);
    }
    return new ReplicaLayout(groups, given.channel());
  }

  /** The chains and rings that the pairs form, as {@link Collective.Pattern#SHIFT} takes them. */
  static ReplicaLayout of(CollectivePermute permute, int replicas) {
    var next = new int[replicas];
    var isTarget = new boolean[replicas];
    Arrays.fill(next, Collective.NOBODY);
    for (CollectivePermute.Pair pair : permute.pairs()) {
      int highest = Math.max(pair.source(), pair.target());
      if (highest >= replicas) {
        throw misfit(permute.opcode(), "a pair names replica " + highest, replicas);
      }
      next[pair.source()] = pair.target();
      isTarget[pair.target()] = true;
    }
    List<List<Integer>> groups = unassigned(replicas);
    for (int first = 0; first < replicas; first++) {
      if (!isTarget[first]) {
        follow(first, next, groups);
      }
    }
    for (int first = 0; first < replicas; first++) {
      if (groups.get(first).isEmpty()) {
        follow(first, next, groups);
      }
    }
    return new ReplicaLayout(groups, permute.channel());
  }

  private static void follow(int first, int[] next, List<List<Integer>> groups) {
    var path = new ArrayList<>(List.of(first));
    while (path.getLast() != Collective.NOBODY && next[path.getLast()] != first) {
      path.add(next[path.getLast()]);
    }
    List<Integer> group = List.copyOf(path);
    for (int member : group) {
      if (member != Collective.NOBODY) {
        groups.set(member, group);
      }
    }
  }

  int largest() {
    int largest = 0;
    for (List<Integer> group : groups) {
      largest = Math.max(largest, group.size());
    }
    return largest;
  }

  private static List<List<Integer>> unassigned(int replicas) {
    return new ArrayList<>(Collections.nCopies(replicas, List.of()));
  }

  private static IllegalArgumentException misfit(String opcode, String problem, int replicas) {
    return new IllegalArgumentException(
        "%s: %s, but the program is compiled for %s replica%s"
            .formatted(opcode, problem, replicas, replicas == 1 ? "" : "s"));
  }
}
