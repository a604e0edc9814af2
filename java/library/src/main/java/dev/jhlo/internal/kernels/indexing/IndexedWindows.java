package dev.jhlo.internal.kernels.indexing;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Compare.Direction;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Indexing;
import dev.jhlo.internal.ir.Instruction;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The windows of a gather or a scatter one at a time, as ordinary instructions on scalars. */
record IndexedWindows(Indexing indexing, Shape operand, Shape indices, Shape slices) {
  long count() {
    return Axes.product(Axes.sizes(indices, indexing.positionAxes(indices)));
  }

  /** A window's size along each of the operand's dimensions. */
  long[] sizes() {
    return Addressing.windowSizes(indexing, operand, slices);
  }

  /** The indices as a matrix with a row for each window. */
  Instruction indexVectors(Instruction array) {
    Instruction vectors = array;
    if (indexing.indexedAxes().size() > 1) {
      List<Integer> vectorLast =
          Axes.concat(indexing.positionAxes(indices), List.of(indexing.indexVectorAxis()));
      vectors = Emit.transpose(array, vectorLast);
    }
    return Emit.reshape(StartIndices.signed(vectors), count(), indexing.indexedAxes().size());
  }

  /** The slices as a matrix with a row for each window. */
  Instruction rows(Instruction array) {
    List<Integer> positions = Axes.others(slices.rank(), indexing.windowAxes());
    return Emit.reshape(
        Emit.transpose(array, Axes.concat(positions, indexing.windowAxes())),
        count(),
        Axes.product(sizes()));
  }

  /** Where the window with this s64 number starts, not yet clamped, as s64 scalars. */
  List<Instruction> starts(Instruction vectors, Instruction number) {
    var starts = new ArrayList<Instruction>(Collections.nCopies(operand.rank(), index(0)));
    for (int i = 0; i < indexing.indexedAxes().size(); i++) {
      Instruction start = Emit.reshape(Emit.dynamicSlice(vectors, List.of(number, index(i)), 1, 1));
      starts.set(indexing.indexedAxes().get(i), Emit.convert(start, PrimitiveType.S64));
    }
    List<Integer> positionAxes = indexing.positionAxes(indices);
    long[] divisors = Axes.strides(Axes.sizes(indices, positionAxes));
    for (int i = 0; i < indexing.indicesBatchAxes().size(); i++) {
      int axis = indexing.indicesBatchAxes().get(i);
      Instruction quotient = Emit.divide(number, index(divisors[positionAxes.indexOf(axis)]));
      starts.set(
          indexing.operandBatchAxes().get(i),
          Emit.apply(Elementwise.REMAINDER, quotient, index(indices.dimension(axis))));
    }
    return starts;
  }

  /** Whether the window that starts there lies wholly inside the operand. */
  Instruction fits(List<Instruction> starts) {
    long[] sizes = sizes();
    Instruction fits = Emit.scalar(PrimitiveType.PRED, 1);
    for (int axis : indexing.indexedAxes()) {
      Instruction start = starts.get(axis);
      Instruction limit = index(operand.dimension(axis) - sizes[axis]);
      fits = Emit.and(fits, Emit.compare(start, Direction.GE, index(0)));
      fits = Emit.and(fits, Emit.compare(start, Direction.LE, limit));
    }
    return fits;
  }

  private static Instruction index(long value) {
    return Emit.scalar(PrimitiveType.S64, value);
  }
}
