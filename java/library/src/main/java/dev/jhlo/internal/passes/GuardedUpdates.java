package dev.jhlo.internal.passes;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Broadcast;
import dev.jhlo.internal.ir.DynamicSlice;
import dev.jhlo.internal.ir.DynamicUpdateSlice;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Gather;
import dev.jhlo.internal.ir.Indexing;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Reshape;
import dev.jhlo.internal.ir.Scatter;
import dev.jhlo.internal.rewrite.Loops;
import dev.jhlo.op.GatherDimensions;
import dev.jhlo.op.ScatterDimensions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Turns {@code select(mask, update(x), x)} into an update that does nothing where the mask is
 * false. The old array is then not needed, so the update can be made in place. Either side may be
 * any short series of updates of the same array.
 */
final class GuardedUpdates {
  /** How many instructions are searched in a row, which keeps the pass linear in the program. */
  private static final int REACH = 16;

  /** A window of a scatter costs about as much as selecting this many elements. */
  private static final long WINDOW_ELEMENTS = 16;

  private GuardedUpdates() {}

  static Instruction simplify(Instruction select) {
    List<Instruction> onTrue = history(select.operand(1));
    List<Instruction> onFalse = history(select.operand(2));
    for (int i = 0; i < onTrue.size(); i++) {
      int j = onFalse.indexOf(onTrue.get(i));
      if (j >= 0) {
        Instruction mask = select.operand(0);
        Instruction result = replay(onTrue.subList(0, i + 1), onTrue.get(i), Mask.of(mask));
        if (result != null) {
          result = replay(onFalse.subList(0, j + 1), result, Mask.of(mask).negated());
        }
        return result == null ? select : Emit.reshape(result, select.shape().dimensions());
      }
    }
    return select;
  }

  /** The array, then the array that it is an update or a reshaping of, and so on. */
  private static List<Instruction> history(Instruction array) {
    var versions = new ArrayList<Instruction>(List.of(array));
    for (Instruction last = array; versions.size() < REACH; versions.add(last)) {
      boolean scatters = last.op() instanceof Scatter && !last.hasSideEffect();
      if (!(scatters || last.op() instanceof DynamicUpdateSlice || last.op() instanceof Reshape)) {
        break;
      }
      last = last.operand(0);
    }
    return versions;
  }

  /** Makes a history's updates to another array, under the mask. Null if one cannot be guarded. */
  private static @Nullable Instruction replay(
      List<Instruction> history, Instruction start, Mask mask) {
    Instruction current = start;
    var replayed = new HashMap<Instruction, Instruction>();
    for (int i = history.size() - 2; i >= 0 && current != null; i--) {
      Instruction update = history.get(i);
      long[] sizes = update.operand(0).shape().dimensions();
      current = Emit.reshape(current, sizes);
      // Under one condition for all elements, what an update reads matters only if that is true.
      // Then the versions are equal, and reading the new one lets the old one go.
      if (mask.axes.isEmpty() && i < history.size() - 2) {
        replayed.put(update.operand(0), current);
      }
      var operands = new ArrayList<Instruction>(List.of(current));
      for (Instruction operand : update.operands().subList(1, update.operands().size())) {
        operands.add(replayed.isEmpty() ? operand : reread(operand, replayed, REACH));
      }
      if (update.op() instanceof Scatter scatter) {
        current = scatter(scatter, operands, mask.reshaped(sizes));
      } else if (update.op() instanceof DynamicUpdateSlice) {
        operands.set(1, rereadWindow(operands.get(1), update, current, REACH / 4));
        current = updateSlice(operands, mask.reshaped(sizes));
      }
    }
    return current;
  }

  /** The value as it is computed from the replacements of its sources. */
  private static Instruction reread(
      Instruction value, Map<Instruction, Instruction> replaced, int reach) {
    Instruction known = replaced.get(value);
    if (known != null || reach == 0 || !Loops.canRunEarly(value)) {
      return known != null ? known : value;
    }
    var operands = new ArrayList<Instruction>();
    for (Instruction operand : value.operands()) {
      operands.add(reread(operand, replaced, reach - 1));
    }
    Instruction copy = value.withOperands(operands);
    replaced.put(value, copy);
    return copy;
  }

  /**
   * Under any mask, an element may be made from its own place in the new version. So the updates of
   * {@code x[i] += v}, and those that are guarded already, can let the old version go as well.
   */
  private static Instruction rereadWindow(
      Instruction value, Instruction update, Instruction version, int reach) {
    List<Instruction> starts = update.operands().subList(2, update.operands().size());
    if (value.op() instanceof DynamicSlice
        && value.operands().equals(Axes.concat(List.of(update.operand(0)), starts))) {
      return value.withOperands(Axes.concat(List.of(version), starts));
    }
    if (reach == 0 || !Elementwise.includes(value)) {
      return value;
    }
    var operands = new ArrayList<Instruction>();
    for (Instruction operand : value.operands()) {
      operands.add(rereadWindow(operand, update, version, reach - 1));
    }
    return value.withOperands(operands);
  }

  /** Where the mask is false, the old elements are written back. */
  private static Instruction updateSlice(List<Instruction> operands, Mask mask) {
    Instruction array = operands.get(0);
    List<Instruction> starts = operands.subList(2, operands.size());
    Shape window = operands.get(1).shape();
    var maskStarts = new ArrayList<Instruction>();
    for (int axis : mask.axes) {
      maskStarts.add(starts.get(axis));
    }
    Instruction part =
        mask.axes.isEmpty()
            ? mask.values
            : Emit.dynamicSlice(mask.values, maskStarts, Axes.sizes(window, mask.axes));
    Instruction chosen =
        Emit.select(
            Emit.broadcast(part, window.dimensions(), mask.axes),
            operands.get(1),
            Emit.dynamicSlice(array, starts, window.dimensions()));
    return Emit.dynamicUpdateSlice(array, chosen, starts);
  }

