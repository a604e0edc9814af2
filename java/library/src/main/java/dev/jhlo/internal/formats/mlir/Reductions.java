package dev.jhlo.internal.formats.mlir;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Call;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Mapping;
import dev.jhlo.internal.ir.Op;
import dev.jhlo.internal.ir.Reduce;
import dev.jhlo.internal.ir.ReduceWindow;
import dev.jhlo.internal.ir.Scatter;
import dev.jhlo.internal.ir.SelectAndScatter;
import dev.jhlo.internal.ir.Sort;
import dev.jhlo.op.WindowDimension;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Translates the operations whose regions work on scalars. A scalar that such a region uses from
 * outside travels with the elements, broadcast as one more operand. A region may also work in a
 * wider type than its operands have, which are then converted first.
 */
final class Reductions {
  private final Operation operation;
  private final RegionScope scope;
  private final List<Variable> captures;
  private final List<Instruction> captured;

  Reductions(Operation operation, RegionScope scope) {
    this.operation = operation;
    this.scope = scope;
    this.captures = scope.captures(operation.regions);
    this.captured = scope.lookUp(captures);
    for (Variable capture : captures) {
      if (!capture.shape.isArray() || capture.shape.rank() > 0) {
        throw operation.refusal(
            "its region can use only constants and scalars from outside, but %"
                + capture.name
                + " is "
                + capture.shape);
      }
    }
  }

  /** Translates {@code reduce} and {@code reduce_window}. */
  List<Instruction> reduce(List<Instruction> operands, boolean windowed) {
    Region region = operation.region(0, 1);
    int count = operands.size() / 2;
    requireArguments(region, count, operands.size() == 2 * count);
    var all = new ArrayList<>(withCaptures(promote(operands.subList(0, count), region)));
    all.addAll(promote(operands.subList(count, 2 * count), region));
    all.addAll(captured);
    Computation reducer = combiner(region);
    Fields fields = operation.fields();
    Op op =
        windowed
            ? new ReduceWindow(Geometry.window(fields, operands.getFirst().shape().rank()), reducer)
            : new Reduce(fields.axes("dimensions"), reducer);
    return results(op, all, count);
  }

  List<Instruction> scatter(List<Instruction> operands) {
    Region region = operation.region(0, 1);
    int count = operands.size() / 2;
    requireArguments(region, count, operands.size() == 2 * count + 1);
    var all = new ArrayList<>(withCaptures(promote(operands.subList(0, count), region)));
    all.add(operands.get(count));
    all.addAll(withCaptures(promote(operands.subList(count + 1, operands.size()), region)));
    return results(new Scatter(Geometry.scatter(operation.fields()), combiner(region)), all, count);
  }

  List<Instruction> sort(List<Instruction> operands) {
    Region region = operation.region(0, 1);
    requireArguments(region, operands.size(), true);
    var parameters = parameters(region.argumentShapes());
    var passed = new ArrayList<Instruction>();
    for (Variable capture : captures) {
      passed.add(append(parameters, capture.shape));
      append(parameters, capture.shape);
    }
    Computation comparator = computation("comparator", region, parameters, passed);
    Fields fields = operation.fields();
    int axis = fields.axis("dimension", -1);
    int rank = operands.getFirst().shape().rank();
    var op = new Sort(axis < 0 ? axis + rank : axis, fields.flag("is_stable"), comparator);
    return results(op, withCaptures(operands), operands.size());
  }

  Instruction map(List<Instruction> operands) {
    Region region = operation.region(0, 1);
    if (operands.isEmpty()) {
      throw operation.refusal("needs an operand");
    }
    var parameters = parameters(region.argumentShapes());
    var passed = new ArrayList<Instruction>();
    for (Variable capture : captures) {
      passed.add(append(parameters, capture.shape));
    }
    return scope.body.add(
        new Mapping(computation("function", region, parameters, passed)), withCaptures(operands));
  }

