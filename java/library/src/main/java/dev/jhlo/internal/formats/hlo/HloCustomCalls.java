package dev.jhlo.internal.formats.hlo;

import dev.jhlo.array.Shape;
import dev.jhlo.internal.formats.common.Annotations;
import dev.jhlo.internal.formats.common.Body;
import dev.jhlo.internal.formats.common.Cursor;
import dev.jhlo.internal.formats.common.Layouts;
import dev.jhlo.internal.formats.common.Refusals;
import dev.jhlo.internal.formats.common.Strings;
import dev.jhlo.internal.formats.mlir.TypedAttributes;
import dev.jhlo.internal.ir.CustomCall;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.TopK;
import dev.jhlo.op.CustomCallApi;
import java.util.ArrayList;
import java.util.List;

/** Reads custom calls, and serves those that are XLA's own way to write something else. */
final class HloCustomCalls {
  private HloCustomCalls() {}

  static Instruction read(Statement statement, ShapeReader shapes, int shapePosition, Body body) {
    Attributes attributes = statement.attributes();
    List<Instruction> operands = statement.operands();
    Shape shape = statement.shape();
    String target = Strings.decode(Strings.readC(attributes.take("custom_call_target")));
    boolean hasSideEffect = attributes.flag("custom_call_has_side_effect", false);
    CustomCallApi api =
        attributes.has("api_version")
            ? attributes.choice("api_version", "API_VERSION_", CustomCallApi.values())
            : CustomCallApi.ORIGINAL;
    List<List<Integer>> operandLayouts = List.of();
    List<List<Integer>> resultLayouts = List.of();
    // Without constraints XLA chooses the layouts, and for a custom call it takes row-major.
    if (attributes.has("operand_layout_constraints")) {
      operandLayouts = operandLayouts(attributes.take("operand_layout_constraints"), shapes);
      operandLayouts = Layouts.unlessRowMajor(operandLayouts, Shape.tuple(Emit.shapes(operands)));
      resultLayouts = Layouts.unlessRowMajor(shapes.layoutsAt(shapePosition), shape);
    }
    Refusals.requireNoCallback(target);
    if (Annotations.passesThrough(target)) {
      Instruction same = Emit.oneOrTuple(operands);
      Annotations.requireOnePartition(same.shape(), shape);
      return same;
    }
    if (target.equals("TopK")
        && (attributes.has("to_apply") || attributes.has("called_computations"))) {
      // XLA's own kernel, which takes the largest and never runs the comparator that it lists.
      if (attributes.has("to_apply")) {
        statement.computation("to_apply");
      }
      Shape values = statement.element(0);
      return body.add(new TopK(values.dimension(values.rank() - 1), true), operands);
    }
    boolean typed = api == CustomCallApi.TYPED_FFI;
    String config =
        attributes.has("backend_config") ? config(attributes.take("backend_config")) : "";
    return body.add(
        new CustomCall(
            target,
            shape,
            api,
            typed ? "" : config,
            TypedAttributes.parse(typed ? config : ""),
            hasSideEffect,
            operandLayouts,
            resultLayouts,
            attributes.has("output_to_operand_aliasing")
                ? aliases(attributes.take("output_to_operand_aliasing"))
                : List.of()),
        operands);
  }

  private static List<List<Integer>> operandLayouts(Cursor in, ShapeReader shapes) {
    var layouts = new ArrayList<List<Integer>>();
    in.expect('{');
    for (boolean first = true; in.more(first, '}'); first = false) {
      shapes.shape(layouts);
    }
    return layouts;
  }

  /** XLA leaves the quotes off what is in balanced braces. */
  private static String config(Cursor in) {
    if (in.peek() != '{') {
      return Strings.readC(in);
    }
    int start = in.position();
    in.skipBrackets();
    return in.bytesSince(start);
  }

  /** Reads {@code {{0}: (1, {}), {1}: (0, {2})}}. */
  private static List<CustomCall.Alias> aliases(Cursor in) {
    var aliases = new ArrayList<CustomCall.Alias>();
    in.expect('{');
    while (in.more(aliases.isEmpty(), '}')) {
      List<Integer> resultPath = Attributes.smallIntegers(in, '{', '}');
      in.expect(':');
      in.expect('(');
      int operand = in.smallInteger();
      in.expect(',');
      aliases.add(
          new CustomCall.Alias(resultPath, operand, Attributes.smallIntegers(in, '{', '}')));
      in.expect(')');
    }
    return aliases;
  }
}
