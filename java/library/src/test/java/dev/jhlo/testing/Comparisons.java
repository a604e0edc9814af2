package dev.jhlo.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.jhlo.array.Literal;
import dev.jhlo.array.PrimitiveType;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Assertions on literals of any shape. Any NaN matches any other. */
public final class Comparisons {
  private Comparisons() {}

  /** The same shape and the same values, with -0 unlike +0. */
  public static void assertIdentical(Literal expected, Literal actual) {
    assertAdmits(Value.of(expected), Value.of(actual));
  }

  /** As {@link #assertClose(Literal, Literal, double)}, with some tens of ULP of each type. */
  public static void assertClose(Literal expected, Literal actual) {
    assertAdmits(
        blur(Value.of(expected), format -> (format.isNarrow() ? 4 : 64) * format.epsilon),
        Value.of(actual));
  }

  /**
   * The same shape, the same integers, and floats that differ by at most the tolerance times the
   * sum of the element's magnitude and the array's median magnitude.
   */
  public static void assertClose(Literal expected, Literal actual, double tolerance) {
    assertAdmits(blur(Value.of(expected), _ -> tolerance), Value.of(actual));
  }

  static void assertAdmits(Value expected, Value actual) {
    assertEquals(expected.shape(), actual.shape(), "the shape");
    List<Value> wanted = expected.arrays();
    List<Value> found = actual.arrays();
    for (int which = 0; which < wanted.size(); which++) {
      PrimitiveType type = wanted.get(which).type();
      List<Element> right = wanted.get(which).elements();
      List<Element> given = found.get(which).elements();
      int[] wrong =
          IntStream.range(0, right.size())
              .filter(i -> !right.get(i).admits(type, given.get(i)))
              .toArray();
      if (wrong.length > 0) {
        throw new AssertionError(
            "array %s, %s, is wrong in %s of %s elements; element %s is %s, but should be %s"
                .formatted(
                    which,
                    wanted.get(which).shape(),
                    wrong.length,
                    right.size(),
                    wrong[0],
                    given.get(wrong[0]).describe(type),
                    right.get(wrong[0]).describe(type)));
      }
    }
  }

  private static Value blur(Value value, Function<Format, Double> tolerances) {
    if (!value.type().isFloat() && !value.type().isComplex()) {
      return new Value(
          value.shape(),
          value.elements(),
          value.parts().stream().map(part -> blur(part, tolerances)).toList());
    }
    double tolerance = tolerances.apply(Format.of(value.type()));
    double[] sizes =
        value.elements().stream()
            .mapToDouble(Comparisons::finiteSize)
            .filter(size -> size > 0)
            .sorted()
            .toArray();
    double median = sizes.length == 0 ? 0 : sizes[sizes.length / 2];
    return Value.array(
        value.shape(),
        value.elements().stream()
            .map(
                element ->
                    new Element(
                        0,
                        element.real(),
                        element.imaginary(),
                        tolerance * finiteSize(element) + tolerance * median + Double.MIN_VALUE))
            .toList());
  }

  private static double finiteSize(Element element) {
    double size = element.toComplex().abs();
    return Double.isFinite(size) ? size : 0;
  }
}
