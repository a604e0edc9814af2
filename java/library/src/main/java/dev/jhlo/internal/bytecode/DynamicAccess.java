package dev.jhlo.internal.bytecode;

import static dev.jhlo.internal.ir.Compare.Direction.EQ;
import static dev.jhlo.internal.ir.Compare.Direction.LT;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.bytecode.Regions.Write;
import dev.jhlo.internal.bytecode.Representation.Stored;
import dev.jhlo.internal.bytecode.Representation.Unrolled;
import dev.jhlo.internal.bytecode.jvm.Code;
import dev.jhlo.internal.bytecode.jvm.Declined;
import dev.jhlo.internal.bytecode.jvm.ScalarStep;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Gather;
import dev.jhlo.internal.ir.Indexing;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Scatter;
import java.lang.classfile.Opcode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The operations that read or write a window whose place depends on data. */
final class DynamicAccess {
  /** Up to this many choices between nodes are cheaper than a trip through memory. */
  private static final int MAX_CHOICES = 32;

  private final Scalarizer scalarizer;
  private final Code code;
  private final Regions regions;
  private final Conversions conversions;

  DynamicAccess(Scalarizer scalarizer, Code code, Regions regions, Conversions conversions) {
    this.scalarizer = scalarizer;
    this.code = code;
    this.regions = regions;
    this.conversions = conversions;
  }

  /** Where a window starts in an array, built up one axis at a time. */
  private final class WindowStart {
    private final Shape array;
    private final long[] strides;

    /** The index of the window's first element, which always leaves the window inside. */
    private ScalarStep offset = Code.literal(0L);

    /** Whether no index had to be clamped. */
    private ScalarStep inside = Code.literal(1);

    /** The offset is a multiple of the step, and at most the greatest. */
    private long step;

    private long greatest;

    WindowStart(Shape array) {
      this.array = array;
      this.strides = Axes.strides(array.dimensions());
    }

    void move(int axis, long windowSize, ScalarStep index, PrimitiveType type) {
      long limit = array.dimension(axis) - windowSize;
      ScalarStep wide = conversions.toLong(index, type);
      if (type == PrimitiveType.U64) {
        wide =
            code.choose(code.test(wide, LT, Code.literal(0L)), Code.literal(Long.MAX_VALUE), wide);
      }
      ScalarStep clamped = limit == 0 ? Code.literal(0L) : conversions.clamp(wide, 0, limit);
      inside = code.apply(Opcode.IAND, inside, code.test(wide, EQ, clamped));
      offset = code.plus(offset, code.times(clamped, strides[axis]));
      if (limit > 0) {
        step = step == 0 ? strides[axis] : Math.min(step, strides[axis]);
        greatest += limit * strides[axis];
      }
    }

    /** The offsets that are possible, if choosing among them is cheap; otherwise null. */
    long @Nullable [] candidates(Representation value, int windowElements) {
      if (!(value instanceof Unrolled)) {
        return null;
      }
      if (offset.action instanceof ScalarStep.Fixed fixed) {
        return new long[] {fixed.bits()};
      }
      long count = greatest / step + 1;
      return count * windowElements > MAX_CHOICES
          ? null
          : Indices.offsets(new long[] {count}, new long[] {step});
    }

    ScalarStep isAt(long candidate) {
      return code.test(offset, EQ, Code.literal(candidate));
    }
  }

  Representation slice(Instruction instruction, List<Representation> operands) {
    WindowStart start = scalarStart(instruction, instruction.shape(), operands, 1);
    long[] window = Indices.offsets(instruction.shape().dimensions(), start.strides);
    return new Unrolled(read(operands.getFirst(), start, window));
  }

  Representation update(Instruction instruction, List<Representation> operands) {
    Shape piece = instruction.operand(1).shape();
    WindowStart start = scalarStart(instruction, piece, operands, 2);
    long[] window = Indices.offsets(piece.dimensions(), start.strides);
    ScalarStep[] update = regions.elements(operands.get(1));
    if (update.length == 0) {
      return operands.getFirst();
    }
    long[] candidates = start.candidates(operands.getFirst(), window.length);
    if (candidates == null) {
      Stored array =
          regions.forWriting(operands.getFirst(), start.array, new Write(instruction, 0));
      ScalarStep address = regions.address(array, start.offset);
      for (int i = 0; i < window.length; i++) {
        regions.store(array, address, window[i], update[i]);
      }
      return array;
    }
    ScalarStep[] results = regions.elements(operands.getFirst()).clone();
    for (long candidate : candidates) {
      ScalarStep here = start.isAt(candidate);
      for (int i = 0; i < window.length; i++) {
        int place = (int) (candidate + window[i]);
        results[place] =
            candidates.length == 1 ? update[i] : code.choose(here, update[i], results[place]);
      }
    }
    return new Unrolled(results);
  }

  private WindowStart scalarStart(
      Instruction instruction, Shape window, List<Representation> operands, int first) {
    var start = new WindowStart(instruction.operand(0).shape());
    for (int axis = 0; axis < window.rank(); axis++) {
      ScalarStep index = regions.element(operands.get(first + axis), 0);
      start.move(axis, window.dimension(axis), index, instruction.operand(first + axis).type());
    }
    return start;
  }

  private ScalarStep[] read(Representation array, WindowStart start, long[] window) {
    var results = new ScalarStep[window.length];
    if (window.length == 0) {
      return results;
    }
    long[] candidates = start.candidates(array, window.length);
    if (candidates == null) {
      Stored stored = regions.inMemory(array, start.array);
      ScalarStep address = regions.address(stored, start.offset);
      for (int i = 0; i < window.length; i++) {
        results[i] = regions.load(stored, address, window[i]);
      }
      return results;
    }
    for (int k = 0; k < candidates.length; k++) {
      ScalarStep here = start.isAt(candidates[k]);
      for (int i = 0; i < window.length; i++) {
        ScalarStep element = regions.element(array, candidates[k] + window[i]);
        results[i] = k == 0 ? element : code.choose(here, element, results[i]);
      }
    }
    return results;
  }

