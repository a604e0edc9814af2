package dev.jhlo.testing;

import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Gather;
import dev.jhlo.internal.ir.Pad;
import dev.jhlo.internal.ir.Reverse;
import dev.jhlo.internal.ir.Slice;
import dev.jhlo.internal.ir.Transpose;
import dev.jhlo.op.GatherDimensions;
import dev.jhlo.op.PadDimension;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The operations that move elements. Each gives the result's element at every index. */
final class Movement {
  private Movement() {}

  static Value transpose(Transpose op, Shape shape, Value array) {
    var from = new long[shape.rank()];
    return Value.generate(shape, index -> array.get(Indices.place(from, op.permutation(), index)));
  }

  static Value reverse(Reverse op, Value array) {
    return Value.generate(
        array.shape(),
        index -> {
          long[] from = index.clone();
          for (int axis : op.axes()) {
            from[axis] = array.shape().dimension(axis) - 1 - index[axis];
          }
          return array.get(from);
        });
  }

  static Value slice(Slice op, Shape shape, Value array) {
    var from = new long[shape.rank()];
    return Value.generate(
        shape,
        index -> {
          Arrays.setAll(from, i -> op.starts().get(i) + index[i] * op.strides().get(i));
          return array.get(from);
        });
  }

  static Value pad(Pad op, Shape shape, Value array, Value padding) {
    var from = new long[shape.rank()];
    return Value.generate(
        shape,
        index -> {
          for (int i = 0; i < from.length; i++) {
            PadDimension pad = op.padding().get(i);
            long spread = index[i] - pad.low();
            from[i] = spread / (pad.interior() + 1);
            if (spread < 0
                || spread % (pad.interior() + 1) != 0
                || from[i] >= array.shape().dimension(i)) {
              return padding.get();
            }
          }
          return array.get(from);
        });
  }

  static Value concatenate(int axis, Shape shape, List<Value> arrays) {
    return Value.generate(
        shape,
        index -> {
          long[] from = index.clone();
          int which = 0;
          while (from[axis] >= arrays.get(which).shape().dimension(axis)) {
            from[axis] -= arrays.get(which++).shape().dimension(axis);
          }
          return arrays.get(which).get(from);
        });
  }

  static Value dynamicSlice(Shape shape, Value array, List<Value> starts) {
    if (starts.stream().anyMatch(Value::hasUnknown)) {
      return Value.unknown(shape);
    }
    long[] start = clamp(starts, array.shape(), shape);
    var from = new long[shape.rank()];
    return Value.generate(
        shape,
        index -> {
          Arrays.setAll(from, i -> start[i] + index[i]);
          return array.get(from);
        });
  }

  static Value dynamicUpdateSlice(Value array, Value update, List<Value> starts) {
    if (starts.stream().anyMatch(Value::hasUnknown)) {
      return Value.unknown(array.shape());
    }
    long[] start = clamp(starts, array.shape(), update.shape());
    var elements = new ArrayList<>(array.elements());
    var to = new long[start.length];
    Indices.forEach(
        update.shape().dimensions(),
        index -> {
          Arrays.setAll(to, i -> start[i] + index[i]);
          elements.set(array.offset(to), update.get(index));
        });
    return Value.array(array.shape(), elements);
  }

  private static long[] clamp(List<Value> starts, Shape whole, Shape part) {
    var start = new long[whole.rank()];
    Arrays.setAll(
        start, i -> Math.clamp(starts.get(i).indexAt(), 0, whole.dimension(i) - part.dimension(i)));
    return start;
  }

  static Value gather(Gather op, Shape shape, Value array, Value indices) {
    if (indices.hasUnknown() || op.sliceSizes().contains(0L)) {
      return Value.unknown(shape);
    }
    GatherDimensions numbers = op.dimensions();
    int rank = array.shape().rank();
    var starts =
        new Starts(
            indices,
            numbers.indexVectorDimension(),
            numbers.startIndexMap(),
            numbers.operandBatchingDimensions(),
            numbers.indicesBatchingDimensions());
    List<Integer> batch = Indices.others(shape.rank(), numbers.offsetDimensions());
    List<Integer> kept =
        Indices.others(
            rank, numbers.collapsedSliceDimensions(), numbers.operandBatchingDimensions());
    return Value.generate(
        shape,
        index -> {
          long[] start = starts.at(Indices.pick(index, batch), rank);
          long[] from =
              Indices.place(new long[rank], kept, Indices.pick(index, numbers.offsetDimensions()));
          for (int i = 0; i < rank; i++) {
            from[i] += Math.clamp(start[i], 0, array.shape().dimension(i) - op.sliceSizes().get(i));
          }
          return array.get(from);
        });
  }

  /** Where the slices of a gather, or the windows of a scatter, begin in the operand. */
  record Starts(
      Value indices,
      int vectorAxis,
      List<Integer> indexedAxes,
      List<Integer> operandBatchAxes,
      List<Integer> indicesBatchAxes) {
    long[] at(long[] position, int rank) {
      var where = new long[indices.shape().rank()];
      for (int i = 0; i < position.length; i++) {
        where[i < vectorAxis ? i : i + 1] = position[i];
      }
      long[] start =
          Indices.place(new long[rank], operandBatchAxes, Indices.pick(where, indicesBatchAxes));
      for (int i = 0; i < indexedAxes.size(); i++) {
        if (vectorAxis < where.length) {
          where[vectorAxis] = i;
        }
        start[indexedAxes.get(i)] = indices.indexAt(where);
      }
      return start;
    }
  }

  /** A result's element is known only if all the bytes that it is made of are. */
  static Value bitcast(Shape shape, Value array) {
    MemorySegment bytes = MemorySegment.ofArray(new byte[Math.toIntExact(shape.byteSize())]);
    array.write(bytes);
    var elements = new ArrayList<>(Value.read(shape, bytes).elements());
    int from = array.type().byteSize();
    int to = shape.type().byteSize();
    for (int offset = 0; offset < shape.byteSize(); offset += Math.min(from, to)) {
      Element source = array.elements().get(offset / from);
      boolean lostPayload =
          array.type().isComplex() && Double.isNaN(source.real() + source.imaginary());
      if (!source.isExact() || lostPayload) {
        elements.set(offset / to, Element.UNKNOWN);
      }
    }
    return Value.array(shape, elements);
  }
}
