package dev.jhlo.internal.kernels.indexing;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Combiners;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Indexing;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Reduce;
import dev.jhlo.internal.ir.Scatter;
import dev.jhlo.internal.ir.Tuples;
import dev.jhlo.internal.machine.Machine;
import dev.jhlo.internal.plan.Partitioner;
import dev.jhlo.internal.rewrite.Lanes;
import dev.jhlo.internal.rewrite.Rule;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns a Scatter into a kernel if its combiner is a known one, or else into a loop. */
final class Scatters {
  /** A private copy of the operand must get this many updates an element to repay making it. */
  private static final long UPDATES_PER_COPY = 8;

  /** A longer sum would have to be blocked. */
  private static final long LONGEST_BAG = 256;

  private Scatters() {}

  static Instruction select(Instruction instruction, Scatter scatter, Rule.Context context) {
    int count = instruction.operands().size() / 2;
    List<Instruction> arrays = instruction.operands().subList(0, count);
    Instruction indices = instruction.operand(count);
    List<Instruction> updates = instruction.operands().subList(count + 1, 2 * count + 1);
    Shape operand = arrays.getFirst().shape();
    Shape slices = updates.getFirst().shape();
    if (operand.elementCount() == 0 || slices.elementCount() == 0) {
      return Tuples.assemble(instruction.shape(), arrays.iterator());
    }
    Indexing indexing = Indexing.of(scatter.dimensions());
    var windows = new IndexedWindows(indexing, operand, indices.shape(), slices);
    Computation combiner = scatter.combiner();
    // A lone window becomes a DynamicUpdateSlice, which fuses with what makes the update.
    String loop = count == 1 && windows.count() > 1 ? loopName(combiner) : null;
    if (loop == null) {
      List<Instruction> results = oneAtATime(windows, combiner, arrays, indices, updates);
      return Tuples.assemble(instruction.shape(), results.iterator());
    }

    Addressing addressing = Addressing.of(indexing, operand, indices.shape(), slices, true);
    Instruction array = arrays.getFirst();
    StartIndices starts = StartIndices.of(indexing, operand, indices, slices, true);
    Instruction ordered = Emit.transpose(updates.getFirst(), addressing.order());
    if (subtracts(combiner)) {
      ordered = Emit.apply(Elementwise.NEGATE, ordered);
    }
    Elementwise op = subtracts(combiner) ? Elementwise.ADD : Combiners.recognize(combiner);
    Updates found = Updates.of(ordered, addressing, array, op == Elementwise.ADD, context);
    long copies = op == null ? 1 : privateCopies(op, addressing, operand);
    if (op == null || copies < 2) {
      return found.scatter(addressing, starts, loop, array);
    }
    Instruction identity = Instruction.of(Combiners.identity(op, operand.type()));
    Instruction partial =
        found.scatter(
            addressing.intoCopies(copies, operand.elementCount()),
            starts,
            loop,
            Emit.fill(identity, copies, operand.elementCount()));
    return Emit.apply(
        op, array, Emit.reshape(Emit.reduce(op, partial, List.of(0)), operand.dimensions()));
  }

  /**
   * Into how many copies of a small operand the updates can go in parallel, to be combined at the
   * end. That takes an operation whose result does not depend on the order.
   */
  private static long privateCopies(Elementwise op, Addressing addressing, Shape operand) {
    boolean rounds =
        operand.type().realType().isFloat()
            && (op == Elementwise.ADD || op == Elementwise.MULTIPLY);
    if (rounds || addressing.planes() > 1 || addressing.itemsPerBatch() < addressing.items()) {
      return 1;
    }

    long bySize = addressing.items() * addressing.run() / operand.elementCount() / UPDATES_PER_COPY;
    Partitioner fixed = Partitioner.FOR_SUMS;
    return fixed.tasks(addressing.cycles(operand.type()), Math.clamp(bySize, 1, fixed.threads()));
  }

