package dev.jhlo.internal.kernels.lapack;

import static dev.jhlo.internal.ir.Emit.add;
import static dev.jhlo.internal.ir.Emit.apply;
import static dev.jhlo.internal.ir.Emit.compare;
import static dev.jhlo.internal.ir.Emit.multiply;
import static dev.jhlo.internal.ir.Emit.select;
import static dev.jhlo.internal.ir.Emit.subtract;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Compare;
import dev.jhlo.internal.ir.Compare.Direction;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Sort;
import dev.jhlo.op.PadDimension;
import java.util.List;

/**
 * Eigenvectors and eigenvalues of Hermitian matrices by Jacobi's method, in Brent and Luk's
 * parallel order. LAPACK would be faster, but the vectors' signs, the order of unsorted values and
 * the result after few sweeps all follow from the method, and XLA's {@code Eigh} uses this one.
 *
 * <p>Arrays are [batch, rows, columns]. A round rotates each line of the first half against the
 * same line of the second, and then moves the lines on to their next partners.
 */
final class Jacobi {
  /** An element this much smaller than both its diagonal elements counts as zero, as in XLA. */
  private static final double NEGLIGIBLE = 0.1 * 0x1p-23;

  private Jacobi() {}

  /**
   * The vectors as columns, and the values, from one triangle of each matrix.
   *
   * @param tolerance sweeps end once the norm off the diagonal is at most this part of the whole
   */
  static List<Instruction> decompose(
      Instruction matrices, boolean lower, boolean sorted, int sweeps, double tolerance) {
    Shape shape = matrices.shape();
    PrimitiveType type = shape.type();
    long n = MatrixBatch.rows(matrices);
    Instruction a = Emit.reshape(matrices, MatrixBatch.count(matrices), n, n);
    Instruction vectors = Emit.full(a.shape(), 1);
    Instruction values = apply(Elementwise.REAL, diagonal(a, 0));
    if (n > 1) {
      Instruction given = place(a.shape(), lower ? Direction.GT : Direction.LT, 0);
      a = select(given, a, conjugate(MatrixBatch.transpose(a)));
      a = select(place(a.shape(), Direction.EQ, 0), spread(Emit.convert(values, type), a, 1), a);

      // With elements of at most 1, their squares neither overflow nor all vanish.
      Instruction most = Emit.reduce(Elementwise.MAXIMUM, apply(Elementwise.ABS, a), List.of(1, 2));
      Instruction scale =
          select(compare(most, Direction.EQ, number(most, 0)), number(most, 1), most);
      a = Emit.divide(a, Emit.broadcast(Emit.convert(scale, type), dimensions(a), List.of(0)));

      var even = new PadDimension(0, n % 2, 0);
      a = Emit.pad(a, number(a, 0), List.of(PadDimension.NONE, even, even));
      List<Instruction> last = iterate(a, sweeps, tolerance);
      values = apply(Elementwise.REAL, Emit.slice(diagonal(last.get(0), 0), 1, 0, n));
      values = multiply(values, Emit.broadcast(scale, dimensions(values), List.of(0)));
      vectors = Emit.slice(Emit.slice(last.get(1), 1, 0, n), 2, 0, n);
      vectors = conjugate(MatrixBatch.transpose(vectors));
      if (sorted) {
        Instruction both = sort(spread(values, vectors, 2), vectors);
        values = Emit.slice(Emit.element(both, 0), 1, 0, 1);
        vectors = Emit.element(both, 1);
      }
    }
    return List.of(
        Emit.reshape(vectors, shape.dimensions()),
        Emit.reshape(values, MatrixBatch.each(shape, type, n).dimensions()));
  }

  /** The nearly diagonal matrices, and the product of the rotations. The order is even. */
  private static List<Instruction> iterate(Instruction a, int sweeps, double tolerance) {
    Instruction identity = Emit.convert(place(a.shape(), Direction.EQ, 0), a.type());
    return Emit.loop(
        List.of(a, identity, Emit.scalar(PrimitiveType.S32, 0)),
        state ->
            Emit.and(
                compare(state.get(2), Direction.LT, number(state.get(2), sweeps)),
                isAnyUnsettled(state.get(0), tolerance)),
        state ->
            Axes.concat(
                Emit.repeat(
                    MatrixBatch.rows(a) - 1,
                    state.subList(0, 2),
                    (_, pair) -> round(pair.get(0), pair.get(1))),
                List.of(add(state.get(2), number(state.get(2), 1)))));
  }

  private static Instruction isAnyUnsettled(Instruction a, double tolerance) {
    Instruction squares = apply(Elementwise.REAL, multiply(a, conjugate(a)));
    Instruction off = select(place(a.shape(), Direction.EQ, 0), number(squares, 0), squares);
    Instruction whole = Emit.reduce(Elementwise.ADD, squares, List.of(1, 2));
    Instruction unsettled =
        compare(
            Emit.reduce(Elementwise.ADD, off, List.of(1, 2)),
            Direction.GT,
            multiply(whole, number(whole, tolerance * tolerance)));
    return Emit.reduce(Elementwise.OR, unsettled, List.of(0));
  }

