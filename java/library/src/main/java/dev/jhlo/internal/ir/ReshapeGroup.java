package dev.jhlo.internal.ir;

import dev.jhlo.array.Shape;
import java.util.ArrayList;
import java.util.List;

/**
 * A shortest run of a reshaped array's dimensions that holds the same elements as a run of the
 * result's. If any of them is dynamic, so is the outermost of the result's run.
 *
 * @param from the operand's dimensions
 * @param to the outermost of the result's dimensions
 * @param inner the product of the result's other dimensions in the run
 */
public record ReshapeGroup(List<Integer> from, int to, long inner) {
  /**
   * The groups of a reshape's only operand. Static dimensions of size 1 between them are in none,
   * nor is a dimension whose size the result has no place for.
   */
  public static List<ReshapeGroup> of(Operands operands, Shape result) {
    Shape array = operands.get(0);
    var groups = new ArrayList<ReshapeGroup>();
    if (array.toStatic().equals(result.toStatic())) {
      for (int axis = 0; axis < array.rank(); axis++) {
        groups.add(new ReshapeGroup(List.of(axis), axis, 1));
      }
      return groups;
    }
    int i = 0;
    int j = 0;
    while (i < array.rank() && j < result.rank() && array.elementCount() > 0) {
      if (array.dimension(i) == 1 && !array.isDynamic(i)) {
        i++;
      } else if (result.dimension(j) == 1 && array.dimension(i) != 1) {
        j++;
      } else {
        int first = i;
        int outermost = j;
        long taken = array.dimension(i++);
        long given = result.dimension(j++);
        while (taken != given) {
          if (taken < given) {
            taken *= array.dimension(i++);
          } else {
            given *= result.dimension(j++);
          }
        }
        groups.add(
            new ReshapeGroup(Axes.range(first, i), outermost, given / result.dimension(outermost)));
      }
    }
    return groups;
  }
}
