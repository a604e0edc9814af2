package dev.jhlo.internal.formats.common;

import static dev.jhlo.array.PrimitiveType.F32;
import static dev.jhlo.array.PrimitiveType.F64;
import static dev.jhlo.array.PrimitiveType.S32;
import static dev.jhlo.array.PrimitiveType.U64;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Compare;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Gather;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.SetDimensionSize;
import dev.jhlo.op.GatherDimensions;
import java.util.List;

/** Operations of the formats that the IR lacks, each written in those that it has. */
public final class Decompositions {
  /** How a comparison may say that it reads its operands. */
  public enum Comparison {
    NOTYPE,
    FLOAT,
    TOTALORDER,
    SIGNED,
    UNSIGNED
  }

  private Decompositions() {}

  /** Integers are compared as the comparison's type says, whatever their own is, as in XLA. */
  public static Instruction compare(
      Compare.Direction direction, Comparison how, List<Instruction> operands) {
    Instruction plain =
        Instruction.of(new Compare(direction, how == Comparison.TOTALORDER), operands);
    PrimitiveType type = plain.operand(0).type();
    boolean integral = how == Comparison.SIGNED || how == Comparison.UNSIGNED;
    if (integral
        ? type.isFloat()
        : how == Comparison.FLOAT && !type.isFloat() && !type.isComplex()) {
      throw new IllegalArgumentException(
          "compare: a comparison of type " + how + " cannot take " + plain.operand(0).shape());
    }
    if (!integral || type.isComplex() || type.isSigned() == (how == Comparison.SIGNED)) {
      return plain;
    }
    // Flipping the top bit turns the order of signed numbers into that of unsigned ones, and back.
    Instruction top = Emit.scalar(type, 1L << (8 * type.byteSize() - 1));
    return plain.withOperands(
        operands.stream().map(operand -> Emit.apply(Elementwise.XOR, operand, top)).toList());
  }

  /**
   * Rounds away from zero where the random bits, read as a fraction, are below the number's own.
   */
  public static Instruction stochasticConvert(List<Instruction> operands, PrimitiveType type) {
    if (operands.size() != 2
        || !operands.get(0).type().isFloat()
        || !operands.get(1).type().isUnsigned()
        || operands.get(0).type().byteSize() != operands.get(1).type().byteSize()
        || !type.isSigned()) {
      throw new IllegalArgumentException(
          "stochastic-convert: takes floats and as many unsigned bits to signed integers, but got %s for %s"
              .formatted(Emit.shapes(operands), type));
    }
    Instruction random = operands.get(1);
    PrimitiveType wide = random.type() == U64 ? F64 : F32;
    Instruction number = Emit.convert(operands.get(0), wide);
    Instruction size = Emit.apply(Elementwise.ABS, number);
    Instruction whole = Emit.apply(Elementwise.FLOOR, size);
    Instruction range = Emit.scalar(wide, Math.scalb(1.0, 8 * random.type().byteSize()));
    Instruction fraction =
        Emit.convert(Emit.multiply(Emit.subtract(size, whole), range), random.type());
    Instruction up = Emit.convert(Emit.compare(random, Compare.Direction.LT, fraction), wide);
    return Emit.convert(
        Emit.multiply(Emit.add(whole, up), Emit.apply(Elementwise.SIGN, number)), type);
  }

  /**
   * Lays the array's real elements out anew.
   *
   * @param sizes a scalar for each of the result's dimensions, of which the dynamic ones count
   */
  public static Instruction dynamicReshape(
      Instruction array, List<Instruction> sizes, Shape result) {
    long count = array.shape().elementCount();
    if (sizes.size() != result.rank() || count != result.elementCount()) {
      throw new IllegalArgumentException(
          "dynamic-reshape: cannot make %s from %s and %s sizes"
              .formatted(result, array.shape(), sizes.size()));
    }
    Shape positions = Shape.of(S32, result.dimensions());
    Instruction source = Emit.full(positions, 0);
    for (int axis = 0; axis < result.rank(); axis++) {
      Instruction size =
          result.isDynamic(axis)
              ? Emit.convert(sizes.get(axis), S32)
              : Emit.scalar(S32, result.dimension(axis));
      source = Emit.add(Emit.multiply(source, size), Emit.iota(positions, axis));
    }
    Instruction value =
        count == 0
            ? Emit.full(positions.withType(array.type()), 0)
            : indexSelect(Emit.reshape(array, count), source, 0, 0);
    for (int axis = 0; axis < result.rank(); axis++) {
      if (result.isDynamic(axis)) {
        value =
            Instruction.of(new SetDimensionSize(axis), value, Emit.convert(sizes.get(axis), S32));
      }
    }
    return value;
  }

  /** The slices at some indices along one axis. The first dimensions of both may be a batch. */
  public static Instruction indexSelect(
      Instruction array, Instruction indices, int axis, int batchRank) {
    int rank = array.shape().rank();
    int indexRank = indices.shape().rank();
    if (batchRank < 0 || batchRank > Math.min(axis, indexRank) || axis >= rank) {
      throw new IllegalArgumentException(
          "torch_index_select: cannot index dimension %s of %s by %s, with %s batch dimensions"
              .formatted(axis, array.shape(), indices.shape(), batchRank));
    }
    List<Integer> batch = Axes.range(0, batchRank);
    List<Integer> after =
        Axes.range(axis + indexRank - batchRank, rank + indexRank - batchRank - 1);
    long[] slice = array.shape().dimensions();
    for (int single : Axes.concat(batch, List.of(axis))) {
      slice[single] = Math.min(slice[single], 1);
    }
    var numbers =
        new GatherDimensions(
            Axes.concat(Axes.range(batchRank, axis), after),
            List.of(axis),
            List.of(axis),
            indexRank,
            batch,
            batch);
    return Instruction.of(new Gather(numbers, Axes.list(slice)), array, indices);
  }
}
