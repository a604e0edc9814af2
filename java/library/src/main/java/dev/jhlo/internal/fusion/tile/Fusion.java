package dev.jhlo.internal.fusion.tile;

import dev.jhlo.array.Shape;
import dev.jhlo.internal.fusion.group.Group;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Operands;
import dev.jhlo.internal.plan.Buffer;
import dev.jhlo.internal.plan.Kernel;
import dev.jhlo.internal.plan.Lowering;
import dev.jhlo.internal.plan.Target;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** A kernel that runs a tile program. Its buffers are its operands', then its results'. */
public final class Fusion implements Kernel {
  private final TileProgram program;

  public Fusion(Group group, Target target) {
    this.program = new TileProgram(group, target);
  }

  /** The values, of the computation before fusion, that are its operands. */
  public List<Instruction> inputs() {
    return program.inputList;
  }

  @Override
  public String opcode() {
    return "fusion";
  }

  @Override
  public Shape infer(Operands operands) {
    List<Shape> shapes = program.outputShapes();
    return shapes.size() == 1 ? shapes.getFirst() : Shape.tuple(shapes);
  }

  @Override
  public int overwrites(int result) {
    return result == 0 ? program.updatedInput : -1;
  }

  @Override
  public boolean mayOverwrite(int result, int operand) {
    return program.mayOverwrite(result, operand);
  }

  @Override
  public void lower(Lowering lowering) {
    var operands = new ArrayList<Buffer>();
    for (int i = 0; i < inputs().size(); i++) {
      operands.add(lowering.operand(i));
    }
    Lowering.Epilogue launch = prepare(lowering, operands);
    lowering.launch(
        "fusion",
        launch.descriptor(),
        program.tiling.tasks(),
        launch.workspaceBytes(),
        launch.buffers());
    lowering.describe(describe(), 0);
  }

  /** Everything that running it takes, given its operands' buffers. */
  Lowering.Epilogue prepare(Lowering lowering, List<Buffer> operands) {
    var buffers = new ArrayList<>(operands);
    for (int i = 0; i < program.outputShapes().size(); i++) {
      buffers.add(lowering.result(i));
    }
    var writer = new DescriptorWriter(program, lowering.memory());
    return new Lowering.Epilogue(writer.write(), buffers, writer.workspaceBytes());
  }

  /** The index space, and the loops that run over it. Brackets hold those of a chain. */
  String describe() {
    IndexSpace space = program.space;
    var text =
        new StringBuilder()
            .append(space.rows)
            .append('x')
            .append(space.columns)
            .append(
                space.transposes ? " transposed:" : program.finish.isEmpty() ? ":" : " finish:");
    int length = text.length();
    for (TileInstruction instruction : program.steps) {
      if (instruction.chain != null) {
        var loops = new StringJoiner(" ", " [", "]");
        for (TileInstruction member : instruction.chain.members) {
          loops.add(member.loop().name());
        }
        text.append(loops);
      } else if (instruction.kind == TileInstruction.TileOp.MIX) {
        text.append(" add-rotate-xor.u32");
      } else if (instruction.loop != null) {
        text.append(instruction.kind == TileInstruction.TileOp.ACCUMULATE ? " accumulate-" : " ")
            .append(instruction.loop.name());
      }
    }
    return text.append(text.length() == length ? " copy" : "").toString();
  }
}
