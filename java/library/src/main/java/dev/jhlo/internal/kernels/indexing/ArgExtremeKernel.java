package dev.jhlo.internal.kernels.indexing;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.bindings.jhlo_arg_extreme;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Operands;
import dev.jhlo.internal.plan.Buffer;
import dev.jhlo.internal.plan.Kernel;
import dev.jhlo.internal.plan.Lowering;
import java.lang.foreign.MemorySegment;
import java.util.List;

/**
 * The index of the first NaN along a dimension, or else of the first greatest or least element. The
 * operand is f32, f64, s32 or s64, and the indices are as wide.
 */
record ArgExtremeKernel(boolean greatest, int axis) implements Kernel {
  @Override
  public String opcode() {
    return greatest ? "arg-maximum" : "arg-minimum";
  }

  @Override
  public Shape infer(Operands operands) {
    Shape array = operands.onlyArray();
    return Shape.of(
        KernelTypes.indexType(array.type()),
        Axes.sizes(array, Axes.others(array.rank(), List.of(axis))));
  }

  @Override
  public void lower(Lowering lowering) {
    PrimitiveType type = lowering.operandShape(0).type();
    Lines lines = Lines.along(lowering.operandShape(0), axis);
    Lines.Split split = lines.split(type, lowering.target().partitioner());
    MemorySegment descriptor = jhlo_arg_extreme.allocate(lowering.memory());
    jhlo_arg_extreme.outer(descriptor, lines.outer());
    jhlo_arg_extreme.length(descriptor, lines.length());
    jhlo_arg_extreme.inner(descriptor, lines.inner());
    jhlo_arg_extreme.outer_per_task(descriptor, split.outerPerTask());
    jhlo_arg_extreme.segment(descriptor, split.segment());
    jhlo_arg_extreme.strip(descriptor, split.strip());
    String name = opcode() + "." + type;
    Buffer input = lowering.operand(0);
    Buffer found =
        split.segments() == 1
            ? lowering.result(0)
            : lowering.temporary(split.segments() * lowering.resultShape(0).byteSize());
    lowering.launch(
        name, descriptor, split.tasks(), split.workspaceBytes(type), List.of(input, found));
    lowering.describe(lines.describe(), 0);
    if (split.segments() > 1) {
      lowering.launch(name + "-merge", descriptor, 1, 0, List.of(input, found, lowering.result(0)));
      lowering.describe("best of " + split.segments() + " segments", 0);
    }
  }
}
