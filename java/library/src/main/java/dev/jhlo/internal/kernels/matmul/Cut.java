package dev.jhlo.internal.kernels.matmul;

import dev.jhlo.bindings.jhlo_product_axis;
import dev.jhlo.bindings.jhlo_product_index;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SegmentAllocator;
import java.lang.foreign.ValueLayout;
import java.util.List;

/**
 * How one index of a product is cut up: among tasks, and within a task into blocks.
 *
 * @param granule what every task's and every block's start is a multiple of
 * @param limit the largest block wanted
 */
record Cut(long size, long granule, long limit, long tasks) {
  static Cut of(long size, long granule, long limit) {
    return new Cut(size, granule, Math.max(limit / granule, 1) * granule, 1);
  }

  Cut withLimit(long block) {
    return of(size, granule, block);
  }

  /** With that many tasks, or as many as there are granules. */
  Cut withTasks(long count) {
    return new Cut(size, granule, limit, Math.min(count, granules()));
  }

  /** The largest share against the mean. */
  double unevenness() {
    return (double) share() * tasks / size;
  }

  long granules() {
    return Math.ceilDiv(size, granule);
  }

  /** The most that one task gets. */
  long share() {
    return Math.min(size, Math.ceilDiv(granules(), tasks) * granule);
  }

  /** The blocks of the largest share. */
  long blocks() {
    return Math.ceilDiv(share(), limit);
  }

  /** The size of a block, which is below the limit if that makes a share's blocks more even. */
  long block() {
    return Math.min(size, Math.ceilDiv(Math.ceilDiv(share(), blocks()), granule) * granule);
  }

  /**
   * Fills a {@code jhlo_product_index}.
   *
   * @param bytes the size of an element of the lhs, of the rhs and of the result
   */
  void describe(MemorySegment index, List<Axis> axes, long[] bytes, SegmentAllocator memory) {
    MemorySegment digits = jhlo_product_axis.allocateArray(axes.size(), memory);
    for (int i = 0; i < axes.size(); i++) {
      Axis axis = axes.get(axes.size() - 1 - i);
      MemorySegment digit = jhlo_product_axis.asSlice(digits, i);
      jhlo_product_axis.size(digit, axis.size());
      MemorySegment strides = jhlo_product_axis.strides(digit);
      strides.setAtIndex(ValueLayout.JAVA_LONG, 0, axis.lhs() * bytes[0]);
      strides.setAtIndex(ValueLayout.JAVA_LONG, 1, axis.rhs() * bytes[1]);
      strides.setAtIndex(ValueLayout.JAVA_LONG, 2, axis.result() * bytes[2]);
    }
    jhlo_product_index.axes(index, digits);
    jhlo_product_index.axis_count(index, axes.size());
    jhlo_product_index.size(index, size);
    jhlo_product_index.tasks(index, tasks);
    jhlo_product_index.granule(index, granule);
    jhlo_product_index.block(index, block());
  }
}
