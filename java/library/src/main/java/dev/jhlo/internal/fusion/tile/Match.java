package dev.jhlo.internal.fusion.tile;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.internal.fusion.group.Node;
import dev.jhlo.internal.ir.Constant;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Op;
import dev.jhlo.internal.plan.Pattern;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Finds a {@link Pattern} among a group's nodes. */
final class Match {
  private static final Set<Op> COMMUTATIVE =
      Set.of(
          Elementwise.ADD,
          Elementwise.MULTIPLY,
          Elementwise.MAXIMUM,
          Elementwise.MINIMUM,
          Elementwise.OR,
          Elementwise.XOR);

  /** What is still to match. A failure further on tries the other order of an earlier operation. */
  private record Goal(Pattern pattern, Node node, @Nullable Goal next) {}

  private final Node root;
  private final Predicate<Node> absorbable;
  private final List<@Nullable Node> arguments = Arrays.asList(null, null, null);

  private Match(Node root, Predicate<Node> absorbable) {
    this.root = root;
    this.absorbable = absorbable;
  }

  /**
   * The pattern's arguments, if it ends in the node; otherwise none.
   *
   * @param absorbable says whether a node may vanish into the loop
   */
  static List<Node> arguments(Pattern pattern, Node root, Predicate<Node> absorbable) {
    var match = new Match(root, absorbable);
    var found = new ArrayList<Node>();
    match.solve(new Goal(pattern, root, null));
    for (Node argument : match.arguments) {
      if (argument != null) {
        found.add(argument);
      }
    }
    return found;
  }

  /** Leaves the arguments as they were if it fails. */
  private boolean solve(@Nullable Goal goal) {
    if (goal == null) {
      return true;
    }
    Node node = goal.node;
    if (goal.pattern instanceof Pattern.Argument(int index)) {
      Node before = arguments.set(index, node);
      boolean solved = (before == null || before.equals(node)) && solve(goal.next);
      arguments.set(index, solved ? node : before);
      return solved;
    }
    if (goal.pattern instanceof Pattern.Limit(int index)) {
      Constant limit = node.constant();
      return limit != null
          && limit.shape().type() == root.instruction.type()
          && Math.abs(limit.floatValue(0)) > 0
          && solve(new Goal(new Pattern.Argument(index), node, goal.next));
    }
    if (goal.pattern instanceof Pattern.Applied applied) {
      return applies(applied, node)
          && (solve(operands(applied, goal, 0))
              || (node.instruction.op() instanceof Elementwise op
                  && COMMUTATIVE.contains(op)
                  && solve(operands(applied, goal, 1))));
    }
    PrimitiveType type = root.instruction.type();
    if (goal.pattern instanceof Pattern.Exactly(double value)) {
      return Constant.of(type, value).equals(node.constant()) && solve(goal.next);
    }
    long left = count(Objects.requireNonNull(arguments.get(1)));
    return left > 0
        && count(node) > 0
        && left + count(node) == 8L * type.byteSize()
        && solve(goal.next);
  }

  /** The types of its operands are checked too, since a bitcast may stand before one. */
  private boolean applies(Pattern.Applied pattern, Node node) {
    Instruction instruction = node.instruction;
    boolean applies =
        (node.equals(root) || (node.origin == Node.Origin.APPLY && absorbable.test(node)))
            && instruction.op().opcode().equals(pattern.opcode())
            && instruction.type() == typeOf(pattern);
    for (int i = 0; applies && i < pattern.operands().size(); i++) {
      applies = instruction.operand(i).type() == typeOf(pattern.operands().get(i));
    }
    return applies;
  }

  private PrimitiveType typeOf(Pattern pattern) {
    PrimitiveType own = pattern instanceof Pattern.Applied applied ? applied.type() : null;
    return own != null ? own : root.instruction.type();
  }

  private static @Nullable Goal operands(Pattern.Applied pattern, Goal goal, int swap) {
    Goal goals = goal.next;
    for (int i = pattern.operands().size() - 1; i >= 0; i--) {
      goals = new Goal(pattern.operands().get(i), goal.node.operand(i ^ swap), goals);
    }
    return goals;
  }

  /** The value of an integer constant, or -1. */
  static long count(Node node) {
    Constant constant = node.constant();
    return constant != null ? constant.bits(0) : -1;
  }
}
