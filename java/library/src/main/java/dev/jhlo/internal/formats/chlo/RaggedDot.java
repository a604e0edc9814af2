package dev.jhlo.internal.formats.chlo;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Combiners;
import dev.jhlo.internal.ir.Compare;
import dev.jhlo.internal.ir.Dot;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.ReduceWindow;
import dev.jhlo.op.DotDimensions;
import dev.jhlo.op.WindowDimension;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * A product whose left operand is cut into groups along one dimension. It becomes an ordinary
 * product of one masked copy of that operand for each group.
 *
 * @param groupAxes the right operand's dimension that has a matrix for each group, if the ragged
 *     dimension is a free one
 */
public record RaggedDot(
    DotDimensions dimensions, int raggedAxis, List<Integer> groupAxes, PrimitiveType type) {

  public Instruction apply(Instruction lhs, Instruction rhs, Instruction groupSizes) {
    var plain = new Dot(dimensions, type);
    if (dimensions.lhsBatch().contains(raggedAxis)) {
      return Instruction.of(plain, lhs, rhs);
    }
    boolean contracting = dimensions.lhsContracting().contains(raggedAxis);
    List<Integer> peers = contracting ? dimensions.lhsContracting() : plain.lhsFree(lhs.shape());
    if (!peers.contains(raggedAxis)
        || groupSizes.shape().rank() == 0
        || !groupSizes.type().isInteger()
        || groupAxes.size() != (contracting ? 0 : 1)) {
      throw new IllegalArgumentException(
          "ragged_dot: dimension %s of %s cannot be cut by the sizes %s, for group dimensions %s of %s"
              .formatted(raggedAxis, lhs.shape(), groupSizes.shape(), groupAxes, rhs.shape()));
    }
    List<Integer> leading =
        groupSizes.shape().rank() == 1
            ? List.of()
            : Axes.concat(dimensions.lhsBatch(), peers.subList(0, peers.indexOf(raggedAxis)));
    Instruction masked = mask(lhs, groupSizes, leading);
    int groupAxis = lhs.shape().rank();
    if (!contracting) {
      var summed =
          new DotDimensions(
              Axes.concat(dimensions.lhsContracting(), List.of(groupAxis)),
              Axes.concat(dimensions.rhsContracting(), groupAxes),
              dimensions.lhsBatch(),
              dimensions.rhsBatch());
      return Instruction.of(new Dot(summed, type), masked, rhs);
    }
    Instruction products = Instruction.of(plain, masked, rhs);
    List<Integer> groups = List.of(groupAxis - dimensions.lhsContracting().size());
    return Emit.transpose(
        products, Axes.concat(groups, Axes.others(products.shape().rank(), groups)));
  }

  /** The operand with a last dimension for the groups, and zeros outside each. */
  private Instruction mask(Instruction lhs, Instruction groupSizes, List<Integer> leading) {
    int rank = lhs.shape().rank();
    int last = groupSizes.shape().rank() - 1;
    long count = groupSizes.shape().dimension(last);
    long[] sizes = Arrays.copyOf(lhs.shape().dimensions(), rank + 1);
    sizes[rank] = count;

    Instruction lengths = Emit.convert(groupSizes, PrimitiveType.S64);
    var window = new ArrayList<>(Collections.nCopies(last, WindowDimension.of(1, 1)));
    window.add(WindowDimension.of(Math.max(count, 1), 1).withPadding(Math.max(count - 1, 0), 0));
    Instruction ends =
        Instruction.of(
            new ReduceWindow(window, Combiners.of(Elementwise.ADD, PrimitiveType.S64)),
            lengths,
            Emit.scalar(PrimitiveType.S64, 0));
    List<Integer> axes = Axes.concat(leading, List.of(rank));
    Instruction starts = Emit.broadcast(Emit.subtract(ends, lengths), sizes, axes);
    Instruction index = Emit.iota(Shape.of(PrimitiveType.S64, sizes), raggedAxis);
    Instruction inside =
        Emit.and(
            Emit.compare(index, Compare.Direction.GE, starts),
            Emit.compare(index, Compare.Direction.LT, Emit.broadcast(ends, sizes, axes)));
    return Emit.select(
        inside, Emit.broadcast(lhs, sizes, Axes.range(0, rank)), Emit.scalar(lhs.type(), 0));
  }
}
