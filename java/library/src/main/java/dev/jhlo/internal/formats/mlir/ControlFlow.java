package dev.jhlo.internal.formats.mlir;

import dev.jhlo.array.Shape;
import dev.jhlo.internal.formats.common.ScanLoop;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Conditional;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.While;
import java.util.ArrayList;
import java.util.List;

/**
 * Translates loops and branches. The IR's computations are closed, so what a region uses from
 * outside is passed to it after its own arguments.
 */
final class ControlFlow {
  private ControlFlow() {}

  static List<Instruction> loop(
      Operation operation, List<Instruction> operands, RegionScope scope) {
    Region test = operation.region(0, 2);
    Region step = operation.region(1, 2);
    List<Variable> captures = scope.captures(operation.regions);
    Instruction initial = Emit.tuple(Axes.concat(operands, scope.lookUp(captures)));
    Shape state = initial.shape();
    var op =
        new While(
            overTuple("condition", test, state, captures, scope, false),
            overTuple("body", step, state, captures, scope, true));
    return Emit.elements(scope.body.add(op, initial)).subList(0, operands.size());
  }

  /** Translates {@code if} and {@code case}. */
  static List<Instruction> branch(Operation operation, Instruction selector, RegionScope scope) {
    var branches = new ArrayList<Computation>();
    var operands = new ArrayList<>(List.of(selector));
    for (Region region : operation.regions) {
      List<Variable> captures = scope.captures(List.of(region));
      Instruction passed = Emit.tuple(scope.lookUp(captures));
      branches.add(overTuple("branch", region, passed.shape(), captures, scope, false));
      operands.add(passed);
    }
    return RegionScope.unpack(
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
      RegionScope outer,
      boolean isBody) {
    Instruction parameter = Emit.parameter(0, tuple);
    List<Instruction> all = Emit.elements(parameter);
    int own = all.size() - captures.size();
    List<Instruction> passed = all.subList(own, all.size());
    RegionScope inner = outer.inner(region, captures, passed);
    List<Instruction> results = inner.run(region, all.subList(0, own));
    Instruction root = isBody ? Emit.tuple(Axes.concat(results, passed)) : Emit.oneOrTuple(results);
    return inner.body.finish(name, List.of(parameter), root);
  }

  /**
   * Translates CHLO's scan, whose region takes a slice of each input and the carries, and gives a
   * slice of each output and the next carries.
   */
  static List<Instruction> scan(
      Operation operation, List<Instruction> operands, RegionScope scope) {
    Fields fields = operation.fields();
    Region region = operation.region(0, 1);
    List<Variable> captures = scope.captures(operation.regions);
    List<Instruction> fixed = scope.lookUp(captures);
    var parameters = new ArrayList<Instruction>();
    for (Shape shape : Axes.concat(region.argumentShapes(), Emit.shapes(fixed))) {
      parameters.add(Emit.parameter(parameters.size(), shape));
    }
    int own = region.arguments.size();
    RegionScope inner = scope.inner(region, captures, parameters.subList(own, parameters.size()));
    Instruction root = Emit.tuple(inner.run(region, parameters.subList(0, own)));
    List<Integer> segments = fields.axes("operandSegmentSizes");
    return new ScanLoop(
            inner.body.finish("step", parameters, root),
            fields.axis("dimension"),
            fields.flag("is_reverse"),
            operation.types)
        .addTo(scope.body, operands, segments.isEmpty() ? 0 : segments.getFirst(), fixed);
  }
}
