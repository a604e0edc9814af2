package dev.jhlo.internal.formats.mlir;

import dev.jhlo.array.Shape;
import dev.jhlo.internal.formats.common.Annotations;
import dev.jhlo.internal.formats.common.Layouts;
import dev.jhlo.internal.formats.common.Refusals;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.CustomCall;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Sort;
import dev.jhlo.internal.ir.TopK;
import dev.jhlo.op.CustomCallApi;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Translates custom calls, and serves those that are JAX's way to write something else. */
final class MlirCustomCalls {
  private MlirCustomCalls() {}

  static List<Instruction> translate(
      Operation operation, List<Instruction> operands, RegionScope scope) {
    Fields fields = operation.fields();
    String target = fields.word("call_target_name");
    Refusals.requireNoCallback(target);
    List<Instruction> sized = SizedCalls.translate(target, operation, operands, scope);
    if (sized != null) {
      return sized;
    }
    if (Annotations.passesThrough(target)) {
      if (!MlirTypes.admits(operation.types, operands)) {
        Annotations.requireOnePartition(
            Shape.tuple(Emit.shapes(operands)), Shape.tuple(operation.types));
      }
      return operands;
    }
    if (target.startsWith("check.expect_")) {
      scope.expect(Expectation.of(target, operation), operands);
      return List.of();
    }
    String kind = target.startsWith("mhlo.") ? target.substring("mhlo.".length()) : "";
    if (ChloOperations.IN_XLA.contains(kind) || kind.equals("tan")) {
      return ChloOperations.translate(kind, operation, operands, scope);
    }
    return switch (target) {
      case "ApproxTopK" ->
          approximateTopK(
              operation, operands, fields.fields(configName(fields)).integer("top_k", 0), scope);
      case "mhlo.topk" ->
          Emit.elements(
              Instruction.of(
                  new TopK(fields.fields("mhlo.attributes").integer("k"), true), operands));

      default ->
          RegionScope.unpack(
              scope.body.add(call(target, operation, operands, scope), operands),
              operation.types.size());
    };
  }

  /** On a CPU the approximation is an exact sort. The operands are arrays and as many scalars. */
  static List<Instruction> approximateTopK(
      Operation operation, List<Instruction> operands, long k, RegionScope scope) {
    Fields fields = operation.fields();
    int axis = fields.fields(configName(fields)).axis("reduction_dim");
    List<Instruction> arrays = operands.subList(0, operands.size() / 2);
    Instruction sorted =
        scope.body.add(new Sort(axis, true, calledFunction(operation, scope)), arrays);
    var results = new ArrayList<Instruction>();
    for (Instruction array : RegionScope.unpack(sorted, arrays.size())) {
      // Unless it is asked to aggregate, it gives more than k.
      Shape declared = operation.type(0);
      results.add(
          Emit.slice(
              array, axis, 0, MlirTypes.isSymbolic(declared, axis) ? k : declared.dimension(axis)));
    }
    return results;
  }

  static Computation calledFunction(Operation operation, RegionScope scope) {
    List<Value> called = operation.fields().items("called_computations");
    if (called.size() != 1) {
      throw operation.fields().mustBe("called_computations", "one function");
    }
    return scope.module.function(
        new Fields(operation.name, Map.of("callee", called.getFirst())).word("callee"));
  }

  /** JAX puts a typed call's attributes under a name of its own, and then gives no version. */
  private static String configName(Fields fields) {
    return fields.has("mhlo.backend_config") ? "mhlo.backend_config" : "backend_config";
  }

  private static CustomCall call(
      String target, Operation operation, List<Instruction> operands, RegionScope scope) {
    Fields fields = operation.fields();
    String config = configName(fields);
    boolean hasDictionary = fields.has(config) && fields.get(config) instanceof Value.Dictionary;
    long version = fields.integer("api_version", 1);
    if (version < 1 || version > CustomCallApi.values().length) {
      throw fields.mustBe("api_version", "1, 2, 3 or 4, but is " + version);
    }
    CustomCallApi api =
        hasDictionary ? CustomCallApi.TYPED_FFI : CustomCallApi.values()[(int) version - 1];
    String opaque = hasDictionary || !fields.has(config) ? "" : fields.bytes(config);
    boolean typed = api == CustomCallApi.TYPED_FFI;
    Shape shape = operation.types.size() == 1 ? operation.type(0) : Shape.tuple(operation.types);
    if (scope.module.isSymbolic() && MlirTypes.isSymbolic(shape)) {
      throw operation.refusal(target + " has symbolic results, and no indices_of_shape_operands");
    }
    return new CustomCall(
        target,
        shape,
        api,
        typed ? "" : opaque,
        hasDictionary
            ? TypedAttributes.of(fields.fields(config).entries())
            : TypedAttributes.parse(typed ? opaque : ""),
        fields.flag("has_side_effect"),
        layouts(fields, "operand_layouts", Shape.tuple(Emit.shapes(operands))),
        layouts(fields, "result_layouts", shape),
        aliases(fields));
  }

  private static List<List<Integer>> layouts(Fields fields, String name, Shape shape) {
    var layouts = new ArrayList<List<Integer>>();
    for (Value layout : fields.items(name)) {
      layouts.add(fields.axes(name, layout));
    }
    return Layouts.unlessRowMajor(layouts, shape);
  }

  private static List<CustomCall.Alias> aliases(Fields fields) {
    var aliases = new ArrayList<CustomCall.Alias>();
    for (Value item : fields.items("output_operand_aliases")) {
      if (!(item instanceof Value.Dictionary dictionary)) {
        throw fields.mustBe("output_operand_aliases", "a list of #stablehlo.output_operand_alias");
      }
      var alias = new Fields(fields.owner(), dictionary.entries());
      aliases.add(
          new CustomCall.Alias(
              alias.axesIfAny("output_tuple_indices"),
              alias.axis("operand_index", 0),
              alias.axesIfAny("operand_tuple_indices")));
    }
    return aliases;
  }
}
