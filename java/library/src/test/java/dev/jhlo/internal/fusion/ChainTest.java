package dev.jhlo.internal.fusion;

import static dev.jhlo.array.PrimitiveType.F32;
import static dev.jhlo.array.PrimitiveType.PRED;
import static dev.jhlo.array.PrimitiveType.S16;
import static dev.jhlo.array.PrimitiveType.S32;
import static dev.jhlo.array.PrimitiveType.S8;
import static dev.jhlo.array.PrimitiveType.U8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.jhlo.Executable;
import dev.jhlo.TestAccess;
import dev.jhlo.XlaComputation;
import dev.jhlo.array.Literal;
import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Compare.Direction;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.testing.Comparisons;
import dev.jhlo.testing.Forced;
import dev.jhlo.testing.InstructionSets;
import dev.jhlo.testing.RandomLiterals;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A chain gives the very numbers that its members' loops do, which other tests check. */
final class ChainTest {
  /** More than a block of bytes, and no multiple of a vector. */
  private static final long LENGTH = 601;

  private static final List<Elementwise> ANY =
      List.of(
          Elementwise.ADD,
          Elementwise.SUBTRACT,
          Elementwise.MULTIPLY,
          Elementwise.MAXIMUM,
          Elementwise.MINIMUM);
  private static final List<Elementwise> BITWISE =
      List.of(
          Elementwise.AND,
          Elementwise.OR,
          Elementwise.XOR,
          Elementwise.SHIFT_LEFT,
          Elementwise.SHIFT_RIGHT_LOGICAL,
          Elementwise.SHIFT_RIGHT_ARITHMETIC);
  private static final List<Elementwise> ROUNDINGS =
      List.of(
          Elementwise.FLOOR,
          Elementwise.CEIL,
          Elementwise.ROUND_NEAREST_EVEN,
          Elementwise.SQRT,
          Elementwise.SIGN);

  private final RandomLiterals literals = new RandomLiterals(1);

  /** Gives the plan with chains. */
  private String assertChainsChangeNothing(
      List<Shape> shapes, Function<List<Instruction>, Instruction> body) {
    XlaComputation computation = TestAccess.wrap(Computation.of("test", shapes, body));
    Literal[] arguments = shapes.stream().map(literals::special).toArray(Literal[]::new);
    var plans = new ArrayList<String>();
    InstructionSets.forEach(
        () -> {
          try (Executable plain = Forced.chains(false, computation::compile);
              Executable chained = Forced.chains(true, computation::compile);
              Literal expected = plain.run(arguments);
              Literal actual = chained.run(arguments)) {
            assertThat(plain.explain()).doesNotContainPattern(" \\[[a-z]");
            plans.add(chained.explain());
            Comparisons.assertIdentical(expected, actual);
          } catch (AssertionError e) {
            throw new AssertionError(e.getMessage() + "\n" + plans.getLast(), e);
          }
        });
    return plans.getLast();
  }

  @ParameterizedTest
  @EnumSource(names = {"S8", "U8", "S16", "U16", "S32", "U32", "S64", "U64", "F32", "F64"})
  void randomExpressions(PrimitiveType type) {
    Shape array = Shape.of(type, LENGTH);
    var random = new SplittableRandom(type.ordinal());
    for (int trial = 0; trial < 12; trial++) {
      String plan =
          assertChainsChangeNothing(
              List.of(
                  array,
                  array,
                  Shape.of(type),
                  Shape.of(type),
                  Shape.of(U8, LENGTH),
                  Shape.of(PRED, LENGTH)),
              p -> Emit.tuple(new Expressions(p, random).results()));
      assertThat(plan).containsPattern(" \\[[a-z]");
    }
  }

  /** Shallow expressions, so that a wrong step is not lost in a NaN or a zero. */
  private record Expressions(List<Instruction> parameters, SplittableRandom random) {
    List<Instruction> results() {
      var results = new ArrayList<Instruction>();
      for (int i = 0; i < 12; i++) {
        results.add(i % 4 == 3 ? test(3) : number(3));
      }
      return results;
    }

    private <T> T pick(List<T> choices) {
      return choices.get(random.nextInt(choices.size()));
    }

    private Instruction number(int depth) {
      PrimitiveType type = parameters.getFirst().type();
      if (depth == 0 || random.nextInt(5) == 0) {
        int leaf = random.nextInt(5);
        return leaf < 4
            ? Emit.broadcast(
                parameters.get(leaf), new long[] {LENGTH}, leaf < 2 ? List.of(0) : List.of())
            : Emit.convert(parameters.get(leaf), type);
      }
      Instruction x = number(depth - 1);
      return switch (random.nextInt(12)) {
        case 0 -> Emit.select(test(depth - 1), x, number(depth - 1));
        case 1 -> Emit.convert(test(depth - 1), type);
        case 2 -> Emit.apply(pick(List.of(Elementwise.ABS, Elementwise.NEGATE)), x);
        case 3 -> Emit.apply(type.isFloat() ? pick(ROUNDINGS) : Elementwise.NOT, x);
        case 4 -> Emit.multiply(x, x);
        case 5, 6 ->
            Emit.apply(type.isFloat() ? Elementwise.DIVIDE : pick(BITWISE), x, number(depth - 1));
        case 7 -> Emit.add(Emit.multiply(number(0), number(0)), x);
        default -> Emit.apply(pick(ANY), x, number(depth - 1));
      };
    }

