package dev.jhlo.internal.gradient;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.AfterAll;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Tuples;
import dev.jhlo.internal.ir.While;
import dev.jhlo.internal.rewrite.TupleFlattener;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Makes functions, loops and branches of lists of arrays, with their side effects. */
final class Bodies {
  /** Builds on some values, and adds its side effects to the list. */
  @FunctionalInterface
  interface Code<T> {
    T build(List<Instruction> values, List<Instruction> effects);
  }

  private Bodies() {}

  static Computation function(String name, List<Shape> shapes, Code<List<Instruction>> code) {
    List<Instruction> parameters = parameters(shapes);
    var effects = new ArrayList<Instruction>();
    Instruction root = Emit.tuple(code.build(parameters, effects));
    return Computation.of(name, parameters, effects, root);
  }

  static List<Instruction> parameters(List<Shape> shapes) {
    var parameters = new ArrayList<Instruction>();
    shapes.forEach(shape -> parameters.add(Emit.parameter(parameters.size(), shape)));
    return parameters;
  }

  static Computation overTuple(String name, List<Shape> shapes, Code<Instruction> code) {
    Instruction parameter = Emit.parameter(0, Shape.tuple(shapes));
    var effects = new ArrayList<Instruction>();
    Instruction root = code.build(Emit.elements(parameter), effects);
    return Computation.of(name, List.of(parameter), effects, root);
  }

  /** A body, condition or branch as a function from leaves to leaves, with no needless tuple. */
  static Computation flat(Computation computation) {
    Shape shape = computation.parameterShapes().getFirst();
    Computation inlined = Mark.inlineOthers(computation);
    return TupleFlattener.flatten(
        function(
            computation.name(),
            Tuples.leaves(shape),
            (values, effects) ->
                call(inlined, List.of(Tuples.assemble(shape, values.iterator())), effects)));
  }

  /** The leaves of a function's result, in a list that may be changed. */
  static List<Instruction> call(
      Computation function, List<Instruction> arguments, List<Instruction> effects) {
    return new ArrayList<>(Tuples.leaves(function.apply(arguments, effects)));
  }

  /** The While, which joins the effects if it has any. */
  static Instruction loop(
      List<Instruction> initial,
      List<Instruction> effects,
      Code<Instruction> condition,
      Code<List<Instruction>> body) {
    List<Shape> shapes = Emit.shapes(initial);
    var op =
        new While(
            overTuple("condition", shapes, condition),
            overTuple("body", shapes, (state, inner) -> Emit.tuple(body.build(state, inner))));
    return noted(Instruction.of(op, Emit.tuple(initial)), effects);
  }

  static Instruction noted(Instruction instruction, List<Instruction> effects) {
    if (instruction.hasSideEffect()) {
      effects.add(instruction);
    }
    return instruction;
  }

  static <T> List<T> pick(List<T> all, BitSet chosen) {
    return chosen.stream().mapToObj(all::get).toList();
  }

  /** Zeros, or a token. */
  static Instruction blank(Shape shape) {
    return shape.isArray() ? Emit.full(shape, 0) : Instruction.of(new AfterAll());
  }

  static Instruction count(long value) {
    return Emit.scalar(PrimitiveType.S64, value);
  }

  /** Room for that many arrays of the shape. */
  static Instruction stack(Shape shape, long count) {
    List<Long> sizes = Axes.concat(List.of(count), Axes.list(shape.dimensions()));
    return Emit.full(Shape.of(shape.type(), Axes.array(sizes)), 0);
  }
}
