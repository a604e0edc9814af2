package dev.jhlo.internal.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import dev.jhlo.array.Shape;
import dev.jhlo.internal.plan.Plan;
import dev.jhlo.internal.plan.PlanMemory;
import dev.jhlo.internal.plan.Step;
import java.util.List;
import org.junit.jupiter.api.Test;

class ExplanationTest {
  @Test
  void namesStayTextInAGraph() {
    var label =
        new Step.Label(
            0, List.of(), "custom-call", Shape.token(), "\"]; evil [image=\\N&lt;\n", 0, 0);
    var plan =
        new Plan(List.of(new Step.InJava((_, _) -> {}, List.of(), label)), 2, 0, new PlanMemory());
    assertThat(Explanation.asGraphviz(plan))
        .contains(
            "n0 [label=\"token[] custom-call \\\"]; evil [image=\\\\N&amp;lt;?, in Java\\l\"];\n");
  }
}
