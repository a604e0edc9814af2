package dev.jhlo.internal.bytecode.jvm;

import dev.jhlo.internal.ir.Compare;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.lang.classfile.Opcode;
import java.lang.classfile.TypeKind;
import java.lang.classfile.instruction.ConvertInstruction;
import java.lang.classfile.instruction.OperatorInstruction;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Writes the bytecode of one method of a scalar program. */
final class MethodEmitter {
  private static final int FRAME = 0;
  private static final int RUN = 1;

  private final CodeBuilder out;
  private final Map<ScalarStep, Integer> locals = new HashMap<>();
  private int nextLocal = RUN + 1;

  MethodEmitter(CodeBuilder out) {
    this.out = out;
  }

  void emitBody(List<ScalarStep> block) {
    emit(block);
    out.return_();
  }

  private void emit(List<ScalarStep> block) {
    for (ScalarStep node : block) {
      if (node.action instanceof ScalarStep.Repetition loop) {
        loop(loop, node.operands[0]);
      } else if (node.action instanceof ScalarStep.Fork branch) {
        Label otherwise = out.newLabel();
        Label end = out.newLabel();
        jumpUnless(node.operands[0], otherwise);
        emit(branch.blocks().get(0));
        out.goto_(end).labelBinding(otherwise);
        emit(branch.blocks().get(1));
        out.labelBinding(end);
      } else if (node.action instanceof ScalarStep.Outlined method) {
        out.aload(FRAME)
            .aload(RUN)
            .invokestatic(ClassGenerator.SELF, method.name(), ClassGenerator.METHOD);
      } else if (node.action == ScalarStep.Basic.ASSIGNMENT) {
        beginStore(node.operands[0]);
        push(node.operands[1]);
        endStore(node.operands[0]);
      } else if (node.kind == TypeKind.VOID) {
        compute(node);
      } else if (!node.inlined) {
        beginStore(node);
        compute(node);
        endStore(node);
      }
    }
  }

  private void loop(ScalarStep.Repetition loop, ScalarStep test) {
    Label top = out.newBoundLabel();
    Label end = out.newLabel();
    Label again = out.newLabel();
    emit(loop.blocks().get(0));
    jumpUnless(test, end);
    emit(loop.blocks().get(1));
    out.aload(FRAME).loadConstant(Code.FUEL_SLOT).dup2().laload();
    out.loadConstant((long) loop.work()).lsub().dup2_x2().lastore().lconst_0().lcmp().ifge(again);
    out.aload(FRAME).aload(RUN);
    out.invokestatic(
        ClassGenerator.describe(GeneratedLoop.class), "refuel", ClassGenerator.METHOD, true);
    out.labelBinding(again).goto_(top).labelBinding(end);
  }

  private void beginStore(ScalarStep node) {
    if (node.frameSlot >= 0) {
      out.aload(FRAME).loadConstant(node.frameSlot);
    }
  }

  private void endStore(ScalarStep node) {
    if (node.frameSlot < 0) {
      out.storeLocal(node.kind, local(node));
      return;
    }
    switch (node.kind) {
      case INT -> out.i2l();
      case FLOAT -> invoke(Float.class, "floatToRawIntBits", TypeKind.INT, TypeKind.FLOAT).i2l();
      case DOUBLE -> invoke(Double.class, "doubleToRawLongBits", TypeKind.LONG, TypeKind.DOUBLE);
      default -> {}
    }
    out.lastore();
  }

  private int local(ScalarStep node) {
    Integer local = locals.get(node);
    if (local == null) {
      local = nextLocal;
      nextLocal += node.kind.slotSize();
      locals.put(node, local);
    }
    return local;
  }

  private void push(ScalarStep node) {
    if (node.action instanceof ScalarStep.Fixed fixed) {
      pushLiteral(node.kind, fixed.bits());
    } else if (node.inlined) {
      compute(node);
    } else if (node.frameSlot < 0) {
      out.loadLocal(node.kind, local(node));
    } else {
      out.aload(FRAME).loadConstant(node.frameSlot).laload();
      if (node.kind.slotSize() == 1) {
        out.l2i();
      }
      fromBits(node.kind);
    }
  }

