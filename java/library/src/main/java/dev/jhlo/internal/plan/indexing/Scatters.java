package dev.jhlo.internal.plan.indexing;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Combiners;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Indexing;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Reshape;
import dev.jhlo.internal.ir.Scatter;
import dev.jhlo.internal.ir.Tuples;
import dev.jhlo.internal.passes.Lanes;
import dev.jhlo.internal.passes.Rule;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns a Scatter into a kernel if its combiner is a known one, or else into a loop. */
final class Scatters {
  /**
   * A lone window of up to this many elements becomes a DynamicUpdateSlice, which a loop around it
   * can compile to bytecode.
   */
  private static final long SMALL_WINDOW = 64;

  /** Smaller gathered updates stay in cache, and are not worth keeping their source alive for. */
  private static final long FUSED_UPDATE_BYTES = 32 << 10;

  private Scatters() {}

  static Instruction select(Instruction instruction, Scatter scatter, Rule.Context context) {
    int count = instruction.operands().size() / 2;
    List<Instruction> arrays = instruction.operands().subList(0, count);
    Instruction indices = instruction.operand(count);
    List<Instruction> updates = instruction.operands().subList(count + 1, 2 * count + 1);
    Shape operand = arrays.getFirst().shape();
    Shape slices = updates.getFirst().shape();
    if (operand.elementCount() == 0 || slices.elementCount() == 0) {
      return shapedLike(instruction, arrays);
    }
    Indexing indexing = Indexing.of(scatter.dimensions());
    var windows = new IndexedWindows(indexing, operand, indices.shape(), slices);
    Computation combiner = scatter.combiner();
    boolean small = windows.count() == 1 && slices.elementCount() <= SMALL_WINDOW;
    String loop = count == 1 && !small ? loopName(combiner) : null;
    if (loop == null) {
      return shapedLike(instruction, oneAtATime(windows, combiner, arrays, indices, updates));
    }

    Addressing addressing = Addressing.of(indexing, operand, indices.shape(), slices, true);
    Instruction array = arrays.getFirst();
    Instruction vectors = Addressing.indexVectors(indexing, indices);
    Instruction ordered = Emit.transpose(updates.getFirst(), addressing.order());
    if (subtracts(combiner)) {
      ordered = Emit.apply(Elementwise.NEGATE, ordered);
    }
    Instruction source = ordered;
    while (source.op() instanceof Reshape && context.uses(source) == 1) {
      source = source.operand(0);
    }
    if (source.op() instanceof GatherKernel gather
        && slices.byteSize() >= FUSED_UPDATE_BYTES
        && context.uses(source) == 1
        && !source.operand(0).equals(array)
        && addressing.planes() == 1
        && gather.addressing().planes() == 1
        && gather.addressing().run() == addressing.run()) {
      var kernel = new ScatterKernel(addressing, loop, gather.addressing());
      return Instruction.of(kernel, array, vectors, source.operand(0), source.operand(1));
    }
    return Instruction.of(new ScatterKernel(addressing, loop, null), array, vectors, ordered);
  }

  private static Instruction shapedLike(Instruction instruction, List<Instruction> results) {
    return Tuples.assemble(instruction.shape(), results.iterator());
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
    return op == null ? null : "scatter-" + op.opcode() + "." + Operations.typeName(op, type);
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
    List<Instruction> combined = Lanes.apply(combiner, arguments);
    Instruction fits = windows.fits(starts);
    var next = new ArrayList<Instruction>(state);
    for (int i = 0; i < count; i++) {
      Instruction window = Emit.select(fits, combined.get(i), arguments.get(i));
      next.set(i, Emit.dynamicUpdateSlice(state.get(i), Emit.reshape(window, sizes), starts));
    }
    return next;
  }
}
