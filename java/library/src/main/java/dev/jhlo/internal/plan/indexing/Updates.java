package dev.jhlo.internal.plan.indexing;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.internal.ir.Broadcast;
import dev.jhlo.internal.ir.Combiners;
import dev.jhlo.internal.ir.Constant;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Reshape;
import dev.jhlo.internal.passes.Rule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where a scatter kernel reads its updates. Large ones are not made at all if they are one value
 * everywhere, or runs of another array.
 *
 * @param addressing where the runs lie in the array, or null if they are all of it, in order
 * @param indices the index vectors for that addressing, if it has any
 * @param scales a factor for each run, if any
 */
record Updates(
    Instruction array,
    @Nullable Addressing addressing,
    @Nullable Instruction indices,
    @Nullable Instruction scales) {
  /** Smaller updates stay in cache, and are not worth keeping their source alive for. */
  private static final long LARGE_BYTES = 32 << 10;

  /**
   * What may stand between a gather and a scatter. A factor may be applied to a mask, but not to
   * another factor, since their product would round differently.
   */
  private enum Scaling {
    NONE,
    MASK,
    FACTOR
  }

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
    var plain = new Updates(updates, null, null, null);
    if (updates.shape().byteSize() < LARGE_BYTES || target.planes() > 1) {
      return plain;
    }
    if (updates.op() instanceof Broadcast && updates.operand(0).shape().rank() == 0) {
      return new Updates(
          Emit.fill(updates.operand(0), target.run()), target.atOrigin(), null, null);
    }
    PrimitiveType type = updates.type();
    boolean scalable = summed && (type == PrimitiveType.F32 || type == PrimitiveType.F64);
    Updates found =
        gathered(updates, target.run(), scalable ? Scaling.FACTOR : Scaling.NONE, context);
    return found == null || found.array.equals(operand) ? plain : found;
  }

  /** Looks for a gather that nothing else uses. */
  private static @Nullable Updates gathered(
      Instruction updates, long run, Scaling allowed, Rule.Context context) {
    Instruction source = updates;
    while (source.op() instanceof Reshape && context.uses(source) == 1) {
      source = source.operand(0);
    }
    if (context.uses(source) != 1) {
      return null;
    }
    if (source.op() instanceof GatherKernel gather) {
      Addressing addressing = gather.addressing();
      return addressing.planes() == 1 && addressing.run() == run
          ? new Updates(source.operand(0), addressing, source.operand(1), null)
          : null;
    }
    if (allowed == Scaling.FACTOR && source.op() == Elementwise.MULTIPLY) {
      for (int side = 0; side < 2; side++) {
        Instruction factors = perRun(source.operand(1 - side), run);
        Updates inner =
            factors == null ? null : gathered(source.operand(side), run, Scaling.MASK, context);
        if (factors != null && inner != null) {
          return inner.times(factors);
        }
      }
    }
    // JAX's take puts NaN where an index was out of range, as a factor of NaN does.
    if (allowed != Scaling.NONE && source.op() == Elementwise.SELECT) {
      Constant filler = Combiners.uniformValue(source.operand(2));
      Instruction valid = perRun(source.operand(0), run);
      Updates inner = gathered(source.operand(1), run, Scaling.NONE, context);
      if (filler != null && Double.isNaN(filler.floatValue(0)) && valid != null && inner != null) {
        return inner.times(
            Emit.select(valid, Emit.scalar(source.type(), 1), Instruction.of(filler)));
      }
    }
    return null;
  }

  private Updates times(Instruction factors) {
    return new Updates(
        array, addressing, indices, scales == null ? factors : Emit.multiply(scales, factors));
  }

  /** One element for each run of an array that is the same along its runs; otherwise null. */
  private static @Nullable Instruction perRun(Instruction array, long run) {
    long count = array.shape().elementCount() / run;
    if (run == 1) {
      return Emit.reshape(array, count);
    }
    if (!(array.op() instanceof Broadcast broadcast)) {
      return null;
    }
    long[] sizes = array.shape().dimensions();
    int rank = sizes.length;
    long covered = 1;
    while (covered < run && !broadcast.axes().contains(rank - 1)) {
      covered *= sizes[--rank];
    }
    return covered == run
        ? Emit.reshape(
            Emit.broadcast(array.operand(0), Arrays.copyOf(sizes, rank), broadcast.axes()), count)
        : null;
  }

  /** The kernel that combines these updates into the operand. */
  Instruction scatter(Addressing target, String loop, Instruction operand, Instruction vectors) {
    var operands = new ArrayList<Instruction>(List.of(operand, vectors, array));
    if (addressing != null) {
      operands.add(indices == null ? vectors : indices);
    }
    if (scales == null) {
      return Instruction.of(new ScatterKernel(target, loop, addressing, false), operands);
    }
    operands.add(scales);
    String scaledLoop = "scatter-add-scaled." + array.type();
    return Instruction.of(new ScatterKernel(target, scaledLoop, addressing, true), operands);
  }
}
