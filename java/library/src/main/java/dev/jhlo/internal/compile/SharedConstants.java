package dev.jhlo.internal.compile;

import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Constant;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Op;
import dev.jhlo.internal.passes.ConstantFolding;
import dev.jhlo.internal.rewrite.Rewriter;
import java.lang.foreign.MemorySegment;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The large constants of the programs that one {@link Compiler} makes: what they are given, and
 * what is folded from that. Programs for several sizes of a model thereby share one copy of its
 * weights and of their packed forms. An entry lasts as long as some plan uses it.
 */
final class SharedConstants {
  private static final long LEAST_BYTES = 16 << 10;

  /** Bounds the size of a recipe, in which a value counts once for each use. */
  private static final int MOST_STEPS = 64;

  /** How a value is made, as a tree down to constants, which are compared by their contents. */
  private record Recipe(Op op, List<Recipe> operands) {}

  private final Map<Recipe, WeakReference<MemorySegment>> made = new HashMap<>();

  /** Folds the values that are not known yet, with an evaluator that computes them. */
  List<Constant> evaluate(Computation computation, ConstantFolding.Evaluator evaluator) {
    made.values().removeIf(entry -> entry.refersTo(null));
    List<Instruction> wanted = computation.root().operands();
    var found = new HashMap<Instruction, Constant>();
    var missing = new ArrayList<Instruction>();
    for (Instruction value : wanted) {
      Constant known = known(value);
      if (known == null) {
        missing.add(value);
      } else {
        found.put(value, known);
      }
    }
    List<Constant> values =
        missing.isEmpty()
            ? List.of()
            : evaluator.evaluate(
                Computation.of("constants", List.of(), List.of(), Emit.tuple(missing)));
    for (int i = 0; i < values.size(); i++) {
      remember(missing.get(i), values.get(i));
      found.put(missing.get(i), values.get(i));
    }
    return wanted.stream().map(found::get).toList();
  }

  /**
   * The program with one copy of each constant that plans are to hold. None of them lies in a
   * mapped file, where it might be unaligned, and might vanish under a run.
   */
  Computation settle(Computation program) {
    return Rewriter.rewriteAll(
        program,
        (instruction, _) -> {
          if (!(instruction.op() instanceof Constant constant)
              || (constant.shape().byteSize() < LEAST_BYTES && !isInFile(constant))) {
            return instruction;
          }
          Constant own = known(instruction);
          if (own == null) {
            own =
                isInFile(constant)
                    ? new Constant(
                        constant.shape(),
                        Constant.uninitialized(constant.shape()).copyFrom(constant.data()))
                    : constant;
            remember(instruction, own);
          }
          return Instruction.of(own);
        });
  }

  private static boolean isInFile(Constant constant) {
    return constant.data().isMapped()
        || (constant.data().isNative() && constant.data().address() % Long.BYTES != 0);
  }

  private @Nullable Constant known(Instruction value) {
    Recipe recipe = recipe(value);
    WeakReference<MemorySegment> entry = recipe == null ? null : made.get(recipe);
    MemorySegment data = entry == null ? null : entry.get();
    return data == null ? null : new Constant(value.shape(), data);
  }

  private void remember(Instruction value, Constant result) {
    Recipe recipe = recipe(value);
    if (recipe != null) {
      made.put(recipe, new WeakReference<>(result.data()));
    }
  }

  private static @Nullable Recipe recipe(Instruction value) {
    return value.shape().byteSize() < LEAST_BYTES ? null : recipe(value, new int[] {MOST_STEPS});
  }

  private static @Nullable Recipe recipe(Instruction value, int[] stepsLeft) {
    var operands = new ArrayList<Recipe>();
    for (Instruction operand : value.operands()) {
      Recipe part = --stepsLeft[0] < 0 ? null : recipe(operand, stepsLeft);
      if (part == null) {
        return null;
      }
      operands.add(part);
    }
    return new Recipe(value.op(), operands);
  }
}
