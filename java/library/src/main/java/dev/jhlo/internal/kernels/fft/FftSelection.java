package dev.jhlo.internal.kernels.fft;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Fft;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Reverse;
import dev.jhlo.internal.kernels.fft.LineTransform.Pass;
import dev.jhlo.internal.plan.Target;
import dev.jhlo.internal.rewrite.Rule;
import dev.jhlo.op.FftType;
import dev.jhlo.op.PadDimension;
import java.util.Arrays;
import java.util.List;

/**
 * Chooses kernels for Fft, one axis at a time. Vectors always run across lines. Where lines are too
 * few or too long for that, each is folded into a matrix whose columns and rows are transformed in
 * turn; a length that does not fold becomes a convolution at one that does.
 */
public record FftSelection(Target target) implements Rule {
  /** The most for a group of lines: Zen 3's L2 cache. It is fixed, since folding changes bits. */
  private static final long GROUP_BYTES = 1 << 19;

  /** Below this length, idle lanes cost less than a second pass. */
  private static final long SHORTEST_FOLDED = 128;

  /** A line folds badly if its matrix is narrower than this. */
  private static final long NARROWEST_FOLD = 4;

  /** The longest line whose tables, those of Bluestein's algorithm included, can be made. */
  private static final long LONGEST = Roots.CAPACITY / 3;

  @Override
  public Instruction apply(Instruction instruction, Context context) {
    if (!(instruction.op() instanceof Fft fft)) {
      return instruction;
    }
    Shape shape = instruction.shape();
    Instruction array = instruction.operand(0);
    if (shape.elementCount() == 0 || array.shape().elementCount() == 0) {
      return Emit.full(shape, 0);
    }
    for (long length : fft.lengths()) {
      if (length > LONGEST) {
        throw new IllegalArgumentException(
            "fft: a length can be at most " + LONGEST + ", but got " + length);
      }
    }
    int last = shape.rank() - 1;
    int first = shape.rank() - fft.lengths().size();
    long length = fft.lengths().getLast();
    boolean inverse = fft.kind() == FftType.IFFT || fft.kind() == FftType.IRFFT;
    if (fft.kind() == FftType.RFFT) {
      array = Emit.reshape(fromReal(asRows(array), shape.type()), shape.dimensions());
    } else if (fft.kind() != FftType.IRFFT) {
      array = along(array, last, inverse);
    }
    for (int axis = last - 1; axis >= first; axis--) {
      array = along(array, axis, inverse);
    }
    if (fft.kind() == FftType.IRFFT) {
      array = Emit.reshape(toReal(asRows(array), length), shape.dimensions());
    }
    return array;
  }

  /** The complex transform along one axis. */
  private Instruction along(Instruction array, int axis, boolean inverse) {
    Shape shape = array.shape();
    long[] sizes = shape.dimensions();
    long length = sizes[axis];
    long planes = Axes.product(Arrays.copyOf(sizes, axis));
    long columns = shape.elementCount() / planes / length;
    if (length == 1) {
      return array;
    }
    if (columns == 1) {
      return rows(array, length, inverse, shape);
    }
    if (2 * columns >= lanes(shape.type()) && fitsCache(length)) {
      return launch(
          new LineTransform(Pass.COLUMNS, inverse, planes, columns, length, shape), array);
    }
    List<Integer> swap = List.of(0, 2, 1);
    Instruction turned = Emit.transpose(Emit.reshape(array, planes, length, columns), swap);
    return Emit.reshape(Emit.transpose(rows(turned, length, inverse, turned.shape()), swap), sizes);
  }

  /**
   * The complex transform of each run of that length. Where the array or the result's shape is
   * real, it stands for complex numbers by its pairs, and the length must not need a convolution.
   */
  private Instruction rows(Instruction array, long length, boolean inverse, Shape shape) {
    PrimitiveType type = shape.type().isComplex() ? shape.type() : array.type();
    long count = shape.byteSize() / type.byteSize() / length;
    if (suitsLanes(type, count, length)) {
      return launch(new LineTransform(Pass.ROWS, inverse, 1, count, length, shape), array);
    }
    if (!folds(length)) {
      Instruction result = convolve(Emit.reshape(array, count, length), inverse);
      return Emit.reshape(result, shape.dimensions());
    }
    long height = Lengths.balancedDivisor(length);
    long width = length / height;
    Instruction half =
        launch(new LineTransform(Pass.FIRST_HALF, inverse, count, width, height, shape), array);
    return launch(new LineTransform(Pass.SECOND_HALF, inverse, count, height, width, shape), half);
  }

  private Instruction fromReal(Instruction signals, PrimitiveType type) {
    long count = signals.shape().dimension(0);
    long length = signals.shape().dimension(1);
    boolean even = length % 2 == 0;
    long work = even ? length / 2 : length;
    if (suitsLanes(type, count, work)) {
      Pass pass = even ? Pass.EVEN_REAL_ROWS : Pass.ODD_REAL_ROWS;
      Shape shape = Shape.of(type, count, length / 2 + 1);
      return launch(new LineTransform(pass, false, 1, count, work, shape), signals);
    }
    Shape shape = Shape.of(type, count, work);
    if (!even) {
      return Emit.slice(rows(Emit.convert(signals, type), work, false, shape), 1, 0, work / 2 + 1);
    }
    Instruction pairs = folds(work) ? signals : joinPairs(signals);
    return Instruction.of(new Untangle(false), rows(pairs, work, false, shape));
  }

