package dev.jhlo.internal.kernels.lapack;

import static dev.jhlo.array.PrimitiveType.C128;
import static dev.jhlo.array.PrimitiveType.C64;
import static dev.jhlo.array.PrimitiveType.F16;
import static dev.jhlo.array.PrimitiveType.F32;
import static dev.jhlo.array.PrimitiveType.F64;
import static dev.jhlo.array.PrimitiveType.S32;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jhlo.Executable;
import dev.jhlo.XlaComputation;
import dev.jhlo.array.Literal;
import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

final class BuiltInCallsTest {
  private static final String PRODUCT = "ProductOfElementaryHouseholderReflectors";
  private static final List<PrimitiveType> TYPES = List.of(F32, F64, C64, C128);

  private final Random random = new Random(3);

  @Test
  void qrAndItsReflectorsMultiplyBack() {
    for (PrimitiveType type : TYPES) {
      List<Dense> given =
          List.of(Dense.random(random, type, 7, 4), Dense.random(random, type, 7, 4));
      Literal a = Dense.join(type, given);
      List<Literal> qr = call("Qr", "", Shape.tuple(a.shape(), Shape.of(type, 2, 4)), a).elements();
      List<Dense> q = Dense.split(call(PRODUCT, "", a.shape(), qr.get(0), qr.get(1)));
      for (int i = 0; i < given.size(); i++) {
        Dense r = Dense.split(qr.get(0)).get(i).triangle(false, 4, 4, 0);
        given.get(i).assertNear(q.get(i).times(r), type);
        Dense.identity(4).assertNear(q.get(i).adjoint().times(q.get(i)), type);
      }
    }
  }

  @Test
  void halfPrecisionKeepsItsType() {
    Literal a = Literal.of(Shape.of(F16, 2, 1), new double[] {3, 4});
    List<Literal> qr = call("Qr", "", Shape.tuple(a.shape(), Shape.of(F16, 1)), a).elements();
    assertArrayEquals(new double[] {-5, 0.5}, qr.get(0).toDoubleArray());
    assertArrayEquals(new double[] {1.6}, qr.get(1).toDoubleArray(), 1e-3);
  }

  @Test
  void eighReadsOneTriangleAndSortsItsValues() {
    for (PrimitiveType type : TYPES) {
      for (int n : new int[] {1, 2, 7}) {
        boolean lower = random.nextBoolean();
        Dense whole = Dense.random(random, type, n, n).hermitian();
        List<Dense> given = List.of(whole, new Dense(n, n));
        Literal a =
            Dense.join(type, given.stream().map(m -> m.triangle(lower, Double.NaN)).toList());
        List<Literal> found = eigh((lower ? 1 : 0) + ",1,30,1e-7", a);
        for (int i = 0; i < given.size(); i++) {
          Dense vectors = Dense.split(found.get(0)).get(i);
          Dense values = Dense.split(found.get(1)).get(i);
          // Elements that are negligible in f32 are dropped, whatever the type.
          given
              .get(i)
              .assertNear(vectors.times(values.asDiagonal(n, n)).times(vectors.adjoint()), F32);
          Dense.identity(n).assertNear(vectors.adjoint().times(vectors), type);
          assertArrayEquals(Arrays.stream(values.real[0]).sorted().toArray(), values.real[0]);
        }
      }
    }
  }

  /** The expected values are those of XLA:CPU, in jaxlib 0.10.2. */
  @Test
  void eighHasTheSignsAndTheOrderOfXla() {
    Literal a = Literal.of(Shape.of(F64, 3, 3), new double[] {4, 9, 9, 1, -2, 9, 2, 3, 5});
    List<Literal> found = eigh("1,0,15,1e-6", a);
    double[] vectors = {
      0.84414757,
      -0.03703448,
      0.53483018,
      -0.15176038,
      0.94029897,
      0.30464182,
      -0.51418252,
      -0.33832868,
      0.78813073
    };
    assertArrayEquals(vectors, found.get(0).toDoubleArray(), 1e-8);
    assertArrayEquals(
        new double[] {2.60199158, -3.11881493, 7.51682335}, found.get(1).toDoubleArray(), 1e-8);
  }

  @Test
  void misuseIsRefusedWithItsCause() {
    Literal wide = Literal.of(Shape.of(F32, 1, 2), new double[2]);
    Literal square = Literal.of(Shape.of(F32, 1, 1), new double[1]);
    Literal scales = Literal.of(Shape.of(F32, 1), new double[1]);
    assertRefused("square", () -> eigh("1,1,15,1e-6", wide));
    assertRefused("backend_config", () -> eigh("1,1,many,1e-6", square));
    assertRefused("backend_config", () -> eigh("", square));
    assertRefused("rows >= columns", () -> call(PRODUCT, "", wide.shape(), wide, scales));
    assertRefused("operand 1", () -> call(PRODUCT, "", square.shape(), square, square));
    assertRefused("takes 1 operands", () -> call("Qr", "", square.shape()));
    assertRefused("must be matrices", () -> call("Qr", "", square.shape(), scales));
    assertRefused("the call states", () -> call("Qr", "", Shape.of(S32), square));
  }

  private static void assertRefused(String cause, Runnable call) {
    String message = assertThrows(IllegalArgumentException.class, call::run).getMessage();
    assertTrue(message.contains(cause), message);
  }

  private static List<Literal> eigh(String config, Literal a) {
    long[] sizes = Arrays.copyOf(a.shape().dimensions(), a.shape().rank() - 1);
    Shape result = Shape.tuple(a.shape(), Shape.of(a.shape().type().realType(), sizes));
    return call("Eigh", config, result, a).elements();
  }

  private static Literal call(String target, String config, Shape result, Literal... operands) {
    var text = new StringBuilder("HloModule call\nENTRY main {\n");
    var names = new ArrayList<String>();
    for (Literal operand : operands) {
      text.append("p%1$d = %2$s parameter(%1$d)\n".formatted(names.size(), operand.shape()));
      names.add("p" + names.size());
    }
    text.append(
        "ROOT r = %s custom-call(%s), custom_call_target=\"%s\", backend_config=\"%s\"\n}"
            .formatted(result, String.join(", ", names), target, config));
    try (Executable executable = XlaComputation.parse(text.toString()).compile()) {
      return executable.run(operands);
    }
  }
}
