package dev.jhlo.bench;

import dev.jhlo.Executable;
import dev.jhlo.XlaBuilder;
import dev.jhlo.array.Literal;
import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import java.util.Random;

/** Seeded operands for the benchmarks of products. */
final class RandomArrays {
  private RandomArrays() {}

  /** Values between -4 and 4, converted to the shape's type. */
  static Literal of(Shape shape, long seed) {
    var random = new Random(seed);
    var values = new float[Math.toIntExact(shape.elementCount())];
    for (int i = 0; i < values.length; i++) {
      values[i] = random.nextFloat(-4, 4);
    }
    Shape floats = shape.withType(PrimitiveType.F32);
    var builder = new XlaBuilder("convert");
    try (Literal source = Literal.of(floats, values);
        Executable convert =
            builder
                .build(builder.parameter("x", floats).convertElementType(shape.type()))
                .compile()) {
      return convert.run(source);
    }
  }
}
