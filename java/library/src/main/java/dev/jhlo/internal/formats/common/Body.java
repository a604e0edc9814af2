package dev.jhlo.internal.formats.common;

import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.AllGather;
import dev.jhlo.internal.ir.AllToAll;
import dev.jhlo.internal.ir.CollectivePermute;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Op;
import dev.jhlo.internal.ir.ReduceScatter;
import dev.jhlo.internal.ir.ReplicaGroups;
import java.util.ArrayList;
import java.util.List;

/**
 * A computation that is being read. It keeps the side effects in the order of the text, and makes
 * the operations that both formats allow in more forms than the IR has.
 */
public final class Body {
  private final List<Instruction> effects = new ArrayList<>();

  public Instruction add(Op op, List<Instruction> operands) {
    Instruction instruction = Instruction.of(op, operands);
    if (instruction.hasSideEffect()) {
      effects.add(instruction);
    }
    return instruction;
  }

  public Instruction add(Op op, Instruction... operands) {
    return add(op, List.of(operands));
  }

  public Computation finish(String name, List<Instruction> parameters, Instruction root) {
    return Computation.of(name, parameters, effects, root);
  }

  /** A select's predicate and a clamp's bounds may be scalars, and a select may be of tuples. */
  public static Instruction elementwise(Elementwise op, List<Instruction> operands) {
    if (operands.size() != 3) {
      return Instruction.of(op, operands);
    }
    Instruction first = operands.get(0);
    Instruction second = operands.get(1);
    Instruction third = operands.get(2);
    if (op == Elementwise.CLAMP) {
      return Instruction.of(op, spread(first, second), second, spread(third, second));
    }
    if (op != Elementwise.SELECT || !second.shape().isTuple()) {
      return Instruction.of(op, spread(first, second), second, third);
    }
    if (!second.shape().equals(third.shape())) {
      throw new IllegalArgumentException(
          "select: the operands must have one shape, but are %s and %s"
              .formatted(second.shape(), third.shape()));
    }
    var elements = new ArrayList<Instruction>();
    for (int i = 0; i < second.shape().elements().size(); i++) {
      elements.add(
          elementwise(op, List.of(first, Emit.element(second, i), Emit.element(third, i))));
    }
    return Emit.tuple(elements);
  }

  private static Instruction spread(Instruction scalar, Instruction like) {
    boolean isScalar = scalar.shape().isArray() && scalar.shape().rank() == 0;
    return isScalar ? Emit.fill(scalar, like.shape().dimensions()) : scalar;
  }

  public static Op collectivePermute(List<List<Integer>> pairs, long channel) {
    var transfers = new ArrayList<CollectivePermute.Pair>();
    for (List<Integer> pair : pairs) {
      if (pair.size() != 2) {
        throw new IllegalArgumentException(
            "collective-permute: expected a source and a target, but got " + pair);
      }
      transfers.add(new CollectivePermute.Pair(pair.get(0), pair.get(1)));
    }
    return new CollectivePermute(transfers, channel);
  }

  /** Gathers each operand; the size of the groups follows from the declared result. */
  public List<Instruction> allGather(
      ReplicaGroups replicas, int axis, List<Instruction> operands, List<Shape> results) {
    var gathered = new ArrayList<Instruction>();
    for (int i = 0; i < operands.size(); i++) {
      Shape part = operands.get(i).shape();
      long size = groupSize(replicas, i < results.size() ? results.get(i) : part, part, axis);
      gathered.add(add(new AllGather(replicas, axis, size), operands.get(i)));
    }
    return gathered;
  }

  /** Reduces and scatters each operand; the size of the groups follows from the declared result. */
  public List<Instruction> reduceScatter(
      ReplicaGroups replicas,
      int axis,
      Computation reducer,
      List<Instruction> operands,
      List<Shape> results) {
    var scattered = new ArrayList<Instruction>();
    for (int i = 0; i < operands.size(); i++) {
      Shape whole = operands.get(i).shape();
      long size = groupSize(replicas, whole, i < results.size() ? results.get(i) : whole, axis);
      scattered.add(add(new ReduceScatter(replicas, axis, size, reducer), operands.get(i)));
    }
    return scattered;
  }

  private static long groupSize(ReplicaGroups replicas, Shape whole, Shape part, int axis) {
    if (!replicas.groups().isEmpty()) {
      return replicas.groups().getFirst().size();
    }
    return part.dimension(axis) == 0 ? 1 : whole.dimension(axis) / part.dimension(axis);
  }

  /** Sends block i to member i of the group, and gives the blocks that the members sent. */
  public List<Instruction> exchange(ReplicaGroups replicas, List<Instruction> blocks) {
    var rows = new ArrayList<Instruction>();
    for (Instruction block : blocks) {
      rows.add(Emit.reshape(block, 1, block.shape().elementCount()));
    }
    Instruction all = add(new AllToAll(replicas, 0, blocks.size()), Emit.concatenate(0, rows));
    var received = new ArrayList<Instruction>();
    for (int i = 0; i < blocks.size(); i++) {
      received.add(Emit.reshape(Emit.slice(all, 0, i, i + 1), blocks.get(i).shape().dimensions()));
    }
    return received;
  }
}
