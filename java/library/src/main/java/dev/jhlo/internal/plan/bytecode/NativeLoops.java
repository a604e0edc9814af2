package dev.jhlo.internal.plan.bytecode;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.internal.plan.InstructionSet;
import java.lang.classfile.TypeKind;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Emits calls of the C loops, so that every operation that has one works in bytecode too. */
final class NativeLoops {
  /** Cycles for a call and a function of one element, measured on Zen 3. */
  static final int WORK = 60;

  private final Code code;
  private final Regions regions;
  private final InstructionSet isa;
  private @Nullable Long scratchOffset;

  NativeLoops(Code code, Regions regions, InstructionSet isa) {
    this.code = code;
    this.regions = regions;
    this.isa = isa;
  }

  Node call(String loop, PrimitiveType result, List<PrimitiveType> types, Node... operands) {
    if (!isa.has(loop)) {
      throw new Declined(loop);
    }
    if (scratchOffset == null) {
      scratchOffset = regions.reserve(Downcall.SCRATCH_BYTES);
    }
    Node scratch = regions.temporaryAddress(scratchOffset);
    for (int i = 0; i < operands.length; i++) {
      Node place = code.plus(scratch, Code.literal((i + 1) * Downcall.PLACE_BYTES));
      code.store(types.get(i), place, operands[i]);
    }
    code.access(
        TypeKind.VOID, Downcall.class, "run", Code.literal(isa.function(loop).address()), scratch);
    code.addWork(WORK);
    return code.load(result, scratch);
  }
}
