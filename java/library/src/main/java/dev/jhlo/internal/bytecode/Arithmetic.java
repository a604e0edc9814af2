package dev.jhlo.internal.bytecode;

import static dev.jhlo.array.PrimitiveType.F16;
import static dev.jhlo.array.PrimitiveType.F32;
import static dev.jhlo.array.PrimitiveType.F64;
import static dev.jhlo.array.PrimitiveType.PRED;
import static dev.jhlo.array.PrimitiveType.S16;
import static dev.jhlo.array.PrimitiveType.S32;
import static dev.jhlo.array.PrimitiveType.S8;
import static dev.jhlo.array.PrimitiveType.U16;
import static dev.jhlo.array.PrimitiveType.U32;
import static dev.jhlo.array.PrimitiveType.U64;
import static dev.jhlo.array.PrimitiveType.U8;
import static java.lang.classfile.Opcode.DADD;
import static java.lang.classfile.Opcode.DDIV;
import static java.lang.classfile.Opcode.DMUL;
import static java.lang.classfile.Opcode.DNEG;
import static java.lang.classfile.Opcode.DSUB;
import static java.lang.classfile.Opcode.FADD;
import static java.lang.classfile.Opcode.FDIV;
import static java.lang.classfile.Opcode.FMUL;
import static java.lang.classfile.Opcode.FNEG;
import static java.lang.classfile.Opcode.FSUB;
import static java.lang.classfile.Opcode.IADD;
import static java.lang.classfile.Opcode.IAND;
import static java.lang.classfile.Opcode.IMUL;
import static java.lang.classfile.Opcode.INEG;
import static java.lang.classfile.Opcode.IOR;
import static java.lang.classfile.Opcode.ISUB;
import static java.lang.classfile.Opcode.IXOR;
import static java.lang.classfile.Opcode.LADD;
import static java.lang.classfile.Opcode.LAND;
import static java.lang.classfile.Opcode.LMUL;
import static java.lang.classfile.Opcode.LNEG;
import static java.lang.classfile.Opcode.LOR;
import static java.lang.classfile.Opcode.LSUB;
import static java.lang.classfile.Opcode.LXOR;
import static java.lang.classfile.TypeKind.DOUBLE;
import static java.lang.classfile.TypeKind.INT;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.internal.bytecode.jvm.Code;
import dev.jhlo.internal.bytecode.jvm.ScalarStep;
import dev.jhlo.internal.bytecode.jvm.Scalars;
import dev.jhlo.internal.bytecode.jvm.Trigonometry;
import dev.jhlo.internal.ir.Compare;
import dev.jhlo.internal.ir.Constant;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.ReducePrecision;
import dev.jhlo.internal.machine.InstructionSet;
import java.lang.classfile.Opcode;
import java.lang.classfile.TypeKind;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The elementwise operations on scalars. What has no short form in bytecode goes to its C loop. */
final class Arithmetic {
  private final Code code;
  private final Conversions conversions;
  private final NativeLoops loops;

  /** Without the instruction, Math.fma is thousands of times slower than a multiply and an add. */
  private final boolean hasFma;

  Arithmetic(Code code, Conversions conversions, NativeLoops loops, InstructionSet isa) {
    this.code = code;
    this.conversions = conversions;
    this.loops = loops;
    this.hasFma = isa.hasFma();
  }

  /** Applies an operation to operands of a type; for SELECT, to those after the first. */
  ScalarStep apply(Elementwise op, PrimitiveType type, ScalarStep... x) {
    if (op == Elementwise.SELECT) {
      return code.choose(x[0], x[1], x[2]);
    }
    if (op == Elementwise.CLAMP) {
      return apply(Elementwise.MINIMUM, type, apply(Elementwise.MAXIMUM, type, x[0], x[1]), x[2]);
    }
    if (Conversions.isHalf(type)) {
      return onHalves(op, type, x);
    }
    ScalarStep result =
        type.isComplex()
            ? onComplex(op, type, x)
            : type.isFloat()
                ? onFloats(op, type, x)
                : type == PRED ? onPredicates(op, x) : onIntegers(op, type, x);
    if (result != null) {
      return result;
    }
    PrimitiveType resultType = op == Elementwise.ABS ? type.realType() : type;
    return loops.call(op.opcode() + "." + type, resultType, Collections.nCopies(x.length, type), x);
  }

  /** Whether one call of the C loop is quicker than that many elements one by one. */
  static boolean prefersLoop(Elementwise op, PrimitiveType type, long count) {
    return (type == F32 || type == F64) && count > 2 && Profit.isCostly(op, type);
  }

  /** Applies an operation for which {@link #prefersLoop} holds. */
  ScalarStep[] applyLoop(Elementwise op, PrimitiveType type, ScalarStep[][] x) {
    return loops.callOnArrays(
        op.opcode() + "." + type, type, Collections.nCopies(x.length, type), x);
  }

