package dev.jhlo.internal.kernels.indexing;

import dev.jhlo.internal.ir.Combiners;
import dev.jhlo.internal.ir.Compare;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Constant;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Op;
import dev.jhlo.internal.ir.Reduce;
import dev.jhlo.internal.ir.Reverse;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;

/**
 * Recognizes argmax and argmin: a Reduce of values and their indices that finds the first NaN, or
 * else the first extreme.
 *
 * <p>A reducer that only compares and selects can tell no more about two values than how they are
 * related. So it is run once for each relation, and judged by what it picks, not by how it is
 * written.
 */
final class ArgExtremes {
  private ArgExtremes() {}

  /** How the accumulated value or index is related to the next. */
  private enum Relation {
    LESS,
    EQUAL,
    GREATER,
    FIRST_NAN,
    SECOND_NAN,
    BOTH_NAN
  }

  /** What an instruction of the reducer evaluates to. */
  private enum Symbol {
    OLD_VALUE,
    NEW_VALUE,
    OLD_INDEX,
    NEW_INDEX,
    TRUE,
    FALSE,
    UNKNOWN;

    boolean isValue() {
      return this == OLD_VALUE || this == NEW_VALUE;
    }

    boolean isIndex() {
      return this == OLD_INDEX || this == NEW_INDEX;
    }

    boolean isOld() {
      return this == OLD_VALUE || this == OLD_INDEX;
    }

    boolean isTruth() {
      return this == TRUE || this == FALSE;
    }

    static Symbol of(boolean truth) {
      return truth ? TRUE : FALSE;
    }
  }

  private record Choice(Symbol value, Symbol index) {}

  static Instruction select(Instruction instruction, Reduce reduce) {
    if (instruction.operands().size() != 4
        || reduce.axes().size() != 1
        || instruction.operand(0).shape().elementCount() == 0
        || instruction.hasSideEffect()) {
      return instruction;
    }
    int axis = reduce.axes().getFirst();
    for (int valueSlot = 0; valueSlot < 2; valueSlot++) {
      int indexSlot = 1 - valueSlot;
      Instruction values = instruction.operand(valueSlot);
      Instruction indices = instruction.operand(indexSlot);
      if (values.type().isComplex()
          || !Iotas.countsAlong(indices, axis)
          || !isConstant(instruction.operand(2 + indexSlot), Constant.of(indices.type(), 0))) {
        continue;
      }
      var reducer = new Reducer(reduce.reducer(), valueSlot);
      boolean greatest = reducer.run(Relation.GREATER, Relation.LESS).index == Symbol.OLD_INDEX;
      Elementwise extreme = greatest ? Elementwise.MAXIMUM : Elementwise.MINIMUM;
      if (isConstant(instruction.operand(2 + valueSlot), Combiners.identity(extreme, values.type()))
          && reducer.findsFirst(greatest)) {
        Instruction index = search(values, axis, greatest);
        // Equal floats may be zeros of different signs, so it matters which one's value is kept.
        boolean keepsLast =
            values.type().isFloat()
                && reducer.run(Relation.EQUAL, Relation.LESS).value == Symbol.NEW_VALUE;
        Instruction value =
            at(values, axis, keepsLast ? searchBack(values, axis, greatest) : index);
        List<Instruction> results = List.of(value, Emit.convert(index, indices.type()));
        return Emit.tuple(valueSlot == 0 ? results : results.reversed());
      }
    }
    return instruction;
  }

  private static boolean isConstant(Instruction scalar, Constant expected) {
    return expected.equals(Combiners.uniformValue(scalar));
  }

  private static Instruction search(Instruction values, int axis, boolean greatest) {
    return Instruction.of(
        new ArgExtremeKernel(greatest, axis),
        KernelTypes.comparable(values, values.shape().dimension(axis)));
  }

  private static Instruction searchBack(Instruction values, int axis, boolean greatest) {
    Instruction found = search(Instruction.of(new Reverse(List.of(axis)), values), axis, greatest);
    return Emit.subtract(Emit.scalar(found.type(), values.shape().dimension(axis) - 1), found);
  }

  private static Instruction at(Instruction values, int axis, Instruction indices) {
    long[] sizes = values.shape().dimensions();
    sizes[axis] = 1;
    return Emit.reshape(
        Gathers.alongAxis(values, Emit.reshape(indices, sizes), axis),
        indices.shape().dimensions());
  }

