package dev.jhlo.internal.bytecode;

import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Operands;
import dev.jhlo.internal.ir.While;
import dev.jhlo.internal.plan.Buffer;
import dev.jhlo.internal.plan.Kernel;
import dev.jhlo.internal.plan.Lowering;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A whole loop as one step, which runs a generated class. See {@link Translation} for its operands.
 */
final class LoopKernel implements Kernel {
  private final While loop;
  private final Translation translation;
  private @Nullable LoopRunner runner;

  LoopKernel(While loop, Translation translation) {
    this.loop = loop;
    this.translation = translation;
  }

  While loop() {
    return loop;
  }

  /** Picks the kernel's results out of the loop's state. */
  <T> List<T> results(List<T> state) {
    var results = new ArrayList<T>();
    for (int index : translation.changing()) {
      results.add(state.get(index));
    }
    return results;
  }

  @Override
  public String opcode() {
    return "bytecode-loop";
  }

  @Override
  public Shape infer(Operands operands) {
    return Shape.tuple(results(loop.body().resultShape().elements()));
  }

  @Override
  public boolean isFoldable() {
    return false;
  }

  @Override
  public int overwrites(int result) {
    int index = translation.changing().get(result);
    return translation.inMemory().get(index) ? index : -1;
  }

  @Override
  public void lower(Lowering lowering) {
    var buffers = new ArrayList<Buffer>();
    for (int i = 0; i < translation.inMemory().size() + translation.tables().size(); i++) {
      buffers.add(lowering.operand(i));
    }
    for (int i = 0; i < translation.changing().size(); i++) {
      buffers.add(lowering.result(i));
    }
    buffers.add(lowering.temporary(translation.temporaryBytes()));
    if (runner == null) {
      runner = new LoopRunner(translation);
    }
    lowering.inJava(runner, buffers);
    lowering.describe(runner.description(), 0);
  }
}
