package dev.jhlo;

import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.OptimizationBarrier;
import java.util.ArrayList;
import java.util.List;

/**
 * A value in a computation that is being built: an array, a tuple or a token. Its methods are the
 * operations of which it is the first operand; those with no operand or with lists of them are
 * methods of {@link XlaBuilder}. A call whose operands do not suit it throws {@link
 * IllegalArgumentException}.
 *
 * <p><b>Broadcasting.</b> The operands of a binary operation have one element type. A scalar goes
 * with any array. Otherwise, if the ranks differ, {@code broadcastDimensions} lists, in ascending
 * order, the dimension of the larger rank that each dimension of the smaller stands for: {@code
 * matrix.add(row, 1)} adds a vector to every row. A dimension of size 1, in either operand, is then
 * stretched to match the other.
 *
 * <p><b>Numbers.</b> A {@code double} operand, as in {@code x.mul(0.5)}, becomes a scalar as by
 * {@link XlaBuilder#constant(PrimitiveType, double)}, of this array's element type.
 *
 * <p><b>Functions of scalars.</b> A reducer, combiner or comparator is an {@link XlaComputation} or
 * a lambda, such as {@code XlaOp::max}. The lambda is called while building, not for each element,
 * and may use only its arguments and constants.
 */
public final class XlaOp extends CollectiveOperations {
  XlaOp(Graph graph, Scope scope, Instruction instruction) {
    super(graph, scope, instruction);
  }

  /**
   * {@return one element of this tuple}
   *
   * @param index which element, from 0
   */
  public XlaOp getTupleElement(int index) {
    return graph.wrap(Emit.element(graph.use(this), index));
  }

  /** {@return all the elements of this tuple} */
  public List<XlaOp> elements() {
    require(
        shape().isTuple(), "get-tuple-element: the operand must be a tuple, but is %s", shape());
    var elements = new ArrayList<XlaOp>();
    for (int i = 0; i < shape().elements().size(); i++) {
      elements.add(getTupleElement(i));
    }
    return List.copyOf(elements);
  }

  /** {@return this value, behind a barrier that no rewrite looks through} */
  public XlaOp optimizationBarrier() {
    return apply(new OptimizationBarrier());
  }
}
