package dev.jhlo.internal.kernels.host;

import static java.lang.foreign.ValueLayout.ADDRESS;

import dev.jhlo.array.Shape;
import dev.jhlo.bindings.Kernels;
import dev.jhlo.bindings.jhlo_call;
import dev.jhlo.bindings.jhlo_pointer;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.CustomCall;
import dev.jhlo.internal.plan.Buffer;
import dev.jhlo.internal.plan.Lowering;
import dev.jhlo.op.CustomCallApi;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SegmentAllocator;
import java.util.List;

/** A C function in one of the forms of jhlo/custom_call.h. */
record UntypedCallee(MemorySegment function) implements CallSite.Callee {
  @Override
  public void lower(CallSite site, List<Buffer> buffers, Lowering lowering) {
    CustomCall call = site.call();
    SegmentAllocator memory = lowering.memory();
    // The operands' tuple needs no pointer, since its table is `in`.
    int count = nodes(call.shape()) + nodes(site.operands()) - 1;
    var pointers = new Pointers(jhlo_pointer.allocateArray(count, memory));
    pointers.describeElements(site.operands());
    pointers.describe(0, call.shape());

    MemorySegment descriptor = jhlo_call.allocate(memory);
    site.describe(function, jhlo_call.callee(descriptor), memory);
    if (call.api() == CustomCallApi.STATUS_RETURNING_UNIFIED) {
      jhlo_call.opaque(descriptor, FfiData.bytes(call.opaque(), memory));
      jhlo_call.opaque_bytes(descriptor, call.opaque().length());
    }
    jhlo_call.pointers(descriptor, pointers.table);
    jhlo_call.pointer_count(descriptor, count);
    Buffer room = lowering.temporary(count * ADDRESS.byteSize());
    lowering.launch("custom-call", descriptor, 1, 0, Axes.concat(buffers, List.of(room)));
  }

  private static int nodes(Shape shape) {
    int nodes = 1;
    for (Shape element : shape.elements()) {
      nodes += nodes(element);
    }
    return nodes;
  }

  /** Lays out the tables of nested tuples, after {@code out}. Arrays take the buffers in turn. */
  private static final class Pointers {
    private final MemorySegment table;
    private int nextPointer = 1;
    private int nextBuffer;

    Pointers(MemorySegment table) {
      this.table = table;
    }

    void describe(int index, Shape shape) {
      MemorySegment pointer = jhlo_pointer.asSlice(table, index);
      if (shape.isTuple()) {
        jhlo_pointer.kind(pointer, Kernels.JHLO_POINTER_TABLE());
        jhlo_pointer.index(pointer, nextPointer);
        describeElements(shape);
      } else if (shape.isArray()) {
        jhlo_pointer.kind(pointer, Kernels.JHLO_POINTER_BUFFER());
        jhlo_pointer.index(pointer, nextBuffer++);
      } else {
        jhlo_pointer.kind(pointer, Kernels.JHLO_POINTER_NULL());
      }
    }

    void describeElements(Shape tuple) {
      int first = nextPointer;
      nextPointer += tuple.elements().size();
      for (int i = 0; i < tuple.elements().size(); i++) {
        describe(first + i, tuple.elements().get(i));
      }
    }
  }
}
