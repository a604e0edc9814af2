package dev.jhlo.internal.ir;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.op.DotDimensions;
import java.util.List;

/**
 * A general product. The operands may differ in type from each other and from the result, whose
 * type is given.
 */
public record Dot(DotDimensions dimensions, PrimitiveType type) implements Op {
  @Override
  public String opcode() {
    return "dot";
  }

  @Override
  public Shape infer(Operands operands) {
    operands.requireCount(2);
    Shape lhs = operands.array(0);
    Shape rhs = operands.array(1);
    requireProductTypes(operands, type);
    operands.requireAxes(
        Axes.concat(dimensions.lhsBatch(), dimensions.lhsContracting()),
        lhs.rank(),
        "lhs batch and contracting dimensions");
    operands.requireAxes(
        Axes.concat(dimensions.rhsBatch(), dimensions.rhsContracting()),
        rhs.rank(),
        "rhs batch and contracting dimensions");
    requirePairs(operands, "contracts", dimensions.lhsContracting(), dimensions.rhsContracting());
    requirePairs(operands, "batches", dimensions.lhsBatch(), dimensions.rhsBatch());
    List<Long> sizes = Axes.list(Axes.sizes(lhs, Axes.concat(dimensions.lhsBatch(), lhsFree(lhs))));
    sizes.addAll(Axes.list(Axes.sizes(rhs, rhsFree(rhs))));
    return Shape.of(type, Axes.array(sizes));
  }

  /** The left operand's dimensions that are neither batch nor contracting. */
  public List<Integer> lhsFree(Shape lhs) {
    return Axes.others(lhs.rank(), Axes.concat(dimensions.lhsBatch(), dimensions.lhsContracting()));
  }

  /** The right operand's dimensions that are neither batch nor contracting. */
  public List<Integer> rhsFree(Shape rhs) {
    return Axes.others(rhs.rank(), Axes.concat(dimensions.rhsBatch(), dimensions.rhsContracting()));
  }

  /**
   * The type that a product is summed in: the widest of its result's kind among the result and the
   * operands, and at least 32 bits. A sum of predicates converts back to whether any term held.
   */
  public static PrimitiveType sumType(Instruction product) {
    PrimitiveType result = product.type();
    boolean exact = !result.isFloat() && !result.isComplex();
    boolean wide = (exact ? result : result.realType()).byteSize() == 8;
    for (Instruction operand : product.operands()) {
      PrimitiveType type = operand.type();
      wide |= type == PrimitiveType.F64 || type == PrimitiveType.C128;
    }
    if (exact) {
      return result.byteSize() >= 4 ? result : PrimitiveType.S32;
    }
    if (result.isComplex()) {
      return wide ? PrimitiveType.C128 : PrimitiveType.C64;
    }
    return wide ? PrimitiveType.F64 : PrimitiveType.F32;
  }

  /** Refuses a result type that would drop the operands' fractions or imaginary parts. */
  static void requireProductTypes(Operands operands, PrimitiveType result) {
    for (Shape operand : operands.all()) {
      operands.require(
          kind(operand.type()) <= kind(result),
          "a product of %s and %s cannot have the type %s",
          operands.get(0),
          operands.get(1),
          result);
    }
  }

  private static int kind(PrimitiveType type) {
    return type.isComplex() ? 3 : type.isFloat() ? 2 : type.isInteger() ? 1 : 0;
  }

  private static void requirePairs(
      Operands operands, String verb, List<Integer> left, List<Integer> right) {
    Shape lhs = operands.get(0);
    Shape rhs = operands.get(1);
    operands.require(
        left.size() == right.size(),
        "lhs %s %s dimensions %s, but rhs %s %s dimensions %s",
        lhs,
        verb,
        left,
        rhs,
        verb,
        right);
    for (int i = 0; i < left.size(); i++) {
      long leftSize = lhs.dimension(left.get(i));
      long rightSize = rhs.dimension(right.get(i));
      operands.require(
          leftSize == rightSize,
          "lhs %s %s dimension %s (%s), but rhs %s %s dimension %s (%s)",
          lhs,
          verb,
          left.get(i),
          leftSize,
          rhs,
          verb,
          right.get(i),
          rightSize);
    }
  }
}
