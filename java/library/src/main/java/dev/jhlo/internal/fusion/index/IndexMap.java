package dev.jhlo.internal.fusion.index;

import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Instruction;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Says which element of an array each point of a fusion's index space reads. The point's row-major
 * number is written in mixed radix, and the element's row-major position is the offset plus each
 * digit times its stride. A reshape leaves both numbers as they are, and so costs nothing.
 */
public final class IndexMap {
  /**
   * Counts up to {@code size}. Outside {@code [low, high)} there is padding in place of elements.
   * From {@code turn} on, the elements are {@code size} strides further back. No digit has both.
   */
  public record Digit(long size, long stride, long low, long high, long turn) {
    Digit(long size, long stride, long low, long high) {
      this(size, stride, low, high, size);
    }

    static Digit turning(long size, long stride, long turn) {
      return new Digit(size, stride, 0, size, turn);
    }

    public Digit(long size, long stride) {
      this(size, stride, 0, size);
    }

    boolean isPadded() {
      return low > 0 || high < size;
    }

    boolean turns() {
      return turn < size;
    }

    /** Whether every count is one stride from the last, so that it can be cut and joined. */
    boolean isEven() {
      return !isPadded() && !turns();
    }

    Digit withStride(long other) {
      return new Digit(size, other, low, high, turn);
    }
  }

  /** A further digit, whose value is an s64 scalar clamped to {@code [0, limit]}. */
  public record Start(Instruction index, long limit, long stride) {}

  /** The digits above and below some place in the number, outermost first. */
  public record Halves(List<Digit> outer, List<Digit> inner) {}

  public final long offset;

  /** Outermost first. None has size 1 unless padded, and no two could be written as one. */
  public final List<Digit> digits;

  public final List<Start> starts;

  /** The scalar that padding consists of; null if no digit is padded. */
  public final @Nullable Instruction padding;

  public IndexMap(
      long offset, List<Digit> digits, List<Start> starts, @Nullable Instruction padding) {
    this.offset = offset;
    this.digits = merged(digits);
    this.starts = starts;
    boolean padded = false;
    for (Digit digit : this.digits) {
      padded |= digit.isPadded();
    }
    this.padding = padded ? padding : null;
  }

  public static IndexMap identity(long count) {
    return new IndexMap(0, List.of(new Digit(count, 1)), List.of(), null);
  }

  private static List<Digit> merged(List<Digit> digits) {
    var merged = new ArrayList<Digit>(digits.size());
    for (Digit digit : digits) {
      if (digit.size == 1 && !digit.isPadded()) {
        continue;
      }
      Digit outer = merged.isEmpty() ? null : merged.getLast();
      if (outer != null
          && outer.isEven()
          && digit.isEven()
          && outer.stride == digit.stride * digit.size) {
        merged.set(merged.size() - 1, new Digit(outer.size * digit.size, digit.stride));
      } else {
        merged.add(digit);
      }
    }
    return merged;
  }

  public IndexMap withDigits(List<Digit> others) {
    return new IndexMap(offset, others, starts, padding);
  }

  public IndexMap movedTo(long start) {
    return new IndexMap(start, digits, starts, padding);
  }

  /** The values that it reads: its starts and its padding. */
  public List<Instruction> scalars() {
    var scalars = new ArrayList<Instruction>(padding == null ? List.of() : List.of(padding));
    for (Start start : starts.reversed()) {
      scalars.addFirst(start.index);
    }
    return scalars;
  }

  /** Whether no digit has padding or turns. */
  public boolean isEven() {
    for (Digit digit : digits) {
      if (!digit.isEven()) {
        return false;
      }
    }
    return true;
  }

  /** Whether it reads each element of an array of that size once, in order. */
  public boolean isIdentity(long count) {
    return offset == 0
        && isContiguous()
        && (digits.isEmpty() ? 1 : digits.getFirst().size) == count;
  }

  /** Whether it reads neighbouring elements in order, from a place that is known. */
  public boolean isContiguous() {
    return starts.isEmpty() && isDense();
  }

  /** Whether it reads neighbouring elements in order, from wherever. */
  public boolean isDense() {
    return isEven() && (digits.isEmpty() || (digits.size() == 1 && digits.getFirst().stride == 1));
  }

  /** Whether every point reads the same element. */
  public boolean isUniform() {
    return padding == null
        && (digits.isEmpty() || (digits.size() == 1 && digits.getFirst().stride == 0));
  }

  /** Whether, with rows of that many points, each row reads just one element. */
  public boolean isConstantAlong(long columns) {
    Digit last = digits.isEmpty() ? null : digits.getLast();
    return columns == 1
        || (last != null && last.stride == 0 && !last.isPadded() && last.size % columns == 0);
  }

  /**
   * The digits that number rows of that many points, and those that number columns; null if no cut
   * does that.
   */
  public @Nullable Halves split(long columns) {
    return split(digits, columns);
  }

  public static @Nullable Halves split(List<Digit> digits, long columns) {
    var outer = new ArrayList<>(digits);
    var inner = new ArrayList<Digit>();
    for (long left = columns; left > 1; ) {
      if (outer.isEmpty()) {
        return null;
      }
      Digit digit = outer.removeLast();
      if (left % digit.size == 0) {
        inner.addFirst(digit);
        left /= digit.size;
      } else if (digit.size % left == 0 && digit.isEven()) {
        inner.addFirst(new Digit(left, digit.stride));
        outer.add(new Digit(digit.size / left, digit.stride * left));
        left = 1;
      } else {
        return null;
      }
    }
    return new Halves(outer, inner);
  }

  /** The map over the rows alone, of one that is constant along them. */
  public IndexMap overRows(long columns) {
    return withDigits(Objects.requireNonNull(split(columns)).outer());
  }

  /** The map over a space in which each point has become a row of that many. */
  public IndexMap stretched(long columns) {
    return withDigits(Axes.concat(digits, List.of(new Digit(columns, 0))));
  }

  /**
   * The map over a space in which each point has become a row, into an array in which each element
   * has too.
   */
  public IndexMap intoRows(long columns) {
    var scaled = new ArrayList<Digit>();
    for (Digit digit : digits) {
      scaled.add(digit.withStride(digit.stride * columns));
    }
    scaled.add(new Digit(columns, 1));
    var scaledStarts = new ArrayList<Start>();
    for (Start start : starts) {
      scaledStarts.add(new Start(start.index, start.limit, start.stride * columns));
    }
    return new IndexMap(offset * columns, scaled, scaledStarts, padding);
  }

  /** Compared field by field, because a record's first equals takes a cold JVM milliseconds. */
  public boolean sameAs(IndexMap other) {
    boolean same =
        offset == other.offset
            && digits.size() == other.digits.size()
            && starts.size() == other.starts.size()
            && Objects.equals(padding, other.padding);
    for (int i = 0; same && i < digits.size(); i++) {
      Digit a = digits.get(i);
      Digit b = other.digits.get(i);
      same =
          a.size == b.size
              && a.stride == b.stride
              && a.low == b.low
              && a.high == b.high
              && a.turn == b.turn;
    }
    for (int i = 0; same && i < starts.size(); i++) {
      Start a = starts.get(i);
      Start b = other.starts.get(i);
      same = a.index.equals(b.index) && a.limit == b.limit && a.stride == b.stride;
    }
    return same;
  }
}
