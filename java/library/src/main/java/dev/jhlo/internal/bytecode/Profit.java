package dev.jhlo.internal.bytecode;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.BitcastConvert;
import dev.jhlo.internal.ir.Broadcast;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Conditional;
import dev.jhlo.internal.ir.Dot;
import dev.jhlo.internal.ir.DynamicSlice;
import dev.jhlo.internal.ir.DynamicUpdateSlice;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Gather;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Mapping;
import dev.jhlo.internal.ir.Op;
import dev.jhlo.internal.ir.Reduce;
import dev.jhlo.internal.ir.ReducePrecision;
import dev.jhlo.internal.ir.Reshape;
import dev.jhlo.internal.ir.Scatter;
import dev.jhlo.internal.ir.While;
import java.util.HashMap;
import java.util.Map;

/**
 * Estimates the cycles that one iteration saves as bytecode. The ordinary path pays for each
 * instruction and then runs it at vector width; bytecode pays for each element.
 */
final class Profit {
  // The ordinary path's overheads, measured on Zen 3 and Zen 5.
  private static final double TRIP = 70;
  private static final double TILE_INSTRUCTION = 15;
  private static final double STEP = 130;
  private static final double VECTOR_SPEEDUP = 8;

  /** Arrays of more elements live on the stack and not in registers. Measured on Zen 5. */
  private static final long SPILLED_ELEMENTS = 40;

  /** A slice of at least this many elements joins the fusion that works on it. */
  private static final long FUSED_ELEMENTS = 12;

  private static final double SPILL_FACTOR = 3;
  private static final double IMPOSSIBLE = Double.NEGATIVE_INFINITY;

  /** The cycles of a computation that is applied to scalars. */
  private final Map<Computation, Double> scalarCycles = new HashMap<>();

  private Profit() {}

  static boolean isPositive(While loop) {
    var profit = new Profit();
    return TRIP + profit.saved(loop.condition()) + profit.saved(loop.body()) > 0;
  }

  private double saved(Computation computation) {
    double saved = 0;
    for (Instruction instruction : computation.instructions()) {
      saved += saved(instruction);
      if (saved == IMPOSSIBLE) {
        break;
      }
    }
    return saved;
  }

  private double saved(Instruction instruction) {
    Op op = instruction.op();
    if (op instanceof Conditional conditional) {
      double least = Double.POSITIVE_INFINITY;
      for (Computation branch : conditional.branches()) {
        least = Math.min(least, saved(branch));
      }
      return STEP + least;
    }
    if (op instanceof While) {
      // It was offered first, and declined.
      return IMPOSSIBLE;
    }
    if (op instanceof Reshape || (op instanceof Broadcast && count(instruction.operand(0)) == 1)) {
      return count(instruction) == Double.POSITIVE_INFINITY ? IMPOSSIBLE : 0;
    }
    boolean vector =
        (op instanceof DynamicSlice || op instanceof DynamicUpdateSlice)
            && count(moved(instruction)) >= FUSED_ELEMENTS;
    double cycles = cycles(instruction) * (vector || spills(instruction) ? SPILL_FACTOR : 1);
    boolean fuses =
        Elementwise.includes(instruction)
            || Movement.includes(op)
            || op instanceof Mapping
            || vector;
    double overhead =
        fuses
            ? TILE_INSTRUCTION
            : Scalarizer.isIndexing(op)
                    || op instanceof Dot
                    || op instanceof Reduce
                    || op instanceof LoopKernel
                ? STEP
                : 0;
    // A scatter with a computation of its own has no vector form.
    return op instanceof Scatter && cycles < Double.POSITIVE_INFINITY
        ? overhead
        : overhead - cycles * (1 - 1 / VECTOR_SPEEDUP);
  }

