package dev.jhlo.internal.kernels.sort;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.internal.ir.Compare;
import dev.jhlo.internal.ir.Compare.Direction;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Constant;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Op;
import dev.jhlo.internal.ir.Parameter;
import dev.jhlo.internal.rewrite.Lanes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Recognizes comparators that order by keys: logic over comparisons, each of one function of the
 * left element with the same function of the right, that amounts to a lexicographic order.
 *
 * <p>The logic is judged by evaluating it, not by how it is written. The most significant key is
 * the one whose being less or greater settles the answer whatever the others are. With that key
 * equal, the next is found the same way.
 */
final class ComparatorKeys {
  /**
   * One level of the order.
   *
   * @param function the instruction of the comparator that computes the key of the left element
   * @param nanTies whether two elements whose keys are NaN are tied, whatever the later keys are
   */
  record Key(Instruction function, boolean totalOrder, boolean descending, boolean nanTies) {}

  /** Finding the keys takes time cubic in their number. */
  private static final int MOST_INSTRUCTIONS = 2000;

  // Which elements a value depends on.
  private static final int LEFT = 1;
  private static final int RIGHT = 2;
  private static final int BOTH = LEFT | RIGHT;

  // How the left key may be related to the right one, as a set.
  private static final int LESS = 1;
  private static final int EQUAL = 2;
  private static final int GREATER = 4;
  private static final int UNORDERED = 8;
  private static final int ANY = LESS | EQUAL | GREATER | UNORDERED;

  // What a predicate may be, as a set.
  private static final int TRUE = 1;
  private static final int FALSE = 2;

  /** An operation on numbered values, which is the same for the left element as for the right. */
  private record Function(Op op, List<Integer> operands) {}

  /** What a comparison compares. */
  private record Compared(int function, boolean totalOrder) {}

  /** A comparison, which holds for these relations. */
  private record Atom(Compared compared, int holdsFor) {}

  private final Computation comparator;
  private final Map<Instruction, Integer> sides = new HashMap<>();
  private final Map<Instruction, Integer> numbers = new HashMap<>();
  private final Map<Function, Integer> functions = new HashMap<>();
  private final Map<Instruction, Atom> atoms = new HashMap<>();
  private final Map<Compared, Instruction> candidates = new LinkedHashMap<>();
  private final Map<Compared, Integer> relations = new HashMap<>();
  private final List<Instruction> logic = new ArrayList<>();

  private ComparatorKeys(Computation comparator) {
    this.comparator = comparator;
  }

  /**
   * The keys, most significant first, or null if the comparator is of another kind.
   *
   * @param stable if not, the comparator may also hold for tied elements, as LE does
   */
  static @Nullable List<Key> of(Computation comparator, boolean stable) {
    if (!Lanes.isElementwise(comparator) || comparator.instructions().size() > MOST_INSTRUCTIONS) {
      return null;
    }
    var analysis = new ComparatorKeys(comparator);
    for (Instruction instruction : comparator.instructions()) {
      analysis.classify(instruction);
    }
    return analysis.findKeys(stable);
  }

  private void classify(Instruction instruction) {
    Op op = instruction.op();
    int side = 0;
    var operands = new ArrayList<Integer>();
    for (Instruction operand : instruction.operands()) {
      side |= sideOf(operand);
      operands.add(numbers.getOrDefault(operand, -1));
    }
    if (op instanceof Parameter parameter) {
      side = parameter.index() % 2 == 0 ? LEFT : RIGHT;
      op = new Parameter(parameter.index() / 2, parameter.shape(), "");
    }
    sides.put(instruction, side);
    if (side != BOTH) {
      var function = new Function(op, operands);
      functions.putIfAbsent(function, functions.size());
      numbers.put(instruction, functions.getOrDefault(function, -1));
    } else if (op instanceof Compare compare
        && operands.getFirst() >= 0
        && operands.getFirst().equals(operands.getLast())
        && !instruction.operand(0).type().isComplex()) {
      boolean swapped = sideOf(instruction.operand(0)) == RIGHT;
      Instruction left = instruction.operand(swapped ? 1 : 0);
      var compared =
          new Compared(operands.getFirst(), compare.totalOrder() || !left.type().isFloat());
      candidates.putIfAbsent(compared, left);
      atoms.put(instruction, new Atom(compared, holdsFor(compare.direction(), swapped)));
    }
    if (side == BOTH || op instanceof Constant) {
      logic.add(instruction);
    }
  }

