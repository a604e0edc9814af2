package dev.jhlo.host;

import static dev.jhlo.array.PrimitiveType.S32;
import static org.assertj.core.api.Assertions.assertThat;

import dev.jhlo.CustomCallOptions;
import dev.jhlo.Executable;
import dev.jhlo.XlaBuilder;
import dev.jhlo.XlaOp;
import dev.jhlo.array.Literal;
import dev.jhlo.array.Shape;
import dev.jhlo.op.ScatterDimensions;
import dev.jhlo.op.WindowDimension;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;

/**
 * A user's computation sees real elements alone: on any others it might have effects, or not end.
 */
class UserComputationTest {
  private static final Shape STATIC = Shape.of(S32, 3, 1);
  private static final Shape DYNAMIC =
      Shape.of(S32, 5, 2).withDynamicDimension(0).withDynamicDimension(1);
  private static final List<WindowDimension> PADDED_PAIRS =
      List.of(WindowDimension.of(2, 1).withPadding(1, 1), WindowDimension.of(1, 1));

  private final List<Integer> seen = new ArrayList<>();

  private static XlaOp watched(XlaOp x) {
    return x.builder()
        .customCall(
            "watch", List.of(x), x.shape(), CustomCallOptions.defaults().withSideEffect(true));
  }

  /** Runs it on 27, 6 and 9. */
  private int[] run(Shape shape, BiFunction<XlaBuilder, XlaOp, XlaOp> program) {
    CustomCalls.LiteralFunction watch =
        operands -> {
          seen.add(Programs.value(operands.getFirst()));
          return operands.getFirst().copy();
        };
    try (Executable executable =
            Programs.compile(
                CustomCalls.none().withFunction("watch", watch),
                b -> program.apply(b, b.parameter("x", shape)));
        Literal argument = Literal.of(STATIC, 27, 6, 9);
        Literal result = executable.run(argument)) {
      return result.toIntArray();
    }
  }

  @Test
  void mapOfADynamicArray() {
    assertThat(run(DYNAMIC, (b, x) -> b.map(List.of(x), p -> watched(p.getFirst()).neg())))
        .containsExactly(-27, -6, -9);
    assertThat(seen).containsExactly(27, 6, 9);
  }

  @Test
  void reduceOfADynamicArray() {
    assertThat(run(DYNAMIC, (b, x) -> x.reduce(b.constant(1), (p, q) -> p.add(watched(q)), 0)))
        .containsExactly(43);
    assertThat(seen).containsExactly(27, 6, 9);
  }

  @Test
  void sortOfADynamicArray() {
    assertThat(run(DYNAMIC, (_, x) -> x.sort((p, q) -> watched(p).lt(watched(q)), 0, true)))
        .containsExactly(6, 9, 27);
    assertThat(seen).containsOnly(27, 6, 9);
  }

  @Test
  void paddedWindows() {
    assertThat(
            run(
                STATIC,
                (b, x) -> x.reduceWindow(b.constant(0), (p, q) -> p.add(watched(q)), PADDED_PAIRS)))
        .containsExactly(27, 33, 15, 9);
    assertThat(seen).containsExactlyInAnyOrder(27, 27, 6, 6, 9, 9);
  }

  @Test
  void selectionInPaddedWindows() {
    assertThat(
            run(
                STATIC,
                (b, x) ->
                    x.selectAndScatter(
                        (p, q) -> watched(p).ge(watched(q)),
                        PADDED_PAIRS,
                        b.constant(1).broadcast(4, 1),
                        b.constant(0),
                        XlaOp::add)))
        .containsExactly(2, 0, 2);
    assertThat(seen).containsExactlyInAnyOrder(27, 6, 6, 9);
  }

  @Test
  void scatterOutOfRange() {
    var rows = new ScatterDimensions(List.of(1), List.of(0), List.of(0), 1);
    assertThat(
            run(
                STATIC,
                (b, x) ->
                    x.scatter(
                        b.iota(S32, 2).mul(100),
                        b.constant(5).broadcast(2, 1),
                        (p, q) -> watched(p).add(q),
                        rows)))
        .containsExactly(32, 6, 9);
    assertThat(seen).containsExactly(27);
  }
}
