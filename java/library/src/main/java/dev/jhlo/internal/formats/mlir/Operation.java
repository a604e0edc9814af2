package dev.jhlo.internal.formats.mlir;

import dev.jhlo.array.Shape;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** An operation as the generic syntax has it, whichever way it was written. */
public final class Operation {
  /** The name with its dialect. */
  public final String name;

  public final int position;
  public final List<Variable> operands = new ArrayList<>();
  public final Map<String, Value> attributes = new HashMap<>();
  public final List<Region> regions = new ArrayList<>();
  public final List<Variable> results = new ArrayList<>();

  /** The declared types of the results, named or not. */
  public List<Shape> types = List.of();

  public Operation(String name, int position) {
    this.name = name;
    this.position = position;
  }

  /** A copy with other result types, whose attributes may be changed. */
  Operation withTypes(List<Shape> others) {
    var copy = new Operation(name, position);
    copy.operands.addAll(operands);
    copy.attributes.putAll(attributes);
    copy.regions.addAll(regions);
    copy.types = others;
    return copy;
  }

  boolean isReturn() {
    return name.endsWith(".return");
  }

  Fields fields() {
    return new Fields(name, attributes);
  }

  /** The declared type of one result. */
  Shape type(int index) {
    if (index >= types.size()) {
      throw refusal("expected at least " + (index + 1) + " result types, but got " + types.size());
    }
    return types.get(index);
  }

  Region region(int index, int count) {
    if (regions.size() != count) {
      throw refusal("expected " + count + " regions, but got " + regions.size());
    }
    return regions.get(index);
  }

  IllegalArgumentException refusal(String message) {
    return new IllegalArgumentException(name + ": " + message);
  }
}
