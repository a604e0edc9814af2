package dev.jhlo.internal.ir;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * An operation applied to operands. It is immutable, always well shaped, and equal only to itself.
 */
public final class Instruction {
  private static final AtomicInteger MADE = new AtomicInteger();

  private final int serial = MADE.getAndIncrement();
  private final Op op;
  private final List<Instruction> operands;
  private final Shape shape;
  private final boolean sideEffect;

  private Instruction(Op op, List<Instruction> operands, Shape shape) {
    this.op = op;
    this.operands = operands;
    this.shape = shape;
    boolean effect = op.hasSideEffect();
    for (Computation computation : op.computations()) {
      effect |= !computation.effects().isEmpty();
    }
    this.sideEffect = effect;
  }

  /**
   * Applies the operation's shape rule.
   *
   * @throws IllegalArgumentException if the operands do not suit the operation
   */
  public static Instruction of(Op op, List<Instruction> operands) {
    var shapes = new ArrayList<Shape>(operands.size());
    boolean dynamic = false;
    for (Instruction operand : operands) {
      shapes.add(operand.shape);
      dynamic |= operand.shape.isDynamic();
    }
    var checked = new Operands(op, shapes);
    try {
      Shape shape = dynamic ? DynamicShapes.infer(op, checked) : op.infer(checked);
      return new Instruction(op, List.copyOf(operands), shape);
    } catch (ArithmeticException e) {
      throw new IllegalArgumentException(op.opcode() + ": a size overflows 64 bits", e);
    }
  }

  public static Instruction of(Op op, Instruction... operands) {
    return of(op, List.of(operands));
  }

  public Op op() {
    return op;
  }

  public List<Instruction> operands() {
    return operands;
  }

  public Instruction operand(int index) {
    return operands.get(index);
  }

  public Shape shape() {
    return shape;
  }

  public PrimitiveType type() {
    return shape.type();
  }

  /** Whether the operation, or anything in a computation that it calls, has a side effect. */
  public boolean hasSideEffect() {
    return sideEffect;
  }

  /** The same operation on other operands; this very instruction if they are the same. */
  public Instruction withOperands(List<Instruction> others) {
    return others.equals(operands) ? this : of(op, others);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other;
  }

  /**
   * Passes go through instructions much as they were made, and so through their tables in order.
   */
  @Override
  public int hashCode() {
    return serial;
  }

  @Override
  public String toString() {
    return shape + " " + op.opcode();
  }
}
