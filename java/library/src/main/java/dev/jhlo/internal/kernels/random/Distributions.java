package dev.jhlo.internal.kernels.random;

import static dev.jhlo.array.PrimitiveType.F32;
import static dev.jhlo.array.PrimitiveType.F64;
import static dev.jhlo.array.PrimitiveType.S32;
import static dev.jhlo.array.PrimitiveType.S64;
import static dev.jhlo.array.PrimitiveType.U32;
import static dev.jhlo.array.PrimitiveType.U64;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Compare.Direction;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Rng;
import java.util.List;

/** Makes samples from Philox bits with elementwise operations. */
final class Distributions {
  private Distributions() {}

  static Instruction sample(Rng rng, Instruction a, Instruction b) {
    Shape shape = rng.shape();
    long count = shape.elementCount();
    if (count == 0) {
      return Emit.full(shape, 0);
    }
    Instruction samples;
    if (rng.distribution() == Rng.Distribution.NORMAL) {
      samples = normal(a, b, count);
    } else {
      samples = shape.type().isFloat() ? uniformFloats(a, b, count) : uniformIntegers(a, b, count);
    }
    return Emit.reshape(samples, shape.dimensions());
  }

  private static Instruction uniformFloats(Instruction low, Instruction high, long count) {
    PrimitiveType type = low.type();
    PrimitiveType wide = type == F64 ? F64 : F32;
    int precision =
        switch (type) {
          case BF16 -> 8;
          case F16 -> 11;
          case F32 -> 24;
          default -> 53;
        };
    Instruction start = Emit.convert(low, wide);
    // Half the width cannot overflow, as the width can.
    Instruction halfWidth = Emit.subtract(times(Emit.convert(high, wide), 0.5), times(start, 0.5));
    Instruction step = Emit.multiply(fractions(wide, precision, count), halfWidth);
    Instruction samples = Emit.convert(Emit.add(Emit.add(start, step), step), type);
    return Emit.select(Emit.compare(samples, Direction.GE, high), low, samples);
  }

  /** The Box-Muller transform, which makes two samples of two uniform numbers. */
  private static Instruction normal(Instruction mean, Instruction deviation, long count) {
    PrimitiveType wide = mean.type() == F64 ? F64 : F32;
    int precision = wide == F64 ? 53 : 31;
    long pairs = Math.ceilDiv(count, 2);
    Instruction positive =
        Emit.add(fractions(wide, precision, pairs), Emit.scalar(wide, Math.scalb(0.5, -precision)));
    Instruction radius =
        Emit.multiply(
            Emit.apply(Elementwise.SQRT, times(Emit.apply(Elementwise.LOG, positive), -2)),
            Emit.convert(deviation, wide));
    Instruction angle = times(fractions(wide, precision, pairs), 2 * Math.PI);
    Instruction both =
        Emit.concatenate(
            0,
            List.of(
                Emit.multiply(radius, Emit.apply(Elementwise.COS, angle)),
                Emit.multiply(radius, Emit.apply(Elementwise.SIN, angle))));
    return Emit.convert(
        Emit.add(Emit.slice(both, 0, 0, count), Emit.convert(mean, wide)), mean.type());
  }

  /**
   * Scales a random fraction of at least twice the type's bits to the range, so that no value's
   * chance is off by more than one part in 2^32.
   */
  private static Instruction uniformIntegers(Instruction low, Instruction high, long count) {
    Instruction start = Emit.convert(low, U64);
    Instruction range = Emit.fill(Emit.subtract(Emit.convert(high, U64), start), count);
    Instruction fraction = bits(U64, count);
    Instruction offset;
    if (low.type().byteSize() < Long.BYTES) {
      Instruction carried = highHalf(Emit.multiply(lowHalf(fraction), range));
      offset = highHalf(Emit.add(Emit.multiply(highHalf(fraction), range), carried));
    } else {
      Instruction middle = Emit.multiply(fraction, range);
      Instruction sum = Emit.add(middle, highProduct(bits(U64, count), range));
      Instruction carry = Emit.convert(Emit.compare(sum, Direction.LT, middle), U64);
      offset = Emit.add(highProduct(fraction, range), carry);
    }
    Instruction samples = Emit.convert(Emit.add(start, offset), low.type());
    return Emit.select(Emit.compare(low, Direction.LT, high), samples, low);
  }

  /** The high 64 bits of a product of u64s. */
  private static Instruction highProduct(Instruction a, Instruction b) {
    Instruction lowest = Emit.multiply(lowHalf(a), lowHalf(b));
    Instruction first = Emit.add(Emit.multiply(highHalf(a), lowHalf(b)), highHalf(lowest));
    Instruction second = Emit.add(Emit.multiply(lowHalf(a), highHalf(b)), lowHalf(first));
    return Emit.add(
        Emit.multiply(highHalf(a), highHalf(b)), Emit.add(highHalf(first), highHalf(second)));
  }

  /** Random multiples of {@code 2^-precision} below 1, rounded to f32 or f64. */
  private static Instruction fractions(PrimitiveType type, int precision, long count) {
    Instruction bits = bits(type == F64 ? U64 : U32, count);
    Instruction kept = shiftRight(bits, Byte.SIZE * type.byteSize() - precision);
    // Processors convert signed integers more quickly.
    Instruction signed = Emit.bitcast(kept, type == F64 ? S64 : S32);
    return times(Emit.convert(signed, type), Math.scalb(1.0, -precision));
  }

  private static Instruction bits(PrimitiveType type, long count) {
    var kernel = new BitsKernel(false, Shape.of(type, count), 1);
    return Emit.element(Instruction.of(kernel, Instruction.of(new FreshState())), 1);
  }

  private static Instruction times(Instruction array, double factor) {
    return Emit.multiply(array, Emit.scalar(array.type(), factor));
  }

  private static Instruction lowHalf(Instruction array) {
    return Emit.and(array, Emit.scalar(U64, 0xFFFF_FFFFL));
  }

  private static Instruction highHalf(Instruction array) {
    return shiftRight(array, Integer.SIZE);
  }

  private static Instruction shiftRight(Instruction array, long bits) {
    return Emit.apply(Elementwise.SHIFT_RIGHT_LOGICAL, array, Emit.scalar(array.type(), bits));
  }
}
