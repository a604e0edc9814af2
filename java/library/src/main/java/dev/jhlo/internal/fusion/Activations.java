package dev.jhlo.internal.fusion;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.internal.ir.Constant;
import dev.jhlo.internal.ir.Elementwise;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Finds the activation functions that JAX writes out as arithmetic. Their loops do the same
 * operations in the same order, without a pass over the tile for each.
 */
final class Activations {
  private final PrimitiveType type;
  private final Predicate<Node> absorbable;

  Activations(PrimitiveType type, Predicate<Node> absorbable) {
    this.type = type;
    this.absorbable = absorbable;
  }

  /** The loop for the function that ends in the node; null if none does. */
  @Nullable LoopChoice endingIn(Node node) {
    if (LoopChoice.applies(node, Elementwise.DIVIDE, type)) {
      return sigmoid(node);
    }
    if (!LoopChoice.applies(node, Elementwise.MULTIPLY, type)) {
      return null;
    }
    LoopChoice gelu = gelu(node.operand(0), node.operand(1));
    return gelu != null ? gelu : gelu(node.operand(1), node.operand(0));
  }

  /** {@code 1 / (exp(-x) + 1)}. */
  private @Nullable LoopChoice sigmoid(Node quotient) {
    Node x =
        operand(
            operand(besides(quotient.operand(1), Elementwise.ADD, 1), Elementwise.EXP),
            Elementwise.NEGATE);
    return x != null && is(quotient.operand(0), 1) ? new LoopChoice("sigmoid", type, x) : null;
  }

  /** {@code x * ((tanh((x + x * x * x * b) * c) + 1) * 0.5)}. */
  private @Nullable LoopChoice gelu(Node x, Node gate) {
    Node scaled =
        operand(
            besides(besides(gate, Elementwise.MULTIPLY, 0.5), Elementwise.ADD, 1),
            Elementwise.TANH);
    Node sum = operand(scaled, Elementwise.MULTIPLY);
    if (scaled == null || sum == null || !x.equals(operand(sum, Elementwise.ADD))) {
      return null;
    }
    Node term = sum.operand(1);
    Node cube = operand(term, Elementwise.MULTIPLY);
    if (cube == null || operand(cube, Elementwise.MULTIPLY) == null) {
      return null;
    }
    int side = cube.operand(0).equals(x) ? 1 : 0;
    Node square = cube.operand(side);
    boolean isCube =
        cube.operand(1 - side).equals(x)
            && x.equals(operand(square, Elementwise.MULTIPLY))
            && square.operand(1).equals(x);
    return isCube ? new LoopChoice("gelu", type, x, term.operand(1), scaled.operand(1)) : null;
  }

  /** The first operand, if the node is that operation and nothing else needs it. */
  private @Nullable Node operand(@Nullable Node node, Elementwise op) {
    return node != null && LoopChoice.applies(node, op, type) && absorbable.test(node)
        ? node.operand(0)
        : null;
  }

  /** The same, if the second operand is that constant. */
  private @Nullable Node besides(@Nullable Node node, Elementwise op, double constant) {
    Node first = operand(node, op);
    return node != null && first != null && is(node.operand(1), constant) ? first : null;
  }

  private boolean is(Node node, double value) {
    return node.map.padding == null
        && node.instruction.op() instanceof Constant constant
        && constant.equals(Constant.of(type, value));
  }
}
