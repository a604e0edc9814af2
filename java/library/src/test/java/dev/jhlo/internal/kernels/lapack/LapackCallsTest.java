package dev.jhlo.internal.kernels.lapack;

import static dev.jhlo.array.PrimitiveType.C128;
import static dev.jhlo.array.PrimitiveType.C64;
import static dev.jhlo.array.PrimitiveType.F32;
import static dev.jhlo.array.PrimitiveType.F64;
import static dev.jhlo.array.PrimitiveType.S32;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jhlo.array.Literal;
import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.testing.InstructionSets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Each routine's results must multiply back to its operand. The second matrix is looked at. */
class LapackCallsTest {
  private static final List<PrimitiveType> TYPES = List.of(F32, F64, C64, C128);
  private static final int[][] SIZES = {{1, 1}, {5, 3}, {3, 5}, {90, 40}, {40, 90}, {41, 40}};
  private static final Shape STATUS = Shape.of(S32, 2);

  private final Random random = new Random(3);

  @Test
  void getrf() {
    for (PrimitiveType type : TYPES) {
      InstructionSets.forEach(
          () -> {
            checkLu(type, 19, 6, 9);
            checkLu(type, 5, 11, 7);
          });
      checkLu(type, 2, 40, 30);
      checkLu(type, 1, 200, 200);
    }
    checkLu(F64, 2, 200, 500);
    checkLu(F32, 1, 330, 193);
  }

  @Test
  void statusesNameTheFirstStepThatFailed() {
    for (int n : new int[] {5, 30, 250}) {
      Dense singular = Dense.identity(n);
      singular.real[n - 3][n - 3] = 0;
      singular.real[n - 1][n - 1] = 0;
      Literal a = Dense.join(F64, List.of(Dense.identity(n), singular));
      int[] expected = {0, n - 2};
      var lu = new LapackCall(F64, "getrf", a.shape(), Shape.of(S32, 2, n), STATUS);
      assertArrayEquals(expected, lu.run(a).get(2).toIntArray());
      var cholesky = new LapackCall(F64, "potrf", a.shape(), STATUS).with("uplo", 'U');
      assertArrayEquals(expected, cholesky.run(a).get(1).toIntArray());
    }
  }

  @Test
  void layoutsSayWhatTheRoutineSees() {
    Literal a = Literal.of(Shape.of(F32, 1, 2, 2), 4f, 2, 6, 10);
    var call = new LapackCall(F32, "potrf", a.shape(), Shape.of(S32, 1)).with("uplo", 'L');
    assertArrayEquals(new float[] {2, 2, 3, 1}, call.run(a).getFirst().toFloatArray());
    assertArrayEquals(
        new float[] {2, 1, 6, 3}, call.withoutLayouts().run(a).getFirst().toFloatArray());
  }

  @Test
  void trsmWithAndWithoutAFactor() {
    Literal a = Literal.of(Shape.of(F64, 1, 2, 2), 2.0, 9, 1, 4);
    Literal b = Literal.of(Shape.of(F64, 1, 2, 1), 4.0, 8);
    var call = new LapackCall(F64, "trsm", b.shape()).with("side", 'L').with("uplo", 'L');
    call.with("diag", 'N').with("trans_x", 'T');
    assertArrayEquals(new double[] {1, 2}, call.run(a, b).getFirst().toDoubleArray());
    assertArrayEquals(
        new double[] {3, 6}, call.run(a, b, Literal.scalar(3.0)).getFirst().toDoubleArray());
  }

