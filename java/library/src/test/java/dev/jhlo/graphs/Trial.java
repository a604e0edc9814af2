package dev.jhlo.graphs;

import dev.jhlo.TestAccess;
import dev.jhlo.XlaComputation;
import dev.jhlo.array.Literal;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Parameter;
import dev.jhlo.testing.Comparisons;
import dev.jhlo.testing.Oracle;
import dev.jhlo.testing.Reference;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;

/** A program with its arguments. One that fails is shrunk before it is reported. */
record Trial(Computation computation, List<Literal> arguments) {
  private static final int MOST_SHRINKING_STEPS = 300;
  private static final long LARGEST_PRINTED_BYTES = 256;

  XlaComputation program() {
    return TestAccess.wrap(computation);
  }

  Oracle oracle() {
    return new Oracle(program(), arguments.toArray(Literal[]::new));
  }

  /** Runs on the instruction set that is chosen at present. */
  void check(Oracle oracle, Route route) {
    Throwable failure = failure(oracle, route);
    if (failure != null) {
      Trial small = shrunk(route, failure.getClass());
      Throwable cause = Objects.requireNonNullElse(small.failure(small.oracle(), route), failure);
      throw new AssertionError(cause + "\n" + small, cause);
    }
  }

  private Throwable failure(Oracle oracle, Route route) {
    try (Literal copies = Literal.tuple(arguments).copy();
        Literal result = route.run(program(), copies.elements())) {
      oracle.assertAdmits(result);
      // A run must leave its arguments as they were.
      Comparisons.assertIdentical(Literal.tuple(arguments), copies);
      return null;
    } catch (AssertionError | RuntimeException e) {
      return e;
    }
  }

  private Trial shrunk(Route route, Class<?> kind) {
    Trial best = this;
    List<Supplier<Trial>> candidates = simplifications();
    int next = 0;
    for (int step = 0; step < MOST_SHRINKING_STEPS && next < candidates.size(); step++) {
      Trial candidate = candidates.get(next++).get();
      if (candidate.size() < best.size()
          && kind.isInstance(candidate.failure(candidate.oracle(), route))) {
        best = candidate;
        candidates = best.simplifications();
        next = 0;
      }
    }
    return best;
  }

  private long size() {
    return computation.instructions().stream()
        .mapToLong(each -> each.op() instanceof Parameter ? 1 : 2 + each.operands().size())
        .sum();
  }

  /**
   * Each value as the result, then each replaced by an argument that holds it, or by an operand.
   */
  private List<Supplier<Trial>> simplifications() {
    var candidates = new ArrayList<Supplier<Trial>>();
    List<Instruction> values =
        computation.instructions().stream().filter(each -> !each.operands().isEmpty()).toList();
    for (Instruction value : values) {
      candidates.add(() -> rebuilt(value, Map.of(), Map.of()));
    }
    for (Instruction value : values.reversed()) {
      candidates.add(
          () -> {
            Instruction parameter = Emit.parameter(0, value.shape());
            Trial part = rebuilt(value, Map.of(), Map.of());
            Literal held =
                Reference.evaluate(part.program(), part.arguments.toArray(Literal[]::new));
            return rebuilt(computation.root(), Map.of(value, parameter), Map.of(parameter, held));
          });
      for (Instruction operand : value.operands()) {
        if (operand.shape().equals(value.shape())) {
          candidates.add(() -> rebuilt(computation.root(), Map.of(value, operand), Map.of()));
        }
      }
    }
    return candidates;
  }

  private Trial rebuilt(
      Instruction root, Map<Instruction, Instruction> replaced, Map<Instruction, Literal> added) {
    var parameters = new ArrayList<Instruction>();
    var used = new ArrayList<Literal>();
    var copies = new HashMap<Instruction, Instruction>();
    Function<Instruction, Instruction> parameterCopy =
        old -> {
          used.add(
              added.containsKey(old)
                  ? added.get(old)
                  : arguments.get(((Parameter) old.op()).index()));
          parameters.add(Emit.parameter(parameters.size(), old.shape()));
          return parameters.getLast();
        };
    Instruction copy = copy(root, replaced, parameterCopy, copies);
    return new Trial(Computation.of("shrunk", parameters, List.of(), copy), used);
  }

  private static Instruction copy(
      Instruction old,
      Map<Instruction, Instruction> replaced,
      Function<Instruction, Instruction> parameterCopy,
      Map<Instruction, Instruction> copies) {
    Instruction source = replaced.getOrDefault(old, old);
    if (!copies.containsKey(source)) {
      copies.put(
          source,
          source.op() instanceof Parameter
              ? parameterCopy.apply(source)
              : source.withOperands(
                  source.operands().stream()
                      .map(operand -> copy(operand, replaced, parameterCopy, copies))
                      .toList()));
    }
    return copies.get(source);
  }

  @Override
  public String toString() {
    return program().toHloText()
        + "arguments: "
        + arguments.stream()
            .map(each -> each.shape().byteSize() <= LARGEST_PRINTED_BYTES ? each : each.shape())
            .toList();
  }
}
