package dev.jhlo.internal.formats.mlir;

import dev.jhlo.array.Shape;
import dev.jhlo.internal.formats.common.Strings;
import org.jspecify.annotations.Nullable;

/** A result of an operation, or an argument of a region. Equal only to itself. */
public final class Variable {
  public final String name;
  public final Shape shape;

  /** How many regions lie around its definition. */
  public final int depth;

  /** An argument's location, which is where JAX keeps its name. */
  public @Nullable Value location;

  public Variable(String name, Shape shape, int depth) {
    this.name = name;
    this.shape = shape;
    this.depth = depth;
  }

  /** The name that JAX recorded for an argument, or else its name in the file. */
  String recordedName() {
    return location instanceof Value.Text text ? Strings.decode(text.bytes()) : name;
  }
}