  /** A reducer whose parameters and results have the values in this slot, 0 or 1. */
  private record Reducer(Computation computation, int valueSlot) {
    /**
     * The next index is always the greater, except that the first equals the initial one. Then the
     * accumulated value is the identity, and only the value that is picked matters.
     */
    boolean findsFirst(boolean greatest) {
      boolean floats = computation.parameters().get(valueSlot).type().isFloat();
      for (Relation values : Relation.values()) {
        if (!floats && values.compareTo(Relation.GREATER) > 0) {
          continue;
        }
        boolean replaces =
            values == Relation.SECOND_NAN
                || values == (greatest ? Relation.LESS : Relation.GREATER);
        boolean tied = values == Relation.EQUAL || values == Relation.BOTH_NAN;
        Symbol better = replaces ? Symbol.NEW_VALUE : Symbol.OLD_VALUE;
        Choice later = run(values, Relation.LESS);
        Choice first = run(values, Relation.EQUAL);
        if (later.index != (replaces ? Symbol.NEW_INDEX : Symbol.OLD_INDEX)
            || !first.index.isIndex()
            || !(tied ? later.value.isValue() : later.value == better)
            || !(tied ? first.value.isValue() : first.value == better)) {
          return false;
        }
      }
      return true;
    }

    Choice run(Relation values, Relation indices) {
      var symbols = new HashMap<Instruction, Symbol>();
      List<Instruction> parameters = computation.parameters();
      symbols.put(parameters.get(valueSlot), Symbol.OLD_VALUE);
      symbols.put(parameters.get(2 + valueSlot), Symbol.NEW_VALUE);
      symbols.put(parameters.get(1 - valueSlot), Symbol.OLD_INDEX);
      symbols.put(parameters.get(3 - valueSlot), Symbol.NEW_INDEX);
      for (Instruction instruction : computation.instructions()) {
        if (!symbols.containsKey(instruction)) {
          var operands = new ArrayList<Symbol>();
          for (Instruction operand : instruction.operands()) {
            operands.add(symbols.getOrDefault(operand, Symbol.UNKNOWN));
          }
          boolean onIndices = !operands.isEmpty() && operands.getFirst().isIndex();
          symbols.put(instruction, evaluate(instruction, operands, onIndices ? indices : values));
        }
      }
      Instruction root = computation.root();
      return new Choice(
          symbols.getOrDefault(Emit.element(root, valueSlot), Symbol.UNKNOWN),
          symbols.getOrDefault(Emit.element(root, 1 - valueSlot), Symbol.UNKNOWN));
    }
  }

  private static Symbol evaluate(
      Instruction instruction, List<Symbol> operands, Relation relation) {
    Op op = instruction.op();
    if (operands.isEmpty()) {
      return Symbol.UNKNOWN;
    }
    Symbol a = operands.getFirst();
    Symbol b = operands.getLast();
    if (op == Elementwise.SELECT) {
      return a.isTruth() ? operands.get(a == Symbol.TRUE ? 1 : 2) : Symbol.UNKNOWN;
    }
    if (a.isTruth() && b.isTruth() && op instanceof Elementwise logic) {
      return switch (logic) {
        case NOT -> Symbol.of(a == Symbol.FALSE);
        case AND -> Symbol.of(a == Symbol.TRUE && b == Symbol.TRUE);
        case OR -> Symbol.of(a == Symbol.TRUE || b == Symbol.TRUE);
        case XOR -> Symbol.of(a != b);
        default -> Symbol.UNKNOWN;
      };
    }
    if (!(a.isValue() && b.isValue()) && !(a.isIndex() && b.isIndex())) {
      return Symbol.UNKNOWN;
    }
    boolean floats = instruction.operand(0).type().isFloat();
    double x = sample(a, relation);
    double y = sample(b, relation);
    if (op instanceof Compare compare && !(floats && compare.totalOrder())) {
      return Symbol.of(
          switch (compare.direction()) {
            case EQ -> x == y;
            case NE -> x != y;
            case LT -> x < y;
            case LE -> x <= y;
            case GT -> x > y;
            case GE -> x >= y;
          });
    }
    // A maximum of floats is not a selection: it also orders the two zeros.
    if (!floats && (op == Elementwise.MAXIMUM || op == Elementwise.MINIMUM)) {
      return (x > y) == (op == Elementwise.MAXIMUM) ? a : b;
    }
    return Symbol.UNKNOWN;
  }

  /** One of two numbers that are so related. */
  private static double sample(Symbol symbol, Relation relation) {
    boolean old = symbol.isOld();
    return switch (relation) {
      case LESS -> old ? 0 : 1;
      case EQUAL -> 0;
      case GREATER -> old ? 1 : 0;
      case FIRST_NAN -> old ? Double.NaN : 0;
      case SECOND_NAN -> old ? 0 : Double.NaN;
      case BOTH_NAN -> Double.NaN;
    };
  }
}
