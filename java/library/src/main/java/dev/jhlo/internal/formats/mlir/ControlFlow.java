package dev.jhlo.internal.formats.mlir;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Compare;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Conditional;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.While;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Translates loops and branches. The IR's computations are closed, so what a region uses from
 * outside is passed to it after its own arguments.
 */
final class ControlFlow {
  private ControlFlow() {}

  static List<Instruction> loop(Operation operation, List<Instruction> operands, Scope scope) {
    Region test = operation.region(0, 2);
    Region step = operation.region(1, 2);
    List<Variable> captures = scope.captures(operation.regions);
    Instruction initial = Emit.tuple(Axes.concat(operands, scope.lookUp(captures)));
    Shape state = initial.shape();
    var op =
        new While(
            overTuple("condition", test, state, captures, scope, false),
            overTuple("body", step, state, captures, scope, true));
    return Scope.elements(scope.body.add(op, initial)).subList(0, operands.size());
  }

  /** Translates {@code if} and {@code case}. */
  static List<Instruction> branch(Operation operation, Instruction selector, Scope scope) {
    var branches = new ArrayList<Computation>();
    var operands = new ArrayList<>(List.of(selector));
    for (Region region : operation.regions) {
      List<Variable> captures = scope.captures(List.of(region));
      Instruction passed = Emit.tuple(scope.lookUp(captures));
      branches.add(overTuple("branch", region, passed.shape(), captures, scope, false));
      operands.add(passed);
    }
    return Scope.unpack(
        scope.body.add(new Conditional(branches), operands), operation.types.size());
  }

  /**
   * The region as a computation on one tuple, which ends with the captures. A loop's body gives
   * such a tuple again.
   */
  private static Computation overTuple(
      String name,
      Region region,
      Shape tuple,
      List<Variable> captures,
      Scope outer,
      boolean isBody) {
    Instruction parameter = Emit.parameter(0, tuple);
    List<Instruction> all = Scope.elements(parameter);
    int own = all.size() - captures.size();
    List<Instruction> passed = all.subList(own, all.size());
    Scope inner = outer.inner(region, captures, passed);
    List<Instruction> results = inner.run(region, all.subList(0, own));
    Instruction root = isBody ? Emit.tuple(Axes.concat(results, passed)) : Emit.oneOrTuple(results);
    return inner.body.finish(name, List.of(parameter), root);
  }

  /**
   * Translates CHLO's scan, whose region takes a slice of each input and the carries, and gives a
   * slice of each output and the next carries.
   */
  static List<Instruction> scan(Operation operation, List<Instruction> operands, Scope scope) {
    Fields fields = operation.fields();
    Region region = operation.region(0, 1);
    int axis = fields.axis("dimension");
    List<Integer> segments = fields.axes("operandSegmentSizes");
    int inputs = segments.isEmpty() ? 0 : segments.getFirst();
    int carries = operands.size() - inputs;
    int outputs = operation.types.size() - carries;
    if (inputs < 1 || carries < 0 || outputs < 0) {
      throw operation.refusal("needs an input, and a result for each initial value");
    }
    long length = operands.getFirst().shape().dimension(axis);
    var initial = new ArrayList<Instruction>();
    for (Shape output : operation.types.subList(0, outputs)) {
      initial.add(Emit.full(output, 0));
    }
    initial.addAll(operands.subList(inputs, operands.size()));
    if (length == 0) {
      return initial;
    }
    int changing = initial.size();
    List<Variable> captures = scope.captures(operation.regions);
    initial.addAll(operands.subList(0, inputs));
    initial.addAll(scope.lookUp(captures));
    initial.add(Emit.scalar(PrimitiveType.S64, 0));

    Instruction start = Emit.tuple(initial);
    Instruction parameter = Emit.parameter(0, start.shape());
    List<Instruction> state = Scope.elements(parameter);
    Instruction step = state.getLast();
    Instruction index =
        fields.flag("is_reverse")
            ? Emit.subtract(Emit.scalar(PrimitiveType.S64, length - 1), step)
            : step;
    var arguments = new ArrayList<Instruction>();
    for (Instruction input : state.subList(changing, changing + inputs)) {
      arguments.add(sliceAt(input, axis, index));
    }
    arguments.addAll(state.subList(outputs, changing));
    Scope inner = scope.inner(region, captures, state.subList(changing + inputs, state.size() - 1));
    List<Instruction> results = inner.run(region, arguments);
    if (results.size() != changing) {
      throw operation.refusal(
          "its region must return " + changing + " values, but returns " + results.size());
    }
    for (int i = 0; i < changing; i++) {
      state.set(
          i, i < outputs ? updateAt(state.get(i), axis, index, results.get(i)) : results.get(i));
    }
    state.set(state.size() - 1, Emit.add(step, Emit.scalar(PrimitiveType.S64, 1)));
    var op =
        new While(
            lastIsBelow(start.shape(), length),
            inner.body.finish("scan", List.of(parameter), Emit.tuple(state)));
    return Scope.elements(scope.body.add(op, start)).subList(0, changing);
  }

  private static Computation lastIsBelow(Shape state, long limit) {
    Instruction parameter = Emit.parameter(0, state);
    Instruction last = Emit.element(parameter, state.elements().size() - 1);
    Instruction below =
        Emit.compare(last, Compare.Direction.LT, Emit.scalar(PrimitiveType.S64, limit));
    return Computation.of("condition", List.of(parameter), List.of(), below);
  }

  private static Instruction sliceAt(Instruction array, int axis, Instruction index) {
    Shape shape = array.shape();
    Instruction slice =
        Emit.dynamicSlice(array, starts(shape, axis, index), sliceSizes(shape, axis));
    return Emit.reshape(slice, Axes.sizes(shape, Axes.others(shape.rank(), List.of(axis))));
  }

  private static Instruction updateAt(
      Instruction array, int axis, Instruction index, Instruction slice) {
    List<Instruction> starts = starts(array.shape(), axis, index);
    return Emit.dynamicUpdateSlice(
        array, Emit.reshape(slice, sliceSizes(array.shape(), axis)), starts);
  }

  private static List<Instruction> starts(Shape shape, int axis, Instruction index) {
    if (axis >= shape.rank()) {
      throw new IllegalArgumentException("chlo.scan: " + shape + " has no dimension " + axis);
    }
    var starts =
        new ArrayList<>(Collections.nCopies(shape.rank(), Emit.scalar(PrimitiveType.S64, 0)));
    starts.set(axis, index);
    return starts;
  }

  private static long[] sliceSizes(Shape shape, int axis) {
    long[] sizes = shape.dimensions();
    sizes[axis] = 1;
    return sizes;
  }
}