  /** The windows of a gather or a scatter, and where their elements lie in its slices. */
  private final class IndexedWindows {
    private final Indexing indexing;
    private final Shape array;
    private final Shape indices;
    private final long[] sizes;
    private final long[] inArray;
    private final long[] inSlices;
    private final long[] sliceStarts;
    private final long[] vectorStarts;

    IndexedWindows(Indexing indexing, Shape array, Shape indices, Shape slices) {
      this.indexing = indexing;
      this.array = array;
      this.indices = indices;
      List<Integer> kept = indexing.keptAxes(array);
      long[] window = Axes.sizes(slices, indexing.windowAxes());
      sizes = new long[array.rank()];
      Arrays.fill(sizes, 1);
      for (int i = 0; i < window.length; i++) {
        sizes[kept.get(i)] = window[i];
      }
      inArray = Indices.offsets(window, Indices.strides(array, kept));
      inSlices = Indices.along(slices, indexing.windowAxes());
      sliceStarts = Indices.along(slices, Axes.others(slices.rank(), indexing.windowAxes()));
      vectorStarts = Indices.along(indices, indexing.positionAxes(indices));
    }

    WindowStart start(ScalarStep[] vectors, int position) {
      var start = new WindowStart(array);
      long first = vectorStarts[position];
      int vectorAxis = indexing.indexVectorAxis();
      long stride =
          vectorAxis < indices.rank() ? Axes.strides(indices.dimensions())[vectorAxis] : 0;
      for (int k = 0; k < indexing.indexedAxes().size(); k++) {
        int axis = indexing.indexedAxes().get(k);
        start.move(axis, sizes[axis], vectors[(int) (first + k * stride)], indices.type());
      }
      for (int k = 0; k < indexing.operandBatchAxes().size(); k++) {
        if (vectors.length == 0) {
          throw new Declined("batches of empty index vectors");
        }
        long batch = Indices.coordinate(indices, first, indexing.indicesBatchAxes().get(k));
        start.move(indexing.operandBatchAxes().get(k), 1, Code.literal(batch), PrimitiveType.S64);
      }
      return start;
    }
  }

  Representation gather(Instruction instruction, Gather gather, List<Representation> operands) {
    Shape shape = instruction.operand(0).shape();
    if (gather.sliceSizes().contains(0L)) {
      throw new Declined("a gather of empty slices");
    }
    ScalarStep[] results = Indices.room(instruction.shape().elementCount());
    var windows =
        new IndexedWindows(
            Indexing.of(gather.dimensions()),
            shape,
            instruction.operand(1).shape(),
            instruction.shape());
    ScalarStep[] vectors = regions.elements(operands.get(1));
    Representation array = operands.getFirst();
    if (windows.sliceStarts.length * shape.elementCount() > MAX_CHOICES) {
      array = regions.inMemory(array, shape);
    }
    for (int position = 0; position < windows.sliceStarts.length; position++) {
      ScalarStep[] window = read(array, windows.start(vectors, position), windows.inArray);
      for (int i = 0; i < window.length; i++) {
        results[(int) (windows.sliceStarts[position] + windows.inSlices[i])] = window[i];
      }
    }
    return new Unrolled(results);
  }

  Representation scatter(Instruction instruction, Scatter scatter, List<Representation> operands) {
    int count = operands.size() / 2;
    Shape shape = instruction.operand(0).shape();
    if (shape.elementCount() == 0) {
      throw new Declined("a scatter into an empty array");
    }
    var windows =
        new IndexedWindows(
            Indexing.of(scatter.dimensions()),
            shape,
            instruction.operand(count).shape(),
            instruction.operand(count + 1).shape());
    ScalarStep[] vectors = regions.elements(operands.get(count));
    var updates = new ScalarStep[count][];
    for (int k = 0; k < count; k++) {
      updates[k] = regions.elements(operands.get(count + 1 + k));
    }
    var arrays = new Stored[count];
    for (int k = 0; k < count; k++) {
      arrays[k] =
          regions.forWriting(
              operands.get(k), instruction.operand(k).shape(), new Write(instruction, k));
    }
    for (int position = 0; position < windows.sliceStarts.length; position++) {
      WindowStart start = windows.start(vectors, position);
      List<ScalarStep> outer = code.enter(new ArrayList<>());
      for (int i = 0; i < windows.inArray.length; i++) {
        ScalarStep offset = code.plus(start.offset, Code.literal(windows.inArray[i]));
        int update = (int) (windows.sliceStarts[position] + windows.inSlices[i]);
        combine(scatter.combiner(), arrays, offset, updates, update);
      }
      code.branch(start.inside, code.enter(outer), new ArrayList<>());
    }
    return Representation.assemble(instruction.shape(), List.<Representation>of(arrays).iterator());
  }

  private void combine(
      Computation combiner,
      Stored[] arrays,
      ScalarStep offset,
      ScalarStep[][] updates,
      int update) {
    int count = arrays.length;
    var addresses = new ScalarStep[count];
    var arguments = new ScalarStep[2 * count];
    for (int k = 0; k < count; k++) {
      addresses[k] = regions.address(arrays[k], offset);
      arguments[k] = regions.load(arrays[k], addresses[k], 0);
      arguments[count + k] = updates[k][update];
    }
    ScalarStep[] combined = scalarizer.onScalars(combiner, arguments);
    for (int k = 0; k < count; k++) {
      regions.store(arrays[k], addresses[k], 0, combined[k]);
    }
  }
}
