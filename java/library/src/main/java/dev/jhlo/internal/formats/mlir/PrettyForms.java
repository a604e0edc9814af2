package dev.jhlo.internal.formats.mlir;

import dev.jhlo.array.Shape;
import dev.jhlo.internal.formats.common.Cursor;
import dev.jhlo.internal.formats.common.Strings;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Reads the pretty syntax of operations into their generic form. Most share one grammar, {@code
 * operands, key = value {attributes} : types}, and differ only in their keys.
 */
final class PrettyForms {
  /** The generic name of each key that has a shorter one, as "operation key". */
  private static final Map<String, String> KEYS =
      Map.ofEntries(
          Map.entry("broadcast sizes", "broadcast_sizes"),
          Map.entry("broadcast_in_dim dims", "broadcast_dimensions"),
          Map.entry("concatenate dim", "dimension"),
          Map.entry("dynamic_broadcast_in_dim dims", "broadcast_dimensions"),
          Map.entry("dynamic_iota dim", "iota_dimension"),
          Map.entry("dynamic_slice sizes", "slice_sizes"),
          Map.entry("einsum config", "einsum_config"),
          Map.entry("unary_einsum config", "einsum_config"),
          Map.entry("fft length", "fft_length"),
          Map.entry("fft type", "fft_type"),
          Map.entry("get_dimension_size dim", "dimension"),
          Map.entry("iota dim", "iota_dimension"),
          Map.entry("pad high", "edge_padding_high"),
          Map.entry("pad interior", "interior_padding"),
          Map.entry("pad low", "edge_padding_low"),
          Map.entry("reverse dims", "dimensions"),
          Map.entry("rng distribution", "rng_distribution"),
          Map.entry("rng_bit_generator algorithm", "rng_algorithm"),
          Map.entry("set_dimension_size dim", "dimension"),
          Map.entry("transpose dims", "permutation"),
          Map.entry("window pad", "padding"),
          Map.entry("window stride", "window_strides"),
          Map.entry("window lhs_dilate", "lhs_dilation"),
          Map.entry("window rhs_dilate", "rhs_dilation"),
          Map.entry("window reverse", "window_reversal"));

  private final Parser parser;
  private final Cursor in;
  private final ValueReader values;
  private final RegionForms regions;

  PrettyForms(Parser parser) {
    this.parser = parser;
    this.in = parser.in;
    this.values = parser.values;
    this.regions = new RegionForms(parser);
  }

  Operation read(String name, int position) {
    int dot = name.indexOf('.');
    String dialect = dot >= 0 ? "" : name.equals("module") ? "builtin." : "func.";
    var operation = new Operation(dialect + name, position);
    String kind = name.substring(dot + 1);
    switch (kind) {
      case "module" -> regions.module(operation);
      case "func" -> regions.function(operation);
      case "while" -> regions.loop(operation);
      case "reduce" -> regions.reduce(operation);
      case "scan" -> regions.scan(operation);
      case "manual_computation", "named_computation" -> regions.inlined(operation);
      case "mesh" -> mesh(operation);
      case "return" -> returned(operation);
      case "constant" -> constant(operation);
      case "expect_eq_const", "expect_almost_eq_const" -> {
        operation.operands.add(parser.operand());
        in.expect(',');
        constant(operation);
        operation.types = List.of();
        if (in.accept(',')) {
          keyAndValue(operation, kind);
        }
        parser.attributesIfAny(operation);
      }
      default -> {
        prefix(operation, kind);
        items(operation, kind);
        parser.attributesIfAny(operation);
        if (in.accept(':')) {
          signature(operation, kind);
        } else if (!kind.equals("optimization_barrier")) {
          throw dot < 0
              ? in.error(position, "unknown operation " + name)
              : in.expected("':' and the types of " + name);
        }
      }
    }
    return operation;
  }

  private void mesh(Operation operation) {
    operation.attributes.put("sym_name", new Value.Word(values.symbol()));
    in.expect('=');
    operation.attributes.put("mesh", new ShardyReader(in, values).mesh());
    parser.attributesIfAny(operation);
  }

  private void returned(Operation operation) {
    if (in.peek() != '%') {
      return;
    }
    do {
      operation.operands.add(parser.operand());
    } while (in.accept(','));
    parser.attributesIfAny(operation);
    in.expect(':');
    int start = in.position();
    parser.requireTypes(operation, parser.types.list(), start);
  }

  private void constant(Operation operation) {
    parser.attributesIfAny(operation);
    operation.attributes.put("value", values.value());
    operation.types = List.of(operation.fields().dense("value").shape());
  }

