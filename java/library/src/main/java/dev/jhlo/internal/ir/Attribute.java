package dev.jhlo.internal.ir;

import dev.jhlo.array.PrimitiveType;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A typed value that a custom call hands to its target. */
public sealed interface Attribute {
  /** A number or a pred, in the low bits. */
  record Scalar(PrimitiveType type, long bits) implements Attribute {}

  /** Numbers of one type, each in the low bits. */
  record Array(PrimitiveType type, List<Long> bits) implements Attribute {
    public Array {
      bits = List.copyOf(bits);
    }
  }

  /** A string of bytes, one in each char. */
  record Text(String bytes) implements Attribute {}

  /** Named attributes, sorted by name. */
  record Dictionary(Map<String, Attribute> entries) implements Attribute {
    public Dictionary {
      entries = Collections.unmodifiableMap(new TreeMap<>(entries));
    }
  }
}
