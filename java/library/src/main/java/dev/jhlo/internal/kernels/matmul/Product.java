package dev.jhlo.internal.kernels.matmul;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.bindings.OpenBlas;
import dev.jhlo.bindings.jhlo_product;
import dev.jhlo.internal.ir.Operands;
import dev.jhlo.internal.machine.Vectors;
import dev.jhlo.internal.plan.Buffer;
import dev.jhlo.internal.plan.Kernel;
import dev.jhlo.internal.plan.Lowering;
import dev.jhlo.internal.plan.Workspace;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SegmentAllocator;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A launch of one of the product kernels.
 *
 * @param shape any shape with the elements of the kept loops; if the depth is shared among tasks,
 *     with those of each task's part, one after the other
 * @param packed whether the rhs is {@link Panels}. The loops describe what those were made from
 * @param pairs whether the operands are as {@link Pairs} makes them
 */
record Product(
    Form form,
    LoopNest loops,
    Shape shape,
    boolean packed,
    boolean pairs,
    @Nullable Producer producer)
    implements Kernel {
  @Override
  public String opcode() {
    return "product";
  }

  @Override
  public Shape infer(Operands operands) {
    operands.requireCount(isGuarded() ? 3 : 2);
    return shape;
  }

  /** Whether a third operand says if the processor's bf16 instruction is exact on the others. */
  private boolean isGuarded() {
    return pairs && shape.type().isFloat();
  }

  /** How many parts of the sums the result holds, which have yet to be added up. */
  private long parts() {
    return shape.elementCount() / Axis.size(loops.kept());
  }

  @Override
  public long epilogueColumns() {
    long stride = Matrices.of(form, loops).rowStride();
    long trailing = 1;
    for (int i = shape.rank() - 1; i >= 0 && trailing < stride; i--) {
      trailing *= shape.dimension(i);
    }
    return parts() == 1 && trailing == stride ? stride : 0;
  }

  @Override
  public void lower(Lowering lowering) {
    Vectors vectors = Vectors.of(lowering.target().isa(), shape.type());
    Matrices product = Matrices.of(form, loops);
    Blocking blocks =
        Sharing.of(Blocking.of(form, product, vectors, packed, producer), form, product, vectors)
            .among(lowering.target().partitioner(), parts());
    long bytes = vectors.bytes();
    long[] sizes = {
      lowering.operandShape(0).type().byteSize(), lowering.operandShape(1).type().byteSize(), bytes
    };
    SegmentAllocator memory = lowering.memory();

    MemorySegment descriptor = jhlo_product.allocate(memory);
    List<Axis> batch = packed ? Panels.readingBatch(product, vectors) : product.batch();
    blocks.batch().describe(jhlo_product.batch(descriptor), batch, sizes, memory);
    blocks.rows().describe(jhlo_product.rows(descriptor), product.rows(), sizes, memory);
    blocks.columns().describe(jhlo_product.columns(descriptor), product.columns(), sizes, memory);
    blocks.depth().describe(jhlo_product.depth(descriptor), product.depth(), sizes, memory);
    jhlo_product.part_bytes(descriptor, product.resultSize() * bytes);
    jhlo_product.row_bytes(descriptor, product.rowStride() * bytes);
    jhlo_product.element_bytes(descriptor, bytes);
    jhlo_product.lhs_access(descriptor, blocks.lhs().code());
    jhlo_product.rhs_access(descriptor, blocks.rhs().code());
    jhlo_product.read_ahead(descriptor, blocks.readAheadSteps());
    long weightBytes = sizes[form.weightsOperand()];
    jhlo_product.prefetch_bytes(
        descriptor, blocks.prefetchDistance(form, product, vectors) * weightBytes);
    jhlo_product.weights_array(descriptor, form.weightsOperand());

    if (form == Form.BLAS) {
      jhlo_product.gemm(descriptor, OpenBlas.symbol(blasPrefix().concat("gemm")));
      jhlo_product.gemv(descriptor, OpenBlas.symbol(blasPrefix().concat("gemv")));
    }

    var buffers = new ArrayList<Buffer>();
    if (isGuarded()) {
      buffers.add(lowering.operand(2));
    }
    buffers.add(lowering.operand(0).plus(loops.lhsOffset() * sizes[0]));
    buffers.add(lowering.operand(1).plus(packed ? 0 : loops.rhsOffset() * sizes[1]));
    buffers.add(lowering.result(0));

    var workspace = new Workspace();
    jhlo_product.epilogue(descriptor, workspace.addEpilogue(lowering, buffers));
    if (producer != null) {
      workspace.add(producer.describe(descriptor, lowering, blocks, vectors, workspace.bytes()));
    }
    long depth = blocks.depth().block();
    if (blocks.lhs() == Access.COPY) {
      long copy = vectors.copyBytes(blocks.rows().block(), vectors.lanes(), depth);
      jhlo_product.lhs_workspace(descriptor, workspace.add(copy));
    }
    boolean ragged = form == Form.OUTER && !packed && product.columnCount() % vectors.lanes() != 0;
    if (blocks.rhs() == Access.COPY || ragged) {
      long columns = blocks.rhs() == Access.COPY ? blocks.columns().block() : 1;
      long copy = vectors.copyBytes(columns, vectors.panel(), depth);
      jhlo_product.rhs_workspace(descriptor, workspace.add(copy));
    }

    lowering.launch(kernelName(), descriptor, blocks.tasks(), workspace.bytes(), buffers);
    long flops =
        (shape.type().isComplex() ? 8 : pairs ? 4 : 2) * product.resultSize() * product.depthSize();
    lowering.describe(detail(product, blocks), flops);
  }

  private String kernelName() {
    PrimitiveType type = shape.type();
    String number = !type.isInteger() ? type.toString() : type.byteSize() == 4 ? "u32" : "u64";
    return String.join(".", "product", form.toString(), pairs ? "pairs.".concat(number) : number);
  }

  private String blasPrefix() {
    return switch (shape.type()) {
      case F32 -> "cblas_s";
      case F64 -> "cblas_d";
      case C64 -> "cblas_c";
      case C128 -> "cblas_z";
      default -> throw new IllegalStateException("OpenBLAS does not multiply " + shape.type());
    };
  }

  private String detail(Matrices product, Blocking blocks) {
    var text = new StringBuilder().append(form).append(' ').append(product.sizes());
    if (pairs) {
      text.append(" pairs");
    }
    if (packed) {
      text.append(", packed beforehand");
    }
    if (producer != null) {
      text.append(", ").append(producer);
    }
    if (blocks.depth().tasks() > 1) {
      text.append(", in ").append(blocks.depth().tasks()).append(" parts");
    }
    return text.toString();
  }

  /** Written out, since a cold JVM takes milliseconds to make that of each nested record. */
  @Override
  public int hashCode() {
    return 31 * shape.hashCode() + Long.hashCode(31 * loops.lhsOffset() + loops.rhsOffset());
  }
}
