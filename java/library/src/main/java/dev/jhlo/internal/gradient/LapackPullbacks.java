package dev.jhlo.internal.gradient;

import static dev.jhlo.internal.ir.Compare.Direction.GE;
import static dev.jhlo.internal.ir.Compare.Direction.GT;
import static dev.jhlo.internal.ir.Compare.Direction.LE;
import static dev.jhlo.internal.ir.Compare.Direction.LT;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Attribute;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Compare.Direction;
import dev.jhlo.internal.ir.CustomCall;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Slice;
import dev.jhlo.internal.ir.TriangularSolve;
import dev.jhlo.internal.ir.Tuples;
import dev.jhlo.internal.kernels.lapack.LapackSelection;
import dev.jhlo.internal.rewrite.Term;
import dev.jhlo.op.PadDimension;
import dev.jhlo.op.TriangularSolveOptions;
import java.util.HashMap;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** The pullbacks of TriangularSolve, and of the custom calls that JAX makes of LAPACK. */
final class LapackPullbacks {
  private final Backward back;
  private final Instruction y;
  private final CustomCall call;
  private final List<@Nullable Instruction> given;
  private final List<Instruction> results;

  private LapackPullbacks(
      Backward back, Instruction y, CustomCall call, List<@Nullable Instruction> given) {
    this.back = back;
    this.y = y;
    this.call = call;
    this.given = given;
    this.results = Tuples.leaves(y);
  }

  static void solve(Backward back, Instruction y, TriangularSolveOptions options, Instruction g) {
    solve(back, y.operand(0), y.operand(1), Tuples.leaves(y).getFirst(), options, g);
  }

  private static void solve(
      Backward back,
      Instruction a,
      Instruction b,
      Instruction x,
      TriangularSolveOptions options,
      Instruction g) {
    boolean plain = options.transpose() == TriangularSolveOptions.Transpose.NO_TRANSPOSE;
    boolean conjugated = options.transpose() == TriangularSolveOptions.Transpose.ADJOINT;
    var turned =
        new TriangularSolveOptions(
            options.leftSide(),
            options.lower(),
            options.unitDiagonal(),
            plain
                ? TriangularSolveOptions.Transpose.TRANSPOSE
                : TriangularSolveOptions.Transpose.NO_TRANSPOSE);
    Instruction matrix = conjugated ? new Matrix(a).conjugate().value() : a;
    var ofB = new Matrix(Instruction.of(new TriangularSolve(turned), matrix, g));
    back.add(b, ofB::value);
    Matrix across = new Matrix(x).transpose();
    Matrix applied = (options.leftSide() ? ofB.times(across) : across.times(ofB)).scaled(-1);
    Matrix whole = plain ? applied : conjugated ? applied.adjoint() : applied.transpose();
    Direction read =
        options.unitDiagonal() ? (options.lower() ? GT : LT) : (options.lower() ? GE : LE);
    back.add(a, () -> whole.part(read).value());
  }

  static void pull(
      Backward back, Instruction y, CustomCall call, List<@Nullable Instruction> given) {
    String routine = routine(y);
    if (!routine.isEmpty()) {
      // It refuses a call that LAPACK could not run, so that the shapes here can be trusted.
      LapackSelection.check(y);
    }
    new LapackPullbacks(back, y, call, given).pull(routine);
  }

  /** Empty unless the instruction is a call of LAPACK, with its matrices in columns. */
  private static String routine(Instruction instruction) {
    if (!(instruction.op() instanceof CustomCall call)) {
      return "";
    }
    String target = call.target();
    if (target.matches("lapack_[sdcz][a-z0-9]+_ffi")) {
      boolean inColumns = !call.operandLayouts().isEmpty() && !call.resultLayouts().isEmpty();
      int rank = call.operandLayouts().stream().mapToInt(List::size).max().orElse(0);
      for (List<Integer> layout : Axes.concat(call.operandLayouts(), call.resultLayouts())) {
        inColumns &= layout.size() < rank || layout.equals(columns(rank));
      }
      return inColumns
          ? target.substring("lapack_s".length(), target.length() - "_ffi".length())
          : "";
    }
    return switch (target) {
      case "Qr" -> "geqrf";
      case "ProductOfElementaryHouseholderReflectors" -> "orgqr";
      default -> "";
    };
  }

