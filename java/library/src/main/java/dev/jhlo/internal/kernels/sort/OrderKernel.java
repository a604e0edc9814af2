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
import dev.jhlo.internal.plan.Partitioner;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;

/**
 * The s32 indices of the first elements of each row in stable ascending order. The operands are the
 * u32 words of the keys, most significant first, and rows run along their last dimension.
 */
record OrderKernel(int words, long keep) implements Kernel {
  /** For an element that is sorted, and for one that is passed over, on Zen 3. */
  private static final double SORTED_CYCLES = 12;

  private static final double SEARCHED_CYCLES = 0.75;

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

    Partitioner partitioner = lowering.target().partitioner();
    double rowCycles = keep * SORTED_CYCLES + length * SEARCHED_CYCLES;
    if (keep < length || ITEM_BYTES * length <= lowering.target().machine().caches().level2()) {
      long rowsPerTask = partitioner.piecesPerTask(rows * rowCycles, rows);
      jhlo_sort.rows_per_task(descriptor, rowsPerTask);
      lowering.launch(
          "sort-rows", descriptor, Math.ceilDiv(rows, rowsPerTask), ITEM_BYTES * length, buffers);
      lowering.describe(keep < length ? "first " + keep + " of " + sizes : sizes, 0);
      return;
    }
    long chunk = Math.ceilDiv(length, partitioner.tasks(rowCycles, MOST_CHUNKS));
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
