package dev.jhlo.internal.kernels.sort;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.bindings.Kernels;
import dev.jhlo.bindings.jhlo_key_range;
import dev.jhlo.bindings.jhlo_sort;
import dev.jhlo.internal.ir.Operands;
import dev.jhlo.internal.plan.Buffer;
import dev.jhlo.internal.plan.Kernel;
import dev.jhlo.internal.plan.Lowering;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;

/**
 * The s32 indices of the first elements of each row in stable ascending order. The operands are the
 * u32 words of the keys, most significant first, and rows run along their last dimension.
 */
record OrderKernel(int words, long keep) implements Kernel {
  /** About 30 microseconds of sorting, or of searching for the first few, on a Zen 3. */
  private static final long SORTED_PER_TASK = 8 << 10;

  private static final long SEARCHED_PER_TASK = 128 << 10;

  /** The items of a longer row, at 16 bytes each, no longer fit an L2 cache. */
  private static final long LONG_ROW = 32 << 10;

  /** Each chunk reads the counts of all the others. */
  private static final long MOST_CHUNKS = 32;

  private static final long ITEM_BYTES = 16;

  @Override
  public String opcode() {
    return "sort";
  }

  @Override
  public Shape infer(Operands operands) {
    long[] sizes = operands.array(0).dimensions();
    sizes[sizes.length - 1] = keep;
    return Shape.of(PrimitiveType.S32, sizes);
  }

  @Override
  public void lower(Lowering lowering) {
    Shape keys = lowering.operandShape(0);
    long length = keys.dimension(keys.rank() - 1);
    long rows = keys.elementCount() / length;
    var buffers = new ArrayList<Buffer>();
    for (int word = 0; word < words; word++) {
      buffers.add(lowering.operand(word));
    }
    buffers.add(lowering.result(0));
    MemorySegment descriptor = jhlo_sort.allocate(lowering.memory());
    jhlo_sort.words(descriptor, words);
    jhlo_sort.rows(descriptor, rows);
    jhlo_sort.length(descriptor, length);
    jhlo_sort.keep(descriptor, keep);
    String sizes = rows + "x" + length + ", " + 32 * words + "-bit keys";

    if (keep < length || length <= LONG_ROW) {
      long rowsPerTask = Math.max(Math.min(SORTED_PER_TASK / keep, SEARCHED_PER_TASK / length), 1);
      jhlo_sort.rows_per_task(descriptor, rowsPerTask);
      lowering.launch(
          "sort-rows", descriptor, Math.ceilDiv(rows, rowsPerTask), ITEM_BYTES * length, buffers);
      lowering.describe(keep < length ? "first " + keep + " of " + sizes : sizes, 0);
      return;
    }
    long chunk = Math.max(Math.ceilDiv(length, MOST_CHUNKS), SORTED_PER_TASK);
    long tasks = rows * Math.ceilDiv(length, chunk);
    jhlo_sort.chunk(descriptor, chunk);
    buffers.add(lowering.temporary(ITEM_BYTES * keys.elementCount()));
    buffers.add(lowering.temporary(tasks * words * jhlo_key_range.sizeof()));
    buffers.add(lowering.temporary(tasks * Kernels.JHLO_SORT_BUCKETS() * Integer.BYTES));
    for (String phase : List.of("measure", "count", "distribute", "buckets")) {
      lowering.launch("sort-" + phase, descriptor, tasks, 0, buffers);
      lowering.describe(phase + " " + sizes, 0);
    }
  }
}