  /** a * b + c, rounded once if that is cheap. */
  ScalarStep multiplyAdd(PrimitiveType type, ScalarStep a, ScalarStep b, ScalarStep c) {
    return hasFma && (type == F32 || type == F64)
        ? code.call(Math.class, "fma", a, b, c)
        : apply(Elementwise.ADD, type, c, apply(Elementwise.MULTIPLY, type, a, b));
  }

  ScalarStep reducePrecision(ReducePrecision op, PrimitiveType type, ScalarStep x) {
    PrimitiveType wide = Conversions.isHalf(type) ? F32 : type;
    // The subnormals of f16 are normal in f32, and its own exponent width must not flush them.
    int exponentBits = type == F16 && op.exponentBits() >= 5 ? 8 : op.exponentBits();
    ScalarStep result =
        loops.call(
            "reduce-precision." + wide,
            wide,
            List.of(wide, S32, S32),
            conversions.convert(x, type, wide),
            Code.literal(exponentBits),
            Code.literal(op.mantissaBits()));
    return conversions.convert(result, wide, type);
  }

  ScalarStep compare(Compare op, PrimitiveType type, ScalarStep a, ScalarStep b) {
    if (!type.isComplex()) {
      return code.test(key(op, type, a), op.direction(), key(op, type, b));
    }
    // By the real parts, unless those are equal.
    return code.choose(
        code.test(a.operands[0], Compare.Direction.EQ, b.operands[0]),
        code.test(a.operands[1], op.direction(), b.operands[1]),
        code.test(a.operands[0], op.direction(), b.operands[0]));
  }

  /** A value that the JVM's own comparisons order as the operation orders x. */
  private ScalarStep key(Compare op, PrimitiveType type, ScalarStep x) {
    if (type == U32 || type == U64) {
      return flipSign(x);
    }
    if (!type.isFloat()) {
      return x;
    }
    if (!op.totalOrder()) {
      return Conversions.isHalf(type) ? conversions.convert(x, type, F32) : x;
    }
    ScalarStep bits = conversions.bits(x);
    ScalarStep magnitude = Code.literal(bits.kind, -1L >>> (65 - 8 * type.byteSize()));
    ScalarStep negative = code.test(bits, Compare.Direction.LT, Code.literal(bits.kind, 0));
    return code.choose(negative, integer(IXOR, LXOR, bits, magnitude), bits);
  }

  private ScalarStep flipSign(ScalarStep x) {
    return integer(
        IXOR, LXOR, x, Code.literal(x.kind, x.kind == INT ? Integer.MIN_VALUE : Long.MIN_VALUE));
  }

  private ScalarStep onHalves(Elementwise op, PrimitiveType type, ScalarStep[] x) {
    if (op == Elementwise.NEGATE) {
      return code.apply(IXOR, x[0], Code.literal(-0x8000));
    }
    if (op == Elementwise.ABS) {
      return code.apply(IAND, x[0], Code.literal(0x7FFF));
    }
    var wide = new ScalarStep[x.length];
    for (int i = 0; i < x.length; i++) {
      wide[i] = conversions.convert(x[i], type, F32);
    }
    ScalarStep result = apply(op, F32, wide);
    return op == Elementwise.IS_FINITE ? result : conversions.convert(result, F32, type);
  }

  private @Nullable ScalarStep onPredicates(Elementwise op, ScalarStep[] x) {
    return switch (op) {
      case AND, MINIMUM, MULTIPLY -> code.apply(IAND, x);
      case OR, MAXIMUM, ADD -> code.apply(IOR, x);
      case XOR -> code.apply(IXOR, x);
      case NOT -> code.apply(IXOR, x[0], Code.literal(1));
      default -> null;
    };
  }

  private @Nullable ScalarStep onIntegers(Elementwise op, PrimitiveType type, ScalarStep[] x) {
    boolean signed = type.isSigned();
    TypeKind kind = x[0].kind;
    Class<?> box = kind == INT ? Integer.class : Long.class;
    ScalarStep result =
        switch (op) {
          case ADD -> integer(IADD, LADD, x);
          case SUBTRACT -> integer(ISUB, LSUB, x);
          case MULTIPLY -> integer(IMUL, LMUL, x);
          case NEGATE -> integer(INEG, LNEG, x);
          case AND -> integer(IAND, LAND, x);
          case OR -> integer(IOR, LOR, x);
          case XOR -> integer(IXOR, LXOR, x);
          case NOT -> integer(IXOR, LXOR, x[0], Code.literal(kind, -1));
          case ABS -> signed ? code.call(Math.class, "abs", x) : x[0];
          case SIGN ->
              conversions.cast(
                  signed ? code.call(INT, box, "signum", x) : conversions.convert(x[0], type, PRED),
                  kind);
          case MAXIMUM, MINIMUM -> {
            String name = op == Elementwise.MAXIMUM ? "max" : "min";
            yield type == U32 || type == U64
                ? flipSign(code.call(Math.class, name, flipSign(x[0]), flipSign(x[1])))
                : code.call(Math.class, name, x);
          }
          case DIVIDE -> code.call(Scalars.class, signed ? "divide" : "divideUnsigned", x);
          case REMAINDER -> code.call(Scalars.class, signed ? "remainder" : "remainderUnsigned", x);
          case SHIFT_LEFT -> code.call(Scalars.class, "shiftLeft", x);
          case SHIFT_RIGHT_LOGICAL ->
              code.call(Scalars.class, "shiftRightLogical", zeroExtended(x[0], type), x[1]);
          case SHIFT_RIGHT_ARITHMETIC ->
              code.call(Scalars.class, "shiftRightArithmetic", signExtended(x[0], type), x[1]);
          case POPULATION_COUNT ->
              conversions.cast(code.call(INT, box, "bitCount", zeroExtended(x[0], type)), kind);
          case CLZ -> {
            ScalarStep zeros =
                code.call(INT, box, "numberOfLeadingZeros", zeroExtended(x[0], type));
            ScalarStep padding = Code.literal(Math.max(0, 32 - 8 * type.byteSize()));
            yield conversions.cast(code.apply(ISUB, zeros, padding), kind);
          }
          default -> null;
        };
    return result == null ? null : conversions.wrap(result, type);
  }

