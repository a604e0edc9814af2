package dev.jhlo.internal.fusion.tile;

import dev.jhlo.internal.fusion.group.Group;
import dev.jhlo.internal.fusion.group.Node;
import dev.jhlo.internal.fusion.index.IndexMap;
import dev.jhlo.internal.fusion.index.IndexMap.Digit;
import dev.jhlo.internal.fusion.index.IndexMap.Halves;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.machine.InstructionSet;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.TreeSet;

/** A group's index space, cut into rows and columns so that its loads and stores suit tiles. */
final class IndexSpace {
  /** A transposed access is worth blocking once it can fill vectors both ways. */
  private static final long MIN_TRANSPOSED = 4;

  /**
   * A row that has this many elements, and more than this many vectors, is worth its own calls. It
   * is read in place whatever its neighbours do. Measured on Zen 3 and Zen 5.
   */
  private static final long LONG_ROW = 256;

  private static final long LONG_ROW_VECTORS = 32;

  final long rows;
  final long columns;

  /** Whether some access is contiguous down the rows and not along them. */
  final boolean transposes;

  /** Whether tiles have several rows, so that a load which is the same for all is worth keeping. */
  final boolean stacksRows;

  /** The unused elements between the rows of a register. */
  final long gap;

  /**
   * Rows are renumbered so that the digit counting in steps of {@code movedStep}, up to {@code
   * movedSize}, is their innermost. A step of 1 changes nothing.
   */
  private final long movedStep;

  private final long movedSize;

  IndexSpace(Group group, List<IndexMap> maps, InstructionSet isa) {
    columns = group.columns != 0 ? group.columns : innermostCut(maps, group.count);
    rows = group.count / columns;
    long step = 1;
    long size = 0;
    for (int i = 0; i < maps.size() && size == 0; i++) {
      Halves halves = Objects.requireNonNull(maps.get(i).split(columns));
      if (halves.inner().isEmpty() || Math.abs(halves.inner().getLast().stride()) <= 2) {
        continue;
      }
      long below = 1;
      for (Digit digit : halves.outer().reversed()) {
        if (digit.stride() == 1
            && digit.size() >= MIN_TRANSPOSED
            && (below == 1
                || (group.columns == 0
                    && allSplit(maps, below * columns)
                    && allSplit(maps, below * columns * digit.size())))) {
          step = below;
          size = digit.size();
          break;
        }
        below *= digit.size();
      }
    }
    transposes = size > 0;
    movedStep = step;
    movedSize = size;
    boolean shortRows =
        columns < LONG_ROW || columns <= LONG_ROW_VECTORS * isa.vectorBytes() / group.widestBytes();
    stacksRows = rows > 1 && (shortRows || transposes);
    gap = stacksRows && !transposes && group.columns == 0 ? gapOfLoads(group) : 0;
  }

  /**
   * The gap between rows that several loads have, if it is narrow and all have it. Working on the
   * gaps too is then cheaper than copying each to close them.
   */
  private long gapOfLoads(Group group) {
    var pitches = new ArrayList<Long>();
    for (Node node : group.nodes) {
      if (node.origin == Node.Origin.IOTA) {
        return 0;
      }
      if (node.origin == Node.Origin.LOAD && !node.map.isUniform()) {
        Halves halves = split(node.map);
        if (!node.map.isEven() || !node.map.withDigits(halves.inner()).isDense()) {
          return 0;
        }
        pitches.add(halves.outer().getLast().stride());
      }
    }
    long found = pitches.size() < 2 ? 0 : pitches.getFirst() - columns;
    boolean shared = Collections.frequency(pitches, columns + found) == pitches.size();
    return shared && found > 0 && found <= columns / 4 ? found : 0;
  }

  /** The shortest rows at whose ends every map can be cut, and some map changes its stride. */
  private static long innermostCut(List<IndexMap> maps, long count) {
    var cuts = new TreeSet<Long>();
    for (IndexMap map : maps) {
      long cut = 1;
      for (Digit digit : map.digits.reversed()) {
        cut *= digit.size();
        cuts.add(cut);
      }
    }
    for (long cut : cuts) {
      if (cut > 1 && allSplit(maps, cut)) {
        return cut;
      }
    }
    return count;
  }

  private static boolean allSplit(List<IndexMap> maps, long cut) {
    for (IndexMap map : maps) {
      if (map.split(cut) == null) {
        return false;
      }
    }
    return true;
  }

  /** The map's digits for rows and for columns. */
  Halves split(IndexMap map) {
    Halves halves = Objects.requireNonNull(map.split(columns));
    if (movedStep == 1) {
      return halves;
    }
    Halves low = Objects.requireNonNull(IndexMap.split(halves.outer(), movedStep));
    Halves high = Objects.requireNonNull(IndexMap.split(low.outer(), movedSize));
    return new Halves(
        map.withDigits(Axes.concat(high.outer(), low.inner(), high.inner())).digits,
        halves.inner());
  }
}
