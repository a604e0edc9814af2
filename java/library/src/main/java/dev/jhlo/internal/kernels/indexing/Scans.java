package dev.jhlo.internal.kernels.indexing;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Combiners;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.ReduceWindow;
import dev.jhlo.internal.ir.Reverse;
import dev.jhlo.internal.ir.Tuples;
import dev.jhlo.internal.ir.Windows;
import dev.jhlo.internal.rewrite.Lanes;
import dev.jhlo.op.PadDimension;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Turns a cumulative ReduceWindow, whose window along one dimension reaches from each element back
 * to the first or on to the last, into a scan of linear cost.
 */
final class Scans {
  /** How many elements a lane scans in turn, when the lines alone are too few to fill lanes. */
  private static final long BLOCK = 32;

  /** With this many lanes a loop's steps are long enough to hide what each costs to start. */
  private static final long ENOUGH_LANES = 1024;

  /** Up to this length the quadratic cost of the plain windows does not matter. */
  private static final long SHORT = 16;

  private Scans() {}

  static Instruction select(Instruction instruction, ReduceWindow reduction) {
    int count = instruction.operands().size() / 2;
    List<Instruction> arrays = instruction.operands().subList(0, count);
    List<Instruction> initial = instruction.operands().subList(count, 2 * count);
    Shape shape = arrays.getFirst().shape();
    int axis = Windows.cumulativeAxis(shape, reduction.window());
    if (axis < 0 || shape.elementCount() == 0 || instruction.hasSideEffect()) {
      return instruction;
    }
    boolean reverse = reduction.window().get(axis).paddingLow() == 0;
    Elementwise op = Combiners.recognize(reduction.reducer());
    List<Instruction> results;
    // XLA rounds a short sum or product of 16-bit floats after every step, as a loop's state does.
    boolean stepwise =
        shape.dimension(axis) <= SHORT
            && shape.type().isFloat()
            && shape.type().byteSize() == 2
            && (op == Elementwise.ADD || op == Elementwise.MULTIPLY);
    if (op != null && !stepwise && !shape.type().isComplex()) {
      var kernel = new ScanKernel(op, axis, reverse);
      results = List.of(apply(kernel, arrays.getFirst(), initial.getFirst()));
    } else if (op == Elementwise.ADD && !stepwise) {
      var kernel = new ScanKernel(op, axis, reverse);
      results = List.of(applyToParts(kernel, arrays.getFirst(), initial.getFirst()));
    } else if (stepwise || shape.dimension(axis) > SHORT) {
      results = inLanes(reduction.reducer(), arrays, initial, axis, reverse);
    } else {
      return instruction;
    }
    return Tuples.assemble(instruction.shape(), results.iterator());
  }

  private static Instruction apply(ScanKernel kernel, Instruction array, Instruction initial) {
    PrimitiveType wide = KernelTypes.widened(array.type());
    return Emit.convert(
        Instruction.of(kernel, Emit.convert(array, wide), Emit.convert(initial, wide)),
        array.type());
  }

  private static Instruction applyToParts(
      ScanKernel kernel, Instruction array, Instruction initial) {
    var parts = new ArrayList<Instruction>();
    for (Elementwise part : List.of(Elementwise.REAL, Elementwise.IMAG)) {
      parts.add(apply(kernel, Emit.apply(part, array), Emit.apply(part, initial)));
    }
    return Instruction.of(Elementwise.COMPLEX, parts);
  }

  /** A scan by any associative reducer, which need not be commutative. */
  private static List<Instruction> inLanes(
      Computation reducer,
      List<Instruction> arrays,
      List<Instruction> initial,
      int axis,
      boolean reverse) {
    Shape shape = arrays.getFirst().shape();
    long length = shape.dimension(axis);
    List<Integer> order = Axes.concat(List.of(axis), Axes.others(shape.rank(), List.of(axis)));
    UnaryOperator<Instruction> mirror =
        array -> reverse ? Instruction.of(new Reverse(List.of(axis)), array) : array;
    List<Instruction> columns =
        each(
            arrays,
            array ->
                Emit.reshape(
                    Emit.transpose(mirror.apply(array), order),
                    length,
                    shape.elementCount() / length));
    long width = shape.elementCount() / length;
    return each(
        reverse
            ? scanMirrored(reducer, columns, initial)
            : new ColumnScan(reducer, each(initial, value -> Emit.fill(value, 1, width)), false)
                .scan(columns),
        scanned ->
            mirror.apply(
                Emit.transpose(
                    Emit.reshape(scanned, Axes.sizes(shape, order)), Axes.inverse(order))));
  }

