package dev.jhlo.internal.bytecode;

import dev.jhlo.array.Shape;
import dev.jhlo.internal.bytecode.jvm.ScalarStep;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/** What an instruction is in a scalar program. */
sealed interface Representation {
  /** An array with at most this many elements may be a node for each. */
  int MAX_ELEMENTS = 256;

  /** An array as a node for each element, row-major. */
  final class Unrolled implements Representation {
    final ScalarStep[] elements;

    Unrolled(ScalarStep... elements) {
      this.elements = elements;
    }
  }

  /** An array in memory, which is valid as long as its region is at that version. */
  record Stored(Regions.MemoryRegion region, Regions.Version version) implements Representation {}

  /** A tuple. */
  record Members(List<Representation> members) implements Representation {}

  /** The arrays in a value, in order. */
  static List<Representation> leaves(Representation value) {
    if (!(value instanceof Members group)) {
      return List.of(value);
    }
    var leaves = new ArrayList<Representation>();
    for (Representation member : group.members()) {
      leaves.addAll(leaves(member));
    }
    return leaves;
  }

  static Representation assemble(Shape shape, Iterator<Representation> leaves) {
    if (!shape.isTuple()) {
      return leaves.next();
    }
    var members = new ArrayList<Representation>();
    for (Shape element : shape.elements()) {
      members.add(assemble(element, leaves));
    }
    return new Members(members);
  }
}