  private Instruction toReal(Instruction spectra, long length) {
    long count = spectra.shape().dimension(0);
    boolean even = length % 2 == 0;
    long work = even ? length / 2 : length;
    Shape shape = Shape.of(spectra.type().realType(), count, length);
    if (suitsLanes(spectra.type(), count, work)) {
      Pass pass = even ? Pass.EVEN_REAL_ROWS : Pass.ODD_REAL_ROWS;
      return launch(new LineTransform(pass, true, 1, count, work, shape), spectra);
    }
    if (!even) {
      Instruction mirror =
          Instruction.of(new Reverse(List.of(1)), Emit.slice(spectra, 1, 1, length / 2 + 1));
      Instruction mean = Emit.apply(Elementwise.REAL, Emit.slice(spectra, 1, 0, 1));
      Instruction whole =
          Emit.concatenate(
              1,
              List.of(
                  Emit.convert(mean, spectra.type()),
                  Emit.slice(spectra, 1, 1, length / 2 + 1),
                  conjugate(mirror)));
      return Emit.apply(Elementwise.REAL, rows(whole, length, true, whole.shape()));
    }
    Instruction pairs = Instruction.of(new Untangle(true), spectra);
    return folds(work) ? rows(pairs, work, true, shape) : splitPairs(convolve(pairs, true));
  }

  /** Bluestein's algorithm on whole arrays, for rows that neither suit lanes nor fold. */
  private Instruction convolve(Instruction signals, boolean inverse) {
    PrimitiveType type = signals.type();
    long length = signals.shape().dimension(1);
    long size = Lengths.convolutionSize(length);
    Instruction chirp = Instruction.of(Roots.chirp(length).toConstant(type));
    Instruction padded =
        Emit.pad(
            multiplyRows(inverse ? conjugate(signals) : signals, chirp),
            Emit.scalar(type, 0),
            List.of(new PadDimension(0, 0, 0), new PadDimension(0, size - length, 0)));
    Shape shape = padded.shape();
    Instruction product =
        multiplyRows(rows(padded, size, false, shape), chirpSpectrum(type, length, 1));
    Instruction result =
        multiplyRows(Emit.slice(rows(product, size, true, shape), 1, 0, length), chirp);
    if (!inverse) {
      return result;
    }
    PrimitiveType real = type.realType();
    return Emit.apply(
        Elementwise.COMPLEX,
        Emit.multiply(Emit.apply(Elementwise.REAL, result), Emit.scalar(real, 1.0 / length)),
        Emit.multiply(Emit.apply(Elementwise.IMAG, result), Emit.scalar(real, -1.0 / length)));
  }

  private Instruction launch(LineTransform kernel, Instruction array) {
    long length = kernel.length();
    if (Lengths.isDirect(length)) {
      return Instruction.of(kernel, array);
    }
    boolean single = array.type().realType() == PrimitiveType.F32;
    PrimitiveType type = single ? PrimitiveType.C64 : PrimitiveType.C128;
    return Instruction.of(
        kernel, array, chirpSpectrum(type, length, 1.0 / Lengths.convolutionSize(length)));
  }

  /** A transform of a constant, in c128 for either type, which the compiler folds. */
  private Instruction chirpSpectrum(PrimitiveType type, long length, double scale) {
    long size = Lengths.convolutionSize(length);
    Instruction filter =
        Instruction.of(Roots.chirpFilter(length, size, scale).toConstant(PrimitiveType.C128));
    return Emit.convert(rows(filter, size, false, filter.shape()), type);
  }

  private boolean suitsLanes(PrimitiveType type, long count, long length) {
    return length < SHORTEST_FOLDED || (2 * count > lanes(type) && fitsCache(length));
  }

  private boolean folds(long length) {
    long height = Lengths.balancedDivisor(length);
    return Lengths.isDirect(length) || (height >= NARROWEST_FOLD && fitsCache(length / height));
  }

  private boolean fitsCache(long length) {
    long vectors = Lengths.isDirect(length) ? length : Lengths.convolutionSize(length);
    return vectors <= GROUP_BYTES / (2L * target.isa().vectorBytes());
  }

  private int lanes(PrimitiveType type) {
    return target.isa().vectorBytes() / type.realType().byteSize();
  }

  private static Instruction asRows(Instruction array) {
    long length = array.shape().dimension(array.shape().rank() - 1);
    return Emit.reshape(array, array.shape().elementCount() / length, length);
  }

  private static Instruction multiplyRows(Instruction rows, Instruction row) {
    return Emit.multiply(rows, Emit.broadcast(row, rows.shape().dimensions(), List.of(1)));
  }

  private static Instruction conjugate(Instruction array) {
    return Emit.apply(
        Elementwise.COMPLEX,
        Emit.apply(Elementwise.REAL, array),
        Emit.apply(Elementwise.NEGATE, Emit.apply(Elementwise.IMAG, array)));
  }

  private static Instruction joinPairs(Instruction rows) {
    long[] limits = rows.shape().dimensions();
    long[] strides = {1, 2};
    return Emit.apply(
        Elementwise.COMPLEX,
        Emit.slice(rows, new long[] {0, 0}, limits, strides),
        Emit.slice(rows, new long[] {0, 1}, limits, strides));
  }

  private static Instruction splitPairs(Instruction rows) {
    long count = rows.shape().dimension(0);
    long length = rows.shape().dimension(1);
    Instruction pairs = Emit.reshape(rows, count, length, 1);
    List<Instruction> parts =
        List.of(Emit.apply(Elementwise.REAL, pairs), Emit.apply(Elementwise.IMAG, pairs));
    return Emit.reshape(Emit.concatenate(2, parts), count, 2 * length);
  }
}
