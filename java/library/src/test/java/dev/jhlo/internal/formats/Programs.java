package dev.jhlo.internal.formats;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jhlo.Executable;
import dev.jhlo.XlaComputation;
import dev.jhlo.array.Literal;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Parameter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.stream.Stream;

/** What the tests of the text formats share. */
final class Programs {
  static final Path FOLDER = Path.of("java/library/src/test/resources/programs");

  private Programs() {}

  /** The HLO and StableHLO files in a folder and below it. */
  static List<Path> in(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      List<Path> programs =
          files
              .filter(file -> file.toString().endsWith(".hlo") || file.toString().endsWith(".mlir"))
              .sorted()
              .toList();
      assertFalse(programs.isEmpty(), "no program in " + folder);
      return programs;
    }
  }

  static Literal run(String text, Literal... arguments) {
    try (Executable executable = XlaComputation.parse(text).compile()) {
      return executable.run(arguments);
    }
  }

  static String refusal(String text) {
    return assertThrows(IllegalArgumentException.class, () -> ProgramText.parse(text)).getMessage();
  }

  static void assertRefused(String text, String... parts) {
    String message = refusal(text);
    for (String part : parts) {
      assertTrue(message.contains(part), () -> "expected \"" + part + "\" in: " + message);
    }
  }

  /** Requires the same operations on the same operands, whatever their names. */
  static void assertSameProgram(Computation expected, Computation actual) {
    assertEquals(expected.parameterShapes(), actual.parameterShapes());
    assertEquals(expected.instructions().size(), actual.instructions().size());
    var partners = new HashMap<Instruction, Instruction>();
    for (int i = 0; i < expected.instructions().size(); i++) {
      Instruction one = expected.instructions().get(i);
      Instruction other = actual.instructions().get(i);
      partners.put(one, other);
      assertEquals(Computation.lookUp(partners, one.operands()), other.operands());
      if (!(one.op() instanceof Parameter)) {
        assertEquals(one.op(), other.op().withComputations(one.op().computations()));
      }
      for (int k = 0; k < one.op().computations().size(); k++) {
        assertSameProgram(one.op().computations().get(k), other.op().computations().get(k));
      }
    }
    assertSame(partners.get(expected.root()), actual.root());
  }
}
