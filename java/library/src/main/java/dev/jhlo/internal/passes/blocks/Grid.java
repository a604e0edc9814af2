package dev.jhlo.internal.passes.blocks;

import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.BlockMap;
import dev.jhlo.internal.ir.Combiners;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Reduce;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Subgraph} cut into blocks: one piece of each outer axis, and {@code length} of the
 * inner.
 *
 * @param results the members that it delivers
 * @param axes the outer ones, then the inner
 */
record Grid(Subgraph body, List<Instruction> results, List<CutAxis> axes, long length) {
  /** The partial sums of all results together. */
  static final long MOST_TOTALS_BYTES = 8 << 20;

  /** Enough for most machines. It orders the sums, so it cannot be the thread count. */
  private static final long MOST_PARTS = 64;

  CutAxis inner() {
    return axes.getLast();
  }

  long outerSize() {
    long size = 1;
    for (CutAxis axis : axes.subList(0, axes.size() - 1)) {
      size *= axis.size();
    }
    return size;
  }

  long innerSize() {
    return Math.ceilDiv(inner().size(), length);
  }

  /** The block with that number along the inner axis. Along the outer, one at most is not 0. */
  @Nullable Cell block(long number, int secondAlong) {
    var pieces = new ArrayList<Span>();
    for (int i = 0; i < axes.size() - 1; i++) {
      pieces.add(i == secondAlong ? new Span(1, 2) : new Span(0, 1));
    }
    pieces.add(new Span(number * length, (number + 1) * length).within(inner().size()));
    return Cell.of(body, axes, pieces);
  }

  private @Nullable Cell whole(long number, int secondAlong) {
    Cell block = block(number, secondAlong);
    return block == null ? null : block.withWindows();
  }

  /** The bytes of the partial sums, if the inner axis is one part. */
  double totalsBytes() {
    double all = 0;
    for (Instruction result : results) {
      double bytes = (double) result.shape().byteSize();
      boolean partial = inner().sums(result);
      for (CutAxis axis : axes.subList(0, axes.size() - 1)) {
        bytes *= axis.sums(result) ? (double) axis.size() : 1;
        partial |= axis.sums(result);
      }
      all += partial ? bytes : 0;
    }
    return all;
  }

  /** The bytes of the results whose blocks, side by side, are not in the result's own order. */
  double reorderedBytes() {
    double all = 0;
    for (Instruction result : results) {
      long before = 1;
      for (int i = 0; !inner().sums(result) && i < inner().dimension(result); i++) {
        before *= result.shape().dimension(i);
      }
      all += before > outerSize() ? (double) result.shape().byteSize() : 0;
    }
    return all;
  }

  /** Into how many ranges the inner axis is dealt. */
  long parts() {
    for (Instruction result : results) {
      if (inner().sums(result)) {
        long most = Math.min(innerSize(), Math.ceilDiv(MOST_PARTS, outerSize()));
        return Math.clamp((long) (MOST_TOTALS_BYTES / totalsBytes()), 1, most);
      }
    }
    return innerSize();
  }

  /** What stands for each result; null if some block would read only padding. */
  @Nullable Map<Instruction, Instruction> map(long cycles) {
    Cell first = whole(0, -1);
    List<BlockMap.Run> runs = runs();
    if (first == null || runs == null) {
      return null;
    }
    var outer = new ArrayList<BlockMap.OuterAxis>();
    for (int i = 0; i < axes.size() - 1; i++) {
      outer.add(
          new BlockMap.OuterAxis(
              axes.get(i).size(), offsets(Objects.requireNonNull(whole(0, i)), first)));
    }
    var combiners = new TreeMap<Integer, Elementwise>();
    for (int i = 0; i < results.size(); i++) {
      if (inner().sums(results.get(i))) {
        combiners.put(i, combiner(results.get(i)));
      }
    }
    var operands = new ArrayList<Instruction>();
    for (Cell.Window window : first.windows) {
      operands.add(window.base());
    }
    Instruction map =
        Instruction.of(new BlockMap(outer, runs, parts(), combiners, cycles), operands);
    var replacements = new HashMap<Instruction, Instruction>();
    for (Instruction result : results) {
      replacements.put(result, assemble(result, Emit.element(map, replacements.size())));
    }
    return replacements;
  }

  private @Nullable List<BlockMap.Run> runs() {
    var runs = new ArrayList<BlockMap.Run>();
    for (long start = 0, end; start < innerSize(); start = end) {
      Cell first = whole(start, -1);
      if (first == null) {
        return null;
      }
      Cell second = start + 1 < innerSize() ? whole(start + 1, -1) : null;
      // With no halo, all the blocks of full length are alike.
      end = Math.max(start + 1, inner().isProportional() ? inner().size() / length : 0);
      for (; end < innerSize(); end++) {
        Cell next = whole(end, -1);
        if (next == null || !next.geometry.equals(first.geometry)) {
          break;
        }
      }
      List<Long> strides = offsets(end > start + 1 ? Objects.requireNonNull(second) : first, first);
      runs.add(
          new BlockMap.Run(end - start, offsets(first, null), strides, first.computation(results)));
    }
    return runs;
  }

  private static List<Long> offsets(Cell block, @Nullable Cell origin) {
    var offsets = new ArrayList<Long>();
    for (Cell.Window window : block.windows) {
      offsets.add(
          window.offset() - (origin == null ? 0 : origin.windows.get(offsets.size()).offset()));
    }
    return offsets;
  }

  private static Elementwise combiner(Instruction sum) {
    return sum.op() instanceof Reduce op
        ? Objects.requireNonNull(Combiners.recognize(op.reducer()))
        : Elementwise.ADD;
  }

  /** A result in its own order, from the blocks' parts of it. */
  private Instruction assemble(Instruction result, Instruction flat) {
    // The flat array's dimensions: their sizes, and where they go. The summed ones go first.
    var sizes = new ArrayList<Long>();
    var places = new TreeMap<Integer, Integer>();
    long[] rest = result.shape().dimensions();
    int summed = 0;
    for (CutAxis axis : axes) {
      if (axis.sums(result)) {
        places.put(summed++ - axes.size(), sizes.size());
        sizes.add(axis.equals(inner()) ? parts() : axis.size());
      } else if (!axis.equals(inner())) {
        places.put(2 * axis.dimension(result), sizes.size());
        sizes.add(axis.size());
        rest[axis.dimension(result)] /= axis.size();
      }
    }
    for (int dimension : Cell.innerFirst(result, inner())) {
      places.put(2 * dimension + 1, sizes.size());
      sizes.add(rest[dimension]);
    }
    Instruction ordered =
        Emit.transpose(Emit.reshape(flat, Axes.array(sizes)), List.copyOf(places.values()));
    Instruction whole =
        summed == 0 ? ordered : Emit.reduce(combiner(result), ordered, Axes.range(0, summed));
    return Emit.reshape(whole, result.shape().dimensions());
  }
}
