package dev.jhlo.internal.kernels.indexing;

import dev.jhlo.array.Shape;
import dev.jhlo.bindings.jhlo_window_axis;
import dev.jhlo.bindings.jhlo_window_select;
import dev.jhlo.internal.ir.Compare.Direction;
import dev.jhlo.internal.ir.Operands;
import dev.jhlo.internal.ir.Windows;
import dev.jhlo.internal.machine.Machine;
import dev.jhlo.internal.plan.Kernel;
import dev.jhlo.internal.plan.Lowering;
import dev.jhlo.op.WindowDimension;
import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.Locale;

/**
 * Finds the place that each window selects, in an f32, f64, s32 or s64 array of [batch, windowed
 * dimensions..., channels]. Places are numbered row-major within the windowed dimensions, and -1
 * stands for none.
 *
 * @param direction the comparison by which the choice so far stays
 * @param window undilated, for the windowed dimensions alone
 */
record WindowSelectKernel(Direction direction, List<WindowDimension> window) implements Kernel {
  @Override
  public String opcode() {
    return "window-select";
  }

  @Override
  public Shape infer(Operands operands) {
    Shape array = operands.onlyArray();
    long[] sizes = array.dimensions();
    for (int i = 0; i < window.size(); i++) {
      sizes[i + 1] = Windows.positions(sizes[i + 1], window.get(i));
    }
    return Shape.of(KernelTypes.indexType(array.type()), sizes);
  }

  @Override
  public void lower(Lowering lowering) {
    Shape array = lowering.operandShape(0);
    Shape result = lowering.resultShape(0);
    MemorySegment axes = jhlo_window_axis.allocateArray(window.size(), lowering.memory());
    long taps = 1;
    for (int i = 0; i < window.size(); i++) {
      MemorySegment axis = jhlo_window_axis.asSlice(axes, i);
      jhlo_window_axis.size(axis, array.dimension(i + 1));
      jhlo_window_axis.positions(axis, result.dimension(i + 1));
      jhlo_window_axis.window(axis, window.get(i).size());
      jhlo_window_axis.stride(axis, window.get(i).stride());
      jhlo_window_axis.padding_low(axis, window.get(i).paddingLow());
      taps *= Math.min(window.get(i).size(), array.dimension(i + 1));
    }
    long channels = array.dimension(array.rank() - 1);
    long windows = result.elementCount() / channels;
    long tapBytes = channels * array.type().byteSize() + Machine.CACHE_LINE_BYTES / 2;
    double cycles = Machine.cyclesToMove(2.0 * windows * taps * tapBytes);
    long perTask = lowering.target().partitioner().piecesPerTask(cycles, windows);
    MemorySegment descriptor = jhlo_window_select.allocate(lowering.memory());
    jhlo_window_select.rank(descriptor, window.size());
    jhlo_window_select.axes(descriptor, axes);
    jhlo_window_select.channels(descriptor, channels);
    jhlo_window_select.windows(descriptor, windows);
    jhlo_window_select.windows_per_task(descriptor, perTask);
    lowering.launch(
        "window-select-" + direction.name().toLowerCase(Locale.ROOT) + "." + array.type(),
        descriptor,
        Math.ceilDiv(windows, perTask),
        Long.BYTES * (taps + 4L * window.size()),
        List.of(lowering.operand(0), lowering.result(0)));
    lowering.describe(windows + " windows of " + taps + ", " + channels + " channels", 0);
  }
}
