package dev.jhlo;

import dev.jhlo.internal.ir.Instruction;

/** The binary operations whose right operand is a Java number, which takes the array's type. */
abstract sealed class NumberOperations extends ComparisonOperations permits MovementOperations {
  NumberOperations(Graph graph, Scope scope, Instruction instruction) {
    super(graph, scope, instruction);
  }

  private XlaOp scalar(double value) {
    return graph.wrap(Constants.of(shape().type(), value));
  }

  private XlaOp scalar(long value) {
    return graph.wrap(Constants.of(shape().type(), value));
  }

  /**
   * {@return each element plus a number}
   *
   * @param rhs a number of this array's type
   */
  public XlaOp add(double rhs) {
    return add(scalar(rhs));
  }

  /**
   * {@return each element plus a number}
   *
   * @param rhs a whole number of this array's type
   */
  public XlaOp add(long rhs) {
    return add(scalar(rhs));
  }

  /**
   * {@return each element minus a number}
   *
   * @param rhs a number of this array's type
   */
  public XlaOp sub(double rhs) {
    return sub(scalar(rhs));
  }

  /**
   * {@return each element minus a number}
   *
   * @param rhs a whole number of this array's type
   */
  public XlaOp sub(long rhs) {
    return sub(scalar(rhs));
  }

  /**
   * {@return each element times a number}
   *
   * @param rhs a number of this array's type
   */
  public XlaOp mul(double rhs) {
    return mul(scalar(rhs));
  }

  /**
   * {@return each element times a number}
   *
   * @param rhs a whole number of this array's type
   */
  public XlaOp mul(long rhs) {
    return mul(scalar(rhs));
  }

  /**
   * {@return each element divided by a number}
   *
   * @param rhs a number of this array's type
   */
  public XlaOp div(double rhs) {
    return div(scalar(rhs));
  }

  /**
   * {@return each element divided by a number}
   *
   * @param rhs a whole number of this array's type
   */
  public XlaOp div(long rhs) {
    return div(scalar(rhs));
  }

  /**
   * {@return the remainder of each element by a number}
   *
   * @param rhs a number of this array's type
   */
  public XlaOp rem(double rhs) {
    return rem(scalar(rhs));
  }

  /**
   * {@return the remainder of each element by a number}
   *
   * @param rhs a whole number of this array's type
   */
  public XlaOp rem(long rhs) {
    return rem(scalar(rhs));
  }

  /**
   * {@return each element to the power of a number}
   *
   * @param rhs a number of this array's type
   */
  public XlaOp pow(double rhs) {
    return pow(scalar(rhs));
  }

  /**
   * {@return each element to the power of a number}
   *
   * @param rhs a whole number of this array's type
   */
  public XlaOp pow(long rhs) {
    return pow(scalar(rhs));
  }

  /**
   * {@return the greater of each element and a number}
   *
   * @param rhs a number of this array's type
   */
  public XlaOp max(double rhs) {
    return max(scalar(rhs));
  }

  /**
   * {@return the greater of each element and a number}
   *
   * @param rhs a whole number of this array's type
   */
  public XlaOp max(long rhs) {
    return max(scalar(rhs));
  }

  /**
   * {@return the lesser of each element and a number}
   *
   * @param rhs a number of this array's type
   */
  public XlaOp min(double rhs) {
    return min(scalar(rhs));
  }

  /**
   * {@return the lesser of each element and a number}
   *
   * @param rhs a whole number of this array's type
   */
  public XlaOp min(long rhs) {
    return min(scalar(rhs));
  }

  /**
   * {@return whether each element equals a number}
   *
   * @param rhs a number of this array's type
   */
  public XlaOp eq(double rhs) {
    return eq(scalar(rhs));
  }

  /**
   * {@return whether each element equals a number}
   *
   * @param rhs a whole number of this array's type
   */
  public XlaOp eq(long rhs) {
    return eq(scalar(rhs));
  }

  /**
   * {@return whether each element differs from a number}
   *
   * @param rhs a number of this array's type
   */
  public XlaOp ne(double rhs) {
    return ne(scalar(rhs));
  }

  /**
   * {@return whether each element differs from a number}
   *
   * @param rhs a whole number of this array's type
   */
  public XlaOp ne(long rhs) {
    return ne(scalar(rhs));
  }

  /**
   * {@return whether each element is at least a number}
   *
   * @param rhs a number of this array's type
   */
  public XlaOp ge(double rhs) {
    return ge(scalar(rhs));
  }

  /**
   * {@return whether each element is at least a number}
   *
   * @param rhs a whole number of this array's type
   */
  public XlaOp ge(long rhs) {
    return ge(scalar(rhs));
  }

  /**
   * {@return whether each element is greater than a number}
   *
   * @param rhs a number of this array's type
   */
  public XlaOp gt(double rhs) {
    return gt(scalar(rhs));
  }

  /**
   * {@return whether each element is greater than a number}
   *
   * @param rhs a whole number of this array's type
   */
  public XlaOp gt(long rhs) {
    return gt(scalar(rhs));
  }

  /**
   * {@return whether each element is at most a number}
   *
   * @param rhs a number of this array's type
   */
  public XlaOp le(double rhs) {
    return le(scalar(rhs));
  }

  /**
   * {@return whether each element is at most a number}
   *
   * @param rhs a whole number of this array's type
   */
  public XlaOp le(long rhs) {
    return le(scalar(rhs));
  }

  /**
   * {@return whether each element is less than a number}
   *
   * @param rhs a number of this array's type
   */
  public XlaOp lt(double rhs) {
    return lt(scalar(rhs));
  }

  /**
   * {@return whether each element is less than a number}
   *
   * @param rhs a whole number of this array's type
   */
  public XlaOp lt(long rhs) {
    return lt(scalar(rhs));
  }

  /**
   * {@return the bitwise AND of each element and a number}
   *
   * @param rhs a whole number of this array's type
   */
  public XlaOp and(long rhs) {
    return and(scalar(rhs));
  }

  /**
   * {@return the bitwise OR of each element and a number}
   *
   * @param rhs a whole number of this array's type
   */
  public XlaOp or(long rhs) {
    return or(scalar(rhs));
  }

  /**
   * {@return the bitwise exclusive OR of each element and a number}
   *
   * @param rhs a whole number of this array's type
   */
  public XlaOp xor(long rhs) {
    return xor(scalar(rhs));
  }

  /**
   * {@return each element shifted left}
   *
   * @param rhs the number of bits
   */
  public XlaOp shiftLeft(long rhs) {
    return shiftLeft(scalar(rhs));
  }

  /**
   * {@return each element shifted right, with copies of its highest bit coming in}
   *
   * @param rhs the number of bits
   */
  public XlaOp shiftRightArithmetic(long rhs) {
    return shiftRightArithmetic(scalar(rhs));
  }

  /**
   * {@return each element shifted right, with zeros coming in}
   *
   * @param rhs the number of bits
   */
  public XlaOp shiftRightLogical(long rhs) {
    return shiftRightLogical(scalar(rhs));
  }
}
