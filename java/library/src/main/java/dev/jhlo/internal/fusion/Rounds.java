package dev.jhlo.internal.fusion;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.internal.ir.Elementwise;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds the rounds of ThreeFry and its kin in a group: on u32, {@code a += b; b = rotated(b) ^ a}.
 */
final class Rounds {
  /** Each takes a byte of a long. */
  private static final int MAX_ROUNDS = 8;

  /**
   * Rounds that turn {@code (a, b)} into {@code (sum, mixed)}, with nothing else reading what is
   * between.
   */
  record Run(Node a, Node b, Node sum, Node mixed, long rotations, int count) {}

  /** Single rounds, by either result. */
  private final Map<Node, Run> rounds = new HashMap<>();

  private final Map<Node, Integer> uses;

  Rounds(Group group, Map<Node, Integer> uses) {
    this.uses = uses;
    for (Node node : group.nodes) {
      for (int side = 0;
          side < 2 && LoopChoice.applies(node, Elementwise.XOR, PrimitiveType.U32);
          side++) {
        Node shift = LoopChoice.rotation(node.operand(side), PrimitiveType.U32);
        Node sum = node.operand(1 - side);
        if (shift != null && LoopChoice.applies(sum, Elementwise.ADD, PrimitiveType.U32)) {
          add(node, sum, shift);
        }
      }
    }
  }

  private void add(Node mixed, Node sum, Node shift) {
    Node b = shift.operand(0);
    int side = sum.operand(0).equals(b) ? 0 : 1;
    if (sum.operand(side).equals(b)) {
      var round = new Run(sum.operand(1 - side), b, sum, mixed, LoopChoice.count(shift), 1);
      rounds.put(sum, round);
      rounds.put(mixed, round);
    }
  }

  /** The longest run of which the node is a result; null if there is none. */
  @Nullable Run endingIn(Node node) {
    Run run = rounds.get(node);
    while (run != null && run.count < MAX_ROUNDS) {
      Run before = rounds.get(run.b);
      // The sum feeds the xor and the next sum; the xor feeds the next sum and two shifts.
      if (before == null
          || !before.sum.equals(run.a)
          || !before.mixed.equals(run.b)
          || uses.getOrDefault(run.a, 0) != 2
          || uses.getOrDefault(run.b, 0) != 3) {
        break;
      }
      run =
          new Run(
              before.a,
              before.b,
              run.sum,
              run.mixed,
              run.rotations << 8 | before.rotations,
              run.count + 1);
    }
    return run;
  }
}
