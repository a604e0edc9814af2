package dev.jhlo.internal.kernels.lapack;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.bindings.Kernels;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.kernels.lapack.CallsKernel.Call;
import dev.jhlo.internal.kernels.lapack.CallsKernel.Port;
import dev.jhlo.internal.kernels.lapack.CallsKernel.Role;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Spells out the Fortran calls to make for each matrix of a batch, and turns them into a kernel.
 * Calls come in steps, which run in order. A step has parts, which run side by side.
 */
final class Calls {
  /** One argument, in the three words of {@code jhlo_lapack_calls}. */
  static final class Argument {
    private final int place;
    private final long first;
    private final long second;
    private final int elementBytes;

    private Argument(int place, long first, long second, int elementBytes) {
      this.place = place;
      this.first = first;
      this.second = second;
      this.elementBytes = elementBytes;
    }

    /** The address that many elements further on. */
    Argument plus(long elements) {
      return new Argument(place, first + elements * elementBytes, 0, elementBytes);
    }
  }

  private final String name;
  private final Shape matrices;
  private final List<Port> ports = new ArrayList<>();
  private final List<Instruction> operands = new ArrayList<>();
  private final List<List<List<Call>>> steps = new ArrayList<>();
  private long workspaceBytes;
  private int guard = Kernels.JHLO_LAPACK_GUARD_NONE();
  private @Nullable Instruction results;

  /**
   * Starts the first part of the first step.
   *
   * @param matrices gives the batch dimensions, and the type that chooses among routines
   */
  Calls(String name, Shape matrices) {
    this.name = name;
    this.matrices = matrices;
    nextStep();
    nextPart();
  }

  Argument input(Instruction array) {
    operands.add(array);
    return port(Role.INPUT, array.shape());
  }

  /** An array that the calls overwrite. */
  Argument updated(Instruction array) {
    operands.add(array);
    return port(Role.UPDATED, array.shape());
  }

  /**
   * An array of those sizes for each matrix, zero where the calls do not write. The first step
   * clears it, and so must have one part.
   */
  Argument output(PrimitiveType type, long... sizes) {
    return port(Role.OUTPUT, MatrixBatch.each(matrices, type, sizes));
  }

  Argument workspace(PrimitiveType type, long count) {
    requireInt(count);
    var argument = new Argument(Kernels.JHLO_LAPACK_WORKSPACE(), workspaceBytes, 0, 0);
    workspaceBytes += Math.ceilDiv(Math.max(count, 1) * type.byteSize(), 64) * 64;
    return argument;
  }

  /** A real number, as the matrices' type or its real type. */
  Argument number(double value) {
    boolean single = matrices.type().realType() == PrimitiveType.F32;
    long bits =
        single
            ? Integer.toUnsignedLong(Float.floatToRawIntBits((float) value))
            : Double.doubleToRawLongBits(value);
    return new Argument(Kernels.JHLO_LAPACK_CONSTANT(), bits, 0, 0);
  }

  /** Sets the {@code jhlo_lapack_guard} of the first array. No array may be an input. */
  void guard(int guard) {
    this.guard = guard;
  }

  /** Starts a step, which has no part yet. */
  void nextStep() {
    steps.add(new ArrayList<>());
  }

  void nextPart() {
    steps.getLast().add(new ArrayList<>());
  }

  /**
   * Adds a call to the current part.
   *
   * @param routine without the letter for the type
   * @param arguments each an {@link Argument}, a character or an integer
   */
  void call(String routine, Object... arguments) {
    var words = new ArrayList<Long>(3 * arguments.length);
    for (Object given : arguments) {
      Argument argument;
      if (given instanceof Argument ready) {
        argument = ready;
      } else {
        long value = given instanceof Character letter ? letter : ((Number) given).longValue();
        requireInt(value);
        argument = new Argument(Kernels.JHLO_LAPACK_CONSTANT(), value, 0, 0);
      }
      words.add((long) argument.place);
      words.add(argument.first);
      words.add(argument.second);
    }
    steps.getLast().getLast().add(new Call(letter(matrices.type()) + routine + "_", words));
  }

  /**
   * Makes the kernel, whose results {@link #result} then gives.
   *
   * @param terms about how many multiplications and additions each matrix takes
   */
  void finish(double terms) {
    long flops = (long) (terms * MatrixBatch.flopsPerTerm(matrices.type()));
    var kernel = new CallsKernel(name, matrices, ports, steps, workspaceBytes, guard, flops);
    results = Instruction.of(kernel, operands);
  }

  /** The last value of an output or an updated array. */
  Instruction result(Argument array) {
    int index = 0;
    for (Port port : ports.subList(0, array.place)) {
      index += port.role() == Role.INPUT ? 0 : 1;
    }
    return Emit.element(Objects.requireNonNull(results), index);
  }

  /** LAPACK's letter for f32, f64, c64 or c128. */
  static char letter(PrimitiveType type) {
    return switch (type) {
      case F32 -> 's';
      case F64 -> 'd';
      case C64 -> 'c';
      case C128 -> 'z';
      default -> throw new IllegalStateException("LAPACK has no routines for " + type);
    };
  }

  /** The leading dimension of a column-major matrix with that many rows. */
  static long leading(long rows) {
    return Math.max(rows, 1);
  }

  private Argument port(Role role, Shape shape) {
    ports.add(new Port(role, shape));
    return new Argument(ports.size() - 1, 0, 0, shape.type().byteSize());
  }

  private void requireInt(long size) {
    if (size > Integer.MAX_VALUE) {
      throw new IllegalArgumentException(
          name + ": " + matrices + " needs a size of " + size + ", but LAPACK's have 32 bits");
    }
  }
}
