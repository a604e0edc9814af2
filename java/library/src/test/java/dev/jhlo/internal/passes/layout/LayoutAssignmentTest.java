package dev.jhlo.internal.passes.layout;

import static org.assertj.core.api.Assertions.assertThat;

import dev.jhlo.Executable;
import dev.jhlo.TestAccess;
import dev.jhlo.XlaComputation;
import dev.jhlo.array.Literal;
import dev.jhlo.internal.formats.ProgramText;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Transpose;
import dev.jhlo.internal.passes.BatchNormExpansion;
import dev.jhlo.internal.passes.Simplifier;
import dev.jhlo.internal.rewrite.Rewriter;
import dev.jhlo.testing.InstructionSets;
import dev.jhlo.testing.Oracle;
import dev.jhlo.testing.RandomLiterals;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LayoutAssignmentTest {
  private static final String HELPERS =
      """
      sum {
        a = f32[] parameter(0)
        b = f32[] parameter(1)
        ROOT c = f32[] add(a, b)
      }
      greatest {
        a = f32[] parameter(0)
        b = f32[] parameter(1)
        ROOT c = f32[] maximum(a, b)
      }
      last {
        a = f32[] parameter(0)
        ROOT b = f32[] parameter(1)
      }
      atLeast {
        a = f32[] parameter(0)
        b = f32[] parameter(1)
        ROOT c = pred[] compare(a, b), direction=GE
      }
      """;

  /** Gives {@code c}, for the lines that follow to make an {@code m} of eight features from. */
  private static final String FIRST_LAYER =
      """
      x = f32[2,8,4,6] parameter(0)
      w = f32[8,8,1,1] parameter(1)
      zero = f32[] constant(0)
      c = f32[2,8,4,6] convolution(x, w), window={size=1x1}, dim_labels=bf01_oi01->bf01
      """;

  private static Computation parse(String body) {
    return ProgramText.parse("HloModule m\n" + HELPERS + "ENTRY main {\n" + body + "\n}");
  }

  private static Computation assigned(Computation computation) {
    Computation simple = LayoutAssignment.assign(computation);
    for (int round = 0; round < 3; round++) {
      simple = Simplifier.simplify(simple);
    }
    return simple;
  }

  private static void assertBecomes(String before, String after) {
    assertThat(ProgramText.print(assigned(parse(before))))
        .isEqualTo(ProgramText.print(parse(after)));
  }

  private static Computation betweenLayers(String lines) {
    String shape = lines.substring(lines.lastIndexOf("m = ") + 4).split(" ", -1)[0];
    return parse(
        FIRST_LAYER
            + lines
            + "\nROOT r = "
            + shape
            + " convolution(m, w), window={size=1x1}, dim_labels=bf01_oi01->bf01");
  }

  private static List<Instruction> transposes(Computation computation) {
    return computation.instructions().stream()
        .filter(instruction -> instruction.op() instanceof Transpose)
        .toList();
  }

  private static void assertAgreesWithReference(Computation computation) {
    XlaComputation program = TestAccess.wrap(computation);
    var literals = new RandomLiterals(1);
    // The reference bounds no error of a whole batch norm, so it gets the parts.
    Computation parts = Rewriter.rewrite(computation, new BatchNormExpansion());
    Literal[] arguments =
        program.parameterShapes().stream()
            .map(shape -> literals.whole(shape, -3, 3))
            .toArray(Literal[]::new);
    var oracle = new Oracle(TestAccess.wrap(parts), arguments);
    assertThat(oracle.knownCount()).isPositive();
    InstructionSets.forEach(
        () -> {
          try (Executable executable = program.compile()) {
            oracle.assertAdmits(executable.run(arguments));
          }
        });
  }

  @Test
  void transposesOnlyAtTheBorders() {
    assertBecomes(
        """
        x = f32[1,8,5,6] parameter(0)
        w = f32[9,8,3,3] parameter(1)
        b = f32[9] parameter(2)
        v = f32[8,9,1,1] parameter(3)
        c = f32[1,9,3,4] convolution(x, w), window={size=3x3}, dim_labels=bf01_oi01->bf01
        s = f32[1,9,3,4] broadcast(b), dimensions={1}
        a = f32[1,9,3,4] add(c, s)
        ROOT d = f32[1,8,3,4] convolution(a, v), window={size=1x1}, dim_labels=bf01_oi01->bf01
        """,
        """
        x = f32[1,8,5,6] parameter(0)
        w = f32[9,8,3,3] parameter(1)
        b = f32[9] parameter(2)
        v = f32[8,9,1,1] parameter(3)
        y = f32[1,5,6,8] transpose(x), dimensions={0,2,3,1}
        u = f32[3,3,8,9] transpose(w), dimensions={2,3,1,0}
        c = f32[1,3,4,9] convolution(y, u), window={size=3x3}, dim_labels=b01f_01io->b01f
        s = f32[1,3,4,9] broadcast(b), dimensions={3}
        a = f32[1,3,4,9] add(c, s)
        d = f32[1,3,4,8] convolution(a, v), window={size=1x1}, dim_labels=b01f_oi01->b01f
        ROOT r = f32[1,8,3,4] transpose(d), dimensions={0,3,1,2}
        """);
  }

  @Test
  void readsFewFeaturesWhereTheyLieAndTransposesBeforeAResultGrows() {
    assertBecomes(
        """
        x = f32[1,3,4,5] parameter(0)
        w = f32[8,3,1,1] parameter(1)
        c = f32[1,8,4,5] convolution(x, w), window={size=1x1}, dim_labels=bf01_oi01->bf01
        ROOT j = f32[1,8,8,5] concatenate(c, c), dimensions={2}
        """,
        """
        x = f32[1,3,4,5] parameter(0)
        w = f32[8,3,1,1] parameter(1)
        c = f32[1,4,5,8] convolution(x, w), window={size=1x1}, dim_labels=bf01_oi01->b01f
        t = f32[1,8,4,5] transpose(c), dimensions={0,3,1,2}
        ROOT j = f32[1,8,8,5] concatenate(t, t), dimensions={2}
        """);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        // Channels-last already, few features, and the gradient of a kernel.
        """
        x = f32[2,4,4,8] parameter(0)
        w = f32[3,3,8,8] parameter(1)
        ROOT c = f32[2,2,2,8] convolution(x, w), window={size=3x3}, dim_labels=b01f_01io->b01f""",
        """
        x = f32[2,3,4,4] parameter(0)
        w = f32[3,3,3,3] parameter(1)
        ROOT c = f32[2,3,2,2] convolution(x, w), window={size=3x3}, dim_labels=bf01_oi01->bf01""",
        """
        x = f32[8,8,4,4] parameter(0)
        g = f32[8,8,2,2] parameter(1)
        ROOT c = f32[8,8,3,3] convolution(x, g), window={size=2x2}, dim_labels=fb01_io01->fb01"""
      })
  void leavesAlone(String program) {
    Computation computation = parse(program);
    assertThat(LayoutAssignment.assign(computation)).isSameAs(computation);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        """
        s = f32[4] parameter(2)
        b = f32[2,8,4,6] broadcast(s), dimensions={2}
        m = f32[2,8,4,6] multiply(b, c)""",
        """
        p = f32[2,8,6,8] pad(c, zero), padding=0_0x0_0x1_1x1_1
        low = f32[] constant(-inf)
        m = f32[2,8,2,3] reduce-window(p, low), window={size=1x1x3x3 stride=1x1x2x2}, to_apply=greatest""",
        "m = f32[2,8,7,4] pad(c, zero), padding=0_0x0_0x-1_1_1x-1_-1",
        "m = f32[2,8,3,5] reduce-window(c, zero), window={size=1x1x2x2}, to_apply=last",
        """
        s = f32[2,4,4,3] slice(c), slice={[0:2],[0:8:2],[0:4],[1:4]}
        v = f32[2,4,4,3] reverse(s), dimensions={1,3}
        m = f32[2,8,4,3] concatenate(v, s), dimensions={1}""",
        """
        i = s32[] parameter(2)
        one = s32[] constant(1)
        s = f32[2,3,2,4] dynamic-slice(c, one, i, one, i), dynamic_slice_sizes={2,3,2,4}
        m = f32[2,8,4,6] dynamic-update-slice(c, s, i, one, i, one)""",
        """
        s = f32[2,8] reduce(c, zero), dimensions={3,2}, to_apply=sum
        b = f32[2,8,4,6] broadcast(s), dimensions={0,1}
        m = f32[2,8,4,6] multiply(b, c)""",
        """
        s = f32[2,8,4] reduce(c, zero), dimensions={3}, to_apply=sum
        m = f32[2,8,4,5] broadcast(s), dimensions={0,1,2}""",
        """
        b = f32[2,8,4,2,6,2] broadcast(c), dimensions={0,1,2,4}
        m = f32[2,8,8,12] reshape(b)""",
        """
        i = s32[7,1] parameter(2)
        m = f32[2,8,7,6] gather(c, i), offset_dims={0,1,3}, collapsed_slice_dims={2}, \
        start_index_map={2}, index_vector_dim=1, slice_sizes={2,8,1,6}""",
        """
        p = f32[2,8,2,3] reduce-window(c, zero), window={size=1x1x2x2 stride=1x1x2x2}, to_apply=sum
        m = f32[2,8,4,6] select-and-scatter(c, p, zero), window={size=1x1x2x2 stride=1x1x2x2}, \
        select=atLeast, scatter=sum""",
        """
        s = f32[8] parameter(2)
        v = f32[8] constant({0, 3, 0, 15, 3, 3, 0, 15})
        m = f32[2,8,4,6] batch-norm-inference(c, s, s, s, v), epsilon=1, feature_index=1""",
        """
        t = f32[2,4,6,8] transpose(c), dimensions={0,2,3,1}
        n = f32[2,4,6,8] negate(t)
        u = f32[2,8,4,6] transpose(n), dimensions={0,3,1,2}
        m = f32[2,8,4,6] abs(u)"""
      })
  void carriesTheOrderThrough(String lines) {
    Computation computation = betweenLayers(lines);
    assertThat(transposes(assigned(computation))).as("of the input and the result").hasSize(2);
    assertAgreesWithReference(computation);
  }

  @Test
  void shufflesChannelsWithinEachPixel() {
    Computation computation =
        betweenLayers(
            """
            g = f32[2,2,4,4,6] reshape(c)
            t = f32[2,4,2,4,6] transpose(g), dimensions={0,2,1,3,4}
            m = f32[2,8,4,6] reshape(t)""");
    assertThat(transposes(assigned(computation)))
        .hasSize(3)
        .extracting(Instruction::op)
        .contains(new Transpose(List.of(0, 1, 2, 4, 3)));
    assertAgreesWithReference(computation);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "m = f32[2,8,3,6] reduce-window(c, zero), window={size=1x2x2x1 pad=0_0x1_0x0_0x0_0}, to_apply=last",
        """
        s = f32[2,6] reduce(c, zero), dimensions={1,2}, to_apply=last
        m = f32[2,8,4,6] broadcast(s), dimensions={0,3}""",
        """
        f = f32[2,2,96] reshape(c)
        v = f32[2,2,96] reverse(f), dimensions={2}
        m = f32[2,8,4,6] reshape(v)"""
      })
  void goesBackToTheWrittenOrderWhereThatMatters(String lines) {
    Computation computation = betweenLayers(lines);
    assertThat(transposes(assigned(computation))).hasSizeGreaterThan(2);
    assertAgreesWithReference(computation);
  }
}
