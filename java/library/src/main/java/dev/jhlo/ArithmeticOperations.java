package dev.jhlo;

import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;

/** The elementwise arithmetic of several operands. */
abstract sealed class ArithmeticOperations extends UnaryOperations permits ComparisonOperations {
  ArithmeticOperations(Graph graph, Scope scope, Instruction instruction) {
    super(graph, scope, instruction);
  }

  /**
   * {@return the sum of each pair of elements}
   *
   * @param rhs the right operand
   * @param broadcastDimensions where the dimensions of the operand of lower rank lie in the other
   */
  public XlaOp add(XlaOp rhs, int... broadcastDimensions) {
    return apply(Elementwise.ADD, rhs, broadcastDimensions);
  }

  /**
   * {@return the difference of each pair of elements}
   *
   * @param rhs the right operand
   * @param broadcastDimensions where the dimensions of the operand of lower rank lie in the other
   */
  public XlaOp sub(XlaOp rhs, int... broadcastDimensions) {
    return apply(Elementwise.SUBTRACT, rhs, broadcastDimensions);
  }

  /**
   * {@return the product of each pair of elements}
   *
   * @param rhs the right operand
   * @param broadcastDimensions where the dimensions of the operand of lower rank lie in the other
   */
  public XlaOp mul(XlaOp rhs, int... broadcastDimensions) {
    return apply(Elementwise.MULTIPLY, rhs, broadcastDimensions);
  }

  /**
   * {@return the quotient of each pair of elements} Integers round toward zero, and an integer
   * divided by 0 has all bits set.
   *
   * @param rhs the right operand
   * @param broadcastDimensions where the dimensions of the operand of lower rank lie in the other
   */
  public XlaOp div(XlaOp rhs, int... broadcastDimensions) {
    return apply(Elementwise.DIVIDE, rhs, broadcastDimensions);
  }

  /**
   * {@return the remainder of each pair of elements, with the dividend's sign} An integer's
   * remainder by 0 is the integer.
   *
   * @param rhs the right operand
   * @param broadcastDimensions where the dimensions of the operand of lower rank lie in the other
   */
  public XlaOp rem(XlaOp rhs, int... broadcastDimensions) {
    return apply(Elementwise.REMAINDER, rhs, broadcastDimensions);
  }

  /**
   * {@return each element to the power of its partner}
   *
   * @param rhs the right operand
   * @param broadcastDimensions where the dimensions of the operand of lower rank lie in the other
   */
  public XlaOp pow(XlaOp rhs, int... broadcastDimensions) {
    return apply(Elementwise.POWER, rhs, broadcastDimensions);
  }

  /**
   * {@return the greater of each pair of elements, or NaN if either is NaN}
   *
   * @param rhs the right operand
   * @param broadcastDimensions where the dimensions of the operand of lower rank lie in the other
   */
  public XlaOp max(XlaOp rhs, int... broadcastDimensions) {
    return apply(Elementwise.MAXIMUM, rhs, broadcastDimensions);
  }

  /**
   * {@return the lesser of each pair of elements, or NaN if either is NaN}
   *
   * @param rhs the right operand
   * @param broadcastDimensions where the dimensions of the operand of lower rank lie in the other
   */
  public XlaOp min(XlaOp rhs, int... broadcastDimensions) {
    return apply(Elementwise.MINIMUM, rhs, broadcastDimensions);
  }

  /**
   * {@return the logical or bitwise AND of each pair of elements}
   *
   * @param rhs the right operand
   * @param broadcastDimensions where the dimensions of the operand of lower rank lie in the other
   */
  public XlaOp and(XlaOp rhs, int... broadcastDimensions) {
    return apply(Elementwise.AND, rhs, broadcastDimensions);
  }

  /**
   * {@return the logical or bitwise OR of each pair of elements}
   *
   * @param rhs the right operand
   * @param broadcastDimensions where the dimensions of the operand of lower rank lie in the other
   */
  public XlaOp or(XlaOp rhs, int... broadcastDimensions) {
    return apply(Elementwise.OR, rhs, broadcastDimensions);
  }

  /**
   * {@return the logical or bitwise exclusive OR of each pair of elements}
   *
   * @param rhs the right operand
   * @param broadcastDimensions where the dimensions of the operand of lower rank lie in the other
   */
  public XlaOp xor(XlaOp rhs, int... broadcastDimensions) {
    return apply(Elementwise.XOR, rhs, broadcastDimensions);
  }

  /**
   * {@return each integer shifted left by its partner} A shift by the width or more gives 0.
   *
   * @param rhs the right operand
   * @param broadcastDimensions where the dimensions of the operand of lower rank lie in the other
   */
  public XlaOp shiftLeft(XlaOp rhs, int... broadcastDimensions) {
    return apply(Elementwise.SHIFT_LEFT, rhs, broadcastDimensions);
  }

  /**
   * {@return each integer shifted right by its partner, with copies of its highest bit coming in}
   *
   * @param rhs the right operand
   * @param broadcastDimensions where the dimensions of the operand of lower rank lie in the other
   */
  public XlaOp shiftRightArithmetic(XlaOp rhs, int... broadcastDimensions) {
    return apply(Elementwise.SHIFT_RIGHT_ARITHMETIC, rhs, broadcastDimensions);
  }

  /**
   * {@return each integer shifted right by its partner, with zeros coming in}
   *
   * @param rhs the right operand
   * @param broadcastDimensions where the dimensions of the operand of lower rank lie in the other
   */
  public XlaOp shiftRightLogical(XlaOp rhs, int... broadcastDimensions) {
    return apply(Elementwise.SHIFT_RIGHT_LOGICAL, rhs, broadcastDimensions);
  }

  /**
   * {@return the angle of each point whose y is in this array and whose x is in the other}
   *
   * @param rhs the right operand
   * @param broadcastDimensions where the dimensions of the operand of lower rank lie in the other
   */
  public XlaOp atan2(XlaOp rhs, int... broadcastDimensions) {
    return apply(Elementwise.ATAN2, rhs, broadcastDimensions);
  }

  /**
   * {@return complex numbers with these real parts, and imaginary parts from the other array}
   *
   * @param rhs the right operand
   * @param broadcastDimensions where the dimensions of the operand of lower rank lie in the other
   */
  public XlaOp complex(XlaOp rhs, int... broadcastDimensions) {
    return apply(Elementwise.COMPLEX, rhs, broadcastDimensions);
  }

  /**
   * {@return each element limited to a range: {@code min(max(low, x), high)}}
   *
   * @param low the lower bounds, of this array's shape or a scalar
   * @param high the upper bounds, of this array's shape or a scalar
   */
  public XlaOp clamp(XlaOp low, XlaOp high) {
    return graph.wrap(
        Emit.apply(Elementwise.CLAMP, graph.use(low), graph.use(this), graph.use(high)));
  }
}
