package dev.jhlo.internal.kernels.host;

import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Operands;
import dev.jhlo.internal.ir.Tuples;
import dev.jhlo.internal.plan.Buffer;
import dev.jhlo.internal.plan.Kernel;
import dev.jhlo.internal.plan.Lowering;
import dev.jhlo.internal.plan.Port;
import java.util.ArrayList;
import java.util.List;

/**
 * Moves an item through a port. The item's leaves and then a token are the results of an incoming
 * transfer, and the operands of an outgoing one. On the other side is a token alone.
 */
record Transfer(Port port) implements Kernel {
  @Override
  public String opcode() {
    return port.kind().opcode();
  }

  @Override
  public Shape infer(Operands operands) {
    return port.isIncoming()
        ? Shape.tuple(Axes.concat(Tuples.leaves(port.item()), List.of(Shape.token())))
        : Shape.token();
  }

  @Override
  public boolean hasSideEffect() {
    return true;
  }

  @Override
  public void lower(Lowering lowering) {
    List<Shape> leaves = Tuples.leaves(port.item());
    var buffers = new ArrayList<Buffer>();
    for (int i = 0; i < leaves.size(); i++) {
      if (leaves.get(i).isArray()) {
        buffers.add(port.isIncoming() ? lowering.result(i) : lowering.operand(i));
      }
    }
    // The specification has an infeed of the empty tuple read nothing.
    if (port.kind() != Port.Kind.INFEED || !leaves.isEmpty()) {
      lowering.inJava(
          (addresses, run) -> run.surroundings().transfer(port, addresses, run), buffers);
    }
  }
}
