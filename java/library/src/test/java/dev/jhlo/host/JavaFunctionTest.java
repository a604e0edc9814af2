package dev.jhlo.host;

import static dev.jhlo.array.PrimitiveType.S32;
import static dev.jhlo.host.Programs.compile;
import static dev.jhlo.host.Programs.value;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.jhlo.CustomCallOptions;
import dev.jhlo.Executable;
import dev.jhlo.XlaException;
import dev.jhlo.XlaOp;
import dev.jhlo.array.Literal;
import dev.jhlo.array.Shape;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class JavaFunctionTest {
  private static final Shape SCALAR = Shape.of(S32);
  private static final Shape MATRIX = Shape.of(S32, 2, 3);
  private static final CustomCallOptions COLUMN_MAJOR =
      CustomCallOptions.defaults().withOperandLayouts(new int[] {0, 1});

  private static Executable caller(CustomCalls calls) {
    return compile(calls, b -> b.customCall("f", List.of(b.parameter("x", SCALAR)), SCALAR));
  }

  @Test
  void literalsAreValuesWhateverTheLayoutsAndAliases() {
    CustomCalls calls =
        CustomCalls.none()
            .withFunction(
                "swap", operands -> Literal.tuple(operands.getFirst().elements().reversed()));
    CustomCallOptions options =
        CustomCallOptions.defaults()
            .withOperandLayouts(new int[] {0, 1}, new int[] {1, 0})
            .withAlias(new int[0], 0);
    try (Executable executable =
        compile(
            calls,
            b -> {
              XlaOp pair = b.tuple(b.iota(MATRIX, 0), b.iota(MATRIX, 1));
              return b.customCall("swap", List.of(pair), pair.shape(), options);
            })) {
      assertThat(executable.run().elements())
          .map(Literal::toIntArray)
          .containsExactly(new int[] {0, 1, 2, 0, 1, 2}, new int[] {0, 0, 0, 1, 1, 1});
    }
  }

  @Test
  void segmentsAreInTheCallsLayoutAndEndWithTheCall() {
    var kept = new ArrayList<MemorySegment>();
    CustomCalls calls =
        CustomCalls.none()
            .withFunction(
                "copy",
                (operands, results) -> {
                  kept.add(operands.getFirst());
                  results.getFirst().copyFrom(operands.getFirst());
                });
    try (Executable executable =
        compile(
            calls,
            b ->
                b.customCall(
                    "copy",
                    List.of(b.iota(S32, 6).reshape(2, 3)),
                    Shape.of(S32, 6),
                    COLUMN_MAJOR))) {
      assertThat(kept).as("calls by the compiler").isEmpty();
      assertThat(executable.run().toIntArray()).containsExactly(0, 3, 1, 4, 2, 5);
    }
    assertThat(kept.getFirst().isReadOnly()).isTrue();
    assertThatThrownBy(() -> kept.getFirst().get(JAVA_INT, 0))
        .isInstanceOf(IllegalStateException.class);
  }

  @Test
  void aKeptOperandIsClosed() {
    var kept = new ArrayList<Literal>();
    try (Executable executable =
        caller(
            CustomCalls.none()
                .withFunction(
                    "f",
                    operands -> {
                      kept.addAll(operands);
                      return Literal.scalar(0);
                    }))) {
      executable.run(Literal.scalar(1)).close();
    }
    assertThatThrownBy(() -> kept.getFirst().toIntArray())
        .isInstanceOf(IllegalStateException.class);
  }

  @Test
  void anExceptionIsTheCauseAndTheExecutableStaysUsable() {
    var thrown = new IOException("negative");
    try (Executable executable =
        caller(
            CustomCalls.none()
                .withFunction(
                    "f",
                    operands -> {
                      if (value(operands.getFirst()) < 0) {
                        throw thrown;
                      }
                      return operands.getFirst();
                    }))) {
      assertThatThrownBy(() -> executable.run(Literal.scalar(-1)))
          .isInstanceOf(XlaException.class)
          .hasMessageContaining("custom-call f")
          .cause()
          .isSameAs(thrown);
      assertThat(value(executable.run(Literal.scalar(5)))).isEqualTo(5);
    }
  }

  @Test
  void aWrongResultIsRefused() {
    try (Executable executable =
        caller(
            CustomCalls.none()
                .withFunction(
                    "f",
                    operands -> value(operands.getFirst()) == 0 ? null : Literal.zeros(MATRIX)))) {
      assertThatThrownBy(() -> executable.run(Literal.scalar(1)))
          .hasMessageContaining("must return s32[], but returned s32[2,3]");
      assertThatThrownBy(() -> executable.run(Literal.scalar(0)))
          .hasMessageContaining("returned null");
    }
  }

  @Test
  void aFunctionMayRunTheExecutableThatCalledIt() {
    var self = new ArrayList<Executable>();
    CustomCalls calls =
        CustomCalls.none()
            .withFunction(
                "below",
                operands ->
                    value(operands.getFirst()) == 0
                        ? Literal.scalar(1)
                        : self.getFirst().run(operands.getFirst()));
    try (Executable factorial =
        compile(
            calls,
            b -> {
              XlaOp n = b.parameter("n", SCALAR);
              return b.customCall("below", List.of(n.sub(1)), SCALAR).mul(n);
            })) {
      self.add(factorial);
      assertThat(value(factorial.run(Literal.scalar(6)))).isEqualTo(720);
    }
  }

  @Test
  void aNameCanBeTakenOnce() {
    CustomCalls calls = CustomCalls.none().withFunction("f", operands -> operands.getFirst());
    assertThatThrownBy(() -> calls.withFunction("f", (_, _) -> {}))
        .hasMessageContaining("already a Java function named f");
  }
}