  private static boolean spills(Instruction instruction) {
    Op op = instruction.op();
    if (op instanceof Dot || op instanceof Reduce) {
      return count(instruction.operand(0)) > SPILLED_ELEMENTS
          || count(instruction.operand(1)) > SPILLED_ELEMENTS;
    }
    return instruction.shape().isArray() && count(moved(instruction)) > SPILLED_ELEMENTS;
  }

  private static Instruction moved(Instruction instruction) {
    return instruction.op() instanceof DynamicUpdateSlice ? instruction.operand(1) : instruction;
  }

  /** The cycles as bytecode, or infinity if it plainly has no such form. */
  private double cycles(Instruction instruction) {
    Op op = instruction.op();
    if (op instanceof Elementwise elementwise) {
      PrimitiveType type = instruction.operands().getLast().type();
      // Where both paths call the C loop, bytecode only adds the trip through memory.
      boolean sameLoop =
          Arithmetic.prefersLoop(elementwise, type, instruction.shape().elementCount());
      return count(instruction) * (sameLoop ? 3 : cycles(elementwise, type));
    } else if (Elementwise.includes(instruction) || op instanceof BitcastConvert) {
      return count(instruction) * (op instanceof ReducePrecision ? NativeLoops.WORK : 1);
    } else if (Movement.includes(op)) {
      return count(instruction) / 8;
    } else if (op instanceof DynamicSlice || op instanceof Gather) {
      return count(instruction);
    } else if (op instanceof DynamicUpdateSlice) {
      return count(instruction.operand(1));
    } else if (op instanceof Scatter scatter) {
      return count(instruction.operands().getLast()) * cycles(scatter.combiner());
    } else if (op instanceof Reduce reduce) {
      return count(instruction.operand(0)) * cycles(reduce.reducer());
    } else if (op instanceof Mapping mapping) {
      return count(instruction) * cycles(mapping.function());
    } else if (op instanceof Dot dot) {
      Shape lhs = instruction.operand(0).shape();
      double terms = (double) Axes.product(Axes.sizes(lhs, dot.dimensions().lhsContracting()));
      // Operands of any size are not in registers, and are fetched one element at a time.
      return count(instruction) * Math.max(terms, 1) * 2 * cycles(Elementwise.MULTIPLY, dot.type())
          + 2 * (count(instruction.operand(0)) + count(instruction.operand(1)));
    }
    return 0;
  }

  private double cycles(Computation computation) {
    Double known = scalarCycles.get(computation);
    if (known == null) {
      known = 0.5;
      for (Instruction instruction : computation.instructions()) {
        known += cycles(instruction);
      }
      scalarCycles.put(computation, known);
    }
    return known;
  }

  private static double count(Instruction instruction) {
    long count = instruction.shape().elementCount();
    return count > Representation.MAX_ELEMENTS ? Double.POSITIVE_INFINITY : Math.max(count, 1);
  }

  /** Whether the operation is a function that takes tens of instructions. */
  static boolean isCostly(Elementwise op, PrimitiveType type) {
    return cycles(op, type) > 10;
  }

  private static double cycles(Elementwise op, PrimitiveType type) {
    return switch (op) {
      case ADD, SUBTRACT, NEGATE, ABS, AND, OR, XOR, NOT, REAL, IMAG, COMPLEX -> 0.5;
      case MULTIPLY -> type.isComplex() ? 3 : 0.5;
      case SHIFT_LEFT, SHIFT_RIGHT_LOGICAL, SHIFT_RIGHT_ARITHMETIC, POPULATION_COUNT, CLZ -> 0.5;
      case SELECT, MAXIMUM, MINIMUM, CLAMP, SIGN, IS_FINITE, FLOOR, CEIL, ROUND_NEAREST_EVEN -> 2;
      case DIVIDE, SQRT, RSQRT -> 5;
      case REMAINDER -> type.isInteger() ? 5 : NativeLoops.WORK;
      case SIN, COS, EXP, LOG -> 20;
      default -> NativeLoops.WORK;
    };
  }
}
