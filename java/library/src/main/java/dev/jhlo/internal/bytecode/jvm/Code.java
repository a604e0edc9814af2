package dev.jhlo.internal.bytecode.jvm;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Compare;
import dev.jhlo.internal.ir.Constant;
import java.lang.classfile.Opcode;
import java.lang.classfile.TypeKind;
import java.util.ArrayList;
import java.util.List;

/**
 * Builds a scalar program.
 *
 * <p>Types narrower than 32 bits are ints, extended by their own sign. F16 and BF16 are their bits,
 * as S16. Wider unsigned types are the signed ones with the same bits.
 */
public final class Code {
  /** Beyond this, generating the class and waiting for HotSpot cost more than they can gain. */
  private static final int MAX_NODES = 20_000;

  /** The slot of the frame that counts down to the next check for cancellation. */
  static final int FUEL_SLOT = 0;

  private List<ScalarStep> block = new ArrayList<>();
  private int nodes;
  private int work;
  private int frameSlots = FUEL_SLOT + 1;

  public static TypeKind kind(PrimitiveType type) {
    return switch (type) {
      case F32 -> TypeKind.FLOAT;
      case F64 -> TypeKind.DOUBLE;
      case S64, U64 -> TypeKind.LONG;
      default -> TypeKind.INT;
    };
  }

  public static ScalarStep literal(TypeKind kind, long bits) {
    return new ScalarStep(new ScalarStep.Fixed(bits), kind);
  }

  public static ScalarStep literal(int value) {
    return literal(TypeKind.INT, value);
  }

  public static ScalarStep literal(long value) {
    return literal(TypeKind.LONG, value);
  }

  public static ScalarStep literal(Constant constant, long index) {
    PrimitiveType type = constant.shape().type();
    if (type.isComplex()) {
      var parts =
          new Constant(
              Shape.of(type.realType(), 2),
              constant.data().asSlice(index * type.byteSize(), type.byteSize()));
      return pair(literal(parts, 0), literal(parts, 1));
    }
    long bits = constant.bits(index);
    return literal(kind(type), type.isFloat() && type.byteSize() == 2 ? (short) bits : bits);
  }

  public static ScalarStep literal(PrimitiveType type, long value) {
    return literal(Constant.of(type, value), 0);
  }

  public static ScalarStep pair(ScalarStep real, ScalarStep imaginary) {
    return new ScalarStep(ScalarStep.Basic.PAIR, TypeKind.VOID, real, imaginary);
  }

  public static ScalarStep variable(PrimitiveType type) {
    return type.isComplex()
        ? pair(variable(type.realType()), variable(type.realType()))
        : new ScalarStep(ScalarStep.Basic.VARIABLE, kind(type));
  }

  /** A variable in the next slot of the frame, or the next two if it is complex. */
  public ScalarStep frameVariable(PrimitiveType type) {
    if (type.isComplex()) {
      return pair(frameVariable(type.realType()), frameVariable(type.realType()));
    }
    ScalarStep variable = variable(type);
    variable.frameSlot = frameSlots++;
    return variable;
  }

  public int frameSlots() {
    return frameSlots;
  }

  /** A rough count of the cycles that all nodes so far take. */
  public int work() {
    return work;
  }

  public void addWork(int cycles) {
    work += cycles;
  }

  /** The list that nodes are being added to. */
  public List<ScalarStep> block() {
    return block;
  }

  /** Adds to another list from now on, and gives the former one. */
  public List<ScalarStep> enter(List<ScalarStep> other) {
    List<ScalarStep> former = block;
    block = other;
    return former;
  }

  public ScalarStep add(ScalarStep.Action action, TypeKind kind, ScalarStep... operands) {
    if (++nodes > MAX_NODES) {
      throw new Declined("too many operations");
    }
    work++;
    var node = new ScalarStep(action, kind, operands);
    block.add(node);
    return node;
  }

  /** An instruction whose result is of its first operand's kind. */
  public ScalarStep apply(Opcode opcode, ScalarStep... operands) {
    return add(new ScalarStep.Operator(opcode), operands[0].kind, operands);
  }

  public ScalarStep cast(Opcode opcode, TypeKind kind, ScalarStep operand) {
    return add(new ScalarStep.Operator(opcode), kind, operand);
  }

