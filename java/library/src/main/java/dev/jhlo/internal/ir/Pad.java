package dev.jhlo.internal.ir;

import dev.jhlo.array.Shape;
import dev.jhlo.op.PadDimension;
import java.util.List;

/** Surrounds and interleaves an array with the scalar second operand. */
public record Pad(List<PadDimension> padding) implements Op {
  public Pad {
    padding = List.copyOf(padding);
  }

  @Override
  public String opcode() {
    return "pad";
  }

  @Override
  public Shape infer(Operands operands) {
    operands.requireCount(2);
    Shape array = operands.array(0);
    operands.requireShape(1, Shape.of(array.type()), "the padding value");
    operands.requireOnePerDimension(padding, array, "paddings");
    var sizes = new long[array.rank()];
    for (int i = 0; i < sizes.length; i++) {
      PadDimension pad = padding.get(i);
      operands.require(
          pad.interior() >= 0, "interior padding must not be negative, but is %s", pad.interior());
      long spread = Windows.dilated(array.dimension(i), Math.addExact(pad.interior(), 1));
      sizes[i] = Math.addExact(Math.addExact(spread, pad.low()), pad.high());
      operands.require(
          sizes[i] >= 0, "%s leaves dimension %s of %s with the size %s", pad, i, array, sizes[i]);
    }
    return Shape.of(array.type(), sizes);
  }
}
