package dev.jhlo.internal.formats.mlir;

import dev.jhlo.array.Shape;
import dev.jhlo.internal.formats.common.Cursor;
import java.util.ArrayList;
import java.util.List;

/** Reads the pretty syntax of the operations that have regions. */
final class RegionForms {
  private final Parser parser;
  private final Cursor in;

  RegionForms(Parser parser) {
    this.parser = parser;
    this.in = parser.in;
  }

  void module(Operation operation) {
    if (in.peek() == '@') {
      operation.attributes.put("sym_name", new Value.Word(parser.values.symbol()));
    }
    keywordAttributes(operation);
    operation.regions.add(parser.closeRegion(parser.openRegion()));
  }

  private void keywordAttributes(Operation operation) {
    if (in.acceptWord("attributes")) {
      parser.values.dictionary(operation.attributes);
    }
  }

  void function(Operation operation) {
    if (in.seesWord()) {
      operation.attributes.put("sym_visibility", new Value.Word(in.word("a visibility")));
    }
    operation.attributes.put("sym_name", new Value.Word(parser.values.symbol()));
    Region body = parser.openRegion();
    operation.attributes.put("arg_attrs", parser.arguments());
    var hints = new ArrayList<Value>();
    List<Shape> results = in.accept("->") ? resultTypes(hints) : List.of();
    operation.attributes.put("res_attrs", new Value.Sequence(hints));
    operation.attributes.put("function_type", new Value.Results(results));
    keywordAttributes(operation);
    operation.regions.add(parser.closeRegion(body));
  }

  private List<Shape> resultTypes(List<Value> hints) {
    if (!in.accept('(')) {
      return List.of(parser.types.type());
    }
    var results = new ArrayList<Shape>();
    while (in.more(results.isEmpty(), ')')) {
      results.add(parser.types.type());
      hints.add(parser.values.hints());
    }
    return results;
  }

  /** Reads {@code (%i = %start) : types cond {...} do {...}}. */
  void loop(Operation operation) {
    var names = new ArrayList<String>();
    in.expect('(');
    while (in.more(names.isEmpty(), ')')) {
      names.add(parser.variableName());
      in.expect('=');
      operation.operands.add(parser.operand());
    }
    int start = in.position();
    operation.types = in.accept(':') ? parser.types.list() : List.of();
    parser.requireTypes(operation, operation.types, start);
    keywordAttributes(operation);
    for (String keyword : List.of("cond", "do")) {
      in.expectWord(keyword);
      Region region = parser.openRegion();
      for (int i = 0; i < names.size(); i++) {
        parser.argument(names.get(i), operation.types.get(i), operation.position);
      }
      operation.regions.add(parser.closeRegion(region));
    }
  }

  /** Reads {@code (%x init: %zero) applies stablehlo.add across dimensions = [0] : type}. */
  void reduce(Operation operation) {
    var initial = new ArrayList<Variable>();
    do {
      in.expect('(');
      operation.operands.add(parser.operand());
      in.expectWord("init");
      in.expect(':');
      initial.add(parser.operand());
      in.expect(')');
    } while (in.accept(','));
    operation.operands.addAll(initial);
    String applied = in.acceptWord("applies") ? in.word("an operation") : null;
    in.expectWord("across");
    in.expectWord("dimensions");
    in.expect('=');
    operation.attributes.put("dimensions", parser.values.value());
    parser.attributesIfAny(operation);
    in.expect(':');
    parser.functionType(operation);
    operation.regions.add(
        applied == null
            ? reducer(initial.size())
            : applying(applied, initial.getFirst().shape, operation.position));
  }

  /**
   * The text pairs each accumulator with its new value; the region takes all accumulators first.
   */
  private Region reducer(int count) {
    in.expectWord("reducer");
    Region region = parser.openRegion();
    for (int i = 0; i < count; i++) {
      int start = in.position();
      parser.arguments();
      if (region.arguments.size() != 2 * (i + 1)) {
        throw in.error(start, "a reducer takes its arguments in pairs");
      }
    }
    List<Variable> paired = List.copyOf(region.arguments);
    for (int i = 0; i < paired.size(); i++) {
      region.arguments.set(i / 2 + i % 2 * count, paired.get(i));
    }
    return parser.closeRegion(region);
  }

  private static Region applying(String name, Shape scalar, int position) {
    var region = new Region(position);
    region.arguments.addAll(
        List.of(new Variable("lhs", scalar, 0), new Variable("rhs", scalar, 0)));
    var applied = new Operation(name, position);
    applied.operands.addAll(region.arguments);
    applied.types = List.of(scalar);
    applied.results.add(new Variable("result", scalar, 0));
    var end = new Operation("stablehlo.return", position);
    end.operands.addAll(applied.results);
    region.operations.addAll(List.of(applied, end));
    return region;
  }

  /** Reads {@code (%xs) inits(%carry) dimension=0 {...} : type}. */
  void scan(Operation operation) {
    parser.operandsInParentheses(operation);
    int inputs = operation.operands.size();
    in.expectWord("inits");
    parser.operandsInParentheses(operation);
    operation.attributes.put(
        "operandSegmentSizes",
        new Value.Sequence(
            List.of(Value.of(inputs), Value.of(operation.operands.size() - inputs))));
    in.expectWord("dimension");
    in.expect('=');
    operation.attributes.put("dimension", Value.of(in.integer()));
    keywordAttributes(operation);
    operation.regions.add(parser.closeRegion(parser.openRegion()));
    in.expect(':');
    parser.functionType(operation);
  }

  /** Reads Shardy's {@code <"name">(%x) shardings=[...] (%argument: type) {...} : type}. */
  void inlined(Operation operation) {
    if (in.peek() == '<') {
      in.skipBrackets();
    }
    parser.operandsInParentheses(operation);
    while (in.seesWord()) {
      String name = in.word("an attribute");
      in.expect('=');
      var reader = new ShardyReader(in, parser.values);
      operation.attributes.put(name, in.peek() == '{' ? reader.axes() : reader.shardings());
    }
    Region region = parser.openRegion();
    parser.arguments();
    operation.regions.add(parser.closeRegion(region));
    parser.attributesIfAny(operation);
    in.expect(':');
    parser.functionType(operation);
  }
}
