package dev.jhlo.internal.plan;

import static dev.jhlo.array.PrimitiveType.BF16;
import static dev.jhlo.array.PrimitiveType.F16;
import static dev.jhlo.array.PrimitiveType.F32;
import static dev.jhlo.array.PrimitiveType.F64;
import static dev.jhlo.array.PrimitiveType.PRED;
import static dev.jhlo.array.PrimitiveType.S32;
import static dev.jhlo.array.PrimitiveType.S8;
import static dev.jhlo.array.PrimitiveType.U32;
import static dev.jhlo.array.PrimitiveType.U64;
import static dev.jhlo.array.PrimitiveType.U8;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.internal.ir.Compare;
import dev.jhlo.internal.ir.Convert;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.NarrowTypes;
import dev.jhlo.internal.ir.Op;
import dev.jhlo.internal.machine.InstructionSet;
import dev.jhlo.internal.plan.FusionOp.TableLoop;
import dev.jhlo.internal.plan.Pattern.Applied;
import dev.jhlo.internal.plan.Pattern.Exactly;
import dev.jhlo.internal.plan.Pattern.Limit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The C loops of {@code native/src/elementwise}: what each computes, what it costs, and which links
 * it has for chains. An operation without a row is slow and has no links. CatalogueTest holds this
 * to the library's exports.
 */
public final class Catalogue {
  /** A loop that does several operations in one pass, on any of those types. */
  public record Fused(String operation, Set<PrimitiveType> types, Pattern pattern) {}

  private record Row(boolean slow, Set<PrimitiveType> linked, List<String> forms) {}

  private static final boolean SLOW = true;
  private static final boolean QUICK = false;

  private static final Set<PrimitiveType> REALS = Set.of(F32, F64);
  private static final Set<PrimitiveType> WORDS = Set.of(U32, U64);
  private static final Set<PrimitiveType> NUMBERS = integersAnd(F32, F64);
  private static final Set<PrimitiveType> BITS = integersAnd(PRED);

  // The forms of links, by the families of link.h. Only lanes of 16 and 32 bits take bytes.
  private static final String NONE = "";
  private static final String UNARY = "h";
  private static final String BINARY = "ht hs th sh";
  private static final String TERNARY = "htt hts hst hss tht ths sht shs tth tsh sth ssh";

  private static final Row UNLISTED = new Row(SLOW, Set.of(), List.of());
  private static final Map<String, Row> ROWS = new HashMap<>();

  static {
    rows(QUICK, NUMBERS, UNARY, "abs negate sign popcnt is-finite");
    rows(QUICK, REALS, UNARY, "floor ceil round-nearest-afz round-nearest-even");
    rows(QUICK, NUMBERS, BINARY + " hb bh", "add subtract multiply");
    rows(QUICK, NUMBERS, BINARY, "maximum minimum compare-eq compare-ne compare-lt compare-le");
    rows(QUICK, NUMBERS, TERNARY, "select");
    rows(QUICK, NUMBERS, "hs", "shift-left shift-right-logical shift-right-arithmetic");
    rows(QUICK, BITS, UNARY, "not");
    rows(QUICK, BITS, BINARY, "and or xor");
    rows(SLOW, REALS, UNARY, "sqrt rsqrt");
    rows(SLOW, REALS, BINARY, "divide");
    rows(QUICK, Set.of(), NONE, "count-leading-zeros complex real imag reduce-precision");
    rows(QUICK, Set.of(), NONE, "compare-total-eq compare-total-ne");
    rows(QUICK, Set.of(), NONE, "compare-total-lt compare-total-le");
    rows(QUICK, Set.of(), NONE, "reduce-add reduce-multiply reduce-maximum reduce-minimum");
    rows(QUICK, Set.of(), NONE, "reduce-and reduce-or reduce-xor");
  }

  private static final Pattern X = new Pattern.Argument(0);
  private static final Pattern Y = new Pattern.Argument(1);
  private static final Pattern Z = new Pattern.Argument(2);
  private static final Pattern ZERO = new Exactly(0);
  private static final Pattern ONE = new Exactly(1);
  private static final Pattern GATE = X.plus(X.times(X).times(X).times(Y)).times(Z);

  /** As JAX writes them out. */
  private static final Pattern GELU =
      X.times(GATE.then(Elementwise.TANH).plus(ONE).times(new Exactly(0.5)));

  private static final Pattern SIGMOID =
      ONE.then(Elementwise.DIVIDE, X.then(Elementwise.NEGATE).then(Elementwise.EXP).plus(ONE));

  private static final Pattern RECTIFIED_SUM = X.plus(Y).then(Elementwise.MAXIMUM, ZERO);
  private static final Pattern SIX = new Exactly(6);
  private static final Pattern HARD_SWISH =
      X.times(
          X.plus(new Exactly(3))
              .then(Elementwise.MAXIMUM, ZERO)
              .then(Elementwise.MINIMUM, SIX)
              .then(Elementwise.DIVIDE, SIX));