  private static List<Integer> columns(int rank) {
    return Axes.concat(
        List.of(rank - 2, rank - 1), Axes.range(0, Math.max(0, rank - 2)).reversed());
  }

  private void pull(String routine) {
    Instruction a = y.operand(0);
    switch (routine) {
      case "potrf" -> {
        boolean lower = letter("uplo") == 'L';
        back.add(a, () -> Factors.cholesky(results.get(0), lower, cotangent(0)));
        back.add(a, () -> new Matrix(cotangent(0)).part(lower ? LT : GT).value());
      }
      case "trsm" -> trsm();
      case "getrf" -> hand(a, unpivot(Factors.lu(result(0), of(0))));
      case "geqrf" -> geqrf();
      case "orgqr", "ungqr" -> orgqr();
      case "syevd", "heevd" -> {
        List<Instruction> all = letter("mode") == 'V' ? results : rerun('V', call.shape());
        Matrix whole = Factors.eigh(new Matrix(all.get(0)), all.get(1), ofIfAny(0), cotangent(1));
        hand(a, Factors.ofTriangle(whole, letter("uplo") == 'L'));
      }
      case "gesdd", "gesvd" -> svd();
      case "gtsv" -> gtsv();
      default -> throw Pullbacks.refusal(y, "");
    }
  }

  private void trsm() {
    var transpose =
        switch (letter("trans_x")) {
          case 'N' -> TriangularSolveOptions.Transpose.NO_TRANSPOSE;
          case 'T' -> TriangularSolveOptions.Transpose.TRANSPOSE;
          default -> TriangularSolveOptions.Transpose.ADJOINT;
        };
    var options =
        new TriangularSolveOptions(
            letter("side") == 'L', letter("uplo") == 'L', letter("diag") == 'U', transpose);
    if (y.operands().size() == 2) {
      solve(back, y, options, cotangent(0));
    } else {
      Instruction b = Emit.multiply(y.operand(1), y.operand(2));
      back.through(Instruction.of(new TriangularSolve(options), y.operand(0), b), cotangent(0));
    }
  }

  /** Follows each row through the exchanges, and takes what belongs where it ended. */
  private Matrix unpivot(Matrix permuted) {
    Instruction pivots = results.get(1);
    int last = pivots.shape().rank() - 1;
    long[] sizes = pivots.shape().dimensions();
    long exchanges = sizes[last];
    sizes[last] = permuted.rows();
    Instruction places =
        Emit.repeat(
                exchanges,
                List.of(Emit.iota(Shape.of(PrimitiveType.S32, sizes), last), pivots),
                (trip, state) -> {
                  var place = new Term(state.getFirst());
                  var one = new Term(Emit.fill(Emit.convert(trip, PrimitiveType.S32), sizes));
                  Instruction pivot = Emit.sliceAt(state.getLast(), last, trip);
                  Term other = new Term(Emit.broadcast(pivot, sizes, Axes.range(0, last))).minus(1);
                  Term next = place.is(one).select(other, place.is(other).select(one, place));
                  return List.of(next.value(), state.getLast());
                })
            .getFirst();
    return new Matrix(Along.take(permuted.value(), last, permuted.spread(places, false).value()));
  }

  private void geqrf() {
    var reflections = new Reflections(result(0), results.get(1));
    long k = Math.min(result(0).rows(), result(0).columns());
    Instruction ofScales = ElementwisePullbacks.conjugate(new Term(cotangent(1))).value();
    Matrix ofQ = reflections.ofProduct(of(0), ofScales);
    hand(
        y.operand(0),
        Factors.qr(reflections.columns(k), triangle(result(0)), ofQ, triangle(of(0))));
  }