  @Test
  void qrWithItsReflectorsMadeAndApplied() {
    int[][] sizes = {{1, 1}, {5, 3}, {3, 5}, {90, 40}, {170, 131}, {100, 230}, {128, 128}};
    for (PrimitiveType type : TYPES) {
      for (int[] size : sizes) {
        int m = size[0];
        int n = size[1];
        int k = Math.min(m, n);
        Literal a = matrices(type, 2, m, n);
        List<Literal> qr = new LapackCall(type, "geqrf", a.shape(), Shape.of(type, 2, k)).run(a);
        Dense r = second(qr.get(0)).triangle(false, 0);
        second(a).assertNear(applyQ(qr.get(0), qr.get(1), r, true, false), type);
        r.assertNear(applyQ(qr.get(0), qr.get(1), second(a), true, true), type);
        r.adjoint()
            .assertNear(applyQ(qr.get(0), qr.get(1), second(a).adjoint(), false, false), type);
        if (m >= n) {
          var orgqr = new LapackCall(type, type.isComplex() ? "ungqr" : "orgqr", a.shape());
          Dense q = second(orgqr.run(qr.get(0), qr.get(1)).getFirst());
          second(a).assertNear(q.times(r.triangle(false, k, n, 0)), type);
        }
      }
    }
  }

  @Test
  void aFullQFromFewerReflectors() {
    Literal a = matrices(F64, 2, 200, 70);
    List<Literal> qr = new LapackCall(F64, "geqrf", a.shape(), Shape.of(F64, 2, 70)).run(a);
    Dense padded = second(qr.get(0)).times(Dense.identity(200).triangle(false, 70, 200, 0));
    Literal reflectors = Dense.join(F64, List.of(padded, padded));
    Dense q =
        second(
            new LapackCall(F64, "orgqr", reflectors.shape()).run(reflectors, qr.get(1)).getFirst());
    Dense.identity(200).assertNear(q.adjoint().times(q), F64);
    second(a).assertNear(q.times(second(qr.get(0)).triangle(false, 0)), F64);
  }

  @Test
  void qrWithColumnPivoting() {
    for (PrimitiveType type : TYPES) {
      Literal a = matrices(type, 2, 7, 4);
      Shape order = Shape.of(S32, 2, 4);
      List<Literal> qr =
          new LapackCall(type, "geqp3", a.shape(), order, Shape.of(type, 2, 4))
              .run(a, Literal.zeros(order));
      var permutation = new Dense(4, 4);
      for (int j = 0; j < 4; j++) {
        permutation.real[qr.get(1).toIntArray()[4 + j] - 1][j] = 1;
      }
      Dense r = second(qr.get(0)).triangle(false, 0);
      second(a).times(permutation).assertNear(applyQ(qr.get(0), qr.get(2), r, true, false), type);
    }
  }

  @Test
  void hermitianEigenvalues() {
    for (PrimitiveType type : TYPES) {
      for (int n : new int[] {1, 4, 70}) {
        boolean lower = n != 4;
        Dense matrix = Dense.random(random, type, n, n).hermitian();
        Literal a = Dense.join(type, List.of(matrix, matrix.triangle(lower, Double.NaN)));
        var call =
            new LapackCall(
                    type,
                    type.isComplex() ? "heevd" : "syevd",
                    a.shape(),
                    Shape.of(type.realType(), 2, n),
                    STATUS)
                .with("uplo", lower ? 'L' : 'U');
        List<Literal> results = call.with("mode", 'V').run(a);
        Dense v = second(results.get(0));
        Dense values = second(results.get(1));
        matrix.assertNear(v.times(values.asDiagonal(n, n)).times(v.adjoint()), type);
        values.assertNear(second(call.with("mode", 'N').run(a).get(1)), type);
      }
    }
  }

  @Test
  void singularValues() {
    for (PrimitiveType type : TYPES) {
      for (int[] size : SIZES) {
        Literal a = matrices(type, 2, size[0], size[1]);
        for (String routine : List.of("gesdd", "gesvd")) {
          Dense values = second(svd(routine, a, 'N').get(1));
          for (char mode : new char[] {'A', 'S'}) {
            List<Literal> results = svd(routine, a, mode);
            Dense u = second(results.get(2));
            Dense vt = second(results.get(3));
            values.assertNear(second(results.get(1)), type);
            Dense middle = second(results.get(1)).asDiagonal(u.columns, vt.rows);
            second(a).assertNear(u.times(middle).times(vt), type);
            Dense.identity(u.columns).assertNear(u.adjoint().times(u), type);
            assertArrayEquals(new int[2], results.get(4).toIntArray());
          }
        }
      }
    }
  }

