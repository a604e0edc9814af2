package dev.jhlo.internal.passes;

import static org.assertj.core.api.Assertions.assertThat;

import dev.jhlo.Executable;
import dev.jhlo.XlaComputation;
import dev.jhlo.array.Literal;
import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.testing.InstructionSets;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class GeluTest {
  private static final Path EXPORT =
      Path.of("java/library/src/test/resources/programs/exports/exact_gelu.jax");

  private static final String PROGRAM =
      """
      func.func @main(%x: tensor<9xf32>, %y: tensor<9xf32>) -> tensor<9xf32> {
        %0 = chlo.erfc %x : tensor<9xf32> -> tensor<9xf32>
        %1 = stablehlo.multiply %y, %0 : tensor<9xf32>
        return %1 : tensor<9xf32>
      }
      """;

  @Test
  void erfcInAProductHasItsOwnLoopAlsoAfterATripThroughText() {
    XlaComputation program = XlaComputation.parse(XlaComputation.parse(PROGRAM).toHloText());
    Shape shape = Shape.of(PrimitiveType.F32, 9);
    float infinity = Float.POSITIVE_INFINITY;
    double[] expected = {
      2, 1.8427007929497148, 1, 0.4795001221869535, 2.209049699858544e-5, 4.13703174651381e-37, 0, 0
    };
    InstructionSets.forEach(
        () -> {
          try (Executable executable = program.compile();
              Literal x = Literal.of(shape, -infinity, -1, 0, 0.5f, 3, 9, 20, infinity, Float.NaN);
              Literal ones = Literal.of(shape, 1f, 1, 1, 1, 1, 1, 1, 1, 1);
              Literal result = executable.run(x, ones)) {
            assertThat(executable.explain()).contains("erfc.f32");
            float[] found = result.toFloatArray();
            for (int i = 0; i < expected.length; i++) {
              assertThat((double) found[i])
                  .isBetween(expected[i] * (1 - 5e-7), expected[i] * (1 + 5e-7));
            }
            assertThat(found[8]).isNaN();
          }
        });
  }

  @Test
  void aSerializedExportHasOnlyTheFormula() throws IOException {
    XlaComputation program = XlaComputation.read(EXPORT);
    try (Executable executable = program.compile()) {
      assertThat(executable.explain()).contains("erfc.f32").doesNotContain("polynomial");
    }
    String altered = program.toHloText().replace("0.621000", "0.721000");
    try (Executable executable = XlaComputation.parse(altered).compile()) {
      assertThat(executable.explain()).contains("polynomial").doesNotContain("erfc");
    }
  }

  @Test
  void theFormulaHasASlopeAtZero() throws IOException {
    try (Executable executable = XlaComputation.read(EXPORT).gradient().compile();
        Literal result =
            executable.run(Literal.of(Shape.of(PrimitiveType.F32, 5, 3), new float[15]))) {
      assertThat(result.elements().get(1).toFloatArray()).containsOnly(0.5f);
    }
  }

  @Test
  void anotherFunctionOfThatNameIsLeftAlone() {
    String text = XlaComputation.parse(PROGRAM).toHloText().replace(" exponential(", " cosine(");
    try (Executable executable = XlaComputation.parse(text).compile()) {
      assertThat(executable.explain()).contains("cosine.f32").doesNotContain("erfc");
    }
  }
}
