package dev.jhlo.internal.formats.mlir;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.formats.common.Cursor;
import dev.jhlo.internal.formats.common.Refusals;
import dev.jhlo.internal.ir.Axes;
import java.util.ArrayList;
import java.util.List;

/** Reads MLIR's types as shapes. */
final class TypeReader {
  private final Cursor in;
  private final Aliases<Shape> aliases = new Aliases<>("a tuple's depth");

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
    var unknown = new ArrayList<Integer>();
    int firstUnknown = in.position();
    while (Cursor.isDigit(in.peek()) || in.peek() == '?') {
      if (in.peek() == '?') {
        firstUnknown = unknown.isEmpty() ? in.position() : firstUnknown;
        unknown.add(sizes.size());
      }
      sizes.add(in.accept('?') ? -1 : in.integer());
      in.expect('x');
    }
    if (in.peek() == '*') {
      throw in.error(in.position(), Refusals.SYMBOLIC_DIMENSION);
    }
    PrimitiveType type = elementType();
    if (in.accept(',')) {
      bounds(sizes);
    }
    in.expect('>');
    if (sizes.contains(-1L)) {
      throw in.error(firstUnknown, Refusals.SYMBOLIC_DIMENSION);
    }
    Shape shape = Shape.of(type, Axes.array(sizes));
    for (int axis : unknown) {
      shape = shape.withDynamicDimension(axis);
    }
    return shape;
  }

  /** Puts the bounds of {@code #stablehlo.bounds<4, ?>} in the place of unknown sizes. */
  private void bounds(List<Long> sizes) {
    if (!in.accept("#stablehlo.bounds<")) {
      throw in.expected("#stablehlo.bounds, the only tensor encoding that is supported");
    }
    for (int axis = 0; in.more(axis == 0, '>'); axis++) {
      int start = in.position();
      if (!in.accept('?')) {
        if (axis >= sizes.size() || sizes.get(axis) >= 0) {
          throw in.error(start, "only a dimension written as ? can have a bound");
        }
        sizes.set(axis, in.integer());
      }
    }
  }

  PrimitiveType elementType() {
    int start = in.position();
    if (in.sees("!quant.")) {
      throw in.error(start, Refusals.QUANTIZED);
    }
    String name = in.word("an element type");
    return switch (name) {
      case "i1" -> PrimitiveType.PRED;
      case "i8", "si8" -> PrimitiveType.S8;
      case "i16", "si16" -> PrimitiveType.S16;
      case "i32", "si32" -> PrimitiveType.S32;
      case "i64", "si64", "index" -> PrimitiveType.S64;
      case "ui8" -> PrimitiveType.U8;
      case "ui16" -> PrimitiveType.U16;
      case "ui32" -> PrimitiveType.U32;
      case "ui64" -> PrimitiveType.U64;
      case "f16" -> PrimitiveType.F16;
      case "bf16" -> PrimitiveType.BF16;
      case "f32" -> PrimitiveType.F32;
      case "f64" -> PrimitiveType.F64;
      case "complex" -> complexType();
      default -> throw in.error(start, Refusals.elementType(name));
    };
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

  /** MLIR's name for a type that is not complex. */
  static String spelling(PrimitiveType type) {
    if (type.isInteger()) {
      return (type.isSigned() ? "i" : "ui") + 8 * type.byteSize();
    }
    return type == PrimitiveType.PRED ? "i1" : type.toString();
  }
}
