package dev.jhlo.internal.kernels.indexing;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.bindings.jhlo_addressing;
import dev.jhlo.bindings.jhlo_index_term;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Indexing;
import dev.jhlo.internal.machine.Machine;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SegmentAllocator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Where the slices of a gather or a scatter lie in its operand. The kernels see them as an array of
 * [planes, items, run], in which each run is contiguous in the operand too.
 *
 * @param order the slices' dimensions in the order that makes them such an array
 * @param itemsPerIndex how many items in a row share an index vector
 * @param itemsPerBatch blocks of this many items lie in parts of the operand that are their own
 * @param aligned whether any two runs are the same or disjoint, whatever the indices
 */
record Addressing(
    List<Integer> order,
    long planes,
    long items,
    long run,
    long itemsPerIndex,
    long itemsPerBatch,
    boolean aligned,
    List<Term> itemTerms,
    List<Term> planeTerms) {

  /** Decoding an index, and finding its run, on Zen 3. */
  private static final double ITEM_CYCLES = 2;

  /** Adds {@code number / divisor % size * stride} to the offset of an item or a plane. */
  record Term(long divisor, long size, long stride) {}

  /**
   * Lays out slices that are not empty.
   *
   * @param inIndexOrder whether slices that overlap must be visited in the order of their indices
   */
  static Addressing of(
      Indexing indexing, Shape operand, Shape indices, Shape slices, boolean inIndexOrder) {
    long[] strides = Axes.strides(operand.dimensions());
    long[] window = windowSizes(indexing, operand, slices);
    List<Integer> kept = indexing.keptAxes(operand);
    List<Integer> positionAxes = Axes.others(slices.rank(), indexing.windowAxes());

    // The stride in the operand of each of the slices' dimensions, and whether windows may slide
    // along it.
    var sliceStrides = new long[slices.rank()];
    var slides = new boolean[slices.rank()];
    for (int i = 0; i < kept.size(); i++) {
      int axis = kept.get(i);
      sliceStrides[indexing.windowAxes().get(i)] = strides[axis];
      slides[indexing.windowAxes().get(i)] =
          indexing.indexedAxes().contains(axis) && window[axis] < operand.dimension(axis);
    }
    for (int i = 0; i < indexing.operandBatchAxes().size(); i++) {
      int position = indexing.positionAxes(indices).indexOf(indexing.indicesBatchAxes().get(i));
      sliceStrides[positionAxes.get(position)] = strides[indexing.operandBatchAxes().get(i)];
    }

    List<Integer> positions = longerThanOne(slices, positionAxes);
    List<Integer> inner = longerThanOne(slices, indexing.windowAxes());
    var outer = new ArrayList<Integer>();
    while (!inner.isEmpty()
        && !positions.isEmpty()
        && inner.getFirst() < positions.getFirst()
        && !(inIndexOrder && slides[inner.getFirst()])) {
      outer.add(inner.removeFirst());
    }
    List<Integer> order = Axes.concat(outer, positions, inner);
    long run = 1;
    boolean aligned = true;
    while (!inner.isEmpty() && sliceStrides[inner.getLast()] == run) {
      aligned &= !slides[inner.getLast()];
      run *= slices.dimension(inner.removeLast());
    }
    long batches = 1;
    for (int i = 0; i < positions.size() && sliceStrides[positions.get(i)] != 0; i++) {
      batches *= slices.dimension(positions.get(i));
    }
    List<Integer> itemAxes = Axes.concat(positions, inner);
    return new Addressing(
        Axes.isAscending(order)
            ? Axes.range(0, slices.rank())
            : Axes.concat(order, Axes.others(slices.rank(), order)),
        Axes.product(Axes.sizes(slices, outer)),
        Axes.product(Axes.sizes(slices, itemAxes)),
        run,
        Axes.product(Axes.sizes(slices, inner)),
        Axes.product(Axes.sizes(slices, itemAxes)) / batches,
        aligned,
        terms(slices, itemAxes, sliceStrides),
        terms(slices, outer, sliceStrides));
  }

  /** The addressing that finds every one of these items at the start of the operand. */
  Addressing atOrigin() {
    return new Addressing(order, 1, items, run, 1, items, true, List.of(), List.of());
  }

  /** The addressing that sends each block of items to a copy of the operand that is its own. */
  Addressing intoCopies(long copies, long operandElements) {
    long block = Math.ceilDiv(items, copies);
    List<Term> terms = Axes.concat(itemTerms, List.of(new Term(block, copies, operandElements)));
    return new Addressing(
        order, planes, items, run, itemsPerIndex, block, aligned, terms, planeTerms);
  }

  /** A slice's size along each of the operand's dimensions. */
  static long[] windowSizes(Indexing indexing, Shape operand, Shape slices) {
    var window = new long[operand.rank()];
    Arrays.fill(window, 1);
    List<Integer> kept = indexing.keptAxes(operand);
    for (int i = 0; i < kept.size(); i++) {
      window[kept.get(i)] = slices.dimension(indexing.windowAxes().get(i));
    }
    return window;
  }

  private static List<Integer> longerThanOne(Shape shape, List<Integer> axes) {
    var longer = new ArrayList<>(axes);
    longer.removeIf(axis -> shape.dimension(axis) == 1);
    return longer;
  }

  /** The terms for a number that counts through the axes, with neighbours merged if they can be. */
  private static List<Term> terms(Shape slices, List<Integer> axes, long[] strides) {
    var terms = new ArrayList<Term>();
    long divisor = 1;
    for (int axis : axes.reversed()) {
      long size = slices.dimension(axis);
      Term last = terms.isEmpty() ? null : terms.getLast();
      if (last != null
          && last.divisor * last.size == divisor
          && last.stride * last.size == strides[axis]) {
        terms.set(terms.size() - 1, new Term(last.divisor, last.size * size, last.stride));
      } else if (strides[axis] != 0) {
        terms.add(new Term(divisor, size, strides[axis]));
      }
      divisor *= size;
    }
    return terms;
  }

  /** Fills a {@code jhlo_addressing}. */
  void write(MemorySegment struct, StartIndices.Decoding decoding, SegmentAllocator memory) {
    jhlo_addressing.planes(struct, planes);
    jhlo_addressing.items(struct, items);
    jhlo_addressing.run(struct, run);
    jhlo_addressing.items_per_index(struct, itemsPerIndex);
    jhlo_addressing.index_bytes(struct, decoding.indexBytes());
    jhlo_addressing.wrap(struct, decoding.wrap());
    jhlo_addressing.limit(struct, decoding.limit());
    jhlo_addressing.stride(struct, decoding.stride());
    jhlo_addressing.item_term_count(struct, itemTerms.size());
    jhlo_addressing.item_terms(struct, table(itemTerms, memory));
    jhlo_addressing.plane_term_count(struct, planeTerms.size());
    jhlo_addressing.plane_terms(struct, table(planeTerms, memory));
  }

  private static MemorySegment table(List<Term> terms, SegmentAllocator memory) {
    if (terms.isEmpty()) {
      return MemorySegment.NULL;
    }
    MemorySegment table = jhlo_index_term.allocateArray(terms.size(), memory);
    for (int i = 0; i < terms.size(); i++) {
      MemorySegment entry = jhlo_index_term.asSlice(table, i);
      jhlo_index_term.divisor(entry, terms.get(i).divisor);
      jhlo_index_term.size(entry, terms.get(i).size);
      jhlo_index_term.stride(entry, terms.get(i).stride);
    }
    return table;
  }

  /** The cycles that one core takes for all the planes. */
  double cycles(PrimitiveType type) {
    return planes * items * (Machine.cyclesToMove(2.0 * run * type.byteSize()) + ITEM_CYCLES);
  }

  String describe() {
    return (planes > 1 ? planes + " x " : "") + items + " runs of " + run;
  }
}
