package dev.jhlo.internal.compile;

import dev.jhlo.array.Literal;
import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.AfterAll;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Constant;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Parameter;
import dev.jhlo.internal.ir.SetDimensionSize;
import dev.jhlo.internal.literal.Literals;
import dev.jhlo.internal.memory.Block;
import dev.jhlo.internal.memory.Storage;
import dev.jhlo.internal.runtime.Signature;
import dev.jhlo.op.PadDimension;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** Makes literals part of a computation. */
public final class BoundValues {
  private static final long HUGE_BYTES = 1 << 20;

  private BoundValues() {}

  /** Copies of the values, by the numbers of their parameters. */
  public static SortedMap<Integer, Instruction> copy(Map<Integer, Literal> values) {
    var copies = new TreeMap<Integer, Instruction>();
    values.forEach((index, value) -> copies.put(index, instruction(value)));
    return copies;
  }

  /** A copy of an array. */
  public static Constant of(Literal array) {
    Shape shape = array.shape();
    MemorySegment data =
        shape.byteSize() < HUGE_BYTES ? Constant.allocate(shape) : Constant.uninitialized(shape);
    Storage storage = Literals.storage(array);
    long address = storage.pin();
    try {
      data.copyFrom(Block.EVERYTHING.asSlice(address, shape.byteSize()));
    } finally {
      storage.unpin();
    }
    return new Constant(shape, data);
  }

  /** A copy of any literal, as a value of a shape that it fits. */
  public static Instruction instruction(Literal value, Shape shape) {
    return withBounds(instruction(value), shape);
  }

  private static Instruction instruction(Literal value) {
    if (!value.shape().isTuple()) {
      return Instruction.of(value.shape().isArray() ? of(value) : new AfterAll());
    }
    return Emit.tuple(value.elements().stream().map(BoundValues::instruction).toList());
  }

  /** The array as a value of a shape that it fits, whose dimensions may be dynamic. */
  private static Instruction withBounds(Instruction array, Shape shape) {
    if (!shape.isDynamic()) {
      return array;
    }
    if (shape.isTuple()) {
      var elements = new ArrayList<Instruction>();
      for (Instruction element : array.operands()) {
        elements.add(withBounds(element, shape.elements().get(elements.size())));
      }
      return Emit.tuple(elements);
    }
    var padding = new ArrayList<PadDimension>();
    for (int axis = 0; axis < shape.rank(); axis++) {
      padding.add(new PadDimension(0, shape.dimension(axis) - array.shape().dimension(axis), 0));
    }
    Instruction result = Emit.pad(array, Emit.scalar(shape.type(), 0), padding);
    for (int axis = 0; axis < shape.rank(); axis++) {
      if (shape.isDynamic(axis)) {
        Instruction size = Emit.scalar(PrimitiveType.S32, array.shape().dimension(axis));
        result = Instruction.of(new SetDimensionSize(axis), result, size);
      }
    }
    return result;
  }

  /** The computation with values in place of some parameters, and the others numbered anew. */
  public static Computation bind(Computation computation, Map<Integer, Instruction> bound) {
    if (bound.isEmpty()) {
      return computation;
    }
    List<Shape> shapes = computation.parameterShapes();
    List<String> names = computation.parameterNames();
    for (Map.Entry<Integer, Instruction> entry : bound.entrySet()) {
      int index = entry.getKey();
      if (index < 0 || index >= shapes.size()) {
        throw new IllegalArgumentException(
            "cannot bind parameter "
                + index
                + ": "
                + computation.name()
                + " has "
                + shapes.size()
                + " parameters");
      }
      if (!Signature.fits(entry.getValue().shape(), shapes.get(index))) {
        throw new IllegalArgumentException(
            "parameter %s (%s) is %s, but the value bound to it is %s"
                .formatted(index, names.get(index), shapes.get(index), entry.getValue().shape()));
      }
    }
    var parameters = new ArrayList<Instruction>();
    var arguments = new ArrayList<Instruction>();
    for (int i = 0; i < shapes.size(); i++) {
      Instruction value = bound.get(i);
      if (value == null) {
        var renumbered = new Parameter(parameters.size(), shapes.get(i), names.get(i));
        parameters.add(Instruction.of(renumbered));
      }
      arguments.add(value == null ? parameters.getLast() : withBounds(value, shapes.get(i)));
    }
    var effects = new ArrayList<Instruction>();
    Instruction root = computation.apply(arguments, effects);
    return Computation.of(computation.name(), parameters, effects, root);
  }
}
