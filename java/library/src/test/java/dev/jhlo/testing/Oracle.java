package dev.jhlo.testing;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jhlo.Executable;
import dev.jhlo.TestAccess;
import dev.jhlo.XlaComputation;
import dev.jhlo.array.Literal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The right answers to a computation on some arguments. An element has to match the {@link
 * Reference} bit for bit, unless the numeric rules leave room: for a function's 2 ULP, a sum's
 * order, a fused product, or the extra digits of f16 and bf16. That room is carried through the
 * whole computation, and where it decides a comparison or an index, any value is right.
 */
public final class Oracle {
  private final Value expected;
  private final List<Value> sent = new ArrayList<>();

  public Oracle(XlaComputation computation, Literal... arguments) {
    List<Value> values = Arrays.stream(arguments).map(Value::of).toList();
    this.expected =
        ScopedValue.where(Reference.SENT, sent)
            .call(() -> Reference.call(TestAccess.ir(computation), values));
  }

  /**
   * Compiles and runs the computation on every instruction set, and checks the results. It also
   * fails if the arguments leave every element open.
   */
  public static void assertAgrees(XlaComputation computation, Literal... arguments) {
    var oracle = new Oracle(computation, arguments);
    assertTrue(
        oracle.elementCount() == 0 || oracle.knownCount() > 0, "these arguments allow any result");
    InstructionSets.forEach(
        () -> {
          try (Executable executable = computation.compile();
              Literal result = executable.run(arguments)) {
            oracle.assertAdmits(result);
          }
        });
  }

  /** How many elements the result has. */
  public long elementCount() {
    return expected.arrays().stream().mapToLong(array -> array.elements().size()).sum();
  }

  /** How many of them cannot have just any value. */
  public long knownCount() {
    return expected.arrays().stream()
        .flatMap(array -> array.elements().stream())
        .filter(element -> !element.isUnknown())
        .count();
  }

  /** Checks the outfed items, up to where their order is open, and says how many that was. */
  public int assertSent(List<Literal> items) {
    int known = sent.contains(null) ? sent.indexOf(null) : sent.size();
    assertTrue(known < sent.size() ? items.size() >= known : items.size() == known, "the count");
    for (int i = 0; i < known; i++) {
      Comparisons.assertAdmits(
          Value.tuple(sent.get(i).arrays()), Value.tuple(Value.of(items.get(i)).arrays()));
    }
    return known;
  }

  public void assertAdmits(Literal result) {
    Comparisons.assertAdmits(expected, Value.of(result));
  }
}
