package dev.jhlo.tensor;

import dev.jhlo.XlaBuilder;
import dev.jhlo.XlaOp;
import dev.jhlo.array.PrimitiveType;
import dev.jhlo.op.GatherDimensions;
import dev.jhlo.op.PadDimension;
import dev.jhlo.op.ScatterDimensions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * A part of a tensor. Ranges and windows cut out a box, and then index tensors choose within it.
 * Among index tensors a plain number is one too, as in NumPy.
 */
final class Subscripts {
  private final Tensor whole;

  /** The same with its new axes, so that there is one index for each axis. */
  private final Tensor x;

  private final List<Index.Kind> kinds = new ArrayList<>();

  // The box, forward. A window's axis is whole in it.
  private final long[] starts;
  private final long[] counts;
  private final long[] strides;
  private final List<Integer> reversed = new ArrayList<>();

  private final SortedMap<Integer, Index.Moving> windows = new TreeMap<>();
  private final SortedMap<Integer, Tensor> chosen = new TreeMap<>();

  /** Whether anything stands between two index tensors, which sends their axes to the front. */
  private final boolean apart;

  Subscripts(Tensor whole, Index... indices) {
    this.whole = whole;
    List<Index.Kind> given = Stream.of(indices).map(index -> index.kind).toList();
    long spare =
        whole.rank() - given.stream().filter(kind -> !(kind instanceof Index.Filler)).count();
    Trace.require(spare >= 0, "there are more indices than axes");
    Trace.require(
        Collections.frequency(given, Index.Filler.ELLIPSIS) < 2, "there are two ellipses");
    Tensor expanded = whole;
    for (Index.Kind kind : given) {
      expanded = kind == Index.Filler.NEW_AXIS ? expanded.expandDims(kinds.size()) : expanded;
      int count = kind == Index.Filler.ELLIPSIS ? (int) spare : 1;
      kinds.addAll(
          Collections.nCopies(count, kind instanceof Index.Filler ? Index.all().kind : kind));
    }
    this.x = expanded;
    kinds.addAll(Collections.nCopies(x.rank() - kinds.size(), Index.all().kind));
    int[] places =
        IntStream.range(0, given.size())
            .filter(
                i -> given.get(i) instanceof Index.Fixed || given.get(i) instanceof Index.Computed)
            .toArray();
    this.apart = places.length > 0 && places[places.length - 1] - places[0] >= places.length;
    this.starts = new long[x.rank()];
    this.counts = Sizes.of(x);
    this.strides = LongStream.generate(() -> 1).limit(x.rank()).toArray();
    for (int axis = 0; axis < x.rank(); axis++) {
      resolve(axis, x.size(axis));
    }
  }

  private void resolve(int axis, long size) {
    switch (kinds.get(axis)) {
      case Index.Range(long from, long to, long step) -> {
        long least = step < 0 ? -1 : 0;
        long first = Math.clamp(from < 0 ? from + size : from, least, size + least);
        long end = Math.clamp(to < 0 ? to + size : to, least, size + least);
        counts[axis] = Math.max(0, Math.ceilDiv(end - first, step));
        strides[axis] = counts[axis] > 1 ? Math.abs(step) : 1;
        starts[axis] = counts[axis] == 0 ? 0 : Math.min(first, first + (counts[axis] - 1) * step);
        reversed.addAll(step < 0 ? List.of(axis) : List.of());
      }
      case Index.Fixed(long index) -> {
        Trace.require(index >= -size && index < size, "there is no index %s among %s", index, size);
        long place = index < 0 ? index + size : index;
        if (kinds.stream().anyMatch(Index.Computed.class::isInstance)) {
          chosen.put(axis, Tensor.full(PrimitiveType.S64, place));
        } else {
          starts[axis] = place;
          counts[axis] = 1;
        }
      }
      case Index.Computed(Tensor indices) -> chosen.put(axis, fromStart(indices, size));
      case Index.Moving window -> {
        Trace.require(window.start().rank() == 0, "a window's start must be a scalar");
        Trace.require(
            window.size() >= 0 && window.size() <= size,
            "a window of %s does not fit in %s",
            window.size(),
            size);
        windows.put(axis, window);
        counts[axis] = window.size();
      }
      case Index.Filler _ -> throw new IllegalStateException("fillers have become ranges");
    }
  }

  /** As S64, with negative indices counted from the end. */
  private static Tensor fromStart(Tensor indices, long size) {
    Trace.require(
        indices.type().isInteger(),
        "indices must be integers, but are %s; for a mask, use where",
        indices);
    Trace.require(size > 0 || indices.shape().elementCount() == 0, "there is no element to index");
    Tensor wide =
        (indices.type() == PrimitiveType.U64 ? indices.minimum(Long.MAX_VALUE) : indices)
            .asType(PrimitiveType.S64);
    return indices.type().isSigned() ? Tensor.where(wide.lt(0), wide.add(size), wide) : wide;
  }

  /** The extent of the box along each axis, with the elements that its strides skip. */
  private long[] spans() {
    return IntStream.range(0, x.rank())
        .mapToLong(i -> counts[i] == 0 ? 0 : (counts[i] - 1) * strides[i] + 1)
        .toArray();
  }

