package dev.jhlo.internal.gradient;

import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.AllReduce;
import dev.jhlo.internal.ir.Call;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Conditional;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Op;
import dev.jhlo.internal.ir.OptimizationBarrier;
import dev.jhlo.internal.ir.Parameter;
import dev.jhlo.internal.ir.Sort;
import dev.jhlo.internal.ir.Tuples;
import dev.jhlo.internal.ir.While;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Which values can have a derivative other than zero with respect to which. */
final class Dependence {
  private static final Set<Op> STEPS =
      Set.of(
          Elementwise.CEIL, Elementwise.FLOOR, Elementwise.ROUND, Elementwise.ROUND_NEAREST_EVEN);

  private final Map<Computation, List<BitSet>> known = new HashMap<>();

  /** Whether arrays of the shape have cotangents. */
  static boolean isContinuous(Shape shape) {
    return shape.isArray() && shape.type().realType().isFloat() && shape.elementCount() > 0;
  }

  /**
   * For each leaf of the instruction's result, the leaves of its operands that it depends on. The
   * sets are not to be changed.
   */
  List<BitSet> of(Instruction instruction) {
    List<Shape> results = Tuples.leaves(instruction.shape());
    int operands = Tuples.leaves(Shape.tuple(Emit.shapes(instruction.operands()))).size();
    Op op = instruction.op();
    List<BitSet> sets =
        switch (op) {
          case While loop -> closure(of(loop.body()));
          case Conditional conditional -> ofBranches(conditional, results.size());
          case Call call ->
              switch (Mark.of(instruction)) {
                case STOP -> Collections.nCopies(results.size(), new BitSet());
                case CUSTOM -> List.of(range(1, 1 + Mark.inputs(instruction).size()));
                case null, default -> of(call.callee());
              };
          case OptimizationBarrier _, Sort _, AllReduce _ ->
              IntStream.range(0, results.size()).mapToObj(i -> range(i, i + 1)).toList();
          default -> {
            boolean step =
                op instanceof Elementwise
                    && (STEPS.contains(op)
                        || (op == Elementwise.SIGN && instruction.type().isFloat()));
            yield Collections.nCopies(results.size(), range(0, step ? 0 : operands));
          }
        };
    var masked = new ArrayList<BitSet>();
    for (Shape result : results) {
      masked.add(isContinuous(result) ? sets.get(masked.size()) : new BitSet());
    }
    return masked;
  }

  /** For each leaf of the computation's result, the leaves of its parameters. */
  List<BitSet> of(Computation computation) {
    List<BitSet> found = known.get(computation);
    if (found != null) {
      return found;
    }
    var sets = new HashMap<Leaf, BitSet>();
    for (Leaf parameter : Leaf.all(computation.parameters())) {
      sets.put(parameter, range(sets.size(), sets.size() + 1));
    }
    for (Instruction instruction : computation.instructions()) {
      if (instruction.op() instanceof Parameter || Leaf.isPlumbing(instruction)) {
        continue;
      }
      List<BitSet> operands = Leaf.all(instruction.operands()).stream().map(sets::get).toList();
      List<BitSet> results = of(instruction);
      for (int i = 0; i < results.size(); i++) {
        sets.put(new Leaf(instruction, i), union(operands, results.get(i)));
      }
    }
    found = Leaf.all(computation.root()).stream().map(sets::get).toList();
    known.put(computation, found);
    return found;
  }

  private List<BitSet> ofBranches(Conditional conditional, int results) {
    List<BitSet> sets = Stream.generate(BitSet::new).limit(results).toList();
    int first = 1;
    for (Computation branch : conditional.branches()) {
      int offset = first;
      for (int i = 0; i < results; i++) {
        BitSet set = sets.get(i);
        of(branch).get(i).stream().forEach(leaf -> set.set(offset + leaf));
      }
      first += Tuples.leaves(branch.parameterShapes().getFirst()).size();
    }
    return sets;
  }

  /** What any number of trips depends on, from what one does. */
  private static List<BitSet> closure(List<BitSet> trip) {
    var sets = new ArrayList<BitSet>();
    for (int i = 0; i < trip.size(); i++) {
      BitSet reached = range(i, i + 1);
      for (int before = 0; before != reached.cardinality(); ) {
        before = reached.cardinality();
        reached.or(union(trip, reached));
      }
      sets.add(reached);
    }
    return sets;
  }

  static BitSet union(List<BitSet> sets, BitSet chosen) {
    var union = new BitSet();
    chosen.stream().forEach(i -> union.or(sets.get(i)));
    return union;
  }

  private static BitSet range(int from, int to) {
    var set = new BitSet();
    set.set(from, to);
    return set;
  }
}