  @Test
  void generalEigenvectorsAndSchurForms() {
    for (PrimitiveType type : TYPES) {
      for (int n : new int[] {1, 6, 80}) {
        Literal a = matrices(type, 2, n, n);
        Shape vectors = Shape.of(type.realType() == F32 ? C64 : C128, 2, n, n);
        var shapes = new ArrayList<>(List.of(Shape.of(type, 2, n), vectors, vectors, STATUS));
        var schurShapes = new ArrayList<>(List.of(a.shape(), a.shape(), shapes.get(0)));
        if (!type.isComplex()) {
          schurShapes.add(shapes.get(0));
          shapes.addFirst(shapes.get(0));
        }
        List<Literal> results =
            new LapackCall(type, "geev", shapes.toArray(Shape[]::new))
                .with("compute_left", 'V')
                .with("compute_right", 'V')
                .run(a);
        Dense values = second(results.get(0));
        if (!type.isComplex()) {
          values.imaginary[0] = second(results.get(1)).real[0];
        }
        Dense left = second(results.get(shapes.size() - 3)).adjoint();
        Dense right = second(results.get(shapes.size() - 2));
        right.times(values.asDiagonal(n, n)).assertNear(second(a).times(right), type);
        values.asDiagonal(n, n).times(left).assertNear(left.times(second(a)), type);
        assertEquals(1, right.adjoint().times(right).real[n - 1][n - 1], 1e-5);

        schurShapes.addAll(List.of(STATUS, STATUS));
        List<Literal> schur =
            new LapackCall(type, "gees", schurShapes.toArray(Shape[]::new))
                .with("mode", 'V')
                .with("sort", 'N')
                .run(a);
        Dense z = second(schur.get(1));
        second(a).assertNear(z.times(second(schur.get(0))).times(z.adjoint()), type);
      }
    }
  }

  /** A similarity keeps the trace of a matrix and of its square. */
  @Test
  void reductionsToHessenbergAndTridiagonalForm() {
    for (PrimitiveType type : TYPES) {
      Dense matrix = Dense.random(random, type, 5, 5).hermitian();
      Literal a = Dense.join(type, List.of(matrix, matrix));
      Shape scales = Shape.of(type, 2, 4);
      PrimitiveType real = type.realType();
      Dense h =
          second(
              new LapackCall(type, "gehrd", a.shape(), scales, STATUS)
                  .with("low", 1)
                  .with("high", 5)
                  .run(a)
                  .getFirst());
      String routine = type.isComplex() ? "hetrd" : "sytrd";
      Shape[] shapes = {a.shape(), Shape.of(real, 2, 5), Shape.of(real, 2, 4), scales, STATUS};
      List<Literal> bands = new LapackCall(type, routine, shapes).with("uplo", 'L').run(a);
      double[] diagonal = second(bands.get(1)).real[0];
      double[] beside = second(bands.get(2)).real[0];
      double trace = 0;
      double squares = 0;
      for (int i = 0; i < 5; i++) {
        assertEquals(h.real[i][i], diagonal[i], 1e-4);
        trace += matrix.real[i][i] - diagonal[i];
        squares += matrix.times(matrix).real[i][i] - diagonal[i] * diagonal[i];
        squares -= i < 4 ? 2 * beside[i] * beside[i] : 0;
      }
      assertEquals(0, trace, 1e-4);
      assertEquals(0, squares, 1e-4);
    }
  }

  @Test
  void tridiagonalSystems() {
    Shape band = Shape.of(F64, 1, 3);
    Literal b = Literal.of(Shape.of(F64, 1, 3, 2), 6.0, 4, 17, 2, 24, 0);
    List<Literal> results =
        new LapackCall(F64, "gtsv", band, band, band, b.shape(), Shape.of(S32, 1))
            .run(
                Literal.of(band, Double.NaN, 2, 3),
                Literal.of(band, 4.0, 6, 6),
                Literal.of(band, 1, 1, Double.NaN),
                b);
    assertArrayEquals(new double[] {1, 1, 2, 0, 3, 0}, results.get(3).toDoubleArray(), 1e-14);
  }

