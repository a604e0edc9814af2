package dev.jhlo.internal.kernels.lapack;

import static dev.jhlo.array.PrimitiveType.BF16;
import static dev.jhlo.array.PrimitiveType.C128;
import static dev.jhlo.array.PrimitiveType.C64;
import static dev.jhlo.array.PrimitiveType.F16;
import static dev.jhlo.array.PrimitiveType.F32;
import static dev.jhlo.array.PrimitiveType.F64;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jhlo.CompileOptions;
import dev.jhlo.Executable;
import dev.jhlo.XlaBuilder;
import dev.jhlo.XlaComputation;
import dev.jhlo.array.Literal;
import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.op.TriangularSolveOptions;
import dev.jhlo.op.TriangularSolveOptions.Transpose;
import dev.jhlo.testing.Comparisons;
import dev.jhlo.testing.InstructionSets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Cholesky and TriangularSolve. What they must not read is NaN in these tests. */
class TriangularTest {
  private static final List<PrimitiveType> TYPES = List.of(F32, F64, C64, C128);

  private final Random random = new Random(2);

  @Test
  void choleskyFactorsMultiplyBack() {
    for (PrimitiveType type : TYPES) {
      for (boolean lower : new boolean[] {true, false}) {
        InstructionSets.forEach(
            () -> {
              checkCholesky(type, 1, 1, lower);
              checkCholesky(type, 37, 7, lower);
              checkCholesky(type, 2, 45, lower);
            });
        checkCholesky(type, 1, 203, lower);
      }
    }
    InstructionSets.forEach(() -> checkCholesky(F32, 2, 290, true));
    checkCholesky(C128, 1, 400, true);
  }

  @Test
  void anIndefiniteMatrixIsAllNanAndSparesTheOthers() {
    for (int order : new int[] {3, 70, 200}) {
      for (double flaw : new double[] {-1, 0, Double.NaN}) {
        Dense flawed = Dense.identity(order);
        flawed.real[order / 2][order / 2] = flaw;
        Literal a = Dense.join(F32, List.of(flawed, Dense.identity(order)));
        List<Dense> factors = Dense.split(run(cholesky(a.shape(), true), a));
        for (double[] row : factors.get(0).real) {
          assertTrue(Arrays.stream(row).allMatch(Double::isNaN), order + " with " + flaw);
        }
        assertArrayEquals(Dense.identity(order).real, factors.get(1).real);
      }
    }
  }

  @Test
  void narrowFloatsAreComputedInF32() {
    for (PrimitiveType type : List.of(F16, BF16)) {
      Literal a = Literal.of(Shape.of(type, 2, 2), 4.0, 2, 2, 10);
      Literal factor = run(cholesky(a.shape(), true), a);
      assertArrayEquals(new double[] {2, 0, 1, 3}, factor.toDoubleArray());
      Literal b = Literal.of(Shape.of(type, 2, 1), 4.0, 11);
      var options = new TriangularSolveOptions(true, true, false, Transpose.NO_TRANSPOSE);
      assertArrayEquals(new double[] {2, 3}, run(solve(a, b, options), factor, b).toDoubleArray());
    }
  }

  @Test
  void everyKindOfSystemIsSolved() {
    for (int flags = 0; flags < 8; flags++) {
      for (Transpose transpose : Transpose.values()) {
        var options =
            new TriangularSolveOptions(
                (flags & 1) != 0, (flags & 2) != 0, (flags & 4) != 0, transpose);
        for (PrimitiveType type : flags % 3 == 0 ? List.of(F32, C128) : List.of(F64, C64)) {
          checkSolve(type, 19, 5, 6, options);
          checkSolve(type, 2, 12, 1, options);
          checkSolve(type, 1, 12, 3, options);
        }
        checkSolve(flags % 3 == 0 ? F64 : C64, 1, 81, 150, options);
      }
    }
    var plain = new TriangularSolveOptions(true, false, false, Transpose.NO_TRANSPOSE);
    var right = new TriangularSolveOptions(false, false, false, Transpose.NO_TRANSPOSE);
    InstructionSets.forEach(
        () -> {
          checkSolve(F32, 35, 6, 5, plain);
          checkSolve(F32, 2, 75, 77, plain);
          checkSolve(F32, 2, 75, 77, right);
        });
  }

