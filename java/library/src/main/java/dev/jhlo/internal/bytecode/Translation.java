package dev.jhlo.internal.bytecode;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.bytecode.jvm.Code;
import dev.jhlo.internal.bytecode.jvm.Declined;
import dev.jhlo.internal.bytecode.jvm.ScalarStep;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Constant;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.While;
import dev.jhlo.internal.machine.InstructionSet;
import dev.jhlo.internal.rewrite.Loops;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * A loop as a scalar program, with how its operands and results pass through the frame.
 *
 * <p>The operands are the loop's state and then the tables. The results are the elements of the
 * state that change.
 *
 * @param changing the index in the state of each result
 * @param inMemory for each element of the state, whether the program uses it where it lies
 * @param transfers in terms of the buffers: the operands, the results, and the temporary memory
 */
record Translation(
    List<ScalarStep> program,
    int frameSlots,
    long temporaryBytes,
    List<Integer> changing,
    List<Boolean> inMemory,
    List<Constant> tables,
    List<FrameMove> transfers) {

  /** Each retry adds one copy, and loops that need many are not worth the search. */
  private static final int MAX_COPIES = 16;

  enum Passage {
    /** The buffer's address goes into the frame. */
    ADDRESS,
    /** Its elements go into the frame, one to a slot. */
    IN,
    /** They come out of the frame. */
    OUT
  }

  /** A move between a buffer and the frame. The type is real: complex numbers go by parts. */
  record FrameMove(Passage direction, int buffer, int frameSlot, PrimitiveType type, int count) {
    static FrameMove address(int buffer, int frameSlot) {
      return new FrameMove(Passage.ADDRESS, buffer, frameSlot, PrimitiveType.S64, 1);
    }
  }

  /**
   * Translates a While whose state is a flat tuple of arrays.
   *
   * @throws Declined if it has no such form
   */
  static Translation of(Instruction instruction, InstructionSet isa) {
    var copyFirst = new HashSet<Regions.Write>();
    while (true) {
      try {
        return attempt(instruction, isa, copyFirst);
      } catch (Regions.Overwritten overwritten) {
        if (!copyFirst.add(overwritten.write) || copyFirst.size() > MAX_COPIES) {
          throw new Declined("arrays are read after they are updated");
        }
      }
    }
  }

  private static Translation attempt(
      Instruction instruction, InstructionSet isa, Set<Regions.Write> copyFirst) {
    While loop = (While) instruction.op();
    List<Shape> shapes = instruction.shape().elements();
    boolean[] stored = ControlEmitter.inMemory(loop);
    // A call of a C loop takes all registers. Invariants are then best left in the frame: as
    // locals,
    // the 64 weights of a recurrent layer made its loop two to four times slower on Zen 3.
    boolean callsLoops = callsLoops(loop.body());
    var code = new Code();
    ScalarStep temporaries = code.frameVariable(PrimitiveType.S64);
    var regions = new Regions(code, copyFirst, code.snapshot(temporaries));
    var transfers = new ArrayList<FrameMove>();
    var changing = new ArrayList<Integer>();
    var inMemory = new ArrayList<Boolean>();
    var initial = new ArrayList<Representation>();
    for (int i = 0; i < stored.length; i++) {
      boolean changes = !Loops.passesOn(loop.body(), i);
      if (changes) {
        changing.add(i);
      }
      inMemory.add(stored[i]);
      if (stored[i]) {
        ScalarStep address = code.frameVariable(PrimitiveType.S64);
        transfers.add(FrameMove.address(i, address.frameSlot));
        initial.add(regions.external(shapes.get(i), code.snapshot(address), changes));
      } else {
        ScalarStep[] elements = frameArray(code, Passage.IN, i, shapes.get(i), transfers);
        for (int k = 0; (changes || !callsLoops) && k < elements.length; k++) {
          elements[k] = code.snapshot(elements[k]);
        }
        initial.add(new Representation.Unrolled(elements));
      }
    }

    var scalarizer = new Scalarizer(code, regions, isa);
    List<Representation> last = scalarizer.controlFlow().loop(instruction, loop, initial);

    int buffer = stored.length;
    var tables = new ArrayList<Constant>();
    for (Scalarizer.Table table : scalarizer.tables()) {
      tables.add(table.constant());
      transfers.add(FrameMove.address(buffer++, table.frameSlot()));
    }
    for (int i : changing) {
      if (!stored[i]) {
        ScalarStep[] outputs = frameArray(code, Passage.OUT, buffer, shapes.get(i), transfers);
        for (int k = 0; k < outputs.length; k++) {
          code.assign(outputs[k], regions.element(last.get(i), k));
        }
      }
      buffer++;
    }
    transfers.add(FrameMove.address(buffer, temporaries.frameSlot));
    return new Translation(
        code.block(),
        code.frameSlots(),
        regions.temporaryBytes(),
        changing,
        inMemory,
        tables,
        transfers);
  }

  private static boolean callsLoops(Computation body) {
    for (Instruction instruction : body.instructions()) {
      if (instruction.op() instanceof Elementwise op
          && Arithmetic.prefersLoop(
              op, instruction.operands().getLast().type(), instruction.shape().elementCount())) {
        return true;
      }
    }
    return false;
  }

  private static ScalarStep[] frameArray(
      Code code, Passage direction, int buffer, Shape shape, List<FrameMove> transfers) {
    int firstSlot = code.frameSlots();
    ScalarStep[] variables = Indices.room(shape.elementCount());
    for (int k = 0; k < variables.length; k++) {
      variables[k] = code.frameVariable(shape.type());
    }
    transfers.add(
        new FrameMove(
            direction, buffer, firstSlot, shape.type().realType(), code.frameSlots() - firstSlot));
    return variables;
  }
}