    private Instruction test(int depth) {
      if (depth == 0) {
        return parameters.getLast();
      }
      return switch (random.nextInt(6)) {
        case 0 -> Emit.apply(Elementwise.NOT, test(depth - 1));
        case 1 -> Emit.apply(pick(BITWISE.subList(0, 3)), test(depth - 1), test(depth - 1));
        default ->
            Emit.compare(number(depth - 1), pick(List.of(Direction.values())), number(depth - 1));
      };
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"S8", "U8", "S16", "U16", "S32", "U32", "S64", "U64", "F32", "F64"})
  void conversionsAtEitherEnd(PrimitiveType type) {
    var shapes = new ArrayList<Shape>();
    for (PrimitiveType other : RandomLiterals.ELEMENT_TYPES) {
      if (!other.isComplex()) {
        // Each has a length, and so a fusion, of its own.
        shapes.add(Shape.of(other, LENGTH + shapes.size()));
        shapes.add(Shape.of(type, LENGTH + shapes.size()));
      }
    }
    String plan =
        assertChainsChangeNothing(
            shapes,
            p -> {
              var results = new ArrayList<Instruction>();
              for (int i = 0; i < p.size(); i += 2) {
                results.add(negate(Emit.convert(p.get(i), type)));
                results.add(Emit.convert(negate(p.get(i + 1)), p.get(i).type()));
              }
              return Emit.tuple(results);
            });
    assertThat(plan).contains("[convert.");
  }

  private static Instruction negate(Instruction x) {
    return Emit.apply(Elementwise.NEGATE, x);
  }

  /** A conversion or a bitcast that keeps the bits has no instruction, yet changes the meaning. */
  @Test
  void bytesAreWidenedAsTheTypeThatTheyAreSeenAs() {
    assertChainsChangeNothing(
        List.of(Shape.of(U8, LENGTH), Shape.of(S32, LENGTH), Shape.of(F32, LENGTH)),
        p -> {
          Instruction signed = Emit.convert(Emit.convert(p.get(0), S8), S32);
          Instruction floatBits = Emit.bitcast(Emit.convert(p.get(0), F32), S32);
          Instruction tiny = Emit.bitcast(Emit.convert(p.get(0), S32), F32);
          return Emit.tuple(
              List.of(
                  Emit.add(
                      Emit.add(Emit.apply(Elementwise.ABS, negate(p.get(1))), signed), floatBits),
                  Emit.subtract(negate(p.get(2)), tiny)));
        });
  }

  @ParameterizedTest
  @EnumSource(names = {"F16", "BF16"})
  void narrowFloatsAreRoundedAfterEachStep(PrimitiveType type) {
    Shape array = Shape.of(type, LENGTH);
    assertChainsChangeNothing(
        List.of(array, array),
        p -> Emit.subtract(Emit.add(Emit.multiply(p.get(0), p.get(1)), p.get(0)), p.get(1)));
  }

  @ParameterizedTest
  @ValueSource(longs = {2, 15, 16, 17, 127, 128, 129, 256, 1000, 4097, 20_000})
  void everyLengthOfTheLastBlock(long length) {
    String plan =
        assertChainsChangeNothing(
            List.of(Shape.of(U8, length), Shape.of(F32, length)),
            p -> {
              Instruction x = Emit.multiply(Emit.convert(p.get(0), F32), p.get(1));
              return Emit.tuple(
                  List.of(Emit.convert(negate(x), U8), x, Emit.compare(x, Direction.LT, p.get(1))));
            });
    assertThat(plan).contains("[convert.u8.f32 multiply.f32");
  }

  @Test
  void valuesOfRowsAreSpreadOrRepeated() {
    for (long width : new long[] {3, 200, 3000}) {
      assertChainsChangeNothing(
          List.of(Shape.of(S32, 150, width), Shape.of(PRED)),
          p -> {
            Instruction sum = Emit.reduce(Elementwise.ADD, p.get(0), List.of(1));
            Instruction row = negate(Emit.multiply(sum, sum));
            Instruction spread = Emit.broadcast(row, new long[] {150, width}, List.of(0));
            return Emit.select(p.get(1), Emit.subtract(spread, p.get(0)), negate(spread));
          });
    }
  }

  @Test
  void moreValuesThanAChainHasPlaces() {
    var shapes = new ArrayList<Shape>();
    for (int i = 0; i < 150; i++) {
      shapes.add(Shape.of(S32, LENGTH));
    }
    String plan =
        assertChainsChangeNothing(
            shapes,
            p -> {
              var results = new ArrayList<Instruction>();
              Instruction last = p.getFirst();
              for (Instruction next : p) {
                last = Emit.subtract(next, negate(last));
                results.add(last);
              }
              return Emit.tuple(results);
            });
    assertThat(plan).contains("] [");
  }

  /** Both results may take the place of the bytes that they are made from. */
  @Test
  void resultsOverTheirOperand() {
    assertChainsChangeNothing(
        List.of(Shape.of(U8, LENGTH)),
        p ->
            Emit.tuple(
                Emit.repeat(
                    3,
                    List.of(p.get(0), p.get(0)),
                    (_, state) -> {
                      Instruction a = Emit.convert(state.get(0), S16);
                      Instruction b = Emit.convert(state.get(1), S16);
                      Instruction sum = Emit.add(a, b);
                      return List.of(
                          Emit.convert(Emit.subtract(Emit.multiply(sum, a), b), U8),
                          Emit.convert(sum, U8));
                    })));
  }
}