  /** Real matrices this large go to OpenBLAS. The factor has ones on two diagonals. */
  @Test
  void aLargeFactorizationAndItsSolve() {
    int n = 2100;
    var values = new float[n * n];
    for (int i = 0; i < n; i++) {
      values[i * n + i] = i == 0 ? 1 : 2;
      if (i > 0) {
        values[i * n + i - 1] = 1;
      }
    }
    Literal a = Literal.of(Shape.of(F32, n, n), values);
    Literal factor = run(cholesky(a.shape(), true), a);
    for (int i = 0; i < n; i++) {
      values[i * n + i] = 1;
    }
    assertArrayEquals(values, factor.toFloatArray());
    var sums = new float[n * 70];
    var expected = new float[sums.length];
    for (int i = 0; i < sums.length; i++) {
      expected[i] = i % 11;
      sums[i] = expected[i] + (i < 70 ? 0 : expected[i - 70]);
    }
    Literal b = Literal.of(Shape.of(F32, n, 70), sums);
    var options = new TriangularSolveOptions(true, true, false, Transpose.NO_TRANSPOSE);
    assertArrayEquals(expected, run(solve(a, b, options), factor, b).toFloatArray(), 0);
  }

  @Test
  void emptyMatrices() {
    Literal a = Literal.zeros(Shape.of(F32, 2, 0, 0));
    Literal b = Literal.zeros(Shape.of(F32, 2, 0, 3));
    var options = new TriangularSolveOptions(true, true, false, Transpose.NO_TRANSPOSE);
    assertEquals(a.shape(), run(cholesky(a.shape(), true), a).shape());
    assertEquals(b.shape(), run(solve(a, b, options), a, b).shape());
  }

  @Test
  void threadsDoNotChangeTheBits() {
    Literal a = Dense.join(F32, List.of(positiveDefinite(F32, 400)));
    XlaComputation computation = cholesky(a.shape(), true);
    try (Executable one = computation.compile(CompileOptions.defaults().withThreads(1));
        Executable five = computation.compile(CompileOptions.defaults().withThreads(5))) {
      Comparisons.assertIdentical(one.run(a), five.run(a));
    }
  }

  private Dense positiveDefinite(PrimitiveType type, int order) {
    return Dense.random(random, type, order, order).hermitian().withDiagonal(4 * Math.sqrt(order));
  }

  private void checkCholesky(PrimitiveType type, int batch, int order, boolean lower) {
    List<Dense> matrices =
        Stream.generate(() -> positiveDefinite(type, order)).limit(batch).toList();
    Literal a =
        Dense.join(type, matrices.stream().map(m -> m.triangle(lower, Double.NaN)).toList());
    List<Dense> factors = Dense.split(run(cholesky(a.shape(), lower), a));
    for (int i = 0; i < batch; i++) {
      Dense left = lower ? factors.get(i) : factors.get(i).adjoint();
      left.triangle(true, 0).assertNear(left, F64);
      matrices.get(i).assertNear(left.times(left.adjoint()), type);
    }
  }

  private void checkSolve(
      PrimitiveType type, int batch, int order, int sides, TriangularSolveOptions options) {
    boolean left = options.leftSide();
    var stored = new ArrayList<Dense>();
    var meant = new ArrayList<Dense>();
    var sums = new ArrayList<Dense>();
    for (int i = 0; i < batch; i++) {
      Dense a = Dense.random(random, type, order, order);
      for (int j = 0; j < order; j++) {
        // Entries off the diagonal are small, so that the system is well conditioned.
        for (int k = 0; k < order; k++) {
          a.real[j][k] = j == k ? 2 + a.real[j][k] : a.real[j][k] / Integer.highestOneBit(order);
          a.imaginary[j][k] /= Integer.highestOneBit(order);
        }
      }
      Dense triangle = a.triangle(options.lower(), 0);
      stored.add(a.triangle(options.lower(), Double.NaN));
      if (options.unitDiagonal()) {
        stored.getLast().withDiagonal(Double.NaN);
        triangle.withDiagonal(1);
      }
      meant.add(
          options.transpose() == Transpose.NO_TRANSPOSE
              ? triangle
              : triangle.transpose(options.transpose() == Transpose.ADJOINT));
      sums.add(Dense.random(random, type, left ? order : sides, left ? sides : order));
    }
    Literal a = Dense.join(type, stored);
    Literal b = Dense.join(type, sums);
    List<Dense> x = Dense.split(run(solve(a, b, options), a, b));
    for (int i = 0; i < batch; i++) {
      Dense product = left ? meant.get(i).times(x.get(i)) : x.get(i).times(meant.get(i));
      sums.get(i).assertNear(product, type);
    }
  }

  private static XlaComputation cholesky(Shape shape, boolean lower) {
    var builder = new XlaBuilder("cholesky");
    return builder.build(builder.parameter("a", shape).cholesky(lower));
  }

  private static XlaComputation solve(Literal a, Literal b, TriangularSolveOptions options) {
    var builder = new XlaBuilder("solve");
    return builder.build(
        builder
            .parameter("a", a.shape())
            .triangularSolve(builder.parameter("b", b.shape()), options));
  }

  private static Literal run(XlaComputation computation, Literal... arguments) {
    try (Executable executable = computation.compile()) {
      return executable.run(arguments);
    }
  }
}
