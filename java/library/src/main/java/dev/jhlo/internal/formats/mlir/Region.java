package dev.jhlo.internal.formats.mlir;

import dev.jhlo.array.Shape;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The body of a function or of an operation: one block, which ends in a return. */
public final class Region {
  public final int position;
  public final List<Variable> arguments = new ArrayList<>();
  public final List<Operation> operations = new ArrayList<>();

  /** The variables from outside that it or a region in it uses, in the order of first use. */
  public final Set<Variable> captures = new LinkedHashSet<>();

  public Region(int position) {
    this.position = position;
  }

  List<Shape> argumentShapes() {
    var shapes = new ArrayList<Shape>();
    for (Variable argument : arguments) {
      shapes.add(argument.shape);
    }
    return shapes;
  }
}