  private ScalarStep zeroExtended(ScalarStep x, PrimitiveType type) {
    return conversions.wrap(x, type == S8 ? U8 : type == S16 ? U16 : S32);
  }

  private ScalarStep signExtended(ScalarStep x, PrimitiveType type) {
    return conversions.wrap(x, type == U8 ? S8 : type == U16 ? S16 : S32);
  }

  private ScalarStep integer(Opcode forInt, Opcode forLong, ScalarStep... x) {
    return code.apply(x[0].kind == INT ? forInt : forLong, x);
  }

  /** Math promises 1 ULP for each function taken from it, but only 2.5 for tanh. */
  private @Nullable ScalarStep onFloats(Elementwise op, PrimitiveType type, ScalarStep[] x) {
    boolean single = type == F32;
    return switch (op) {
      case ADD -> code.apply(single ? FADD : DADD, x);
      case SUBTRACT -> code.apply(single ? FSUB : DSUB, x);
      case MULTIPLY -> code.apply(single ? FMUL : DMUL, x);
      case DIVIDE -> code.apply(single ? FDIV : DDIV, x);
      case NEGATE -> code.apply(single ? FNEG : DNEG, x);
      case ABS -> code.call(Math.class, "abs", x);
      case SIGN -> code.call(Math.class, "signum", x);
      case MAXIMUM -> code.call(Math.class, "max", x);
      case MINIMUM -> code.call(Math.class, "min", x);
      case REAL -> x[0];
      case IMAG -> Code.literal(x[0].kind, 0);
      case COMPLEX -> Code.pair(x[0], x[1]);
      case IS_FINITE ->
          code.test(
              code.call(Math.class, "abs", x),
              Compare.Direction.LT,
              Code.literal(Constant.of(type, Double.POSITIVE_INFINITY), 0));
      case FLOOR -> inDouble(Math.class, "floor", x[0]);
      case CEIL -> inDouble(Math.class, "ceil", x[0]);
      case ROUND_NEAREST_EVEN -> inDouble(Math.class, "rint", x[0]);
      case SQRT -> inDouble(Math.class, "sqrt", x[0]);
      case RSQRT ->
          apply(
              Elementwise.DIVIDE, type, Code.literal(type, 1), inDouble(Math.class, "sqrt", x[0]));
      case EXP -> inDouble(Math.class, "exp", x[0]);
      case LOG -> inDouble(Math.class, "log", x[0]);
      case SIN ->
          hasFma ? inDouble(Trigonometry.class, "sine", x[0]) : inDouble(Math.class, "sin", x[0]);
      case COS ->
          hasFma ? inDouble(Trigonometry.class, "cosine", x[0]) : inDouble(Math.class, "cos", x[0]);
      case TANH -> single ? inDouble(Math.class, "tanh", x[0]) : null;
      case LOGISTIC -> single ? inDouble(Scalars.class, "logistic", x[0]) : null;
      default -> null;
    };
  }

  private ScalarStep inDouble(Class<?> owner, String name, ScalarStep x) {
    return conversions.cast(code.call(owner, name, conversions.cast(x, DOUBLE)), x.kind);
  }

  private @Nullable ScalarStep onComplex(Elementwise op, PrimitiveType type, ScalarStep[] x) {
    PrimitiveType part = type.realType();
    ScalarStep[] a = x[0].operands;
    ScalarStep[] b = x[x.length - 1].operands;
    return switch (op) {
      case REAL -> a[0];
      case IMAG -> a[1];
      case NEGATE -> Code.pair(apply(op, part, a[0]), apply(op, part, a[1]));
      case ADD, SUBTRACT -> Code.pair(apply(op, part, a[0], b[0]), apply(op, part, a[1], b[1]));
      case MULTIPLY ->
          Code.pair(
              multiplyAdd(
                  part, a[0], b[0], apply(Elementwise.NEGATE, part, apply(op, part, a[1], b[1]))),
              multiplyAdd(part, a[1], b[0], apply(op, part, a[0], b[1])));
      default -> null;
    };
  }
}
