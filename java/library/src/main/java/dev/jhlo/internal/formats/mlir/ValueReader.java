package dev.jhlo.internal.formats.mlir;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.internal.formats.common.Cursor;
import dev.jhlo.internal.formats.common.Numbers;
import dev.jhlo.internal.formats.common.Refusals;
import dev.jhlo.internal.formats.common.Strings;
import dev.jhlo.internal.ir.Constant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the values of attributes. */
final class ValueReader {
  private final Cursor in;
  private final TypeReader types;
  private final DenseReader arrays;
  private final Aliases<Value> aliases = new Aliases<>("the depth of nested attributes");

  ValueReader(Cursor in, TypeReader types) {
    this.in = in;
    this.types = types;
    this.arrays = new DenseReader(in, types);
  }

  /** Reads {@code #name = value}. */
  void alias() {
    in.expect('#');
    String name = in.word("the name of an attribute");
    in.expect('=');
    aliases.define(name, value());
  }

  /** Reads {@code {a = 1, b}} into the map. */
  void dictionary(Map<String, Value> entries) {
    in.expect('{');
    for (boolean first = true; in.more(first, '}'); first = false) {
      int start = in.position();
      String name =
          in.peek() == '"' ? Strings.decode(Strings.readMlir(in)) : in.word("an attribute's name");
      Value value = in.accept('=') ? value() : new Value.Scalar(PrimitiveType.PRED, 1);
      if (entries.put(name, value) != null) {
        throw in.error(start, "the attribute " + name + " is given twice");
      }
    }
  }

  /** Reads {@code @name} or {@code @"name"}. */
  String symbol() {
    in.expect('@');
    return in.peek() == '"' ? Strings.decode(Strings.readMlir(in)) : in.word("a symbol's name");
  }

  Value value() {
    aliases.enter();
    Value value =
        switch (in.peek()) {
          case '[' -> sequence();
          case '{' -> {
            var entries = new HashMap<String, Value>();
            dictionary(entries);
            yield new Value.Dictionary(entries);
          }
          case '"' -> new Value.Text(Strings.readMlir(in));
          case '@' -> new Value.Word(symbol());
          case '#' -> dialectValue();
          case '<' -> angled();
          case '(' -> functionType();
          case '!' -> {
            types.type();
            yield new Value.Other();
          }
          default -> in.seesWord() ? keywordValue() : number();
        };
    aliases.leave();
    return value;
  }

  private Value sequence() {
    in.expect('[');
    var items = new ArrayList<Value>();
    while (in.more(items.isEmpty(), ']')) {
      items.add(value());
    }
    return new Value.Sequence(items);
  }

  private Value functionType() {
    types.oneOrList();
    in.expect("->");
    return new Value.Results(types.oneOrList());
  }

  private Value keywordValue() {
    int start = in.position();
    String word = in.word("a value");
    return switch (word) {
      case "true", "false" -> new Value.Scalar(PrimitiveType.PRED, word.equals("true") ? 1 : 0);
      case "dense" -> arrays.dense();
      case "array" -> arrays.array();
      case "loc" -> location();
      case "dense_resource" ->
          throw in.error(
              start,
              in.sees("<__elided__")
                  ? Refusals.ELIDED_CONSTANT
                  : "dense_resource is not supported; print the module with its constants inline");
      default -> {
        if (in.adjacent() != '<' && in.adjacent() != '(') {
          yield new Value.Word(word);
        }
        in.skipBrackets();
        yield new Value.Other();
      }
    };
  }

  /** Of a location only a plain name is kept, as in {@code loc("x")}, or an alias. */
  private Value location() {
    int start = in.position();
    in.expect('(');
    Value inner = in.peek() == '"' || in.peek() == '#' ? value() : new Value.Other();
    if (in.accept(')')) {
      return inner;
    }
    in.seek(start);
    in.skipBrackets();
    return new Value.Other();
  }

  /** What a value stands for, once all aliases have been read. */
  @Nullable Value resolved(@Nullable Value value) {
    return value instanceof Value.Alias alias ? aliases.get(alias.name()) : value;
  }

