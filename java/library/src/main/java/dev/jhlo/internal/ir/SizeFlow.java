package dev.jhlo.internal.ir;

import dev.jhlo.array.Shape;
import dev.jhlo.op.ConvolutionDimensions;
import dev.jhlo.op.DotDimensions;
import dev.jhlo.op.WindowDimension;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Where the operands' dynamic dimensions go in one operation: into a dimension of the result, or
 * away, as a reduced one does. One that does neither is refused. The arrays of a variadic result
 * all have the same dimensions.
 */
public final class SizeFlow {
  /** A dimension of an operand. */
  public record Source(int operand, int axis) {}

  private final Operands operands;
  private final Shape result;
  private final List<List<Source>> sources = new ArrayList<>();
  private final Set<Source> accounted = new HashSet<>();

  /**
   * Follows the dimensions of operands whose bounds suit the operation.
   *
   * @param result the result's shape, or that of its first array
   * @throws IllegalArgumentException if the operation cannot take one of the dynamic dimensions
   */
  public SizeFlow(Op op, Operands operands, Shape result) {
    this.operands = operands;
    this.result = result;
    for (int axis = 0; axis < result.rank(); axis++) {
      sources.add(new ArrayList<>());
    }
    follow(op);
    for (int i = 0; i < operands.count(); i++) {
      Shape shape = operands.get(i);
      operands.require(
          shape.isArray() || !shape.isDynamic(),
          "cannot take a dynamic dimension, but got %s",
          shape);
      for (int axis = 0; axis < shape.rank(); axis++) {
        operands.require(
            !shape.isDynamic(axis) || accounted.contains(new Source(i, axis)),
            "dimension %s of operand %s cannot be dynamic, but got %s",
            axis,
            i,
            shape);
      }
    }
  }

  /** The dynamic dimensions that one of the result's comes from; none if it is static. */
  public List<Source> sources(int axis) {
    return sources.get(axis);
  }

  private void follow(Op op) {
    Shape first = operands.get(0);
    int rank = first.rank();
    switch (op) {
      case Elementwise _,
          Compare _,
          Convert _,
          ReducePrecision _,
          Mapping _,
          Reverse _,
          Pad _,
          Concatenate _,
          Sort _,
          ReduceWindow _,
          TopK _ ->
          keepLeading(rank);
      case BitcastConvert _ -> keepLeading(Math.min(rank, result.rank()));
      case Cholesky _, TriangularSolve _ -> keepLeading(rank - 2);
      case Fft fft -> keepLeading(rank - fft.lengths().size());
      case Broadcast broadcast -> pass(0, Axes.range(0, rank), broadcast.axes());
      case Transpose transpose -> pass(0, transpose.permutation(), Axes.range(0, rank));
      case Reshape _ -> {
        for (ReshapeGroup group : ReshapeGroup.of(operands, result)) {
          for (int axis : group.from()) {
            pass(0, axis, group.to());
          }
        }
      }
      case Slice _, DynamicSlice _ -> {
        absorb(0, Axes.range(0, rank));
        for (int axis = 0; axis < rank; axis++) {
          boolean whole = result.dimension(axis) == first.dimension(axis);
          if (whole || (op instanceof Slice && result.dimension(axis) != 1)) {
            pass(0, axis, axis);
          }
        }
      }
      case DynamicUpdateSlice _ -> {
        pass(0, Axes.range(0, rank), Axes.range(0, rank));
        absorb(1, Axes.range(0, rank));
      }
      case Reduce reduce -> {
        for (int i = 0; i < operands.count() / 2; i++) {
          pass(i, Axes.others(rank, reduce.axes()), Axes.range(0, result.rank()));
          absorb(i, reduce.axes());
        }
      }
      case SelectAndScatter select -> {
        for (int axis = 0; axis < rank; axis++) {
          if (select.window().get(axis).equals(WindowDimension.of(1, 1))) {
            pass(0, axis, axis);
            pass(1, axis, axis);
          }
        }
      }
      case BatchNormInference norm -> {
        pass(0, Axes.range(0, rank), Axes.range(0, rank));
        for (int i = 1; i < operands.count(); i++) {
          pass(i, 0, norm.featureAxis());
        }
      }
      case Dot dot -> followDot(dot);
      case Convolution convolution -> followConvolution(convolution);
      case Gather gather -> followGather(gather);
      case Scatter scatter -> followScatter(scatter);
      default -> {}
    }
  }

