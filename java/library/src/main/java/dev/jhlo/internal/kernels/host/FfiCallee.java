package dev.jhlo.internal.kernels.host;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;

import dev.jhlo.array.Shape;
import dev.jhlo.bindings.Kernels;
import dev.jhlo.bindings.jhlo_ffi_buffer;
import dev.jhlo.bindings.jhlo_ffi_call;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Tuples;
import dev.jhlo.internal.plan.Buffer;
import dev.jhlo.internal.plan.Lowering;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SegmentAllocator;
import java.util.List;

/** A handler written for XLA's typed foreign function interface. */
record FfiCallee(MemorySegment handler) implements CallSite.Callee {
  /** Makes the handshake, in which the handler tells the version that it was built for. */
  static FfiCallee greet(String name, MemorySegment handler) {
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment message = arena.allocate(Kernels.JHLO_MESSAGE_BYTES());
      if (Kernels.jhlo_ffi_greet(handler, message, message.byteSize()) != 0) {
        throw new IllegalArgumentException(
            "custom-call " + name + ": the handler cannot be used: " + message.getString(0));
      }
    }
    return new FfiCallee(handler);
  }

  @Override
  public void lower(CallSite site, List<Buffer> buffers, Lowering lowering) {
    SegmentAllocator memory = lowering.memory();
    // A handler is told the dimensions in their logical order, whatever the layout.
    List<Shape> operands = Tuples.leaves(site.operands());
    List<Shape> all = Axes.concat(operands, Tuples.leaves(site.call().shape()));
    MemorySegment described = jhlo_ffi_buffer.allocateArray(all.size(), memory);
    MemorySegment kinds = memory.allocate(JAVA_INT, all.size());
    for (int i = 0; i < all.size(); i++) {
      FfiData.describe(all.get(i), jhlo_ffi_buffer.asSlice(described, i), memory);
      kinds.setAtIndex(JAVA_INT, i, Kernels.JHLO_FFI_KIND_BUFFER());
    }

    MemorySegment descriptor = jhlo_ffi_call.allocate(memory);
    site.describe(handler, jhlo_ffi_call.callee(descriptor), memory);
    jhlo_ffi_call.operand_count(descriptor, operands.size());
    jhlo_ffi_call.result_count(descriptor, all.size() - operands.size());
    jhlo_ffi_call.buffers(descriptor, described);
    jhlo_ffi_call.kinds(descriptor, kinds);
    jhlo_ffi_call.attributes(descriptor, FfiData.dictionary(site.call().attributes(), memory));
    Buffer room = lowering.temporary(all.size() * (jhlo_ffi_buffer.sizeof() + ADDRESS.byteSize()));
    lowering.launch("custom-call.ffi", descriptor, 1, 0, Axes.concat(buffers, List.of(room)));
  }
}
