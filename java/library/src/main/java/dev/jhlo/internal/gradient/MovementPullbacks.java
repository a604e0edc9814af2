package dev.jhlo.internal.gradient;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Broadcast;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Fft;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Pad;
import dev.jhlo.internal.ir.Slice;
import dev.jhlo.internal.ir.Windows;
import dev.jhlo.internal.rewrite.Term;
import dev.jhlo.op.FftType;
import dev.jhlo.op.PadDimension;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The transposes of the linear operations that have one array to vary. */
final class MovementPullbacks {
  private MovementPullbacks() {}

  static Instruction broadcast(Broadcast op, Instruction g) {
    Instruction sum = sum(g, Axes.others(g.shape().rank(), op.axes()));
    List<Integer> ascending = op.axes().stream().sorted().toList();
    return Emit.transpose(sum, op.axes().stream().map(ascending::indexOf).toList());
  }

  static Instruction sum(Instruction array, List<Integer> axes) {
    return axes.isEmpty() ? array : Emit.reduce(Elementwise.ADD, array, axes);
  }

  static Instruction sum(Instruction array) {
    return sum(array, Axes.range(0, array.shape().rank()));
  }

  static void slice(Backward back, Instruction x, Slice op, Instruction g) {
    var padding = new ArrayList<PadDimension>();
    var cut = new ArrayList<Integer>();
    for (int axis = 0; axis < x.shape().rank(); axis++) {
      long size = g.shape().dimension(axis);
      long stride = size == 1 ? 1 : op.strides().get(axis);
      long start = op.starts().get(axis);
      long rest = x.shape().dimension(axis) - start - Windows.dilated(size, stride);
      padding.add(new PadDimension(start, rest, stride - 1));
      if (size != x.shape().dimension(axis)) {
        cut.add(axis);
      }
    }
    if (cut.size() == 1 && padding.get(cut.getFirst()).interior() == 0) {
      back.of(x).addPart(cut.getFirst(), op.starts().get(cut.getFirst()), g);
    } else {
      back.add(x, () -> Emit.pad(g, Emit.scalar(g.type(), 0), padding));
    }
  }

  static void concatenate(Backward back, Instruction y, int axis, Instruction g) {
    long end = 0;
    for (Instruction part : y.operands()) {
      long start = end;
      long size = part.shape().dimension(axis);
      back.add(part, () -> Emit.slice(g, axis, start, start + size));
      end += size;
    }
  }

  static void pad(Backward back, Instruction y, Pad op, Instruction g) {
    Instruction x = y.operand(0);
    Instruction zero = Emit.scalar(g.type(), 0);
    back.add(x, () -> unpad(g, op.padding()));
    back.add(
        y.operand(1),
        () -> {
          Instruction none = Emit.full(x.shape().withType(PrimitiveType.PRED), 0);
          Instruction border = Emit.pad(none, Emit.scalar(PrimitiveType.PRED, 1), op.padding());
          return sum(Emit.select(border, g, zero));
        });
  }

  /** The elements that the padding was put around, with zeros for those that it cut off. */
  static Instruction unpad(Instruction padded, List<PadDimension> padding) {
    List<PadDimension> regrown =
        padding.stream()
            .map(p -> new PadDimension(Math.max(0, -p.low()), Math.max(0, -p.high()), 0))
            .toList();
    Instruction whole =
        regrown.stream().allMatch(PadDimension.NONE::equals)
            ? padded
            : Emit.pad(padded, Emit.scalar(padded.type(), 0), regrown);
    long[] limits = whole.shape().dimensions();
    Arrays.setAll(limits, axis -> limits[axis] - Math.max(0, padding.get(axis).high()));
    return Emit.slice(
        whole,
        padding.stream().mapToLong(p -> Math.max(0, p.low())).toArray(),
        limits,
        padding.stream().mapToLong(p -> p.interior() + 1).toArray());
  }

  static void dynamicSlice(Backward back, Instruction y, Instruction g) {
    List<Instruction> starts = y.operands().subList(1, y.operands().size());
    back.of(y.operand(0))
        .addBy(
            sum -> {
              Instruction before = Emit.dynamicSlice(sum, starts, g.shape().dimensions());
              return Emit.dynamicUpdateSlice(sum, Emit.add(before, g), starts);
            });
  }

  static void dynamicUpdateSlice(Backward back, Instruction y, Instruction g) {
    List<Instruction> starts = y.operands().subList(2, y.operands().size());
    Shape part = y.operand(1).shape();
    back.add(y.operand(0), () -> Emit.dynamicUpdateSlice(g, Emit.full(part, 0), starts));
    back.add(y.operand(1), () -> Emit.dynamicSlice(g, starts, part.dimensions()));
  }

  /** The matrix of a complex transform is symmetric. */
  static Instruction fft(Fft op, Instruction g) {
    int last = g.shape().rank() - 1;
    long length = op.lengths().getLast();
    return switch (op.kind()) {
      case FFT, IFFT -> Instruction.of(op, g);
      case RFFT -> {
        var rest = new PadDimension(0, length - g.shape().dimension(last), 0);
        var whole = new Fft(FftType.FFT, op.lengths());
        yield Emit.apply(Elementwise.REAL, Instruction.of(whole, Along.pad(g, last, rest)));
      }
      case IRFFT -> {
        var half = new Term(Instruction.of(new Fft(FftType.RFFT, op.lengths()), g));
        var index = new Term(Emit.iota(half.value().shape().withType(PrimitiveType.S64), last));
        // Each frequency stands for its mirror image too, unless it is its own.
        Term alone = index.is(0).or(index.plus(index).is(index.integer(length)));
        double scale = 1.0 / Axes.product(Axes.array(op.lengths()));
        Term weight = half.constant(2 * scale).except(alone, scale);
        yield ElementwisePullbacks.conjugate(half).times(weight).value();
      }
    };
  }
}
