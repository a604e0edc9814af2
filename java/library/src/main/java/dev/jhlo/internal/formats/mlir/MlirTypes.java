package dev.jhlo.internal.formats.mlir;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.formats.common.Refusals;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.NarrowTypes;
import dev.jhlo.internal.ir.Tuples;
import java.util.List;

/**
 * MLIR's types as shapes. A size that is symbolic becomes a dynamic dimension with the bound 0,
 * which in a module that has such sizes stands for any.
 */
public final class MlirTypes {
  private MlirTypes() {}

  /** An element type that is not complex. */
  public static PrimitiveType element(String name) {
    return switch (name) {
      case "i1" -> PrimitiveType.PRED;
      case "i4", "si4" -> PrimitiveType.S4;
      case "i8", "si8" -> PrimitiveType.S8;
      case "i16", "si16" -> PrimitiveType.S16;
      case "i32", "si32" -> PrimitiveType.S32;
      case "i64", "si64", "index" -> PrimitiveType.S64;
      case "ui4" -> PrimitiveType.U4;
      case "ui8" -> PrimitiveType.U8;
      case "ui16" -> PrimitiveType.U16;
      case "ui32" -> PrimitiveType.U32;
      case "ui64" -> PrimitiveType.U64;
      case "f8E4M3FN" -> PrimitiveType.F8E4M3FN;
      case "f8E5M2" -> PrimitiveType.F8E5M2;
      case "f16" -> PrimitiveType.F16;
      case "bf16" -> PrimitiveType.BF16;
      case "f32" -> PrimitiveType.F32;
      case "f64" -> PrimitiveType.F64;
      default -> throw new IllegalArgumentException(Refusals.elementType(name));
    };
  }

  /** The name of a type that is not complex. */
  static String spelling(PrimitiveType type) {
    if (type.isInteger()) {
      return (type.isSigned() ? "i" : "ui") + type.toString().substring(1);
    }
    return type == PrimitiveType.PRED
        ? "i1"
        : NarrowTypes.includes(type) ? "f" + type.name().substring(1) : type.toString();
  }

  /** A negative size is not static, and a negative or missing bound is none. */
  public static Shape tensor(PrimitiveType type, List<Long> sizes, List<Long> bounds) {
    var limits = new long[sizes.size()];
    for (int i = 0; i < limits.length; i++) {
      limits[i] = Math.max(sizes.get(i) < 0 && i < bounds.size() ? bounds.get(i) : sizes.get(i), 0);
    }
    Shape shape = Shape.of(type, limits);
    for (int i = 0; i < limits.length; i++) {
      shape = sizes.get(i) < 0 ? shape.withDynamicDimension(i) : shape;
    }
    return shape;
  }

  public static boolean hasUnknown(List<Long> sizes, List<Long> bounds) {
    for (int i = 0; i < sizes.size(); i++) {
      if (sizes.get(i) < 0 && (i >= bounds.size() || bounds.get(i) < 0)) {
        return true;
      }
    }
    return false;
  }

  /** Whether a value of that shape has the declared type, whichever of its sizes are dynamic. */
  public static boolean admits(Shape declared, Shape shape) {
    if (!declared.isDynamic() || declared.type() != shape.type()) {
      return declared.equals(shape.toStatic());
    }
    boolean same =
        declared.isTuple()
            ? declared.elements().size() == shape.elements().size()
            : declared.rank() == shape.rank();
    for (int i = 0; same && declared.isTuple() && i < declared.elements().size(); i++) {
      same = admits(declared.elements().get(i), shape.elements().get(i));
    }
    for (int i = 0; same && declared.isArray() && i < declared.rank(); i++) {
      same = declared.dimension(i) == shape.dimension(i) || isSymbolic(declared, i);
    }
    return same;
  }

  static boolean admits(List<Shape> declared, List<Instruction> values) {
    boolean same = declared.size() == values.size();
    for (int i = 0; same && i < values.size(); i++) {
      same = admits(declared.get(i), values.get(i).shape());
    }
    return same;
  }

  static boolean isSymbolic(Shape array, int axis) {
    return array.isDynamic(axis) && array.dimension(axis) == 0;
  }

  static boolean isSymbolic(Shape shape) {
    boolean symbolic = false;
    for (Shape leaf : Tuples.leaves(shape)) {
      for (int axis = 0; leaf.isArray() && axis < leaf.rank(); axis++) {
        symbolic |= isSymbolic(leaf, axis);
      }
    }
    return symbolic;
  }

  /** As messages have it, with a question mark for each symbolic size. */
  public static String describe(Shape shape) {
    return shape.toString().replace("<=0", "?");
  }
}
