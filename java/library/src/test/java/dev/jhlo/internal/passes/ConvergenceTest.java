package dev.jhlo.internal.passes;

import static org.assertj.core.api.Assertions.assertThat;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** No rules undo each other, on any small expression of a parameter and constants. */
class ConvergenceTest {
  private static final List<Elementwise> OPERATIONS =
      List.of(
          Elementwise.ADD,
          Elementwise.SUBTRACT,
          Elementwise.MULTIPLY,
          Elementwise.DIVIDE,
          Elementwise.MAXIMUM);

  @ParameterizedTest
  @CsvSource({"F32, 0", "F32, 1", "S32, 0", "S32, 1"})
  void simplifyingComesToAnEnd(PrimitiveType type, int rank) {
    Shape shape = rank == 0 ? Shape.of(type) : Shape.of(type, 3);
    Computation program =
        Computation.of(
            "all",
            List.of(shape),
            parameters -> {
              var leaves = new ArrayList<Instruction>();
              for (Instruction leaf :
                  List.of(parameters.getFirst(), Emit.full(shape, 1), Emit.full(shape, 4))) {
                leaves.add(leaf);
                leaves.add(Emit.apply(Elementwise.NEGATE, leaf));
              }
              List<Instruction> pairs = combined(leaves, leaves);
              var all = new ArrayList<>(pairs);
              all.addAll(combined(pairs, leaves));
              all.addAll(combined(leaves, pairs));
              return Emit.tuple(all);
            });
    for (int sweep = 0; sweep < 8; sweep++) {
      program = Simplifier.simplify(program);
    }
    assertThat(Simplifier.simplify(program)).isSameAs(program);
  }

  private static List<Instruction> combined(List<Instruction> firsts, List<Instruction> seconds) {
    var results = new ArrayList<Instruction>();
    for (Elementwise op : OPERATIONS) {
      for (Instruction first : firsts) {
        for (Instruction second : seconds) {
          results.add(Emit.apply(op, first, second));
        }
      }
    }
    return results;
  }
}