  Instruction selectAndScatter(List<Instruction> operands) {
    if (operands.size() != 3) {
      throw operation.refusal("expected 3 operands, but got " + operands.size());
    }
    Computation select = closed(operation.region(0, 2));
    Computation scatter = closed(operation.region(1, 2));
    PrimitiveType narrow = operands.getFirst().type();
    PrimitiveType wide = scatter.resultShape().type();
    if (wide != narrow
        && select.parameterShapes().equals(Collections.nCopies(2, Shape.of(narrow)))) {
      Instruction a = Emit.parameter(0, Shape.of(wide));
      Instruction b = Emit.parameter(1, Shape.of(wide));
      Instruction call =
          Instruction.of(new Call(select), Emit.convert(a, narrow), Emit.convert(b, narrow));
      select = Computation.of("select", List.of(a, b), List.of(), call);
    }
    List<WindowDimension> window =
        Geometry.window(operation.fields(), operands.getFirst().shape().rank());
    return scope.body.add(
        new SelectAndScatter(window, select, scatter), convertAll(operands, wide));
  }

  /** A region of an operation that has no room for more operands. */
  Computation closed(Region region) {
    if (!captures.isEmpty()) {
      throw operation.refusal(
          "its region can use only constants from outside, but uses %" + captures.getFirst().name);
    }
    return computation("region", region, parameters(region.argumentShapes()), List.of());
  }

  static List<Instruction> convertAll(List<Instruction> arrays, PrimitiveType type) {
    var converted = new ArrayList<Instruction>();
    for (Instruction array : arrays) {
      converted.add(promote(array, type));
    }
    return converted;
  }

  private static List<Instruction> promote(List<Instruction> arrays, Region region) {
    var promoted = new ArrayList<Instruction>();
    for (int i = 0; i < arrays.size(); i++) {
      promoted.add(promote(arrays.get(i), region.arguments.get(i).shape.type()));
    }
    return promoted;
  }

  /** Converts to a type of the same kind that is no narrower. Any other is left to be refused. */
  private static Instruction promote(Instruction array, PrimitiveType to) {
    PrimitiveType from = array.type();
    boolean sameKind =
        (from.isInteger() && to.isInteger())
            || (from.isFloat() && to.isFloat())
            || (from.isComplex() && to.isComplex());
    return sameKind && to.byteSize() >= from.byteSize() ? Emit.convert(array, to) : array;
  }

  private void requireArguments(Region region, int count, boolean operandsFit) {
    if (count == 0 || !operandsFit || region.arguments.size() != 2 * count) {
      throw operation.refusal(
          "%s operands do not suit a region of %s arguments"
              .formatted(operation.operands.size(), region.arguments.size()));
    }
  }

  private List<Instruction> withCaptures(List<Instruction> arrays) {
    var all = new ArrayList<>(arrays);
    for (Instruction scalar : captured) {
      all.add(Emit.fill(scalar, arrays.getFirst().shape().dimensions()));
    }
    return all;
  }

  private List<Instruction> results(Op op, List<Instruction> operands, int count) {
    return RegionScope.unpack(scope.body.add(op, operands), count + captures.size())
        .subList(0, count);
  }

  /** Takes the accumulators and the captures, then the new values and the captures again. */
  private Computation combiner(Region region) {
    int count = region.arguments.size() / 2;
    var parameters = new ArrayList<Instruction>();
    var arguments = new ArrayList<Instruction>();
    var passed = new ArrayList<Instruction>();
    for (int side = 0; side < 2; side++) {
      for (Variable argument : region.arguments.subList(side * count, (side + 1) * count)) {
        arguments.add(append(parameters, argument.shape));
      }
      passed.clear();
      for (Variable capture : captures) {
        passed.add(append(parameters, capture.shape));
      }
    }
    RegionScope inner = scope.inner(region, captures, passed);
    Instruction root = Emit.oneOrTuple(Axes.concat(inner.run(region, arguments), passed));
    return inner.body.finish("combiner", parameters, root);
  }

  /** The region's own arguments are the first parameters. */
  private Computation computation(
      String name, Region region, List<Instruction> parameters, List<Instruction> passed) {
    RegionScope inner = scope.inner(region, captures, passed);
    List<Instruction> results = inner.run(region, parameters.subList(0, region.arguments.size()));
    return inner.body.finish(name, parameters, Emit.oneOrTuple(results));
  }

  private static List<Instruction> parameters(List<Shape> shapes) {
    var parameters = new ArrayList<Instruction>();
    for (Shape shape : shapes) {
      append(parameters, shape);
    }
    return parameters;
  }

  private static Instruction append(List<Instruction> parameters, Shape shape) {
    parameters.add(Emit.parameter(parameters.size(), shape));
    return parameters.getLast();
  }
}
