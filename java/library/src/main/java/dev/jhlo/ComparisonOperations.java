package dev.jhlo;

import dev.jhlo.internal.ir.Compare;
import dev.jhlo.internal.ir.Compare.Direction;
import dev.jhlo.internal.ir.Instruction;

/** The comparisons, and the choice by their results. */
abstract sealed class ComparisonOperations extends ArithmeticOperations permits NumberOperations {
  ComparisonOperations(Graph graph, Scope scope, Instruction instruction) {
    super(graph, scope, instruction);
  }

  /**
   * {@return whether each element equals its partner} With a NaN it is false.
   *
   * @param rhs the right operand
   * @param broadcastDimensions where the dimensions of the operand of lower rank lie in the other
   */
  public XlaOp eq(XlaOp rhs, int... broadcastDimensions) {
    return apply(new Compare(Direction.EQ, false), rhs, broadcastDimensions);
  }

  /**
   * {@return whether each element equals its partner in the total order} That order is -NaN, -inf,
   * the negative numbers, -0, +0, the positive numbers, +inf, +NaN.
   *
   * @param rhs the right operand
   * @param broadcastDimensions where the dimensions of the operand of lower rank lie in the other
   */
  public XlaOp eqTotalOrder(XlaOp rhs, int... broadcastDimensions) {
    return apply(new Compare(Direction.EQ, true), rhs, broadcastDimensions);
  }

  /**
   * {@return whether each element differs from its partner} With a NaN it is true.
   *
   * @param rhs the right operand
   * @param broadcastDimensions where the dimensions of the operand of lower rank lie in the other
   */
  public XlaOp ne(XlaOp rhs, int... broadcastDimensions) {
    return apply(new Compare(Direction.NE, false), rhs, broadcastDimensions);
  }

  /**
   * {@return whether each element differs from its partner in the total order} That order is -NaN,
   * -inf, the negative numbers, -0, +0, the positive numbers, +inf, +NaN.
   *
   * @param rhs the right operand
   * @param broadcastDimensions where the dimensions of the operand of lower rank lie in the other
   */
  public XlaOp neTotalOrder(XlaOp rhs, int... broadcastDimensions) {
    return apply(new Compare(Direction.NE, true), rhs, broadcastDimensions);
  }

  /**
   * {@return whether each element is at least its partner} With a NaN it is false.
   *
   * @param rhs the right operand
   * @param broadcastDimensions where the dimensions of the operand of lower rank lie in the other
   */
  public XlaOp ge(XlaOp rhs, int... broadcastDimensions) {
    return apply(new Compare(Direction.GE, false), rhs, broadcastDimensions);
  }

  /**
   * {@return whether each element is at least its partner in the total order} That order is -NaN,
   * -inf, the negative numbers, -0, +0, the positive numbers, +inf, +NaN.
   *
   * @param rhs the right operand
   * @param broadcastDimensions where the dimensions of the operand of lower rank lie in the other
   */
  public XlaOp geTotalOrder(XlaOp rhs, int... broadcastDimensions) {
    return apply(new Compare(Direction.GE, true), rhs, broadcastDimensions);
  }

  /**
   * {@return whether each element is greater than its partner} With a NaN it is false.
   *
   * @param rhs the right operand
   * @param broadcastDimensions where the dimensions of the operand of lower rank lie in the other
   */
  public XlaOp gt(XlaOp rhs, int... broadcastDimensions) {
    return apply(new Compare(Direction.GT, false), rhs, broadcastDimensions);
  }

  /**
   * {@return whether each element is greater than its partner in the total order} That order is
   * -NaN, -inf, the negative numbers, -0, +0, the positive numbers, +inf, +NaN.
   *
   * @param rhs the right operand
   * @param broadcastDimensions where the dimensions of the operand of lower rank lie in the other
   */
  public XlaOp gtTotalOrder(XlaOp rhs, int... broadcastDimensions) {
    return apply(new Compare(Direction.GT, true), rhs, broadcastDimensions);
  }

  /**
   * {@return whether each element is at most its partner} With a NaN it is false.
   *
   * @param rhs the right operand
   * @param broadcastDimensions where the dimensions of the operand of lower rank lie in the other
   */
  public XlaOp le(XlaOp rhs, int... broadcastDimensions) {
    return apply(new Compare(Direction.LE, false), rhs, broadcastDimensions);
  }

  /**
   * {@return whether each element is at most its partner in the total order} That order is -NaN,
   * -inf, the negative numbers, -0, +0, the positive numbers, +inf, +NaN.
   *
   * @param rhs the right operand
   * @param broadcastDimensions where the dimensions of the operand of lower rank lie in the other
   */
  public XlaOp leTotalOrder(XlaOp rhs, int... broadcastDimensions) {
    return apply(new Compare(Direction.LE, true), rhs, broadcastDimensions);
  }

  /**
   * {@return whether each element is less than its partner} With a NaN it is false.
   *
   * @param rhs the right operand
   * @param broadcastDimensions where the dimensions of the operand of lower rank lie in the other
   */
  public XlaOp lt(XlaOp rhs, int... broadcastDimensions) {
    return apply(new Compare(Direction.LT, false), rhs, broadcastDimensions);
  }

  /**
   * {@return whether each element is less than its partner in the total order} That order is -NaN,
   * -inf, the negative numbers, -0, +0, the positive numbers, +inf, +NaN.
   *
   * @param rhs the right operand
   * @param broadcastDimensions where the dimensions of the operand of lower rank lie in the other
   */
  public XlaOp ltTotalOrder(XlaOp rhs, int... broadcastDimensions) {
    return apply(new Compare(Direction.LT, true), rhs, broadcastDimensions);
  }

  /**
   * {@return the elements of one value where this predicate holds, and of another where it does
   * not} Scalars are broadcast. A scalar predicate also chooses between tuples of one shape.
   *
   * @param onTrue the value where it holds
   * @param onFalse the value where it does not
   */
  public XlaOp select(XlaOp onTrue, XlaOp onFalse) {
    return graph.wrap(Broadcasting.select(graph.use(this), graph.use(onTrue), graph.use(onFalse)));
  }
}
