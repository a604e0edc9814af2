package dev.jhlo.internal.bytecode;

import static dev.jhlo.array.PrimitiveType.F32;
import static dev.jhlo.array.PrimitiveType.S32;
import static dev.jhlo.array.PrimitiveType.S64;
import static dev.jhlo.internal.ir.Compare.Direction.LT;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jhlo.Executable;
import dev.jhlo.RunOptions;
import dev.jhlo.XlaComputation;
import dev.jhlo.array.Literal;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.bytecode.jvm.ClassGenerator;
import dev.jhlo.internal.bytecode.jvm.Layout;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Compare;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Conditional;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Tuples;
import dev.jhlo.internal.machine.InstructionSet;
import dev.jhlo.testing.Oracle;
import dev.jhlo.testing.RandomLiterals;
import java.lang.classfile.Attributes;
import java.lang.classfile.ClassFile;
import java.lang.ref.WeakReference;
import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Nested control flow, long bodies, and the life of a generated class. */
class LoopControlTest {
  private final RandomLiterals random = new RandomLiterals(4);

  private static Instruction number(long value) {
    return Emit.scalar(S32, value);
  }

  /** Chooses among functions of the state. */
  private static List<Instruction> choose(
      Instruction selector,
      List<Instruction> state,
      List<UnaryOperator<List<Instruction>>> functions) {
    Instruction tuple = Emit.tuple(state);
    var branches = new ArrayList<Computation>();
    for (UnaryOperator<List<Instruction>> function : functions) {
      branches.add(
          Computation.of(
              "branch",
              List.of(tuple.shape()),
              x -> Emit.tuple(function.apply(Tuples.leaves(x.getFirst())))));
    }
    return Tuples.leaves(
        Instruction.of(
            new Conditional(branches),
            Axes.concat(List.of(selector), Collections.nCopies(functions.size(), tuple))));
  }

  @Test
  void insertionSort() {
    TestLoops.assertSameBothWays(
        List.of(random.whole(Shape.of(S32, 300), -99, 99)),
        x -> TestLoops.repeat(300, x, (index, state) -> List.of(insert(state.getFirst(), index))));
  }

  private static Instruction insert(Instruction array, Instruction index) {
    Instruction one = Emit.scalar(S64, 1);
    List<Instruction> last =
        Emit.loop(
            List.of(array, index, TestLoops.row(array, index)),
            s ->
                Emit.and(
                    Emit.compare(s.get(1), Compare.Direction.GE, one),
                    Emit.compare(
                        s.get(2), LT, TestLoops.row(s.get(0), Emit.subtract(s.get(1), one)))),
            s -> {
              Instruction before = Emit.subtract(s.get(1), one);
              return List.of(
                  TestLoops.withRow(s.get(0), s.get(1), TestLoops.row(s.get(0), before)),
                  before,
                  s.get(2));
            });
    return TestLoops.withRow(last.get(0), last.get(1), last.get(2));
  }

  /** Bodies made of random reads, writes, swaps, branches and inner loops over shared arrays. */
  @Test
  void randomPrograms() {
    int translated = 0;
    int programs = Integer.getInteger("jhlo.samples", 60);
    for (int seed = 0; seed < programs; seed++) {
      var source = new Random(seed);
      Shape shape = Shape.of(S32, new long[] {4, 12, 300}[seed % 3]);
      List<Literal> arguments =
          List.of(
              random.whole(shape, 0, 12),
              random.whole(shape, 0, 12),
              Literal.scalar(seed),
              Literal.scalar(1));
      XlaComputation computation =
          TestLoops.computation(
              arguments, x -> TestLoops.repeat(5, x, (_, state) -> steps(source, state, 2)));
      Literal[] values = arguments.toArray(Literal[]::new);
      try (Executable bytecode = computation.compile();
          Literal actual = bytecode.run(values)) {
        Oracle oracle = new Oracle(computation, values);
        assertDoesNotThrow(() -> oracle.assertAdmits(actual), "seed " + seed);
        translated += bytecode.explain().contains("while") ? 0 : 1;
      }
    }
    assertTrue(translated > programs * 3 / 4, "only " + translated + " became bytecode");
  }

  /** The state is two arrays and two scalars. Any step may use the result of any earlier one. */
  private static List<Instruction> steps(Random source, List<Instruction> state, int depth) {
    var arrays = new ArrayList<>(state.subList(0, 2));
    var scalars = new ArrayList<>(state.subList(2, 4));
    for (int step = 0; step < 4; step++) {
      List<Instruction> s =
          List.of(
              pick(source, arrays),
              pick(source, arrays),
              pick(source, scalars),
              pick(source, scalars));
      Instruction index = Emit.and(s.get(2), number(7));
      UnaryOperator<List<Instruction>> inner = x -> steps(source, x, depth - 1);
      List<Instruction> next =
          switch (source.nextInt(depth > 0 ? 6 : 3)) {
            case 0 ->
                List.of(
                    s.get(0),
                    s.get(1),
                    s.get(3),
                    Emit.add(s.get(2), TestLoops.row(s.get(0), index)));
            case 1, 2 ->
                List.of(
                    s.get(1),
                    TestLoops.withRow(s.get(0), index, s.get(3)),
                    s.get(3),
                    Emit.add(s.get(2), number(3)));
            case 3 -> choose(Emit.compare(index, LT, number(4)), s, List.of(inner, x -> x));
            case 4 -> choose(Emit.subtract(index, number(2)), s, List.of(inner, x -> x, inner));
            default -> TestLoops.repeat(2, s, (_, x) -> inner.apply(x));
          };
      arrays.addAll(next.subList(0, 2));
      scalars.addAll(next.subList(2, 4));
    }
    return List.of(
        arrays.getLast(), pick(source, arrays), pick(source, scalars), scalars.getLast());
  }

