package dev.jhlo.internal.passes.blocks;

import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Iota;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.SequencedSet;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The instructions that one map computes: some sinks of a bulge, and what leads to them. */
final class Subgraph {
  /** Bounds the time that planning one takes. */
  private static final int MOST_MEMBERS = 1000;

  /** In the computation's order. */
  final SequencedSet<Instruction> members;

  private final Bulges bulges;

  private Subgraph(SequencedSet<Instruction> members, Bulges bulges) {
    this.members = members;
    this.bulges = bulges;
  }

  /**
   * Null if what lies between the sinks cannot be part of it.
   *
   * @param sinks in the computation's order
   */
  static @Nullable Subgraph of(List<Instruction> sinks, Bulges.Bulge bulge, Bulges bulges) {
    var after = new HashSet<>(sinks);
    List<Instruction> order = bulges.computation.instructions();
    for (int i = bulges.position(sinks.getFirst()); i < bulges.position(sinks.getLast()); i++) {
      if (!Collections.disjoint(after, order.get(i).operands())) {
        after.add(order.get(i));
      }
    }
    var found = new TreeMap<Integer, Instruction>();
    var pending = new ArrayDeque<>(sinks);
    while (!pending.isEmpty()) {
      Instruction next = pending.removeFirst();
      if (found.put(bulges.position(next), next) != null) {
        continue;
      }
      boolean own = bulge.values().contains(next) || sinks.contains(next);
      if (!own && (bulges.isInBulge(next) || Link.isProduct(next) || !Link.canCut(next))) {
        return null;
      }
      for (Instruction operand : next.operands()) {
        if (bulges.isInBulge(operand)
            || after.contains(operand)
            || (bulges.isSpread(operand) && !(operand.op() instanceof Iota))) {
          pending.add(operand);
        }
      }
    }
    return found.size() > MOST_MEMBERS
        ? null
        : new Subgraph(new LinkedHashSet<>(found.values()), bulges);
  }

  List<Instruction> usersOf(Instruction member) {
    var users = new ArrayList<Instruction>();
    for (Instruction user : bulges.usersOf(member)) {
      if (members.contains(user)) {
        users.add(user);
      }
    }
    return users;
  }

  /** The members that anything but this body needs. The maps of later sinks may be among those. */
  List<Instruction> results(List<Subgraph> later) {
    var results = new ArrayList<Instruction>();
    for (Instruction member : members) {
      if (!bulges.isInBulge(member) && !bulges.isSpread(member) && isNeeded(member, later)) {
        results.add(member);
      }
    }
    return results;
  }

  private boolean isNeeded(Instruction value, List<Subgraph> later) {
    boolean needed = value.equals(bulges.computation.root());
    for (Instruction user : bulges.usersOf(value)) {
      needed |= !members.contains(user) || (bulges.isSpread(user) && isNeeded(user, later));
      for (Subgraph other : later) {
        needed |= other.members.contains(user) && !other.members.contains(value);
      }
    }
    return needed;
  }

  /** The axes along which it can be cut, by the dimensions of its largest value. */
  List<CutAxis> axes(List<Instruction> results) {
    Instruction largest = members.getLast();
    for (Instruction member : members) {
      boolean larger = member.shape().elementCount() > largest.shape().elementCount();
      largest =
          bulges.isInBulge(member) && (larger || !bulges.isInBulge(largest)) ? member : largest;
    }
    var axes = new ArrayList<CutAxis>();
    for (int dimension = 0; dimension < largest.shape().rank(); dimension++) {
      CutAxis axis =
          largest.shape().dimension(dimension) > 1
              ? CutAxis.of(this, results, largest, dimension)
              : null;
      if (axis != null) {
        axes.add(axis);
      }
    }
    return axes;
  }
}