  /** The first that matches is taken, so those that save the most come first. */
  public static final List<Fused> FUSED =
      List.of(
          fused("gelu", REALS, SLOW, NONE, GELU),
          fused("silu", REALS, SLOW, NONE, X.times(SIGMOID)),
          fused("sigmoid", REALS, SLOW, NONE, SIGMOID),
          fused("hard-swish", REALS, QUICK, UNARY, HARD_SWISH),
          fused(
              "add-clip",
              REALS,
              QUICK,
              TERNARY,
              RECTIFIED_SUM.then(Elementwise.MINIMUM, new Limit(2))),
          fused(
              "multiply-add", NUMBERS, QUICK, TERNARY + " bsh sbh bth hsb shb", X.times(Y).plus(Z)),
          fused("multiply-subtract", REALS, QUICK, TERNARY, X.times(Y).minus(Z)),
          fused("negate-multiply-add", REALS, QUICK, TERNARY, Z.minus(X.times(Y))),
          fused("add-add", REALS, QUICK, TERNARY, X.plus(Y).plus(Z)),
          fused("multiply-multiply", REALS, QUICK, TERNARY, X.times(Y).times(Z)),
          fused("add-multiply", REALS, QUICK, TERNARY, X.plus(Y).times(Z)),
          fused("subtract-multiply", REALS, QUICK, TERNARY, X.minus(Y).times(Z)),
          fused("add-rectify", REALS, QUICK, BINARY, RECTIFIED_SUM),
          fused("rectify", REALS, QUICK, UNARY, X.then(Elementwise.MAXIMUM, ZERO)),
          fused("at-most", REALS, QUICK, "hs", X.then(Elementwise.MINIMUM, new Limit(1))),
          fused("at-least", REALS, QUICK, "hs", X.then(Elementwise.MAXIMUM, new Limit(1))),
          fused("add-maximum", REALS, QUICK, TERNARY, X.plus(Y).then(Elementwise.MAXIMUM, Z)),
          fused("subtract-exponential", REALS, SLOW, NONE, X.minus(Y).then(Elementwise.EXP)),
          fused(
              "rotate-left-xor", WORDS, QUICK, "hst", Pattern.rotation().then(Elementwise.XOR, Z)),
          fused("rotate-left", WORDS, QUICK, "hs", Pattern.rotation()),
          fused("round-to-f16", Set.of(F32), QUICK, UNARY, X.as(F16).as(F32)),
          fused("round-to-bf16", Set.of(F32), QUICK, UNARY, X.as(BF16).as(F32)),
          fused(
              "reduce-add-square",
              REALS,
              QUICK,
              NONE,
              new Applied("reduce-add", null, List.of(X.times(X)))));

  private Catalogue() {}

  private static Set<PrimitiveType> integersAnd(PrimitiveType... others) {
    var types = new HashSet<>(List.of(others));
    for (PrimitiveType type : PrimitiveType.values()) {
      if (type.isInteger() && !NarrowTypes.includes(type)) {
        types.add(type);
      }
    }
    return types;
  }

  private static void rows(boolean slow, Set<PrimitiveType> linked, String forms, String names) {
    for (String name : names.split(" ", -1)) {
      ROWS.put(name, new Row(slow, forms.isEmpty() ? Set.of() : linked, List.of(forms.split(" "))));
    }
  }

  private static Fused fused(
      String name, Set<PrimitiveType> types, boolean slow, String forms, Pattern pattern) {
    rows(slow, types, forms, name);
    return new Fused(name, types, pattern);
  }

  /** The loop of an operation on a type that it is defined on. Halves go through f32. */
  public static VectorLoop loop(String operation, PrimitiveType type, InstructionSet isa) {
    Row row = ROWS.getOrDefault(operation, UNLISTED);
    boolean linked =
        row.linked.contains(type) && (hasHalves(isa) || !operation.equals("round-to-f16"));
    var forms = new ArrayList<String>();
    for (String form : linked ? row.forms : List.<String>of()) {
      if (!form.contains("b") || type.byteSize() == 2 || type.byteSize() == 4) {
        forms.add(form);
      }
    }
    return new VectorLoop(operation, List.of(type), row.slow, forms);
  }

  /** The conversion between two real types. A link that widens reads a tile. */
  public static VectorLoop conversion(PrimitiveType from, PrimitiveType to, InstructionSet isa) {
    boolean widens = from != PRED && from.byteSize() < to.byteSize();
    boolean linked;
    if (from == PRED) {
      linked = NUMBERS.contains(to);
    } else if (from.isInteger() && to.isInteger()) {
      linked = from.byteSize() != to.byteSize();
    } else if (to == F64) {
      linked = from.isUnsigned() && from.byteSize() <= 2;
    } else if (to == F32) {
      linked = widens || from == S32;
    } else {
      linked = from == F32 && List.of(S32, S8, U8, F16, BF16).contains(to);
    }
    linked &= hasHalves(isa) || (from != F16 && to != F16);
    return new VectorLoop(
        "convert", List.of(from, to), QUICK, linked ? List.of(widens ? "t" : "h") : List.of());
  }

  private static boolean hasHalves(InstructionSet isa) {
    return isa != InstructionSet.PORTABLE;
  }

  /**
   * The loop for an instruction by itself. Only "less" and "at most" are loops, so for the opposite
   * comparisons the operands must change places.
   */
  public static VectorLoop loop(Instruction instruction, InstructionSet isa) {
    Op op = instruction.op();
    PrimitiveType type = instruction.operands().getLast().type();
    if (op instanceof Convert) {
      return conversion(type, instruction.type(), isa);
    }
    if (op instanceof TableLoop) {
      return new VectorLoop(
          op.opcode(), List.of(instruction.operand(0).type(), type), SLOW, List.of());
    }
    if (op instanceof Compare compare) {
      String relation =
          switch (compare.direction()) {
            case EQ -> "eq";
            case NE -> "ne";
            case LT, GT -> "lt";
            case LE, GE -> "le";
          };
      boolean total = compare.totalOrder() && type.isFloat();
      return loop((total ? "compare-total-" : "compare-").concat(relation), type, isa);
    }
    return loop(op.opcode(), type, isa);
  }
}
