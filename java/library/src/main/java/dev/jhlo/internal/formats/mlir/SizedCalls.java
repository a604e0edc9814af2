package dev.jhlo.internal.formats.mlir;

import dev.jhlo.array.Shape;
import dev.jhlo.internal.formats.common.TextError;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.ReduceWindow;
import dev.jhlo.internal.ir.RngBitGenerator;
import dev.jhlo.internal.ir.TopK;
import dev.jhlo.op.RandomAlgorithm;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The custom calls with which JAX checks symbolic sizes, and passes them to operations. */
final class SizedCalls {
  private SizedCalls() {}

  /** Null for any other call. */
  static @Nullable List<Instruction> translate(
      String target, Operation operation, List<Instruction> operands, RegionScope scope) {
    Fields fields = operation.fields();
    if (fields.has("indices_of_shape_operands")) {
      return withResultSizes(operation, operands, scope);
    }
    int last = operands.size() - 1;
    return switch (last < 0 ? "" : target) {
      case "shape_assertion" -> {
        requireHolds(operation, operands);
        yield List.of();
      }
      case "stablehlo.dynamic_top_k" ->
          Emit.elements(
              Instruction.of(
                  new TopK(scalar(operation, "k", operands.get(last)), true),
                  operands.subList(0, last)));
      case "stablehlo.dynamic_approx_top_k" ->
          MlirCustomCalls.approximateTopK(
              operation,
              operands.subList(0, last),
              scalar(operation, "k", operands.get(last)),
              scope);
      case "stablehlo.dynamic_rng_bit_generator" -> {
        Shape shape = sized(operation, 1, operands.get(last));
        var op =
            new RngBitGenerator(fields.choice("rng_algorithm", RandomAlgorithm.values()), shape);
        yield Emit.elements(Instruction.of(op, operands.subList(0, last)));
      }
      case "stablehlo.dynamic_reduce_window" -> reduceWindow(operation, operands, scope);
      default -> null;
    };
  }

  /** The message is JAX's own, with the values that it names put in. */
  private static void requireHolds(Operation operation, List<Instruction> operands) {
    if (scalar(operation, "condition", operands.getFirst()) == 0) {
      String message = operation.fields().word("error_message");
      for (int i = 1; i < operands.size(); i++) {
        message =
            message.replace(
                "{" + (i - 1) + "}", Long.toString(scalar(operation, "values", operands.get(i))));
      }
      throw TextError.withoutPlace(message);
    }
  }

  private static long scalar(Operation operation, String name, Instruction value) {
    List<Long> numbers = SizeArithmetic.known(operation, name, value).list();
    if (numbers.size() != 1) {
      throw operation.refusal("its " + name + " must be a scalar, but is " + value.shape());
    }
    return numbers.getFirst();
  }

  /** A result's declared type, with the sizes that an operand gives. */
  static Shape sized(Operation operation, int result, Instruction sizes) {
    Shape declared = operation.type(result);
    List<Long> given = SizeArithmetic.known(operation, "output_shape", sizes).list();
    Shape shape = Shape.of(declared.type(), Axes.array(given));
    if (!MlirTypes.admits(declared, shape)) {
      throw operation.refusal(
          "gives the sizes " + given + ", but is declared as " + MlirTypes.describe(declared));
    }
    return shape;
  }

  /** The call without the operands that only give its results' sizes. */
  private static List<Instruction> withResultSizes(
      Operation operation, List<Instruction> operands, RegionScope scope) {
    Fields fields = operation.fields();
    List<Integer> places = fields.axes("indices_of_shape_operands");
    var types = new ArrayList<Shape>();
    for (int place : places) {
      if (place < 0 || place >= operands.size()) {
        throw fields.mustBe("indices_of_shape_operands", "numbers of operands");
      }
      types.add(sized(operation, types.size(), operands.get(place)));
    }
    Operation plain = operation.withTypes(types);
    plain.attributes.remove("indices_of_shape_operands");
    List<Value> layouts = fields.items("operand_layouts");
    var keptLayouts = new ArrayList<Value>();
    var kept = new ArrayList<Instruction>();
    for (int i : Axes.others(operands.size(), places)) {
      kept.add(operands.get(i));
      keptLayouts.addAll(
          layouts.subList(Math.min(i, layouts.size()), Math.min(i + 1, layouts.size())));
    }
    plain.attributes.put("operand_layouts", new Value.Sequence(keptLayouts));
    return MlirCustomCalls.translate(plain, kept, scope);
  }

  private static List<Instruction> reduceWindow(
      Operation operation, List<Instruction> operands, RegionScope scope) {
    List<String> names =
        List.of(
            "window_dimensions", "window_strides", "base_dilations", "window_dilations", "padding");
    int count = operands.size() - names.size();
    if (count < 2) {
      throw operation.refusal("needs an array, an initial value and " + names);
    }
    var window = new HashMap<String, Value>();
    for (String name : names) {
      window.put(name, SizeArithmetic.known(operation, name, operands.get(count + window.size())));
    }
    var op =
        new ReduceWindow(
            Geometry.window(new Fields(operation.name, window), operands.getFirst().shape().rank()),
            MlirCustomCalls.calledFunction(operation, scope));
    return RegionScope.unpack(scope.body.add(op, operands.subList(0, count)), count / 2);
  }
}
