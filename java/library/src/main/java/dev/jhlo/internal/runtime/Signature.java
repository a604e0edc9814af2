package dev.jhlo.internal.runtime;

import dev.jhlo.array.Literal;
import dev.jhlo.array.Shape;
import java.util.List;

/** What a program takes and gives, as its caller sees it. */
public record Signature(List<Shape> parameters, Shape result) {
  boolean isDynamic() {
    boolean dynamic = result.isDynamic();
    for (Shape parameter : parameters) {
      dynamic |= parameter.isDynamic();
    }
    return dynamic;
  }

  /** Refuses arguments of the wrong number or shapes. */
  public void check(Literal[] arguments) {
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
      if (!fits(arguments[i].shape(), parameters.get(i))) {
        throw new IllegalArgumentException(
            "argument " + i + " must be " + parameters.get(i) + ", but is " + arguments[i].shape());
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
