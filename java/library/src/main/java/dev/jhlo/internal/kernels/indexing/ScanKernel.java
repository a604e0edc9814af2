package dev.jhlo.internal.kernels.indexing;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.bindings.jhlo_scan;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Operands;
import dev.jhlo.internal.plan.Buffer;
import dev.jhlo.internal.plan.Kernel;
import dev.jhlo.internal.plan.Lowering;
import java.lang.foreign.MemorySegment;
import java.util.List;

/** An inclusive scan of an array of 32-bit or 64-bit real numbers, from an initial scalar. */
record ScanKernel(Elementwise op, int axis, boolean reverse) implements Kernel {
  @Override
  public String opcode() {
    return "scan";
  }

  @Override
  public Shape infer(Operands operands) {
    return operands.array(0);
  }

  @Override
  public void lower(Lowering lowering) {
    Lines lines = Lines.along(lowering.operandShape(0), axis);
    scan(lowering, lines, reverse, lowering.operand(0), lowering.result(0));
  }

  /** Lines in several segments are totalled, the totals scanned, and then the lines themselves. */
  private void scan(
      Lowering lowering, Lines lines, boolean backwards, Buffer input, Buffer output) {
    PrimitiveType type = lowering.operandShape(0).type();
    long segments = lines.split(type, lowering.target().partitioner()).segments();
    Buffer initial = lowering.operand(1);
    if (segments == 1) {
      launch(lowering, lines, backwards, false, List.of(input, output, initial));
      return;
    }
    Buffer totals = lowering.temporary(lines.outer() * segments * lines.inner() * type.byteSize());
    launch(lowering, lines, backwards, true, List.of(input, totals));
    scan(lowering, new Lines(lines.outer(), segments, lines.inner()), false, totals, totals);
    launch(lowering, lines, backwards, false, List.of(input, output, initial, totals));
  }

  private void launch(
      Lowering lowering, Lines lines, boolean backwards, boolean totalsOnly, List<Buffer> buffers) {
    PrimitiveType type = lowering.operandShape(0).type();
    Lines.Split split = lines.split(type, lowering.target().partitioner());
    MemorySegment descriptor = jhlo_scan.allocate(lowering.memory());
    jhlo_scan.outer(descriptor, lines.outer());
    jhlo_scan.length(descriptor, lines.length());
    jhlo_scan.inner(descriptor, lines.inner());
    jhlo_scan.outer_per_task(descriptor, split.outerPerTask());
    jhlo_scan.segment(descriptor, split.segment());
    jhlo_scan.strip(descriptor, split.strip());
    jhlo_scan.reverse(descriptor, backwards ? 1 : 0);
    jhlo_scan.totals_only(descriptor, totalsOnly ? 1 : 0);
    String name = "scan-" + op.opcode() + "." + KernelTypes.typeName(op, type);
    lowering.launch(name, descriptor, split.tasks(), split.workspaceBytes(type), buffers);
    lowering.describe(op.opcode() + (totalsOnly ? " totals " : " ") + lines.describe(), 0);
  }
}
