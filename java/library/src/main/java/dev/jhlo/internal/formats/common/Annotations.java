package dev.jhlo.internal.formats.common;

import dev.jhlo.array.Shape;
import java.util.Set;

/** The custom calls that say where or how values are stored, and on one device change nothing. */
public final class Annotations {
  private static final Set<String> TARGETS =
      Set.of(
          "Sharding",
          "SPMDFullToShardShape",
          "SPMDShardToFullShape",
          "LayoutConstraint",
          "annotate_device_placement",
          "MoveToHost",
          "MoveToDevice",
          "xla.sdy.FuncResultSharding",
          "xla.sdy.GlobalToLocalShape",
          "xla.sdy.LocalToGlobalShape",
          "xla.sdy.PropagationBarrier");

  private Annotations() {}

  /** Whether the target's results are its operands. */
  public static boolean passesThrough(String target) {
    return TARGETS.contains(target);
  }

  /** Unoptimized HLO does not state its partitions: they show where an annotation cuts an array. */
  public static void requireOnePartition(Shape operands, Shape results) {
    if (!operands.toStatic().equals(results.toStatic())) {
      throw new IllegalArgumentException(
          Refusals.partitions("this annotation turns " + operands + " into " + results));
    }
  }
}
