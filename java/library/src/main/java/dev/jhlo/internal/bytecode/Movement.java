package dev.jhlo.internal.bytecode;

import dev.jhlo.array.Shape;
import dev.jhlo.internal.bytecode.Representation.Unrolled;
import dev.jhlo.internal.bytecode.jvm.Code;
import dev.jhlo.internal.bytecode.jvm.ScalarStep;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Broadcast;
import dev.jhlo.internal.ir.Concatenate;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Iota;
import dev.jhlo.internal.ir.Op;
import dev.jhlo.internal.ir.Pad;
import dev.jhlo.internal.ir.Reverse;
import dev.jhlo.internal.ir.Slice;
import dev.jhlo.internal.ir.Transpose;
import dev.jhlo.internal.rewrite.View;
import dev.jhlo.op.PadDimension;
import java.util.List;

/** The operations that put elements at places known in advance. They only rearrange nodes. */
final class Movement {
  private final Regions regions;

  Movement(Regions regions) {
    this.regions = regions;
  }

  static boolean includes(Op op) {
    return op instanceof Broadcast
        || op instanceof Transpose
        || op instanceof Slice
        || op instanceof Reverse
        || op instanceof Pad
        || op instanceof Concatenate
        || op instanceof Iota;
  }

  ScalarStep[] apply(Instruction instruction, List<Representation> operands) {
    Op op = instruction.op();
    Shape shape = instruction.shape();
    ScalarStep[] results = Indices.room(shape.elementCount());
    if (op instanceof Iota iota) {
      for (int i = 0; i < results.length; i++) {
        results[i] = Code.literal(shape.type(), Indices.coordinate(shape, i, iota.axis()));
      }
    } else if (op instanceof Pad pad) {
      ScalarStep filler = regions.element(operands.get(1), 0);
      for (int i = 0; i < results.length; i++) {
        long source = unpadded(pad, instruction.operand(0).shape(), shape, i);
        results[i] = source < 0 ? filler : regions.element(operands.getFirst(), source);
      }
    } else if (op instanceof Concatenate concatenate) {
      concatenate(concatenate.axis(), instruction, operands, results);
    } else {
      strided(instruction, operands.getFirst(), results);
    }
    return results;
  }

  private void strided(Instruction instruction, Representation operand, ScalarStep[] results) {
    View view = View.dense(instruction.operand(0)).through(instruction);
    var strides = new long[instruction.shape().rank()];
    for (int axis = 0; axis < strides.length; axis++) {
      strides[axis] = view.stride(axis);
    }
    // A broadcast reads each element many times, and should load it once.
    Representation source =
        instruction.op() instanceof Broadcast ? new Unrolled(regions.elements(operand)) : operand;
    long[] offsets = Indices.offsets(instruction.shape().dimensions(), strides);
    for (int i = 0; i < results.length; i++) {
      results[i] = regions.element(source, view.offset() + offsets[i]);
    }
  }

  /** The operand's element that lands at an offset of the result, or -1 for padding. */
  private static long unpadded(Pad pad, Shape from, Shape to, long offset) {
    long source = 0;
    for (int axis = 0; axis < to.rank(); axis++) {
      PadDimension padding = pad.padding().get(axis);
      long spread = Indices.coordinate(to, offset, axis) - padding.low();
      long index = spread / (padding.interior() + 1);
      if (spread < 0 || spread % (padding.interior() + 1) != 0 || index >= from.dimension(axis)) {
        return -1;
      }
      source = source * from.dimension(axis) + index;
    }
    return source;
  }

  private void concatenate(
      int axis, Instruction instruction, List<Representation> operands, ScalarStep[] results) {
    long[] strides = Axes.strides(instruction.shape().dimensions());
    long first = 0;
    for (int k = 0; k < operands.size(); k++) {
      Shape piece = instruction.operand(k).shape();
      long[] offsets = Indices.offsets(piece.dimensions(), strides);
      for (int i = 0; i < offsets.length; i++) {
        results[(int) (first + offsets[i])] = regions.element(operands.get(k), i);
      }
      first += piece.dimension(axis) * strides[axis];
    }
  }
}
