package dev.jhlo.internal.bytecode;

import static dev.jhlo.array.PrimitiveType.BF16;
import static dev.jhlo.array.PrimitiveType.F16;
import static dev.jhlo.array.PrimitiveType.F32;
import static dev.jhlo.array.PrimitiveType.PRED;
import static dev.jhlo.array.PrimitiveType.S32;
import static dev.jhlo.array.PrimitiveType.S64;
import static dev.jhlo.array.PrimitiveType.U32;
import static dev.jhlo.array.PrimitiveType.U64;
import static java.lang.classfile.TypeKind.DOUBLE;
import static java.lang.classfile.TypeKind.FLOAT;
import static java.lang.classfile.TypeKind.INT;
import static java.lang.classfile.TypeKind.LONG;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.internal.bytecode.jvm.Code;
import dev.jhlo.internal.bytecode.jvm.Declined;
import dev.jhlo.internal.bytecode.jvm.ScalarStep;
import dev.jhlo.internal.bytecode.jvm.Scalars;
import dev.jhlo.internal.ir.Compare;
import java.lang.classfile.Opcode;
import java.lang.classfile.TypeKind;
import java.lang.classfile.instruction.ConvertInstruction;
import java.util.List;

/** Changes of type on scalars, with the results of the C loops. */
final class Conversions {
  private final Code code;
  private final NativeLoops loops;

  Conversions(Code code, NativeLoops loops) {
    this.code = code;
    this.loops = loops;
  }

  static boolean isHalf(PrimitiveType type) {
    return type == F16 || type == BF16;
  }

  ScalarStep convert(ScalarStep x, PrimitiveType from, PrimitiveType to) {
    if (from == to) {
      return x;
    }
    if (from.isComplex() || to.isComplex()) {
      return convertComplex(x, from, to);
    }
    if (isHalf(from)) {
      return convert(
          code.call(FLOAT, Scalars.class, from == F16 ? "fromF16" : "fromBf16", x), F32, to);
    }
    if (isHalf(to)) {
      return code.call(INT, Scalars.class, to == F16 ? "toF16" : "toBf16", convert(x, from, F32));
    }
    if (to == PRED) {
      return code.test(x, Compare.Direction.NE, Code.literal(x.kind, 0));
    }
    if ((from == U64 && to.isFloat()) || (from.isFloat() && to == U64)) {
      return loops.call("convert." + from + "." + to, to, List.of(from), x);
    }
    if (from.isFloat()) {
      return to.isFloat() ? cast(x, Code.kind(to)) : saturate(x, to);
    }
    ScalarStep value = from == U32 && Code.kind(to) != INT ? toLong(x, from) : x;
    return wrap(cast(value, Code.kind(to)), to);
  }

  private ScalarStep convertComplex(ScalarStep x, PrimitiveType from, PrimitiveType to) {
    if (to == PRED) {
      throw new Declined("a complex number as a predicate, until that has been expanded");
    }
    PrimitiveType part = from.realType();
    ScalarStep real = convert(from.isComplex() ? x.operands[0] : x, part, to.realType());
    if (!to.isComplex()) {
      return real;
    }
    ScalarStep imaginary =
        from.isComplex() ? convert(x.operands[1], part, to.realType()) : Code.literal(real.kind, 0);
    return Code.pair(real, imaginary);
  }

  /** The JVM's conversions saturate at the limits of int and long, and take NaN to 0. */
  private ScalarStep saturate(ScalarStep x, PrimitiveType to) {
    if (to == S32 || to == S64) {
      return cast(x, Code.kind(to));
    }
    long limit = 1L << (8 * to.byteSize() - (to.isSigned() ? 1 : 0));
    return cast(clamp(cast(x, LONG), to.isSigned() ? -limit : 0, limit - 1), INT);
  }

  ScalarStep clamp(ScalarStep x, long least, long greatest) {
    if (x.action instanceof ScalarStep.Fixed fixed) {
      return Code.literal(Math.clamp(fixed.bits(), least, greatest));
    }
    ScalarStep above = code.call(Math.class, "max", x, Code.literal(least));
    return code.call(Math.class, "min", above, Code.literal(greatest));
  }

  /** The value of an integer; for U64, its bits. */
  ScalarStep toLong(ScalarStep x, PrimitiveType type) {
    if (x.action instanceof ScalarStep.Fixed fixed) {
      return Code.literal(fixed.bits());
    }
    ScalarStep wide = cast(x, LONG);
    return type == U32 ? code.apply(Opcode.LAND, wide, Code.literal(0xFFFFFFFFL)) : wide;
  }

  /** Drops the bits of an int that a narrower type does not have. */
  ScalarStep wrap(ScalarStep x, PrimitiveType type) {
    return switch (type) {
      case S8 -> code.apply(Opcode.I2B, x);
      case S16, F16, BF16 -> code.apply(Opcode.I2S, x);
      case U16 -> code.apply(Opcode.I2C, x);
      case U8 -> code.apply(Opcode.IAND, x, Code.literal(0xFF));
      default -> x;
    };
  }

  ScalarStep cast(ScalarStep x, TypeKind to) {
    return x.kind == to ? x : code.cast(ConvertInstruction.of(x.kind, to).opcode(), to, x);
  }

  /** The int or long that holds a real value's bits. */
  ScalarStep bits(ScalarStep x) {
    return switch (x.kind) {
      case FLOAT -> code.call(INT, Float.class, "floatToRawIntBits", x);
      case DOUBLE -> code.call(LONG, Double.class, "doubleToRawLongBits", x);
      default -> x;
    };
  }

  /** The real value that the low bits of an int or a long stand for. */
  ScalarStep fromBits(ScalarStep bits, PrimitiveType type) {
    return switch (type) {
      case F32 -> code.call(FLOAT, Float.class, "intBitsToFloat", cast(bits, INT));
      case F64 -> code.call(DOUBLE, Double.class, "longBitsToDouble", bits);
      default -> wrap(cast(bits, Code.kind(type)), type);
    };
  }

  /** The same bytes, little-endian, as elements of another type. */
  ScalarStep[] bitcast(ScalarStep[] elements, PrimitiveType from, PrimitiveType to) {
    if (from == to) {
      return elements;
    }
    if (from.isComplex()) {
      throw new Declined("a bitcast of complex numbers");
    }
    int fromBits = 8 * from.byteSize();
    int toBits = 8 * to.byteSize();
    var results = new ScalarStep[elements.length * fromBits / toBits];
    for (int i = 0; i < results.length; i++) {
      int first = i * toBits / fromBits;
      ScalarStep word = bits(elements[first]);
      if (toBits < fromBits) {
        word = code.apply(Opcode.LUSHR, cast(word, LONG), Code.literal(i * toBits % fromBits));
      } else if (toBits > fromBits) {
        word = Code.literal(0L);
        for (int k = 0; k < toBits / fromBits; k++) {
          ScalarStep piece = cast(bits(elements[first + k]), LONG);
          piece = code.apply(Opcode.LAND, piece, Code.literal((1L << fromBits) - 1));
          word =
              code.apply(
                  Opcode.LOR, word, code.apply(Opcode.LSHL, piece, Code.literal(k * fromBits)));
        }
      }
      results[i] = fromBits(word, to);
    }
    return results;
  }
}
