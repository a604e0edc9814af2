package dev.jhlo.internal.gradient;

import static dev.jhlo.array.PrimitiveType.S64;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Combiners;
import dev.jhlo.internal.ir.Compare.Direction;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Constant;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Gather;
import dev.jhlo.internal.ir.Indexing;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Scatter;
import dev.jhlo.internal.ir.Sort;
import dev.jhlo.internal.rewrite.Lanes;
import dev.jhlo.internal.rewrite.Starts;
import dev.jhlo.op.PadDimension;
import dev.jhlo.op.ScatterDimensions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The pullbacks of Gather, Scatter and Sort. */
final class IndexingPullbacks {
  private IndexingPullbacks() {}

  /** A gather clamps its starts, where a scatter would drop the slice. */
  static void gather(Backward back, Instruction y, Gather op, Instruction g) {
    Indexing indexing = Indexing.of(op.dimensions());
    Shape shape = y.operand(0).shape();
    Instruction starts = clamped(y.operand(1), indexing, shape, op.sliceSizes());
    var scatter = new Scatter(indexing.forScatter(), Combiners.of(Elementwise.ADD, g.type()));
    back.of(y.operand(0)).addBy(sum -> Instruction.of(scatter, sum, starts, g));
  }

  private static Instruction clamped(
      Instruction indices, Indexing indexing, Shape array, List<Long> window) {
    long[] last =
        indexing.indexedAxes().stream()
            .mapToLong(axis -> array.dimension(axis) - window.get(axis))
            .toArray();
    Instruction limits =
        last.length == 1
            ? Bodies.count(last[0])
            : Emit.broadcast(
                Instruction.of(Constant.of(Shape.of(S64, last.length), last)),
                indices.shape().dimensions(),
                List.of(indexing.indexVectorAxis()));
    return Emit.apply(Elementwise.CLAMP, Bodies.count(0), widened(indices), limits);
  }

  private static Instruction widened(Instruction indices) {
    return indices.type() == PrimitiveType.U64
        ? Starts.widened(indices)
        : Emit.convert(indices, S64);
  }

  static void scatter(Backward back, Instruction y, Scatter op, List<@Nullable Instruction> given) {
    Pullbacks.requirePure(y);
    int count = y.operands().size() / 2;
    Instruction array = y.operand(0);
    Instruction updates = y.operands().getLast();
    if (updates.shape().elementCount() == 0) {
      back.through(y.operands().subList(0, count), given);
      return;
    }
    var places = new Places(op.dimensions(), y.operand(count), array.shape(), updates.shape());
    Computation combiner = Mark.inlineOthers(op.combiner());
    Elementwise known = Combiners.recognize(combiner);
    Instruction g = given.getFirst();
    if (g != null && known == Elementwise.ADD) {
      back.add(array, () -> g);
      back.addMasked(updates, places.inside(), () -> places.read(g));
    } else if (g != null && (known == Elementwise.MAXIMUM || known == Elementwise.MINIMUM)) {
      // All that equal the result share its cotangent.
      Instruction kept = Emit.compare(array, Direction.EQ, y);
      Instruction won =
          Emit.and(places.inside(), Emit.compare(updates, Direction.EQ, places.read(y)));
      Instruction equals =
          places.write(
              Combiners.of(Elementwise.ADD, g.type()),
              Emit.convert(kept, g.type()),
              Emit.convert(won, g.type()));
      Instruction share = Emit.divide(g, equals);
      back.addMasked(array, kept, () -> share);
      back.addMasked(updates, won, () -> places.read(share));
    } else if (g != null && count == 1 && combiner.root().equals(combiner.parameters().getLast())) {
      back.add(array, () -> places.overwrite(g, Emit.full(updates.shape(), 0)));
      back.addMasked(updates, places.lastWritten(), () -> places.read(g));
    } else {
      back.through(oneByOne(y, combiner, places), given);
    }
  }

