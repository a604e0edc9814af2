package dev.jhlo.internal.passes.blocks;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.internal.ir.Broadcast;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Convert;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Iota;
import dev.jhlo.internal.ir.Reshape;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;

/**
 * Finds a computation's <i>bulges</i>: connected values that are large, and larger than all that
 * they are made from, as the scores of attention are. A bulge ends in its <i>sinks</i>, the smaller
 * values that are made from it.
 */
final class Bulges {
  /** Smaller values stay in the second-level cache as they are. */
  static final long LEAST_BYTES = 256 << 10;

  /** Without a product, the fusions may keep a value in tiles by themselves. */
  private static final long LEAST_FUSIBLE_BYTES = 4 * LEAST_BYTES;

  /** Some values, in the computation's order. */
  record Bulge(Set<Instruction> values, List<Instruction> sinks, Set<Instruction> stored) {}

  final Computation computation;
  private final boolean forced;
  private final Map<Instruction, Integer> positions = new HashMap<>();
  private final Map<Instruction, Set<Instruction>> users = new HashMap<>();

  /** For a value in a bulge or a spread one, the bytes of the largest that it is made from. */
  private final Map<Instruction, Long> sources = new HashMap<>();

  private final Set<Instruction> spread = new HashSet<>();

  Bulges(Computation computation, boolean forced) {
    this.forced = forced;
    this.computation = computation;
    for (Instruction instruction : computation.instructions()) {
      positions.put(instruction, positions.size());
      users.put(instruction, new LinkedHashSet<>());
      for (Instruction operand : instruction.operands()) {
        usersOf(operand).add(instruction);
      }
    }
    for (Instruction instruction : computation.instructions()) {
      classify(instruction);
    }
  }

  private void classify(Instruction value) {
    long source = 0;
    boolean fromSpread = !value.operands().isEmpty();
    for (Instruction operand : value.operands()) {
      source = Math.max(source, sources.getOrDefault(operand, operand.shape().byteSize()));
      fromSpread &= spread.contains(operand);
    }
    if (value.op() instanceof Iota
        || (value.op() instanceof Broadcast && !isInBulge(value.operand(0)))
        || (fromSpread && isFree(value))) {
      spread.add(value);
      sources.put(value, source);
      return;
    }
    long bytes = value.shape().byteSize();
    boolean large =
        (forced || bytes >= LEAST_BYTES)
            && bytes > source
            && !value.operands().isEmpty()
            && Link.canCut(value)
            && !value.equals(computation.root());
    for (Instruction user : usersOf(value)) {
      large = large && Link.canCut(user);
    }
    if (large) {
      sources.put(value, source);
    }
  }

  /** Whether it costs next to nothing, as a mask from positions does. */
  private static boolean isFree(Instruction value) {
    return Link.canCut(value)
        && (Link.onlyMoves(value)
            || value.op() == Elementwise.SELECT
            || (Elementwise.includes(value)
                && (value.type().isInteger() || value.type() == PrimitiveType.PRED)));
  }

  /** Whether the value is a broadcast or the like, which each user may make for itself. */
  boolean isSpread(Instruction value) {
    return spread.contains(value);
  }

  boolean isInBulge(Instruction value) {
    return sources.containsKey(value) && !spread.contains(value);
  }

  Set<Instruction> usersOf(Instruction value) {
    return Objects.requireNonNull(users.get(value));
  }

  int position(Instruction value) {
    return Objects.requireNonNull(positions.get(value));
  }

  /** Those that have a value which would be stored, and is twice the size of its sources. */
  List<Bulge> all() {
    var bulges = new ArrayList<Bulge>();
    var seen = new HashSet<Instruction>();
    for (Instruction first : computation.instructions()) {
      if (isInBulge(first) && seen.add(first)) {
        Bulge bulge = around(first, seen);
        boolean swells = forced;
        for (Instruction value : bulge.stored) {
          swells |= value.shape().byteSize() >= 2 * sources.getOrDefault(value, 0L);
        }
        if (swells) {
          bulges.add(bulge);
        }
      }
    }
    return bulges;
  }

  private Bulge around(Instruction first, Set<Instruction> seen) {
    var ordered = new TreeMap<Integer, Instruction>();
    var pending = new ArrayDeque<>(List.of(first));
    while (!pending.isEmpty()) {
      Instruction next = pending.removeFirst();
      ordered.put(position(next), next);
      for (Instruction operand : next.operands()) {
        if (isInBulge(operand) && seen.add(operand)) {
          pending.add(operand);
        }
      }
      for (Instruction user : isInBulge(next) ? usersOf(next) : Set.<Instruction>of()) {
        if (seen.add(user)) {
          pending.add(user);
        }
      }
    }
    var bulge = new Bulge(new LinkedHashSet<>(), new ArrayList<>(), new LinkedHashSet<>());
    // What is elementwise throughout becomes one fusion, which stores nothing.
    boolean oneFusion = true;
    for (Instruction value : ordered.values()) {
      oneFusion &= Elementwise.includes(value) || value.op() instanceof Reshape;
      (isInBulge(value) ? bulge.values : bulge.sinks).add(value);
      if (isInBulge(value) && Link.isProduct(value)) {
        bulge.stored.add(value);
      }
    }
    if (bulge.stored.isEmpty() && !oneFusion) {
      for (Instruction value : bulge.values) {
        if (!Link.onlyMoves(value) && !Convert.widens(value) && isStored(value)) {
          bulge.stored.add(value);
        }
      }
    }
    return bulge;
  }

  /** Whether a product reads it, or more than one fusion may. */
  private boolean isStored(Instruction value) {
    for (Instruction user : usersOf(value)) {
      if (Link.isProduct(user) || (Link.onlyMoves(user) && isInBulge(user) && isStored(user))) {
        return true;
      }
    }
    return usersOf(value).size() > 1 && value.shape().byteSize() >= LEAST_FUSIBLE_BYTES;
  }
}