  private void followDot(Dot dot) {
    DotDimensions numbers = dot.dimensions();
    List<Integer> left = Axes.concat(numbers.lhsBatch(), dot.lhsFree(operands.get(0)));
    pass(0, left, Axes.range(0, left.size()));
    pass(1, numbers.rhsBatch(), Axes.range(0, numbers.rhsBatch().size()));
    pass(1, dot.rhsFree(operands.get(1)), Axes.range(left.size(), result.rank()));
    absorb(0, numbers.lhsContracting());
    absorb(1, numbers.rhsContracting());
  }

  /** A dimension that is divided into groups cannot be dynamic, nor can the kernel's extent. */
  private void followConvolution(Convolution convolution) {
    ConvolutionDimensions numbers = convolution.dimensions();
    pass(0, numbers.inputSpatial(), numbers.outputSpatial());
    if (convolution.batchGroups() == 1) {
      pass(0, numbers.inputBatch(), numbers.outputBatch());
    }
    if (convolution.featureGroups() == 1) {
      absorb(0, List.of(numbers.inputFeature()));
      absorb(1, List.of(numbers.kernelInputFeature()));
    }
    if (convolution.batchGroups() == 1 && convolution.featureGroups() == 1) {
      pass(1, numbers.kernelOutputFeature(), numbers.outputFeature());
    }
  }

  private void followGather(Gather gather) {
    Indexing indexing = Indexing.of(gather.dimensions());
    Shape array = operands.get(0);
    List<Integer> positions = indexing.positionAxes(operands.get(1));
    List<Integer> batch = Axes.others(result.rank(), indexing.windowAxes());
    pass(1, positions, batch);
    for (int i = 0; i < indexing.operandBatchAxes().size(); i++) {
      int position = positions.indexOf(indexing.indicesBatchAxes().get(i));
      pass(0, indexing.operandBatchAxes().get(i), batch.get(position));
    }
    List<Integer> kept = indexing.keptAxes(array);
    for (int i = 0; i < kept.size(); i++) {
      if (gather.sliceSizes().get(kept.get(i)) == array.dimension(kept.get(i))) {
        pass(0, kept.get(i), indexing.windowAxes().get(i));
      }
    }
    absorb(0, Axes.range(0, array.rank()));
  }

  /** A window can be dynamic only where it spans the whole operand. */
  private void followScatter(Scatter scatter) {
    Indexing indexing = Indexing.of(scatter.dimensions());
    int count = operands.count() / 2;
    List<Integer> kept = indexing.keptAxes(result);
    // Windows are left out by their indices, so there have to be some.
    boolean maskable = !indexing.indexedAxes().isEmpty();
    absorb(count, maskable ? indexing.positionAxes(operands.get(count)) : List.of());
    for (int i = 0; i < count; i++) {
      pass(i, Axes.range(0, result.rank()), Axes.range(0, result.rank()));
      Shape updates = operands.get(count + 1 + i);
      absorb(
          count + 1 + i, maskable ? Axes.others(updates.rank(), indexing.windowAxes()) : List.of());
      for (int k = 0; k < kept.size(); k++) {
        int axis = indexing.windowAxes().get(k);
        if (updates.dimension(axis) == result.dimension(kept.get(k))) {
          pass(count + 1 + i, axis, kept.get(k));
        }
      }
    }
  }

  /** Passes the first dimensions of each operand that has them to the same ones of the result. */
  private void keepLeading(int count) {
    for (int i = 0; i < operands.count(); i++) {
      for (int axis = 0; axis < Math.min(count, operands.get(i).rank()); axis++) {
        pass(i, axis, axis);
      }
    }
  }

  private void pass(int operand, List<Integer> axes, List<Integer> resultAxes) {
    for (int i = 0; i < axes.size(); i++) {
      pass(operand, axes.get(i), resultAxes.get(i));
    }
  }

  private void pass(int operand, int axis, int resultAxis) {
    if (operands.get(operand).isDynamic(axis)) {
      var source = new Source(operand, axis);
      sources.get(resultAxis).add(source);
      accounted.add(source);
    }
  }

  private void absorb(int operand, List<Integer> axes) {
    for (int axis : axes) {
      accounted.add(new Source(operand, axis));
    }
  }
}
