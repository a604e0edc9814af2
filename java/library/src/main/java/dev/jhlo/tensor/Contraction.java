package dev.jhlo.tensor;

import dev.jhlo.op.DotDimensions;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Products that sum over axes, each of which has a label. */
final class Contraction {
  /** The labels of the axes that an ellipsis stands for, counted from the last. */
  private static final int BATCH = Character.MAX_VALUE + 1;

  private final Tensor array;
  private final List<Integer> labels;

  private Contraction(Tensor array, List<Integer> labels) {
    this.array = array;
    this.labels = labels;
  }

  static Tensor matmul(Tensor a, Tensor b) {
    Trace.require(a.rank() > 0 && b.rank() > 0, "a scalar is no matrix; use mul");
    long inner = b.size(b.rank() == 1 ? 0 : -2);
    Trace.require(
        a.size(-1) == inner,
        "the left has %s columns, but the right has %s rows",
        a.size(-1),
        inner);
    String rows = a.rank() == 1 ? "" : "i";
    String columns = b.rank() == 1 ? "" : "k";
    return einsum("..." + rows + "j,...j" + columns + "->..." + rows + columns, List.of(a, b));
  }

  static Tensor einsum(String formula, List<Tensor> operands) {
    String[] sides = formula.replace(" ", "").split("->", -1);
    String[] terms = sides[0].split(",", -1);
    Trace.require(
        sides.length <= 2 && terms.length == operands.size(),
        "the formula needs a term for each tensor");
    var factors = new ArrayList<Contraction>();
    var sizes = new TreeMap<Integer, Long>();
    for (Tensor operand : operands) {
      Operators.requireSameType(operands.getFirst(), operand);
      String term = terms[factors.size()];
      List<Integer> labels = labels(term, operand.rank() - term.replace(".", "").length());
      Trace.require(labels.size() == operand.rank(), "the term %s does not suit %s", term, operand);
      for (int axis = 0; axis < labels.size(); axis++) {
        sizes.merge(
            labels.get(axis),
            operand.size(axis),
            (a, b) -> {
              Trace.require(
                  a.equals(b) || a == 1 || b == 1, "the sizes %s and %s do not broadcast", a, b);
              return a == 1 ? b : a;
            });
      }
      factors.add(new Contraction(operand, labels));
    }
    int batch = sizes.tailMap(BATCH).size();
    List<Integer> wanted =
        labels(sides.length == 2 ? sides[1] : "..." + unrepeated(sides[0]), batch);
    Trace.require(
        sizes.keySet().containsAll(wanted) && Set.copyOf(wanted).size() == wanted.size(),
        "the result's labels must be among the tensors', each once");
    Contraction product = factors.getFirst().simplified(sizes);
    for (int i = 1; i < factors.size(); i++) {
      var needed = new HashSet<>(wanted);
      factors.subList(i + 1, factors.size()).forEach(later -> needed.addAll(later.labels));
      product = product.times(factors.get(i).simplified(sizes), needed);
    }
    product = product.keeping(Set.copyOf(wanted));
    return product.array.transpose(wanted.stream().mapToInt(product.labels::indexOf).toArray());
  }

  private static List<Integer> labels(String term, int batch) {
    Trace.require(
        term.matches("[a-zA-Z]*(\\.\\.\\.)?[a-zA-Z]*"),
        "%s is not letters with at most one ellipsis",
        term);
    var labels = new ArrayList<Integer>();
    for (char label : term.replace("...", ".").toCharArray()) {
      if (label == '.') {
        IntStream.range(0, batch).forEach(i -> labels.add(BATCH + batch - 1 - i));
      } else {
        labels.add((int) label);
      }
    }
    return labels;
  }

  private static String unrepeated(String terms) {
    var letters = new StringBuilder();
    terms
        .chars()
        .filter(c -> Character.isLetter(c) && terms.indexOf(c) == terms.lastIndexOf(c))
        .sorted()
        .forEach(letters::appendCodePoint);
    return letters.toString();
  }

  /** Without the axes that only broadcast, and with the diagonal of those that share a label. */
  private Contraction simplified(Map<Integer, Long> sizes) {
    for (int axis = 0; axis < labels.size(); axis++) {
      var rest = new ArrayList<>(labels);
      Integer label = rest.remove(axis);
      if (rest.contains(label)) {
        int other = labels.lastIndexOf(label);
        Trace.require(
            array.size(axis) == array.size(other), "the axes of a repeated label differ in size");
        int first = axis;
        IntStream others = IntStream.range(0, labels.size()).filter(i -> i != first && i != other);
        Tensor diagonal =
            array
                .transpose(IntStream.concat(others, IntStream.of(first, other)).toArray())
                .diagonal();
        rest.add(rest.remove(other - 1));
        return new Contraction(diagonal, rest).simplified(sizes);
      }
      if (array.size(axis) != sizes.getOrDefault(label, 1L)) {
        return new Contraction(array.squeeze(axis), rest).simplified(sizes);
      }
    }
    return this;
  }

  /** Sums over the other axes. */
  private Contraction keeping(Set<Integer> kept) {
    int[] axes =
        IntStream.range(0, labels.size())
            .filter(axis -> !kept.contains(labels.get(axis)))
            .toArray();
    return axes.length == 0
        ? this
        : new Contraction(
            array.sum(axes).asType(array.type()), labels.stream().filter(kept::contains).toList());
  }

  private Contraction times(Contraction other, Set<Integer> needed) {
    var shared = new HashSet<>(labels);
    shared.retainAll(other.labels);
    var kept = new HashSet<>(needed);
    kept.addAll(shared);
    Contraction left = keeping(kept);
    Contraction right = other.keeping(kept);
    DotDimensions dimensions = DotDimensions.outer();
    var result = new ArrayList<Integer>();
    for (Integer label : left.labels) {
      if (shared.contains(label) && needed.contains(label)) {
        dimensions = dimensions.withBatch(left.labels.indexOf(label), right.labels.indexOf(label));
        result.add(label);
      } else if (shared.contains(label)) {
        dimensions =
            dimensions.withContracting(left.labels.indexOf(label), right.labels.indexOf(label));
      }
    }
    Stream.concat(left.labels.stream(), right.labels.stream())
        .filter(label -> !shared.contains(label))
        .forEach(result::add);
    return new Contraction(
        new Tensor(left.array.op().dotGeneral(right.array.op(), dimensions)), result);
  }
}