  /**
   * Where the mask is false, the index becomes -1, so the window is skipped whatever the combiner.
   * First each dimension along which the mask varies within a window becomes a batching dimension.
   */
  private static @Nullable Instruction scatter(Scatter op, List<Instruction> operands, Mask mask) {
    Indexing old = Indexing.of(op.dimensions());
    Shape array = operands.get(0).shape();
    Shape indices = operands.get(1).shape();
    Shape updates = operands.get(2).shape();
    List<Integer> oldPositions = Axes.others(updates.rank(), old.windowAxes());

    // For each batching dimension of the array, the dimension of the updates that goes with it.
    var batches = new TreeMap<Integer, Integer>();
    for (int i = 0; i < old.operandBatchAxes().size(); i++) {
      int position = old.positionAxes(indices).indexOf(old.indicesBatchAxes().get(i));
      batches.put(old.operandBatchAxes().get(i), oldPositions.get(position));
    }
    var windowAxes = new ArrayList<Integer>();
    for (int i = 0; i < old.windowAxes().size(); i++) {
      int axis = old.keptAxes(array).get(i);
      int along = old.windowAxes().get(i);
      if (!mask.axes.contains(axis) || updates.dimension(along) == 1) {
        windowAxes.add(along);
      } else if (old.indexedAxes().contains(axis)
          || updates.dimension(along) < array.dimension(axis)) {
        return null;
      } else {
        batches.put(axis, along);
      }
    }
    List<Integer> positions = Axes.others(updates.rank(), windowAxes);
    long[] counts = Axes.sizes(updates, positions);
    boolean split = positions.size() > oldPositions.size();
    if (old.indexedAxes().isEmpty()
        || (split && Axes.product(counts) > array.elementCount() / WINDOW_ELEMENTS)) {
      return null;
    }

    // The index vectors get a dimension for each position, and lie along the last.
    int rank = positions.size();
    long[] sizes =
        Axes.array(Axes.concat(Axes.list(counts), List.of((long) old.indexedAxes().size())));
    List<Integer> placed = placesIn(positions, oldPositions);
    if (old.indexVectorAxis() < indices.rank()) {
      placed.add(old.indexVectorAxis(), rank);
    }
    PrimitiveType signed = indices.type().isSigned() ? indices.type() : PrimitiveType.S64;
    Instruction vectors = Emit.broadcast(Emit.convert(operands.get(1), signed), sizes, placed);

    List<Integer> batchAxes = List.copyOf(batches.keySet());
    List<Integer> batchPlaces = placesIn(positions, List.copyOf(batches.values()));
    Instruction wanted;
    if (batchAxes.containsAll(mask.axes)) {
      var places = new ArrayList<Integer>();
      for (int axis : mask.axes) {
        places.add(batchPlaces.get(batchAxes.indexOf(axis)));
      }
      wanted = Emit.broadcast(mask.values, sizes, places);
    } else {
      List<Integer> collapsed = Axes.others(array.rank(), batchAxes);
      var gather =
          new Gather(
              new GatherDimensions(
                  List.of(), collapsed, old.indexedAxes(), rank, batchAxes, batchPlaces),
              Collections.nCopies(array.rank(), 1L));
      Instruction found = Instruction.of(gather, mask.stretchedAlong(batchAxes), vectors);
      wanted = Emit.broadcast(found, sizes, Axes.range(0, rank));
    }
    var dimensions =
        new ScatterDimensions(
            windowAxes, old.collapsedAxes(), old.indexedAxes(), rank, batchAxes, batchPlaces);
    return Instruction.of(
        new Scatter(dimensions, op.combiner()),
        operands.get(0),
        Emit.select(wanted, vectors, Emit.scalar(signed, -1)),
        operands.get(2));
  }

  private static List<Integer> placesIn(List<Integer> list, List<Integer> members) {
    var places = new ArrayList<Integer>();
    for (int member : members) {
      places.add(list.indexOf(member));
    }
    return places;
  }

  /** A predicate of that shape, which varies along those dimensions alone. */
  private record Mask(Instruction values, List<Integer> axes, Shape shape) {
    static Mask of(Instruction mask) {
      return mask.op() instanceof Broadcast broadcast
          ? new Mask(mask.operand(0), broadcast.axes(), mask.shape())
          : new Mask(mask, Axes.range(0, mask.shape().rank()), mask.shape());
    }

    Mask negated() {
      return new Mask(Emit.apply(Elementwise.NOT, values), axes, shape);
    }

    /** It stays small if the reshaping leaves the dimensions up to the last that varies alone. */
    Mask reshaped(long[] sizes) {
      int last = axes.isEmpty() ? -1 : Collections.max(axes);
      boolean kept = last < sizes.length;
      for (int axis = 0; kept && axis <= last; axis++) {
        kept = sizes[axis] == shape.dimension(axis);
      }
      return kept
          ? new Mask(values, axes, Shape.of(shape.type(), sizes))
          : of(Emit.reshape(Emit.broadcast(values, shape.dimensions(), axes), sizes));
    }

    /** With size 1 along the dimensions that neither vary nor are among these. */
    Instruction stretchedAlong(List<Integer> more) {
      long[] sizes = shape.dimensions();
      for (int axis : Axes.others(sizes.length, Axes.concat(axes, more))) {
        sizes[axis] = 1;
      }
      return Emit.broadcast(values, sizes, axes);
    }
  }
}