  /** The Q of a matrix is smooth even where its reflectors are not, as at the identity. */
  private void orgqr() {
    Leaf scales = Leaf.of(y.operand(1));
    Instruction factored = scales.source();
    Instruction vectors = y.operand(0);
    if (vectors.op() instanceof Slice slice
        && slice.starts().stream().allMatch(start -> start == 0)
        && slice.strides().stream().allMatch(stride -> stride == 1)) {
      vectors = vectors.operand(0);
    }
    Matrix q = result(0);
    if (back.maySkip()
        && routine(factored).equals("geqrf")
        && scales.index() == 1
        && Leaf.of(vectors).equals(new Leaf(factored, 0))) {
      Matrix r = triangle(new Matrix(vectors));
      if (r.rows() == q.columns() && new Matrix(vectors).rows() == q.rows()) {
        hand(
            factored.operand(0),
            Factors.qr(q, r, of(0), new Matrix(Emit.full(r.value().shape(), 0))));
        return;
      }
    }
    var reflections = new Reflections(new Matrix(y.operand(0)), y.operand(1));
    back.through(reflections.columns(q.columns()).value(), cotangent(0));
  }

  private static Matrix triangle(Matrix packed) {
    return packed.rows(0, Math.min(packed.rows(), packed.columns())).part(LE);
  }

  private void svd() {
    requireUnused(0);
    List<Instruction> all = results;
    if (letter("mode") == 'N') {
      var a = new Matrix(y.operand(0));
      long k = Math.min(a.rows(), a.columns());
      List<Shape> shapes = Emit.shapes(results);
      shapes.set(2, a.columns(0, k).value().shape());
      shapes.set(3, a.rows(0, k).value().shape());
      all = rerun('S', Shape.tuple(shapes));
    }
    Matrix ofAdjoint = ofIfAny(3);
    hand(
        y.operand(0),
        Factors.svd(
            new Matrix(all.get(2)),
            all.get(1),
            new Matrix(all.get(3)).adjoint(),
            ofIfAny(2),
            cotangent(1),
            ofAdjoint == null ? null : ofAdjoint.adjoint()));
  }

  /** The transposed system has the diagonals below and above exchanged. */
  private void gtsv() {
    requireUnused(0, 1, 2);
    int last = y.operand(0).shape().rank() - 1;
    BiFunction<Instruction, Long, Instruction> shift =
        (array, places) -> Along.pad(array, last, new PadDimension(places, -places, 0));
    Instruction transposed =
        Instruction.of(
            call,
            shift.apply(y.operand(2), 1L),
            y.operand(1),
            shift.apply(y.operand(0), -1L),
            cotangent(3));
    Instruction ofB = Emit.element(transposed, 3);
    back.add(y.operand(3), () -> ofB);
    for (int diagonal = 0; diagonal < 3; diagonal++) {
      Instruction terms = Emit.multiply(ofB, shift.apply(results.get(3), 1L - diagonal));
      back.add(
          y.operand(diagonal),
          () -> Emit.apply(Elementwise.NEGATE, MovementPullbacks.sum(terms, List.of(last + 1))));
    }
  }

  /** The results of the call in a mode that gives the vectors too. */
  private List<Instruction> rerun(char mode, Shape shape) {
    var attributes = new HashMap<>(call.attributes().entries());
    attributes.put("mode", new Attribute.Scalar(PrimitiveType.U8, mode));
    var whole =
        new CustomCall(
            call.target(),
            shape,
            call.api(),
            call.opaque(),
            new Attribute.Dictionary(attributes),
            false,
            call.operandLayouts(),
            call.resultLayouts(),
            call.aliases());
    return Tuples.leaves(Instruction.of(whole, y.operands()));
  }

  private void requireUnused(int... indices) {
    for (int index : indices) {
      if (given.get(index) != null) {
        throw Pullbacks.refusal(y, "for its result " + index);
      }
    }
  }

  private char letter(String name) {
    return call.attributes().entries().get(name) instanceof Attribute.Scalar code
        ? (char) code.bits()
        : ' ';
  }

  private Matrix result(int index) {
    return new Matrix(results.get(index));
  }

  private Instruction cotangent(int index) {
    Instruction g = given.get(index);
    return g != null ? g : Emit.full(results.get(index).shape(), 0);
  }

  /** A cotangent as {@link Factors} takes it. */
  private Matrix of(int index) {
    return new Matrix(cotangent(index)).conjugate();
  }

  private @Nullable Matrix ofIfAny(int index) {
    return given.get(index) == null ? null : of(index);
  }

  private void hand(Instruction a, Matrix cotangent) {
    back.add(a, () -> cotangent.conjugate().value());
  }
}
