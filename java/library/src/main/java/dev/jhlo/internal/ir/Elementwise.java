package dev.jhlo.internal.ir;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;

/** The operations that make each element from the operands' elements at the same index. */
public enum Elementwise implements Op {
  ABS("abs", 1, Domain.NUMBER, Result.REAL),
  ACOS("acos", 1, Domain.INEXACT),
  ACOSH("acosh", 1, Domain.INEXACT),
  ASIN("asin", 1, Domain.INEXACT),
  ASINH("asinh", 1, Domain.INEXACT),
  ATANH("atanh", 1, Domain.INEXACT),
  CBRT("cbrt", 1, Domain.INEXACT),
  CEIL("ceil", 1, Domain.FLOAT),
  CLZ("count-leading-zeros", 1, Domain.INTEGER),
  COS("cosine", 1, Domain.INEXACT),
  COSH("cosh", 1, Domain.INEXACT),
  ERF("erf", 1, Domain.FLOAT),
  /** Neither format has it: only the pass "gelu" makes it. */
  ERFC("erfc", 1, Domain.F32),
  EXP("exponential", 1, Domain.INEXACT),
  EXPM1("exponential-minus-one", 1, Domain.INEXACT),
  FLOOR("floor", 1, Domain.FLOAT),
  IMAG("imag", 1, Domain.INEXACT, Result.REAL),
  IS_FINITE("is-finite", 1, Domain.FLOAT, Result.PRED),
  LOG("log", 1, Domain.INEXACT),
  LOG1P("log-plus-one", 1, Domain.INEXACT),
  LOGISTIC("logistic", 1, Domain.INEXACT),
  NEGATE("negate", 1, Domain.NUMBER),
  NOT("not", 1, Domain.BITS),
  POPULATION_COUNT("popcnt", 1, Domain.INTEGER),
  REAL("real", 1, Domain.INEXACT, Result.REAL),
  ROUND("round-nearest-afz", 1, Domain.FLOAT),
  ROUND_NEAREST_EVEN("round-nearest-even", 1, Domain.FLOAT),
  RSQRT("rsqrt", 1, Domain.INEXACT),
  SIGN("sign", 1, Domain.NUMBER),
  SIN("sine", 1, Domain.INEXACT),
  SINH("sinh", 1, Domain.INEXACT),
  SQRT("sqrt", 1, Domain.INEXACT),
  TAN("tan", 1, Domain.INEXACT),
  TANH("tanh", 1, Domain.INEXACT),

  ADD("add", 2, Domain.ANY),
  AND("and", 2, Domain.BITS),
  ATAN2("atan2", 2, Domain.INEXACT),
  COMPLEX("complex", 2, Domain.COMPLEX_PART, Result.COMPLEX),
  DIVIDE("divide", 2, Domain.NUMBER),
  /** Complex numbers are ordered by their real parts, then by their imaginary parts. */
  MAXIMUM("maximum", 2, Domain.ANY),
  MINIMUM("minimum", 2, Domain.ANY),
  MULTIPLY("multiply", 2, Domain.ANY),
  OR("or", 2, Domain.BITS),
  POWER("power", 2, Domain.NUMBER),
  REMAINDER("remainder", 2, Domain.REAL_NUMBER),
  SHIFT_LEFT("shift-left", 2, Domain.INTEGER),
  SHIFT_RIGHT_ARITHMETIC("shift-right-arithmetic", 2, Domain.INTEGER),
  SHIFT_RIGHT_LOGICAL("shift-right-logical", 2, Domain.INTEGER),
  SUBTRACT("subtract", 2, Domain.NUMBER),
  XOR("xor", 2, Domain.BITS),

  /** The operands are the lower bound, the value and the upper bound. */
  CLAMP("clamp", 3, Domain.ANY),
  /** The operands are the predicate, the value where it holds, and the value where it does not. */
  SELECT("select", 3, Domain.ANY);

  /** The element types that an operation is defined on. */
  private enum Domain {
    ANY("any type"),
    NUMBER("integers, floats and complex numbers"),
    REAL_NUMBER("integers and floats"),
    INEXACT("floats and complex numbers"),
    FLOAT("floats"),
    F32("f32"),
    COMPLEX_PART("f32 and f64"),
    INTEGER("integers"),
    BITS("integers and pred");

    final String description;

    Domain(String description) {
      this.description = description;
    }
  }

  private enum Result {
    SAME,
    REAL,
    PRED,
    COMPLEX
  }

  private final String opcode;
  private final int arity;
  private final Domain domain;
  private final Result result;

  Elementwise(String opcode, int arity, Domain domain) {
    this(opcode, arity, domain, Result.SAME);
  }

  Elementwise(String opcode, int arity, Domain domain, Result result) {
    this.opcode = opcode;
    this.arity = arity;
    this.domain = domain;
    this.result = result;
  }

  /** Whether each element of the instruction comes from its operands' at the same index. */
  public static boolean includes(Instruction instruction) {
    Op op = instruction.op();
    return op instanceof Elementwise
        || op instanceof Compare
        || op instanceof Convert
        || op instanceof ReducePrecision
        || (op instanceof BitcastConvert
            && instruction.type().byteSize() == instruction.operand(0).type().byteSize());
  }

  @Override
  public String opcode() {
    return opcode;
  }

  public int arity() {
    return arity;
  }

  public boolean isDefinedOn(PrimitiveType type) {
    return switch (domain) {
      case ANY -> true;
      case NUMBER -> type != PrimitiveType.PRED;
      case REAL_NUMBER -> type.isInteger() || type.isFloat();
      case INEXACT -> type.isFloat() || type.isComplex();
      case FLOAT -> type.isFloat();
      case F32 -> type == PrimitiveType.F32;
      case COMPLEX_PART -> type == PrimitiveType.F32 || type == PrimitiveType.F64;
      case INTEGER -> type.isInteger();
      case BITS -> type.isInteger() || type == PrimitiveType.PRED;
    };
  }

  @Override
  public Shape infer(Operands operands) {
    operands.requireCount(arity);
    Shape shape = operands.array(arity - 1);
    for (int i = 0; i < arity - 1; i++) {
      if (this == SELECT && i == 0) {
        operands.requireShape(0, shape.withType(PrimitiveType.PRED), "the predicate");
      } else if (!operands.get(i).equals(shape)) {
        throw operands.refusal(
            "the operands must have one shape, but are %s and %s", operands.get(i), shape);
      }
    }
    PrimitiveType type = shape.type();
    operands.require(isDefinedOn(type), "is defined on %s, but got %s", domain.description, shape);
    return switch (result) {
      case SAME -> shape;
      case REAL -> shape.withType(type.realType());
      case PRED -> shape.withType(PrimitiveType.PRED);
      case COMPLEX ->
          shape.withType(type == PrimitiveType.F32 ? PrimitiveType.C64 : PrimitiveType.C128);
    };
  }
}