  /** The scatter as a loop over the elements of its updates. */
  private static List<Instruction> oneByOne(Instruction y, Computation combiner, Places places) {
    int count = y.operands().size() / 2;
    long size = places.array.elementCount();
    long trips = places.updates.elementCount();
    var initial = new ArrayList<Instruction>();
    for (Instruction array : y.operands().subList(0, count)) {
      // What falls outside goes to one more element.
      initial.add(Along.pad(Emit.reshape(array, size), 0, new PadDimension(0, 1, 0)));
    }
    y.operands()
        .subList(count + 1, 2 * count + 1)
        .forEach(u -> initial.add(Emit.reshape(u, trips)));
    Instruction targets = places.read(numbered(places.array));
    initial.add(Emit.reshape(Emit.select(places.inside(), targets, Bodies.count(size)), trips));
    List<Instruction> last =
        Emit.repeat(
            trips,
            initial,
            (trip, state) -> {
              Instruction target = Emit.sliceAt(state.getLast(), 0, trip);
              var scalars = new ArrayList<Instruction>();
              for (int i = 0; i < 2 * count; i++) {
                scalars.add(Emit.sliceAt(state.get(i), 0, i < count ? target : trip));
              }
              var next = new ArrayList<>(state);
              List<Instruction> combined = Lanes.apply(combiner, scalars);
              for (int i = 0; i < count; i++) {
                next.set(i, Emit.updateAt(state.get(i), 0, target, combined.get(i)));
              }
              return next;
            });
    return last.subList(0, count).stream()
        .map(flat -> Emit.reshape(Emit.slice(flat, 0, 0, size), places.array.dimensions()))
        .toList();
  }

  private static Instruction numbered(Shape shape) {
    return Emit.reshape(Emit.iota(Shape.of(S64, shape.elementCount()), 0), shape.dimensions());
  }

  /** Where the elements of a scatter's updates go. */
  private record Places(
      ScatterDimensions dimensions, Instruction indices, Shape array, Shape updates) {
    private List<Long> window() {
      Indexing indexing = Indexing.of(dimensions);
      var sizes = new ArrayList<>(Collections.nCopies(array.rank(), 1L));
      List<Integer> kept = indexing.keptAxes(array);
      for (int i = 0; i < kept.size(); i++) {
        sizes.set(kept.get(i), updates.dimension(indexing.windowAxes().get(i)));
      }
      return sizes;
    }

    /** For each update, the element of some array at its place. */
    Instruction read(Instruction values) {
      return Instruction.of(
          new Gather(Indexing.of(dimensions).forGather(), window()), values, indices);
    }

    Instruction write(Computation combiner, Instruction values, Instruction others) {
      return Instruction.of(new Scatter(dimensions, combiner), values, indices, others);
    }

    Instruction overwrite(Instruction values, Instruction others) {
      List<Shape> pair = Collections.nCopies(2, Shape.of(values.type()));
      return write(Computation.of("second", pair, List::getLast), values, others);
    }

    /** For each update, whether it is applied. */
    Instruction inside() {
      Indexing indexing = Indexing.of(dimensions);
      Instruction fits =
          Emit.compare(widened(indices), Direction.EQ, clamped(indices, indexing, array, window()));
      int vector = indexing.indexVectorAxis();
      return Emit.broadcast(
          vector < fits.shape().rank() ? Emit.reduce(Elementwise.AND, fits, List.of(vector)) : fits,
          updates.dimensions(),
          Axes.others(updates.rank(), indexing.windowAxes()));
    }

    /** For each update, whether it is applied and no later one overwrites it. */
    Instruction lastWritten() {
      if (updates.elementCount() == Axes.product(Axes.array(window()))) {
        return inside();
      }
      Instruction own = numbered(updates);
      Instruction last = read(overwrite(Emit.full(array.withType(S64), -1), own));
      return Emit.and(inside(), Emit.compare(last, Direction.EQ, own));
    }
  }

  /** Sorts the positions along with the arrays. */
  static void sort(Backward back, Instruction y, Sort op, List<@Nullable Instruction> given) {
    Shape shape = y.operand(0).shape();
    PrimitiveType type = shape.dimension(op.axis()) <= Integer.MAX_VALUE ? PrimitiveType.S32 : S64;
    Computation old = op.comparator();
    int known = old.parameters().size();
    List<Instruction> parameters =
        Axes.concat(
            old.parameters(),
            List.of(
                Emit.parameter(known, Shape.of(type)), Emit.parameter(known + 1, Shape.of(type))));
    Computation comparator = Computation.of(old.name(), parameters, old.effects(), old.root());
    var effects = new ArrayList<Instruction>();
    Instruction sorted =
        Instruction.of(
            new Sort(op.axis(), op.stable(), comparator),
            Axes.concat(y.operands(), List.of(Emit.iota(shape.withType(type), op.axis()))));
    List<Instruction> results = Emit.elements(Bodies.noted(sorted, effects));
    back.tape.replace(y, results, effects);
    back.through(
        y.operands().stream().map(x -> Along.take(x, op.axis(), results.getLast())).toList(),
        given);
  }
}
