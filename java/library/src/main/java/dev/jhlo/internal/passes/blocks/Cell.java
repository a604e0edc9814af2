package dev.jhlo.internal.passes.blocks;

import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Broadcast;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Constant;
import dev.jhlo.internal.ir.Convolution;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Iota;
import dev.jhlo.internal.ir.Op;
import dev.jhlo.internal.ir.ReduceWindow;
import dev.jhlo.internal.ir.Reshape;
import dev.jhlo.internal.ir.Slice;
import dev.jhlo.internal.ir.StridedView;
import dev.jhlo.internal.ir.Transpose;
import dev.jhlo.internal.rewrite.View;
import dev.jhlo.op.WindowDimension;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One block, a cell of a {@link Grid}: the part that it has of each member, and what it reads. */
final class Cell {
  /** A parameter of the block's computation: a stretch of an array outside. */
  record Window(Instruction base, long offset, StridedView view) {}

  final List<Window> windows = new ArrayList<>();

  /** Blocks with equal geometry have equal computations. */
  final List<Long> geometry = new ArrayList<>();

  private final Subgraph body;
  private final List<CutAxis> axes;
  private final List<Span> pieces;
  private final List<Map<Instruction, Span>> spans;

  /** For each member, the numbers of its operands' windows, or -1. */
  private final Map<Instruction, int[]> reads = new HashMap<>();

  private Cell(
      Subgraph body, List<CutAxis> axes, List<Span> pieces, List<Map<Instruction, Span>> spans) {
    this.body = body;
    this.axes = axes;
    this.pieces = pieces;
    this.spans = spans;
  }

  /** Fills in the windows and the geometry, which an estimate can do without. */
  Cell withWindows() {
    var known = new HashMap<List<Object>, Integer>();
    for (Instruction member : body.members) {
      var numbers = new int[member.operands().size()];
      for (int i = 0; i < numbers.length; i++) {
        numbers[i] = read(member, i, known);
      }
      reads.put(member, numbers);
    }
    return this;
  }

  /** The block that has those pieces of the axes; null if it would read only padding. */
  static @Nullable Cell of(Subgraph body, List<CutAxis> axes, List<Span> pieces) {
    var spans = new ArrayList<Map<Instruction, Span>>();
    for (CutAxis axis : axes) {
      Map<Instruction, Span> along = axis.spans(pieces.get(spans.size()));
      if (along == null) {
        return null;
      }
      spans.add(along);
    }
    return new Cell(body, axes, pieces, spans);
  }

  /** The share of a member's work that the block does. */
  double share(Instruction member) {
    double share = 1;
    for (int a = 0; a < axes.size(); a++) {
      Span span = spans.get(a).get(member);
      share *= span == null ? 1 : (double) span.length() / axes.get(a).extent(member);
    }
    return share;
  }

  /** The part of a member that the block computes. */
  private Span[] box(Instruction member) {
    Span[] box = whole(member);
    for (int a = 0; a < axes.size(); a++) {
      Span span = spans.get(a).get(member);
      if (span != null && !axes.get(a).sums(member)) {
        box[axes.get(a).dimension(member)] = span;
      }
    }
    return box;
  }

  /** The part of an operand that a member needs, which may reach into the padding. */
  private Span[] need(Instruction member, int operand) {
    Span[] box = whole(member.operand(operand));
    for (int a = 0; a < axes.size(); a++) {
      Span span = spans.get(a).get(member);
      if (span != null
          && axes.get(a).edge(member, operand) instanceof CutAxis.Edge(int axis, Link link)) {
        box[axis] = link.need(span);
      }
    }
    return box;
  }

  /** The same without the padding. */
  Span[] part(Instruction member, int operand) {
    Span[] box = need(member, operand);
    for (int i = 0; i < box.length; i++) {
      box[i] = box[i].within(member.operand(operand).shape().dimension(i));
    }
    return box;
  }

  private static Span[] whole(Instruction array) {
    var box = new Span[array.shape().rank()];
    for (int i = 0; i < box.length; i++) {
      box[i] = new Span(0, array.shape().dimension(i));
    }
    return box;
  }

  static long[] sizes(Span[] box) {
    var sizes = new long[box.length];
    for (int i = 0; i < box.length; i++) {
      sizes[i] = box[i].length();
    }
    return sizes;
  }

  /** Notes what a member reads of an operand, and gives the number of its window, or -1. */
  private int read(Instruction member, int number, Map<List<Object>, Integer> known) {
    Instruction operand = member.operand(number);
    Span[] need = need(member, number);
    Span[] part = part(member, number);
    Span[] held = body.members.contains(operand) ? box(operand) : part;
    for (int i = 0; i < part.length; i++) {
      Collections.addAll(
          geometry,
          part[i].length(),
          need[i].length(),
          part[i].start() - need[i].start(),
          part[i].start() - held[i].start());
    }
    // Members share a window if they take the same share of the operand in every block.
    var key = new ArrayList<Object>(List.of(operand));
    boolean cut = false;
    for (CutAxis axis : axes) {
      CutAxis.Edge edge = axis.edge(member, number);
      key.add(edge == null ? -1 : axis.isProportional() ? edge.axis() : List.of(member, number));
      cut |= edge != null;
    }
    if (body.members.contains(operand) || (isConstant(operand) && !cut)) {
      return -1;
    }
    if (known.putIfAbsent(key, windows.size()) == null) {
      windows.add(window(operand, part));
    }
    return Objects.requireNonNull(known.get(key));
  }

  static boolean isConstant(Instruction array) {
    return (array.op() instanceof Transpose ? array.operand(0) : array).op() instanceof Constant;
  }

