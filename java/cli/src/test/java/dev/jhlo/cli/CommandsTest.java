package dev.jhlo.cli;

import static dev.jhlo.array.PrimitiveType.F32;
import static dev.jhlo.array.PrimitiveType.F64;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import dev.jhlo.array.Literal;
import dev.jhlo.array.NumPy;
import dev.jhlo.array.Shape;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CommandsTest {
  private static final Literal FIVE_SIX = Literal.of(Shape.of(F32, 2), 5, 6);
  private static final Literal ONE_THREE = Literal.of(Shape.of(F32, 2), 1, 3);

  @TempDir Path folder;
  private Path subtract;

  private record Outcome(int status, String out, String err) {}

  private static Outcome jhlo(Object... arguments) {
    var out = new StringWriter();
    var err = new StringWriter();
    String[] words = Stream.of(arguments).map(Object::toString).toArray(String[]::new);
    int status = Main.execute(new PrintWriter(out), new PrintWriter(err), words);
    return new Outcome(status, out.toString(), err.toString());
  }

  private static String succeeds(Object... arguments) {
    Outcome outcome = jhlo(arguments);
    assertThat(outcome.err()).isEmpty();
    assertThat(outcome.status()).isZero();
    return outcome.out();
  }

  private static String refused(Object... arguments) {
    Outcome outcome = jhlo(arguments);
    assertThat(outcome.err()).startsWith("jhlo: ").doesNotContain("\tat ");
    assertThat(outcome.out()).isEmpty();
    assertThat(outcome.status()).isEqualTo(2);
    return outcome.err();
  }

  private Path program(String instructions) throws IOException {
    Path file = Files.createTempFile(folder, "program", "");
    return Files.writeString(file, "HloModule test\nENTRY main {\n" + instructions + "\n}\n");
  }

  private Path npy(Literal array) throws IOException {
    Path file = Files.createTempFile(folder, "array", "");
    NumPy.writeNpy(file, array);
    return file;
  }

  private Path npz(Map<String, Literal> arrays) throws IOException {
    Path file = Files.createTempFile(folder, "arrays", "");
    NumPy.writeNpz(file, arrays);
    return file;
  }

  @BeforeEach
  void writeProgram() throws IOException {
    subtract =
        program(
            """
            x.1 = f32[2] parameter(0)
            y.1 = f32[2] parameter(1)
            ROOT z = f32[2] subtract(x.1, y.1)
            """);
  }

  @ParameterizedTest
  @ValueSource(strings = {"hlo", "mlir"})
  void classifiesTheDigits(String format) throws IOException {
    String program = "examples/digits/digits." + format;
    String input = "examples/digits/digits.in.npz";
    assertThat(succeeds("run", program, "--input", input)).endsWith("\ns32[] 334\n");

    Path output = folder.resolve("out.npz");
    assertThat(succeeds("run", program, "--input", input, "--output", output)).isEmpty();
    assertThat(NumPy.readNpz(output).toString())
        .isEqualTo(NumPy.readNpz(Path.of("examples/digits/digits.out.npz")).toString());
  }

  @Test
  void inputsComeInOrderOrByName() throws IOException {
    var backwards = new LinkedHashMap<>(Map.of("arr_1", ONE_THREE));
    backwards.put("arr_0", FIVE_SIX);
    assertThat(succeeds("run", subtract, "--input", npy(FIVE_SIX), "--input", npy(ONE_THREE)))
        .isEqualTo("f32[2] {4, 3}\n")
        .isEqualTo(succeeds("run", subtract, "--input", npz(backwards)))
        .isEqualTo(succeeds("run", subtract, "--input", npz(Map.of("y", ONE_THREE, "x", FIVE_SIX))))
        .isEqualTo(
            succeeds("run", subtract, "--input", npz(Map.of("arr_0", ONE_THREE, "x", FIVE_SIX))));
  }

  @Test
  void tuplesAreFlatOnBothSides() throws IOException {
    Path identity = program("ROOT t = (f32[2], (token[], f32[2])) parameter(0)");
    assertThat(succeeds("run", identity, "--input", npy(FIVE_SIX), "--input", npy(ONE_THREE)))
        .isEqualTo("f32[2] {5, 6}\nf32[2] {1, 3}\n");
  }

  @Test
  void replicasSplitOrShareEachInput() throws IOException {
    Path rows = npy(Literal.of(Shape.of(F32, 3, 2), 5, 6, 7, 8, 9, 10));
    Path shared = npy(ONE_THREE);
    assertThat(succeeds("run", subtract, "--replicas", 3, "--input", rows, "--input", shared))
        .isEqualTo("f32[3,2] {{4, 3}, {6, 5}, {8, 7}}\n");
    assertThat(refused("run", subtract, "--replicas", 2, "--input", rows, "--input", shared))
        .contains("is f32[3,2]", "with or without a leading axis of 2");
    Path ids = program("ROOT id = u32[] replica-id()");
    assertThat(succeeds("run", ids, "--replicas", 1)).isEqualTo("u32[1] {0}\n");
    assertThat(succeeds("bench", ids, "--replicas", 2, "--seconds", 0)).contains("median");
  }

  @Test
  void ranksSplitTheInputAndOneOfThemPrints() throws Exception {
    var command = new ArrayList<>(List.of("examples/mpirun-local", "--timeout", "100", "-n", "2"));
    command.add(System.getProperty("java.home") + "/bin/java");
    if (System.getProperty("jhlo.nativeDir") != null) {
      command.add("-Djhlo.nativeDir=" + System.getProperty("jhlo.nativeDir"));
    }
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    command.addAll(List.of("run", subtract.toString(), "--mpi"));
    command.add("--input=" + npy(Literal.of(Shape.of(F32, 2, 2), 5, 6, 7, 8)));
    command.add("--input=" + npy(ONE_THREE));
    Path log = folder.resolve("log");
    Process job = new ProcessBuilder(command).redirectError(log.toFile()).start();
    String out = new String(job.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    int status = job.waitFor();
    String err = Files.readString(log);
    boolean absent = status == 127 || err.contains("this build of jhlo has no MPI");
    if (absent && !Boolean.getBoolean("jhlo.requireMpi")) {
      System.err.println("Skipped a test that needs MPI (apt install libopenmpi-dev openmpi-bin)");
      abort("it needs MPI");
    }
    assertThat(out).as(err).isEqualTo("f32[2,2] {{4, 3}, {6, 5}}\n");
    assertThat(status).as(err).isZero();
  }

  @Test
  void aSeedRepeatsTheNumbers() throws IOException {
    Path noise =
        program(
            """
            low = f32[] constant(0)
            high = f32[] constant(1)
            ROOT noise = f32[8] rng(low, high), distribution=rng_uniform
            """);
    assertThat(succeeds("run", noise, "--seed", 7))
        .isEqualTo(succeeds("run", noise, "--seed", 7))
        .isNotEqualTo(succeeds("run", noise, "--seed", 8));
  }

  @Test
  void wrongInputsAreNamed() throws IOException {
    assertThat(refused("run", subtract, "--input", npy(FIVE_SIX)))
        .isEqualTo("jhlo: the program takes 2 arrays (x: f32[2], y: f32[2]), but --input gave 1\n");
    assertThat(refused("run", subtract, "--input", npz(Map.of("x", FIVE_SIX, "w", FIVE_SIX))))
        .contains("named w, but expected the names [x, y]");
    Path doubles = npy(Literal.zeros(Shape.of(F64, 2)));
    assertThat(refused("run", subtract, "--input", npy(FIVE_SIX), "--input", doubles))
        .contains("is f64[2], but parameter 1 (y) takes f32[2]", "float64", "float32");
    assertThat(refused("run", subtract, "--input", subtract)).contains("not an .npy array");
    assertThat(refused("run", subtract, "--input", "absent.npy")).contains("absent.npy: no such");
  }

  @Test
  void wrongCommandLinesAreNamed() throws IOException {
    assertThat(refused()).contains("subcommand");
    assertThat(refused("run")).contains("PROGRAM", "jhlo run --help");
    assertThat(refused("run", "absent.hlo")).contains("absent.hlo");
    assertThat(refused("run", subtract, "--plugin", "absent.so")).contains("absent.so");
    assertThat(refused("run", subtract, "--replicas", 0)).contains("replicas");
    assertThat(refused("run", folder)).contains(folder.toString());
    assertThat(refused("run", subtract, "--threads", 0)).contains("threads");
    assertThat(refused("bench", subtract, "--seconds", "NaN")).contains("--seconds");
    assertThat(refused("run", program("ROOT c = f32[] frobnicate()"))).contains("frobnicate");
  }

  @Test
  void aFailedRunWritesNothing() throws IOException {
    Path huge = program("ROOT all = f32[1000000,1000000] iota(), iota_dimension=0");
    Path output = Files.writeString(folder.resolve("out.npz"), "old");
    assertThat(refused("run", huge, "--output", output)).contains("jhlo.maxMemory");
    assertThat(output).hasContent("old");
    assertThat(refused("run", program("ROOT c = f32[] constant(1)"), "--output", "absent/out.npz"))
        .contains("absent/out.npz: its folder does not exist");
  }

  @Test
  void benchWritesJsonInAnyLocale() throws IOException {
    Path input = npz(Map.of("x", FIVE_SIX, "y", ONE_THREE));
    Locale usual = Locale.getDefault();
    Locale.setDefault(Locale.GERMANY);
    try {
      assertThat(succeeds("bench", subtract, "--input", input, "--seconds", 0.01, "--json"))
          .matches("\\{(\"\\w+\": [0-9.]+(, |\\}\n))+")
          .contains("\"compile_ms\"", "\"median_us\"");
    } finally {
      Locale.setDefault(usual);
    }
  }

  @Test
  void profileAndExplainShowTheSteps() {
    String digits = "examples/digits/digits.hlo";
    String input = "examples/digits/digits.in.npz";
    assertThat(succeeds("bench", digits, "--input", input, "--seconds", 0, "--profile"))
        .contains("GFLOP/s", "GB/s");
    assertThat(succeeds("explain", digits)).contains("s32[360] arg-maximum");
    assertThat(succeeds("explain", digits, "--dot")).startsWith("digraph").endsWith("}\n");
  }

  @Test
  void infoNamesTheParts() {
    assertThat(succeeds("info"))
        .contains("version:", "instruction set:", "OpenBLAS 0.3", "threads:");
  }

  @Test
  void aModuleCutOffBeforeItsEntryIsRefused() throws IOException {
    String whole = Files.readString(Path.of("examples/digits/digits.hlo"));
    Path cut = Files.writeString(folder.resolve("cut"), whole.substring(0, whole.indexOf("ENTRY")));
    assertThat(refused("run", cut)).contains("line", "cut off");
  }

  @Test
  void aBadOutputIsRefusedBeforeTheProgramIsRead() {
    assertThat(refused("run", "absent.hlo", "--output", folder.resolve("no/out.npz")))
        .contains("its folder does not exist");
  }

  @Test
  void pythonCallbacksAreRefusedWithTheirLine() throws IOException {
    Path callback =
        program("ROOT x = f32[] custom-call(), custom_call_target=\"xla_ffi_python_cpu_callback\"");
    assertThat(refused("run", callback)).contains("line 3", "Python callbacks");
  }

  @Test
  void explainsPassByPass() throws IOException {
    Path program =
        program(
            """
            x = f32[20] parameter(0)
            a = f32[20] constant({0,1,2,3,4,5,6,7,8,9,0,1,2,3,4,5,6,7,8,9})
            b = f32[20] abs(a)
            ROOT y = f32[20] add(x, b)
            """);
    assertThat(succeeds("explain", program, "--after", "inline"))
        .contains("abs(", "constant({...})");
    assertThat(succeeds("explain", program, "--after", "fold-constants"))
        .contains("add(")
        .doesNotContain("abs(");
    assertThat(succeeds("explain", program, "--after", "fuse")).contains("fusion(");
    assertThat(succeeds("explain", program, "--passes"))
        .containsPattern("\ninline +1 +[0-9.]+ +4\n");
    assertThat(refused("explain", program, "--after", "fusing")).contains("fuse", "fusing");
  }

  /** An archive in which the entry of that name holds text. */
  private Path npzWithText(String name, Map<String, Literal> arrays) throws IOException {
    Path file = npz(arrays);
    try (var zip = FileSystems.newFileSystem(file)) {
      Files.writeString(zip.getPath(name), "some words");
    }
    return file;
  }

  @Test
  void anEntryThatIsNoArrayNeverShiftsTheOthers() throws IOException {
    Map<String, Literal> both = Map.of("arr_0", FIVE_SIX, "arr_1", ONE_THREE);
    assertThat(succeeds("run", subtract, "--input", npzWithText("README", both)))
        .contains("{4, 3}");
    assertThat(succeeds("run", subtract, "--input", npzWithText("arr_2", both))).contains("{4, 3}");
    Path gap = npzWithText("arr_1", Map.of("arr_0", FIVE_SIX, "arr_2", ONE_THREE));
    assertThat(refused("run", subtract, "--input", gap)).contains("arr_1 of", "take its place");
    Path last = npzWithText("arr_1", Map.of("arr_0", FIVE_SIX));
    assertThat(refused("run", subtract, "--input", last)).contains("arr_1 of", "not an .npy");
    assertThat(refused("run", subtract, "--input", last, "--input", npy(ONE_THREE)))
        .contains("take its place");
    assertThat(refused("run", subtract, "--input", npzWithText("x", both))).contains("x of");
  }
}
