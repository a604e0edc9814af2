package dev.jhlo.internal.formats;

import static dev.jhlo.internal.formats.Programs.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jhlo.internal.ir.Computation;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Files as editors and shells save them, and files that are long, deep or not text. */
class TextFilesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void encodingsAndLineEndsDoNotMatter(String encoding) throws IOException {
    for (String name : List.of("every_operation.hlo", "regions.mlir")) {
      String text = Files.readString(Programs.FOLDER.resolve(name));
      String edited = "// Größe 模型\n" + text.replace("  ", "\t").replace("zero", "nül零");
      for (String mark : List.of("", "\uFEFF")) {
        for (String lineEnd : List.of("\n", "\r\n", "\r")) {
          Path file = folder.resolve("program.txt");
          Files.writeString(file, mark + edited.replace("\n", lineEnd), Charset.forName(encoding));
          Programs.assertSameProgram(ProgramText.parse(text), ProgramText.read(file));
        }
      }
    }
  }

  @Test
  void theLocaleDoesNotMatter() throws IOException {
    Path file = Programs.FOLDER.resolve("every_operation.hlo");
    String expected = ProgramText.print(ProgramText.read(file));
    Locale before = Locale.getDefault();
    try {
      for (String tag : List.of("tr", "de", "ar-EG")) {
        Locale.setDefault(Locale.forLanguageTag(tag));
        assertEquals(expected, ProgramText.print(ProgramText.read(file)));
      }
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void bytecodeThatIsCutOffIsCalledThat() throws IOException {
    Path file =
        Files.write(folder.resolve("model.mlirbc"), new byte[] {'M', 'L', (byte) 0xEF, 'R', 13, 0});
    String message =
        assertThrows(IllegalArgumentException.class, () -> ProgramText.read(file)).getMessage();
    assertTrue(message.contains("model.mlirbc: byte 6") && message.contains("cut off"), message);
  }

  @Test
  void otherBinaryDataIsNamedAsSuch() {
    Path archive = Programs.FOLDER.resolve("cases/op_qr.in.npz");
    String message =
        assertThrows(IllegalArgumentException.class, () -> ProgramText.read(archive)).getMessage();
    assertTrue(message.contains("binary data"), message);
  }

  @Test
  void deepNestingIsRefusedByTheLimit() {
    int depth = 100_000;
    String limit = "-Djhlo.maxNesting";
    assertRefused("e { a = " + "(".repeat(depth) + ")".repeat(depth) + " parameter(0) }", limit);
    assertRefused("func.func @main(%a: " + "tuple<".repeat(depth), limit);
    assertRefused("#a = " + "[".repeat(depth), limit);
    assertRefused("module {".repeat(depth), limit);
    assertRefused("\"a.b\"() ({".repeat(depth), limit);
    var calls = new StringBuilder();
    for (int i = 0; i < 5000; i++) {
      calls.append(
          "func.func private @f%s() { call @f%s() : () -> () return }\n".formatted(i, i + 1));
    }
    assertRefused(calls + "func.func @main() { call @f0() : () -> () return }", limit);
    assertRefused("e { a = f32[" + "1,".repeat(depth) + "1] parameter(0) }", "-Djhlo.maxRank");
  }

  @Test
  void aFewLinesCannotDescribeAVastTree() {
    var types = new StringBuilder("!t0 = tuple<>\n");
    var wide = new StringBuilder("#a0 = []\n");
    var deep = new StringBuilder("#a0 = []\n");
    for (int i = 1; i < 200; i++) {
      types.append("!t%s = tuple<!t%s, !t%2$s>\n".formatted(i, i - 1));
      wide.append("#a%s = [#a%s, #a%2$s]\n".formatted(i, i - 1));
      deep.append("#a%s = [#a%s]\n".formatted(i, i - 1));
    }
    assertRefused(types.toString(), "aliases may stand for");
    assertRefused(wide.toString(), "aliases may stand for");
    assertRefused(deep.toString(), "-Djhlo.maxNesting");
    assertRefused("e { a = tuple() b = tuple(a, a) }", "a nested tuple needs its shape");
  }

  @Test
  void longChainsAreReadAndPrinted() {
    int length = 100_000;
    var text = new StringBuilder("func.func @main(%0: tensor<f32>) -> tensor<f32> {\n");
    for (int i = 0; i < length; i++) {
      text.append("%")
          .append(i + 1)
          .append(" = stablehlo.sine %")
          .append(i)
          .append(" : tensor<f32>\n");
    }
    Computation chain = ProgramText.parse(text + "return %" + length + " : tensor<f32> }");
    assertEquals(length + 1, ProgramText.parse(ProgramText.print(chain)).instructions().size());
  }
}
