package dev.jhlo.internal.formats.hlo;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.formats.common.Cursor;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Slice;
import dev.jhlo.op.ConvolutionDimensions;
import dev.jhlo.op.PadDimension;
import dev.jhlo.op.WindowDimension;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the attributes that have a small language of their own. */
final class AttributeSyntax {
  private static final List<String> WINDOW_FIELDS =
      List.of("size", "stride", "pad", "lhs_dilate", "rhs_dilate", "rhs_reversal");

  /** Far above any machine, and small enough to list. */
  private static final int MOST_REPLICAS = 1 << 20;

  private AttributeSyntax() {}

  /** Reads {@code {[0:4], [1:9:2]}}. */
  static Slice slice(Cursor in) {
    var starts = new ArrayList<Long>();
    var limits = new ArrayList<Long>();
    var strides = new ArrayList<Long>();
    in.expect('{');
    while (in.more(starts.isEmpty(), '}')) {
      in.expect('[');
      starts.add(in.integer());
      in.expect(':');
      limits.add(in.integer());
      strides.add(in.accept(':') ? in.integer() : 1);
      in.expect(']');
    }
    return new Slice(starts, limits, strides);
  }

  /** Reads {@code 1_1x0_2_1}. */
  static List<PadDimension> padding(Cursor in) {
    var padding = new ArrayList<PadDimension>();
    for (long[] numbers : perDimension(in, 2, 3)) {
      padding.add(new PadDimension(numbers[0], numbers[1], numbers[2]));
    }
    return padding;
  }

  /** Reads groups of numbers, with x between the groups and _ within them. Absent ones are 0. */
  private static List<long[]> perDimension(Cursor in, int least, int most) {
    var groups = new ArrayList<long[]>();
    do {
      var numbers = new long[most];
      numbers[0] = in.integer();
      for (int i = 1; i < least || (i < most && in.adjacent() == '_'); i++) {
        in.expect('_');
        numbers[i] = in.integer();
      }
      groups.add(numbers);
    } while (in.adjacent() == 'x' && in.accept('x'));
    return groups;
  }

  /** Reads {@code {size=3x3 stride=2x2 pad=1_1x1_1}}. */
  static List<WindowDimension> window(Cursor in) {
    var fields = new HashMap<String, List<long[]>>();
    int start = in.position();
    in.expect('{');
    while (!in.accept('}')) {
      int position = in.position();
      String name = in.word("a field of the window, or '}'");
      if (!WINDOW_FIELDS.contains(name) || fields.containsKey(name)) {
        throw in.error(
            position, "a window has each of " + WINDOW_FIELDS + " once, but got " + name);
      }
      in.expect('=');
      int count = name.equals("pad") ? 2 : 1;
      fields.put(name, perDimension(in, count, count));
    }
    int rank = fields.getOrDefault("size", List.of()).size();
    for (List<long[]> field : fields.values()) {
      if (field.size() != rank) {
        throw in.error(start, "each field of a window needs as many dimensions as its size has");
      }
    }
    var window = new ArrayList<WindowDimension>();
    for (int i = 0; i < rank; i++) {
      window.add(
          new WindowDimension(
              field(fields.get("size"), i, 0, 1),
              field(fields.get("stride"), i, 0, 1),
              field(fields.get("pad"), i, 0, 0),
              field(fields.get("pad"), i, 1, 0),
              field(fields.get("lhs_dilate"), i, 0, 1),
              field(fields.get("rhs_dilate"), i, 0, 1),
              field(fields.get("rhs_reversal"), i, 0, 0) != 0));
    }
    return window;
  }

  private static long field(@Nullable List<long[]> field, int axis, int part, long absent) {
    return field == null ? absent : field.get(axis)[part];
  }

  /** Reads {@code b01f_01io->b01f}. */
  static ConvolutionDimensions labels(Cursor in) {
    String operands = in.word("dimension labels");
    in.expect("->");
    return ConvolutionDimensions.of(operands + "->" + in.word("the output's labels"));
  }

  /** Reads {@code {{0,1},{2,3}}}. */
  static List<List<Integer>> lists(Cursor in) {
    in.expect('{');
    var lists = new ArrayList<List<Integer>>();
    while (in.more(lists.isEmpty(), '}')) {
      lists.add(Attributes.smallIntegers(in, '{', '}'));
    }
    return lists;
  }

  /**
   * Reads groups as lists, or as {@code [2,4]<=[4,2]T(1,0)}: the numbers from 0 in an array of the
   * second dimensions, transposed, and cut into 2 groups of 4.
   */
  static List<List<Integer>> replicaGroups(Cursor in) {
    if (in.peek() != '[') {
      return lists(in);
    }
    int start = in.position();
    List<Integer> cut = Attributes.smallIntegers(in, '[', ']');
    in.expect("<=");
    List<Integer> sizes = Attributes.smallIntegers(in, '[', ']');
    List<Integer> order = in.accept("T(") ? transposition(in) : Axes.range(0, sizes.size());
    Shape all = Shape.of(PrimitiveType.PRED, sizes.stream().mapToLong(size -> size).toArray());
    if (cut.size() != 2
        || cut.get(1) <= 0
        || (long) cut.get(0) * cut.get(1) != all.elementCount()
        || all.elementCount() > MOST_REPLICAS
        || order.size() != all.rank()
        || !Axes.others(all.rank(), order).isEmpty()) {
      throw in.error(start, "replica groups " + cut + " cannot be cut from an array of " + sizes);
    }
    long[] strides = Axes.strides(all.dimensions());
    var groups = new ArrayList<List<Integer>>();
    for (int i = 0; i < all.elementCount(); i++) {
      if (i % cut.get(1) == 0) {
        groups.add(new ArrayList<>());
      }
      int replica = 0;
      int rest = i;
      for (int axis : order.reversed()) {
        replica += rest % sizes.get(axis) * (int) strides[axis];
        rest /= sizes.get(axis);
      }
      groups.getLast().add(replica);
    }
    return groups;
  }

  private static List<Integer> transposition(Cursor in) {
    var order = new ArrayList<Integer>();
    while (in.more(order.isEmpty(), ')')) {
      order.add(in.smallInteger());
    }
    return order;
  }
}
