package dev.jhlo.internal.kernels.narrow;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.bindings.Kernels;
import dev.jhlo.bindings.jhlo_narrow;
import dev.jhlo.bindings.jhlo_narrow_strides;
import dev.jhlo.internal.ir.Operands;
import dev.jhlo.internal.plan.Buffer;
import dev.jhlo.internal.plan.Kernel;
import dev.jhlo.internal.plan.Lowering;
import dev.jhlo.internal.plan.Partitioner;
import dev.jhlo.internal.plan.Workspace;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;

/**
 * A launch of one of the kernels of {@code kernels/narrow.h}. Its operands are the rows as a
 * matrix, the stored weights, the scales and the zeros.
 *
 * @param inner whether the weights are contiguous along the depth
 * @param strides those of the scales for a column and for a group, then those of the zeros
 */
record NarrowProduct(boolean inner, String format, long columns, long group, List<Long> strides)
    implements Kernel {
  /** The cycles for a vector of weights: to widen it, and for each row. Counted for Zen 3. */
  private static final double WIDENING = 1;

  private static final double EACH_ROW = 0.5;

  /** The weights of a block stay in the second-level cache for another pass. */
  private static final long BLOCK_BYTES = 128 << 10;

  /** The sums of the outer kernel stay in the first-level cache. */
  private static final long SUMS = 4 << 10;

  /** The inner kernel's tile, and two lines of cache of the outer kernel's bytes. */
  private static final long INNER_GRANULE = 16;

  private static final long OUTER_GRANULE = 128;

  @Override
  public String opcode() {
    return "product";
  }

  @Override
  public Shape infer(Operands operands) {
    operands.requireCount(4);
    return Shape.of(PrimitiveType.F32, operands.array(0).dimension(0), columns);
  }

  @Override
  public long epilogueColumns() {
    return columns;
  }

  @Override
  public void lower(Lowering lowering) {
    long rows = lowering.operandShape(0).dimension(0);
    long depth = lowering.operandShape(0).dimension(1);
    long together = rows > 2 ? Kernels.JHLO_NARROW_ROWS() : rows;
    long lanes = lowering.target().isa().vectorBytes() / Float.BYTES;
    long granule = inner ? INNER_GRANULE : OUTER_GRANULE;
    double cycles = (double) columns * depth / lanes * (WIDENING + rows * EACH_ROW);
    Partitioner partitioner = lowering.target().partitioner();
    long pieces = Math.ceilDiv(columns, granule);
    // Each cut of the outer kernel's columns breaks all its lines.
    long tasks =
        partitioner.tasks(cycles, inner ? pieces : Math.min(pieces, partitioner.threads()));
    long lineBytes = lowering.operandShape(1).byteSize() / columns;
    long wanted = !inner ? SUMS / together : rows > together ? BLOCK_BYTES / lineBytes : columns;
    long block = Math.ceilDiv(Math.max(wanted, 1), granule) * granule;

    var buffers = new ArrayList<Buffer>();
    for (int i = 0; i < 4; i++) {
      buffers.add(lowering.operand(i));
    }
    buffers.add(lowering.result(0));
    var workspace = new Workspace();
    MemorySegment descriptor = jhlo_narrow.allocate(lowering.memory());
    jhlo_narrow.epilogue(descriptor, workspace.addEpilogue(lowering, buffers));
    long floats = inner ? depth / group * Math.ceilDiv(group, 2 * lanes) * 2 * lanes : block;
    jhlo_narrow.workspace(descriptor, workspace.add(together * floats * Float.BYTES));
    jhlo_narrow.rows(descriptor, rows);
    jhlo_narrow.columns(descriptor, columns);
    jhlo_narrow.depth(descriptor, depth);
    jhlo_narrow.group(descriptor, group);
    describe(jhlo_narrow.scales(descriptor), strides.subList(0, 2));
    describe(jhlo_narrow.zeros(descriptor), strides.subList(2, 4));
    jhlo_narrow.tasks(descriptor, tasks);
    jhlo_narrow.granule(descriptor, granule);
    jhlo_narrow.block(descriptor, block);
    String form = inner ? "inner" : "outer";
    lowering.launch(
        String.join(".", "narrow", form, format), descriptor, tasks, workspace.bytes(), buffers);
    lowering.describe(
        form + " " + rows + "x" + columns + "x" + depth + ", " + format + " in groups of " + group,
        2 * rows * columns * depth);
  }

  private static void describe(MemorySegment struct, List<Long> strides) {
    jhlo_narrow_strides.column(struct, strides.get(0));
    jhlo_narrow_strides.group(struct, strides.get(1));
  }
}
