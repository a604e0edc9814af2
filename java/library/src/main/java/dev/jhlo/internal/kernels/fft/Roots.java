package dev.jhlo.internal.kernels.fft;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Constant;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SegmentAllocator;
import java.lang.foreign.ValueLayout;

/**
 * A table of roots of unity in the making. Each is computed in f64 from an angle that was reduced
 * exactly, so no error grows with the length.
 */
final class Roots {
  /** The most complex numbers that a table holds, which a Java array bounds. */
  static final long CAPACITY = (1L << 30) - 8;

  /** A quarter turn as the sum of a number of 24 bits and the rest. */
  private static final double QUARTER_HIGH = 0x1.921fb6p0;

  private static final double QUARTER_LOW = -0x1.777a5cf72cecep-25;

  private final double[] parts;

  Roots(long count) {
    parts = new double[Math.toIntExact(2 * count)];
  }

  /** {@code exp(-i pi k^2 / length)} for each k below the length. */
  static Roots chirp(long length) {
    var chirp = new Roots(length);
    for (int k = 0; k < length; k++) {
      chirp.set(k, (long) k * k, 2 * length, 1);
    }
    return chirp;
  }

  /** The conjugate chirp from {@code 1 - length} to {@code length - 1}, scaled, in a cycle. */
  static Roots chirpFilter(long length, long size, double scale) {
    var filter = new Roots(size);
    for (int k = 0; k < length; k++) {
      filter.set(k, -(long) k * k, 2 * length, scale);
      System.arraycopy(filter.parts, 2 * k, filter.parts, (int) (2 * ((size - k) % size)), 2);
    }
    return filter;
  }

  /** The weights of {@code jhlo_fft_untangle}, for that many pairs of real numbers. */
  static Roots untanglingWeights(long pairs, boolean inverse) {
    var weights = new Roots(pairs / 2 + 1);
    for (int k = 0; k <= pairs / 2; k++) {
      long power = 2L * k + pairs;
      weights.set(k, inverse ? -power : power, 4 * pairs, 0.5);
    }
    return weights;
  }

  /** Sets an entry to {@code scale * exp(-2 pi i power / order)}. */
  void set(int index, long power, long order, double scale) {
    setParts(2 * index, 2 * index + 1, power, order, scale);
  }

  /** As {@link #set}, for a table whose real and imaginary parts do not alternate. */
  void setParts(int real, int imaginary, long power, long order, double scale) {
    long quarters = 4 * Math.floorMod(power, order);
    long nearest = (quarters + order / 2) / order;
    double angle = angle(quarters - nearest * order, order);
    double cosine = scale * Math.cos(angle);
    double sine = scale * Math.sin(angle);
    double sign = (nearest & 2) == 0 ? 1 : -1;
    boolean turned = (nearest & 1) != 0;
    parts[real] = sign * (turned ? -sine : cosine);
    parts[imaginary] = -sign * (turned ? cosine : sine);
  }

  /** That fraction of a quarter turn, rounded once: the product of the high parts is exact. */
  private static double angle(long numerator, long denominator) {
    double high = (float) ((double) numerator / denominator);
    double low = (numerator - high * denominator) / denominator;
    return high * QUARTER_HIGH + (high * QUARTER_LOW + low * (Math.PI / 2));
  }

  /** The table in native memory, aligned for any vector. */
  MemorySegment copy(PrimitiveType type, SegmentAllocator memory) {
    return write(type, memory.allocate((long) parts.length * type.realType().byteSize(), 64));
  }

  Constant toConstant(PrimitiveType type) {
    Shape shape = Shape.of(type, parts.length / 2);
    return new Constant(shape, write(type, Constant.allocate(shape)));
  }

  private MemorySegment write(PrimitiveType type, MemorySegment table) {
    if (type.realType() == PrimitiveType.F64) {
      MemorySegment.copy(parts, 0, table, ValueLayout.JAVA_DOUBLE, 0, parts.length);
      return table;
    }
    var rounded = new float[parts.length];
    for (int i = 0; i < parts.length; i++) {
      rounded[i] = (float) parts[i];
    }
    MemorySegment.copy(rounded, 0, table, ValueLayout.JAVA_FLOAT, 0, parts.length);
    return table;
  }
}
