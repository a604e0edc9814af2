package dev.jhlo.internal.ir;

import dev.jhlo.array.Shape;
import java.util.List;

/** Every stride-th element from the start up to the limit, along each dimension. */
public record Slice(List<Long> starts, List<Long> limits, List<Long> strides) implements Op {
  public Slice {
    starts = List.copyOf(starts);
    limits = List.copyOf(limits);
    strides = List.copyOf(strides);
  }

  @Override
  public String opcode() {
    return "slice";
  }

  @Override
  public Shape infer(Operands operands) {
    Shape array = operands.onlyArray();
    operands.requireOnePerDimension(starts, array, "starts");
    operands.requireOnePerDimension(limits, array, "limits");
    operands.requireOnePerDimension(strides, array, "strides");
    var sizes = new long[array.rank()];
    for (int i = 0; i < sizes.length; i++) {
      long start = starts.get(i);
      long limit = limits.get(i);
      operands.require(
          0 <= start && start <= limit && limit <= array.dimension(i),
          "[%s:%s] is not a range within dimension %s of %s",
          start,
          limit,
          i,
          array);
      operands.require(strides.get(i) > 0, "strides must be positive, but are %s", strides);
      sizes[i] = Math.ceilDiv(limit - start, strides.get(i));
    }
    return Shape.of(array.type(), sizes);
  }
}
