package dev.jhlo.internal.runtime;

import dev.jhlo.array.Literal;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Computation;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * What a program takes and gives, as its caller sees it.
 *
 * @param donations for each donated parameter, the leaf of the result that takes its memory, or -1
 */
public record Signature(
    List<Shape> parameters, List<String> names, Shape result, Map<Integer, Integer> donations) {
  public static Signature of(Computation computation, Map<Integer, Integer> donations) {
    return new Signature(
        computation.parameterShapes(),
        computation.parameterNames(),
        computation.resultShape(),
        donations);
  }

  boolean isDynamic() {
    boolean dynamic = result.isDynamic();
    for (Shape parameter : parameters) {
      dynamic |= parameter.isDynamic();
    }
    return dynamic;
  }

  /** Refuses arguments of the wrong number or shapes. */
  public void check(Literal[] arguments) {
    Objects.requireNonNull(arguments, "the array of arguments is null");
    if (arguments.length != parameters.size()) {
      throw new IllegalArgumentException(
          "the program takes "
              + parameters.size()
              + (parameters.size() == 1 ? " argument " : " arguments ")
              + Shape.tuple(parameters)
              + ", but got "
              + arguments.length);
    }
    for (int i = 0; i < arguments.length; i++) {
      Literal given = arguments[i];
      if (given == null || !fits(given.shape(), parameters.get(i))) {
        throw new IllegalArgumentException(
            "argument %s (%s) must be %s, but is %s"
                .formatted(
                    i, names.get(i), parameters.get(i), given == null ? null : given.shape()));
      }
    }
  }

  public static boolean fits(Shape given, Shape expected) {
    if (!expected.isDynamic()) {
      return given.equals(expected);
    }
    boolean fits =
        given.type() == expected.type()
            && given.rank() == expected.rank()
            && given.elements().size() == expected.elements().size();
    for (int i = 0; fits && i < expected.rank(); i++) {
      fits =
          expected.isDynamic(i)
              ? given.dimension(i) <= expected.dimension(i)
              : given.dimension(i) == expected.dimension(i);
    }
    for (int i = 0; fits && i < expected.elements().size(); i++) {
      fits = fits(given.elements().get(i), expected.elements().get(i));
    }
    return fits;
  }
}
