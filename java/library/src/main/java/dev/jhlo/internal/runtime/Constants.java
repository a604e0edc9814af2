package dev.jhlo.internal.runtime;

import dev.jhlo.array.Literal;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.AfterAll;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Constant;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.literal.Literals;
import dev.jhlo.internal.memory.Block;
import dev.jhlo.internal.memory.Storage;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Makes literals part of a computation. */
public final class Constants {
  private Constants() {}

  /** A copy of an array. */
  public static Constant of(Literal array) {
    Shape shape = array.shape();
    MemorySegment data = Constant.allocate(shape);
    Storage storage = Literals.storage(array);
    long address = storage.pin();
    try {
      data.copyFrom(Block.EVERYTHING.asSlice(address, shape.byteSize()));
    } finally {
      storage.unpin();
    }
    return new Constant(shape, data);
  }

  private static Instruction instruction(Literal value) {
    if (value.shape().isArray()) {
      return Instruction.of(of(value));
    }
    var elements = new ArrayList<Instruction>();
    if (!value.shape().isTuple()) {
      return Instruction.of(new AfterAll());
    }
    for (Literal element : value.elements()) {
      elements.add(instruction(element));
    }
    return Emit.tuple(elements);
  }

  /** The computation with values in place of some parameters, and the others numbered anew. */
  static Computation bind(Computation computation, Map<Integer, Literal> bound) {
    if (bound.isEmpty()) {
      return computation;
    }
    List<Shape> shapes = computation.parameterShapes();
    for (Map.Entry<Integer, Literal> entry : bound.entrySet()) {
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
      if (!entry.getValue().shape().equals(shapes.get(index))) {
        throw new IllegalArgumentException(
            "parameter "
                + index
                + " is "
                + shapes.get(index)
                + ", but the value bound to it is "
                + entry.getValue().shape());
      }
    }
    var parameters = new ArrayList<Instruction>();
    var arguments = new ArrayList<Instruction>();
    for (int i = 0; i < shapes.size(); i++) {
      Literal value = bound.get(i);
      if (value == null) {
        parameters.add(Emit.parameter(parameters.size(), shapes.get(i)));
      }
      arguments.add(value == null ? parameters.getLast() : instruction(value));
    }
    var effects = new ArrayList<Instruction>();
    Instruction root = computation.apply(arguments, effects);
    return Computation.of(computation.name(), parameters, effects, root);
  }
}
