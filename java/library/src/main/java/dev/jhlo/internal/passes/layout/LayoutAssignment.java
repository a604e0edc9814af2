package dev.jhlo.internal.passes.layout;

import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Conditional;
import dev.jhlo.internal.ir.Convolution;
import dev.jhlo.internal.ir.Dot;
import dev.jhlo.internal.ir.GetTupleElement;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Op;
import dev.jhlo.internal.ir.Reduce;
import dev.jhlo.internal.ir.ReduceWindow;
import dev.jhlo.internal.ir.Transpose;
import dev.jhlo.internal.ir.Tuple;
import dev.jhlo.internal.ir.While;
import dev.jhlo.internal.passes.BatchNormExpansion;
import dev.jhlo.internal.rewrite.Rewriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Makes convolutions channels-last, and carries that order through the operations between them, so
 * that arrays are transposed only at the borders. An order is no part of a shape: the result is
 * ordinary IR, whose transposes of constants and broadcasts the simplifier then folds.
 *
 * <p>Parameters, results and the state of loops keep the order that they were written in.
 */
public final class LayoutAssignment {
  private final Map<Instruction, Permuted> values = new HashMap<>();

  /** The orders of the convolutions' results. */
  private final Set<List<Integer>> wanted;

  /** The values that lead to an operation which takes any order for nothing. */
  private final Set<Instruction> inside = new HashSet<>();

  /** The values that a convolution depends on. */
  private final Set<Instruction> upstream = new HashSet<>();

  private LayoutAssignment(Computation computation, Set<List<Integer>> wanted) {
    this.wanted = wanted;
    for (Instruction instruction : computation.instructions().reversed()) {
      if (inside.contains(instruction) || takesAnyOrder(instruction)) {
        inside.addAll(instruction.operands());
      }
      if (upstream.contains(instruction) || instruction.op() instanceof Convolution) {
        upstream.addAll(instruction.operands());
      }
    }
  }

  /** Gives an equivalent; the same object if no convolution is channels-first. */
  public static Computation assign(Computation computation) {
    return assign(computation, new HashMap<>());
  }

  private static Computation assign(Computation computation, Map<Computation, Computation> done) {
    Computation known = done.get(computation);
    if (known != null) {
      return known;
    }
    var wanted = new HashSet<List<Integer>>();
    boolean nested = false;
    for (Instruction instruction : computation.instructions()) {
      if (instruction.op() instanceof Convolution) {
        List<Integer> order = ChannelsLast.ofResult(instruction);
        if (!Axes.isAscending(order)) {
          wanted.add(order);
        }
      }
      nested |= assignWithin(instruction.op(), done) != null;
    }
    Computation result = computation;
    if (nested || !wanted.isEmpty()) {
      Computation expanded = Rewriter.rewrite(computation, new BatchNormExpansion());
      result = new LayoutAssignment(expanded, wanted).rebuild(expanded, done);
    }
    done.put(computation, result);
    return result;
  }

  /** The loop or branch with the orders within it chosen; null if that changes nothing. */
  private static @Nullable Op assignWithin(Op op, Map<Computation, Computation> done) {
    if (!(op instanceof While || op instanceof Conditional)) {
      return null;
    }
    var called = new ArrayList<Computation>();
    for (Computation computation : op.computations()) {
      called.add(assign(computation, done));
    }
    return called.equals(op.computations()) ? null : op.withComputations(called);
  }

  /** Products read through strides, and the others leave less to transpose, or nothing. */
  private static boolean takesAnyOrder(Instruction instruction) {
    Op op = instruction.op();
    return op instanceof Convolution
        || op instanceof Dot
        || op instanceof Transpose
        || op instanceof Reduce
        || op instanceof ReduceWindow;
  }

  private Computation rebuild(Computation computation, Map<Computation, Computation> done) {
    var effects = new ArrayList<Instruction>();
    for (Instruction instruction : computation.instructions()) {
      var operands = new ArrayList<Permuted>();
      for (Instruction operand : instruction.operands()) {
        operands.add(valueOf(operand));
      }
      Permuted value = permuted(instruction, operands);
      if (value == null) {
        var written = new ArrayList<Instruction>();
        for (Permuted operand : operands) {
          written.add(operand.written());
        }
        Op op = assignWithin(instruction.op(), done);
        value =
            Permuted.asWritten(
                op == null ? instruction.withOperands(written) : Instruction.of(op, written));
      }
      values.put(instruction, value);
      if (instruction.hasSideEffect()) {
        effects.add(value.stored());
      }
    }
    Instruction root = valueOf(computation.root()).written();
    return Computation.of(computation.name(), computation.parameters(), effects, root);
  }

  private Permuted valueOf(Instruction instruction) {
    return Objects.requireNonNull(values.get(instruction));
  }

  /** The instruction in the order that suits it; null to leave it as written. */
  private @Nullable Permuted permuted(Instruction instruction, List<Permuted> operands) {
    if (instruction.op() instanceof Convolution) {
      return ChannelsLast.convolve(instruction, operands.get(0), operands.get(1));
    }
    if (instruction.op() instanceof GetTupleElement element
        && instruction.operand(0).op() instanceof Tuple) {
      return valueOf(instruction.operand(0).operand(element.index()));
    }
    if (inside.contains(instruction) || takesAnyOrder(instruction)) {
      for (int i = 0; i < operands.size(); i++) {
        if (operands.get(i).movesData()) {
          return Carrying.through(instruction, operands, i);
        }
      }
    }
    // The program itself comes back from channels-last here, as after a layer norm of the features.
    boolean returns =
        instruction.op() instanceof Transpose transpose
            && upstream.contains(instruction)
            && wanted.contains(Axes.inverse(transpose.permutation()));
    return returns ? Carrying.through(instruction, operands, 0) : null;
  }
}
