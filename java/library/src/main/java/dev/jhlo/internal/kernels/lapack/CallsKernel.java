package dev.jhlo.internal.kernels.lapack;

import dev.jhlo.array.Shape;
import dev.jhlo.bindings.OpenBlas;
import dev.jhlo.bindings.jhlo_lapack_calls;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Operands;
import dev.jhlo.internal.plan.Buffer;
import dev.jhlo.internal.plan.Kernel;
import dev.jhlo.internal.plan.Lowering;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SegmentAllocator;
import java.lang.foreign.ValueLayout;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Fortran calls on each matrix of a batch, as {@link Calls} makes them. The operands are the ports
 * that are read, and the results are a tuple of those that are written.
 *
 * @param steps for each step its parts, and for each part its calls
 * @param flops for each matrix
 */
record CallsKernel(
    String opcode,
    Shape matrices,
    List<Port> ports,
    List<List<List<Call>>> steps,
    long workspaceBytes,
    int guard,
    long flops)
    implements Kernel {
  /** A call by itself, on Zen 3. On small matrices its arithmetic takes about a cycle a flop. */
  private static final double CALL_CYCLES = 1000;

  enum Role {
    INPUT,
    UPDATED,
    OUTPUT
  }

  /** An array that the calls use. */
  record Port(Role role, Shape shape) {}

  /** A routine and the words of its arguments. */
  record Call(String symbol, List<Long> words) {}

  @Override
  public Shape infer(Operands operands) {
    var results = new ArrayList<Shape>();
    for (Port port : ports) {
      if (port.role != Role.INPUT) {
        results.add(port.shape);
      }
    }
    return Shape.tuple(results);
  }

  @Override
  public int overwrites(int result) {
    int operand = 0;
    int earlier = 0;
    for (Port port : ports) {
      if (port.role != Role.INPUT && earlier++ == result) {
        return port.role == Role.UPDATED ? operand : -1;
      }
      operand += port.role == Role.OUTPUT ? 0 : 1;
    }
    return -1;
  }

  @Override
  public void lower(Lowering lowering) {
    long batch = Axes.product(MatrixBatch.batch(matrices));
    if (batch == 0) {
      return;
    }
    var buffers = new ArrayList<Buffer>();
    var itemBytes = new long[ports.size()];
    long outputs = 0;
    int operand = 0;
    int result = 0;
    for (int i = 0; i < ports.size(); i++) {
      Role role = ports.get(i).role;
      buffers.add(role == Role.INPUT ? lowering.operand(operand) : lowering.result(result++));
      operand += role == Role.OUTPUT ? 0 : 1;
      outputs |= role == Role.OUTPUT ? 1L << i : 0;
      itemBytes[i] = ports.get(i).shape.byteSize() / batch;
    }
    SegmentAllocator memory = lowering.memory();
    long itemsPerTask =
        lowering.target().partitioner().piecesPerTask(batch * (flops + CALL_CYCLES), batch);
    var addresses = new HashMap<String, Long>();
    for (int i = 0; i < steps.size(); i++) {
      List<List<Call>> parts = steps.get(i);
      MemorySegment plan = jhlo_lapack_calls.allocate(memory);
      jhlo_lapack_calls.batch(plan, batch);
      jhlo_lapack_calls.items_per_task(plan, itemsPerTask);
      writeProgram(plan, parts, addresses, memory);
      jhlo_lapack_calls.buffer_count(plan, ports.size());
      jhlo_lapack_calls.item_bytes(plan, memory.allocateFrom(ValueLayout.JAVA_LONG, itemBytes));
      if (i == 0) {
        jhlo_lapack_calls.cleared(plan, outputs);
        jhlo_lapack_calls.guard(plan, guard);
        jhlo_lapack_calls.rows(plan, matrices.dimension(matrices.rank() - 2));
        jhlo_lapack_calls.columns(plan, matrices.dimension(matrices.rank() - 1));
        jhlo_lapack_calls.real_bytes(plan, matrices.type().realType().byteSize());
      }
      long tasks = Math.ceilDiv(batch, itemsPerTask) * parts.size();
      lowering.launch("lapack.calls", plan, tasks, workspaceBytes, buffers);
      if (steps.size() == 1) {
        lowering.describe("OpenBLAS " + matrices, batch * flops);
      } else {
        lowering.describe("OpenBLAS " + matrices + ", step " + (i + 1) + " of " + steps.size(), 0);
      }
    }
  }

  private static void writeProgram(
      MemorySegment plan,
      List<List<Call>> parts,
      Map<String, Long> addresses,
      SegmentAllocator memory) {
    var starts = new long[parts.size() + 1];
    var program = new ArrayList<Long>();
    for (int i = 0; i < parts.size(); i++) {
      for (Call call : parts.get(i)) {
        Long address = addresses.get(call.symbol);
        if (address == null) {
          address = OpenBlas.symbol(call.symbol).address();
          addresses.put(call.symbol, address);
        }
        program.add(address);
        program.add(call.words.size() / 3L);
        program.addAll(call.words);
      }
      starts[i + 1] = program.size();
    }
    jhlo_lapack_calls.parts(plan, parts.size());
    jhlo_lapack_calls.part_starts(plan, memory.allocateFrom(ValueLayout.JAVA_LONG, starts));
    jhlo_lapack_calls.program(
        plan, memory.allocateFrom(ValueLayout.JAVA_LONG, Axes.array(program)));
  }
}
