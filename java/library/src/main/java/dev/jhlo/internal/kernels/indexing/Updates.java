package dev.jhlo.internal.kernels.indexing;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.internal.ir.Broadcast;
import dev.jhlo.internal.ir.Constant;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Reshape;
import dev.jhlo.internal.rewrite.Rule;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where a scatter kernel reads its updates. Large ones are not made at all if they are one value
 * everywhere, or runs of another array.
 *
 * @param addressing where the runs lie in the array, or null if they are all of it, in order
 * @param starts the indices for that addressing
 * @param scales a factor for each run, if any
 */
record Updates(
    Instruction array,
    @Nullable Addressing addressing,
    StartIndices starts,
    @Nullable Instruction scales) {
  /** Smaller updates stay in cache, and are not worth keeping their source alive for. */
  private static final long LARGE_BYTES = 32 << 10;

  /**
   * Looks for a cheaper form of updates that lie as {@code target} says.
   *
   * @param operand the array that the scatter overwrites
   * @param summed whether the updates are added, for only then can they be scaled
   */
  static Updates of(
      Instruction updates,
      Addressing target,
      Instruction operand,
      boolean summed,
      Rule.Context context) {
    var plain = new Updates(updates, null, StartIndices.NONE, null);
    if (updates.shape().byteSize() < LARGE_BYTES || target.planes() > 1) {
      return plain;
    }
    if (updates.op() instanceof Broadcast && updates.operand(0).shape().rank() == 0) {
      return new Updates(
          Emit.fill(updates.operand(0), target.run()), target.atOrigin(), StartIndices.NONE, null);
    }
    PrimitiveType type = updates.type();
    boolean scalable = summed && (type == PrimitiveType.F32 || type == PrimitiveType.F64);
    Updates found = gathered(updates, target.run(), scalable, context);
    if (found == null && scalable) {
      found = weighted(updates, target.run(), context);
    }
    return found == null || found.array.equals(operand) ? plain : found;
  }

  /** Looks for gathered runs times a factor each. A second factor would round differently. */
  private static @Nullable Updates weighted(Instruction updates, long run, Rule.Context context) {
    Instruction product = soleSource(updates, context);
    for (int side = 0;
        side < 2 && product != null && product.op() == Elementwise.MULTIPLY;
        side++) {
      Updates runs = gathered(product.operand(side), run, true, context);
      Instruction factors = Gathers.unspread(product.operand(1 - side), 1, run);
      if (runs != null && factors != null) {
        return runs.times(factors);
      }
    }
    return null;
  }

  /** What the array is a reshaping of, if nothing else uses that; otherwise null. */
  static @Nullable Instruction soleSource(Instruction array, Rule.Context context) {
    Instruction source = array;
    while (source.op() instanceof Reshape && context.uses(source) == 1) {
      source = source.operand(0);
    }
    return context.uses(source) == 1 ? source : null;
  }

  private static @Nullable Updates gathered(
      Instruction updates, long run, boolean mayScale, Rule.Context context) {
    Instruction source = soleSource(updates, context);
    if (source == null
        || !(source.op() instanceof GatherKernel(var addressing, var decoding, _, boolean fills))
        || addressing.planes() > 1
        || addressing.run() != run) {
      return null;
    }
    var starts = new StartIndices(source.operand(1), decoding);
    var found = new Updates(source.operand(0), addressing, starts, null);
    if (!fills) {
      return found;
    }
    // Filling a run with NaN is the same as multiplying it by NaN.
    Instruction filler = source.operand(2);
    boolean masks =
        mayScale
            && addressing.itemsPerIndex() == 1
            && filler.op() instanceof Constant constant
            && Double.isNaN(constant.floatValue(0));
    return masks
        ? found.times(Emit.select(starts.fits(), Emit.scalar(filler.type(), 1), filler))
        : null;
  }

  private Updates times(Instruction factors) {
    Instruction flat = Emit.reshape(factors, factors.shape().elementCount());
    return new Updates(
        array, addressing, starts, scales == null ? flat : Emit.multiply(scales, flat));
  }

  /** The kernel that combines these updates into the operand. */
  Instruction scatter(Addressing target, StartIndices places, String loop, Instruction operand) {
    var operands = new ArrayList<Instruction>(List.of(operand, places.indices(), array));
    ScatterKernel.Source source = null;
    if (addressing != null) {
      source = new ScatterKernel.Source(addressing, starts.decoding(), scales != null);
      operands.add(starts.indices());
    }
    if (scales != null) {
      operands.add(scales);
    }
    String name = scales == null ? loop : "scatter-add-scaled." + array.type();
    return Instruction.of(new ScatterKernel(target, places.decoding(), name, source), operands);
  }
}
