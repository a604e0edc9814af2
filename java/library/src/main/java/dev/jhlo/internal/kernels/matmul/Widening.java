package dev.jhlo.internal.kernels.matmul;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.bindings.jhlo_product;
import dev.jhlo.internal.ir.Convert;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.machine.Vectors;
import dev.jhlo.internal.plan.Lowering;
import java.lang.foreign.MemorySegment;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The conversion of narrow weights, done a block at a time, so that memory holds and moves only the
 * narrow form.
 */
record Widening(Form form) implements Producer {
  /** With more rows, a pass of its own over the weights is a small part of the work. */
  private static final long MOST_ROWS = 256;

  /** In elements. Shorter runs do not repay a call of the loop, and smaller matrices are cached. */
  private static final long LEAST_RUN = 64;

  private static final long LEAST_MATRIX = 32 << 10;

  /** A block that is converted straight into panels. Measured on Zen 5. */
  private static final long PANEL_DEPTH = 128;

  private static final long PANEL_ROW_BYTES = 512;

  /**
   * The bytes of any other block, which the kernel reads once, from the nearest cache or the next.
   */
  private static final long INNER_BLOCK_BYTES = 16 << 10;

  private static final long BLOCK_BYTES = 64 << 10;

  /**
   * Null unless the weights are converted, and reading them is much of the work.
   *
   * @param packs whether they could be converted and packed once for many products instead
   */
  static @Nullable Widening of(Form form, Instruction weights, Matrices product, boolean packs) {
    boolean inRhs = form.weightsOperand() == 1;
    Axis across = product.columns().getLast();
    Axis run = (inRhs ? across.rhs() : across.lhs()) == 1 ? across : product.depth().getLast();
    long mostRows = form == Form.LANEWISE ? 1 : packs ? Blocking.IN_PLACE_ROWS : MOST_ROWS;
    boolean pays =
        Convert.widens(weights)
            && form != Form.BLAS
            && product.depth().size() == 1
            && product.columns().size() == 1
            && (inRhs || across.rhs() == 0)
            && (inRhs ? run.rhs() : run.lhs()) == 1
            && run.size() >= LEAST_RUN
            && product.rowCount() <= mostRows
            && product.columnCount() > 1
            && product.columnCount() * product.depthSize() >= LEAST_MATRIX;
    return pays ? new Widening(form) : null;
  }

  @Override
  public void replaceOperand(List<Instruction> operands) {
    operands.set(form.weightsOperand(), operands.get(form.weightsOperand()).operand(0));
  }

  @Override
  public Blocking adapt(Blocking plain, Matrices product, Vectors vectors) {
    Cut depth = plain.depth();
    Cut columns = plain.columns();
    Access rhs = plain.rhs();
    if (form == Form.OUTER && product.columns().getLast().rhs() == 1) {
      depth = depth.withLimit(PANEL_DEPTH);
      columns = columns.withLimit(PANEL_ROW_BYTES / vectors.bytes());
      rhs = Access.PANELS;
    } else {
      long elements = (form == Form.INNER ? INNER_BLOCK_BYTES : BLOCK_BYTES) / vectors.bytes();
      long granule = form == Form.INNER ? Vectors.INNER_COLUMNS : columns.granule();
      depth = depth.withLimit(Math.min(depth.limit(), elements / Vectors.INNER_COLUMNS));
      columns =
          Cut.of(columns.size(), granule, Math.min(columns.limit(), elements / depth.block()));
    }
    return new Blocking(plain.batch(), plain.rows(), columns, depth, plain.lhs(), rhs, false);
  }

  @Override
  public long describe(
      MemorySegment descriptor,
      Lowering lowering,
      Blocking blocks,
      Vectors vectors,
      long workspace) {
    PrimitiveType narrow = lowering.operandShape(form.weightsOperand()).type();
    String wide = lowering.operandShape(1 - form.weightsOperand()).type().toString();
    String loop = String.join(".", "convert", narrow.toString(), wide);
    jhlo_product.widen(descriptor, lowering.target().isa().function(loop));
    jhlo_product.narrow_bytes(descriptor, narrow.byteSize());
    jhlo_product.widened_workspace(descriptor, workspace);
    return vectors.copyBytes(blocks.columns().block(), vectors.panel(), blocks.depth().block());
  }

  @Override
  public String toString() {
    return "widened in blocks";
  }
}
