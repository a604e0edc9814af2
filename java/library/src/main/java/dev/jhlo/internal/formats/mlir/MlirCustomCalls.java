package dev.jhlo.internal.formats.mlir;

import dev.jhlo.array.Shape;
import dev.jhlo.internal.formats.common.Annotations;
import dev.jhlo.internal.formats.common.Layouts;
import dev.jhlo.internal.formats.common.Refusals;
import dev.jhlo.internal.ir.CustomCall;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Sort;
import dev.jhlo.internal.ir.TopK;
import dev.jhlo.op.CustomCallApi;
import java.util.ArrayList;
import java.util.List;

/** Translates custom calls, and serves those that are JAX's way to write something else. */
final class MlirCustomCalls {
  private MlirCustomCalls() {}

  static List<Instruction> translate(
      Operation operation, List<Instruction> operands, RegionScope scope) {
    Fields fields = operation.fields();
    String target = fields.word("call_target_name");
    Refusals.requireNoCallback(target);
    if (Annotations.passesThrough(target)) {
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
      case "ApproxTopK" -> approximateTopK(operation, operands, scope);
      case "mhlo.topk" ->
          Emit.elements(
              Instruction.of(
                  new TopK(fields.fields("mhlo.attributes").integer("k"), true), operands));

      default ->
          RegionScope.unpack(
              scope.body.add(call(target, operation, operands), operands), operation.types.size());
    };
  }

  /** On a CPU the approximation is an exact sort. The operands are arrays and as many scalars. */
  private static List<Instruction> approximateTopK(
      Operation operation, List<Instruction> operands, RegionScope scope) {
    Fields fields = operation.fields();
    List<Value> called = fields.items("called_computations");
    if (called.size() != 1 || !(called.getFirst() instanceof Value.Word comparator)) {
      throw fields.mustBe("called_computations", "one comparator");
    }
    int axis = fields.fields(configName(fields)).axis("reduction_dim");
    List<Instruction> arrays = operands.subList(0, operands.size() / 2);
    Instruction sorted =
        scope.body.add(new Sort(axis, true, scope.module.function(comparator.name())), arrays);
    var results = new ArrayList<Instruction>();
    for (Instruction array : RegionScope.unpack(sorted, arrays.size())) {
      results.add(Emit.slice(array, axis, 0, operation.type(0).dimension(axis)));
    }
    return results;
  }

  /** JAX puts a typed call's attributes under a name of its own, and then gives no version. */
  private static String configName(Fields fields) {
    return fields.has("mhlo.backend_config") ? "mhlo.backend_config" : "backend_config";
  }

  private static CustomCall call(String target, Operation operation, List<Instruction> operands) {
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