  private List<XlaOp> corner() {
    var corner = new ArrayList<XlaOp>();
    for (long start : starts) {
      Index.Moving window = windows.get(corner.size());
      corner.add(
          window == null
              ? Trace.builder().constant(start)
              : fromStart(window.start(), Math.max(1, x.size(corner.size()))).op());
    }
    return corner;
  }

  private XlaOp spanned() {
    long[] spans = spans();
    return windows.isEmpty()
        ? x.op()
            .slice(
                starts, IntStream.range(0, x.rank()).mapToLong(i -> starts[i] + spans[i]).toArray())
        : x.op().dynamicSlice(corner(), spans);
  }

  private XlaOp turned(XlaOp box) {
    return reversed.isEmpty() ? box : box.rev(reversed.stream().mapToInt(axis -> axis).toArray());
  }

  private XlaOp box() {
    return turned(spanned().slice(new long[x.rank()], spans(), strides));
  }

  private long[] positions() {
    return chosen.values().stream().map(Sizes::of).reduce(new long[0], Sizes::broadcast);
  }

  /** How many axes of the part come before those of the index tensors. */
  private int before() {
    return apart || chosen.isEmpty() ? 0 : chosen.firstKey();
  }

  private long[] sizes() {
    long[] kept =
        IntStream.range(0, x.rank())
            .filter(i -> !(kinds.get(i) instanceof Index.Fixed) && !chosen.containsKey(i))
            .mapToLong(i -> counts[i])
            .toArray();
    return Sizes.join(
        Sizes.join(Arrays.copyOf(kept, before()), positions()),
        Arrays.copyOfRange(kept, before(), kept.length));
  }

  private XlaOp vectors() {
    return Tensor.stack(
            chosen.values().stream().map(index -> index.broadcastTo(positions())).toList(), -1)
        .op();
  }

  private List<Integer> rangeAxes() {
    return Sizes.list(
        IntStream.range(0, sizes().length)
            .filter(i -> i < before() || i >= before() + positions().length));
  }

  Tensor get() {
    if (LongStream.of(sizes()).anyMatch(size -> size == 0)) {
      return Tensor.zeros(x.type(), sizes());
    }
    if (chosen.isEmpty()) {
      return new Tensor(box().reshape(sizes()));
    }
    List<Integer> axes = List.copyOf(chosen.keySet());
    long[] slice = counts.clone();
    axes.forEach(axis -> slice[axis] = 1);
    return new Tensor(
        box()
            .gather(
                vectors(),
                new GatherDimensions(rangeAxes(), axes, axes, positions().length),
                slice));
  }

  Tensor update(Tensor value, boolean adding) {
    Operators.requireSameType(x, value);
    XlaOp part = value.broadcastTo(sizes()).op();
    if (part.shape().elementCount() == 0) {
      return whole;
    }
    BinaryOperator<XlaOp> combiner = adding ? XlaOp::add : (_, update) -> update;
    List<Integer> axes = List.copyOf(chosen.keySet());
    XlaOp box =
        turned(
            chosen.isEmpty()
                ? combiner.apply(box(), part.reshape(counts))
                : box()
                    .scatter(
                        vectors(),
                        part,
                        combiner,
                        new ScatterDimensions(rangeAxes(), axes, axes, positions().length)));
    if (LongStream.of(strides).anyMatch(stride -> stride > 1)) {
      PadDimension[] gaps =
          LongStream.of(strides)
              .mapToObj(stride -> new PadDimension(0, 0, stride - 1))
              .toArray(PadDimension[]::new);
      XlaBuilder builder = Trace.builder();
      XlaOp written = builder.constant(true).broadcast(counts).pad(builder.constant(false), gaps);
      box = written.select(box.pad(Trace.scalar(x.type(), 0), gaps), spanned());
    }
    XlaOp updated = box.shape().equals(x.shape()) ? box : x.op().dynamicUpdateSlice(box, corner());
    return new Tensor(updated.reshape(Sizes.of(whole)));
  }

  static Tensor takeAlong(Tensor x, Tensor indices, int axis) {
    Trace.require(x.rank() == indices.rank(), "the indices must have the tensor's rank");
    int along = Sizes.axis(axis, x.rank());
    long[] own = Sizes.of(x);
    own[along] = 1;
    long[] sizes = Sizes.broadcast(own, Sizes.of(indices));
    XlaOp starts = fromStart(indices, x.size(axis)).broadcastTo(sizes).op();
    if (starts.shape().elementCount() == 0) {
      return Tensor.zeros(x.type(), sizes);
    }
    sizes[along] = x.size(axis);
    List<Integer> others = Sizes.list(IntStream.range(0, x.rank()).filter(i -> i != along));
    var dimensions =
        new GatherDimensions(List.of(), List.of(along), List.of(along), x.rank(), others, others);
    return new Tensor(
        x.broadcastTo(sizes)
            .op()
            .gather(starts, dimensions, LongStream.of(sizes).map(_ -> 1).toArray()));
  }

  static Tensor oneHot(Tensor indices, long classes) {
    Trace.require(indices.type().isInteger(), "indices must be integers");
    Tensor wide = indices.type().byteSize() < 4 ? indices.asType(PrimitiveType.S32) : indices;
    return wide.expandDims(-1).eq(Tensor.arange(classes).asType(wide.type()));
  }
}
