package dev.jhlo;

import static dev.jhlo.array.PrimitiveType.F32;
import static dev.jhlo.array.PrimitiveType.S32;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.jhlo.array.Literal;
import dev.jhlo.array.Shape;
import dev.jhlo.testing.Comparisons;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;

class DonationTest {
  private static final Shape CACHE = Shape.of(F32, 300, 4);
  private final XlaBuilder b = new XlaBuilder("donation");
  private final XlaOp first = b.parameter("first", CACHE);
  private final XlaOp second = b.parameter("second", CACHE);

  private Executable compile(XlaOp result, int... donated) {
    return b.build(result).compile(CompileOptions.defaults().withDonatedParameters(donated));
  }

  private static Literal counting(float start) {
    var values = new float[1200];
    for (int i = 0; i < values.length; i++) {
      values[i] = start + i;
    }
    return Literal.of(CACHE, values);
  }

  private XlaOp withRow(XlaOp cache) {
    return cache.dynamicUpdateSlice(
        b.constant(F32, -1).broadcast(1, 4), List.of(b.constant(S32, 1), b.constant(S32, 0)));
  }

  @Test
  void eachResultTakesTheMemoryOfWhatItUpdates() {
    try (Executable executable = compile(b.tuple(withRow(second), withRow(first)), 0, 1)) {
      assertThat(executable.explain()).doesNotContain("] copy");
      Literal argument = counting(0);
      MemorySegment view = argument.segment();
      Literal result = executable.run(argument, counting(7)).elements().getLast();
      assertThat(result.segment().address()).isEqualTo(view.address());
      assertThat(result.toFloatArray()).startsWith(0, 1, 2, 3, -1, -1, -1, -1, 8);
      assertThatThrownBy(() -> view.get(ValueLayout.JAVA_FLOAT, 0))
          .isInstanceOf(IllegalStateException.class);
      assertThatThrownBy(() -> executable.run(argument, counting(0)))
          .hasMessageContaining("donated");
    }
  }

  @Test
  void resultsThatReadEachOthersMemoryAreRight() {
    XlaComputation program =
        b.build(b.tuple(second.rev(0).add(first), first.rev(0, 1), first.mul(second), second));
    try (Executable plain = program.compile();
        Executable donating =
            program.compile(CompileOptions.defaults().withDonatedParameters(0, 1))) {
      Comparisons.assertIdentical(
          plain.run(counting(0), counting(5)), donating.run(counting(0), counting(5)));
    }
  }

  @Test
  void aWrappedSegmentIsLeftAsItWas() {
    try (Executable executable = compile(first.add(second), 0);
        Arena arena = Arena.ofConfined()) {
      MemorySegment own = arena.allocate(CACHE.byteSize(), 4);
      assertThat(executable.run(Literal.wrap(CACHE, own), counting(3)).toFloatArray())
          .startsWith(3, 4);
      assertThat(own.toArray(ValueLayout.JAVA_FLOAT)).containsOnly(0);
    }
  }

  @Test
  void aRefusedRunLeavesItsArgumentsWhole() {
    try (Executable executable = compile(first.add(second), 0)) {
      Literal argument = counting(0);
      Literal closed = counting(0);
      closed.close();
      assertThatThrownBy(() -> executable.run(argument, argument))
          .hasMessageContaining("also another argument");
      assertThatThrownBy(() -> executable.run(argument, closed)).hasMessageContaining("closed");
      assertThatThrownBy(() -> executable.run(argument, Literal.scalar(1f)))
          .hasMessageContaining("must be");
      assertThat(argument.toFloatArray()).startsWith(0, 1);
    }
  }

  @Test
  void afterACancelledRunTheArgumentIsUnusable() {
    XlaOp forever =
        b.whileLoop(
            state -> state.slice(new long[2], new long[] {1, 1}).reshape().ge(0),
            state -> state.add(1),
            first);
    try (Executable executable = compile(forever, 0)) {
      Literal argument = counting(0);
      RunOptions brief = RunOptions.defaults().withTimeout(Duration.ofMillis(20));
      assertThatThrownBy(() -> executable.run(brief, argument, counting(0)))
          .isInstanceOf(CancellationException.class);
      assertThatThrownBy(argument::toFloatArray).hasMessageContaining("donated");
    }
  }
}
