package dev.jhlo.internal.passes;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.internal.ir.BitcastConvert;
import dev.jhlo.internal.ir.Compare;
import dev.jhlo.internal.ir.Convert;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Iota;
import dev.jhlo.internal.ir.Mapping;
import dev.jhlo.internal.ir.Op;
import dev.jhlo.internal.ir.ReducePrecision;
import dev.jhlo.internal.rewrite.Lanes;
import dev.jhlo.internal.rewrite.Rule;
import java.util.ArrayList;

/**
 * Rewrites the elementwise operations that have no loop of their own in terms of those that have.
 */
public final class ElementwiseExpansion implements Rule {
  @Override
  public Instruction apply(Instruction instruction, Context context) {
    Op op = instruction.op();
    if (op instanceof Mapping mapping) {
      return Lanes.apply(mapping.function(), instruction.operands()).getFirst();
    }
    if (op instanceof Iota iota && instruction.type().isComplex()) {
      return Emit.convert(
          Emit.iota(iota.shape().withType(instruction.type().realType()), iota.axis()),
          instruction.type());
    }
    if (!Elementwise.includes(instruction)
        || op == Elementwise.SELECT
        || op instanceof BitcastConvert) {
      return instruction;
    }
    Instruction first = instruction.operand(0);
    if (op instanceof Convert) {
      return first.type().isComplex() || instruction.type().isComplex()
          ? convertComplex(first, instruction.type())
          : instruction;
    }
    if (op == Elementwise.CLAMP) {
      Instruction raised = Instruction.of(Elementwise.MAXIMUM, instruction.operand(1), first);
      return Instruction.of(Elementwise.MINIMUM, raised, instruction.operand(2));
    }
    if (first.type() == PrimitiveType.F16 || first.type() == PrimitiveType.BF16) {
      return throughFloat(instruction);
    }
    return first.type().isComplex() ? orderComplex(instruction) : instruction;
  }

  private static Instruction throughFloat(Instruction instruction) {
    Op op = instruction.op();
    PrimitiveType type = instruction.operand(0).type();
    if (op instanceof Compare compare && compare.totalOrder()) {
      return instruction;
    }
    if (op instanceof ReducePrecision precision) {
      // The type's own subnormals are normal in f32, so its own exponent width must not flush them.
      int exponentBits =
          type == PrimitiveType.F16 && precision.exponentBits() >= 5 ? 8 : precision.exponentBits();
      op = new ReducePrecision(exponentBits, precision.mantissaBits());
    }
    var widened = new ArrayList<Instruction>();
    for (Instruction operand : instruction.operands()) {
      widened.add(Emit.convert(operand, PrimitiveType.F32));
    }
    return Emit.convert(Instruction.of(op, widened), instruction.type());
  }

  private static Instruction convertComplex(Instruction from, PrimitiveType to) {
    boolean parts = from.type().isComplex();
    Instruction real = Emit.convert(parts ? real(from) : from, to.realType());
    if (!to.isComplex()) {
      return real;
    }
    return Emit.apply(
        Elementwise.COMPLEX,
        real,
        parts ? Emit.convert(imaginary(from), to.realType()) : Emit.full(real.shape(), 0));
  }

  private static Instruction orderComplex(Instruction instruction) {
    Op op = instruction.op();
    Instruction a = instruction.operand(0);
    Instruction b = instruction.operands().getLast();
    if (op == Elementwise.MAXIMUM || op == Elementwise.MINIMUM) {
      return Emit.select(
          lexicographic(
              a, op == Elementwise.MAXIMUM ? Compare.Direction.GT : Compare.Direction.LT, b),
          a,
          b);
    }
    if (op instanceof Compare compare
        && compare.direction() != Compare.Direction.EQ
        && compare.direction() != Compare.Direction.NE) {
      return lexicographic(a, compare.direction(), b);
    }
    return instruction;
  }

  private static Instruction lexicographic(
      Instruction a, Compare.Direction direction, Instruction b) {
    return Emit.select(
        Emit.compare(real(a), Compare.Direction.EQ, real(b)),
        Emit.compare(imaginary(a), direction, imaginary(b)),
        Emit.compare(real(a), direction, real(b)));
  }

  private static Instruction real(Instruction complex) {
    return Instruction.of(Elementwise.REAL, complex);
  }

  private static Instruction imaginary(Instruction complex) {
    return Instruction.of(Elementwise.IMAG, complex);
  }
}
