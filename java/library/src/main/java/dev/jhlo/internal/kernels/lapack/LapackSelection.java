package dev.jhlo.internal.kernels.lapack;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Cholesky;
import dev.jhlo.internal.ir.Compare.Direction;
import dev.jhlo.internal.ir.CustomCall;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.TriangularSolve;
import dev.jhlo.internal.rewrite.Rule;
import java.util.List;

/** Chooses kernels for Cholesky, TriangularSolve, and the custom calls of linear algebra. */
public record LapackSelection() implements Rule {
  /** Refuses a custom call of linear algebra that its routine could not run. */
  public static void check(Instruction call) {
    select(call);
  }

  @Override
  public Instruction apply(Instruction instruction, Context context) {
    return select(instruction);
  }

  private static Instruction select(Instruction instruction) {
    return switch (instruction.op()) {
      case Cholesky(boolean lower) ->
          Emit.convert(
              cholesky(MatrixBatch.widen(instruction.operand(0)), lower), instruction.type());
      case TriangularSolve(var options) -> {
        Instruction a = MatrixBatch.widen(instruction.operand(0));
        Instruction b = MatrixBatch.widen(instruction.operand(1));
        yield Emit.convert(Substitution.solve(a, b, options), instruction.type());
      }
      case CustomCall call -> {
        Instruction builtIn = BuiltInCalls.select(instruction, call);
        yield builtIn.equals(instruction) ? LapackCalls.select(instruction, call) : builtIn;
      }
      default -> instruction;
    };
  }

  /** The other triangle is zero. All of a matrix that is not positive definite is NaN. */
  private static Instruction cholesky(Instruction a, boolean lower) {
    Shape shape = a.shape();
    if (shape.elementCount() == 0) {
      return a;
    }
    int rank = shape.rank();
    long order = MatrixBatch.rows(a);
    List<Instruction> factored = CholeskyFactor.of(a, lower);
    Instruction factor = factored.get(0);
    Instruction status = factored.get(1);
    // A NaN passes for positive in potrf, but it always reaches the last diagonal element.
    Instruction corner =
        Emit.reshape(
            Emit.slice(Emit.slice(factor, rank - 2, order - 1, order), rank - 1, order - 1, order),
            MatrixBatch.batch(shape));
    Instruction succeeded =
        Emit.and(
            Emit.compare(status, Direction.EQ, Emit.scalar(PrimitiveType.S32, 0)),
            Emit.compare(corner, Direction.EQ, corner));
    Shape indices = shape.withType(PrimitiveType.S32);
    Instruction inTriangle =
        Emit.compare(
            Emit.iota(indices, rank - 2),
            lower ? Direction.GE : Direction.LE,
            Emit.iota(indices, rank - 1));
    return Emit.select(
        Emit.broadcast(succeeded, shape.dimensions(), Axes.range(0, rank - 2)),
        Emit.select(inTriangle, factor, Emit.scalar(shape.type(), 0)),
        Emit.scalar(shape.type(), Double.NaN));
  }
}
