package dev.jhlo.internal.fusion.tile;

import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Operands;
import dev.jhlo.internal.plan.Buffer;
import dev.jhlo.internal.plan.Kernel;
import dev.jhlo.internal.plan.Lowering;
import java.util.ArrayList;

/**
 * A kernel and the fusion that it runs on each block of its result. The operands are the kernel's,
 * then the fusion's others.
 *
 * @param product which of the fusion's inputs the kernel's result is
 */
public record WithEpilogue(
    Kernel kernel, Shape productShape, int kernelOperands, Fusion fusion, int product)
    implements Kernel {
  @Override
  public String opcode() {
    return kernel.opcode();
  }

  @Override
  public Shape infer(Operands operands) {
    return fusion.infer(operands);
  }

  @Override
  public void lower(Lowering lowering) {
    var inputs = new ArrayList<Buffer>();
    for (int i = 0; i < fusion.inputs().size() - 1; i++) {
      inputs.add(lowering.operand(kernelOperands + i));
    }
    // The product is made in the memory of the fusion's root, which is computed last.
    inputs.add(product, lowering.result(0));
    kernel.lower(
        lowering.withEpilogue(productShape, fusion.prepare(lowering, inputs), fusion.describe()));
  }
}
