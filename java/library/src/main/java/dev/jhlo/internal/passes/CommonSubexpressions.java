package dev.jhlo.internal.passes;

import dev.jhlo.internal.ir.Broadcast;
import dev.jhlo.internal.ir.Combiners;
import dev.jhlo.internal.ir.Constant;
import dev.jhlo.internal.ir.Convert;
import dev.jhlo.internal.ir.DynamicSlice;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.GetTupleElement;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Op;
import dev.jhlo.internal.ir.Reduce;
import dev.jhlo.internal.ir.Reshape;
import dev.jhlo.internal.ir.Slice;
import dev.jhlo.internal.ir.Tuple;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Remembers instructions, so that each value is computed once. */
final class CommonSubexpressions {
  private final Map<Key, Instruction> seen = new HashMap<>();

  /** An instruction seen before with the same value, or else this one. */
  Instruction merge(Instruction instruction) {
    if (instruction.hasSideEffect()) {
      return instruction;
    }
    Instruction earlier = seen.putIfAbsent(new Key(instruction), instruction);
    return earlier == null ? instruction : earlier;
  }

  /** Hashes few attributes, because a record's first hashCode takes a cold JVM milliseconds. */
  private static final class Key {
    private final Instruction instruction;

    Key(Instruction instruction) {
      this.instruction = instruction;
    }

    @Override
    public int hashCode() {
      Op op = instruction.op();
      int hash = op instanceof Constant ? op.hashCode() : op.opcode().hashCode();
      if (op instanceof GetTupleElement element) {
        hash += element.index();
      } else if (op instanceof Slice slice) {
        hash += slice.starts().hashCode();
      }
      hash = hash * 31 + instruction.shape().hashCode();
      // Operands hash to neighbouring numbers, whose pairs a small factor would make collide.
      for (Instruction operand : instruction.operands()) {
        hash = hash * 0x9e3779b1 + operand.hashCode();
      }
      return hash;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Key that
          && instruction.operands().equals(that.instruction.operands())
          && instruction.shape().equals(that.instruction.shape())
          && same(instruction.op(), that.instruction.op());
    }

    /** Each of JAX's reductions comes with its own copy of the reducer. */
    private static boolean same(Op a, Op b) {
      if (a instanceof Reduce one && b instanceof Reduce other && one.axes().equals(other.axes())) {
        Elementwise combiner = Combiners.recognize(one.reducer());
        return one.reducer().equals(other.reducer())
            || (combiner != null && combiner == Combiners.recognize(other.reducer()));
      }
      if (a instanceof Broadcast one && b instanceof Broadcast other) {
        return one.axes().equals(other.axes());
      }
      boolean shapeSaysAll =
          a instanceof Reshape
              || a instanceof Convert
              || a instanceof Tuple
              || a instanceof DynamicSlice;
      return shapeSaysAll ? a.getClass().equals(b.getClass()) : a.equals(b);
    }
  }
}
