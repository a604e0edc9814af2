package dev.jhlo.internal.compile;

import static dev.jhlo.internal.compile.Stage.Role.LOWERING;
import static dev.jhlo.internal.compile.Stage.Role.OPTIONAL;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.jhlo.internal.ir.Computation;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class PassRunnerTest {
  private static final String SUM = "a = s32[] constant(2)\nROOT b = s32[] add(a, a)";
  private static final Computation PROGRAM = Passes.parse("", SUM);

  @AfterEach
  void enableAll() {
    System.clearProperty("jhlo.disablePasses");
  }

  private static Computation runFailing(Stage.Role role, RuntimeException failure) {
    Stage pass =
        Stage.pass(
            "broken",
            role,
            _ -> {
              throw failure;
            });
    return new PassRunner(List.of(pass), List.of(), Compiler.Listener.NONE).run(PROGRAM);
  }

  @Test
  void anInternalErrorNamesItsPass() {
    assertThatIllegalStateException()
        .isThrownBy(() -> runFailing(OPTIONAL, new IllegalArgumentException("bad shape")))
        .withMessageContainingAll("the pass broken", "-Djhlo.disablePasses=broken", "bad shape");
    assertThatIllegalStateException()
        .isThrownBy(() -> runFailing(LOWERING, new NullPointerException()))
        .withMessageContaining("the pass broken failed");
  }

  @Test
  void aRefusalOrACancellationStaysWhatItIs() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> runFailing(LOWERING, new IllegalArgumentException("no such target")))
        .withMessage("no such target");
    assertThatThrownBy(() -> runFailing(OPTIONAL, new CancellationException()))
        .isInstanceOf(CancellationException.class);
  }

  @Test
  void thePropertyTurnsOffOptionalPassesAlone() {
    Passes folding = Passes.named("fold-constants");
    folding.assertBecomes(SUM, "ROOT b = s32[] constant(4)");
    System.setProperty("jhlo.disablePasses", "scalar-loops, fold-constants");
    folding.assertBecomes(SUM, SUM);
    System.setProperty("jhlo.disablePasses", "inline");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> folding.run(PROGRAM))
        .withMessageContainingAll("fold-constants", "but got inline");
  }
}
