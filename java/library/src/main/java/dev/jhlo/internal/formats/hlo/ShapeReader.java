package dev.jhlo.internal.formats.hlo;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.formats.common.Cursor;
import dev.jhlo.internal.formats.common.Layouts;
import dev.jhlo.internal.formats.common.Refusals;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.memory.Limits;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads shapes such as {@code (f32[2,<=3]{1,0}, token[])}. */
final class ShapeReader {
  private static final Map<String, PrimitiveType> TYPES = new HashMap<>();

  static {
    for (PrimitiveType type : PrimitiveType.values()) {
      if (type != PrimitiveType.TUPLE) {
        TYPES.put(type.toString(), type);
      }
    }
  }

  private final Cursor in;

  ShapeReader(Cursor in) {
    this.in = in;
  }

  /** Whether a shape comes next, and not a name. */
  boolean seesShape() {
    int next = in.position();
    while (Cursor.isDigit(in.at(next)) || (in.at(next) >= 'a' && in.at(next) <= 'z')) {
      next++;
    }
    return in.peek() == '(' || in.at(next) == '[';
  }

  Shape shape() {
    return shape(null, 0);
  }

  /** Also appends the layout of each array and token in the shape. */
  Shape shape(List<List<Integer>> layouts) {
    return shape(layouts, 0);
  }

  /** The layouts in the shape that is written at a position. Few operations depend on them. */
  List<List<Integer>> layoutsAt(int position) {
    int resume = in.position();
    in.seek(position);
    var layouts = new ArrayList<List<Integer>>();
    shape(layouts);
    in.seek(resume);
    return layouts;
  }

  private Shape shape(@Nullable List<List<Integer>> layouts, int depth) {
    int start = in.position();
    try {
      if (!in.accept('(')) {
        return array(layouts);
      }
      Limits.NESTING.check(depth + 1L, "a tuple's depth");
      var elements = new ArrayList<Shape>();
      while (in.more(elements.isEmpty(), ')')) {
        elements.add(shape(layouts, depth + 1));
      }
      return Shape.tuple(elements);
    } catch (IllegalArgumentException e) {
      throw in.locate(start, e);
    }
  }

  private Shape array(@Nullable List<List<Integer>> layouts) {
    int start = in.position();
    String name = in.word("a shape");
    PrimitiveType type = TYPES.get(name);
    if (type == null) {
      throw in.error(start, Refusals.elementType(name));
    }
    in.expect('[');
    var sizes = new ArrayList<Long>();
    var dynamic = new ArrayList<Integer>();
    while (in.more(sizes.isEmpty(), ']')) {
      if (in.peek() == '?') {
        throw in.error(
            in.position(),
            "HLO text cannot have symbolic sizes (?); export the function as StableHLO");
      }
      if (in.accept("<=")) {
        dynamic.add(sizes.size());
      }
      sizes.add(in.integer());
    }
    Shape shape =
        type == PrimitiveType.TOKEN && sizes.isEmpty()
            ? Shape.token()
            : Shape.of(type, Axes.array(sizes));
    for (int axis : dynamic) {
      shape = shape.withDynamicDimension(axis);
    }
    boolean hasLayout = seesLayout();
    if (layouts != null) {
      layouts.add(hasLayout ? layout(shape) : Layouts.rowMajor(shape.rank()));
    } else if (hasLayout) {
      in.skipBrackets();
    }
    return shape;
  }

  /** A brace after a shape may also open a computation, which starts with a name. */
  private boolean seesLayout() {
    int start = in.position();
    boolean layout =
        in.accept('{') && (Cursor.isDigit(in.peek()) || in.peek() == '}' || in.peek() == ':');
    in.seek(start);
    return layout;
  }

  private List<Integer> layout(Shape shape) {
    int start = in.position();
    in.expect('{');
    var layout = new ArrayList<Integer>();
    while (in.peek() != ':' && in.more(layout.isEmpty(), '}')) {
      layout.add(in.smallInteger());
    }
    if (layout.size() != shape.rank() || !Axes.others(shape.rank(), layout).isEmpty()) {
      throw in.error(
          start, "a layout must list each dimension of " + shape + " once, but is " + layout);
    }
    in.seek(start);
    in.skipBrackets();
    return layout;
  }
}
