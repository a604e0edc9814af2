package dev.jhlo.internal.kernels.sort;

import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Sort;
import dev.jhlo.internal.ir.TopK;
import dev.jhlo.internal.ir.Tuples;
import dev.jhlo.internal.kernels.indexing.Gathers;
import dev.jhlo.internal.kernels.indexing.Iotas;
import dev.jhlo.internal.rewrite.Lanes;
import dev.jhlo.internal.rewrite.Rule;
import java.util.ArrayList;
import java.util.List;

/**
 * Chooses kernels for Sort and TopK. Both first find the indices that put each row in order, and
 * then gather by them, so that an operand whose result is not used costs nothing.
 */
public record SortSelection() implements Rule {
  @Override
  public Instruction apply(Instruction instruction, Context context) {
    return switch (instruction.op()) {
      case Sort sort ->
          Tuples.assemble(instruction.shape(), sort(instruction.operands(), sort).iterator());
      case TopK topK -> topK(instruction, topK);
      default -> instruction;
    };
  }

  private static List<Instruction> sort(List<Instruction> arrays, Sort sort) {
    Shape shape = arrays.getFirst().shape();
    int axis = sort.axis();
    long length = shape.dimension(axis);
    if (shape.elementCount() == 0 || length == 1) {
      return arrays;
    }
    List<ComparatorKeys.Key> keys =
        length <= Integer.MAX_VALUE ? ComparatorKeys.of(sort.comparator(), sort.stable()) : null;
    if (keys != null && keys.isEmpty()) {
      return arrays;
    }
    List<Integer> axisLast = Axes.concat(Axes.others(shape.rank(), List.of(axis)), List.of(axis));
    var rows = new ArrayList<Instruction>();
    for (Instruction array : arrays) {
      rows.add(Emit.transpose(array, axisLast));
    }
    Instruction order =
        keys == null
            ? MergeSort.order(sort.comparator(), rows)
            : order(words(keys, sort.comparator(), rows), length);
    var sorted = new ArrayList<Instruction>();
    for (int i = 0; i < arrays.size(); i++) {
      Instruction array = arrays.get(i);
      Instruction inRows =
          Iotas.countsAlong(array, axis)
              ? Emit.convert(order, array.type())
              : Gathers.alongAxis(rows.get(i), order, shape.rank() - 1);
      sorted.add(Emit.transpose(inRows, Axes.inverse(axisLast)));
    }
    return sorted;
  }

  private static List<Instruction> words(
      List<ComparatorKeys.Key> keys, Computation comparator, List<Instruction> arrays) {
    var arguments = new ArrayList<Instruction>();
    for (Instruction array : arrays) {
      arguments.addAll(List.of(array, array));
    }
    var words = new ArrayList<Instruction>();
    Instruction tied = null;
    for (ComparatorKeys.Key key : keys) {
      var function = Computation.of("key", comparator.parameters(), List.of(), key.function());
      Instruction values = Lanes.apply(function, arguments).getFirst();
      for (Instruction word : KeyWords.of(values, key.totalOrder(), key.descending())) {
        words.add(tied == null ? word : Emit.select(tied, Emit.scalar(word.type(), 0), word));
      }
      if (key.nanTies()) {
        tied = tied == null ? KeyWords.isNan(values) : Emit.or(tied, KeyWords.isNan(values));
      }
    }
    return words;
  }

  private static Instruction topK(Instruction instruction, TopK topK) {
    Instruction array = instruction.operand(0);
    List<Shape> results = instruction.shape().elements();
    if (results.getFirst().elementCount() == 0) {
      return Emit.tuple(List.of(Emit.full(results.get(0), 0), Emit.full(results.get(1), 0)));
    }
    Instruction order = order(KeyWords.of(array, true, topK.largest()), topK.k());
    return Emit.tuple(List.of(Gathers.alongAxis(array, order, array.shape().rank() - 1), order));
  }

  private static Instruction order(List<Instruction> words, long keep) {
    return Instruction.of(new OrderKernel(words.size(), keep), words);
  }
}
