package dev.jhlo.internal.gradient;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.formats.chlo.Chlo;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Call;
import dev.jhlo.internal.ir.Combiners;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Conditional;
import dev.jhlo.internal.ir.Constant;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.GetTupleElement;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.rewrite.Inliner;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The calls that mean more to differentiation than their callees say. To everything else they are
 * ordinary calls, so they survive HLO text, and compile to nothing but their values. Each is told
 * by its callee's name and form.
 */
public enum Mark {
  /** An identity with no derivative. */
  STOP("stop_gradient"),
  /**
   * An identity on its first operand, with a pullback to the next ones. That pullback is the second
   * branch of a conditional that takes the first; the remaining operands are what it reads.
   */
  CUSTOM("custom_gradient"),
  /** Any function, which the backward pass computes again so that it need not keep its insides. */
  RECOMPUTED("recomputed"),
  /** JAX's {@code relu}, whose slope at 0 is 0, where that of its maximum would be a half. */
  RELU("relu"),
  /** The same at both corners of {@code relu6}. */
  RELU6("relu6"),
  /** One of CHLO's functions, whose callee is an approximation. */
  SPECIAL("chlo_");

  private final String prefix;

  Mark(String prefix) {
    this.prefix = prefix;
  }

  public static Instruction stop(Instruction value) {
    var identity = Computation.of(STOP.prefix, List.of(value.shape()), List::getFirst);
    return Instruction.of(new Call(identity), value);
  }

  /** The call of a function that is to be recomputed. */
  public static Call recomputed(Computation function) {
    return new Call(
        Computation.of(
            RECOMPUTED.prefix, function.parameters(), function.effects(), function.root()));
  }

  /**
   * The call that takes a value, its inputs, and the pullback's other arguments.
   *
   * @param pullback takes the value's cotangent and those, and gives a tuple of the inputs'
   */
  public static Call custom(Computation pullback) {
    List<Shape> taken = pullback.parameterShapes();
    List<Shape> given = Axes.concat(taken.subList(0, 1), pullback.resultShape().elements());
    List<Shape> all = Axes.concat(given, taken.subList(1, taken.size()));
    Computation forward =
        Bodies.overTuple("value", all, (values, _) -> Emit.tuple(values.subList(0, given.size())));
    Computation backward =
        Bodies.overTuple(
            "pullback",
            all,
            (values, effects) -> {
              List<Instruction> first = values.subList(0, 1);
              var arguments = Axes.concat(first, values.subList(given.size(), all.size()));
              return Emit.tuple(
                  Axes.concat(first, Emit.elements(pullback.apply(arguments, effects))));
            });
    return new Call(
        Computation.of(
            CUSTOM.prefix,
            all,
            values -> {
              Instruction both = Emit.tuple(values);
              var choice = new Conditional(List.of(forward, backward));
              Instruction always = Emit.scalar(PrimitiveType.PRED, 1);
              return Emit.element(Instruction.of(choice, always, both, both), 0);
            }));
  }

  static @Nullable Mark of(Instruction instruction) {
    if (instruction.op() instanceof Call(Computation callee)) {
      for (Mark mark : values()) {
        if (callee.name().startsWith(mark.prefix) && mark.fits(instruction, callee)) {
          return mark;
        }
      }
    }
    return null;
  }

  private boolean fits(Instruction call, Computation callee) {
    Instruction root = callee.root();
    return switch (this) {
      case STOP -> callee.parameters().equals(List.of(root)) && !call.hasSideEffect();
      case CUSTOM ->
          root.op() instanceof GetTupleElement
              && root.operand(0).op() instanceof Conditional(var branches)
              && branches.size() == 2
              && root.operand(0).operand(0).op() instanceof Constant
              && root.operand(0).shape().elements().size() <= call.operands().size()
              && branches
                  .getLast()
                  .parameterShapes()
                  .getFirst()
                  .elements()
                  .equals(callee.parameterShapes());
      case RECOMPUTED -> !call.hasSideEffect();
      case RELU -> rectifies(root, callee) && !call.hasSideEffect();
      case RELU6 ->
          root.op() == Elementwise.MINIMUM
              && rectifies(root.operand(0), callee)
              && Constant.of(root.type(), 6).equals(Combiners.uniformValue(root.operand(1)))
              && !call.hasSideEffect();
      case SPECIAL -> Chlo.calledBy(call) != null;
    };
  }

  private static boolean rectifies(Instruction value, Computation callee) {
    return value.op() == Elementwise.MAXIMUM
        && callee.parameters().equals(List.of(value.operand(0)))
        && value.type().isFloat()
        && Constant.of(value.type(), 0).equals(Combiners.uniformValue(value.operand(1)));
  }

  /** The operands that a {@link #CUSTOM} call has a pullback to. */
  static List<Instruction> inputs(Instruction call) {
    return call.operands().subList(1, pullback(call).resultShape().elements().size());
  }

  /** Takes the call's operands with a cotangent for the first, and gives that and the inputs'. */
  static Computation pullback(Instruction call) {
    return ((Call) call.op()).callee().root().operand(0).op().computations().getLast();
  }

  /** The computation with only marks left of its calls. */
  static Computation inlineOthers(Computation computation) {
    return Inliner.inline(computation, call -> of(call) != null);
  }
}
