package dev.jhlo.internal.bytecode.jvm;

import dev.jhlo.internal.ir.Compare;
import java.lang.classfile.Opcode;
import java.lang.classfile.TypeKind;
import java.util.List;

/**
 * A step of a scalar program: one JVM value, or a statement. Programs are lists of nodes, nested
 * only by loops and branches, and a node's operands come before it.
 */
public final class ScalarStep {
  public final Action action;
  public final TypeKind kind;
  public final ScalarStep[] operands;

  /** How many live nodes have this one as an operand. */
  int uses;

  /** Whether it is computed on the operand stack where its one user needs it. */
  boolean inlined;

  /** Its place in the frame, if it is an input, an output, or shared between methods; else -1. */
  public int frameSlot = -1;

  ScalarStep(Action action, TypeKind kind, ScalarStep... operands) {
    this.action = action;
    this.kind = kind;
    this.operands = operands;
  }

  /** Whether it depends on its operands alone, so that it can be delayed or dropped. */
  boolean isPure() {
    return action instanceof Operator
        || action instanceof Test
        || action == Basic.CHOICE
        || (action instanceof Invocation invocation && !invocation.ordered());
  }

  /** The lists of nodes nested in it. */
  List<List<ScalarStep>> blocks() {
    return action instanceof Nesting nesting ? nesting.blocks() : List.of();
  }

  /** What a node does. */
  sealed interface Action {}

  enum Basic implements Action {
    /** The two parts of a complex number. It is in no list, and is never an operand. */
    PAIR,
    /** A place that assignments change. It is in no list. */
    VARIABLE,
    /** The operand as it is now, whatever is assigned later. */
    SNAPSHOT,
    /** Sets the first operand, a variable, to the second. */
    ASSIGNMENT,
    /** The second operand if the first is not 0, or else the third. */
    CHOICE
  }

  /** A constant, as an integer or the bits of a float. It is in no list. */
  public record Fixed(long bits) implements Action {}

  /** One JVM instruction that takes its operands from the stack. */
  record Operator(Opcode opcode) implements Action {}

  /** A static method, which is ordered if it touches memory. */
  record Invocation(Class<?> owner, String name, boolean ordered) implements Action {}

  /** 1 or 0, as the two operands, signed integers or floats, are so related or not. */
  record Test(Compare.Direction direction) implements Action {}

  sealed interface Nesting extends Action {
    List<List<ScalarStep>> blocks();
  }

  /**
   * Runs the first block, ends if the operand is then 0, runs the second, and repeats.
   *
   * @param work a rough count of the cycles of one iteration
   */
  public record Repetition(List<List<ScalarStep>> blocks, int work) implements Nesting {}

  /** Runs the first block if the operand is not 0, or else the second. */
  record Fork(List<List<ScalarStep>> blocks) implements Nesting {}

  /** Runs its one block, which is a method of its own. */
  record Outlined(List<List<ScalarStep>> blocks, String name) implements Nesting {}
}