  private static List<Instruction> round(Instruction a, Instruction rotations) {
    PrimitiveType type = a.type();
    long half = MatrixBatch.rows(a) / 2;
    Instruction diagonal = apply(Elementwise.REAL, diagonal(a, 0));
    Instruction p = Emit.slice(diagonal, 1, 0, half);
    Instruction q = Emit.slice(diagonal, 1, half, 2 * half);
    Instruction corner = diagonal(a, half);
    Instruction size = apply(Elementwise.ABS, corner);
    Instruction b = type.isComplex() ? size : corner;

    // The tangent is the lesser root of t^2 + 2 * ratio * t = 1.
    Instruction zero = number(b, 0);
    Instruction one = number(b, 1);
    Instruction ratio = Emit.divide(subtract(q, p), add(b, b));
    Instruction root = apply(Elementwise.SQRT, add(multiply(ratio, ratio), one));
    Instruction divisor =
        select(compare(ratio, Direction.GE, zero), add(ratio, root), subtract(ratio, root));
    Instruction least =
        apply(Elementwise.MINIMUM, apply(Elementwise.ABS, p), apply(Elementwise.ABS, q));
    Instruction negligible = compare(size, Direction.LE, multiply(least, number(b, NEGLIGIBLE)));
    Instruction tangent = select(negligible, zero, Emit.divide(one, divisor));
    Instruction cosine = apply(Elementwise.RSQRT, add(multiply(tangent, tangent), one));
    Instruction sine = Emit.convert(multiply(tangent, cosine), type);
    if (type.isComplex()) {
      Instruction phase = Emit.divide(conjugate(corner), Emit.convert(size, type));
      sine = select(compare(size, Direction.EQ, zero), sine, multiply(sine, phase));
    }
    cosine = Emit.convert(cosine, type);

    // The elements that the rotations were chosen for get their exact values.
    Instruction shift = multiply(tangent, b);
    Instruction exact = Emit.concatenate(1, List.of(subtract(p, shift), add(q, shift)));
    Instruction turned = rotate(rotate(a, 1, cosine, sine), 2, cosine, conjugate(sine));
    Instruction cleared =
        Emit.or(place(a.shape(), Direction.EQ, half), place(a.shape(), Direction.EQ, -half));
    turned =
        select(
            place(a.shape(), Direction.EQ, 0),
            spread(Emit.convert(exact, type), a, 1),
            select(cleared, number(a, 0), turned));
    return List.of(moveOn(moveOn(turned, 1), 2), moveOn(rotate(rotations, 1, cosine, sine), 1));
  }

  private static Instruction rotate(Instruction a, int axis, Instruction cosine, Instruction sine) {
    long half = a.shape().dimension(axis) / 2;
    Instruction x = Emit.slice(a, axis, 0, half);
    Instruction y = Emit.slice(a, axis, half, 2 * half);
    Instruction c = spread(cosine, x, axis);
    return Emit.concatenate(
        axis,
        List.of(
            subtract(multiply(x, c), multiply(y, spread(conjugate(sine), x, axis))),
            add(multiply(x, spread(sine, x, axis)), multiply(y, c))));
  }

  /** Line 0 stays, and the others go round: along the first half, and back along the second. */
  private static Instruction moveOn(Instruction a, int axis) {
    long half = a.shape().dimension(axis) / 2;
    return half == 1
        ? a
        : Emit.concatenate(
            axis,
            List.of(
                Emit.slice(a, axis, 0, 1),
                Emit.slice(a, axis, half, half + 1),
                Emit.slice(a, axis, 1, half - 1),
                Emit.slice(a, axis, half + 1, 2 * half),
                Emit.slice(a, axis, half - 1, half)));
  }

  private static Instruction sort(Instruction keys, Instruction values) {
    Shape key = Shape.of(keys.type());
    Shape value = Shape.of(values.type());
    Computation less =
        Computation.of(
            "less",
            List.of(key, key, value, value),
            pairs -> apply(new Compare(Direction.LT, true), pairs.get(0), pairs.get(1)));
    return Instruction.of(new Sort(2, true, less), keys, values);
  }

  /** The elements [i, i + offset] of each matrix. */
  private static Instruction diagonal(Instruction a, long offset) {
    long n = MatrixBatch.rows(a);
    long batch = a.shape().dimension(0);
    return Emit.slice(
        Emit.reshape(a, batch, n * n),
        new long[] {0, offset},
        new long[] {batch, n * (n - offset)},
        new long[] {1, n + 1});
  }

  /** Whether each element's row plus the offset is so related to its column. */
  private static Instruction place(Shape shape, Direction direction, long offset) {
    Shape indices = shape.withType(PrimitiveType.S32);
    Instruction row = add(Emit.iota(indices, 1), Emit.scalar(PrimitiveType.S32, offset));
    return compare(row, direction, Emit.iota(indices, 2));
  }

  /** Gives each row (axis 1) or column (axis 2) of the matrices its own value. */
  private static Instruction spread(Instruction values, Instruction matrices, int axis) {
    return Emit.broadcast(values, dimensions(matrices), List.of(0, axis));
  }

  private static Instruction conjugate(Instruction z) {
    return z.type().isComplex()
        ? apply(
            Elementwise.COMPLEX,
            apply(Elementwise.REAL, z),
            apply(Elementwise.NEGATE, apply(Elementwise.IMAG, z)))
        : z;
  }

  private static Instruction number(Instruction like, double value) {
    return Emit.scalar(like.type(), value);
  }

  private static long[] dimensions(Instruction array) {
    return array.shape().dimensions();
  }
}
