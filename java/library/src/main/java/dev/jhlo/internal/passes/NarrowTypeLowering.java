package dev.jhlo.internal.passes;

import static dev.jhlo.array.PrimitiveType.F32;
import static dev.jhlo.array.PrimitiveType.S8;
import static dev.jhlo.array.PrimitiveType.U8;
import static dev.jhlo.internal.passes.Float8Formulas.with;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.BatchNormGrad;
import dev.jhlo.internal.ir.BatchNormInference;
import dev.jhlo.internal.ir.BatchNormTraining;
import dev.jhlo.internal.ir.BitcastConvert;
import dev.jhlo.internal.ir.Cholesky;
import dev.jhlo.internal.ir.Compare;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Constant;
import dev.jhlo.internal.ir.Convert;
import dev.jhlo.internal.ir.Convolution;
import dev.jhlo.internal.ir.CustomCall;
import dev.jhlo.internal.ir.Dot;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Infeed;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Iota;
import dev.jhlo.internal.ir.NarrowTypes;
import dev.jhlo.internal.ir.Op;
import dev.jhlo.internal.ir.Outfeed;
import dev.jhlo.internal.ir.Parameter;
import dev.jhlo.internal.ir.Recv;
import dev.jhlo.internal.ir.ReducePrecision;
import dev.jhlo.internal.ir.Rng;
import dev.jhlo.internal.ir.RngBitGenerator;
import dev.jhlo.internal.ir.Send;
import dev.jhlo.internal.ir.TopK;
import dev.jhlo.internal.ir.TriangularSolve;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Puts each value of the {@link NarrowTypes} in a <i>carrier</i>: an s8 or a u8 with the same
 * bytes. What moves elements moves the carrier. What computes does so in f32 or in 8 bits, and
 * rounds or wraps around after each operation.
 */
public final class NarrowTypeLowering {
  /** A smaller constant of 4 bits is not worth packing. */
  private static final long LEAST_PACKED = 4096;

  private final Map<Computation, Computation> done = new HashMap<>();

  private NarrowTypeLowering() {}

  /** Gives the same object if no value has such a type. */
  public static Computation lower(Computation computation) {
    return new NarrowTypeLowering().visit(computation);
  }

  private Computation visit(Computation computation) {
    Computation result = done.get(computation);
    if (result == null) {
      var copies = new HashMap<Instruction, Instruction>();
      boolean changed = false;
      for (Instruction old : computation.instructions()) {
        Instruction copy =
            lower(old, changed ? Computation.lookUp(copies, old.operands()) : old.operands());
        copies.put(old, copy);
        changed |= !copy.equals(old);
      }
      result =
          !changed
              ? computation
              : Computation.of(
                  computation.name(),
                  Computation.lookUp(copies, computation.parameters()),
                  Computation.lookUp(copies, computation.effects()),
                  Objects.requireNonNull(copies.get(computation.root())));
      done.put(computation, result);
    }
    return result;
  }

  private Instruction lower(Instruction old, List<Instruction> operands) {
    Op op = old.op();
    if (!op.computations().isEmpty()) {
      List<Computation> called = op.computations().stream().map(this::visit).toList();
      return called.equals(op.computations())
          ? old.withOperands(operands)
          : Instruction.of(op.withComputations(called), operands);
    }
    boolean narrow = isNarrow(old.shape());
    for (Instruction operand : old.operands()) {
      narrow |= isNarrow(operand.shape());
    }
    if (!narrow) {
      return old.withOperands(operands);
    }
    PrimitiveType type = old.type();
    return switch (op) {
      case Parameter parameter ->
          Instruction.of(new Parameter(parameter.index(), carrier(old.shape()), parameter.name()));
      case Constant constant -> constant(constant);
      case Iota iota ->
          narrowed(Emit.iota(iota.shape().withType(PrimitiveType.S32), iota.axis()), type);
      case Convert _ -> narrowed(widened(old, operands).getFirst(), type);
      case BitcastConvert _ -> bitcast(old, operands.getFirst());
      case Elementwise elementwise when elementwise != Elementwise.SELECT ->
          elementwise(elementwise, old, operands);
      case Compare _, ReducePrecision _, Cholesky _, TriangularSolve _, BatchNormInference _ ->
          narrowed(Instruction.of(op, widened(old, operands)), type);
      case Dot dot ->
          narrowed(
              Instruction.of(new Dot(dot.dimensions(), wide(type)), widened(old, operands)), type);
      case Convolution c ->
          narrowed(
              Instruction.of(
                  new Convolution(
                      c.window(), c.dimensions(), c.featureGroups(), c.batchGroups(), wide(type)),
                  widened(old, operands)),
              type);
      case TopK _ -> {
        Instruction found = Instruction.of(op, widened(old, operands));
        yield Emit.tuple(
            List.of(
                narrowed(Emit.element(found, 0), old.operand(0).type()), Emit.element(found, 1)));
      }
      case CustomCall _,
          Infeed _,
          Outfeed _,
          Send _,
          Recv _,
          Rng _,
          RngBitGenerator _,
          BatchNormTraining _,
          BatchNormGrad _ ->
          throw new IllegalArgumentException(
              op.opcode()
                  + ": types of 4 bits and floats of 8 are not supported here; convert them first");
      default -> Instruction.of(op, operands);
    };
  }

  private static boolean isNarrow(Shape shape) {
    boolean narrow = NarrowTypes.includes(shape.type());
    for (Shape element : shape.elements()) {
      narrow |= isNarrow(element);
    }
    return narrow;
  }

  private static Shape carrier(Shape shape) {
    return shape.isTuple()
        ? Shape.tuple(shape.elements().stream().map(NarrowTypeLowering::carrier).toList())
        : isNarrow(shape) ? shape.withType(carrier(shape.type())) : shape;
  }

