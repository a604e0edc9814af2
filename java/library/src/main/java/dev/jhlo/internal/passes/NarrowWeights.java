package dev.jhlo.internal.passes;

import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Broadcast;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Concatenate;
import dev.jhlo.internal.ir.Constant;
import dev.jhlo.internal.ir.Convert;
import dev.jhlo.internal.ir.Dot;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Op;
import dev.jhlo.internal.ir.Reshape;
import dev.jhlo.internal.ir.Transpose;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Finds the weights of products that are widened from a narrow type. Computing those ahead of time,
 * or ahead of a loop, would have every product read several times the memory.
 */
final class NarrowWeights {
  /** Smaller weights stay in cache at any width. */
  private static final long LEAST_BYTES = 256 << 10;

  /** With more rows a product is bound by arithmetic, and gains by packed weights of 16 bits. */
  private static final long FEW_ROWS = 16;

  private NarrowWeights() {}

  /** The values between the narrow arrays and the products. */
  static Set<Instruction> widenedIn(Computation computation) {
    var found = new HashSet<Instruction>();
    for (Instruction instruction : computation.instructions()) {
      if (instruction.op() instanceof Dot dot && instruction.type().isFloat()) {
        Shape lhs = instruction.operand(0).shape();
        Shape rhs = instruction.operand(1).shape();
        collect(instruction.operand(0), Axes.product(Axes.sizes(rhs, dot.rhsFree(rhs))), found);
        collect(instruction.operand(1), Axes.product(Axes.sizes(lhs, dot.lhsFree(lhs))), found);
      }
    }
    return found;
  }

  private static void collect(Instruction weights, long rows, Set<Instruction> found) {
    if (weights.shape().byteSize() < LEAST_BYTES || !weights.type().isFloat()) {
      return;
    }
    var between = new ArrayList<Instruction>();
    var seen = new HashSet<Instruction>();
    var pending = new ArrayDeque<>(List.of(weights));
    long read = 0;
    while (!pending.isEmpty()) {
      Instruction value = pending.removeFirst();
      if (!seen.add(value)) {
        continue;
      }
      boolean large = 2 * value.shape().elementCount() >= weights.shape().elementCount();
      if (large && isStepOfWidening(value)) {
        between.add(value);
        pending.addAll(value.operands());
      } else {
        read += value.shape().byteSize();
      }
    }
    long elements = weights.shape().elementCount();
    if (8 * read >= elements
        && read < (rows <= FEW_ROWS ? 3 : 2) * elements
        && read < weights.shape().byteSize()) {
      found.addAll(between);
    }
  }

  private static boolean isStepOfWidening(Instruction value) {
    Op op = value.op();
    boolean narrows =
        op instanceof Convert
            && value.type().byteSize() < value.operand(0).type().byteSize()
            && value.operand(0).op() instanceof Constant;
    return op instanceof Reshape
        || op instanceof Transpose
        || op instanceof Broadcast
        || op instanceof Concatenate
        || (Elementwise.includes(value) && !narrows);
  }
}
