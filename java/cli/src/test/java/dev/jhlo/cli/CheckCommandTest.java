package dev.jhlo.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CheckCommandTest {
  @TempDir Path folder;

  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  /** A program whose check is on line 5, in a function that main calls. */
  private static String program(String check, String type, String actual, String expected) {
    return """
        func.func private @test() {
          %a = stablehlo.constant dense<ACTUAL> : TYPE
          %b = stablehlo.constant dense<EXPECTED> : TYPE
          %c = stablehlo.reverse %a, dims = [0] : TYPE
          CHECK
          return
        }
        func.func @main() {
          call @test() : () -> ()
          return
        }
        """
        .replace(
            "CHECK",
            check.startsWith("@")
                ? "stablehlo.custom_call " + check + "(%c, %b) : (TYPE, TYPE) -> ()"
                : check + " %c, %b : TYPE")
        .replace("TYPE", "tensor<2x" + type + ">")
        .replace("ACTUAL", actual)
        .replace("EXPECTED", expected);
  }

  private int check(Path path) {
    return Main.execute(new PrintWriter(out), new PrintWriter(err), "check", path.toString());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          @check.expect_eq        | i64          | 9007199254740993 | 9007199254740993 | 0
          @check.expect_eq        | i64          | 9007199254740993 | 9007199254740992 | 1
          @check.expect_eq        | f32          | 0x7FC00000       | 0xFFC00001       | 0
          @check.expect_eq        | f32          | 0.0              | -0.0             | 0
          @check.expect_eq        | f32          | 0x3F800000       | 0x3F800001       | 1
          @check.expect_close     | f32          | 0x3F800001       | 0x3F7FFFFE       | 0
          @check.expect_close     | f32          | 0x3F800002       | 0x3F7FFFFE       | 1
          @check.expect_close     | bf16         | 0x0001           | 0x8002           | 0
          @check.expect_close     | bf16         | 0x0002           | 0x8002           | 1
          @check.expect_close     | f16          | 0x7BFF           | 0x7C00           | 1
          @check.expect_close     | f64          | 1.0              | -1.0             | 1
          @check.expect_almost_eq | f64          | 1.0              | 1.0009           | 0
          @check.expect_almost_eq | f64          | 1.0              | 1.0011           | 1
          @check.expect_almost_eq | f32          | 0x7FC00000       | 0.0              | 1
          @check.expect_almost_eq | complex<f32> | (1.0, 2.0)       | (1.0, 2.01)      | 1
          check.expect_almost_eq  | f64          | 1.0              | 1.00009          | 0
          check.expect_almost_eq  | f64          | 1.0              | 1.0009           | 1
          """)
  void eachRuleHoldsUpToItsBound(
      String check, String type, String actual, String expected, int failures) throws IOException {
    Path file =
        Files.writeString(folder.resolve("case.txt"), program(check, type, actual, expected));
    assertEquals(failures, check(file), out + err.toString());
    assertEquals(
        (1 - failures) + " passed, " + failures + " failed",
        out.toString().lines().toList().getLast());
    assertEquals(failures == 1, out.toString().contains("values differ"), out.toString());
  }

  @Test
  void aFolderReportsEachFailureAndGoesOn() throws IOException {
    String right = program("@check.expect_eq", "i32", "[1, 2]", "[2, 1]");
    String wrong = program("@check.expect_eq", "i32", "[1, 2]", "[2, 7]");
    Files.writeString(folder.resolve("a_empty.mlir"), "");
    Files.writeString(folder.resolve("b_cut.mlir"), right.substring(0, 62));
    Files.writeString(folder.resolve("c_unchecked.mlir"), "func.func @main() { return }");
    Files.writeString(
        Files.createDirectory(folder.resolve("d")).resolve("two.mlir"),
        right + "// -----\n" + wrong);
    Files.writeString(folder.resolve("notes.txt"), "Not a program.");
    assertEquals(1, check(folder));
    assertEquals(
        List.of(
            "FAIL a_empty.mlir: line 1, column 1: expected StableHLO text, but the text ends",
            "FAIL b_cut.mlir: line 2, column 32: the text ends before this '<' is closed",
            "FAIL c_unchecked.mlir: there is no check in a function without parameters",
            "FAIL d/two.mlir:13: line 17, column 3: check.expect_eq: 1 of 2 values differ in s32[2]; element 1 is 1, but should be 7",
            "1 passed, 4 failed"),
        out.toString().replace(folder + "/", "").lines().toList());
  }

  @Test
  void aPathWithNothingToCheckIsBadInput() {
    assertEquals(2, check(folder));
    assertEquals(2, check(folder.resolve("absent.mlir")));
    assertEquals("", out.toString());
    assertTrue(
        err.toString().contains("no .mlir file") && err.toString().contains("no such file"),
        err.toString());
  }

  @Test
  void aPublicFunctionBesideMainIsRunToo() throws IOException {
    String other =
        program("@check.expect_eq", "f32", "1.0", "2.0")
            .replace("@test", "@wrong")
            .replace("@main", "@other");
    String both = program("@check.expect_eq", "f32", "1.0", "1.0") + other;
    assertThat(check(Files.writeString(folder.resolve("both.mlir"), both))).isEqualTo(1);
    assertThat(out.toString()).contains("check.expect_eq").endsWith("0 passed, 1 failed\n");
  }
}
