package dev.jhlo.internal.kernels.fft;

import static dev.jhlo.array.PrimitiveType.C128;
import static dev.jhlo.array.PrimitiveType.C64;
import static dev.jhlo.array.PrimitiveType.F32;
import static dev.jhlo.array.PrimitiveType.F64;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jhlo.CompileOptions;
import dev.jhlo.Executable;
import dev.jhlo.XlaBuilder;
import dev.jhlo.XlaComputation;
import dev.jhlo.XlaOp;
import dev.jhlo.array.Literal;
import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.op.FftType;
import dev.jhlo.testing.Comparisons;
import dev.jhlo.testing.InstructionSets;
import dev.jhlo.testing.Oracle;
import dev.jhlo.testing.RandomLiterals;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class FftTest {
  /** The error allowed in any element, in ULP of 1 times the root mean square of the array. */
  private static final double ULPS = 24;

  private final RandomLiterals random = new RandomLiterals(1);

  @Test
  void everyRadixAndRemainder() {
    for (int length = 1; length <= 36; length++) {
      checkRows(1 + length % 19, length);
    }
    for (int length : new int[] {49, 64, 97, 121, 128, 194, 210, 256, 625, 1024, 2048}) {
      checkRows(17, length);
    }
  }

  @Test
  void largePrimesInLanes() {
    for (int length : new int[] {101, 202, 257, 303, 1009}) {
      checkRows(17, length);
    }
    checkRows(1, 101);
  }

  @Test
  void longLinesAreFolded() {
    for (int length : new int[] {128, 194, 256, 1000, 2187, 4 * 101, 2 * 101 * 103, 70_000}) {
      checkRows(1, length);
    }
    checkRows(2, 4096);
    checkRows(9, 1 << 15);
  }

  @Test
  void longLinesThatDoNotFold() {
    for (int length : new int[] {131, 2 * 131, 4 * 131, 10_007, 8 * 10_007}) {
      checkRows(length < 1000 ? 2 : 1, length);
    }
  }

  @Test
  void severalAxesAgreeWithTheDefinition() {
    long[][] shapes = {{2, 6, 20}, {5, 2}, {3, 4, 5}, {2, 3, 1, 4}, {101, 9}, {130, 2}, {4, 1}};
    for (long[] sizes : shapes) {
      for (FftType kind : FftType.values()) {
        long[] lengths = Arrays.copyOfRange(sizes, sizes.length == 4 ? 1 : 0, sizes.length);
        long[] given = sizes.clone();
        if (kind == FftType.IRFFT) {
          given[given.length - 1] = given[given.length - 1] / 2 + 1;
        }
        PrimitiveType complex = sizes[0] % 2 == 0 ? C64 : C128;
        Shape shape = Shape.of(kind == FftType.RFFT ? complex.realType() : complex, given);
        Oracle.assertAgrees(transform(shape, kind, lengths), random.ordinary(shape));
      }
    }
  }

  @Test
  void inverseIgnoresImaginaryPartsThatNoRealSignalHas() {
    for (long length : new long[] {8, 9, 131, 262, 512}) {
      Shape shape = Shape.of(C128, length / 2 + 1);
      Oracle.assertAgrees(transform(shape, FftType.IRFFT, length), random.ordinary(shape));
    }
  }

  @Test
  void aNanStaysInItsLine() {
    Shape shape = Shape.of(F32, 3, 6);
    var values = new float[18];
    Arrays.fill(values, 1);
    values[8] = Float.NaN;
    try (Executable executable = transform(shape, FftType.RFFT, 6).compile()) {
      float[] result = executable.run(Literal.of(shape, values)).toFloatArray();
      float[] constant = {6, 0, 0, 0, 0, 0, 0, 0};
      assertArrayEquals(constant, Arrays.copyOfRange(result, 0, 8), 1e-6f);
      assertTrue(Float.isNaN(result[8]));
      assertArrayEquals(constant, Arrays.copyOfRange(result, 16, 24), 1e-6f);
    }
  }

  @Test
  void threadsDoNotChangeTheBits() {
    Shape shape = Shape.of(F32, 96, 1000);
    XlaComputation computation = transform(shape, FftType.RFFT, 96, 1000);
    Literal signal = random.ordinary(shape);
    try (Executable one = computation.compile(CompileOptions.defaults().withThreads(1));
        Executable five = computation.compile(CompileOptions.defaults().withThreads(5))) {
      Comparisons.assertIdentical(one.run(signal), five.run(signal));
    }
  }

  @Test
  void emptyArrays() {
    Shape shape = Shape.of(C64, 3, 0, 5);
    try (Executable executable = transform(shape, FftType.IRFFT, 9).compile()) {
      assertEquals(Shape.of(F32, 3, 0, 9), executable.run(Literal.zeros(shape)).shape());
    }
  }

  @Test
  void refusesALengthWhoseTablesCannotBeMade() {
    XlaComputation huge = transform(Shape.of(C64, 1L << 40), FftType.FFT, 1L << 40);
    String message = assertThrows(RuntimeException.class, huge::compile).getMessage();
    assertTrue(message.contains("a length can be at most"), message);
  }

  private static XlaComputation transform(Shape shape, FftType kind, long... lengths) {
    var builder = new XlaBuilder("fft");
    return builder.build(builder.parameter("x", shape).fft(kind, lengths));
  }

  /** Checks some terms against their definition, and all of them by going back. */
  private void checkRows(int rows, int length) {
    for (PrimitiveType type : List.of(F32, F64, C64, C128)) {
      Shape shape = Shape.of(type, rows, length);
      var builder = new XlaBuilder("there and back");
      XlaOp there =
          builder.parameter("x", shape).fft(type.isComplex() ? FftType.FFT : FftType.RFFT, length);
      XlaOp back = there.fft(type.isComplex() ? FftType.IFFT : FftType.IRFFT, length);
      XlaComputation computation = builder.build(builder.tuple(there, back));
      Literal signal = random.ordinary(shape);
      double[] x = signal.toDoubleArray();
      double ulp = type.realType() == F32 ? Math.ulp(1f) : Math.ulp(1.0);
      double tolerance = ULPS * ulp * Math.sqrt(Arrays.stream(x).map(v -> v * v).sum() / x.length);
      List<Term> terms = someTerms(x, rows, length, type.isComplex());
      InstructionSets.forEach(
          () -> {
            try (Executable executable = computation.compile();
                Literal result = executable.run(signal)) {
              double[] spectrum = result.elements().get(0).toDoubleArray();
              for (Term term : terms) {
                double[] found = Arrays.copyOfRange(spectrum, 2 * term.at, 2 * term.at + 2);
                double[] expected = {term.real, term.imaginary};
                assertArrayEquals(
                    expected, found, tolerance * Math.sqrt(length), shape + " at " + term.at);
              }
              assertArrayEquals(
                  x, result.elements().get(1).toDoubleArray(), tolerance, shape.toString());
            }
          });
    }
  }

  private record Term(int at, double real, double imaginary) {}

  private static List<Term> someTerms(double[] x, int rows, int length, boolean complex) {
    int kept = complex ? length : length / 2 + 1;
    return new Random(length)
        .ints(Math.clamp(100_000 / length, 4, 60), 0, rows * kept)
        .mapToObj(at -> term(x, at / kept * length, at % kept, length, complex, at))
        .toList();
  }

  private static Term term(double[] x, int start, long k, int length, boolean complex, int at) {
    var reals = new double[length];
    var imaginaries = new double[length];
    for (int j = 0; j < length; j++) {
      double angle = -2 * Math.PI * Math.IEEEremainder((double) (j * k), length) / length;
      double real = complex ? x[2 * (start + j)] : x[start + j];
      double imaginary = complex ? x[2 * (start + j) + 1] : 0;
      double cosine = Math.cos(angle);
      double sine = Math.sin(angle);
      reals[j] = real * cosine - imaginary * sine;
      imaginaries[j] = real * sine + imaginary * cosine;
    }
    // These sums are compensated.
    return new Term(at, Arrays.stream(reals).sum(), Arrays.stream(imaginaries).sum());
  }
}
