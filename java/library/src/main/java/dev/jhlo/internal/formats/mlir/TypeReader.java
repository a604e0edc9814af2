package dev.jhlo.internal.formats.mlir;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.formats.common.Cursor;
import dev.jhlo.internal.formats.common.Refusals;
import java.util.ArrayList;
import java.util.List;

/** Reads MLIR's types as shapes. */
final class TypeReader {
  private final Cursor in;
  private final Aliases<Shape> aliases = new Aliases<>("a tuple's depth");

  private boolean unknownSizes;

  TypeReader(Cursor in) {
    this.in = in;
  }

  /** Reads {@code !name = type}. */
  void alias() {
    in.expect('!');
    String name = in.word("the name of a type");
    in.expect('=');
    aliases.define(name, type());
  }

  Shape type() {
    int start = in.position();
    try {
      aliases.enter();
      Shape type = in.acceptWord("tensor") ? tensor() : in.acceptWord("tuple") ? tuple() : named();
      aliases.leave();
      return type;
    } catch (IllegalArgumentException e) {
      throw in.locate(start, e);
    }
  }

  /** One or more types, with commas between them. */
  List<Shape> list() {
    var types = new ArrayList<Shape>();
    do {
      types.add(type());
    } while (in.accept(','));
    return types;
  }

  /** One type, or any number in parentheses. */
  List<Shape> oneOrList() {
    if (!in.accept('(')) {
      return List.of(type());
    }
    var types = new ArrayList<Shape>();
    while (in.more(types.isEmpty(), ')')) {
      types.add(type());
    }
    return types;
  }

  private Shape tuple() {
    in.expect('<');
    var elements = new ArrayList<Shape>();
    while (in.more(elements.isEmpty(), '>')) {
      elements.add(type());
    }
    return Shape.tuple(elements);
  }

  private Shape named() {
    int start = in.position();
    if (!in.accept('!')) {
      throw in.expected("a type such as tensor<2x3xf32>");
    }
    String name = in.word("the name of a type");
    if (name.equals("stablehlo.future") && in.accept('<')) {
      Shape value = type(); // What is started is done at once.
      in.expect('>');
      return value;
    }
    Shape known =
        name.equals("stablehlo.token") || name.equals("mhlo.token")
            ? Shape.token()
            : aliases.use(name);
    if (known == null) {
      throw in.error(
          start, name.startsWith("quant.") ? Refusals.QUANTIZED : "unknown type !" + name);
    }
    return known;
  }

  private Shape tensor() {
    in.expect('<');
    var sizes = new ArrayList<Long>();
    while (Cursor.isDigit(in.peek()) || in.peek() == '?') {
      sizes.add(in.accept('?') ? -1 : in.integer());
      in.expect('x');
    }
    if (in.peek() == '*') {
      throw in.error(in.position(), Refusals.UNRANKED);
    }
    PrimitiveType type = elementType();
    List<Long> bounds = in.accept(',') ? bounds(sizes) : List.of();
    in.expect('>');
    unknownSizes |= MlirTypes.hasUnknown(sizes, bounds);
    return MlirTypes.tensor(type, sizes, bounds);
  }

  boolean hasUnknownSizes() {
    return unknownSizes;
  }

  /** Reads {@code #stablehlo.bounds<4, ?>}. */
  private List<Long> bounds(List<Long> sizes) {
    if (!in.accept("#stablehlo.bounds<")) {
      throw in.expected("#stablehlo.bounds, the only tensor encoding that is supported");
    }
    var bounds = new ArrayList<Long>();
    while (in.more(bounds.isEmpty(), '>')) {
      int start = in.position();
      boolean none = in.accept('?');
      if (!none && (bounds.size() >= sizes.size() || sizes.get(bounds.size()) >= 0)) {
        throw in.error(start, "only a dimension written as ? can have a bound");
      }
      bounds.add(none ? -1 : in.integer());
    }
    return bounds;
  }

  PrimitiveType elementType() {
    int start = in.position();
    if (in.sees("!quant.")) {
      throw in.error(start, Refusals.QUANTIZED);
    }
    String name = in.word("an element type");
    try {
      return name.equals("complex") ? complexType() : MlirTypes.element(name);
    } catch (IllegalArgumentException e) {
      throw in.locate(start, e);
    }
  }

  private PrimitiveType complexType() {
    in.expect('<');
    boolean single = in.acceptWord("f32");
    if (!single && !in.acceptWord("f64")) {
      throw in.expected("f32 or f64 for the parts of a complex number");
    }
    in.expect('>');
    return single ? PrimitiveType.C64 : PrimitiveType.C128;
  }
}
