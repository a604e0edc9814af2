package dev.jhlo.internal.gradient;

import dev.jhlo.array.Shape;
import dev.jhlo.internal.formats.chlo.WrittenOut;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Broadcast;
import dev.jhlo.internal.ir.Combiners;
import dev.jhlo.internal.ir.Compare;
import dev.jhlo.internal.ir.Constant;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Reduce;
import dev.jhlo.internal.ir.Reshape;
import dev.jhlo.internal.rewrite.Term;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Formulas that are differentiated as a whole. JAX does so too, but its exports do not say it: they
 * have lost their custom derivatives and their stopped gradients.
 */
final class Formulas {
  private Formulas() {}

  /** Applies the pullback of the formula that ends in the array, if there is one. */
  static boolean pull(Backward back, Instruction y) {
    if (!y.type().isFloat()) {
      return false;
    }
    completeXLogY(back, y);
    return sigmoid(back, y) || erfc(back, y) || logAddExp(back, y) || softmax(back, y);
  }

  /** As a serialized export writes it out. The branch that is not taken divides by x. */
  private static boolean erfc(Backward back, Instruction y) {
    Instruction x = WrittenOut.erfcOf(y);
    if (x != null) {
      ElementwisePullbacks.hand(
          back, y, x, g -> g.times(ElementwisePullbacks.bell(new Term(x)).negate()));
    }
    return x != null;
  }

  /** {@code 1 / (1 + exp(u))}, whose parts give 0 times infinity once the exponential overflows. */
  private static boolean sigmoid(Backward back, Instruction y) {
    if (y.op() != Elementwise.DIVIDE
        || y.operand(1).op() != Elementwise.ADD
        || !is(y.operand(0), 1)) {
      return false;
    }
    Instruction sum = y.operand(1);
    int one = is(sum.operand(0), 1) ? 0 : 1;
    Instruction u = beneath(sum.operand(1 - one), Elementwise.EXP);
    if (u == null || !is(sum.operand(one), 1)) {
      return false;
    }
    var result = new Term(y);
    ElementwisePullbacks.hand(back, y, u, g -> g.times(result.times(result.minus(1))));
    return true;
  }

  /**
   * {@code x * log(y)} or {@code x * log1p(y)}, but 0 where {@code x} is 0 and {@code y} is a
   * number. The slope along {@code x} is the logarithm there too, which the select's own rule
   * omits.
   */
  private static void completeXLogY(Backward back, Instruction result) {
    if (result.op() != Elementwise.SELECT
        || result.operand(0).op() != Elementwise.OR
        || result.operand(1).op() != Elementwise.MULTIPLY
        || !is(result.operand(2), 0)) {
      return;
    }
    Instruction taken = result.operand(0);
    Instruction x = result.operand(1).operand(0);
    Instruction log = result.operand(1).operand(1);
    if (differs(
            taken.operand(0),
            x,
            (test, of) -> isSame(test.operand(0), of) && is(test.operand(1), 0))
        && differs(taken.operand(1), log, Formulas::findsNanUnderLog)) {
      ElementwisePullbacks.hand(
          back, result, x, g -> new Term(taken).select(g.constant(0), g.times(new Term(log))));
    }
  }

  /** Whether, beneath the broadcasts that both have, the test is an inequality of that kind. */
  private static boolean differs(
      Instruction test, Instruction value, BiPredicate<Instruction, Instruction> kind) {
    if (test.op() instanceof Broadcast || test.op() instanceof Reshape) {
      return test.op().equals(value.op()) && differs(test.operand(0), value.operand(0), kind);
    }
    return test.op() instanceof Compare compare
        && compare.direction() == Compare.Direction.NE
        && kind.test(test, value);
  }

  private static boolean findsNanUnderLog(Instruction test, Instruction log) {
    return (log.op() == Elementwise.LOG || log.op() == Elementwise.LOG1P)
        && test.operands().equals(List.of(log.operand(0), log.operand(0)));
  }

  private static boolean is(Instruction value, long number) {
    return (value.op() instanceof Broadcast || value.op() instanceof Reshape)
        ? is(value.operand(0), number)
        : Constant.of(value.type(), number).equals(value.op());
  }

