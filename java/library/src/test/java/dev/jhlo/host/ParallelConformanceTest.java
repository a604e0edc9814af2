package dev.jhlo.host;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.jhlo.CompileOptions;
import dev.jhlo.Executable;
import dev.jhlo.RunOptions;
import dev.jhlo.TestAccess;
import dev.jhlo.XlaComputation;
import dev.jhlo.array.Literal;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.formats.ProgramText;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * StableHLO's own values for collectives and channels. Each of its modules has a main function that
 * hands constants to {@code interpreter.run_parallel} and checks the results.
 */
@Timeout(120)
class ParallelConformanceTest {
  private static final Path FOLDER = Path.of("../shared/conformance/interpret");
  private static final Pattern CONSTANT =
      Pattern.compile("(%\\w+) = stablehlo.constant (dense<[^>]*>\\s*:\\s*(tensor<\\w+>))");
  private static final Pattern LAUNCH =
      Pattern.compile("run_parallel\"\\(([^)]*)\\).*?programs\\s*=\\s*\\[(.*?])]", Pattern.DOTALL);
  private static final Pattern REPLICA = Pattern.compile("\\[@([^]]*)]");
  private static final Pattern CHECK =
      Pattern.compile("check.expect_eq_const %\\w+#(\\d+), (dense<[^>]*>\\s*:\\s*(tensor<\\w+>))");

  @ParameterizedTest
  @CsvSource({
    "all_gather, 4",
    "all_reduce, 5",
    "all_to_all, 4",
    "reduce_scatter, 3",
    "collective_permute, 1",
    "collective_broadcast, 5",
    "collective_reduce, 1",
    "replica_id, 1",
    "send_recv, 2"
  })
  void modulesOfOnePartitionGiveTheExpectedValues(String file, int modules) throws Exception {
    assumeTrue(Files.isDirectory(FOLDER), "../shared is absent");
    int checked = 0;
    for (String module : Files.readString(FOLDER.resolve(file + ".mlir")).split("// -----")) {
      String main = module.substring(module.indexOf("func.func @main"));
      MatchResult launch = LAUNCH.matcher(main).results().findFirst().orElseThrow();
      List<String> functions =
          REPLICA.matcher(launch.group(2)).results().map(row -> row.group(1)).toList();
      if (functions.stream().anyMatch(row -> row.contains(","))) {
        continue;
      }
      var constants = new HashMap<String, Literal>();
      CONSTANT
          .matcher(main)
          .results()
          .forEach(match -> constants.put(match.group(1), constant(match)));
      List<Literal> operands =
          Arrays.stream(launch.group(1).split(","))
              .map(name -> constants.getOrDefault(name.strip(), Literal.token()))
              .toList();
      List<Literal> results =
          run(module, functions, operands).stream()
              .flatMap(
                  result ->
                      (result.shape().isTuple() ? result.elements() : List.of(result)).stream())
              .toList();
      assertThat(CHECK.matcher(main).results())
          .hasSize(main.split("check\\.", -1).length - 1)
          .allSatisfy(
              check -> {
                Literal expected = constant(check);
                Literal actual = results.get(Integer.parseInt(check.group(1)));
                assertThat(actual.shape()).isEqualTo(expected.shape());
                assertThat(actual.toLongArray()).as(module).isEqualTo(expected.toLongArray());
              });
      checked++;
    }
    assertThat(checked).isEqualTo(modules);
  }

  private static Literal constant(MatchResult match) {
    String program =
        "func.func @main() -> %1$s { %%0 = stablehlo.constant %2$s\n return %%0 : %1$s }"
            .formatted(match.group(3), match.group(2));
    try (Executable executable = XlaComputation.parse(program).compile()) {
      return executable.run();
    }
  }

  /** Runs one function as replicas, or several at once as computations that share channels. */
  private static List<Literal> run(String module, List<String> functions, List<Literal> operands)
      throws Exception {
    var programs = new ArrayList<XlaComputation>();
    var arguments = new ArrayList<List<Literal>>();
    int taken = 0;
    for (String function : functions) {
      programs.add(TestAccess.wrap(ProgramText.parseModule(module).function(function)));
      int count = programs.getLast().parameterShapes().size();
      arguments.add(operands.subList(taken, taken + count));
      taken += count;
    }
    if (functions.stream().distinct().count() == 1) {
      try (Executable executable =
          programs.getFirst().compile(CompileOptions.defaults().withReplicas(functions.size()))) {
        return executable.runReplicas(RunOptions.defaults(), arguments);
      }
    }
    Shape item = operands.getFirst().shape();
    RunOptions options =
        RunOptions.defaults().withChannel(1, Feed.of(1, item)).withChannel(2, Feed.of(1, item));
    var runs = new ArrayList<FutureTask<Literal>>();
    for (XlaComputation program : programs) {
      Literal[] own = arguments.get(runs.size()).toArray(Literal[]::new);
      runs.add(
          new FutureTask<>(
              () -> {
                try (Executable executable = program.compile()) {
                  return executable.run(options, own);
                }
              }));
      Thread.ofPlatform().daemon().start(runs.getLast());
    }
    var results = new ArrayList<Literal>();
    for (FutureTask<Literal> run : runs) {
      results.add(run.get());
    }
    return results;
  }
}