  /** What some operations have before their operands. */
  private void prefix(Operation operation, String kind) {
    switch (kind) {
      case "call" -> operation.attributes.put("callee", new Value.Word(values.symbol()));
      case "custom_call" ->
          operation.attributes.put("call_target_name", new Value.Word(values.symbol()));
      case "composite" -> operation.attributes.put("name", new Value.Text(Strings.readMlir(in)));
      case "compare" -> {
        operation.attributes.put("comparison_direction", new Value.Word(in.word("a direction")));
        in.expect(',');
      }
      default -> {}
    }
  }

  /** Operands and keys, perhaps in parentheses. */
  private void items(Operation operation, String kind) {
    if (in.accept('(')) {
      for (boolean first = true; in.more(first, ')'); first = false) {
        item(operation, kind);
      }
      if (!kind.equals("convolution")) {
        return;
      }
    }
    if (in.peek() == '%' || in.seesWord()) {
      do {
        item(operation, kind);
      } while (in.accept(','));
    }
    if (kind.equals("slice")) {
      ranges(operation);
    } else if (kind.equals("get_tuple_element")) {
      in.expect('[');
      operation.attributes.put("index", Value.of(in.integer()));
      in.expect(']');
    } else if (operation.name.startsWith("sdy.") && in.peek() == '<') {
      in.skipBrackets();
    } else if (operation.name.startsWith("sdy.") && in.seesWord()) {
      keyAndValue(operation, kind);
    }
  }

  private void item(Operation operation, String kind) {
    if (in.peek() == '%') {
      operation.operands.add(parser.operand());
    } else if (kind.equals("compare")) {
      operation.attributes.put("compare_type", new Value.Word(in.word("a kind of comparison")));
    } else {
      keyAndValue(operation, kind);
    }
  }

  private void keyAndValue(Operation operation, String kind) {
    String key = in.word("an operand or an attribute");
    in.expect('=');
    Map<String, Value> attributes = operation.attributes;
    switch (key) {
      case "batching_dims" -> dimensionPairs(operation, "batching");
      case "contracting_dims" -> dimensionPairs(operation, "contracting");
      case "dim_numbers" -> attributes.put("dimension_numbers", values.convolutionDimensions());
      case "window" -> {
        in.expect('{');
        for (boolean first = true; in.more(first, '}'); first = false) {
          String field = in.word("a field of the window");
          String name = KEYS.get("window " + field);
          if (name == null) {
            throw operation.refusal("a window has no field " + field);
          }
          in.expect('=');
          attributes.put(name, values.value());
        }
      }
      case "format" -> {
        in.expect('e');
        attributes.put("exponent_bits", Value.of(in.integer()));
        in.expect('m');
        attributes.put("mantissa_bits", Value.of(in.integer()));
      }
      default -> {
        boolean isNumber = Cursor.isDigit(in.peek()) || in.peek() == '-';
        attributes.put(
            KEYS.getOrDefault(kind + " " + key, key),
            isNumber ? values.bareNumber() : values.value());
      }
    }
  }

  /** Reads {@code [1] x [0]}. */
  private void dimensionPairs(Operation operation, String role) {
    var numbers = new HashMap<String, Value>();
    if (operation.attributes.get("dot_dimension_numbers") instanceof Value.Dictionary earlier) {
      numbers.putAll(earlier.entries());
    }
    numbers.put("lhs_" + role + "_dimensions", values.value());
    in.expect('x');
    numbers.put("rhs_" + role + "_dimensions", values.value());
    operation.attributes.put("dot_dimension_numbers", new Value.Dictionary(numbers));
  }

  /** Reads {@code [0:4, 1:9:2]}. */
  private void ranges(Operation operation) {
    var starts = new ArrayList<Value>();
    var limits = new ArrayList<Value>();
    var strides = new ArrayList<Value>();
    in.expect('[');
    while (in.more(starts.isEmpty(), ']')) {
      starts.add(Value.of(in.integer()));
      in.expect(':');
      limits.add(Value.of(in.integer()));
      strides.add(Value.of(in.accept(':') ? in.integer() : 1));
    }
    operation.attributes.put("start_indices", new Value.Sequence(starts));
    operation.attributes.put("limit_indices", new Value.Sequence(limits));
    operation.attributes.put("strides", new Value.Sequence(strides));
  }

  /** A function's type, or a list that leaves out the types that follow from the others. */
  private void signature(Operation operation, String kind) {
    if (in.peek() == '(') {
      parser.functionType(operation);
      return;
    }
    int start = in.position();
    List<Shape> written = parser.types.list();
    if (in.accept("->")) {
      parser.requireTypes(operation, written, start);
      operation.types = parser.types.oneOrList();
    } else if (kind.equals("optimization_barrier")) {
      operation.types = written;
    } else if (!operation.name.startsWith("check.") && !kind.equals("sharding_group")) {
      operation.types = List.of(written.getLast());
    }
  }
}
