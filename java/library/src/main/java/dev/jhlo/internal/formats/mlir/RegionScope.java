package dev.jhlo.internal.formats.mlir;

import dev.jhlo.array.Shape;
import dev.jhlo.internal.formats.common.Body;
import dev.jhlo.internal.formats.common.TextError;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Broadcast;
import dev.jhlo.internal.ir.Call;
import dev.jhlo.internal.ir.Constant;
import dev.jhlo.internal.ir.Convert;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Iota;
import dev.jhlo.internal.ir.Op;
import dev.jhlo.internal.ir.Reshape;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A region while it is turned into a computation: what each of its variables has become. */
final class RegionScope {
  /** Bounds the checks that functions which call each other many times can multiply. */
  private static final int MOST_CHECKS = 1 << 16;

  /** The longest chain from a constant that is repeated inside a region instead of passed in. */
  private static final int LONGEST_COPY = 4;

  final StableHloModule module;
  final Body body = new Body();
  private final boolean isFunction;
  private final Map<Variable, Instruction> values = new HashMap<>();
  private final List<Expectation> expectations = new ArrayList<>();
  private final List<Instruction> checked = new ArrayList<>();

  private RegionScope(StableHloModule module, boolean isFunction) {
    this.module = module;
    this.isFunction = isFunction;
  }

  static CheckedProgram function(
      StableHloModule module,
      String function,
      String name,
      List<Instruction> parameters,
      List<Instruction> arguments) {
    var scope = new RegionScope(module, true);
    List<Instruction> results = module.inline(function, arguments, scope);
    Instruction root = Emit.oneOrTuple(Axes.concat(results, scope.checked));
    return new CheckedProgram(scope.body.finish(name, parameters, root), scope.expectations);
  }

  /** Translates a region's operations into this scope, and gives what it returns. */
  List<Instruction> run(Region region, List<Instruction> arguments) {
    if (!MlirTypes.admits(region.argumentShapes(), arguments)) {
      throw error(
          region,
          "this region must take %s, but takes %s"
              .formatted(
                  Shape.tuple(Emit.shapes(arguments)), Shape.tuple(region.argumentShapes())));
    }
    if (region.operations.isEmpty() || !region.operations.getLast().isReturn()) {
      throw error(region, "this region must end with a return");
    }
    module.enter(region);
    bind(region.arguments, arguments);
    for (Operation operation : region.operations.subList(0, region.operations.size() - 1)) {
      try {
        List<Instruction> results =
            MlirOperations.translate(operation, lookUp(operation.operands), this);
        requireDeclared(operation, results);
        bind(
            operation.results,
            module.isSymbolic() && results.size() == 1
                ? List.of(SizeArithmetic.fold(results.getFirst()))
                : results);
      } catch (IllegalArgumentException e) {
        throw module.in.locate(operation.position, e);
      }
    }
    module.leave();
    return lookUp(region.operations.getLast().operands);
  }

  private TextError error(Region region, String message) {
    return module.in.locate(region.position, new IllegalArgumentException(message));
  }

  private static void requireDeclared(Operation operation, List<Instruction> results) {
    if (!MlirTypes.admits(operation.types, results)) {
      throw operation.refusal(
          "gives "
              + describe(Emit.shapes(results))
              + ", but is declared as "
              + describe(operation.types));
    }
  }

  private static Shape describe(List<Shape> shapes) {
    return shapes.size() == 1 ? shapes.getFirst() : Shape.tuple(shapes);
  }

  void bind(List<Variable> variables, List<Instruction> instructions) {
    for (int i = 0; i < variables.size(); i++) {
      values.put(variables.get(i), instructions.get(i));
    }
  }

  List<Instruction> lookUp(List<Variable> variables) {
    var instructions = new ArrayList<Instruction>(variables.size());
    for (Variable variable : variables) {
      instructions.add(lookUp(variable));
    }
    return instructions;
  }

  private Instruction lookUp(Variable variable) {
    Instruction instruction = values.get(variable);
    if (instruction == null) {
      throw new IllegalArgumentException("%" + variable.name + " is defined outside this function");
    }
    return instruction;
  }

  /** The variables of this scope that must be passed to the regions: all they use but constants. */
  List<Variable> captures(List<Region> regions) {
    var captures = new LinkedHashSet<Variable>();
    for (Region region : regions) {
      for (Variable variable : region.captures) {
        if (copyOfConstant(lookUp(variable), LONGEST_COPY) == null) {
          captures.add(variable);
        }
      }
    }
    return List.copyOf(captures);
  }

  /** A scope for a region in this one, with the constants that it uses and the passed captures. */
  RegionScope inner(Region region, List<Variable> captures, List<Instruction> passed) {
    var inner = new RegionScope(module, false);
    for (Variable variable : region.captures) {
      Instruction copy = copyOfConstant(lookUp(variable), LONGEST_COPY);
      if (copy != null) {
        inner.values.put(variable, copy);
      }
    }
    inner.bind(captures, passed);
    return inner;
  }

  private static @Nullable Instruction copyOfConstant(Instruction instruction, int longest) {
    Op op = instruction.op();
    if (op instanceof Constant || op instanceof Iota) {
      return Instruction.of(op);
    }
    if (longest == 0
        || !(op instanceof Broadcast || op instanceof Reshape || op instanceof Convert)) {
      return null;
    }
    Instruction operand = copyOfConstant(instruction.operand(0), longest - 1);
    return operand == null ? null : Instruction.of(op, operand);
  }

  /** Calls a function, and takes over its checks. */
  List<Instruction> call(String function, List<Instruction> arguments) {
    if (module.isSymbolic()) {
      return module.inline(function, arguments, this);
    }
    CheckedProgram callee = module.checkedFunction(function);
    int count = module.resultTypes(function).size();
    List<Instruction> results =
        unpack(
            body.add(new Call(callee.computation()), arguments),
            count + 2 * callee.expectations().size());
    for (int i = 0; i < callee.expectations().size(); i++) {
      expect(callee.expectations().get(i), results.subList(count + 2 * i, count + 2 * i + 2));
    }
    return results.subList(0, count);
  }

  /** Makes the actual and the expected array results of the function. */
  void expect(Expectation expectation, List<Instruction> pair) {
    if (!module.isChecking()) {
      throw new IllegalArgumentException("this program checks itself; run it with jhlo check");
    }
    if (!isFunction || expectations.size() == MOST_CHECKS) {
      throw new IllegalArgumentException(
          "check: a program may have " + MOST_CHECKS + " checks, and none in a loop or a branch");
    }
    if (pair.size() != 2
        || !pair.get(0).shape().isArray()
        || !pair.get(0).shape().equals(pair.get(1).shape())) {
      throw new IllegalArgumentException(
          "check: needs two arrays of one shape, but got " + Emit.shapes(pair));
    }
    expectations.add(expectation);
    checked.addAll(pair);
  }

  /** The results of an instruction that gives a tuple unless it has just one. */
  static List<Instruction> unpack(Instruction value, int count) {
    return count == 1 ? List.of(value) : Emit.elements(value);
  }
}
