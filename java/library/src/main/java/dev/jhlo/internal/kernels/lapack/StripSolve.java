package dev.jhlo.internal.kernels.lapack;

import dev.jhlo.array.Shape;
import dev.jhlo.bindings.jhlo_lapack_strips;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Operands;
import dev.jhlo.internal.plan.Kernel;
import dev.jhlo.internal.plan.Lowering;
import java.lang.foreign.MemorySegment;
import java.util.List;

/** Real triangular solves, in place. The components are those of {@code jhlo_lapack_strips}. */
record StripSolve(boolean backward, boolean unitDiagonal, boolean sidesAreRows) implements Kernel {
  /** Each strip reads the whole triangle, so it must be in the cache or the strips be few. */
  private static final long LARGEST_ORDER = 1536;

  private static final long FEW_SIDES = 64;

  /** For a multiply-add of a strip, and for moving a row of one, on Zen 3. */
  private static final double TERM_CYCLES = 1.2;

  private static final double ROW_CYCLES = 12;

  /** A single right-hand side would leave all lanes but one idle. */
  static boolean suits(Instruction a, long sides) {
    return !a.type().isComplex()
        && sides > 1
        && (MatrixBatch.rows(a) <= LARGEST_ORDER || sides <= FEW_SIDES);
  }

  @Override
  public String opcode() {
    return "triangular-solve";
  }

  @Override
  public Shape infer(Operands operands) {
    return operands.array(1);
  }

  @Override
  public int overwrites(int result) {
    return 1;
  }

  @Override
  public void lower(Lowering lowering) {
    Shape b = lowering.resultShape(0);
    long order = b.dimension(b.rank() - (sidesAreRows ? 1 : 2));
    long sides = b.dimension(b.rank() - (sidesAreRows ? 2 : 1));
    long batch = Axes.product(MatrixBatch.batch(b));
    long stripBytes = 2L * lowering.target().isa().vectorBytes();
    long strip = stripBytes / b.type().byteSize();
    long strips = Math.ceilDiv(sides, strip);
    double cycles = strips * order * (order * TERM_CYCLES / 2 + ROW_CYCLES);
    long partSize = strip * lowering.target().partitioner().piecesPerTask(cycles, strips);
    long parts = Math.ceilDiv(sides, partSize);
    MemorySegment plan = jhlo_lapack_strips.allocate(lowering.memory());
    jhlo_lapack_strips.order(plan, order);
    jhlo_lapack_strips.parts(plan, parts);
    jhlo_lapack_strips.part_size(plan, partSize);
    jhlo_lapack_strips.sides(plan, sides);
    jhlo_lapack_strips.backward(plan, backward ? 1 : 0);
    jhlo_lapack_strips.unit_diagonal(plan, unitDiagonal ? 1 : 0);
    jhlo_lapack_strips.sides_are_rows(plan, sidesAreRows ? 1 : 0);
    lowering.launch(
        "lapack.strip_solve." + b.type(),
        plan,
        batch * parts,
        order * stripBytes,
        List.of(lowering.operand(0), lowering.result(0)));
    lowering.describe("in strips, order " + order, batch * order * order * sides);
  }
}
