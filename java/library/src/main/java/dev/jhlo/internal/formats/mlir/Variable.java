package dev.jhlo.internal.formats.mlir;

import dev.jhlo.array.Shape;
import org.jspecify.annotations.Nullable;

/** A result of an operation, or an argument of a region. Equal only to itself. */
final class Variable {
  final String name;
  final Shape shape;

  /** How many regions lie around its definition. */
  final int depth;

  /** An argument's location, which is where JAX keeps its name. */
  @Nullable Value location;

  Variable(String name, Shape shape, int depth) {
    this.name = name;
    this.shape = shape;
    this.depth = depth;
  }
}