  /** A static method whose result is of its first operand's kind. */
  public ScalarStep call(Class<?> owner, String name, ScalarStep... operands) {
    return call(operands[0].kind, owner, name, operands);
  }

  public ScalarStep call(TypeKind kind, Class<?> owner, String name, ScalarStep... operands) {
    return add(new ScalarStep.Invocation(owner, name, false), kind, operands);
  }

  /** A static method that reads or writes memory. */
  public ScalarStep access(TypeKind kind, Class<?> owner, String name, ScalarStep... operands) {
    return add(new ScalarStep.Invocation(owner, name, true), kind, operands);
  }

  public ScalarStep test(ScalarStep a, Compare.Direction direction, ScalarStep b) {
    return add(new ScalarStep.Test(direction), TypeKind.INT, a, b);
  }

  public ScalarStep choose(ScalarStep test, ScalarStep onTrue, ScalarStep onFalse) {
    if (onTrue.action == ScalarStep.Basic.PAIR) {
      return pair(
          choose(test, onTrue.operands[0], onFalse.operands[0]),
          choose(test, onTrue.operands[1], onFalse.operands[1]));
    }
    return add(ScalarStep.Basic.CHOICE, onTrue.kind, test, onTrue, onFalse);
  }

  public ScalarStep snapshot(ScalarStep value) {
    if (value.action == ScalarStep.Basic.PAIR) {
      return pair(snapshot(value.operands[0]), snapshot(value.operands[1]));
    }
    return add(ScalarStep.Basic.SNAPSHOT, value.kind, value);
  }

  public void assign(ScalarStep variable, ScalarStep value) {
    if (variable.action == ScalarStep.Basic.PAIR) {
      assign(variable.operands[0], value.operands[0]);
      assign(variable.operands[1], value.operands[1]);
    } else {
      add(ScalarStep.Basic.ASSIGNMENT, TypeKind.VOID, variable, value);
    }
  }

  public void branch(ScalarStep test, List<ScalarStep> onTrue, List<ScalarStep> onFalse) {
    add(new ScalarStep.Fork(List.of(onTrue, onFalse)), TypeKind.VOID, test);
  }

  /** The sum of two longs, folded where it can be: addresses are mostly made of constants. */
  public ScalarStep plus(ScalarStep a, ScalarStep b) {
    if (b.action instanceof ScalarStep.Fixed second) {
      if (a.action instanceof ScalarStep.Fixed first) {
        return literal(first.bits() + second.bits());
      }
      return second.bits() == 0 ? a : apply(Opcode.LADD, a, b);
    }
    return a.action instanceof ScalarStep.Fixed ? plus(b, a) : apply(Opcode.LADD, a, b);
  }

  public ScalarStep times(ScalarStep a, long factor) {
    if (a.action instanceof ScalarStep.Fixed fixed) {
      return literal(fixed.bits() * factor);
    }
    return factor == 1 ? a : apply(Opcode.LMUL, a, literal(factor));
  }

  public ScalarStep load(PrimitiveType type, ScalarStep address) {
    if (type.isComplex()) {
      PrimitiveType part = type.realType();
      return pair(load(part, address), load(part, plus(address, literal((long) part.byteSize()))));
    }
    String name =
        switch (type) {
          case PRED, S8 -> "getByte";
          case U8 -> "getUnsignedByte";
          case S16, F16, BF16 -> "getShort";
          case U16 -> "getUnsignedShort";
          case S32, U32 -> "getInt";
          case F32 -> "getFloat";
          case F64 -> "getDouble";
          default -> "getLong";
        };
    return access(kind(type), Memory.class, name, address);
  }

  public void store(PrimitiveType type, ScalarStep address, ScalarStep value) {
    if (type.isComplex()) {
      PrimitiveType part = type.realType();
      store(part, address, value.operands[0]);
      store(part, plus(address, literal((long) part.byteSize())), value.operands[1]);
      return;
    }
    String name = type.byteSize() == 1 ? "setByte" : type.byteSize() == 2 ? "setShort" : "set";
    access(TypeKind.VOID, Memory.class, name, address, value);
  }
}