  /**
   * {@code max(a, b) + log1p(exp(-|a - b|))}, as in softplus: smooth, although its parts are not.
   */
  private static boolean logAddExp(Backward back, Instruction y) {
    Instruction gap =
        y.op() == Elementwise.ADD
            ? beneath(
                y.operand(1),
                Elementwise.LOG1P,
                Elementwise.EXP,
                Elementwise.NEGATE,
                Elementwise.ABS)
            : null;
    if (gap == null
        || gap.op() != Elementwise.SUBTRACT
        || y.operand(0).op() != Elementwise.MAXIMUM
        || !isSame(gap.operand(0), y.operand(0).operand(0))
        || !isSame(gap.operand(1), y.operand(0).operand(1))) {
      return false;
    }
    var difference = new Term(gap);
    ElementwisePullbacks.hand(
        back, y, gap.operand(0), g -> g.times(difference.apply(Elementwise.LOGISTIC)));
    ElementwisePullbacks.hand(
        back, y, gap.operand(1), g -> g.times(difference.negate().apply(Elementwise.LOGISTIC)));
    return true;
  }

  /** {@code e / sum(e)} of {@code e = exp(x - shift)}, which does not depend on the shift. */
  private static boolean softmax(Backward back, Instruction y) {
    Instruction shifted =
        y.op() == Elementwise.DIVIDE ? beneath(y.operand(0), Elementwise.EXP) : null;
    if (shifted == null || shifted.op() != Elementwise.SUBTRACT) {
      return false;
    }
    Instruction sum = y.operand(1);
    while (sum.op() instanceof Broadcast || sum.op() instanceof Reshape) {
      sum = sum.operand(0);
    }
    if (!(sum.op() instanceof Reduce(var axes, var reducer))
        || Combiners.recognize(reducer) != Elementwise.ADD
        || !sum.operand(0).equals(y.operand(0))
        || !sum.operand(1).op().equals(Constant.of(y.type(), 0))) {
      return false;
    }
    List<Integer> kept = Axes.others(y.shape().rank(), axes);
    List<Integer> rows = kept.stream().filter(axis -> y.shape().dimension(axis) != 1).toList();
    if (!spreadAlong(y.operand(1)).equals(rows)
        || !rows.containsAll(spreadAlong(shifted.operand(1)))) {
      return false;
    }
    Instruction g = back.of(y).total().applied();
    Instruction mean = Emit.reduce(Elementwise.ADD, Emit.multiply(g, y), axes);
    Instruction centred = Emit.subtract(g, Emit.broadcast(mean, y.shape().dimensions(), kept));
    back.add(shifted.operand(0), () -> Emit.multiply(y, centred));
    return true;
  }

  /** The axes on which the long dimensions lie of what is broadcast, in their order. */
  private static List<Integer> spreadAlong(Instruction array) {
    Shape shape = array.shape();
    List<Integer> all = longAxes(shape);
    if (array.op() instanceof Broadcast broadcast) {
      return spreadAlong(array.operand(0)).stream().map(broadcast.axes()::get).toList();
    }
    if (array.op() instanceof Reshape) {
      List<Integer> before = longAxes(array.operand(0).shape());
      if (!Arrays.equals(Axes.sizes(shape, all), Axes.sizes(array.operand(0).shape(), before))) {
        return Axes.range(0, shape.rank());
      }
      return spreadAlong(array.operand(0)).stream()
          .map(axis -> before.indexOf(axis) < 0 ? 0 : all.get(before.indexOf(axis)))
          .toList();
    }
    return all;
  }

  private static List<Integer> longAxes(Shape shape) {
    return Axes.range(0, shape.rank()).stream().filter(axis -> shape.dimension(axis) != 1).toList();
  }

  /** What the operations are applied to, from the outermost in; null if they are others. */
  private static @Nullable Instruction beneath(Instruction value, Elementwise... ops) {
    Instruction inner = value;
    for (Elementwise op : ops) {
      if (inner.op() != op) {
        return null;
      }
      inner = inner.operand(0);
    }
    return inner;
  }

  /** JAX broadcasts an operand once for each use. */
  private static boolean isSame(Instruction a, Instruction b) {
    boolean copy = a.op() instanceof Broadcast || a.op() instanceof Reshape;
    return a.equals(b)
        || (a.op() instanceof Constant && a.op().equals(b.op()))
        || (copy && a.op().equals(b.op()) && isSame(a.operand(0), b.operand(0)));
  }
}