  private static Window window(Instruction array, Span[] part) {
    View view = View.of(array, array.type());
    if (array.op() instanceof Iota(Shape shape, int axis)) {
      Instruction line = Emit.iota(Shape.of(shape.type(), shape.dimension(axis)), 0);
      view =
          View.dense(line)
              .through(
                  Instruction.of(
                      new Broadcast(Axes.list(shape.dimensions()), List.of(axis)), line));
    }
    for (int i = 0; i < part.length; i++) {
      view = view.stride(i) < 0 ? View.dense(array) : view;
    }
    long offset = view.offset();
    var strides = new ArrayList<Long>();
    for (int i = 0; i < part.length; i++) {
      offset += part[i].start() * view.stride(i);
      strides.add(view.stride(i));
    }
    return new Window(view.base(), offset, new StridedView(Axes.list(sizes(part)), strides));
  }

  /** Its computation. Each result has the inner axis first, unless it sums along that. */
  Computation computation(List<Instruction> results) {
    var parameters = new ArrayList<Instruction>();
    var views = new ArrayList<Instruction>();
    for (Window window : windows) {
      parameters.add(
          Emit.parameter(parameters.size(), Shape.of(window.base.type(), window.view.span())));
      views.add(viewed(parameters.getLast(), window.view));
    }
    var copies = new HashMap<Instruction, Instruction>();
    for (Instruction member : body.members) {
      var operands = new ArrayList<Instruction>();
      for (int window : Objects.requireNonNull(reads.get(member))) {
        Instruction operand = member.operand(operands.size());
        Instruction copy = copies.get(operand);
        operands.add(
            window >= 0
                ? views.get(window)
                : copy == null ? operand : cut(copy, box(operand), part(member, operands.size())));
      }
      copies.put(member, Instruction.of(resized(member), operands));
    }
    var leaves = new ArrayList<Instruction>();
    for (Instruction result : results) {
      Span[] own = box(result);
      CutAxis inner = axes.getLast();
      if (!inner.sums(result)) {
        own[inner.dimension(result)] = inner.share(result, pieces.getLast());
      }
      Instruction value = cut(Objects.requireNonNull(copies.get(result)), box(result), own);
      leaves.add(Emit.transpose(value, innerFirst(result, inner)));
    }
    return Computation.of("block", parameters, List.of(), Emit.tuple(leaves));
  }

  static List<Integer> innerFirst(Instruction result, CutAxis inner) {
    List<Integer> first = inner.sums(result) ? List.of() : List.of(inner.dimension(result));
    return Axes.concat(first, Axes.others(result.shape().rank(), first));
  }

  /** In the plainest operations that give the view, since later rules know those best. */
  private static Instruction viewed(Instruction window, StridedView view) {
    var varying = new ArrayList<Integer>();
    var sizes = new ArrayList<Long>();
    var strides = new ArrayList<Long>();
    for (int i = 0; i < view.sizes().size(); i++) {
      if (view.strides().get(i) != 0 && view.sizes().get(i) > 1) {
        varying.add(i);
        sizes.add(view.sizes().get(i));
        strides.add(view.strides().get(i));
      }
    }
    Instruction distinct =
        strides.equals(Axes.list(Axes.strides(Axes.array(sizes))))
            ? Emit.reshape(window, Axes.array(sizes))
            : Instruction.of(new StridedView(sizes, strides), window);
    return Emit.broadcast(distinct, Axes.array(view.sizes()), varying);
  }

  /** A part of an array that holds a larger part. */
  private static Instruction cut(Instruction array, Span[] held, Span[] wanted) {
    Instruction part = array;
    for (int i = 0; i < held.length; i++) {
      part =
          Emit.slice(
              part, i, wanted[i].start() - held[i].start(), wanted[i].end() - held[i].start());
    }
    return part;
  }

  /** The member's operation on the block's parts of its operands. */
  private Op resized(Instruction member) {
    return switch (member.op()) {
      case Broadcast op -> new Broadcast(Axes.list(sizes(box(member))), op.axes());
      case Reshape _ -> new Reshape(Axes.list(sizes(box(member))));
      case Slice op -> {
        var starts = new ArrayList<>(op.starts());
        var limits = new ArrayList<>(op.limits());
        for (int axis : cutDimensions(member)) {
          starts.set(axis, 0L);
          limits.set(axis, part(member, 0)[axis].length());
        }
        yield new Slice(starts, limits, op.strides());
      }
      case Convolution op ->
          op.withWindow(padded(member, op.window(), op.dimensions().inputSpatial()));
      case ReduceWindow op ->
          new ReduceWindow(
              padded(member, op.window(), Axes.range(0, op.window().size())), op.reducer());
      default -> member.op();
    };
  }

  private List<Integer> cutDimensions(Instruction member) {
    var dimensions = new ArrayList<Integer>();
    for (CutAxis axis : axes) {
      CutAxis.Edge edge = axis.edge(member, 0);
      if (edge != null) {
        dimensions.add(edge.axis());
      }
    }
    return dimensions;
  }

  /**
   * Only a block at the border has padding there, and it pads what was computed, not its inputs.
   */
  private List<WindowDimension> padded(
      Instruction member, List<WindowDimension> window, List<Integer> dimensions) {
    var padded = new ArrayList<>(window);
    for (int axis : cutDimensions(member)) {
      Span need = need(member, 0)[axis];
      Span part = part(member, 0)[axis];
      int i = dimensions.indexOf(axis);
      if (i >= 0) {
        padded.set(
            i, window.get(i).withPadding(part.start() - need.start(), need.end() - part.end()));
      }
    }
    return padded;
  }
}