  /** The initial value comes before every element of a window, so here it is combined last. */
  private static List<Instruction> scanMirrored(
      Computation reducer, List<Instruction> matrices, List<Instruction> initial) {
    long[] sizes = matrices.getFirst().shape().dimensions();
    List<Instruction> first = each(matrices, matrix -> Emit.slice(matrix, 0, 0, 1));
    List<Instruction> rest =
        new ColumnScan(reducer, first, true)
            .scan(each(matrices, matrix -> Emit.slice(matrix, 0, 1, sizes[0])));
    var arguments = new ArrayList<Instruction>(each(initial, value -> Emit.fill(value, sizes)));
    for (int i = 0; i < matrices.size(); i++) {
      arguments.add(Emit.concatenate(0, List.of(first.get(i), rest.get(i))));
    }
    return Lanes.apply(reducer, arguments);
  }

  private static List<Instruction> each(
      List<Instruction> arrays, UnaryOperator<Instruction> function) {
    return arrays.stream().map(function).toList();
  }

  /**
   * Scans matrices from their first row down.
   *
   * @param initial the row that comes before each matrix
   * @param mirrored whether earlier rows are the reducer's right-hand arguments
   */
  private record ColumnScan(Computation reducer, List<Instruction> initial, boolean mirrored) {
    List<Instruction> scan(List<Instruction> matrices) {
      long length = matrices.getFirst().shape().dimension(0);
      long columns = matrices.getFirst().shape().dimension(1);
      if (length <= BLOCK || columns >= ENOUGH_LANES) {
        return rowByRow(matrices, initial);
      }
      // Each block of rows gets lanes of its own. Its total is found, the totals are scanned, and
      // each block is scanned from the result before it. What pads the last block reaches nothing.
      long blocks = Math.ceilDiv(length, BLOCK);
      var padding = List.of(new PadDimension(0, blocks * BLOCK - length, 0), PadDimension.NONE);
      List<Instruction> blocked =
          each(
              matrices,
              matrix -> {
                Instruction padded = Emit.pad(matrix, Emit.scalar(matrix.type(), 0), padding);
                return swapRows(padded, blocks, BLOCK, columns, BLOCK);
              });
      List<Instruction> ends =
          scan(each(totals(blocked), total -> Emit.reshape(total, blocks, columns)));
      var carries = new ArrayList<Instruction>();
      for (int i = 0; i < ends.size(); i++) {
        List<Instruction> before =
            List.of(initial.get(i), Emit.slice(ends.get(i), 0, 0, blocks - 1));
        carries.add(Emit.reshape(Emit.concatenate(0, before), 1, blocks * columns));
      }
      return each(
          rowByRow(blocked, carries),
          done -> Emit.slice(swapRows(done, BLOCK, blocks, columns, blocks * BLOCK), 0, 0, length));
    }

    private List<Instruction> totals(List<Instruction> matrices) {
      int count = matrices.size();
      return Emit.repeat(
              BLOCK - 1,
              Axes.concat(each(matrices, matrix -> Emit.slice(matrix, 0, 0, 1)), matrices),
              (number, state) -> {
                Instruction row = Emit.add(number, Emit.scalar(PrimitiveType.S64, 1));
                List<Instruction> inputs = state.subList(count, 2 * count);
                return Axes.concat(combine(state.subList(0, count), inputs, row), inputs);
              })
          .subList(0, count);
    }

    /** Overwrites each row by its combination with the result before it. */
    private List<Instruction> rowByRow(List<Instruction> matrices, List<Instruction> carries) {
      int count = matrices.size();
      return Emit.repeat(
              matrices.getFirst().shape().dimension(0),
              Axes.concat(carries, matrices),
              (row, state) -> {
                List<Instruction> inputs = state.subList(count, 2 * count);
                var next =
                    new ArrayList<Instruction>(combine(state.subList(0, count), inputs, row));
                for (int i = 0; i < count; i++) {
                  next.add(Emit.dynamicUpdateSlice(inputs.get(i), next.get(i), startOf(row)));
                }
                return next;
              })
          .subList(count, 2 * count);
    }

    private List<Instruction> combine(
        List<Instruction> earlier, List<Instruction> matrices, Instruction row) {
      List<Instruction> later =
          each(
              matrices,
              matrix -> Emit.dynamicSlice(matrix, startOf(row), 1, matrix.shape().dimension(1)));
      return Lanes.apply(
          reducer, mirrored ? Axes.concat(later, earlier) : Axes.concat(earlier, later));
    }

    private static List<Instruction> startOf(Instruction row) {
      return List.of(row, Emit.scalar(PrimitiveType.S64, 0));
    }

    /** Takes [major, minor, columns] to [minor, major, columns], as a matrix of that many rows. */
    private static Instruction swapRows(
        Instruction array, long major, long minor, long columns, long rows) {
      Instruction swapped =
          Emit.transpose(Emit.reshape(array, major, minor, columns), List.of(1, 0, 2));
      return Emit.reshape(swapped, rows, major * minor * columns / rows);
    }
  }
}
