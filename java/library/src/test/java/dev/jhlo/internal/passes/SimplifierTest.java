package dev.jhlo.internal.passes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.compile.Passes;
import dev.jhlo.internal.ir.Call;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.CustomCall;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Parameter;
import dev.jhlo.internal.ir.While;
import dev.jhlo.internal.rewrite.Inliner;
import dev.jhlo.internal.rewrite.Loops;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each case is a computation before, and what it must be after. */
class SimplifierTest {
  private static final Passes PASSES = Passes.named("inline", "flatten-tuples", "simplify");

  @ParameterizedTest
  @CsvSource({
    "f32, multiply, 1",
    "f32, divide, 1",
    "f32, add, -0",
    "f32, subtract, 0",
    "f32, power, 1",
    "s32, add, 0",
    "s32, multiply, 1",
    "s32, and, -1",
    "u8, or, 0",
    "pred, and, true"
  })
  void dropsIdentities(String type, String op, String value) {
    PASSES.assertBecomes(binary(type, op, value), "ROOT x = " + type + "[] parameter(0)");
  }

  @ParameterizedTest
  @CsvSource({
    "f32, add, 0",
    "f32, subtract, -0",
    "f32, multiply, 0",
    "f32, divide, 3",
    "s32, divide, 4",
    "s32, and, 1",
    "f32, power, 0.5"
  })
  void keepsWhatDiffersForSomeValue(String type, String op, String value) {
    PASSES.assertBecomes(binary(type, op, value), binary(type, op, value));
  }

  @Test
  void dividesByAPowerOfTwoByMultiplying() {
    PASSES.assertBecomes(binary("f32", "divide", "4"), binary("f32", "multiply", "0.25"));
  }

  @ParameterizedTest
  @CsvSource({"s32, and, 0", "u8, or, 255", "pred, or, true"})
  void aConstantMayDecideALogicalOperation(String type, String op, String value) {
    PASSES.assertBecomes(
        binary(type, op, value),
        "x = %1$s[] parameter(0)\nROOT c = %1$s[] constant(%2$s)".formatted(type, value));
  }

  @Test
  void onlySignedNumbersCanBeNegative() {
    String test =
        "x = %1$s[] parameter(0)\nc = %1$s[] constant(0)\nROOT y = pred[] compare(x, c), direction=LT";
    PASSES.assertBecomes(
        test.formatted("u32"), "x = u32[] parameter(0)\nROOT c = pred[] constant(false)");
    PASSES.assertBecomes(test.formatted("s32"), test.formatted("s32"));
  }

  private static String binary(String type, String op, String value) {
    return """
        x = %1$s[] parameter(0)
        c = %1$s[] constant(%3$s)
        ROOT y = %1$s[] %2$s(x, c)
        """
        .formatted(type, op, value);
  }

  @Test
  void inlinesMergesAndDropsDeadCode() {
    PASSES.assertBecomes(
        """
        both {
          p = f32[3] parameter(0)
          e = f32[3] exponential(p)
          l = f32[3] log(p)
          ROOT t = (f32[3], f32[3]) tuple(e, l)
        }
        """,
        """
        x = f32[3] parameter(0)
        c = (f32[3], f32[3]) call(x), to_apply=both
        a = f32[3] get-tuple-element(c), index=0
        b = f32[3] exponential(x)
        ROOT s = f32[3] add(a, b)
        """,
        """
        x = f32[3] parameter(0)
        e = f32[3] exponential(x)
        ROOT s = f32[3] add(e, e)
        """);
  }

  @Test
  void cancelsTransposesAndReshapes() {
    PASSES.assertBecomes(
        """
        x = f32[2,3,4] parameter(0)
        a = f32[4,2,3] transpose(x), dimensions={2,0,1}
        b = f32[24] reshape(a)
        c = f32[4,2,3] reshape(b)
        ROOT d = f32[2,3,4] transpose(c), dimensions={1,2,0}
        """,
        "ROOT x = f32[2,3,4] parameter(0)");
  }

  @Test
  void computesBeforeBroadcasting() {
    PASSES.assertBecomes(
        """
        x = f32[3] parameter(0)
        b = f32[9,3] broadcast(x), dimensions={1}
        ROOT e = f32[9,3] exponential(b)
        """,
        """
        x = f32[3] parameter(0)
        e = f32[3] exponential(x)
        ROOT b = f32[9,3] broadcast(e), dimensions={1}
        """);
  }

  @Test
  void turnsNegativePaddingIntoASlice() {
    PASSES.assertBecomes(
        """
        x = f32[5] parameter(0)
        v = f32[] parameter(1)
        ROOT p = f32[7] pad(x, v), padding=-3_1_1
        """,
        """
        x = f32[5] parameter(0)
        v = f32[] parameter(1)
        s = f32[3] slice(x), slice={[2:5]}
        ROOT p = f32[7] pad(s, v), padding=1_1_1
        """);
  }

  @Test
  void clampsAConstantStart() {
    PASSES.assertBecomes(
        """
        x = f32[5] parameter(0)
        i = u64[] constant(18446744073709551615)
        ROOT d = f32[2] dynamic-slice(x, i), dynamic_slice_sizes={2}
        """,
        """
        x = f32[5] parameter(0)
        ROOT s = f32[2] slice(x), slice={[3:5]}
        """);
  }