  /**
   * Turns a sum of short bags of gathered rows into a scatter of each row to its bag, which needs
   * no array of all the rows. Any other Reduce comes back as it is.
   */
  static Instruction sumOfGathered(Instruction instruction, Reduce reduce, Rule.Context context) {
    Instruction rows = instruction.operand(0);
    Shape shape = rows.shape();
    if (reduce.axes().size() != 1
        || Combiners.recognize(reduce.reducer()) != Elementwise.ADD
        || shape.type().byteSize() < 4
        || shape.elementCount() == 0) {
      return instruction;
    }
    Lines bags = Lines.along(shape, reduce.axes().getFirst());
    // Adding to a row shorter than a line would wait for the store before.
    if (bags.length() > LONGEST_BAG
        || bags.inner() * shape.type().byteSize() < Machine.CACHE_LINE_BYTES) {
      return instruction;
    }
    // Index vectors of no elements leave the batching dimension alone to say where a row goes.
    Shape sums = Shape.of(shape.type(), bags.outer(), bags.inner());
    Shape indices = Shape.of(PrimitiveType.S32, bags.outer(), bags.length(), 0);
    Shape slices = Shape.of(shape.type(), bags.outer(), bags.length(), bags.inner());
    var indexing = new Indexing(List.of(2), List.of(), List.of(), 2, List.of(0), List.of(0));
    Addressing addressing = Addressing.of(indexing, sums, indices, slices, true);
    Instruction start = Emit.fill(instruction.operand(1), sums.dimensions());
    Updates updates = Updates.of(rows, addressing, start, true, context);
    if (updates.starts().equals(StartIndices.NONE)) {
      return instruction;
    }
    String loop = loopName(Elementwise.ADD, shape.type());
    return Emit.reshape(
        updates.scatter(addressing, StartIndices.NONE, loop, start),
        instruction.shape().dimensions());
  }

  /** The C loop that does what the combiner does, given negated updates if it subtracts. */
  private static @Nullable String loopName(Computation combiner) {
    if (!combiner.effects().isEmpty()) {
      return null;
    }
    PrimitiveType type = combiner.parameters().getFirst().type();
    if (combiner.root().equals(combiner.parameters().get(1))) {
      return "scatter-replace." + type.byteSize();
    }
    Elementwise op = subtracts(combiner) ? Elementwise.ADD : Combiners.recognize(combiner);
    return op == null ? null : loopName(op, type);
  }

  private static String loopName(Elementwise op, PrimitiveType type) {
    return "scatter-" + op.opcode() + "." + KernelTypes.typeName(op, type);
  }

  private static boolean subtracts(Computation combiner) {
    Instruction root = combiner.root();
    return root.op() == Elementwise.SUBTRACT && root.operands().equals(combiner.parameters());
  }

  private static List<Instruction> oneAtATime(
      IndexedWindows windows,
      Computation combiner,
      List<Instruction> arrays,
      Instruction indices,
      List<Instruction> updates) {
    var state = new ArrayList<Instruction>(arrays);
    for (Instruction update : updates) {
      state.add(windows.rows(update));
    }
    state.add(windows.indexVectors(indices));
    List<Instruction> last =
        windows.count() == 1
            ? combineWindow(windows, combiner, Emit.scalar(PrimitiveType.S64, 0), state)
            : Emit.repeat(
                windows.count(),
                state,
                (number, current) -> combineWindow(windows, combiner, number, current));
    return last.subList(0, arrays.size());
  }

  /** One step on a state of the arrays, the rows of their updates, and the index vectors. */
  private static List<Instruction> combineWindow(
      IndexedWindows windows, Computation combiner, Instruction number, List<Instruction> state) {
    int count = state.size() / 2;
    long[] sizes = windows.sizes();
    long elements = Axes.product(sizes);
    long[] lanes = elements == 1 ? new long[0] : sizes;
    List<Instruction> starts = windows.starts(state.getLast(), number);
    List<Instruction> row = List.of(number, Emit.scalar(PrimitiveType.S64, 0));
    var arguments = new ArrayList<Instruction>();
    for (Instruction array : state.subList(0, count)) {
      arguments.add(Emit.reshape(Emit.dynamicSlice(array, starts, sizes), lanes));
    }
    for (Instruction rows : state.subList(count, 2 * count)) {
      arguments.add(Emit.reshape(Emit.dynamicSlice(rows, row, 1, elements), lanes));
    }
    List<Instruction> combined =
        Lanes.applyWhere(windows.fits(starts), combiner, arguments, arguments);
    var next = new ArrayList<Instruction>(state);
    for (int i = 0; i < count; i++) {
      next.set(
          i, Emit.dynamicUpdateSlice(state.get(i), Emit.reshape(combined.get(i), sizes), starts));
    }
    return next;
  }
}
