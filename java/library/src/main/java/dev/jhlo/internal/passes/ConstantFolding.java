package dev.jhlo.internal.passes;

import dev.jhlo.internal.ir.Broadcast;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Constant;
import dev.jhlo.internal.ir.Convolution;
import dev.jhlo.internal.ir.Dot;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Iota;
import dev.jhlo.internal.ir.Op;
import dev.jhlo.internal.ir.Transpose;
import dev.jhlo.internal.rewrite.Loops;
import dev.jhlo.internal.rewrite.Rewriter;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Computes at compile time what depends on constants alone, all of it in one run of the real
 * kernels.
 */
public final class ConstantFolding {
  /**
   * A value up to this size is always kept; a larger one only if it comes from data nearly as
   * large.
   */
  private static final long SMALL_ELEMENTS = 4096;

  /**
   * Past this size, what is made from little data, such as an iota, is left to run time altogether.
   */
  private static final long WORK_ELEMENTS = 1 << 20;

  /** Packed weights are padded, and a complex number's parts are counted apart. */
  private static final long GROWTH = 4;

  /** Runs a computation without parameters, whose root is a flat tuple of arrays. */
  @FunctionalInterface
  public interface Evaluator {
    List<Constant> evaluate(Computation computation);
  }

  /**
   * For each instruction that could be folded, the size of the largest constant that it comes from.
   */
  private final Map<Instruction, Long> data = new HashMap<>();

  private final Set<Computation> visited = new HashSet<>();
  private final Set<Instruction> wanted = new LinkedHashSet<>();

  private ConstantFolding() {}

  public static Computation fold(Computation computation, Evaluator evaluator) {
    var folding = new ConstantFolding();
    folding.visit(computation);
    if (folding.wanted.isEmpty()) {
      return computation;
    }
    List<Instruction> wanted = List.copyOf(folding.wanted);
    List<Constant> values =
        evaluator.evaluate(Computation.of("constants", List.of(), List.of(), Emit.tuple(wanted)));
    var substitutes = new HashMap<Instruction, Instruction>();
    for (int i = 0; i < wanted.size(); i++) {
      substitutes.put(wanted.get(i), Instruction.of(values.get(i)));
    }
    return Rewriter.substitute(computation, substitutes);
  }

  private void visit(Computation computation) {
    if (!visited.add(computation)) {
      return;
    }
    List<Instruction> instructions = computation.instructions();
    Set<Instruction> narrow = NarrowWeights.widenedIn(computation);
    for (Instruction instruction : instructions) {
      if (!narrow.contains(instruction)) {
        classify(instruction);
      }
    }
    // From the root backwards: what stays needs its operands, and a folded value needs nothing.
    var readInPlace = new HashSet<Instruction>();
    var needed = new HashSet<Instruction>();
    needed.add(computation.root());
    for (Instruction instruction : instructions.reversed()) {
      if (data.containsKey(instruction) && !needed.contains(instruction)) {
        continue;
      }
      if (isWorthKeeping(instruction) && !readInPlace.contains(instruction)) {
        wanted.add(instruction);
        continue;
      }
      needed.addAll(instruction.operands());
      // A product reads through a transpose. Folding it would copy weights that are then packed.
      for (Instruction operand : instruction.operands()) {
        boolean product =
            instruction.op() instanceof Dot || instruction.op() instanceof Convolution;
        if (product
            && operand.op() instanceof Transpose
            && operand.shape().elementCount() > SMALL_ELEMENTS) {
          readInPlace.add(operand);
        }
      }
      for (Computation called : instruction.op().computations()) {
        visit(called);
      }
    }
  }

  private void classify(Instruction instruction) {
    long largest = instruction.op() instanceof Constant ? instruction.shape().elementCount() : 0;
    for (Instruction operand : instruction.operands()) {
      Long size = data.get(operand);
      if (size == null) {
        return;
      }
      largest = Math.max(largest, size);
    }
    if (instruction.shape().elementCount() <= Math.max(WORK_ELEMENTS, GROWTH * largest)
        && Loops.canRunEarly(instruction)) {
      data.put(instruction, largest);
    }
  }

  private boolean isWorthKeeping(Instruction instruction) {
    Long size = data.get(instruction);
    Op op = instruction.op();
    return size != null
        && instruction.shape().isArray()
        && !(op instanceof Constant || op instanceof Iota || op instanceof Broadcast)
        && instruction.shape().elementCount() <= Math.max(SMALL_ELEMENTS, GROWTH * size);
  }
}
