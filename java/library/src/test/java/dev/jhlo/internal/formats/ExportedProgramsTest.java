package dev.jhlo.internal.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.jhlo.CompileOptions;
import dev.jhlo.Executable;
import dev.jhlo.Model;
import dev.jhlo.XlaComputation;
import dev.jhlo.array.Literal;
import dev.jhlo.array.NumPy;
import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Constant;
import dev.jhlo.testing.InstructionSets;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Runs what JAX exported, and compares with XLA's results by the rule of the benchmarks. */
class ExportedProgramsTest {
  @TestFactory
  Stream<DynamicTest> cases() throws IOException {
    List<Path> programs = Programs.in(Programs.FOLDER.resolve("cases"));
    assertEquals(2 * 70, programs.size());
    return programs.stream().map(ExportedProgramsTest::test);
  }

  /** JAX's value and gradients, from the gradient's own text. */
  @TestFactory
  Stream<DynamicTest> gradients() throws IOException {
    List<Path> programs = Programs.in(Programs.FOLDER.resolve("gradients"));
    assertEquals(55, programs.size());
    return programs.stream()
        .map(program -> test(program, read -> XlaComputation.parse(read.gradient().toHloText())));
  }

  /** Each is read once, as text or serialized, and run at every size that has a case. */
  @TestFactory
  Stream<DynamicTest> exports() throws IOException {
    List<Path> files;
    try (Stream<Path> listed = Files.list(Programs.FOLDER.resolve("exports"))) {
      files = listed.sorted().toList();
    }
    List<Path> programs = files.stream().filter(file -> !file.toString().endsWith(".npz")).toList();
    assertEquals(2 * 24, programs.size());
    return programs.stream()
        .map(
            program ->
                dynamicTest(
                    program.getFileName().toString(), () -> checkEverySize(program, files)));
  }

  private static void checkEverySize(Path program, List<Path> files) throws IOException {
    String stem = program.getFileName().toString().replaceFirst("\\..*", "");
    List<Path> cases =
        files.stream()
            .filter(file -> file.getFileName().toString().matches(stem + "(@.*)?\\.in\\.npz"))
            .toList();
    assertThat(cases).isNotEmpty();
    try (Model model = Model.read(program, CompileOptions.defaults())) {
      for (Path inputs : cases) {
        try (Literal arguments = archive(inputs);
            Literal expected = archive(Path.of(inputs.toString().replace(".in.", ".out.")));
            Literal result = model.run(arguments.elements().toArray(Literal[]::new))) {
          assertAllAgree(expected, result, inputs.getFileName().toString());
        }
      }
    }
  }

  private static void assertAllAgree(Literal expected, Literal result, String name) {
    List<Literal> results = result.shape().isTuple() ? result.elements() : List.of(result);
    assertEquals(expected.elements().size(), results.size(), name);
    for (int i = 0; i < results.size(); i++) {
      assertAgrees(expected.elements().get(i), results.get(i), name + ", result " + i);
    }
  }

  @TestFactory
  Stream<DynamicTest> otherForms() throws IOException {
    return Programs.in(Programs.FOLDER.resolve("forms")).stream().map(ExportedProgramsTest::test);
  }

  @TestFactory
  Stream<DynamicTest> fromTensorFlow() throws IOException {
    return Programs.in(Programs.FOLDER.resolve("tensorflow")).stream()
        .map(ExportedProgramsTest::test);
  }

  /** The classifier, or the programs in the folder that {@code -Djhlo.programs} names. */
  @TestFactory
  Stream<DynamicTest> folder() throws IOException {
    return Programs.in(Path.of(System.getProperty("jhlo.programs", "examples/digits"))).stream()
        .map(ExportedProgramsTest::test);
  }

  private static DynamicTest test(Path program) {
    return test(program, UnaryOperator.identity());
  }

  private static DynamicTest test(Path program, UnaryOperator<XlaComputation> change) {
    return dynamicTest(
        program.getFileName().toString(),
        () -> check(program, change.apply(XlaComputation.read(program))));
  }

  private static void check(Path program, XlaComputation computation) throws IOException {
    String name = program.getFileName().toString();
    String stem = name.substring(0, name.indexOf('.'));

    try (Literal arguments = archive(program.resolveSibling(stem + ".in.npz"));
        Literal expected = archive(program.resolveSibling(stem + ".out.npz"))) {
      InstructionSets.forEach(
          () -> {
            try (Executable executable = computation.compile();
                Literal result = executable.run(arguments.elements().toArray(Literal[]::new))) {
              assertAllAgree(expected, result, name);
            }
          });
    }
  }

  private static Literal archive(Path file) throws IOException {
    return Literal.tuple(List.copyOf(NumPy.readNpz(file).values()));
  }

  /** A float may be off by a share of its own size plus the array's median size. */
  private static void assertAgrees(Literal expected, Literal actual, String what) {
    assertEquals(expected.shape(), actual.shape(), what);
    PrimitiveType type = expected.shape().type().realType();
    if (!type.isFloat()) {
      assertEquals(
          -1, expected.segment().mismatch(actual.segment()), what + ": the first wrong byte");
      return;
    }
    double tolerance =
        switch (type) {
          case BF16 -> 3e-2;
          case F16 -> 4e-3;
          case F32 -> 2e-4;
          default -> 1e-9;
        };
    double[] wanted = parts(expected);
    double[] got = parts(actual);
    double[] sizes =
        Arrays.stream(wanted)
            .filter(x -> Double.isFinite(x) && x != 0)
            .map(Math::abs)
            .sorted()
            .toArray();
    double median =
        sizes.length == 0 ? 0 : sizes[(sizes.length - 1) / 2] / 2 + sizes[sizes.length / 2] / 2;
    for (int i = 0; i < wanted.length; i++) {
      double allowed =
          Double.isFinite(wanted[i]) ? tolerance * Math.abs(wanted[i]) + tolerance * median : 0;
      if (!(Math.abs(got[i] - wanted[i]) <= allowed) && Double.compare(got[i], wanted[i]) != 0) {
        fail(what + ": value " + i + " is " + got[i] + ", but should be " + wanted[i]);
      }
    }
  }

  private static double[] parts(Literal array) {
    PrimitiveType type = array.shape().type().realType();
    var parts = new double[(int) (array.shape().byteSize() / type.byteSize())];
    var view = new Constant(Shape.of(type, parts.length), array.segment());
    Arrays.setAll(parts, view::floatValue);
    return parts;
  }
}
