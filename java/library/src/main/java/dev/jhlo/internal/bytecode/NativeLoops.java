package dev.jhlo.internal.bytecode;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.internal.bytecode.jvm.Code;
import dev.jhlo.internal.bytecode.jvm.Declined;
import dev.jhlo.internal.bytecode.jvm.Downcall;
import dev.jhlo.internal.bytecode.jvm.ScalarStep;
import dev.jhlo.internal.machine.InstructionSet;
import java.lang.classfile.TypeKind;
import java.util.List;

/** Emits calls of the C loops, so that every operation that has one works in bytecode too. */
final class NativeLoops {
  /** Cycles for a call and a function of one element, measured on Zen 3. */
  static final int WORK = 60;

  private final Code code;
  private final Regions regions;
  private final InstructionSet isa;

  NativeLoops(Code code, Regions regions, InstructionSet isa) {
    this.code = code;
    this.regions = regions;
    this.isa = isa;
  }

  ScalarStep call(
      String loop, PrimitiveType result, List<PrimitiveType> types, ScalarStep... operands) {
    var arrays = new ScalarStep[operands.length][];
    for (int k = 0; k < arrays.length; k++) {
      arrays[k] = new ScalarStep[] {operands[k]};
    }
    return callOnArrays(loop, result, types, arrays)[0];
  }

  ScalarStep[] callOnArrays(
      String loop, PrimitiveType result, List<PrimitiveType> types, ScalarStep[][] operands) {
    if (!isa.has(loop)) {
      throw new Declined(loop);
    }
    var results = new ScalarStep[operands[0].length];
    long stride = (long) results.length * Math.max(result.byteSize(), types.getFirst().byteSize());
    ScalarStep scratch = regions.temporaryAddress(regions.reserve((1 + operands.length) * stride));
    for (int k = 0; k < operands.length; k++) {
      for (int i = 0; i < results.length; i++) {
        long offset = (k + 1) * stride + (long) i * types.get(k).byteSize();
        code.store(types.get(k), code.plus(scratch, Code.literal(offset)), operands[k][i]);
      }
    }
    ScalarStep function = Code.literal(isa.function(loop).address());
    code.access(
        TypeKind.VOID,
        Downcall.class,
        "run",
        function,
        scratch,
        Code.literal(stride),
        Code.literal((long) results.length));
    code.addWork(WORK * results.length);
    for (int i = 0; i < results.length; i++) {
      results[i] =
          code.load(result, code.plus(scratch, Code.literal((long) i * result.byteSize())));
    }
    return results;
  }
}
