package dev.jhlo.internal.bytecode;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.bytecode.Regions.MemoryRegion;
import dev.jhlo.internal.bytecode.Regions.Version;
import dev.jhlo.internal.bytecode.Regions.Write;
import dev.jhlo.internal.bytecode.Representation.Stored;
import dev.jhlo.internal.bytecode.Representation.Unrolled;
import dev.jhlo.internal.bytecode.jvm.Code;
import dev.jhlo.internal.bytecode.jvm.ScalarStep;
import dev.jhlo.internal.ir.Compare;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Conditional;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Op;
import dev.jhlo.internal.ir.Tuple;
import dev.jhlo.internal.ir.Tuples;
import dev.jhlo.internal.ir.While;
import dev.jhlo.internal.rewrite.Loops;
import java.lang.classfile.TypeKind;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;

/** Loops and branches in a scalar program. */
final class ControlEmitter {
  /** An array with more elements than this stays in memory if it is only ever indexed. */
  static final int MAX_INDEXED_NODES = 8;

  private final Scalarizer scalarizer;
  private final Code code;
  private final Regions regions;

  ControlEmitter(Scalarizer scalarizer, Code code, Regions regions) {
    this.scalarizer = scalarizer;
    this.code = code;
    this.regions = regions;
  }

  /** For each array of a loop's state, whether it stays in memory. */
  static boolean[] inMemory(While loop) {
    List<Shape> shapes = Tuples.leaves(loop.body().resultShape());
    var usedWhole = new boolean[shapes.size()];
    for (Computation computation : loop.computations()) {
      for (Instruction user : isFlat(loop) ? computation.instructions() : List.<Instruction>of()) {
        Op op = user.op();
        boolean looksAtParts =
            Scalarizer.isIndexing(op) || op instanceof Tuple || op instanceof LoopKernel;
        for (Instruction operand : user.operands()) {
          if (!looksAtParts && Loops.stateIndex(operand) >= 0) {
            usedWhole[Loops.stateIndex(operand)] = true;
          }
        }
      }
    }
    var stored = new boolean[shapes.size()];
    for (int i = 0; i < stored.length; i++) {
      stored[i] =
          shapes.get(i).elementCount()
              > (usedWhole[i] ? Representation.MAX_ELEMENTS : MAX_INDEXED_NODES);
    }
    return stored;
  }

  private static boolean isFlat(While loop) {
    Shape state = loop.body().resultShape();
    return state.isTuple() && Tuples.isFlat(state);
  }

  /** Emits a loop, and gives the arrays of its last state. */
  List<Representation> loop(Instruction instruction, While loop, List<Representation> initial) {
    Shape shape = loop.body().resultShape();
    List<Shape> shapes = Tuples.leaves(shape);
    boolean[] stored = inMemory(loop);
    boolean flat = isFlat(loop);
    var changes = new boolean[stored.length];
    var state = new ArrayList<Representation>();
    for (int i = 0; i < stored.length; i++) {
      changes[i] = !flat || !Loops.passesOn(loop.body(), i);
      Representation first = initial.get(i);
      if (stored[i]) {
        state.add(changes[i] ? first : regions.inMemory(first, shapes.get(i)));
      } else {
        var elements = new Unrolled(regions.elements(first));
        state.add(changes[i] ? assign(variables(shapes.get(i)), elements) : elements);
      }
    }
    // Only now, when everything has been read, are arrays taken over.
    for (int i = 0; i < stored.length; i++) {
      if (stored[i] && changes[i]) {
        state.set(i, regions.forWriting(state.get(i), shapes.get(i), new Write(instruction, i)));
      }
    }

    List<Representation> argument = List.of(Representation.assemble(shape, state.iterator()));
    int workBefore = code.work();
    List<ScalarStep> outer = code.enter(new ArrayList<>());
    ScalarStep test = regions.element(scalarizer.evaluate(loop.condition(), argument), 0);
    for (Representation array : state) {
      regions.check(array);
    }
    List<ScalarStep> condition = code.enter(new ArrayList<>());
    advance(
        state, Representation.leaves(scalarizer.evaluate(loop.body(), argument)), shapes, changes);
    List<ScalarStep> body = code.enter(outer);
    code.add(
        new ScalarStep.Repetition(List.of(condition, body), code.work() - workBefore + 1),
        TypeKind.VOID,
        test);

    for (int i = 0; i < stored.length; i++) {
      if (changes[i] && state.get(i) instanceof Stored array) {
        state.set(i, regions.renew(array.region()));
      }
    }
    return state;
  }

