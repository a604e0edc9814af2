package dev.jhlo.testing;

import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Compare;
import dev.jhlo.internal.ir.Compare.Direction;
import dev.jhlo.internal.ir.Sort;
import dev.jhlo.internal.ir.TopK;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;

/** Sort and TopK. A row is unknown if any comparison in it is. */
final class Sorting {
  /** Whether the elements at one offset go before those at another. */
  private final BiFunction<Integer, Integer, Element> before;

  private boolean uncertain;

  private Sorting(BiFunction<Integer, Integer, Element> before) {
    this.before = before;
  }

  static Value sort(Sort op, Shape shape, List<Value> arrays) {
    Value first = arrays.getFirst();
    var sources = new int[first.elements().size()];
    for (List<Integer> row : rows(first, op.axis())) {
      var sorting =
          new Sorting(
              (left, right) -> {
                var arguments = new ArrayList<Element>();
                for (Value array : arrays) {
                  arguments.add(array.elements().get(left));
                  arguments.add(array.elements().get(right));
                }
                return Reference.callOnScalars(op.comparator(), arguments).getFirst();
              });
      List<Integer> sorted = sorting.sorted(row);
      // Without stability, the order of elements that tie is open, unless they are the same.
      for (int i = 1; i < row.size() && !op.stable(); i++) {
        boolean same =
            Reductions.at(arrays, sorted.get(i - 1)).equals(Reductions.at(arrays, sorted.get(i)));
        sorting.uncertain |= !same && !sorting.goesBefore(sorted.get(i - 1), sorted.get(i));
      }
      for (int i = 0; i < row.size(); i++) {
        sources[row.get(i)] = sorting.uncertain ? -1 : sorted.get(i);
      }
    }
    return Reductions.collect(
        shape,
        index -> {
          int source = sources[first.offset(index)];
          return source < 0
              ? Collections.nCopies(arrays.size(), Element.UNKNOWN)
              : Reductions.at(arrays, source);
        });
  }

  static Value topK(TopK op, Shape shape, Value array) {
    var order = new Compare(op.largest() ? Direction.GT : Direction.LT, true);
    var values = new ArrayList<Element>();
    var indices = new ArrayList<Element>();
    for (List<Integer> row : rows(array, array.shape().rank() - 1)) {
      var sorting =
          new Sorting(
              (left, right) ->
                  Scalars.apply(
                      order,
                      array.type(),
                      array.elements().get(left),
                      array.elements().get(right)));
      for (int offset : sorting.sorted(row).subList(0, (int) op.k())) {
        values.add(sorting.uncertain ? Element.UNKNOWN : array.elements().get(offset));
        indices.add(sorting.uncertain ? Element.UNKNOWN : Element.integer(offset - row.getFirst()));
      }
    }
    return Value.tuple(
        List.of(
            Value.array(shape.elements().getFirst(), values),
            Value.array(shape.elements().getLast(), indices)));
  }

  private static List<List<Integer>> rows(Value array, int axis) {
    var rows = new ArrayList<List<Integer>>();
    long[] sizes = array.shape().dimensions();
    sizes[axis] = 1;
    Indices.forEach(
        sizes,
        start -> {
          var row = new ArrayList<Integer>();
          for (long[] index = start.clone();
              index[axis] < array.shape().dimension(axis);
              index[axis]++) {
            row.add(array.offset(index));
          }
          rows.add(row);
        });
    return rows;
  }

  /** A stable merge sort. */
  private List<Integer> sorted(List<Integer> row) {
    if (row.size() < 2) {
      return row;
    }
    List<Integer> left = sorted(row.subList(0, row.size() / 2));
    List<Integer> right = sorted(row.subList(row.size() / 2, row.size()));
    var merged = new ArrayList<Integer>();
    int i = 0;
    int j = 0;
    while (merged.size() < row.size()) {
      boolean takeRight =
          i == left.size() || (j < right.size() && goesBefore(right.get(j), left.get(i)));
      merged.add(takeRight ? right.get(j++) : left.get(i++));
    }
    return merged;
  }

  private boolean goesBefore(int one, int another) {
    Element answer = before.apply(one, another);
    uncertain |= answer.isUnknown();
    return answer.isTrue();
  }
}
