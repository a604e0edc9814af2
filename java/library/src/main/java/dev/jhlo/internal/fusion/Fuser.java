package dev.jhlo.internal.fusion;

import dev.jhlo.internal.fusion.group.Group;
import dev.jhlo.internal.fusion.group.Grouping;
import dev.jhlo.internal.fusion.group.Locate;
import dev.jhlo.internal.fusion.index.IndexMap;
import dev.jhlo.internal.fusion.index.Rearrangement;
import dev.jhlo.internal.fusion.tile.Fusion;
import dev.jhlo.internal.fusion.tile.WithEpilogue;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.BlockMap;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Conditional;
import dev.jhlo.internal.ir.DynamicSlice;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Op;
import dev.jhlo.internal.ir.Reshape;
import dev.jhlo.internal.ir.Tuples;
import dev.jhlo.internal.ir.While;
import dev.jhlo.internal.plan.Kernel;
import dev.jhlo.internal.plan.Target;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Replaces all fusible instructions by kernels. What is left is kernels, loops, branches, tuples,
 * parameters, constants, and reshapes and slices whose memory is contiguous in their operand's.
 */
public final class Fuser {
  private final Target target;
  private final Map<Computation, Computation> done;
  private final Grouping grouping;
  private final Map<Instruction, Instruction> inMemory = new HashMap<>();

  private Fuser(Computation computation, Target target, Map<Computation, Computation> done) {
    this.target = target;
    this.done = done;
    this.grouping = new Grouping(computation);
  }

  /** Takes a computation in {@link FusibleForms}. */
  public static Computation fuse(Computation computation, Target target) {
    return fuse(computation, target, new HashMap<>());
  }

  private static Computation fuse(
      Computation computation, Target target, Map<Computation, Computation> done) {
    Computation fused = done.get(computation);
    if (fused == null) {
      fused = new Fuser(computation, target, done).rebuild(computation);
      done.put(computation, fused);
    }
    return fused;
  }

  /** Where in its operand's memory the memory of a reshape or a slice begins, in bytes. */
  public static long aliasOffset(Instruction alias) {
    return alias.op() instanceof Reshape
        ? 0
        : Rearrangement.of(alias).layout().offset * alias.type().byteSize();
  }

  private Computation rebuild(Computation computation) {
    for (Instruction instruction : computation.instructions()) {
      Group group = grouping.groupRootedAt(instruction);
      if (group != null) {
        emit(group);
      } else if (!Grouping.isFusible(instruction) && !grouping.isProducer(instruction)) {
        inMemory.put(instruction, rebuildUnfused(instruction));
      }
    }
    return Computation.of(
        computation.name(),
        computation.parameters(),
        memories(computation.effects()),
        memory(computation.root()));
  }

  private Instruction rebuildUnfused(Instruction instruction) {
    Op op = instruction.op();
    if (!(op instanceof While || op instanceof Conditional || op instanceof BlockMap)) {
      return instruction.withOperands(memories(instruction.operands()));
    }
    var fused = new ArrayList<Computation>();
    for (Computation called : op.computations()) {
      fused.add(fuse(called, op instanceof BlockMap ? target.serial() : target, done));
    }
    return Instruction.of(op.withComputations(fused), memories(instruction.operands()));
  }

  private void emit(Group group) {
    var fusion = new Fusion(group, target);
    Instruction producer = group.producer;
    Instruction kernel;
    if (producer == null) {
      kernel = Instruction.of(fusion, memories(fusion.inputs()));
    } else {
      var inputs = new ArrayList<>(fusion.inputs());
      int product = inputs.indexOf(producer);
      inputs.remove(product);
      kernel =
          Instruction.of(
              new WithEpilogue(
                  (Kernel) producer.op(),
                  producer.shape(),
                  producer.operands().size(),
                  fusion,
                  product),
              memories(Axes.concat(producer.operands(), inputs)));
    }
    List<Instruction> results = Tuples.leaves(kernel);
    for (int i = 0; i < results.size(); i++) {
      inMemory.put(group.outputs.get(i).instruction, results.get(i));
    }
  }

  private List<Instruction> memories(List<Instruction> instructions) {
    var found = new ArrayList<Instruction>(instructions.size());
    for (Instruction instruction : instructions) {
      found.add(memory(instruction));
    }
    return found;
  }

  private Instruction locate(Instruction slice) {
    IndexMap layout = Rearrangement.of(slice).layout();
    IndexMap.Start start = layout.starts.getFirst();
    return Instruction.of(
        new Locate(slice.shape(), layout.offset, start.limit(), start.stride()),
        memory(slice.operand(0)),
        memory(start.index()));
  }

  /**
   * An alias is made on first use, because a later group may be the one that stores its operand.
   */
  private Instruction memory(Instruction instruction) {
    Instruction found = inMemory.get(instruction);
    if (found == null) {
      if (!grouping.isAlias(instruction)) {
        throw new IllegalStateException("fusion left " + instruction + " out of memory");
      }
      found =
          instruction.op() instanceof DynamicSlice
              ? locate(instruction)
              : instruction.withOperands(memories(instruction.operands()));
      inMemory.put(instruction, found);
    }
    return found;
  }
}
