package dev.jhlo.internal.formats.hlo;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.formats.common.Cursor;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Instruction;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * An instruction as it is written, with its operands looked up.
 *
 * @param computations reads the computation that the text has next
 */
record Statement(
    String opcode,
    @Nullable Shape declared,
    List<Instruction> operands,
    Attributes attributes,
    Supplier<Computation> computations) {

  /** The declared shape, for the operations that cannot infer theirs. */
  Shape shape() {
    return required(declared, opcode);
  }

  static Shape required(@Nullable Shape declared, String opcode) {
    if (declared == null) {
      throw new IllegalArgumentException(opcode + ": needs its shape, before the operation's name");
    }
    return declared;
  }

  /** The elements of a declared tuple, or else the one declared shape. */
  List<Shape> results() {
    return shape().isTuple() ? shape().elements() : List.of(shape());
  }

  /** One of the shapes in the declared tuple. */
  Shape element(int index) {
    if (index >= shape().elements().size()) {
      throw new IllegalArgumentException(
          opcode + ": gives a tuple of more elements, but is declared as " + shape());
    }
    return shape().elements().get(index);
  }

  /** The declared element type, or else the first operand's. */
  PrimitiveType type() {
    return declared == null && !operands.isEmpty() ? operands.getFirst().type() : shape().type();
  }

  List<Long> sizes() {
    return Axes.list(shape().dimensions());
  }

  Instruction onlyOperand() {
    requireOperands(1);
    return operands.getFirst();
  }

  void requireOperands(int count) {
    if (operands.size() != count) {
      throw new IllegalArgumentException(
          opcode + ": expected " + count + " operands, but got " + operands.size());
    }
  }

  /** The computation that an attribute names. */
  Computation computation(String attribute) {
    attributes.take(attribute);
    return computations.get();
  }

  List<Computation> computationList(String attribute) {
    Cursor in = attributes.take(attribute);
    in.expect('{');
    var list = new ArrayList<Computation>();
    while (in.more(list.isEmpty(), '}')) {
      list.add(computations.get());
    }
    return list;
  }
}
