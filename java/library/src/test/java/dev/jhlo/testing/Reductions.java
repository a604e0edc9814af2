package dev.jhlo.testing;

import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Reduce;
import dev.jhlo.internal.ir.ReduceWindow;
import dev.jhlo.internal.ir.Scatter;
import dev.jhlo.internal.ir.SelectAndScatter;
import dev.jhlo.op.ScatterDimensions;
import dev.jhlo.op.WindowDimension;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The operations that combine elements by a computation, always in row-major order. */
final class Reductions {
  private Reductions() {}

  static Value reduce(Reduce op, Shape shape, List<Value> operands) {
    List<Value> arrays = operands.subList(0, operands.size() / 2);
    Value first = arrays.getFirst();
    List<Integer> kept = Indices.others(first.shape().rank(), op.axes());
    List<Integer> reduced = Indices.others(first.shape().rank(), kept);
    long[] sizes = Indices.pick(first.shape().dimensions(), reduced);
    return collect(
        shape,
        index -> {
          var fold = new Fold(op.reducer(), initials(operands), true);
          long[] from = Indices.place(new long[first.shape().rank()], kept, index);
          Indices.forEach(
              sizes,
              inner -> fold.add(at(arrays, first.offset(Indices.place(from, reduced, inner)))));
          return fold.result();
        });
  }

  /** Padding and holes are skipped, which is the same as giving them the reducer's identity. */
  static Value reduceWindow(ReduceWindow op, Shape shape, List<Value> operands) {
    List<Value> arrays = operands.subList(0, operands.size() / 2);
    return collect(
        shape,
        index -> {
          var fold = new Fold(op.reducer(), initials(operands), false);
          underWindow(op.window(), arrays.getFirst(), index)
              .forEach(offset -> fold.add(at(arrays, offset)));
          return fold.result();
        });
  }

  static Value selectAndScatter(SelectAndScatter op, Value array, Value source, Value initial) {
    var folds = new ArrayList<Fold>();
    array.elements().forEach(_ -> folds.add(new Fold(op.scatter(), initial.elements(), false)));
    Indices.forEach(
        source.shape().dimensions(),
        index -> {
          List<Integer> offsets = underWindow(op.window(), array, index);
          if (offsets.isEmpty()) {
            return;
          }
          int chosen = offsets.getFirst();
          for (int offset : offsets.subList(1, offsets.size())) {
            List<Element> pair =
                List.of(array.elements().get(chosen), array.elements().get(offset));
            Element keep = Reference.callOnScalars(op.select(), pair).getFirst();
            if (keep.isUnknown()) {
              offsets.forEach(any -> folds.get(any).add(List.of(Element.UNKNOWN)));
            }
            chosen = keep.isTrue() ? chosen : offset;
          }
          folds.get(chosen).add(List.of(source.get(index)));
        });
    return Value.array(
        array.shape(), folds.stream().map(fold -> fold.result().getFirst()).toList());
  }

  static Value scatter(Scatter op, Shape shape, List<Value> operands) {
    int count = operands.size() / 2;
    Value array = operands.getFirst();
    Value indices = operands.get(count);
    List<Value> updates = operands.subList(count + 1, operands.size());
    if (indices.hasUnknown()) {
      return Value.unknown(shape);
    }
    ScatterDimensions numbers = op.dimensions();
    int rank = array.shape().rank();
    long[] updateSizes = updates.getFirst().shape().dimensions();
    List<Integer> windowAxes = numbers.updateWindowDimensions();
    List<Integer> positionAxes = Indices.others(updateSizes.length, windowAxes);
    List<Integer> kept =
        Indices.others(
            rank, numbers.insertedWindowDimensions(), numbers.operandBatchingDimensions());
    var starts =
        new Movement.Starts(
            indices,
            numbers.indexVectorDimension(),
            numbers.scatterToOperandDimensions(),
            numbers.operandBatchingDimensions(),
            numbers.indicesBatchingDimensions());
    var extent = new long[rank];
    Arrays.fill(extent, 1);
    Indices.place(extent, kept, Indices.pick(updateSizes, windowAxes));
    var folds = new ArrayList<Fold>();
    for (int offset = 0; offset < array.elements().size(); offset++) {
      folds.add(new Fold(op.combiner(), at(operands.subList(0, count), offset), false));
    }
    Indices.forEach(
        Indices.pick(updateSizes, positionAxes),
        position -> {
          long[] start = starts.at(position, rank);
          if (IntStream.range(0, rank)
              .anyMatch(i -> start[i] < 0 || start[i] > array.shape().dimension(i) - extent[i])) {
            return;
          }
          long[] from = Indices.place(new long[updateSizes.length], positionAxes, position);
          Indices.forEach(
              extent,
              within -> {
                var to = new long[rank];
                Arrays.setAll(to, i -> start[i] + within[i]);
                Indices.place(from, windowAxes, Indices.pick(within, kept));
                folds.get(array.offset(to)).add(at(updates, updates.getFirst().offset(from)));
              });
        });
    return collect(shape, index -> folds.get(array.offset(index)).result());
  }

  private static List<Integer> underWindow(
      List<WindowDimension> window, Value array, long[] position) {
    var offsets = new ArrayList<Integer>();
    var from = new long[position.length];
    Indices.forEach(
        Indices.windowSizes(window),
        tap -> {
          for (int i = 0; i < from.length; i++) {
            from[i] =
                Indices.underWindow(window.get(i), position[i], tap[i], array.shape().dimension(i));
            if (from[i] < 0) {
              return;
            }
          }
          offsets.add(array.offset(from));
        });
    return offsets;
  }

  private static List<Element> initials(List<Value> operands) {
    return at(operands.subList(operands.size() / 2, operands.size()), 0);
  }

  static List<Element> at(List<Value> arrays, int offset) {
    var elements = new ArrayList<Element>(arrays.size());
    for (Value array : arrays) {
      elements.add(array.elements().get(offset));
    }
    return elements;
  }

  /** One array, or a tuple of them, from a function that gives an element of each. */
  static Value collect(Shape shape, Function<long[], List<Element>> function) {
    List<Shape> shapes = shape.isTuple() ? shape.elements() : List.of(shape);
    List<Value> results =
        shapes.stream().map(each -> Value.array(each, new ArrayList<>())).toList();
    Indices.forEach(
        shapes.getFirst().dimensions(),
        index -> {
          List<Element> elements = function.apply(index);
          for (int i = 0; i < results.size(); i++) {
            results.get(i).elements().add(elements.get(i));
          }
        });
    return Value.oneOrTuple(results);
  }
}
