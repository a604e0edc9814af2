package dev.jhlo.internal.passes;

import static dev.jhlo.array.PrimitiveType.PRED;
import static dev.jhlo.array.PrimitiveType.S32;
import static dev.jhlo.array.PrimitiveType.S64;

import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Call;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Conditional;
import dev.jhlo.internal.ir.DynamicShapes;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.GetDimensionSize;
import dev.jhlo.internal.ir.GetTupleElement;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.OptimizationBarrier;
import dev.jhlo.internal.ir.Parameter;
import dev.jhlo.internal.ir.SetDimensionSize;
import dev.jhlo.internal.ir.Tuple;
import dev.jhlo.internal.ir.While;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Replaces dynamic dimensions by their bounds, with the real sizes carried as values. Padding holds
 * anything until an operation would read it, and is masked there. Where sizes that should be equal
 * differ, the least counts, but an elementwise operation stretches a size of 1.
 */
public final class DynamicSizeLowering {
  private final Map<Computation, Boolean> dynamic = new HashMap<>();
  private final Map<Signature, Computation> lowered = new HashMap<>();

  /** A computation, with the shapes that its caller has for its arguments and its result. */
  private record Signature(Computation computation, List<Shape> arguments, Shape result) {}

  private DynamicSizeLowering() {}

  /**
   * Gives a computation with no dynamic shape in it. A parameter or result whose shape is dynamic
   * becomes a pair: the value at its bounds, and an s32 vector with the real size of each dynamic
   * dimension, in order, tuples flattened. Sizes out of range are clamped.
   */
  public static Computation lower(Computation computation) {
    var lowering = new DynamicSizeLowering();
    if (!lowering.isDynamic(computation)) {
      return computation;
    }
    var parameters = new ArrayList<Instruction>();
    var arguments = new ArrayList<Bounded>();
    for (Instruction old : computation.parameters()) {
      Shape shape = old.shape();
      List<Long> bounds = Bounded.bounds(shape);
      Shape pair = Shape.tuple(shape.toStatic(), Shape.of(S32, bounds.size()));
      String name = ((Parameter) old.op()).name();
      Instruction parameter =
          shape.isDynamic() ? Instruction.of(new Parameter(parameters.size(), pair, name)) : old;
      var sizes = new ArrayList<Instruction>();
      for (int i = 0; i < bounds.size(); i++) {
        sizes.add(
            clamped(
                Emit.reshape(Emit.slice(Emit.element(parameter, 1), 0, i, i + 1)), bounds.get(i)));
      }
      parameters.add(parameter);
      arguments.add(
          new Bounded(shape, shape.isDynamic() ? Emit.element(parameter, 0) : old, sizes));
    }
    var effects = new ArrayList<Instruction>();
    Bounded result = lowering.apply(computation, arguments, effects);
    var sizes = new ArrayList<Instruction>();
    for (Instruction size : result.sizes()) {
      sizes.add(Emit.reshape(Emit.convert(size, S32), 1));
    }
    Instruction root =
        sizes.isEmpty()
            ? result.value()
            : Emit.tuple(List.of(result.value(), Emit.concatenate(0, sizes)));
    return Computation.of(computation.name(), parameters, effects, root);
  }

  private static Instruction clamped(Instruction size, long bound) {
    return Bounded.least(Bounded.atLeastZero(Emit.convert(size, S64)), Bounded.number(bound));
  }

  private boolean isDynamic(Computation computation) {
    Boolean known = dynamic.get(computation);
    if (known != null) {
      return known;
    }
    boolean found = false;
    for (Instruction instruction : computation.instructions()) {
      found |= instruction.shape().isDynamic();
      for (Computation called : instruction.op().computations()) {
        found |= isDynamic(called);
      }
    }
    dynamic.put(computation, found);
    return found;
  }

  /** Lowers the instructions, with the arguments in place of the parameters. */
  private Bounded apply(
      Computation computation, List<Bounded> arguments, List<Instruction> effects) {
    var values = new HashMap<Instruction, Bounded>();
    var tuples = new HashMap<Instruction, List<Bounded>>();
    for (Instruction old : computation.instructions()) {
      var operands = new ArrayList<Bounded>();
      for (Instruction operand : old.operands()) {
        operands.add(Objects.requireNonNull(values.get(operand)));
      }
      Bounded value =
          switch (old.op()) {
            case Parameter parameter -> arguments.get(parameter.index());
            case GetTupleElement element ->
                tuples
                    .computeIfAbsent(old.operand(0), _ -> operands.getFirst().elements())
                    .get(element.index());
            default -> lowerInstruction(old, operands);
          };
      if (old.hasSideEffect()) {
        effects.add(value.value());
      }
      values.put(old, value);
    }
    return Objects.requireNonNull(values.get(computation.root()));
  }

