package dev.jhlo.internal.ir;

import dev.jhlo.array.Shape;
import dev.jhlo.internal.memory.Limits;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;

/**
 * A function: parameters, a root, and the side effects that happen in order when it runs. It holds
 * just the instructions that those depend on, so dead code cannot be represented. A root that is a
 * Tuple has no other use. Equal only to itself.
 */
public final class Computation {
  private final String name;
  private final List<Instruction> parameters;
  private final List<Shape> parameterShapes;
  private final List<Instruction> instructions;
  private final List<Instruction> effects;
  private final Instruction root;
  private final int depth;

  private Computation(
      String name, List<Instruction> parameters, List<Instruction> instructions, Instruction root) {
    this.name = name;
    this.parameters = List.copyOf(parameters);
    this.instructions = Collections.unmodifiableList(instructions);
    this.root = root;
    this.parameterShapes = List.copyOf(Emit.shapes(parameters));
    var effectful = new ArrayList<Instruction>();
    int deepest = 0;
    for (Instruction instruction : instructions) {
      if (instruction.hasSideEffect()) {
        effectful.add(instruction);
      }
      for (Computation called : instruction.op().computations()) {
        deepest = Math.max(deepest, called.depth);
      }
    }
    this.effects = List.copyOf(effectful);
    this.depth = deepest + 1;
    Limits.NESTING.check(depth, "the depth of nested computations");
  }

  /**
   * Collects the instructions that the root and the side effects need.
   *
   * @param parameters in order of their numbers
   * @param effects the instructions with side effects, or ones that depend on them, in the order in
   *     which they happen
   * @throws IllegalArgumentException if the parameters are not numbered from 0, or one is missing
   */
  public static Computation of(
      String name, List<Instruction> parameters, List<Instruction> effects, Instruction root) {
    for (int i = 0; i < parameters.size(); i++) {
      if (!(parameters.get(i).op() instanceof Parameter parameter) || parameter.index() != i) {
        throw new IllegalArgumentException(
            "computation "
                + name
                + ": its parameters must be numbered from 0, but number "
                + i
                + " is missing");
      }
    }
    var order = new ArrayList<Instruction>(parameters);
    var seen = new HashSet<Instruction>(parameters);
    for (Instruction effect : effects) {
      collect(name, effect, seen, order);
    }
    // Rewrites of loops take a body's tuple to be read by the next trip alone.
    Instruction result =
        root.op() instanceof Tuple && seen.contains(root) ? Emit.tuple(root.operands()) : root;
    collect(name, result, seen, order);
    var computation = new Computation(name, parameters, order, result);
    for (Instruction effect : effects) {
      if (!effect.hasSideEffect()) {
        // It was there only to lead to side effects, and may be dead.
        return of(name, parameters, computation.effects, root);
      }
    }
    return computation;
  }

  /** A computation with no side effects but those that its root depends on. */
  public static Computation of(
      String name, List<Shape> parameterShapes, Function<List<Instruction>, Instruction> body) {
    var parameters = new ArrayList<Instruction>();
    for (Shape shape : parameterShapes) {
      parameters.add(Emit.parameter(parameters.size(), shape));
    }
    return of(name, parameters, List.of(), body.apply(parameters));
  }

  /** Appends in depth-first post-order, with a stack of its own because chains are long. */
  private static void collect(
      String name, Instruction start, Set<Instruction> seen, List<Instruction> order) {
    if (!seen.add(start)) {
      return;
    }
    var path = new ArrayDeque<Instruction>();
    var remaining = new ArrayDeque<Iterator<Instruction>>();
    path.addFirst(start);
    remaining.addFirst(start.operands().iterator());
    while (!path.isEmpty()) {
      Iterator<Instruction> operands = remaining.getFirst();
      if (operands.hasNext()) {
        Instruction operand = operands.next();
        if (seen.add(operand)) {
          path.addFirst(operand);
          remaining.addFirst(operand.operands().iterator());
        }
        continue;
      }
      remaining.removeFirst();
      Instruction done = path.removeFirst();
      if (done.op() instanceof Parameter parameter) {
        throw new IllegalArgumentException(
            "computation "
                + name
                + " uses parameter "
                + parameter.index()
                + " ("
                + done.shape()
                + ") of another computation");
      }
      order.add(done);
    }
  }

  public String name() {
    return name;
  }

  public List<Instruction> parameters() {
    return parameters;
  }

  public List<Shape> parameterShapes() {
    return parameterShapes;
  }

  public List<String> parameterNames() {
    var names = new ArrayList<String>();
    for (Instruction parameter : parameters) {
      names.add(((Parameter) parameter.op()).name());
    }
    return Collections.unmodifiableList(names);
  }

  /** Every instruction: the parameters first, operands before users, side effects in order. */
  public List<Instruction> instructions() {
    return instructions;
  }

  /** The instructions that have side effects, in the order in which they happen. */
  public List<Instruction> effects() {
    return effects;
  }

  public Instruction root() {
    return root;
  }

  public Shape resultShape() {
    return root.shape();
  }

  /**
   * Copies the instructions with the arguments in place of the parameters, and gives the root's
   * copy. The copies of the side effects are appended to {@code effectCopies}.
   */
  public Instruction apply(List<Instruction> arguments, List<Instruction> effectCopies) {
    var copies = new HashMap<Instruction, Instruction>();
    for (Instruction instruction : instructions) {
      Instruction copy;
      if (instruction.op() instanceof Parameter parameter) {
        copy = arguments.get(parameter.index());
      } else if (instruction.hasSideEffect()) {
        copy = Instruction.of(instruction.op(), lookUp(copies, instruction.operands()));
        effectCopies.add(copy);
      } else {
        copy = instruction.withOperands(lookUp(copies, instruction.operands()));
      }
      copies.put(instruction, copy);
    }
    return Objects.requireNonNull(copies.get(root));
  }

  /** Whether the two have equal operations on the same operands, whatever their names. */
  public boolean isSameFunction(Computation other) {
    if (instructions.size() != other.instructions.size()
        || !parameterShapes.equals(other.parameterShapes)) {
      return false;
    }
    var partners = new HashMap<Instruction, Instruction>();
    for (Instruction own : instructions) {
      Instruction partner = other.instructions.get(partners.size());
      boolean same =
          own.op() instanceof Parameter
              || (own.op().equals(partner.op())
                  && lookUp(partners, own.operands()).equals(partner.operands()));
      if (!same) {
        return false;
      }
      partners.put(own, partner);
    }
    return other.root.equals(partners.get(root));
  }

  /** What each of the instructions has become. */
  public static List<Instruction> lookUp(
      Map<Instruction, Instruction> replacements, List<Instruction> instructions) {
    var found = new ArrayList<Instruction>(instructions.size());
    for (Instruction instruction : instructions) {
      found.add(Objects.requireNonNull(replacements.get(instruction)));
    }
    return found;
  }

  @Override
  public String toString() {
    return name + Shape.tuple(parameterShapes) + " -> " + resultShape();
  }
}
