package dev.jhlo.internal.build;

import static dev.jhlo.array.PrimitiveType.F32;
import static dev.jhlo.array.PrimitiveType.F64;
import static dev.jhlo.array.PrimitiveType.S16;
import static dev.jhlo.array.PrimitiveType.S32;
import static dev.jhlo.array.PrimitiveType.S64;
import static dev.jhlo.array.PrimitiveType.S8;

import dev.jhlo.array.Literal;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.compile.BoundValues;
import dev.jhlo.internal.ir.Attribute;
import dev.jhlo.internal.ir.Constant;
import dev.jhlo.internal.memory.Limits;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Converts the Java values that {@code CustomCallOptions} takes into typed attributes. */
public final class AttributeValues {
  private AttributeValues() {}

  public static String oneCharEach(byte[] bytes) {
    return new String(bytes, StandardCharsets.ISO_8859_1);
  }

  public static Attribute.Dictionary dictionary(Map<?, ?> values) {
    return dictionary(values, 1);
  }

  private static Attribute.Dictionary dictionary(Map<?, ?> values, int depth) {
    Limits.NESTING.check(depth, "the depth of nested attributes");
    var entries = new HashMap<String, Attribute>();
    for (Map.Entry<?, ?> entry : values.entrySet()) {
      if (!(entry.getKey() instanceof String name)) {
        throw new IllegalArgumentException(
            "custom-call: an attribute's name must be a String, but is " + entry.getKey());
      }
      entries.put(name, attribute(name, entry.getValue(), depth));
    }
    return new Attribute.Dictionary(entries);
  }

  private static Attribute attribute(String name, @Nullable Object value, int depth) {
    return switch (value) {
      case String text -> new Attribute.Text(oneCharEach(text.getBytes(StandardCharsets.UTF_8)));
      case Map<?, ?> map -> dictionary(map, depth + 1);
      case Literal literal -> numbers(name, literal);
      case null, default -> {
        try (Literal literal = literal(name, value)) {
          yield numbers(name, literal);
        }
      }
    };
  }

  private static Literal literal(String name, @Nullable Object value) {
    return switch (value) {
      case Boolean flag -> Literal.scalar(flag);
      case Byte number -> Literal.of(Shape.of(S8), number.byteValue());
      case Short number -> Literal.of(Shape.of(S16), number.shortValue());
      case Integer number -> Literal.scalar(number.intValue());
      case Long number -> Literal.scalar(number.longValue());
      case Float number -> Literal.scalar(number.floatValue());
      case Double number -> Literal.scalar(number.doubleValue());
      case byte[] numbers -> Literal.of(Shape.of(S8, numbers.length), numbers);
      case short[] numbers -> Literal.of(Shape.of(S16, numbers.length), numbers);
      case int[] numbers -> Literal.of(Shape.of(S32, numbers.length), numbers);
      case long[] numbers -> Literal.of(Shape.of(S64, numbers.length), numbers);
      case float[] numbers -> Literal.of(Shape.of(F32, numbers.length), numbers);
      case double[] numbers -> Literal.of(Shape.of(F64, numbers.length), numbers);
      case null, default ->
          throw unsuitable(name, value == null ? "null" : value.getClass().getTypeName());
    };
  }

  private static Attribute numbers(String name, Literal literal) {
    Shape shape = literal.shape();
    if (!shape.isArray() || shape.rank() > 1 || shape.type().isComplex()) {
      throw unsuitable(name, shape.toString());
    }
    Constant constant = BoundValues.of(literal);
    var bits = new ArrayList<Long>();
    for (long i = 0; i < shape.elementCount(); i++) {
      bits.add(constant.bits(i));
    }
    return shape.rank() == 0
        ? new Attribute.Scalar(shape.type(), bits.getFirst())
        : new Attribute.Array(shape.type(), bits);
  }

  private static IllegalArgumentException unsuitable(String name, String found) {
    return new IllegalArgumentException(
        "custom-call: attribute %s must be a real number, a vector of them, a string or a map, but is %s"
            .formatted(name, found));
  }
}
