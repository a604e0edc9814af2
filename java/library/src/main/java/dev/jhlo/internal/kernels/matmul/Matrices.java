package dev.jhlo.internal.kernels.matmul;

import java.util.ArrayList;
import java.util.List;

/**
 * A product's loops sorted into the four indices of {@code kernels/matmul.h}, each outermost first
 * and never empty. The result is dense: its columns are contiguous and its rows evenly spaced.
 */
record Matrices(List<Axis> batch, List<Axis> rows, List<Axis> columns, List<Axis> depth) {
  static Matrices of(Form form, LoopNest loops) {
    var placed = new ArrayList<Axis>(loops.kept());
    long stride = 1;
    for (int i = placed.size() - 1; i >= 0; i--) {
      placed.set(i, placed.get(i).withResult(stride));
      stride *= placed.get(i).size();
    }
    List<Axis> axes = Axis.merged(placed);
    List<Axis> depth = Axis.merged(loops.summed());
    int end = axes.size();
    if (form == Form.LANEWISE) {
      List<Axis> rows = Axis.merged(axes.subList(0, end - 1));
      return new Matrices(List.of(Axis.UNIT), rows, List.of(axes.getLast()), depth);
    }
    while (end > 0 && axes.get(end - 1).lhs() == 0) {
      end--;
    }
    // The rows are the largest run of neighbouring axes that the rhs does not move with.
    int rowsStart = 0;
    int rowsEnd = 0;
    for (int start = 0, i = 0; i < end; i++) {
      if (axes.get(i).rhs() != 0) {
        start = i + 1;
      } else if (Axis.size(axes.subList(start, i + 1))
          >= Axis.size(axes.subList(rowsStart, rowsEnd))) {
        rowsStart = start;
        rowsEnd = i + 1;
      }
    }
    var batch = new ArrayList<Axis>(axes.subList(0, rowsStart));
    batch.addAll(axes.subList(rowsEnd, end));
    return new Matrices(
        Axis.merged(batch),
        Axis.merged(axes.subList(rowsStart, rowsEnd)),
        Axis.merged(axes.subList(end, axes.size())),
        depth);
  }

  long batchSize() {
    return Axis.size(batch);
  }

  long rowCount() {
    return Axis.size(rows);
  }

  long columnCount() {
    return Axis.size(columns);
  }

  long depthSize() {
    return Axis.size(depth);
  }

  long resultSize() {
    return batchSize() * rowCount() * columnCount();
  }

  /** The distance in the result from one row to the next. */
  long rowStride() {
    return rowCount() == 1 ? columnCount() : rows.getLast().result();
  }

  /** Whether each matrix of the rhs has one stride for its depth and one for its columns. */
  boolean isRhsPlain() {
    return Axis.inRhs(depth).size() == 1 && Axis.inRhs(columns).size() == 1;
  }

  /** Whether the rhs is plain, with contiguous rows. */
  boolean isRhsRowMajor() {
    return isRhsPlain() && (columns.getLast().rhs() == 1 || columnCount() == 1);
  }

  /** Whether the lhs is like a transposed matrix, with no two elements of a row near each other. */
  boolean isLhsScattered(long near) {
    for (Axis axis : depth) {
      if (axis.reach(false) < near) {
        return false;
      }
    }
    return true;
  }

  /** The sizes, as batch, rows, columns and depth. */
  String sizes() {
    var text = new StringBuilder();
    if (batchSize() > 1) {
      text.append(batchSize()).append(" of ");
    }
    text.append(rowCount()).append('x').append(columnCount()).append('x').append(depthSize());
    return text.toString();
  }
}
