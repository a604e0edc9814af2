package dev.jhlo.internal.passes.blocks;

import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Convolution;
import dev.jhlo.internal.ir.Dot;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Iota;
import dev.jhlo.internal.machine.Machine;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Estimates, in cycles of one core, of computing a bulge whole and in blocks. The size of a block
 * decides its kernels and so the order of its sums. That is why nothing here follows this machine's
 * caches or cores.
 *
 * @param forced whether any way to cut will do, so that tests meet them all
 */
record BlockCosts(Bulges.Bulge bulge, long vectorBytes, boolean forced) {
  /** What a core keeps to itself, and what it can count on in the shared cache. */
  private static final double NEAR_BYTES = Bulges.LEAST_BYTES;

  private static final double FAR_BYTES = 8 << 20;

  /** The cycles that a byte costs beyond each of those. Counted for Zen 3. */
  private static final double BEYOND_NEAR = 1.0 / 24;

  private static final double BEYOND_FAR = 1.0 / 8;

  /** A stored value is written, worked on and read. */
  private static final double PASSES = 3;

  /** For a byte that another block reads again, and for one that it also packs for a product. */
  private static final double READING = 1.0 / 32;

  private static final double PACKING = 1.0 / 8;

  /** For each member of each block: its share of a launch, and of a kernel's preparations. */
  private static final double MEMBER = 100;

  /** The costs weigh few cores against many. */
  private static final long FEW_CORES = 2;

  private static final long MANY_CORES = 16;
  private static final double WEIGHT_OF_MANY = 0.15;

  /** Shorter pieces of a contiguous dimension leave lanes and lines of cache half used. */
  private static final long LEAST_RUN = 64;

  /** Each block with a halo is looked at by itself. */
  private static final long MOST_WITH_HALO = 256;

  /** A way to cut, with the cycles of all its work, and those weighted by how evenly they share. */
  record Estimate(Grid grid, double cycles, double weighted) {}

  double storedBytes() {
    double bytes = 0;
    for (Instruction value : bulge.stored()) {
      bytes += (double) value.shape().byteSize();
    }
    return bytes;
  }

  /** Of those instructions, computed one after the other. */
  double whole(Set<Instruction> members) {
    double cycles =
        traffic(storedBytes()) + (double) (bulge.stored().size() + 1) * Machine.FORK_JOIN_CYCLES;
    for (Instruction member : members) {
      cycles += work(member);
    }
    return cycles;
  }

  /** The cheapest way to cut the body; null if there is none. */
  @Nullable Estimate cheapest(Subgraph body, List<Instruction> results) {
    Estimate best = null;
    var axes = new ArrayList<CutAxis>();
    for (CutAxis axis : body.axes(results)) {
      if (!axes.isEmpty() && !(axes.getLast().isProportional() && isApart(axis, axes))) {
        continue;
      }
      axes.add(axis);
      long least =
          Math.max(
              axis.innermost && !forced ? LEAST_RUN : 1,
              axis.isProportional() ? 1 : axis.size() / MOST_WITH_HALO);
      for (long most = least; most < axis.size(); most += Math.max(most / 3, 1)) {
        long length = Math.ceilDiv(axis.size(), Math.ceilDiv(axis.size(), most));
        Estimate estimate = estimate(new Grid(body, results, List.copyOf(axes), length));
        best =
            estimate != null && (best == null || estimate.weighted < best.weighted)
                ? estimate
                : best;
      }
    }
    return best;
  }

  private static boolean isApart(CutAxis axis, List<CutAxis> others) {
    for (CutAxis other : others) {
      if (!axis.isApartFrom(other)) {
        return false;
      }
    }
    return true;
  }

  private @Nullable Estimate estimate(Grid grid) {
    Cell block = grid.block((grid.innerSize() - 1) / 2, -1);
    if (block == null || (grid.outerSize() > 1 && grid.totalsBytes() > Grid.MOST_TOTALS_BYTES)) {
      return null;
    }
    double blocks = (double) grid.outerSize() * grid.innerSize();
    double stored = 0;
    double each = 0;
    for (Instruction member : grid.body().members) {
      double share = block.share(member);
      stored += bulge.stored().contains(member) ? share * member.shape().byteSize() : 0;
      each += MEMBER + share * work(member);
      for (int i = 0; i < member.operands().size(); i++) {
        Instruction operand = member.operand(i);
        if (!grid.body().members.contains(operand) && !(operand.op() instanceof Iota)) {
          double elements =
              Axes.product(Cell.sizes(block.part(member, i)))
                  - operand.shape().elementCount() / blocks;
          boolean packs = Link.isProduct(member) && i == 1 && !Cell.isConstant(operand);
          each += elements * operand.type().byteSize() * (packs ? PACKING : READING);
        }
      }
    }
    each += traffic(stored) + PASSES * READING * grid.totalsBytes() / grid.outerSize();
    double assembled = grid.parts() * grid.totalsBytes() + 2 * grid.reorderedBytes();
    double cycles = blocks * each + Machine.cyclesToMove(assembled);
    long shares = grid.outerSize() * grid.parts();
    double unevenness =
        (1 - WEIGHT_OF_MANY) * unevenness(shares, FEW_CORES)
            + WEIGHT_OF_MANY * unevenness(shares, MANY_CORES);
    return new Estimate(grid, cycles, forced ? Math.sin(cycles) : cycles * unevenness);
  }

  private static double unevenness(long shares, long cores) {
    return (double) Math.ceilDiv(shares, cores) * cores / shares;
  }

  private static double traffic(double bytes) {
    return PASSES
        * (Math.max(bytes - NEAR_BYTES, 0) * BEYOND_NEAR
            + Math.max(bytes - FAR_BYTES, 0) * BEYOND_FAR);
  }

  /**
   * A processor starts two multiply-adds of vectors in a cycle, and anything else takes about one.
   */
  private double work(Instruction member) {
    double vectors = (double) member.shape().byteSize() / vectorBytes;
    return switch (member.op()) {
      case Dot op ->
          vectors
              / 2
              * Axes.product(
                  Axes.sizes(member.operand(0).shape(), op.dimensions().lhsContracting()));
      case Convolution op -> {
        Shape weights = member.operand(1).shape();
        yield vectors
            / 2
            * weights.elementCount()
            / weights.dimension(op.dimensions().kernelOutputFeature());
      }
      default ->
          Link.onlyMoves(member)
              ? 0
              : Math.max(vectors, (double) member.operand(0).shape().byteSize() / vectorBytes);
    };
  }
}