  private Bounded lowerInstruction(Instruction old, List<Bounded> operands) {
    Shape shape = old.shape();
    return switch (old.op()) {
      case Tuple _, OptimizationBarrier _ -> {
        var sizes = new ArrayList<Instruction>();
        for (Bounded operand : operands) {
          sizes.addAll(operand.sizes());
        }
        yield new Bounded(shape, old.withOperands(Bounded.values(operands)), sizes);
      }
      case GetDimensionSize get ->
          new Bounded(shape, Emit.convert(operands.getFirst().size(get.axis()), S32), List.of());
      case SetDimensionSize set -> {
        var sizes = new ArrayList<Instruction>();
        for (int axis = 0; axis < shape.rank(); axis++) {
          if (axis == set.axis()) {
            sizes.add(clamped(operands.getLast().value(), shape.dimension(axis)));
          } else if (shape.isDynamic(axis)) {
            sizes.add(operands.getFirst().size(axis));
          }
        }
        yield new Bounded(shape, operands.getFirst().value(), sizes);
      }
      case While loop -> {
        var op =
            new While(
                lowerInner(loop.condition(), List.of(shape), Shape.of(PRED)),
                lowerInner(loop.body(), List.of(shape), shape));
        yield unpack(shape, Instruction.of(op, pack(shape, operands.getFirst())));
      }
      case Conditional conditional -> {
        var branches = new ArrayList<Computation>();
        for (Computation branch : conditional.branches()) {
          branches.add(
              lowerInner(branch, List.of(operands.get(1 + branches.size()).shape()), shape));
        }
        yield unpack(shape, Instruction.of(new Conditional(branches), packAll(operands)));
      }
      case Call call ->
          unpack(
              shape,
              Instruction.of(
                  new Call(lowerInner(call.callee(), Emit.shapes(old.operands()), shape)),
                  packAll(operands)));
      default -> {
        var functions = new ArrayList<Computation>();
        for (Computation function : old.op().computations()) {
          functions.add(lowerInner(function, function.parameterShapes(), function.resultShape()));
        }
        yield DynamicOperations.lower(old.op().withComputations(functions), shape, operands);
      }
    };
  }

  /** An inner computation that takes and gives packed values. */
  private Computation lowerInner(
      Computation declared, List<Shape> argumentShapes, Shape resultShape) {
    var signature = new Signature(declared, argumentShapes, resultShape);
    Computation known = lowered.get(signature);
    if (known != null) {
      return known;
    }
    Computation computation = DynamicShapes.specialize(declared, argumentShapes);
    if (!resultShape.isDynamic() && !isDynamic(computation)) {
      return computation;
    }
    var parameters = new ArrayList<Instruction>();
    var arguments = new ArrayList<Bounded>();
    for (Shape shape : argumentShapes) {
      List<Shape> sizes = Collections.nCopies(Bounded.bounds(shape).size(), Shape.of(S64));
      Shape packed =
          shape.isDynamic() ? Shape.tuple(Axes.concat(List.of(shape.toStatic()), sizes)) : shape;
      parameters.add(Emit.parameter(parameters.size(), packed));
      arguments.add(unpack(shape, parameters.getLast()));
    }
    var effects = new ArrayList<Instruction>();
    Instruction root = pack(resultShape, apply(computation, arguments, effects));
    Computation result = Computation.of(computation.name(), parameters, effects, root);
    lowered.put(signature, result);
    return result;
  }

  /** Between computations, a dynamic value travels in a tuple with its sizes as scalars. */
  private static Instruction pack(Shape shape, Bounded value) {
    return shape.isDynamic()
        ? Emit.tuple(Axes.concat(List.of(value.value()), value.sizesFor(shape)))
        : value.value();
  }

  private static List<Instruction> packAll(List<Bounded> values) {
    var packed = new ArrayList<Instruction>();
    for (Bounded value : values) {
      packed.add(pack(value.shape(), value));
    }
    return packed;
  }

  private static Bounded unpack(Shape shape, Instruction packed) {
    if (!shape.isDynamic()) {
      return new Bounded(shape, packed, List.of());
    }
    var sizes = new ArrayList<Instruction>();
    for (int i = 1; i < packed.shape().elements().size(); i++) {
      sizes.add(Emit.element(packed, i));
    }
    return new Bounded(shape, Emit.element(packed, 0), sizes);
  }
}
