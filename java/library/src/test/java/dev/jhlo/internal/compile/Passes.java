package dev.jhlo.internal.compile;

import static org.assertj.core.api.Assertions.assertThat;

import dev.jhlo.host.CustomCalls;
import dev.jhlo.internal.formats.ProgramText;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.machine.Machine;
import dev.jhlo.internal.plan.Target;
import java.util.List;
import java.util.function.UnaryOperator;

/** Runs some of the pipeline's passes by name, for tests that are HLO text before and after. */
public final class Passes {
  private final List<Stage> stages;

  private Passes(List<Stage> stages) {
    this.stages = stages;
  }

  /** Those passes, in the pipeline's order and with its repetitions. */
  public static Passes named(String... names) {
    var target = new Target(Machine.current(1), false, 1, CustomCalls.none());
    List<Stage> all = new Compiler(target).stages();
    assertThat(PassRunner.passes(all)).extracting(Stage.Pass::name).contains(names);
    return new Passes(only(all, List.of(names)));
  }

  private static List<Stage> only(List<Stage> stages, List<String> names) {
    return stages.stream()
        .map(
            stage ->
                switch (stage) {
                  case Stage.Repeat(long rounds, List<Stage> inner) ->
                      new Stage.Repeat(rounds, only(inner, names));
                  case Stage.Pass pass ->
                      names.contains(pass.name())
                          ? pass
                          : Stage.pass(pass.name(), pass.role(), UnaryOperator.identity());
                })
        .toList();
  }

  /** A module from the computations that the entry calls, and the entry's lines. */
  public static Computation parse(String helpers, String body) {
    return ProgramText.parse("HloModule m\n" + helpers + "\nENTRY main {\n" + body + "\n}");
  }

  public Computation run(Computation computation) {
    return new PassRunner(stages, List.of(), Compiler.Listener.NONE).run(computation);
  }

  public void assertBecomes(String before, String after) {
    assertBecomes("", before, after);
  }

  /** The names of instructions do not matter, and both sides may call the helpers. */
  public void assertBecomes(String helpers, String before, String after) {
    assertThat(ProgramText.print(run(parse(helpers, before))))
        .isEqualTo(ProgramText.print(parse(helpers, after)));
  }
}
