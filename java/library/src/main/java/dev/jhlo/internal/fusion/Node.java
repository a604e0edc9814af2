package dev.jhlo.internal.fusion;

import dev.jhlo.internal.ir.Instruction;
import java.util.List;

/** One instruction as a group needs it: read through one index map. */
final class Node {
  /** How the group gets the value. */
  enum Kind {
    /** From memory. */
    LOAD,
    /** It is the only operand's value, as for a view or a bitcast. */
    SAME,
    IOTA,
    APPLY,
    /** By reducing each row of the operand. */
    REDUCE,
    /** By reducing groups of the operand's rows. Only a group's root is of this kind. */
    ACCUMULATE
  }

  final Group group;
  final Instruction instruction;
  IndexMap map;
  Kind kind = Kind.LOAD;
  List<Node> operands = List.of();
  private int depth = -1;

  Node(Group group, Instruction instruction, IndexMap map) {
    this.group = group;
    this.instruction = instruction;
    this.map = map;
  }

  /** The node that makes this one's value. */
  Node source() {
    Node source = this;
    while (source.kind == Kind.SAME) {
      source = source.operands.getFirst();
    }
    return source;
  }

  /**
   * The length of the longest chain of operations below it. Ask only once the group is complete.
   */
  int depth() {
    if (depth < 0) {
      depth = 0;
      for (int i = 0; i < operands.size(); i++) {
        depth = Math.max(depth, operand(i).depth() + 1);
      }
    }
    return depth;
  }

  Node operand(int index) {
    return operands.get(index).source();
  }
}