  /** Makes the next state the current one, as if all at once. */
  private void advance(
      List<Representation> state,
      List<Representation> next,
      List<Shape> shapes,
      boolean[] changes) {
    var changing = new HashSet<MemoryRegion>();
    for (int i = 0; i < changes.length; i++) {
      regions.check(next.get(i));
      if (changes[i] && state.get(i) instanceof Stored array) {
        changing.add(array.region());
      }
    }
    var staged = new ArrayList<Representation>(next);
    for (int i = 0; i < changes.length; i++) {
      if (changes[i] && state.get(i) instanceof Unrolled) {
        ScalarStep[] elements = regions.elements(next.get(i)).clone();
        for (int k = 0; k < elements.length; k++) {
          elements[k] = code.snapshot(elements[k]);
        }
        staged.set(i, new Unrolled(elements));
      } else if (next.get(i) instanceof Stored array
          && changing.contains(array.region())
          && !inSameRegion(state.get(i), array)) {
        staged.set(i, regions.copy(array, shapes.get(i)));
      }
    }
    for (int i = 0; i < changes.length; i++) {
      if (changes[i]
          && state.get(i) instanceof Stored array
          && !inSameRegion(array, staged.get(i))) {
        regions.copyInto(array.region(), staged.get(i));
      }
    }
    for (int i = 0; i < changes.length; i++) {
      if (changes[i] && state.get(i) instanceof Unrolled variables) {
        assign(variables, staged.get(i));
      }
    }
  }

  private static boolean inSameRegion(Representation a, Representation b) {
    return a instanceof Stored first
        && b instanceof Stored second
        && first.region().equals(second.region());
  }

  private static Unrolled variables(Shape shape) {
    ScalarStep[] variables = Indices.room(shape.elementCount());
    for (int i = 0; i < variables.length; i++) {
      variables[i] = Code.variable(shape.type());
    }
    return new Unrolled(variables);
  }

  private Unrolled assign(Unrolled variables, Representation array) {
    for (int i = 0; i < variables.elements.length; i++) {
      code.assign(variables.elements[i], regions.element(array, i));
    }
    return variables;
  }

  /** One branch: its code, its results, and the versions of the regions at its end. */
  private record Arm(
      List<ScalarStep> block, List<Representation> results, Map<MemoryRegion, Version> versions) {}

  Representation conditional(
      Instruction instruction, Conditional conditional, List<Representation> operands) {
    ScalarStep selector = regions.element(operands.getFirst(), 0);
    List<ScalarStep> outer = code.block();
    Map<MemoryRegion, Version> before = regions.save();
    var arms = new ArrayList<Arm>();
    for (Computation branch : conditional.branches()) {
      regions.restore(before);
      code.enter(new ArrayList<>());
      List<Representation> results =
          Representation.leaves(
              scalarizer.evaluate(branch, List.of(operands.get(1 + arms.size()))));
      arms.add(new Arm(code.block(), results, regions.save()));
    }
    List<Representation> joined = join(arms, Tuples.leaves(instruction.shape()));

    code.enter(outer);
    regions.restore(before);
    for (Arm arm : arms) {
      regions.merge(before, arm.versions());
    }
    for (int i = 0; i < joined.size(); i++) {
      if (joined.get(i) instanceof Stored array) {
        joined.set(i, regions.current(array.region()));
      }
    }
    if (instruction.operand(0).type() == PrimitiveType.PRED) {
      code.branch(selector, arms.get(0).block(), arms.get(1).block());
    } else {
      ScalarStep negative = code.test(selector, Compare.Direction.LT, Code.literal(0));
      dispatch(
          code.choose(negative, Code.literal(arms.size() - 1), selector), arms, 0, arms.size());
    }
    return Representation.assemble(instruction.shape(), joined.iterator());
  }

  /** Brings each result to one place from all arms: where it is, if they agree on that. */
  private List<Representation> join(List<Arm> arms, List<Shape> shapes) {
    var joined = new ArrayList<Representation>();
    for (Shape shape : shapes) {
      int index = joined.size();
      Representation first = arms.getFirst().results().get(index);
      boolean agree = true;
      for (Arm arm : arms) {
        agree &= inSameRegion(first, arm.results().get(index));
      }
      Representation place =
          agree
              ? first
              : shape.elementCount() > Representation.MAX_ELEMENTS
                  ? regions.renew(regions.temporary(shape))
                  : variables(shape);
      for (Arm arm : arms) {
        code.enter(arm.block());
        regions.restore(arm.versions());
        Representation result = arm.results().get(index);
        regions.check(result);
        if (place instanceof Unrolled variables) {
          assign(variables, result);
        } else if (!agree) {
          regions.copyInto(((Stored) place).region(), result);
        }
      }
      joined.add(place);
    }
    return joined;
  }

  /** A binary search. An index past the arms ends at the last. */
  private void dispatch(ScalarStep index, List<Arm> arms, int from, int to) {
    if (to - from == 1) {
      code.block().addAll(arms.get(from).block());
      return;
    }
    int middle = (from + to) / 2;
    ScalarStep test = code.test(index, Compare.Direction.LT, Code.literal(middle));
    List<ScalarStep> outer = code.enter(new ArrayList<>());
    dispatch(index, arms, from, middle);
    List<ScalarStep> lower = code.enter(new ArrayList<>());
    dispatch(index, arms, middle, to);
    code.branch(test, lower, code.enter(outer));
  }
}
