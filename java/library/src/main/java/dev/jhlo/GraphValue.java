package dev.jhlo;

import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Op;

/**
 * What an {@link XlaOp} is made of. The classes between the two each add one family of operations,
 * and are not visible to users.
 */
abstract sealed class GraphValue permits UnaryOperations {
  final Graph graph;
  final Scope scope;
  final Instruction instruction;

  GraphValue(Graph graph, Scope scope, Instruction instruction) {
    this.graph = graph;
    this.scope = scope;
    this.instruction = instruction;
  }

  /** {@return this value's shape} */
  public Shape shape() {
    return instruction.shape();
  }

  /** {@return the builder that this value belongs to} */
  public XlaBuilder builder() {
    return graph.builder();
  }

  /** {@return the shape and the operation, such as {@code f32[8,10] dot}} */
  @Override
  public String toString() {
    return instruction.toString();
  }

  final XlaOp self() {
    return (XlaOp) this;
  }

  /** Applies an operation to this value alone. */
  final XlaOp apply(Op op) {
    return graph.emit(op, this);
  }

  /** Applies an elementwise operation to this value and another, with broadcasting. */
  final XlaOp apply(Op op, XlaOp rhs, int[] broadcastDimensions) {
    return graph.wrap(
        Broadcasting.binary(op, graph.use(this), graph.use(rhs), Axes.of(broadcastDimensions)));
  }

  /** Refuses the builder's call unless the condition holds. */
  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency.
  static void require(boolean condition, String message, Object... arguments) {
    if (!condition) {
      throw new IllegalArgumentException(message.formatted(arguments));
    }
  }
}