  @Test
  void aMatrixThatIsNotFiniteGivesNanAndSparesTheOthers() {
    for (double flaw : new double[] {Double.NaN, Double.POSITIVE_INFINITY}) {
      Dense flawed = Dense.random(random, F32, 3, 3);
      flawed.real[1][0] = flaw;
      List<Literal> results =
          svd("gesdd", Dense.join(F32, List.of(flawed, Dense.identity(3))), 'A');
      double nan = Double.NaN;
      assertArrayEquals(new double[] {nan, nan, nan, 1, 1, 1}, results.get(1).toDoubleArray());
      assertTrue(Arrays.stream(results.get(2).toDoubleArray()).limit(9).allMatch(Double::isNaN));
      assertArrayEquals(new int[] {-1, 0}, results.get(4).toIntArray());
    }
  }

  @Test
  void emptyMatricesSucceed() {
    Literal a = Literal.zeros(Shape.of(F32, 2, 0, 3));
    assertArrayEquals(new int[2], svd("gesdd", a, 'S').get(4).toIntArray());
    var lu = new LapackCall(F32, "getrf", a.shape(), Shape.of(S32, 2, 0), STATUS);
    assertArrayEquals(new int[2], lu.run(a).get(2).toIntArray());
  }

  private void checkLu(PrimitiveType type, int batch, int m, int n) {
    int k = Math.min(m, n);
    Literal a = matrices(type, batch, m, n);
    List<Literal> results =
        new LapackCall(type, "getrf", a.shape(), Shape.of(S32, batch, k), Shape.of(S32, batch))
            .run(a);
    int[] pivots = results.get(1).toIntArray();
    List<Dense> matrices = Dense.split(a);
    List<Dense> factors = Dense.split(results.get(0));
    for (int item = 0; item < batch; item++) {
      for (int i = 0; i < k; i++) {
        matrices.get(item).exchangeRows(i, pivots[item * k + i] - 1);
      }
      Dense lower = factors.get(item).triangle(true, m, k, 0).withDiagonal(1);
      Dense upper = factors.get(item).triangle(false, k, n, 0);
      matrices.get(item).assertNear(lower.times(upper), type);
      double bound = type.isComplex() ? Math.sqrt(2) : 1;
      for (double[] row : lower.real) {
        assertTrue(Arrays.stream(row).allMatch(x -> Math.abs(x) <= bound), "a pivot is too small");
      }
    }
    assertArrayEquals(new int[batch], results.get(2).toIntArray());
  }

  private static Dense applyQ(
      Literal reflectors, Literal scales, Dense to, boolean left, boolean adjoint) {
    PrimitiveType type = scales.shape().type();
    Literal c = Dense.join(type, List.of(to, to));
    return second(
        new LapackCall(type, type.isComplex() ? "unmqr" : "ormqr", c.shape())
            .with("left", left ? 1 : 0)
            .with("transpose", adjoint ? 1 : 0)
            .run(reflectors, scales, c)
            .getFirst());
  }

  private static List<Literal> svd(String routine, Literal a, char mode) {
    PrimitiveType type = a.shape().type();
    long m = a.shape().dimension(1);
    long n = a.shape().dimension(2);
    long k = Math.min(m, n);
    Shape u = Shape.of(type, 2, m, mode == 'S' ? k : m);
    Shape vt = Shape.of(type, 2, mode == 'S' ? k : n, n);
    return new LapackCall(type, routine, a.shape(), Shape.of(type.realType(), 2, k), u, vt, STATUS)
        .with("mode", mode)
        .run(a);
  }

  private Literal matrices(PrimitiveType type, int batch, int m, int n) {
    return Dense.join(
        type, Stream.generate(() -> Dense.random(random, type, m, n)).limit(batch).toList());
  }

  private static Dense second(Literal literal) {
    return Dense.split(literal).get(1);
  }
}
