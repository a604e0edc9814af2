package dev.jhlo.internal.build;

import dev.jhlo.array.Shape;
import dev.jhlo.internal.gradient.Gradients;
import dev.jhlo.internal.gradient.Tape;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Constant;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Op;
import dev.jhlo.internal.ir.Parameter;
import dev.jhlo.internal.ir.Tuples;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One computation under construction: a builder's own, or that of a lambda inside it. A value of an
 * enclosing scope that is used here is <em>captured</em>: it becomes one more parameter.
 */
final class Scope {
  private final String name;
  private final @Nullable Scope parent;
  private final List<Instruction> parameters = new ArrayList<>();
  private final List<Instruction> effects = new ArrayList<>();
  private final Map<Instruction, Instruction> captures = new LinkedHashMap<>();

  private final Tape tape = new Tape();

  Scope(String name, @Nullable Scope parent) {
    this.name = name;
    this.parent = parent;
  }

  /**
   * A finished lambda. Its computation takes the lambda's arguments, then the captured values,
   * which belong to the enclosing scope.
   */
  record Closure(Computation computation, List<Instruction> captured) {}

  String name() {
    return name;
  }

  boolean isLambda() {
    return parent != null;
  }

  Instruction parameter(String parameterName, Shape shape) {
    Instruction parameter = Instruction.of(new Parameter(parameters.size(), shape, parameterName));
    parameters.add(parameter);
    return parameter;
  }

  /** Applies an operation, and notes its place among the side effects if it has one. */
  Instruction emit(Op op, List<Instruction> operands) {
    Instruction instruction = Instruction.of(op, operands);
    if (instruction.hasSideEffect()) {
      effects.add(instruction);
    }
    return instruction;
  }

  /** What stands here for a value that was made in this scope or in one around it. */
  Instruction resolve(Scope home, Instruction value) {
    if (home == this || value.op() instanceof Constant) {
      return value;
    }
    if (parent == null) {
      throw new IllegalArgumentException(
          "builder %s: the value %s was made inside a lambda (%s) and cannot be used outside it"
              .formatted(name, value, home.name));
    }
    Instruction outer = parent.resolve(home, value);
    Instruction inner = captures.get(outer);
    if (inner == null) {
      inner = parameter("outer" + captures.size(), outer.shape());
      captures.put(outer, inner);
    }
    return inner;
  }

  /** The cotangents of the wanted arrays, or null for those that no result depends on. */
  List<@Nullable Instruction> pullBack(
      List<Instruction> results, List<Instruction> cotangents, List<Instruction> wanted) {
    return Gradients.pullIfConnected(tape, results, cotangents, wanted, effects);
  }

  /**
   * The arrays that stand here for outer ones that vary with the given values, other than those.
   */
  List<Instruction> capturesDerivedFrom(List<Instruction> values) {
    var derived = new ArrayList<Instruction>();
    if (parent == null) {
      return derived;
    }
    List<Instruction> direct = values.stream().map(parent::standIn).toList();
    List<Instruction> sources = Axes.concat(direct, parent.capturesDerivedFrom(values));
    captures.forEach(
        (outer, inner) -> {
          List<Instruction> others =
              sources.stream().filter(s -> !s.equals(outer) || !direct.contains(outer)).toList();
          if (Gradients.varies(outer, others)) {
            derived.addAll(Tuples.leaves(inner));
          }
        });
    return derived;
  }

  /** What stands here for a value that has been captured, or else the value. */
  private Instruction standIn(Instruction value) {
    return parent == null ? value : captures.getOrDefault(parent.standIn(value), value);
  }

  Closure finish(Instruction root) {
    return new Closure(
        tape.finish(name, parameters, effects, root), List.copyOf(captures.keySet()));
  }
}
