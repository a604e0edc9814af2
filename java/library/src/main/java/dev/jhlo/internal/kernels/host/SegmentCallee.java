package dev.jhlo.internal.kernels.host;

import dev.jhlo.array.Shape;
import dev.jhlo.host.CustomCalls;
import dev.jhlo.internal.plan.Buffer;
import dev.jhlo.internal.plan.Lowering;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;

/** A Java function over the plan's own buffers. */
record SegmentCallee(CustomCalls.SegmentFunction function) implements CallSite.Callee {
  @Override
  public void lower(CallSite site, List<Buffer> buffers, Lowering lowering) {
    List<Shape> operandShapes = Items.arrays(site.operands());
    List<Shape> resultShapes = Items.arrays(site.results());
    JavaCall.Body body =
        (items, arena) -> {
          var operands = new ArrayList<MemorySegment>(operandShapes.size());
          for (Shape shape : operandShapes) {
            operands.add(items.segment(shape, arena).asReadOnly());
          }
          var results = new ArrayList<MemorySegment>(resultShapes.size());
          for (Shape shape : resultShapes) {
            results.add(items.segment(shape, arena));
          }
          function.call(operands, results);
        };
    lowering.inJava(new JavaCall(site.call().target(), body), buffers);
  }
}
