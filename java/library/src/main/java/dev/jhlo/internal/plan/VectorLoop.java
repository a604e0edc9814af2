package dev.jhlo.internal.plan;

import dev.jhlo.array.PrimitiveType;
import java.util.List;

/**
 * A C loop of the {@link Catalogue}. {@code elementwise/loop.h} and {@code link.h} say how it and
 * its links are called.
 *
 * @param types that of its last operand; for a conversion or a lookup, the operand's and the
 *     result's
 * @param slow whether each element takes a polynomial, a division or a call
 * @param forms those of its links: for each operand, held, tile, scalar or bytes
 */
public record VectorLoop(
    String operation, List<PrimitiveType> types, boolean slow, List<String> forms) {
  /** The name that it is exported by. */
  public String name() {
    return name("");
  }

  /** The name of a link, in which a pred has the width of the chain's lanes. */
  public String link(String form, int laneBytes) {
    return String.join("/", name(Integer.toString(8 * laneBytes)), form);
  }

  private String name(String predBits) {
    var name = new StringBuilder(operation);
    for (PrimitiveType type : types) {
      name.append('.').append(type).append(type == PrimitiveType.PRED ? predBits : "");
    }
    return name.toString();
  }
}
