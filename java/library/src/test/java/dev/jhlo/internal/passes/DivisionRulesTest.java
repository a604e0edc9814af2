package dev.jhlo.internal.passes;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Compare.Direction;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.kernels.indexing.Program;
import dev.jhlo.testing.RandomLiterals;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

final class DivisionRulesTest {
  private static Program on(PrimitiveType type, UnaryOperator<Instruction> body) {
    return new Program(
        p -> body.apply(p.getFirst()), new RandomLiterals(1).special(Shape.of(type, 300)));
  }

  private static Instruction apply(Elementwise op, Instruction x, long constant) {
    return Emit.apply(op, x, Emit.scalar(x.type(), constant));
  }

  /** JAX's floored quotient and remainder, if {@code error} is 0. */
  private static Instruction floored(Instruction x, long divisor, long error) {
    Instruction quotient = apply(Elementwise.DIVIDE, x, divisor);
    Instruction rest = apply(Elementwise.REMAINDER, x, divisor);
    Instruction negative = Emit.compare(rest, Direction.LT, Emit.scalar(x.type(), 0));
    return Emit.tuple(
        List.of(
            Emit.select(negative, apply(Elementwise.SUBTRACT, quotient, 1 + error), quotient),
            Emit.select(negative, apply(Elementwise.ADD, rest, divisor + error), rest)));
  }

  @ParameterizedTest
  @EnumSource(names = {"S8", "S16", "S32", "S64"})
  void flooredDivisionNeedsNoCorrection(PrimitiveType type) {
    long greatest = -1L >>> (65 - 8 * type.byteSize());
    for (long divisor : new long[] {2, 64, greatest / 2 + 1}) {
      on(type, x -> floored(x, divisor, 0)).plans("divide", false).agrees();
    }
    for (long divisor : new long[] {3, 10, greatest}) {
      on(type, x -> floored(x, divisor, 0)).plans("select", type.byteSize() < 4).agrees();
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"S8", "S32", "S64"})
  void whatOnlyLooksLikeItIsLeftAlone(PrimitiveType type) {
    for (long divisor : new long[] {0, -1, -4, -7}) {
      on(type, x -> floored(x, divisor, 0)).agrees();
    }
    on(type, x -> floored(x, 8, 1)).plans("select", true).agrees();
  }

  @ParameterizedTest
  @EnumSource(names = {"U8", "U16", "U32", "U64"})
  void unsignedDivisionByAPowerOfTwoIsAShift(PrimitiveType type) {
    for (long divisor : new long[] {2, 6, 16, 1L << (8 * type.byteSize() - 1)}) {
      on(type, x -> floored(x, divisor, 0)).plans("divide", divisor == 6).agrees();
    }
  }
}