  private static Instruction loop(String type, int start, int limit, int step) {
    Computation computation =
        PASSES.run(
            Passes.parse(
                """
        test {
          s = (T[], f32[3], f32[3], f32[3]) parameter(0)
          i = T[] get-tuple-element(s), index=0
          n = T[] constant(%s)
          ROOT go = pred[] compare(i, n), direction=LT
        }
        body {
          s = (T[], f32[3], f32[3], f32[3]) parameter(0)
          i = T[] get-tuple-element(s), index=0
          x = f32[3] get-tuple-element(s), index=1
          w = f32[3] get-tuple-element(s), index=2
          unread = f32[3] get-tuple-element(s), index=3
          step = T[] constant(%s)
          j = T[] add(i, step)
          e = f32[3] exponential(w)
          y = f32[3] multiply(x, e)
          ROOT t = (T[], f32[3], f32[3], f32[3]) tuple(j, y, w, unread)
        }
        """
                    .formatted(limit, step)
                    .replace("T[]", type + "[]"),
                """
        x = f32[3] parameter(0)
        w = f32[3] parameter(1)
        i = T[] constant(%s)
        s = (T[], f32[3], f32[3], f32[3]) tuple(i, x, w, w)
        l = (T[], f32[3], f32[3], f32[3]) while(s), condition=test, body=body
        ROOT y = f32[3] get-tuple-element(l), index=1
        """
                    .formatted(start)
                    .replace("T[]", type + "[]")));
    return computation.root();
  }

  @Test
  void hoistsInvariantsAndDropsUnreadState() {
    Instruction loop = loop("s32", 0, 100, 1).operand(0);
    assertThat(loop.operand(0).operands())
        .extracting(operand -> operand.op().opcode())
        .containsExactly("constant", "parameter", "exponential");
    assertThat(((While) loop.op()).body().instructions())
        .noneMatch(inner -> inner.op() == Elementwise.EXP);
  }

  @ParameterizedTest
  @CsvSource({
    "s32, 0, 100, 1, 100",
    "s32, -5, 100, 7, 15",
    "s8, 0, 127, 10, -1",
    "s32, 0, 100, -1, -1"
  })
  void countsTripsUnlessTheCounterMayWrap(String type, int start, int limit, int step, long trips) {
    assertThat(Loops.tripCount(loop(type, start, limit, step).operand(0))).isEqualTo(trips);
  }

  @Test
  void unrollsAShortElementwiseLoop() {
    Instruction second = loop("s32", 0, 2, 1);
    assertThat(second.op()).isEqualTo(Elementwise.MULTIPLY);
    assertThat(second.operand(0).op()).isEqualTo(Elementwise.MULTIPLY);
    assertThat(loop("s32", 3, 3, 1).op()).isInstanceOf(Parameter.class);
  }

  @Test
  void keepsSideEffectsApartAndInOrder() {
    Computation computation =
        PASSES.run(
            Passes.parse(
                """
        noisy {
          p = f32[] parameter(0)
          a = f32[] custom-call(p), custom_call_target="first", custom_call_has_side_effect=true
          b = f32[] custom-call(p), custom_call_target="second", custom_call_has_side_effect=true
          ROOT r = f32[] negate(p)
        }
        """,
                """
        x = f32[] parameter(0)
        a = f32[] call(x), to_apply=noisy
        ROOT b = f32[] call(x), to_apply=noisy
        """));
    assertThat(computation.effects())
        .extracting(effect -> ((CustomCall) effect.op()).target())
        .containsExactly("first", "second", "first", "second");
  }

  @Test
  void refusesCallsThatWouldInlineExponentially() {
    Computation doubling =
        Computation.of(
            "leaf", List.of(Shape.of(PrimitiveType.F32)), p -> Instruction.of(Elementwise.EXP, p));
    for (int level = 0; level < 60; level++) {
      var call = new Call(doubling);
      doubling =
          Computation.of(
              "twice",
              doubling.parameterShapes(),
              p -> Instruction.of(call, Instruction.of(call, p)));
    }
    Computation huge = doubling;
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Inliner.inline(huge))
        .withMessageContaining("number of instructions");
  }

  @Test
  void sumsIntegersInTheTypeThatTheyEndIn() {
    String add =
        "%s { p0 = %2$s[] parameter(0) p1 = %2$s[] parameter(1) ROOT c = %2$s[] add(p0, p1) }\n";
    PASSES.assertBecomes(
        add.formatted("add", "s8") + add.formatted("addu64", "u64"),
        """
        x = s8[9] parameter(0)
        wide = u64[9] convert(x)
        zero = u64[] constant(0)
        sum = u64[] reduce(wide, zero), dimensions={0}, to_apply=addu64
        ROOT narrow = s8[] convert(sum)""",
        """
        x = s8[9] parameter(0)
        zero = s8[] constant(0)
        ROOT sum = s8[] reduce(x, zero), dimensions={0}, to_apply=add""");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "add(y, n) | subtract(y, x)",
        "add(n, y) | subtract(y, x)",
        "subtract(y, n) | add(y, x)"
      })
  void sumsAbsorbNegations(String before, String after) {
    String parameters = "x = f32[3] parameter(0)\ny = f32[3] parameter(1)\n";
    PASSES.assertBecomes(
        parameters + "n = f32[3] negate(x)\nROOT r = f32[3] " + before,
        parameters + "ROOT r = f32[3] " + after);
  }
}
