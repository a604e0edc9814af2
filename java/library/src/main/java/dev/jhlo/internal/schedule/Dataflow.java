package dev.jhlo.internal.schedule;

import dev.jhlo.array.Shape;
import dev.jhlo.internal.fusion.Fuser;
import dev.jhlo.internal.ir.BlockMap;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Conditional;
import dev.jhlo.internal.ir.Constant;
import dev.jhlo.internal.ir.GetTupleElement;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Op;
import dev.jhlo.internal.ir.OptimizationBarrier;
import dev.jhlo.internal.ir.Parameter;
import dev.jhlo.internal.ir.Reshape;
import dev.jhlo.internal.ir.Slice;
import dev.jhlo.internal.ir.Tuple;
import dev.jhlo.internal.ir.While;
import dev.jhlo.internal.plan.Buffer;
import dev.jhlo.internal.plan.Kernel;
import dev.jhlo.internal.rewrite.Loops;
import dev.jhlo.internal.schedule.Placement.Piece;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A fused computation as jobs and values, with its tuples and aliases seen through. */
final class Dataflow {
  /** For what comes from behind a barrier, the jobs that its readers wait for. */
  private final Map<Instruction, Set<Job>> held = new HashMap<>();

  /** A piece, or a tuple of these. */
  private record Parts(@Nullable Piece leaf, List<Parts> elements) {}

  private final Map<Instruction, Parts> parts = new HashMap<>();
  private final List<Job> jobs = new ArrayList<>();
  private final List<Piece> results = new ArrayList<>();

  /**
   * Traces the values.
   *
   * @param parameters one for each leaf of the parameters
   */
  Dataflow(
      Computation computation, List<Placement> parameters, Function<Constant, Buffer> constants) {
    var given = new ArrayList<Piece>();
    for (Placement parameter : parameters) {
      given.add(new Piece(parameter));
    }
    Iterator<Piece> nextParameter = given.iterator();
    Job lastEffect = null;
    for (Instruction instruction : computation.instructions()) {
      Op op = instruction.op();
      Parts made;
      if (op instanceof Parameter) {
        made = assemble(instruction.shape(), nextParameter);
      } else if (op instanceof Constant constant) {
        made =
            new Parts(
                new Piece(Placement.given(constant.shape(), constants.apply(constant), false)),
                List.of());
      } else if (op instanceof Kernel
          || op instanceof While
          || op instanceof Conditional
          || op instanceof BlockMap) {
        made = addJob(instruction);
        if (instruction.hasSideEffect()) {
          if (lastEffect != null) {
            jobs.getLast().comeAfter(lastEffect);
          }
          lastEffect = jobs.getLast();
        }
      } else {
        made = rearrange(instruction);
        hold(instruction, made);
      }
      parts.put(instruction, made);
    }
    flatten(partsOf(computation.root()), results);
    for (int i = 0; i < results.size(); i++) {
      Placement result = results.get(i).value();
      result.readers++;
      result.resultIndex = i;
      if (result.whole != null) {
        result.whole.readers++;
      }
    }
  }

  private Parts addJob(Instruction instruction) {
    var inputs = new ArrayList<Piece>();
    for (Instruction operand : instruction.operands()) {
      flatten(partsOf(operand), inputs);
    }
    var job = new Job(instruction, jobs.size(), inputs);
    awaited(instruction).forEach(job::comeAfter);
    jobs.add(job);
    var leaves = new ArrayList<Piece>();
    for (int i = 0; i < job.results.size(); i++) {
      boolean unchanged = instruction.op() instanceof While loop && Loops.passesOn(loop.body(), i);
      leaves.add(unchanged ? inputs.get(i) : new Piece(job.results.get(i)));
    }
    return assemble(instruction.shape(), leaves.iterator());
  }

  private void hold(Instruction instruction, Parts made) {
    Set<Job> awaited = awaited(instruction);
    if (instruction.op() instanceof OptimizationBarrier) {
      var pieces = new ArrayList<Piece>();
      flatten(made, pieces);
      pieces.stream()
          .map(piece -> piece.value().producer)
          .filter(Objects::nonNull)
          .forEach(awaited::add);
    }
    if (!awaited.isEmpty()) {
      held.put(instruction, awaited);
    }
  }

  private Set<Job> awaited(Instruction instruction) {
    var awaited = new LinkedHashSet<Job>();
    for (Instruction operand : instruction.operands()) {
      awaited.addAll(held.getOrDefault(operand, Set.of()));
    }
    return awaited;
  }

  private Parts rearrange(Instruction instruction) {
    Op op = instruction.op();
    if (op instanceof OptimizationBarrier) {
      return partsOf(instruction.operand(0));
    }
    if (op instanceof GetTupleElement element) {
      return partsOf(instruction.operand(0)).elements().get(element.index());
    }
    if (op instanceof Tuple) {
      var elements = new ArrayList<Parts>();
      for (Instruction operand : instruction.operands()) {
        elements.add(partsOf(operand));
      }
      return new Parts(null, elements);
    }
    if (op instanceof Reshape || op instanceof Slice) {
      Piece whole = Objects.requireNonNull(partsOf(instruction.operand(0)).leaf());
      return new Parts(
          new Piece(
              whole.value(), whole.offset() + Fuser.aliasOffset(instruction), instruction.shape()),
          List.of());
    }
    throw new IllegalStateException(
        "no kernel was chosen for " + instruction + " of " + instruction.operands());
  }

  private Parts partsOf(Instruction instruction) {
    return Objects.requireNonNull(parts.get(instruction));
  }

  private static Parts assemble(Shape shape, Iterator<Piece> leaves) {
    if (!shape.isTuple()) {
      return new Parts(leaves.next(), List.of());
    }
    var elements = new ArrayList<Parts>();
    for (Shape element : shape.elements()) {
      elements.add(assemble(element, leaves));
    }
    return new Parts(null, elements);
  }

  private static void flatten(Parts parts, List<Piece> leaves) {
    if (parts.leaf != null) {
      leaves.add(parts.leaf);
    }
    for (Parts element : parts.elements) {
      flatten(element, leaves);
    }
  }

  List<Job> jobs() {
    return jobs;
  }

  /** The leaves of the root. */
  List<Piece> results() {
    return results;
  }
}