  /** Reads the attributes of an argument or a result, if it has any. None of them is essential. */
  Value hints() {
    var entries = new HashMap<String, Value>();
    if (in.peek() == '{') {
      int start = in.position();
      in.skipBrackets();
      int end = in.position();
      in.seek(start);
      try {
        new ValueReader(in, new TypeReader(in)).dictionary(entries);
      } catch (IllegalArgumentException unknownSyntax) {
        entries.clear();
      }
      in.seek(end);
    }
    return new Value.Dictionary(entries);
  }

  /** A number with no type after it, as in the pretty forms, where a colon starts the signature. */
  Value bareNumber() {
    int start = in.position();
    boolean fraction = skipNumber();
    in.seek(start);
    return scalar(fraction ? PrimitiveType.F64 : PrimitiveType.S64);
  }

  private Value number() {
    int start = in.position();
    skipNumber();
    if (!in.accept(':')) {
      in.seek(start);
      return bareNumber();
    }
    PrimitiveType type = types.elementType();
    if (type.isComplex()) {
      throw in.error(start, "a number cannot have the type " + type);
    }
    int end = in.position();
    in.seek(start);
    Value number = scalar(type);
    if (in.peek() != ':') {
      throw in.error(start, "this is not a number of type " + type);
    }
    in.seek(end);
    return number;
  }

  private Value scalar(PrimitiveType type) {
    return new Value.Scalar(type, Constant.ofBits(type, Numbers.MLIR.read(in, type)).bits(0));
  }

  /** Passes over a number, and says whether it has a decimal point. */
  private boolean skipNumber() {
    if (!Cursor.isDigit(in.peek()) && in.peek() != '-') {
      throw in.expected("a value");
    }
    boolean fraction = in.word("a number").indexOf('.') >= 0;
    if (in.adjacent() == '+') {
      in.expect('+');
      in.integer();
    }
    return fraction;
  }

  private Value dialectValue() {
    in.expect('#');
    String name = in.word("the name of an attribute");
    if (in.adjacent() != '<') {
      Value known = aliases.use(name);
      return known != null ? known : new Value.Alias(name);
    }
    return switch (name.substring(name.indexOf('.') + 1)) {
      case "stablehlo",
          "chlo",
          "mhlo",
          "dot",
          "ragged_dot",
          "gather",
          "scatter",
          "channel_handle",
          "output_operand_alias" ->
          angled();
      case "mesh", "sharding_per_value", "sdy" -> name.startsWith("sdy") ? shardy(name) : skipped();
      case "conv" -> {
        in.expect('<');
        Value dimensions = convolutionDimensions();
        in.expect('>');
        yield dimensions;
      }
      default -> skipped();
    };
  }

  private Value skipped() {
    in.skipBrackets();
    return new Value.Other();
  }

  private Value shardy(String name) {
    var reader = new ShardyReader(in, this);
    if (name.equals("sdy.mesh")) {
      return reader.mesh();
    }
    if (name.equals("sdy") ? !in.accept("<manual_axes") : !in.accept('<')) {
      return skipped();
    }
    Value value = name.equals("sdy") ? reader.axes() : reader.shardings();
    in.expect('>');
    return value;
  }

  /** Reads {@code <a = 1, b = [2]>}, or an enumeration's {@code <kind MEMBER>}. */
  private Value angled() {
    int start = in.position();
    in.expect('<');
    if (in.seesWord()) {
      String word = in.word("a name");
      if (in.peek() != '=') {
        Value member = new Value.Word(in.seesWord() ? in.word("a name") : word);
        in.seek(start);
        in.skipBrackets();
        return member;
      }
    }
    in.seek(start + 1);
    return fields();
  }

  /** Reads fields up to the closing angle bracket, which is taken too. Commas are optional. */
  private Value fields() {
    var entries = new HashMap<String, Value>();
    while (!in.accept('>')) {
      String name = in.word("a field's name or '>'");
      in.expect('=');
      entries.put(name, value());
      in.accept(',');
    }
    return new Value.Dictionary(entries);
  }

  /** Reads {@code [b, 0, f]x[0, i, o]->[b, 0, f]} as a sequence of three sequences. */
  Value convolutionDimensions() {
    if (in.acceptWord("raw")) {
      Value raw = fields();
      in.seek(in.position() - 1);
      return raw;
    }
    Value input = sequence();
    in.expect('x');
    Value kernel = sequence();
    in.expect("->");
    return new Value.Sequence(List.of(input, kernel, sequence()));
  }
}
