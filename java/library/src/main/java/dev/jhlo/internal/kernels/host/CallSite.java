package dev.jhlo.internal.kernels.host;

import dev.jhlo.array.Shape;
import dev.jhlo.bindings.jhlo_call_array;
import dev.jhlo.bindings.jhlo_callee;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.CustomCall;
import dev.jhlo.internal.ir.Operands;
import dev.jhlo.internal.ir.Tuples;
import dev.jhlo.internal.plan.Buffer;
import dev.jhlo.internal.plan.Kernel;
import dev.jhlo.internal.plan.Lowering;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SegmentAllocator;
import java.util.ArrayList;
import java.util.List;

/**
 * A custom call whose target has been found. Its operands and results are the leaves of the call's,
 * transposed so that row-major order is the layout that the target expects.
 *
 * @param operands the shapes of the call's operands, as a tuple
 * @param results a flat tuple
 * @param aliases for each result, the operand that it overwrites, or -1
 */
record CallSite(
    CustomCall call, Callee callee, Shape operands, Shape results, List<Integer> aliases)
    implements Kernel {

  /** A way to call a target. */
  sealed interface Callee permits UntypedCallee, FfiCallee, LiteralCallee, SegmentCallee {
    /** Emits the call. The buffers are those of the operands' arrays, then the results'. */
    void lower(CallSite site, List<Buffer> buffers, Lowering lowering);
  }

  @Override
  public String opcode() {
    return "custom-call";
  }

  @Override
  public Shape infer(Operands leaves) {
    return results;
  }

  @Override
  public boolean hasSideEffect() {
    return call.hasSideEffect();
  }

  @Override
  public boolean isFoldable() {
    return false;
  }

  @Override
  public int overwrites(int result) {
    return aliases.get(result);
  }

  @Override
  public void lower(Lowering lowering) {
    var buffers = new ArrayList<Buffer>();
    List<Shape> leaves = Tuples.leaves(operands);
    for (int i = 0; i < leaves.size(); i++) {
      if (leaves.get(i).isArray()) {
        buffers.add(lowering.operand(i));
      }
    }
    for (int i = 0; i < results.elements().size(); i++) {
      if (results.elements().get(i).isArray()) {
        buffers.add(lowering.result(i));
      }
    }
    callee.lower(this, buffers, lowering);
    lowering.describe(call.target(), 0);
  }

  /** Fills in the {@code jhlo_callee} of a target in a plugin. */
  void describe(MemorySegment function, MemorySegment struct, SegmentAllocator memory) {
    List<Shape> leaves = Axes.concat(Tuples.leaves(operands), results.elements());
    int operandLeaves = leaves.size() - aliases.size();
    MemorySegment arrays = jhlo_call_array.allocateArray(leaves.size(), memory);
    var indices = new int[leaves.size()];
    int count = 0;
    for (int i = 0; i < leaves.size(); i++) {
      if (leaves.get(i).isArray()) {
        int source = i < operandLeaves ? -1 : aliases.get(i - operandLeaves);
        MemorySegment array = jhlo_call_array.asSlice(arrays, count);
        jhlo_call_array.bytes(array, leaves.get(i).byteSize());
        jhlo_call_array.overwrites(array, source < 0 ? -1 : indices[source]);
        indices[i] = count++;
      }
    }
    jhlo_callee.function(struct, function);
    jhlo_callee.name(struct, memory.allocateFrom(call.target()));
    jhlo_callee.arrays(struct, arrays);
    jhlo_callee.array_count(struct, count);
    jhlo_callee.first_result(struct, Items.arrays(operands).size());
  }
}
