package dev.jhlo.internal.passes;

import static dev.jhlo.internal.passes.Bounded.atLeastZero;
import static dev.jhlo.internal.passes.Bounded.least;
import static dev.jhlo.internal.passes.Bounded.number;

import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Compare;
import dev.jhlo.internal.ir.Compare.Direction;
import dev.jhlo.internal.ir.Concatenate;
import dev.jhlo.internal.ir.Convolution;
import dev.jhlo.internal.ir.Dot;
import dev.jhlo.internal.ir.DynamicSlice;
import dev.jhlo.internal.ir.DynamicUpdateSlice;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Gather;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Mapping;
import dev.jhlo.internal.ir.Op;
import dev.jhlo.internal.ir.Operands;
import dev.jhlo.internal.ir.Pad;
import dev.jhlo.internal.ir.Reduce;
import dev.jhlo.internal.ir.ReduceWindow;
import dev.jhlo.internal.ir.Reshape;
import dev.jhlo.internal.ir.ReshapeGroup;
import dev.jhlo.internal.ir.Reverse;
import dev.jhlo.internal.ir.Scatter;
import dev.jhlo.internal.ir.SizeFlow;
import dev.jhlo.internal.ir.Slice;
import dev.jhlo.internal.ir.Sort;
import dev.jhlo.internal.ir.TopK;
import dev.jhlo.internal.ir.Tuples;
import dev.jhlo.internal.ir.Windows;
import dev.jhlo.op.PadDimension;
import dev.jhlo.op.WindowDimension;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;

/** Lowers one operation on arrays with dynamic dimensions: its value, and its real sizes. */
final class DynamicOperations {
  private DynamicOperations() {}

  static Bounded lower(Op op, Shape shape, List<Bounded> given) {
    var shapes = new ArrayList<Shape>();
    boolean dynamic = false;
    for (Bounded operand : given) {
      shapes.add(operand.shape());
      dynamic |= operand.shape().isDynamic();
    }
    if (!dynamic) {
      return new Bounded(shape, Instruction.of(op, Bounded.values(given)), List.of());
    }
    List<Bounded> operands = stretches(op) ? stretched(given) : given;
    var checked = new Operands(op, shapes);
    List<Shape> arrays = Tuples.leaves(shape);
    Shape result = arrays.getFirst();
    var flow = new SizeFlow(op, checked, result);
    List<ReshapeGroup> groups =
        op instanceof Reshape ? ReshapeGroup.of(checked, result) : List.of();
    var sizes = new ArrayList<Instruction>();
    for (int axis = 0; axis < result.rank(); axis++) {
      Instruction source = null;
      for (SizeFlow.Source from : flow.sources(axis)) {
        Instruction size = operands.get(from.operand()).size(from.axis());
        source = source == null ? size : least(source, size);
      }
      if (source != null) {
        sizes.add(size(op, axis, source, operands, groups));
      }
    }
    var all = new ArrayList<Instruction>();
    for (int i = 0; i < arrays.size(); i++) {
      all.addAll(sizes);
    }
    return new Bounded(shape, value(op, result, operands, groups), all);
  }

  private static boolean stretches(Op op) {
    return op instanceof Elementwise || op instanceof Compare || op instanceof Mapping;
  }

  /** A real size of 1 that meets another real size takes that size, and its element repeats. */
  private static List<Bounded> stretched(List<Bounded> operands) {
    var result = new ArrayList<>(operands);
    for (int axis = 0; axis < operands.getFirst().shape().rank(); axis++) {
      var sizes = new LinkedHashSet<Instruction>();
      for (Bounded operand : operands) {
        if (operand.shape().isDynamic(axis) && operand.shape().dimension(axis) > 0) {
          sizes.add(operand.size(axis));
        }
      }
      if (sizes.size() > 1) {
        Instruction common = sizes.removeFirst();
        for (Instruction size : sizes) {
          Instruction other = Emit.select(Bounded.isOne(size), common, least(common, size));
          common = Emit.select(Bounded.isOne(common), size, other);
        }
        for (int i = 0; i < result.size(); i++) {
          result.set(i, result.get(i).stretched(axis, common));
        }
      }
    }
    return result;
  }

