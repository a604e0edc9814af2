package dev.jhlo.internal.kernels.indexing;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.jhlo.CompileOptions;
import dev.jhlo.Executable;
import dev.jhlo.TestAccess;
import dev.jhlo.XlaComputation;
import dev.jhlo.array.Literal;
import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.testing.InstructionSets;
import dev.jhlo.testing.Oracle;
import java.util.Arrays;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import java.util.function.Function;

/** A function on instructions together with its arguments, and the checks that tests make of it. */
public final class Program {
  private final XlaComputation computation;
  private final Literal[] arguments;

  public Program(Function<List<Instruction>, Instruction> body, Literal... arguments) {
    List<Shape> shapes = Arrays.stream(arguments).map(Literal::shape).toList();
    this.computation = TestAccess.wrap(Computation.of("test", shapes, body));
    this.arguments = arguments.clone();
  }

  /** A computation on scalars of these types. */
  public static Computation scalars(
      List<PrimitiveType> types, Function<List<Instruction>, Instruction> body) {
    return Computation.of("scalars", types.stream().map(type -> Shape.of(type)).toList(), body);
  }

  public static Computation binary(PrimitiveType type, BinaryOperator<Instruction> body) {
    return scalars(List.of(type, type), p -> body.apply(p.get(0), p.get(1)));
  }

  /** Checks the result against the reference, on every instruction set. */
  public Program agrees() {
    try {
      Oracle.assertAgrees(computation, arguments);
    } catch (AssertionError | RuntimeException e) {
      throw new AssertionError(e + "\n" + computation.toHloText(), e);
    }
    return this;
  }

  /** Checks whether the plan has a step whose description holds the text. */
  public Program plans(String text, boolean expected) {
    try (Executable executable = computation.compile()) {
      String plan = executable.explain();
      assertEquals(expected, plan.contains(text), () -> "\"" + text + "\" in\n" + plan);
    }
    return this;
  }

  /** Hands over the result on every instruction set. It must not depend on the thread count. */
  public void check(Consumer<Literal> check) {
    InstructionSets.forEach(
        () -> {
          try (Literal alone = run(1);
              Literal shared = run(3)) {
            assertSameBytes(alone, shared);
            check.accept(shared);
          }
        });
  }

  private Literal run(int threads) {
    try (Executable executable =
        computation.compile(CompileOptions.defaults().withThreads(threads))) {
      return executable.run(arguments);
    }
  }

  private static void assertSameBytes(Literal one, Literal other) {
    if (one.shape().isArray()) {
      assertEquals(-1, one.segment().mismatch(other.segment()), "the first byte that differs");
      return;
    }
    for (int i = 0; i < one.elements().size(); i++) {
      assertSameBytes(one.elements().get(i), other.elements().get(i));
    }
  }
}
