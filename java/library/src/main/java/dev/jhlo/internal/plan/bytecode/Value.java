package dev.jhlo.internal.plan.bytecode;

import dev.jhlo.array.Shape;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/** What an instruction is in a scalar program. */
sealed interface Value {
  /** An array with at most this many elements may be a node for each. */
  int MAX_ELEMENTS = 256;

  /** An array as a node for each element, row-major. */
  final class Unrolled implements Value {
    final Node[] elements;

    Unrolled(Node... elements) {
      this.elements = elements;
    }
  }

  /** An array in memory, which is valid as long as its region is at that version. */
  record Stored(Regions.Region region, Regions.Version version) implements Value {}

  /** A tuple. */
  record Group(List<Value> members) implements Value {}

  /** The arrays in a value, in order. */
  static List<Value> leaves(Value value) {
    if (!(value instanceof Group group)) {
      return List.of(value);
    }
    var leaves = new ArrayList<Value>();
    for (Value member : group.members()) {
      leaves.addAll(leaves(member));
    }
    return leaves;
  }

  static Value assemble(Shape shape, Iterator<Value> leaves) {
    if (!shape.isTuple()) {
      return leaves.next();
    }
    var members = new ArrayList<Value>();
    for (Shape element : shape.elements()) {
      members.add(assemble(element, leaves));
    }
    return new Group(members);
  }
}
