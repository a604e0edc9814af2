package dev.jhlo.internal.fusion.tile;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.internal.fusion.group.Group;
import dev.jhlo.internal.fusion.group.Node;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.plan.Pattern;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds the rounds of ThreeFry and its kin in a group: on u32, {@code a += b; b = rotated(b) ^ a}.
 */
final class Rounds {
  private static final Pattern ROUND =
      Pattern.rotation()
          .then(Elementwise.XOR, new Pattern.Argument(2).plus(new Pattern.Argument(0)));

  /** Each takes a byte of a long. */
  private static final int MAX_ROUNDS = 8;

  /**
   * Rounds that turn {@code (a, b)} into {@code (sum, mixed)}, with nothing else reading what is
   * between.
   */
  record Series(Node a, Node b, Node sum, Node mixed, long rotations, int count) {}

  /** Single rounds, by either result. */
  private final Map<Node, Series> rounds = new HashMap<>();

  private final Map<Node, Integer> uses;

  Rounds(Group group, Map<Node, Integer> uses) {
    this.uses = uses;
    for (Node node : group.nodes) {
      if (node.origin != Node.Origin.APPLY || node.instruction.type() != PrimitiveType.U32) {
        continue;
      }
      List<Node> found = Match.arguments(ROUND, node, _ -> true);
      if (!found.isEmpty()) {
        Node sum = node.operand(node.operand(0).instruction.op() == Elementwise.ADD ? 0 : 1);
        var round = new Series(found.get(2), found.get(0), sum, node, Match.count(found.get(1)), 1);
        rounds.put(sum, round);
        rounds.put(node, round);
      }
    }
  }

  /** The longest run of which the node is a result; null if there is none. */
  @Nullable Series endingIn(Node node) {
    Series run = rounds.get(node);
    while (run != null && run.count < MAX_ROUNDS) {
      Series before = rounds.get(run.b);
      // The sum feeds the xor and the next sum; the xor feeds the next sum and two shifts.
      if (before == null
          || !before.sum.equals(run.a)
          || !before.mixed.equals(run.b)
          || uses.getOrDefault(run.a, 0) != 2
          || uses.getOrDefault(run.b, 0) != 3) {
        break;
      }
      run =
          new Series(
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