  private int sideOf(Instruction instruction) {
    return sides.getOrDefault(instruction, BOTH);
  }

  private static int holdsFor(Direction direction, boolean swapped) {
    int less = swapped ? GREATER : LESS;
    int greater = swapped ? LESS : GREATER;
    return switch (direction) {
      case EQ -> EQUAL;
      case NE -> LESS | GREATER | UNORDERED;
      case LT -> less;
      case LE -> less | EQUAL;
      case GT -> greater;
      case GE -> greater | EQUAL;
    };
  }

  private @Nullable List<Key> findKeys(boolean stable) {
    var keys = new ArrayList<Key>();
    while (true) {
      int answer = evaluate();
      if (answer == FALSE || (answer == TRUE && !stable)) {
        return keys;
      }
      Key key = nextKey();
      if (key == null) {
        return null;
      }
      keys.add(key);
    }
  }

  /** Finds the most significant key that is left, and takes it as tied from now on. */
  private @Nullable Key nextKey() {
    for (Map.Entry<Compared, Instruction> candidate : candidates.entrySet()) {
      Compared compared = candidate.getKey();
      if (relations.containsKey(compared)) {
        continue;
      }
      int whenLess = evaluateWith(compared, LESS);
      int whenGreater = evaluateWith(compared, GREATER);
      boolean descending = whenLess == FALSE && whenGreater == TRUE;
      if (descending || (whenLess == TRUE && whenGreater == FALSE)) {
        // Without a total order, the comparator is a valid order only on arrays in which no NaN
        // key meets a number. Two NaNs must then be tied, or be passed over as equal keys are.
        boolean nanTies = !compared.totalOrder && evaluateWith(compared, UNORDERED) == FALSE;
        relations.put(compared, compared.totalOrder || nanTies ? EQUAL : EQUAL | UNORDERED);
        return new Key(candidate.getValue(), compared.totalOrder, descending, nanTies);
      }
      relations.remove(compared);
    }
    return null;
  }

  private int evaluateWith(Compared compared, int relation) {
    relations.put(compared, relation);
    return evaluate();
  }

  /** What the comparator may answer, given what is known of the relations. */
  private int evaluate() {
    var truths = new HashMap<Instruction, Integer>();
    for (Instruction instruction : logic) {
      Atom atom = atoms.get(instruction);
      if (atom != null) {
        int possible = relations.getOrDefault(atom.compared, ANY);
        truths.put(
            instruction, truth((possible & atom.holdsFor) != 0, (possible & ~atom.holdsFor) != 0));
      } else if (instruction.type() == PrimitiveType.PRED) {
        truths.put(instruction, evaluate(instruction, truths));
      }
    }
    return truths.getOrDefault(comparator.root(), TRUE | FALSE);
  }

  private static int evaluate(Instruction instruction, Map<Instruction, Integer> truths) {
    if (instruction.op() instanceof Constant constant) {
      return constant.bits(0) != 0 ? TRUE : FALSE;
    }
    if (!(instruction.op() instanceof Elementwise op)) {
      return TRUE | FALSE;
    }
    int a = truths.getOrDefault(instruction.operand(0), TRUE | FALSE);
    int b = truths.getOrDefault(instruction.operands().getLast(), TRUE | FALSE);
    return switch (op) {
      case NOT -> not(a);
      case AND -> (a & b & TRUE) | ((a | b) & FALSE);
      case OR -> ((a | b) & TRUE) | (a & b & FALSE);
      case XOR -> select(a, not(b), b);
      case SELECT -> select(a, truths.getOrDefault(instruction.operand(1), TRUE | FALSE), b);
      default -> TRUE | FALSE;
    };
  }

  private static int truth(boolean mayHold, boolean mayFail) {
    return (mayHold ? TRUE : 0) | (mayFail ? FALSE : 0);
  }

  private static int not(int a) {
    return truth((a & FALSE) != 0, (a & TRUE) != 0);
  }

  private static int select(int predicate, int onTrue, int onFalse) {
    return ((predicate & TRUE) != 0 ? onTrue : 0) | ((predicate & FALSE) != 0 ? onFalse : 0);
  }
}
