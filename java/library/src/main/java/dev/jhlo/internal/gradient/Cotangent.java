package dev.jhlo.internal.gradient;

import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.op.PadDimension;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The sum of what the uses of one array hand back to it, kept apart until it is needed. */
final class Cotangent {
  /**
   * An array that counts only where a mask holds. The mask of a select is applied after the
   * elementwise pullbacks beneath it, so that an infinite slope in the arm not taken does no harm.
   */
  record Masked(Instruction value, @Nullable Instruction mask) {
    Instruction applied() {
      return mask == null ? value : Emit.select(mask, value, Emit.scalar(value.type(), 0));
    }
  }

  private record Part(int axis, long start, Instruction value) {
    long end() {
      return start + value.shape().dimension(axis);
    }
  }

  private final Shape shape;
  private final List<Masked> terms = new ArrayList<>();
  private final List<Part> parts = new ArrayList<>();
  private final List<UnaryOperator<Instruction>> updates = new ArrayList<>();

  Cotangent(Shape shape) {
    this.shape = shape;
  }

  void add(Masked term) {
    if (!term.value.shape().equals(shape)) {
      throw new IllegalStateException("a pullback gave " + term.value + " to " + shape);
    }
    terms.add(term);
  }

  /** Adds to a range along one axis. Ranges that do not overlap are joined, not summed. */
  void addPart(int axis, long start, Instruction value) {
    parts.add(new Part(axis, start, value));
  }

  /** Adds to a few elements of the sum, in place, so that a loop's trip costs only those. */
  void addBy(UnaryOperator<Instruction> update) {
    updates.add(update);
  }

  Masked total() {
    parts.sort(Comparator.comparingInt(Part::axis).thenComparingLong(Part::start));
    while (!parts.isEmpty()) {
      terms.add(new Masked(joinSomeParts(), null));
    }
    Masked sum = terms.isEmpty() ? new Masked(Emit.full(shape, 0), null) : terms.getFirst();
    for (int i = 1; i < terms.size(); i++) {
      sum = plus(sum, terms.get(i));
    }
    for (UnaryOperator<Instruction> update : updates) {
      sum = new Masked(update.apply(sum.applied()), null);
    }
    updates.clear();
    terms.clear();
    terms.add(sum);
    return sum;
  }

  private static Masked plus(Masked a, Masked b) {
    if (Objects.equals(a.mask, b.mask)) {
      return new Masked(Emit.add(a.value, b.value), a.mask);
    }
    Instruction either = a.mask == null || b.mask == null ? null : Emit.or(a.mask, b.mask);
    return new Masked(Emit.add(a.applied(), b.applied()), either);
  }

  private Instruction joinSomeParts() {
    int axis = parts.getFirst().axis;
    var pieces = new ArrayList<Instruction>();
    long start = parts.getFirst().start;
    long end = start;
    for (Iterator<Part> rest = parts.iterator(); rest.hasNext(); ) {
      Part part = rest.next();
      if (part.axis == axis && part.start == end) {
        pieces.add(part.value);
        end = part.end();
        rest.remove();
      }
    }
    Instruction joined = pieces.size() == 1 ? pieces.getFirst() : Emit.concatenate(axis, pieces);
    return Along.pad(joined, axis, new PadDimension(start, shape.dimension(axis) - end, 0));
  }
}
