package dev.jhlo.internal.ir;

import dev.jhlo.array.Shape;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/** Takes nested tuples apart into their leaves, which are arrays and tokens, and back. */
public final class Tuples {
  private Tuples() {}

  /** The arrays and tokens in a shape, depth first. */
  public static List<Shape> leaves(Shape shape) {
    if (!shape.isTuple()) {
      return List.of(shape);
    }
    var leaves = new ArrayList<Shape>();
    for (Shape element : shape.elements()) {
      leaves.addAll(leaves(element));
    }
    return leaves;
  }

  /** The arrays and tokens in a value, depth first. */
  public static List<Instruction> leaves(Instruction value) {
    if (!value.shape().isTuple()) {
      return List.of(value);
    }
    var leaves = new ArrayList<Instruction>();
    for (int i = 0; i < value.shape().elements().size(); i++) {
      leaves.addAll(leaves(Emit.element(value, i)));
    }
    return leaves;
  }

  /** A value nested like the shape, from as many of the leaves as that takes. */
  public static Instruction assemble(Shape shape, Iterator<Instruction> leaves) {
    if (!shape.isTuple()) {
      return leaves.next();
    }
    var elements = new ArrayList<Instruction>();
    for (Shape element : shape.elements()) {
      elements.add(assemble(element, leaves));
    }
    return Emit.tuple(elements);
  }

  /** Whether the shape is a tuple with no tuple inside. */
  public static boolean isFlat(Shape shape) {
    for (Shape element : shape.elements()) {
      if (element.isTuple()) {
        return false;
      }
    }
    return shape.isTuple();
  }
}