  /** A NaN goes by its bits, because the constant pool keeps neither its sign nor its payload. */
  private void pushLiteral(TypeKind kind, long bits) {
    if (kind == TypeKind.FLOAT && !Float.isNaN(Float.intBitsToFloat((int) bits))) {
      out.loadConstant(Float.intBitsToFloat((int) bits));
    } else if (kind == TypeKind.DOUBLE && !Double.isNaN(Double.longBitsToDouble(bits))) {
      out.loadConstant(Double.longBitsToDouble(bits));
    } else {
      if (kind.slotSize() == 1) {
        out.loadConstant((int) bits);
      } else {
        out.loadConstant(bits);
      }
      fromBits(kind);
    }
  }

  private void fromBits(TypeKind kind) {
    if (kind == TypeKind.FLOAT) {
      invoke(Float.class, "intBitsToFloat", kind, TypeKind.INT);
    } else if (kind == TypeKind.DOUBLE) {
      invoke(Double.class, "longBitsToDouble", kind, TypeKind.LONG);
    }
  }

  private void compute(ScalarStep node) {
    if (node.action instanceof ScalarStep.Test || node.action == ScalarStep.Basic.CHOICE) {
      choose(node);
      return;
    }
    var kinds = new TypeKind[node.operands.length];
    for (int i = 0; i < kinds.length; i++) {
      push(node.operands[i]);
      kinds[i] = node.operands[i].kind;
    }
    if (node.action instanceof ScalarStep.Operator operator) {
      Opcode opcode = operator.opcode();
      out.with(
          opcode.kind() == Opcode.Kind.CONVERT
              ? ConvertInstruction.of(opcode)
              : OperatorInstruction.of(opcode));
    } else if (node.action instanceof ScalarStep.Invocation invocation) {
      invoke(invocation.owner(), invocation.name(), node.kind, kinds);
    }
  }

  private CodeBuilder invoke(Class<?> owner, String name, TypeKind result, TypeKind... kinds) {
    var parameters = new ClassDesc[kinds.length];
    for (int i = 0; i < kinds.length; i++) {
      parameters[i] = kinds[i].upperBound();
    }
    return out.invokestatic(
        ClassGenerator.describe(owner), name, MethodTypeDesc.of(result.upperBound(), parameters));
  }

  /** A choice, or a test as the choice between 1 and 0. */
  private void choose(ScalarStep node) {
    Label otherwise = out.newLabel();
    Label end = out.newLabel();
    if (node.action instanceof ScalarStep.Test test) {
      jumpUnless(test.direction(), node.operands[0], node.operands[1], otherwise);
      out.iconst_1().goto_(end).labelBinding(otherwise).iconst_0();
    } else {
      jumpUnless(node.operands[0], otherwise);
      push(node.operands[1]);
      out.goto_(end).labelBinding(otherwise);
      push(node.operands[2]);
    }
    out.labelBinding(end);
  }

  private void jumpUnless(ScalarStep condition, Label target) {
    if (condition.inlined && condition.action instanceof ScalarStep.Test test) {
      jumpUnless(test.direction(), condition.operands[0], condition.operands[1], target);
    } else {
      push(condition);
      out.ifeq(target);
    }
  }

  private void jumpUnless(Compare.Direction direction, ScalarStep a, ScalarStep b, Label target) {
    push(a);
    push(b);
    // Picks the comparison that makes a NaN fail the test.
    boolean less = direction == Compare.Direction.LT || direction == Compare.Direction.LE;
    switch (a.kind) {
      case LONG -> out.lcmp();
      case FLOAT -> out.with(OperatorInstruction.of(less ? Opcode.FCMPG : Opcode.FCMPL));
      case DOUBLE -> out.with(OperatorInstruction.of(less ? Opcode.DCMPG : Opcode.DCMPL));
      default -> {}
    }
    boolean ints = a.kind == TypeKind.INT;
    out.branch(
        switch (direction) {
          case EQ -> ints ? Opcode.IF_ICMPNE : Opcode.IFNE;
          case NE -> ints ? Opcode.IF_ICMPEQ : Opcode.IFEQ;
          case LT -> ints ? Opcode.IF_ICMPGE : Opcode.IFGE;
          case LE -> ints ? Opcode.IF_ICMPGT : Opcode.IFGT;
          case GT -> ints ? Opcode.IF_ICMPLE : Opcode.IFLE;
          case GE -> ints ? Opcode.IF_ICMPLT : Opcode.IFLT;
        },
        target);
  }
}
