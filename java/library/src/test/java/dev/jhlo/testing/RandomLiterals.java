package dev.jhlo.testing;

import static dev.jhlo.array.PrimitiveType.PRED;

import dev.jhlo.XlaComputation;
import dev.jhlo.array.Literal;
import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.NarrowTypes;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;

/** Seeded random values of any shape, tuples included. */
public final class RandomLiterals {
  /** Every type that an array can have. */
  public static final List<PrimitiveType> ELEMENT_TYPES =
      Arrays.stream(PrimitiveType.values())
          .filter(type -> type.byteSize() > 0 && !NarrowTypes.includes(type))
          .toList();

  private final Random random;

  public RandomLiterals(long seed) {
    this.random = new Random(seed);
  }

  /** Floats from a normal distribution of deviation 2, and integers of any magnitude. */
  public Literal ordinary(Shape shape) {
    return fill(shape, type -> ordinary(type), () -> 2 * random.nextGaussian()).toLiteral();
  }

  /** An ordinary value for each parameter. */
  public Literal[] arguments(XlaComputation computation) {
    return computation.parameterShapes().stream().map(this::ordinary).toArray(Literal[]::new);
  }

  /** Whole numbers in a closed range. With small ones, sums of floats are exact in any order. */
  public Literal whole(Shape shape, int least, int greatest) {
    return fill(
            shape,
            _ -> (long) random.nextInt(least, greatest + 1),
            () -> (double) random.nextInt(least, greatest + 1))
        .toLiteral();
  }

  /**
   * Ordinary values, of which one in four is replaced: by a zero, an infinity or a NaN of either
   * sign, a subnormal, a tie of rounding, the end of a type's range, or the width of a shift.
   */
  public Literal special(Shape shape) {
    return sprinkle(fill(shape, type -> ordinary(type), () -> 2 * random.nextGaussian()))
        .toLiteral();
  }

  private long ordinary(PrimitiveType type) {
    return random.nextLong() >> random.nextInt(64 - 8 * type.byteSize(), 64);
  }

  private Value fill(Shape shape, Function<PrimitiveType, Long> integers, Supplier<Double> floats) {
    PrimitiveType type = shape.type();
    if (!shape.isArray()) {
      return new Value(
          shape,
          List.of(),
          shape.elements().stream().map(part -> fill(part, integers, floats)).toList());
    }
    return Value.generate(
        shape,
        _ -> {
          if (type.isFloat() || type.isComplex()) {
            return new Element(0, floats.get(), type.isComplex() ? floats.get() : 0, 0);
          }
          return Element.integer(type == PRED ? integers.apply(type) & 1 : integers.apply(type));
        });
  }

  private Value sprinkle(Value value) {
    return new Value(
        value.shape(),
        value.elements().stream()
            .map(element -> random.nextInt(4) == 0 ? specialElement(value.type()) : element)
            .toList(),
        value.parts().stream().map(this::sprinkle).toList());
  }

  private Element specialElement(PrimitiveType type) {
    if (type.isComplex()) {
      return new Element(
          0, specialElement(type.realType()).real(), specialElement(type.realType()).real(), 0);
    }
    if (!type.isFloat()) {
      long least = Integers.least(type);
      long width = 8L * type.byteSize();
      long[] choices = {0, 1, -1, 2, least, least + 1, least - 1, width - 1, width, width + 1};
      return Element.integer(Integers.wrap(type, choices[random.nextInt(choices.length)]));
    }
    Format format = Format.of(type);
    double tiny = format.ulp(0);
    double[] choices = {
      0,
      0,
      1,
      0.5,
      1.5,
      2.5,
      Double.POSITIVE_INFINITY,
      Double.NaN,
      tiny,
      tiny / format.epsilon,
      format.max,
      128,
      256,
      0x1p31,
      0x1p32,
      0x1p63,
      0x1p64
    };
    long bits = format.encode(choices[random.nextInt(choices.length)]);
    return format.fromBits(random.nextBoolean() ? bits : bits | format.signBit());
  }
}
