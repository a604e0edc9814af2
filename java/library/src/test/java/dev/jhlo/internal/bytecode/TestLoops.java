package dev.jhlo.internal.bytecode;

import static dev.jhlo.array.PrimitiveType.S64;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jhlo.Executable;
import dev.jhlo.TestAccess;
import dev.jhlo.XlaComputation;
import dev.jhlo.array.Literal;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Compare;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.testing.Comparisons;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;

/** Builds loops, and runs them both as bytecode and on the ordinary path. */
final class TestLoops {
  private TestLoops() {}

  static XlaComputation computation(
      List<Literal> arguments, UnaryOperator<List<Instruction>> body) {
    List<Shape> shapes = arguments.stream().map(Literal::shape).toList();
    return TestAccess.wrap(Computation.of("test", shapes, x -> Emit.tuple(body.apply(x))));
  }

  /** Compiles a computation, and makes sure that no loop of it is left to the ordinary path. */
  static Executable asBytecode(XlaComputation computation) {
    Executable executable = computation.compile();
    String plan = executable.explain();
    assertTrue(plan.contains("bytecode-loop") && !plan.contains("while"), plan);
    return executable;
  }

  static Executable withoutBytecode(XlaComputation computation) {
    System.setProperty(LoopSelection.PROPERTY, "false");
    try {
      Executable executable = computation.compile();
      assertFalse(executable.explain().contains("bytecode-loop"));
      return executable;
    } finally {
      System.clearProperty(LoopSelection.PROPERTY);
    }
  }

  /** Both paths give the same bits, and leave the arguments as they were. */
  static void assertSameBothWays(List<Literal> arguments, UnaryOperator<List<Instruction>> body) {
    XlaComputation computation = computation(arguments, body);
    Literal[] values = arguments.toArray(Literal[]::new);
    try (Executable bytecode = asBytecode(computation);
        Executable ordinary = withoutBytecode(computation);
        Literal expected = ordinary.run(values)) {
      for (int run = 0; run < 2; run++) {
        try (Literal actual = bytecode.run(values)) {
          Comparisons.assertIdentical(expected, actual);
        }
      }
    }
  }

  /** As {@link Emit#repeat}, but with a test that hides the count, so that it is never unrolled. */
  static List<Instruction> repeat(
      long count,
      List<Instruction> initial,
      BiFunction<Instruction, List<Instruction>, List<Instruction>> body) {
    List<Instruction> last =
        Emit.loop(
            Axes.concat(List.of(Emit.scalar(S64, 0)), initial),
            state -> Emit.compare(state.getFirst(), Compare.Direction.NE, Emit.scalar(S64, count)),
            state ->
                Axes.concat(
                    List.of(Emit.add(state.getFirst(), Emit.scalar(S64, 1))),
                    body.apply(state.getFirst(), state.subList(1, state.size()))));
    return last.subList(1, last.size());
  }

  /** One row of an array, without the first dimension. */
  static Instruction row(Instruction array, Instruction index) {
    long[] sizes = array.shape().dimensions();
    sizes[0] = 1;
    return Emit.reshape(
        Emit.dynamicSlice(array, starts(array, index), sizes),
        Arrays.copyOfRange(sizes, 1, sizes.length));
  }

  static Instruction withRow(Instruction array, Instruction index, Instruction row) {
    long[] sizes = array.shape().dimensions();
    sizes[0] = 1;
    return Emit.dynamicUpdateSlice(array, Emit.reshape(row, sizes), starts(array, index));
  }

  private static List<Instruction> starts(Instruction array, Instruction index) {
    var starts =
        new ArrayList<>(Collections.nCopies(array.shape().rank(), Emit.scalar(index.type(), 0)));
    starts.set(0, index);
    return starts;
  }

  /** A loop that applies a function to the rows of some arrays, and stacks its results. */
  static List<Instruction> mapRows(
      List<Instruction> arrays, UnaryOperator<List<Instruction>> function) {
    long rows = arrays.getFirst().shape().dimension(0);
    var initial = new ArrayList<>(arrays);
    for (Instruction result : function.apply(rows(arrays, Emit.scalar(S64, 0)))) {
      List<Long> sizes = Axes.concat(List.of(rows), Axes.list(result.shape().dimensions()));
      initial.add(Emit.full(Shape.of(result.type(), Axes.array(sizes)), 0));
    }
    List<Instruction> last =
        repeat(
            rows,
            initial,
            (index, state) -> {
              var next = new ArrayList<>(state.subList(0, arrays.size()));
              for (Instruction result : function.apply(rows(next, index))) {
                next.add(withRow(state.get(next.size()), index, result));
              }
              return next;
            });
    return last.subList(arrays.size(), last.size());
  }

  private static List<Instruction> rows(List<Instruction> arrays, Instruction index) {
    return arrays.stream().map(array -> row(array, index)).toList();
  }
}
