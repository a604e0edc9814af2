package dev.jhlo.internal.formats.common;

import static dev.jhlo.array.PrimitiveType.S64;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Compare;
import dev.jhlo.internal.ir.Dot;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.op.DotDimensions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Einstein's summation over one or two arrays, as in {@code ...ij,j->...i}. */
public final class Einsum {
  /** The labels of the dimensions that an ellipsis stands for, counted from the last. */
  private static final int ELLIPSIS = Character.MAX_VALUE + 1;

  /** An array with a label for each dimension. */
  private record Labelled(Instruction array, List<Integer> labels) {
    List<Integer> axesOf(List<Integer> some) {
      return some.stream().map(labels::indexOf).toList();
    }

    /** Sums over the dimensions whose labels are not wanted. */
    Labelled keeping(List<Integer> wanted) {
      List<Integer> kept = labels.stream().filter(wanted::contains).toList();
      List<Integer> axes = Axes.others(labels.size(), axesOf(kept));
      return axes.isEmpty() ? this : new Labelled(Emit.reduce(Elementwise.ADD, array, axes), kept);
    }
  }

  private Einsum() {}

  public static Instruction of(String formula, List<Instruction> operands, PrimitiveType type) {
    String[] sides = formula.replace(" ", "").split("->", -1);
    String[] terms = sides[0].split(",", -1);
    if (sides.length > 2 || terms.length != operands.size() || terms.length > 2) {
      throw refusal(formula, "does not suit " + operands.size() + " operands");
    }
    var arrays = new ArrayList<Labelled>();
    var sizes = new TreeMap<Integer, Long>();
    var written = new ArrayList<Integer>();
    for (Instruction operand : operands) {
      String term = terms[arrays.size()];
      List<Integer> labels = labels(term, operand.shape().rank() - term.length() + 3);
      if (labels.size() != operand.shape().rank()) {
        throw refusal(formula, "does not have a label for each dimension of " + operand.shape());
      }
      for (int axis = 0; axis < labels.size(); axis++) {
        sizes.merge(labels.get(axis), operand.shape().dimension(axis), (a, b) -> a == 1 ? b : a);
      }
      written.addAll(labels);
      arrays.add(new Labelled(Emit.convert(operand, type), labels));
    }
    String once =
        sizes.headMap(ELLIPSIS).keySet().stream()
            .filter(label -> Collections.frequency(written, label) == 1)
            .map(Character::toString)
            .collect(Collectors.joining());
    List<Integer> output =
        labels(sides.length == 2 ? sides[1] : "..." + once, sizes.tailMap(ELLIPSIS).size());
    if (!written.containsAll(output)) {
      throw refusal(formula, "has a label in its result alone");
    }
    arrays.replaceAll(array -> diagonal(array, sizes));
    Labelled result =
        arrays.size() == 1
            ? arrays.getFirst().keeping(output)
            : product(arrays.getFirst(), arrays.getLast(), output);
    return Emit.transpose(result.array, result.axesOf(output));
  }

  private static List<Integer> labels(String term, int elided) {
    int dots = term.indexOf("...");
    var labels = new ArrayList<>(term.replace("...", "").chars().boxed().toList());
    for (int i = 0; dots >= 0 && i < elided; i++) {
      labels.add(dots, ELLIPSIS + i);
    }
    return labels;
  }

  /** Stretches dimensions of size 1, and takes the diagonal where a label is repeated. */
  private static Labelled diagonal(Labelled given, Map<Integer, Long> sizes) {
    List<Integer> labels = given.labels;
    long[] full = labels.stream().mapToLong(label -> sizes.getOrDefault(label, 1L)).toArray();
    Instruction array = Emit.broadcast(given.array, full, Axes.range(0, full.length));
    var repeats = new ArrayList<Integer>();
    Shape indices = Shape.of(S64, full);
    for (int axis = 0; axis < full.length; axis++) {
      int first = labels.indexOf(labels.get(axis));
      if (first < axis) {
        Instruction same =
            Emit.compare(Emit.iota(indices, first), Compare.Direction.EQ, Emit.iota(indices, axis));
        array = Emit.select(same, array, Emit.scalar(array.type(), 0));
        repeats.add(axis);
      }
    }
    return new Labelled(
        repeats.isEmpty() ? array : Emit.reduce(Elementwise.ADD, array, repeats),
        labels.stream().distinct().toList());
  }

  private static Labelled product(Labelled left, Labelled right, List<Integer> output) {
    Labelled lhs = left.keeping(Axes.concat(output, right.labels));
    Labelled rhs = right.keeping(Axes.concat(output, left.labels));
    List<Integer> shared = lhs.labels.stream().filter(rhs.labels::contains).toList();
    List<Integer> batch = shared.stream().filter(output::contains).toList();
    List<Integer> summed = shared.stream().filter(label -> !output.contains(label)).toList();
    var free = new ArrayList<>(Axes.concat(lhs.labels, rhs.labels));
    free.removeAll(shared);
    var dimensions =
        new DotDimensions(
            lhs.axesOf(summed), rhs.axesOf(summed), lhs.axesOf(batch), rhs.axesOf(batch));
    return new Labelled(
        Instruction.of(new Dot(dimensions, lhs.array.type()), lhs.array, rhs.array),
        Axes.concat(batch, free));
  }

  private static IllegalArgumentException refusal(String formula, String cause) {
    return new IllegalArgumentException("einsum: \"" + formula + "\" " + cause);
  }
}
