package dev.jhlo.internal.formats;

import static org.assertj.core.api.Assertions.assertThat;

import dev.jhlo.Executable;
import dev.jhlo.RunOptions;
import dev.jhlo.XlaComputation;
import dev.jhlo.array.Literal;
import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.host.Feed;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What XLA reads and JAX does not write. The first line of each file has its result. */
class UnusualTextTest {
  static List<Path> programs() throws IOException {
    return Programs.in(Programs.FOLDER.resolve("unusual"));
  }

  @ParameterizedTest
  @MethodSource("programs")
  void givesItsResult(Path file) throws IOException {
    String text = Files.readString(file);
    String expected = text.substring("// Gives ".length(), text.indexOf('\n'));
    assertThat(Programs.run(text)).hasToString(expected);
    assertThat(Programs.run(XlaComputation.parse(text).toHloText())).hasToString(expected);
  }

  @ParameterizedTest
  @CsvSource({"f32, SIGNED", "f32, UNSIGNED", "i32, FLOAT", "i1, FLOAT", "i32, SIDEWAYS"})
  void aNonsensicalComparisonIsRefused(String type, String comparison) {
    String text =
        """
        func.func @main(%a: T) -> tensor<i1> {
          %c = stablehlo.compare LT, %a, %a, HOW : (T, T) -> tensor<i1>
          return %c : tensor<i1>
        }""";
    assertThat(
            Programs.refusal(
                text.replaceAll("\\bT\\b", "tensor<" + type + ">").replace("HOW", comparison)))
        .contains("line 2", comparison);
  }

  @Test
  void whatIsWrittenInPlaceCannotNestWithoutEnd() {
    String entry = "ENTRY e { x = f32[] constant(1) y = ";
    assertThat(Programs.refusal(entry + "negate(".repeat(5000) + "x" + ")".repeat(5000) + "}"))
        .contains("jhlo.maxNesting");
    assertThat(Programs.refusal(entry + "call(), to_apply={ y = ".repeat(2000) + "}".repeat(2001)))
        .contains("jhlo.maxNesting");
  }

  @ParameterizedTest
  @ValueSource(strings = {"loop_reports_its_state.hlo", "loop_reports_its_state.mlir"})
  void aSideEffectMayReadTheBodysResult(String name) throws Exception {
    Shape scalar = Shape.of(PrimitiveType.S32);
    Feed feed = Feed.of(8, scalar, Shape.tuple(scalar, scalar));
    try (Executable loop = XlaComputation.read(Programs.FOLDER.resolve(name)).compile()) {
      assertThat(loop.run(RunOptions.defaults().withOutfeed(feed), Literal.scalar(77)))
          .hasToString("s32[] 10");
    }
    for (int trip = 6; trip <= 10; trip++) {
      assertThat(feed.take(Duration.ZERO)).asString().contains("s32[] 77");
    }
  }
}
