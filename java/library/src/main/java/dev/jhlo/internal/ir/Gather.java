package dev.jhlo.internal.ir;

import dev.jhlo.array.Shape;
import dev.jhlo.op.GatherDimensions;
import java.util.List;

/**
 * Collects slices of the first operand from starts that the second lists, each clamped so that the
 * slice fits.
 */
public record Gather(GatherDimensions dimensions, List<Long> sliceSizes) implements Op {
  public Gather {
    sliceSizes = List.copyOf(sliceSizes);
  }

  @Override
  public String opcode() {
    return "gather";
  }

  @Override
  public Shape infer(Operands operands) {
    operands.requireCount(2);
    Shape operand = operands.array(0);
    Shape indices = operands.array(1);
    Indexing indexing = Indexing.of(dimensions);
    indexing.check(operands, operand, indices);
    operands.requireOnePerDimension(sliceSizes, operand, "slice sizes");
    List<Integer> kept = indexing.keptAxes(operand);
    var window = new long[kept.size()];
    for (int axis = 0; axis < operand.rank(); axis++) {
      long size = sliceSizes.get(axis);
      operands.require(
          size >= 0 && size <= operand.dimension(axis),
          "a slice of %s does not fit in %s",
          sliceSizes,
          operand);
      if (kept.contains(axis)) {
        window[kept.indexOf(axis)] = size;
      } else {
        operands.require(
            size <= 1,
            "dimension %s is collapsed or batching, so its slice size must be 1, but is %s",
            axis,
            size);
      }
    }
    return Shape.of(operand.type(), indexing.sliceSizes(indices, window));
  }
}