  private static Instruction pick(Random source, List<Instruction> values) {
    return values.get(Math.max(source.nextInt(values.size()), source.nextInt(values.size())));
  }

  private static List<Instruction> longChain(List<Instruction> state, int length) {
    var values = new ArrayList<>(state);
    for (int i = 0; i < length; i++) {
      Instruction mixed =
          Emit.add(Emit.multiply(values.getLast(), number(2 * i + 3)), values.get(i / 2));
      values.add(
          Emit.select(
              Emit.compare(mixed, LT, values.get(i)), mixed, Emit.apply(Elementwise.NOT, mixed)));
    }
    return values.subList(length, values.size());
  }

  private static List<Instruction> longLoop(List<Instruction> initial, int length) {
    return TestLoops.repeat(
        4,
        initial,
        (index, state) ->
            choose(
                Emit.compare(index, LT, Emit.scalar(S64, 2)),
                longChain(state, length),
                List.of(
                    x -> longChain(x, length),
                    x -> TestLoops.repeat(2, x, (_, y) -> longChain(y, length)))));
  }

  @ParameterizedTest
  @ValueSource(ints = {20, 40, 60, 400})
  void longBodiesAreCutIntoMethodsThatHotSpotCompiles(int length) {
    List<Literal> arguments = List.of(Literal.scalar(5), Literal.scalar(-7));
    TestLoops.assertSameBothWays(arguments, x -> longLoop(x, length));

    Instruction loop = longLoop(List.of(number(0), number(0)), length).getFirst().operand(0);
    Translation translation = Translation.of(loop, InstructionSet.chosen());
    byte[] bytes =
        ClassGenerator.bytes(new Layout(translation.program(), translation.frameSlots()));
    for (var method : ClassFile.of().parse(bytes).methods()) {
      int size = method.findAttribute(Attributes.code()).orElseThrow().codeLength();
      assertTrue(size < Layout.MAX_METHOD_BYTES, method.methodName() + " has " + size + " bytes");
    }
  }

  @Test
  void wideLoopsStayWithTilePrograms() {
    XlaComputation computation =
        TestLoops.computation(
            List.of(Literal.zeros(Shape.of(F32, 250))),
            x ->
                TestLoops.repeat(
                    9, x, (_, state) -> List.of(Emit.apply(Elementwise.COS, state.getFirst()))));
    try (Executable executable = computation.compile()) {
      assertFalse(executable.explain().contains("bytecode-loop"));
    }
  }

  /** An inner loop that ends only if the argument is even. */
  private static XlaComputation countToZero() {
    return TestLoops.computation(
        List.of(Literal.scalar(0)),
        x ->
            TestLoops.repeat(
                3,
                x,
                (_, state) ->
                    Emit.loop(
                        state,
                        s -> Emit.compare(s.getFirst(), Compare.Direction.NE, number(0)),
                        s -> List.of(Emit.subtract(s.getFirst(), number(2))))));
  }

  @Test
  void anEndlessLoopIsCancelled() {
    try (Executable executable = TestLoops.asBytecode(countToZero())) {
      RunOptions options = RunOptions.defaults().withTimeout(Duration.ofMillis(20));
      assertThrows(CancellationException.class, () -> executable.run(options, Literal.scalar(1)));
      assertEquals(0, executable.run(Literal.scalar(10)).elements().getFirst().toIntArray()[0]);
    }
  }

  @Test
  void concurrentRunsShareNothing() {
    XlaComputation computation =
        TestLoops.computation(
            List.of(Literal.scalar(0)),
            x ->
                TestLoops.repeat(
                    1000, x, (_, state) -> List.of(Emit.multiply(state.getFirst(), number(3)))));
    int factor = BigInteger.valueOf(3).pow(1000).intValue();
    try (Executable executable = TestLoops.asBytecode(computation)) {
      IntStream.range(0, 2000)
          .parallel()
          .forEach(
              i -> {
                try (Literal argument = Literal.scalar(i);
                    Literal result = executable.run(argument)) {
                  assertEquals(i * factor, result.elements().getFirst().toIntArray()[0]);
                }
              });
    }
  }

  @Test
  void aGeneratedClassIsUnloaded() {
    Instruction loop = longLoop(List.of(number(0), number(0)), 1).getFirst().operand(0);
    Translation translation = Translation.of(loop, InstructionSet.chosen());
    var generated =
        new WeakReference<>(
            ClassGenerator.generate(new Layout(translation.program(), translation.frameSlots()))
                .getClass());
    for (int attempt = 0; attempt < 10 && generated.get() != null; attempt++) {
      System.gc();
    }
    assertNull(generated.get());
  }
}
