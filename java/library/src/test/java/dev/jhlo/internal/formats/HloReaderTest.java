package dev.jhlo.internal.formats;

import static dev.jhlo.internal.formats.Programs.assertRefused;
import static dev.jhlo.internal.formats.Programs.refusal;
import static dev.jhlo.internal.formats.Programs.run;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.jhlo.array.Literal;
import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.AllGather;
import dev.jhlo.internal.ir.Attribute;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.CustomCall;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Op;
import dev.jhlo.internal.ir.ReplicaGroups;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HloReaderTest {
  /** A module whose given instructions start on line 5. */
  private static String module(String instructions) {
    return "HloModule m\nENTRY e {\n x = f32[2,3] parameter(0)\n p = pred[] parameter(1)\n"
        + instructions
        + "\n}";
  }

  private static Literal runOnMatrix(String instructions) {
    return run(
        module(instructions),
        Literal.of(Shape.of(PrimitiveType.F32, 2, 3), 1f, 2, 3, 4, 5, 6),
        Literal.scalar(false));
  }

  @Test
  void aBitcastKeepsTheOrderInMemory() {
    assertArrayEquals(
        new float[] {1, 4, 2, 5, 3, 6},
        runOnMatrix("c = f32[2,3]{0,1} copy(x)\nb = f32[6]{0} bitcast(c)").toFloatArray());
    assertArrayEquals(
        new float[] {1, 4, 2, 5, 3, 6},
        runOnMatrix("b = f32[3,2]{0,1:T(8)} bitcast(x)").toFloatArray());
    assertArrayEquals(
        new float[] {1, 2, 3, 4, 5, 6},
        runOnMatrix("a = u8[24] bitcast(x)\nb = u64[3] bitcast(a)\nc = f32[6] bitcast(b)")
            .toFloatArray());
  }

  @Test
  void scalarsBroadcastInSelectAndClamp() {
    Literal result =
        runOnMatrix(
            """
            low = f32[] constant(2)
            high = f32[] constant(5)
            clamped = f32[2,3] clamp(low, x, high)
            a = (f32[2,3], f32[]) tuple(x, low)
            b = (f32[2,3], f32[]) tuple(clamped, high)
            chosen = (f32[2,3], f32[]) select(p, a, b)""");
    assertArrayEquals(new float[] {2, 2, 3, 4, 5, 5}, result.elements().get(0).toFloatArray());
    assertArrayEquals(new float[] {5}, result.elements().get(1).toFloatArray());
  }

  @Test
  void tupleConstantsAndTypedOperandsAreRead() {
    Literal result =
        runOnMatrix(
            """
            %t = (s8[2], (c64[])) constant(({ /*i0=0*/ -128, 127}, ((1, -inf))))
            ROOT %first = s8[2]{0} get-tuple-element((s8[2]{0}, (c64[])) %t), index=0 // why
            unused = f32[2,3] negate(x)""");
    assertArrayEquals(new byte[] {-128, 127}, result.toByteArray());
  }

  @Test
  void sideEffectsKeepTheOrderOfTheText() {
    Computation computation =
        ProgramText.parse(
            module(
                """
                a = f32[] custom-call(), custom_call_target="first", custom_call_has_side_effect=true
                b = f32[] custom-call(), custom_call_target="unused", custom_call_has_side_effect=true
                c = f32[] custom-call(), custom_call_target="third", custom_call_has_side_effect=true
                d = f32[] add(c, a)"""));
    assertEquals(
        List.of("first", "unused", "third"),
        computation.effects().stream().map(effect -> ((CustomCall) effect.op()).target()).toList());
  }

  @Test
  void customCallsKeepTheirLayoutsAndConfiguration() throws IOException {
    var calls = new HashMap<String, CustomCall>();
    for (Instruction each :
        ProgramText.read(Programs.FOLDER.resolve("every_operation.hlo")).instructions()) {
      if (each.op() instanceof CustomCall call) {
        calls.put(call.target(), call);
      }
    }
    assertEquals("\0\377\"\\\n", calls.get("opaque").opaque());
    CustomCall typed = calls.get("typed");
    assertEquals(List.of(List.of(0, 1), List.of(0)), typed.operandLayouts());
    assertEquals(List.of(List.of(0, 1), List.of()), typed.resultLayouts());
    assertEquals(List.of(new CustomCall.Alias(List.of(0), 0, List.of())), typed.aliases());
    assertEquals(new Attribute.Scalar(PrimitiveType.S8, -3), typed.attributes().entries().get("n"));
    assertEquals(new Attribute.Text("}\"\0"), typed.attributes().entries().get("s"));
  }

  @Test
  void replicaGroupsMayBeATransposedIota() {
    Op op =
        ProgramText.parse(
                module(
                    "g = f32[8,3] all-gather(x), replica_groups=[2,4]<=[4,2]T(1,0), dimensions={0}"))
            .root()
            .op();
    assertEquals(
        new AllGather(
            new ReplicaGroups(List.of(List.of(0, 2, 4, 6), List.of(1, 3, 5, 7)), 0), 0, 4),
        op);
  }

  @Test
  void aRefusalHasTheLineTheColumnAndTheCause() {
    assertEquals(
        "line 5, column 5: negate: gives f32[2,3], but is declared as f32[3,2]",
        refusal(module("y = f32[3,2] negate(x)")));
    assertEquals(
        "line 5, column 14: unknown operation frobnicate",
        refusal(module("é = f32[2,3] frobnicate(x)")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          y = f32[2,3] add(x, z)                          | the operand z is not defined
          y = f32[2,3] add(x, p)                          | add: the operands must have one shape
          y = f32[2,3] negate(f32[6] x)                   | is f32[2,3], but is used as f32[6]
          x = f32[] constant(1)                           | the name x is defined twice
          y = f32[] parameter(1)                          | the number 1 is used twice
          y = f32[3,2] transpose(x)                       | needs the attribute dimensions
          y = f32[2,3] negate(x), speed=9                 | unknown attribute speed
          y = f32[2,3] call(x), to_apply=e                | the computation e is not defined above
          y = pred[2,3] compare(x, x), direction=UP       | direction must be one of EQ, NE
          y = f32[6]{1} bitcast(x)                        | a layout must list each dimension
          y = f32[3] constant({1, 2})                     | needs 3 items along dimension 0, but this list has 2
          y = u8[] constant(256)                          | '256' is not a value of type u8
          y = s32[] constant(1.5)                         | '1.5' is not a value of type s32
          y = f16[] constant(1e9)                         | beyond the range of f16
          y = f32[64] constant({...})                     | print it with large constants
          y = f32[?] parameter(2)                         | export the function as StableHLO
          y = f8e4m3fnuz[2,3] convert(x)                    | and not f8e4m3fnuz
          y = s2[2,3] convert(x)                          | narrower than 4 bits, such as s2
          y = f32[1000000,1000000] constant({{1}})        | the text ends before the 1000000000000 elements
          y = f32[9999999999,9999999999] parameter(2)     | more than 2^63 bytes
          y = f32[99999999999999999999] parameter(2)      | does not fit 64 bits
          y = f32[] constant(1) /* and then               | the text ends inside this comment
          """)
  void badInstructionsAreRefused(String instruction, String cause) {
    assertRefused(module(instruction), "line 5, column ", cause);
  }

  @Test
  void badModulesAreRefused() {
    assertRefused("", "line 1, column 1", "the text ends");
    assertRefused("HloModule m, num_partitions=4\n", "several partitions", "has 4");
    assertRefused(
        module("y = f32[1,3] custom-call(x), custom_call_target=\"SPMDFullToShardShape\""),
        "several partitions");
    assertRefused("e { a = f32[] parameter(1) }", "number 0 is missing");
    assertRefused(
        "e (a: f32[]) -> s32[] { a = f32[] parameter(0) }", "is declared as (f32[]) -> s32[]");
  }
}
