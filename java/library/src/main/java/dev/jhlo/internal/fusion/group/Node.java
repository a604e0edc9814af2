package dev.jhlo.internal.fusion.group;

import dev.jhlo.internal.fusion.index.IndexMap;
import dev.jhlo.internal.ir.Constant;
import dev.jhlo.internal.ir.Instruction;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One instruction as a group needs it: read through one index map. */
public final class Node {
  /** How the group gets the value. */
  public enum Origin {
    /** From memory. */
    LOAD,
    /** It is the only operand's value, as for a view or a bitcast. */
    SAME,
    IOTA,
    APPLY,
    /** By reducing each row of the operand. */
    REDUCE,
    /** By reducing groups of the operand's rows. Only a group's root is made so. */
    ACCUMULATE
  }

  public final Group group;
  public final Instruction instruction;
  public IndexMap map;
  public Origin origin = Origin.LOAD;
  public List<Node> operands = List.of();
  private int depth = -1;

  Node(Group group, Instruction instruction, IndexMap map) {
    this.group = group;
    this.instruction = instruction;
    this.map = map;
  }

  /** The node that makes this one's value. */
  public Node source() {
    Node source = this;
    while (source.origin == Origin.SAME) {
      source = source.operands.getFirst();
    }
    return source;
  }

  /** The length of the longest path of operations below it. Ask only once the group is complete. */
  public int depth() {
    if (depth < 0) {
      depth = 0;
      for (int i = 0; i < operands.size(); i++) {
        depth = Math.max(depth, operand(i).depth() + 1);
      }
    }
    return depth;
  }

  /** Its value if that is one constant at every point; otherwise null. */
  public @Nullable Constant constant() {
    boolean scalar = map.padding == null && instruction.shape().rank() == 0;
    return scalar && instruction.op() instanceof Constant constant ? constant : null;
  }

  public Node operand(int index) {
    return operands.get(index).source();
  }
}