  private static Instruction value(
      Op op, Shape result, List<Bounded> operands, List<ReshapeGroup> groups) {
    Bounded first = operands.getFirst();
    Bounded last = operands.getLast();
    return switch (op) {
      case Reshape _ -> DynamicMovement.reshape(first, groups, result);
      case Reverse reverse -> DynamicMovement.reverse(reverse, first);
      case Pad _ ->
          Instruction.of(
              op, first.paddedWith(last.value(), Axes.range(0, result.rank())), last.value());
      case Concatenate concatenate -> DynamicMovement.concatenate(concatenate.axis(), operands);
      case DynamicSlice slice -> DynamicMovement.dynamicSlice(slice, operands);
      case DynamicUpdateSlice _ -> DynamicMovement.dynamicUpdateSlice(operands);
      case Gather gather -> DynamicMovement.gather(gather, first, last);
      case Scatter scatter -> DynamicMovement.scatter(scatter, operands);
      case Reduce reduce -> DynamicReductions.reduce(op, reduce.axes(), operands);
      case ReduceWindow _ -> DynamicReductions.reduce(op, Axes.range(0, result.rank()), operands);
      case Mapping mapping -> DynamicReductions.map(mapping, operands);
      case Sort sort -> DynamicReductions.sort(sort, operands);
      case TopK topK -> DynamicReductions.topK(topK, first);
      case Dot dot ->
          DynamicReductions.product(
              op,
              first,
              dot.dimensions().lhsContracting(),
              last,
              dot.dimensions().rhsContracting());
      case Convolution convolution -> DynamicReductions.convolution(convolution, first, last);
      default -> Instruction.of(op, Bounded.values(operands));
    };
  }

  /** The real size of one of the result's dimensions, given that of the one it comes from. */
  private static Instruction size(
      Op op, int axis, Instruction source, List<Bounded> operands, List<ReshapeGroup> groups) {
    return switch (op) {
      case Reshape _ -> reshaped(operands.getFirst(), groups, axis);
      case Slice slice -> {
        Instruction end = least(source, number(slice.limits().get(axis)));
        yield steps(
            Emit.subtract(end, number(slice.starts().get(axis) + 1)), slice.strides().get(axis));
      }
      case Pad pad -> {
        PadDimension along = pad.padding().get(axis);
        yield atLeastZero(
            Emit.add(dilated(source, along.interior() + 1), number(along.low() + along.high())));
      }
      case Concatenate concatenate when concatenate.axis() == axis -> {
        Instruction total = number(0);
        for (Bounded operand : operands) {
          total = Emit.add(total, operand.size(axis));
        }
        yield total;
      }
      case ReduceWindow reduce -> positions(source, reduce.window().get(axis));
      case Convolution convolution when convolution.dimensions().outputSpatial().contains(axis) ->
          positions(
              source,
              convolution.window().get(convolution.dimensions().outputSpatial().indexOf(axis)));
      case TopK topK when axis == operands.getFirst().shape().rank() - 1 ->
          least(source, number(topK.k()));
      default -> source;
    };
  }

  private static Instruction reshaped(Bounded array, List<ReshapeGroup> groups, int resultAxis) {
    Instruction size = number(1);
    for (ReshapeGroup group : groups) {
      if (group.to() == resultAxis) {
        for (int axis : group.from()) {
          size = Emit.multiply(size, array.size(axis));
        }
        size = Emit.divide(size, number(group.inner()));
      }
    }
    return size;
  }

  private static Instruction positions(Instruction size, WindowDimension window) {
    long reach = Math.max(Windows.dilated(window.size(), window.windowDilation()), 1);
    long margin = window.paddingLow() + window.paddingHigh() - reach;
    return steps(Emit.add(dilated(size, window.baseDilation()), number(margin)), window.stride());
  }

  private static Instruction dilated(Instruction size, long dilation) {
    return atLeastZero(
        Emit.add(Emit.multiply(Emit.subtract(size, number(1)), number(dilation)), number(1)));
  }

  /** How many multiples of the stride lie in [0, last]. */
  private static Instruction steps(Instruction last, long stride) {
    Instruction count = Emit.add(Emit.divide(last, number(stride)), number(1));
    return Emit.select(Emit.compare(last, Direction.LT, number(0)), number(0), count);
  }
}
