package dev.jhlo.internal.formats;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.jhlo.Executable;
import dev.jhlo.TestAccess;
import dev.jhlo.array.Literal;
import dev.jhlo.array.PrimitiveType;
import dev.jhlo.internal.formats.common.Cursor;
import dev.jhlo.internal.formats.mlir.StableHloModule;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Runs StableHLO's own test suite, if it is in {@code ../shared/conformance}. */
class ConformanceTest {
  private static final Path SUITE = Path.of("../shared/conformance");

  /** Why cases of {@code interpret} cannot pass, and how many in which files. */
  private enum Excuse {
    /** Of the floats of 4, 6 or 8 bits only two are among the element types. */
    SMALL_FLOAT("floats narrower than 16 bits", "constant:10 dot_general:2"),
    /** Integers of 2 bits are not. */
    SMALL_INTEGER("narrower than 4 bits", "add:2 constant:2 printing:1"),
    /** Nor are quantized types. */
    QUANTIZED(
        "quantized types",
        """
        quantized_ops:5
        """),
    /**
     * The reference interpreter's own operations. The tests of replicas run those of one partition.
     */
    INTERPRETER(
        "unknown operation interpreter.",
        """
        all_gather:5 all_reduce:5 all_to_all:5 collective_broadcast:10 collective_permute:2
        collective_reduce:1 infeed:1 outfeed:1 partition_id:1 printing:1 probe:8
        reduce_scatter:3 replica_id:1 send_recv:2
        """),
    /** They test the interpreter's printing or arguments, or only that it does not crash. */
    NO_CHECK(
        "there is no check",
        """
        after_all:1 api_input_arguments:1 printing:2 tuple_and_get_tuple_element:1
        """),
    /** They take a pred to be one bit. For XLA:CPU it is a byte, and its answer differs too. */
    PRED_BITS(
        "bits only of their own kind",
        """
        bitcast_convert:2
        """),
    /** With no mantissa bits NaN is to become infinite. XLA:CPU's compiled code keeps the NaN. */
    NAN_WITHOUT_MANTISSA("is nan(0xfffffffffffff), but should be inf", "reduce_precision:1");

    private final String refusal;
    private final String filesAndCounts;

    Excuse(String refusal, String filesAndCounts) {
      this.refusal = refusal;
      this.filesAndCounts = filesAndCounts;
    }
  }

  /**
   * The one value in {@code testdata} that is nearer to the truth than the file's: the imaginary
   * part of sin(-3.0738595 - 11.567824i) is 52700.5691, between the floats 52700.5664 and
   * 52700.5703, and the check allows no ULP at that size. XLA:CPU fails the file too.
   */
  private static final String NEARER = "sin_complex64_20_20";

  @Test
  void everyProgramOfTestdataPasses() throws IOException {
    Map<String, List<String>> failures = failures("testdata");
    for (String failure : failures.getOrDefault(NEARER, List.of())) {
      assertTrue(
          failure.contains(": 1 of 800 values")
              && failure.endsWith("is 52700.57, but should be 52700.566"),
          failure);
      double truth = Math.cos(-3.0738595f) * Math.sinh(-11.567824f);
      assertTrue(Math.abs(52700.57f - truth) < Math.abs(52700.566f - truth));
    }
    failures.remove(NEARER);
    CANCELLING.forEach(
        (name, truth) -> {
          if (failures.remove(name) != null) {
            assertNearerThanTheFile(name, truth);
          }
        });
    assertEquals(Map.of(), failures);
  }

  /**
   * Programs whose sums cancel, so that only the file's own order of roundings comes within 3 ULP
   * of it, each with the true answer to its inputs. One may fail only if jhlo's answer is the
   * nearer.
   */
  private static final Map<String, Function<List<double[]>, Truth>> CANCELLING =
      Map.of(
          "fft_float64_14_15_16_17", inputs -> Truth.realTransform(inputs.getFirst(), 17),
          "fft_complex128_14_15_16_17", inputs -> Truth.inverseRealTransform(inputs.getFirst(), 33),
          "fft_complex64_14_15_16_17",
              inputs -> Truth.inverseRealTransform(inputs.getFirst(), 15, 16, 32),
          "triangular_solve_float32_2_8_8_float32_2_10_8",
              inputs -> Truth.solveFromTheRight(inputs.get(0), inputs.get(1), 8));

  private static void assertNearerThanTheFile(String name, Function<List<double[]>, Truth> answer) {
    String text;
    try {
      text =
          Files.readString(SUITE.resolve("testdata").resolve(name + ".mlir"))
              .replaceAll("stablehlo.custom_call @check\\..*", "");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    StableHloModule module = StableHloModule.read(Cursor.overBytes(text));
    Truth truth = answer.apply(values(module, "inputs"));
    double ours = truth.distance(values(module, "main").getFirst());
    double theirs = truth.distance(values(module, "expected").getFirst());
    String errors =
        "%s: the relative RMS error is %.4e for jhlo and %.4e for the file"
            .formatted(name, ours, theirs);
    System.out.println(errors);
    // The second bound shows that the truth is that of this very program.
    assertTrue(ours < theirs && theirs < 1e-6, errors);
  }

  private static List<double[]> values(StableHloModule module, String function) {
    try (Executable executable = TestAccess.wrap(module.function(function)).compile();
        Literal result = executable.run()) {
      return (result.shape().isTuple() ? result.elements() : List.of(result))
          .stream().map(ConformanceTest::doubles).toList();
    }
  }

  private static double[] doubles(Literal array) {
    if (array.shape().type().realType() == PrimitiveType.F64) {
      return array.toDoubleArray();
    }
    float[] floats = array.toFloatArray();
    return IntStream.range(0, floats.length).mapToDouble(i -> floats[i]).toArray();
  }

  @Test
  void theCasesOfInterpretPassOrAreExcused() throws IOException {
    Map<String, List<String>> failures = failures("interpret");
    for (Excuse excuse : Excuse.values()) {
      var excused = new TreeSet<String>();
      failures.forEach(
          (file, messages) -> {
            int before = messages.size();
            if (messages.removeIf(message -> message.contains(excuse.refusal))) {
              excused.add(file + ":" + (before - messages.size()));
            }
          });
      assertEquals(
          new TreeSet<>(List.of(excuse.filesAndCounts.strip().split("\\s+"))),
          excused,
          excuse.name());
    }
    failures.values().removeIf(List::isEmpty);
    assertEquals(Map.of(), failures);
  }

  /** The messages of the cases that fail, by the name of their file. */
  private static Map<String, List<String>> failures(String folder) throws IOException {
    assumeTrue(Files.isDirectory(SUITE), "skipped, because " + SUITE + " is absent");
    var failures = new TreeMap<String, List<String>>();
    for (Path file : Programs.in(SUITE.resolve(folder))) {
      String name = file.getFileName().toString().replace(".mlir", "");
      for (SelfCheck each : SelfCheck.read(file)) {
        String failure;
        try {
          failure = each.run(Programs::run);
        } catch (RuntimeException e) {
          failure = e.toString();
        }
        if (failure != null) {
          failures.computeIfAbsent(name, _ -> new ArrayList<>()).add(failure);
        }
      }
    }
    return failures;
  }
}
