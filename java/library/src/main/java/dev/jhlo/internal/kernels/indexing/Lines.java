package dev.jhlo.internal.kernels.indexing;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.machine.Machine;
import dev.jhlo.internal.plan.Partitioner;
import java.util.Arrays;

/** An array seen as [outer, length, inner], by an operation that runs along its middle. */
record Lines(long outer, long length, long inner) {
  /** The most columns that a task takes. What it keeps for each then stays in L1. */
  private static final long STRIP = 1024;

  /** With this many tasks there is no need to cut lines, which costs a second pass. */
  private static final long ENOUGH_TASKS = 4;

  /** The longest segment, which also bounds how many blocks a float sum adds one after another. */
  private static final long LONGEST_SEGMENT = 1 << 16;

  /** A segment that is cut for the threads' sake: about 10 microseconds of a Zen 3 core. */
  private static final long SEGMENT_BYTES = 192 << 10;

  /** Segments of fewer rows would leave too much to the second pass. */
  private static final long SHORTEST_SEGMENT = 128;

  static Lines along(Shape shape, int axis) {
    long[] sizes = shape.dimensions();
    return new Lines(
        Axes.product(Arrays.copyOfRange(sizes, 0, axis)),
        sizes[axis],
        Axes.product(Arrays.copyOfRange(sizes, axis + 1, sizes.length)));
  }

  /** How the lines are cut into tasks, each with a segment of a strip of some of {@code outer}. */
  record Split(long outerPerTask, long segment, long segments, long strip, long tasks) {
    /** Two rows of a strip, each padded to whole vectors. */
    long workspaceBytes(PrimitiveType type) {
      return strip == 1 ? 0 : 2 * Math.ceilDiv(strip * type.byteSize(), 64) * 64;
    }
  }

  /** The segments come from the shapes alone, since a sum depends on them. */
  Split split(PrimitiveType type, Partitioner partitioner) {
    long strips = Math.ceilDiv(inner, STRIP);
    long strip = Math.min(inner, Math.ceilDiv(Math.ceilDiv(inner, strips), 16) * 16);
    strips = Math.ceilDiv(inner, strip);
    long rowBytes = strip * type.byteSize();
    long segment = Math.min(length, LONGEST_SEGMENT);
    if (outer * strips < ENOUGH_TASKS && length * rowBytes >= ENOUGH_TASKS * SEGMENT_BYTES) {
      segment = Math.min(segment, Math.max(SEGMENT_BYTES / rowBytes, SHORTEST_SEGMENT));
    }
    long segments = Math.ceilDiv(length, segment);
    double cycles =
        outer * Machine.cyclesToMove(2.0 * Math.max(segment * rowBytes, Machine.CACHE_LINE_BYTES));
    long outerPerTask = partitioner.piecesPerTask(cycles, outer);
    long tasks = Math.ceilDiv(outer, outerPerTask) * segments * strips;
    return new Split(outerPerTask, segment, segments, strip, tasks);
  }

  String describe() {
    return outer + "x" + length + "x" + inner;
  }
}
