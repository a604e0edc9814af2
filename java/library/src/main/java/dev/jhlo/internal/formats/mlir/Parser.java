package dev.jhlo.internal.formats.mlir;

import dev.jhlo.array.Shape;
import dev.jhlo.internal.formats.common.Cursor;
import dev.jhlo.internal.formats.common.Strings;
import dev.jhlo.internal.memory.Limits;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads MLIR's syntax into operations and regions, and resolves the names of variables. */
final class Parser {
  /** A region that is being read, with the names that it defines. */
  private record Open(Region region, Map<String, List<Variable>> names) {}

  /** What stands before the equals sign: {@code %name} or {@code %name:count}. */
  private record ResultName(String name, int count, int position) {}

  final Cursor in;
  final TypeReader types;
  final ValueReader values;
  private final PrettyForms pretty;
  private final List<Open> open = new ArrayList<>();
  private final List<Variable> located = new ArrayList<>();

  Parser(Cursor in) {
    this.in = in;
    this.types = new TypeReader(in);
    this.values = new ValueReader(in, types);
    this.pretty = new PrettyForms(this);
  }

  /** Reads all the text, and gives the operations at its top. */
  List<Operation> file() {
    Region top = openRegion();
    while (in.peek() != Cursor.END) {
      if (in.peek() == '#') {
        values.alias();
      } else if (in.peek() == '!') {
        types.alias();
      } else if (in.accept("{-#")) {
        break; // The file's metadata, which runs to its end.
      } else {
        top.operations.add(operation());
      }
    }
    for (Variable argument : located) {
      argument.location = values.resolved(argument.location);
    }
    return top.operations;
  }

  private Operation operation() {
    List<ResultName> names = in.peek() == '%' ? resultNames() : List.of();
    int position = in.position();
    Operation operation;
    try {
      if (in.peek() == '"') {
        operation = new Operation(Strings.decode(Strings.readMlir(in)), position);
        generic(operation);
      } else {
        operation = pretty.read(in.word("an operation"), position);
      }
    } catch (IllegalArgumentException e) {
      throw in.locate(position, e);
    }
    location();
    defineResults(operation, names);
    return operation;
  }

  private List<ResultName> resultNames() {
    var names = new ArrayList<ResultName>();
    do {
      int position = in.position();
      String name = variableName();
      int count = in.accept(':') ? in.smallInteger() : 1;
      if (count < 1) {
        throw in.error(position, "%" + name + " must name at least one result");
      }
      names.add(new ResultName(name, count, position));
    } while (in.accept(','));
    in.expect('=');
    return names;
  }

  private void defineResults(Operation operation, List<ResultName> names) {
    long named = 0;
    for (ResultName name : names) {
      named += name.count();
    }
    if (named > 0 && named != operation.types.size()) {
      throw in.error(
          operation.position,
          "%s: has %s result types, but %s results are named"
              .formatted(operation.name, operation.types.size(), named));
    }
    for (ResultName name : names) {
      var variables = new ArrayList<Variable>();
      for (int i = 0; i < name.count(); i++) {
        Shape shape = operation.types.get(operation.results.size() + i);
        variables.add(new Variable(name.name(), shape, open.size()));
      }
      operation.results.addAll(variables);
      define(name.name(), variables, name.position());
    }
  }

  private void define(String name, List<Variable> variables, int position) {
    if (open.getLast().names().put(name, variables) != null) {
      throw in.error(position, "%" + name + " is defined twice");
    }
  }

  private void generic(Operation operation) {
    operandsInParentheses(operation);
    if (in.accept('<')) {
      values.dictionary(operation.attributes);
      in.expect('>');
    }
    if (in.accept('(')) {
      do {
        operation.regions.add(closeRegion(openRegion()));
      } while (in.accept(','));
      in.expect(')');
    }
    attributesIfAny(operation);
    in.expect(':');
    functionType(operation);
  }

  void attributesIfAny(Operation operation) {
    if (in.peek() == '{') {
      values.dictionary(operation.attributes);
    }
  }

  /** Reads {@code (operand types) -> result types}. */
  void functionType(Operation operation) {
    int start = in.position();
    requireTypes(operation, types.oneOrList(), start);
    in.expect("->");
    operation.types = types.oneOrList();
  }

  /** Requires that the operands have the types that are written at the position. */
  void requireTypes(Operation operation, List<Shape> written, int position) {
    var actual = new ArrayList<Shape>();
    for (Variable operand : operation.operands) {
      actual.add(operand.shape);
    }
    if (!actual.equals(written)) {
      throw in.error(
          position,
          "%s: the operands are %s, but are declared as %s"
              .formatted(operation.name, Shape.tuple(actual), Shape.tuple(written)));
    }
  }

  String variableName() {
    in.expect('%');
    return in.word("a variable's name");
  }

  void operandsInParentheses(Operation operation) {
    in.expect('(');
    for (boolean first = true; in.more(first, ')'); first = false) {
      operation.operands.add(operand());
    }
  }

  /** Reads {@code %name} or {@code %name#1}, and notes it in each region that it crosses into. */
  Variable operand() {
    int start = in.position();
    String name = variableName();
    int index = in.adjacent() == '#' && in.accept('#') ? in.smallInteger() : 0;
    for (Open scope : open.reversed()) {
      List<Variable> variables = scope.names().get(name);
      if (variables == null) {
        continue;
      }
      if (index < 0 || index >= variables.size()) {
        throw in.error(
            start, "%" + name + " has " + variables.size() + " results, and no #" + index);
      }
      Variable variable = variables.get(index);
      for (int depth = variable.depth; depth < open.size(); depth++) {
        open.get(depth).region().captures.add(variable);
      }
      return variable;
    }
    throw in.error(start, "%" + name + " is not defined above");
  }

  /** Starts a region, so that its arguments can be defined before its brace. */
  Region openRegion() {
    // The file, a module and a function are around every computation.
    Limits.NESTING.check(open.size() - 1L, "the depth of nested regions");
    var region = new Region(in.position());
    open.add(new Open(region, new HashMap<>()));
    return region;
  }

  /** Defines an argument of the innermost region. */
  Variable argument(String name, Shape shape, int position) {
    var argument = new Variable(name, shape, open.size());
    define(name, List.of(argument), position);
    open.getLast().region().arguments.add(argument);
    return argument;
  }

  /**
   * Reads {@code (%name: type {attributes} loc(...), ...)} into the innermost region, and gives the
   * attributes of each.
   */
  Value arguments() {
    var attributes = new ArrayList<Value>();
    in.expect('(');
    for (boolean first = true; in.more(first, ')'); first = false) {
      int start = in.position();
      String name = variableName();
      in.expect(':');
      Variable argument = argument(name, types.type(), start);
      attributes.add(values.hints());
      argument.location = location();
      located.add(argument);
    }
    return new Value.Sequence(attributes);
  }

  /** Reads the braces of the innermost region. */
  Region closeRegion(Region region) {
    in.expect('{');
    if (in.accept('^')) {
      in.word("a block's name");
      if (in.peek() == '(') {
        arguments();
      }
      in.expect(':');
    }
    while (!in.accept('}')) {
      if (in.peek() == '^') {
        throw in.error(in.position(), "regions of more than one block are not supported");
      }
      region.operations.add(operation());
    }
    open.removeLast();
    return region;
  }

  private @Nullable Value location() {
    return in.sees("loc(") ? values.value() : null;
  }
}
