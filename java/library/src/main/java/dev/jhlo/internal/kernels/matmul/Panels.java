package dev.jhlo.internal.kernels.matmul;

import dev.jhlo.array.Shape;
import dev.jhlo.bindings.jhlo_product;
import dev.jhlo.internal.ir.Operands;
import dev.jhlo.internal.machine.Machine;
import dev.jhlo.internal.machine.Vectors;
import dev.jhlo.internal.plan.Buffer;
import dev.jhlo.internal.plan.Kernel;
import dev.jhlo.internal.plan.Lowering;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SegmentAllocator;
import java.util.ArrayList;
import java.util.List;

/**
 * Rewrites the rhs of a product in the order that register tiles read it. As a step of its own it
 * is folded when the weights are constant, and hoisted when a loop does not change them.
 *
 * @param source the product, less all that does not bear on the rhs, so that products share panels
 */
record Panels(long offset, Matrices source, Vectors vectors) implements Kernel {

  /** The side of a block that is packed in cache, in elements. */
  private static final long BLOCK = 256;

  /** Panels of up to this many elements may be mostly the filling of their last vectors. */
  private static final long SMALL = 4096;

  static Panels of(long offset, Matrices product, Vectors vectors) {
    List<Axis> reading = readingBatch(product, vectors);
    var batch = new ArrayList<Axis>();
    for (int i = 0; i < reading.size(); i++) {
      Axis axis = product.batch().get(i);
      if (axis.rhs() != 0) {
        batch.add(new Axis(axis.size(), 0, axis.rhs(), reading.get(i).rhs()));
      }
    }
    var source =
        new Matrices(
            Axis.merged(batch),
            List.of(Axis.UNIT),
            Axis.inRhs(product.columns()),
            Axis.inRhs(product.depth()));
    return new Panels(offset, source, vectors);
  }

  /** A product's batch, with the strides that it has in the panels in place of those in the rhs. */
  static List<Axis> readingBatch(Matrices product, Vectors vectors) {
    var batch = new ArrayList<Axis>(product.batch());
    long stride = matrixSize(product, vectors);
    for (int i = batch.size() - 1; i >= 0; i--) {
      Axis axis = batch.get(i);
      if (axis.rhs() != 0) {
        batch.set(i, new Axis(axis.size(), axis.lhs(), stride, axis.result()));
        stride *= axis.size();
      }
    }
    return batch;
  }

  private static long matrixSize(Matrices product, Vectors vectors) {
    return vectors.panels(product.columnCount()) * vectors.panel() * product.depthSize();
  }

  /** The elements of all the panels. */
  private long size() {
    return source.batchSize() * matrixSize(source, vectors);
  }

  /** The patches of an image, written out as panels, would be many times its size. */
  boolean isCompactFor(Shape rhs) {
    return size() <= 2 * rhs.elementCount() + SMALL;
  }

  @Override
  public String opcode() {
    return "pack";
  }

  @Override
  public Shape infer(Operands operands) {
    return Shape.of(operands.onlyArray().type(), size());
  }

  @Override
  public void lower(Lowering lowering) {
    long bytes = vectors.bytes();
    double cycles = Machine.cyclesToMove(2.0 * size() * bytes);
    long tasks = lowering.target().partitioner().tasks(cycles, Long.MAX_VALUE);
    Cut batch = Cut.of(source.batchSize(), 1, 1).withTasks(tasks);
    Cut columns =
        Cut.of(source.columnCount(), 4 * vectors.panel(), BLOCK).withTasks(tasks / batch.tasks());

    long[] sizes = {bytes, bytes, bytes};
    SegmentAllocator memory = lowering.memory();
    MemorySegment descriptor = jhlo_product.allocate(memory);
    batch.describe(jhlo_product.batch(descriptor), source.batch(), sizes, memory);
    Cut.of(1, 1, 1).describe(jhlo_product.rows(descriptor), source.rows(), sizes, memory);
    columns.describe(jhlo_product.columns(descriptor), source.columns(), sizes, memory);
    Cut.of(source.depthSize(), 1, BLOCK)
        .describe(jhlo_product.depth(descriptor), source.depth(), sizes, memory);
    jhlo_product.element_bytes(descriptor, bytes);
    Buffer rhs = lowering.operand(0).plus(offset * bytes);
    List<Buffer> buffers = List.of(rhs, rhs, lowering.result(0));
    lowering.launch("product.pack", descriptor, batch.tasks() * columns.tasks(), 0, buffers);
    lowering.describe("panels", 0);
  }

  /** Written out for the reason that {@link Product#hashCode} is. */
  @Override
  public int hashCode() {
    return Long.hashCode(31 * offset + size());
  }
}
