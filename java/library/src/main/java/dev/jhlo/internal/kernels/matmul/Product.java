package dev.jhlo.internal.kernels.matmul;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.bindings.OpenBlas;
import dev.jhlo.bindings.jhlo_product;
import dev.jhlo.internal.ir.Operands;
import dev.jhlo.internal.plan.Buffer;
import dev.jhlo.internal.plan.Kernel;
import dev.jhlo.internal.plan.Lowering;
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
 * @param weights if packed, the loops still describe what the panels were made from
 * @param pairs whether the operands are as {@link Pairs} makes them
 */
record Product(
    Form form, LoopNest loops, Shape shape, Weights weights, boolean pairs, @Nullable Border border)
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

  /** Whether the result is whole, and not parts that have yet to be added up. */
  boolean isWhole() {
    return shape.elementCount() == Axis.size(loops.kept());
  }

  @Override
  public long epilogueColumns() {
    long stride = Matrices.of(form, loops).rowStride();
    long trailing = 1;
    for (int i = shape.rank() - 1; i >= 0 && trailing < stride; i--) {
      trailing *= shape.dimension(i);
    }
    return isWhole() && trailing == stride ? stride : 0;
  }

  @Override
  public void lower(Lowering lowering) {
    Vectors vectors = Vectors.of(lowering.target().isa(), shape.type());
    Matrices product = Matrices.of(form, loops);
    Blocking tiling = Blocking.of(form, product, vectors, weights, border);
    boolean packed = weights == Weights.PACKED;
    long bytes = vectors.bytes();
    long[] sizes = {
      lowering.operandShape(0).type().byteSize(), lowering.operandShape(1).type().byteSize(), bytes
    };
    SegmentAllocator memory = lowering.memory();

    MemorySegment descriptor = jhlo_product.allocate(memory);
    List<Axis> batch = packed ? Panels.readingBatch(product, vectors) : product.batch();
    tiling.batch().describe(jhlo_product.batch(descriptor), batch, sizes, memory);
    tiling.rows().describe(jhlo_product.rows(descriptor), product.rows(), sizes, memory);
    tiling.columns().describe(jhlo_product.columns(descriptor), product.columns(), sizes, memory);
    tiling.depth().describe(jhlo_product.depth(descriptor), product.depth(), sizes, memory);
    jhlo_product.part_bytes(descriptor, product.resultSize() * bytes);
    jhlo_product.row_bytes(descriptor, product.rowStride() * bytes);
    jhlo_product.element_bytes(descriptor, bytes);
    jhlo_product.lhs_access(descriptor, tiling.lhs().code());
    jhlo_product.rhs_access(descriptor, tiling.rhs().code());
    jhlo_product.read_ahead(descriptor, tiling.readAheadSteps());
    long weightBytes = sizes[form.weightsOperand()];
    jhlo_product.prefetch_bytes(
        descriptor, tiling.prefetchDistance(form, product, vectors) * weightBytes);
    jhlo_product.weights_array(descriptor, form.weightsOperand());

    if (border != null) {
      border.describe(descriptor, bytes, memory);
    }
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

    long workspace = 0;
    Lowering.Epilogue epilogue = lowering.epilogue();
    if (epilogue != null) {
      jhlo_product.epilogue(descriptor, epilogue.descriptor());
      buffers.addAll(epilogue.buffers());
      workspace = wholeLines(epilogue.workspaceBytes());
    }
    long depthBytes = tiling.depth().block() * bytes;
    if (weights == Weights.NARROW) {
      describeWidening(descriptor, lowering);
      jhlo_product.widened_workspace(descriptor, workspace);
      workspace += panelBytes(tiling.columns().block(), vectors.panel(), depthBytes);
    }
    jhlo_product.lhs_workspace(descriptor, workspace);
    if (tiling.lhs() == Access.COPY) {
      workspace += panelBytes(tiling.rows().block(), vectors.lanes(), depthBytes);
    }
    jhlo_product.rhs_workspace(descriptor, workspace);
    if (tiling.rhs() == Access.COPY) {
      workspace += panelBytes(tiling.columns().block(), vectors.panel(), depthBytes);
    } else if (form == Form.OUTER && !packed && product.columnCount() % vectors.lanes() != 0) {
      workspace += panelBytes(1, vectors.panel(), depthBytes);
    }

    lowering.launch(kernelName(), descriptor, tiling.tasks(), workspace, buffers);
    long flops =
        (shape.type().isComplex() ? 8 : pairs ? 4 : 2) * product.resultSize() * product.depthSize();
    lowering.describe(detail(product, tiling), flops);
  }

  private void describeWidening(MemorySegment descriptor, Lowering lowering) {
    PrimitiveType narrow = lowering.operandShape(form.weightsOperand()).type();
    String loop = String.join(".", "convert", narrow.toString(), shape.type().toString());
    jhlo_product.widen(descriptor, lowering.target().isa().function(loop));

    jhlo_product.narrow_bytes(descriptor, narrow.byteSize());
  }

  /** Room for a copy of a block in panels of that width, each with a line of cache to spare. */
  private static long panelBytes(long across, long width, long depthBytes) {
    return Math.ceilDiv(across, width) * (wholeLines(width * depthBytes) + Vectors.CACHE_LINE);
  }

  private static long wholeLines(long bytes) {
    return Math.ceilDiv(bytes, Vectors.CACHE_LINE) * Vectors.CACHE_LINE;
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

  private String detail(Matrices product, Blocking tiling) {
    var text = new StringBuilder().append(form).append(' ').append(product.sizes());
    if (pairs) {
      text.append(" pairs");
    }
    if (weights != Weights.PLAIN) {
      text.append(weights == Weights.PACKED ? ", packed beforehand" : ", widened in blocks");
    }
    if (border != null) {
      text.append(", without the padding");
    }
    if (tiling.depth().tasks() > 1) {
      text.append(", in ").append(tiling.depth().tasks()).append(" parts");
    }
    return text.toString();
  }

  /** Written out, since a cold JVM takes milliseconds to make that of each nested record. */
  @Override
  public int hashCode() {
    return 31 * shape.hashCode() + Long.hashCode(31 * loops.lhsOffset() + loops.rhsOffset());
  }
}
