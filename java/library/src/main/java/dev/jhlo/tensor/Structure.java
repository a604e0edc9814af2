package dev.jhlo.tensor;

import dev.jhlo.XlaOp;
import java.util.List;
import java.util.Objects;

/** Takes a tensor, a list of tensors or a tree of tensors apart, and makes another like it. */
final class Structure {
  private Structure() {}

  static List<XlaOp> ops(List<Tensor> tensors) {
    return tensors.stream()
        .map(tensor -> Objects.requireNonNull(tensor, "a tensor is null").op())
        .toList();
  }

  static List<Tensor> tensors(List<XlaOp> ops) {
    return ops.stream().map(Tensor::new).toList();
  }

  static List<Tensor> leaves(Object structure) {
    List<?> values =
        switch (structure) {
          case List<?> list -> list;
          case Tree<?> tree -> tree.values();
          default -> List.of(structure);
        };
    Trace.require(
        values.stream().allMatch(Tensor.class::isInstance),
        "needs a Tensor, or a List or a Tree of them, but got %s",
        structure);
    return values.stream().map(Tensor.class::cast).toList();
  }

  @SuppressWarnings("unchecked") // It is of the model's kind, whose leaves are tensors.
  static <S> S like(S model, List<Tensor> leaves) {
    return (S)
        switch (model) {
          case List<?> _ -> List.copyOf(leaves);
          case Tree<?> tree -> tree.withValues(leaves);
          default -> leaves.getFirst();
        };
  }

  /** A tensor's text is its shape, so the texts say all. */
  static void requireAlike(Object expected, Object given, String what) {
    Trace.require(
        like(expected, leaves(expected)).toString().equals(like(given, leaves(given)).toString()),
        "%s must give %s, but gives %s",
        what,
        expected,
        given);
  }
}
