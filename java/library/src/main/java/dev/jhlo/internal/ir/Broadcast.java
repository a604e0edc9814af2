package dev.jhlo.internal.ir;

import dev.jhlo.array.Shape;
import java.util.Arrays;
import java.util.List;

/**
 * Repeats an array along new dimensions. The operand's dimension i becomes dimension {@code
 * axes[i]}, and keeps its size.
 */
public record Broadcast(List<Long> sizes, List<Integer> axes) implements Op {
  public Broadcast {
    sizes = List.copyOf(sizes);
    axes = List.copyOf(axes);
  }

  @Override
  public String opcode() {
    return "broadcast";
  }

  @Override
  public Shape infer(Operands operands) {
    Shape operand = operands.onlyArray();
    Shape result = Shape.of(operand.type(), Axes.array(sizes));
    operands.requireOnePerDimension(axes, operand, "broadcast dimensions");
    operands.requireAxes(axes, result.rank(), "the broadcast dimensions");
    operands.require(
        Arrays.equals(Axes.sizes(result, axes), operand.dimensions()),
        "%s does not match dimensions %s of %s",
        operand,
        axes,
        result);
    return result;
  }
}
