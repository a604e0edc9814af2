package dev.jhlo.internal.runtime;

import dev.jhlo.internal.plan.Plan;
import dev.jhlo.internal.plan.Step;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;

/** A plan as people read it. */
public final class Explanation {
  private final StringBuilder text = new StringBuilder();

  private Explanation() {}

  /**
   * One line for each step, with loops and branches indented, and the scratch memory at the end.
   */
  public static String asText(Plan plan) {
    var explanation = new Explanation();
    explanation.list(plan.steps(), "");
    return explanation
        .text
        .append("scratch: ")
        .append(plan.scratchBytes())
        .append(" bytes\n")
        .toString();
  }

  private void list(List<Step> steps, String indent) {
    for (Step step : steps) {
      text.append(indent).append('%').append(step.label().id()).append(" = ").append(summary(step));
      for (int i = 0; i < step.label().sources().size(); i++) {
        text.append(i == 0 ? " <- %" : ", %").append(step.label().sources().get(i));
      }
      text.append('\n');
      parts(step)
          .forEach(
              (name, inner) -> {
                text.append(indent).append("  ").append(name).append(":\n");
                list(inner, indent + "    ");
              });
    }
  }

  /** A Graphviz graph of the operations, with a box around each loop body and branch. */
  public static String asGraphviz(Plan plan) {
    var explanation = new Explanation();
    explanation.text.append("digraph plan {\nnode [shape=box, fontname=monospace];\n");
    explanation.text.append("label=\"scratch: ").append(plan.scratchBytes()).append(" bytes\";\n");
    explanation.draw(plan.steps());
    return explanation.text.append("}\n").toString();
  }

  private void draw(List<Step> steps) {
    var lines = new LinkedHashMap<Integer, StringBuilder>();
    var edges = new LinkedHashSet<String>();
    for (Step step : steps) {
      int id = step.label().id();
      StringBuilder box = lines.computeIfAbsent(id, _ -> new StringBuilder());
      box.append(escaped(summary(step))).append("\\l");
      step.label().sources().forEach(source -> edges.add("n" + source + " -> n" + id + ";\n"));
      if (step instanceof Step.Launch launch) {
        // The steps of a block have numbers of their own, so they are lines of its box.
        for (Step inner : launch.inner()) {
          box.append("  ").append(escaped(summary(inner))).append("\\l");
        }
        continue;
      }
      parts(step)
          .forEach(
              (name, inner) -> {
                text.append("subgraph \"cluster ")
                    .append(id)
                    .append(' ')
                    .append(name)
                    .append("\" {\nlabel=\"")
                    .append(name)
                    .append("\";\n");
                draw(inner);
                text.append("}\n");
                if (!inner.isEmpty()) {
                  edges.add(
                      "n" + id + " -> n" + inner.getFirst().label().id() + " [style=dashed];\n");
                }
              });
    }
    lines.forEach(
        (id, label) ->
            text.append('n').append(id).append(" [label=\"").append(label).append("\"];\n"));
    edges.forEach(text::append);
  }

  /** Names come from program files. This keeps them text, in lines short enough to draw. */
  private static String escaped(String label) {
    var escaped = new StringBuilder();
    int column = 0;
    for (int i = 0; i < label.length(); i++, column++) {
      char c = label.charAt(i);
      if (c == ' ' && column > 60) {
        escaped.append("\\l ");
        column = 0;
      }
      escaped.append(c == '"' || c == '\\' ? "\\" + c : c == '&' ? "&amp;" : String.valueOf(c));
    }
    return escaped.toString();
  }

  private static String summary(Step step) {
    String summary =
        switch (step) {
          case Step.Launch launch ->
              launch.label() + (launch.tasks() > 1 ? ", " + launch.tasks() + " tasks" : "");
          case Step.InJava inJava -> inJava.label() + ", in Java";
          case Step.Loop loop ->
              "while"
                  + (loop.predicate() == null ? ", " + loop.trips() + " trips" : "")
                  + (loop.swaps().isEmpty() ? "" : ", " + loop.swaps().size() + " double-buffered");
          case Step.Branch _ -> "conditional";
        };
    return summary.replaceAll("\\p{Cc}", "?");
  }

  private static Map<String, List<Step>> parts(Step step) {
    var parts = new LinkedHashMap<String, List<Step>>();
    if (step instanceof Step.Loop loop) {
      if (loop.predicate() != null) {
        parts.put("condition", loop.condition());
      }
      parts.put("body", loop.body());
    } else if (step instanceof Step.Launch launch && !launch.inner().isEmpty()) {
      parts.put("each block", launch.inner());
    } else if (step instanceof Step.Branch branch) {
      branch.branches().forEach(inner -> parts.put("branch " + parts.size(), inner));
    }
    return parts;
  }
}