  private static PrimitiveType carrier(PrimitiveType type) {
    return type.isSigned() ? S8 : U8;
  }

  private static PrimitiveType wide(PrimitiveType type) {
    return !NarrowTypes.includes(type) ? type : type.isFloat() ? F32 : carrier(type);
  }

  /** The operands' values, in types that have arithmetic. */
  private static List<Instruction> widened(Instruction old, List<Instruction> operands) {
    var values = new ArrayList<Instruction>();
    for (Instruction operand : operands) {
      PrimitiveType type = old.operand(values.size()).type();
      values.add(
          type.isFloat() && NarrowTypes.includes(type)
              ? Float8Formulas.decode(operand, type)
              : operand);
    }
    return values;
  }

  /** A value converted to a type. As in XLA, a float saturates at 4 bits, and an integer wraps. */
  private static Instruction narrowed(Instruction value, PrimitiveType type) {
    if (!NarrowTypes.includes(type)) {
      return Emit.convert(value, type);
    }
    if (type.isFloat()) {
      return Float8Formulas.encode(
          Emit.convert(value, value.type().byteSize() >= 8 ? PrimitiveType.F64 : F32), type);
    }
    Instruction bytes = Emit.convert(value, carrier(type));
    if (value.type().isFloat() || value.type().isComplex()) {
      long least = type.isSigned() ? -8 : 0;
      return with(Elementwise.MINIMUM, with(Elementwise.MAXIMUM, bytes, least), least + 15);
    }
    return type.isSigned()
        ? with(Elementwise.SHIFT_RIGHT_ARITHMETIC, with(Elementwise.SHIFT_LEFT, bytes, 4), 4)
        : with(Elementwise.AND, bytes, 15);
  }

  private static Instruction elementwise(
      Elementwise op, Instruction old, List<Instruction> operands) {
    List<Instruction> values = widened(old, operands);
    if (op == Elementwise.SHIFT_RIGHT_LOGICAL || op == Elementwise.POPULATION_COUNT) {
      values.set(0, with(Elementwise.AND, values.getFirst(), 15));
    } else if (op == Elementwise.CLZ) {
      values.set(0, with(Elementwise.OR, with(Elementwise.SHIFT_LEFT, values.getFirst(), 4), 8));
    } else if (op == Elementwise.SHIFT_RIGHT_ARITHMETIC) {
      values.set(
          0, Emit.convert(narrowed(values.getFirst(), PrimitiveType.S4), values.getFirst().type()));
    }
    return narrowed(Instruction.of(op, values), old.type());
  }

  private static Instruction bitcast(Instruction old, Instruction operand) {
    boolean nibbles = NarrowTypes.isNibble(old.type());
    boolean fromNibbles = NarrowTypes.isNibble(old.operand(0).type());
    if (nibbles && fromNibbles) {
      return narrowed(operand, old.type());
    }
    if (nibbles) {
      Instruction bytes = Emit.bitcast(operand, U8);
      return unpack(
          old.type().isSigned() ? with(Elementwise.XOR, bytes, 0x88) : bytes, old.shape());
    }
    PrimitiveType type = isNarrow(old.shape()) ? U8 : old.type();
    if (!fromNibbles) {
      return Emit.bitcast(operand, type);
    }
    Instruction pairs = Emit.reshape(Emit.bitcast(operand, U8), old.shape().byteSize(), 2);
    Instruction bytes =
        Emit.apply(
            Elementwise.OR,
            with(Elementwise.AND, Emit.slice(pairs, 1, 0, 1), 15),
            with(Elementwise.SHIFT_LEFT, Emit.slice(pairs, 1, 1, 2), 4));
    return Emit.reshape(
        Emit.bitcast(Emit.reshape(bytes, old.shape().elementCount(), type.byteSize()), type),
        old.shape().dimensions());
  }

  /**
   * A large constant of 4 bits becomes pairs in bytes and the operations that unpack them, which a
   * product does in its registers. Where nothing does, they are folded again.
   */
  private static Instruction constant(Constant constant) {
    Shape shape = constant.shape();
    long pairs = shape.elementCount() / 2;
    if (!NarrowTypes.isNibble(shape.type())
        || 2 * pairs != shape.elementCount()
        || 2 * pairs < LEAST_PACKED) {
      return Instruction.of(new Constant(carrier(shape), constant.data()));
    }
    int offset = shape.type().isSigned() ? 8 : 0;
    Shape packedShape = Shape.of(U8, pairs, 1);
    MemorySegment data = Constant.allocate(packedShape);
    for (long i = 0; i < pairs; i++) {
      int both = constant.data().get(ValueLayout.JAVA_SHORT_UNALIGNED, 2 * i);
      data.set(
          ValueLayout.JAVA_BYTE,
          i,
          (byte) (((both + offset) & 15) | (((both >> 8) + offset) << 4)));
    }
    return unpack(Instruction.of(new Constant(packedShape, data)), shape);
  }

  /** The halves of the bytes, the low one first. Each holds a signed element plus 8. */
  private static Instruction unpack(Instruction bytes, Shape shape) {
    Instruction packed = Emit.reshape(bytes, bytes.shape().elementCount(), 1);
    Instruction halves =
        Emit.concatenate(
            1,
            List.of(
                with(Elementwise.AND, packed, 15),
                with(Elementwise.SHIFT_RIGHT_LOGICAL, packed, 4)));
    return with(
        Elementwise.SUBTRACT,
        Emit.convert(Emit.reshape(halves, shape.dimensions()), carrier(shape.type())),
        shape.type().isSigned() ? 8 : 0);
  }
}
