package dev.jhlo.internal.kernels.indexing;

import static dev.jhlo.array.PrimitiveType.F32;
import static dev.jhlo.array.PrimitiveType.S32;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Combiners;
import dev.jhlo.internal.ir.Compare.Direction;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.SelectAndScatter;
import dev.jhlo.internal.ir.Windows;
import dev.jhlo.op.WindowDimension;
import dev.jhlo.testing.RandomLiterals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

final class SelectAndScatterTest {
  private static final WindowDimension UNMOVED = WindowDimension.of(1, 1);

  private final Random random = new Random(5);
  private final RandomLiterals literals = new RandomLiterals(5);

  private Program program(
      Shape shape, List<WindowDimension> window, Computation select, Computation scatter) {
    var positions = new long[shape.rank()];
    Arrays.setAll(positions, i -> Windows.positions(shape.dimension(i), window.get(i)));
    return new Program(
        p -> Instruction.of(new SelectAndScatter(window, select, scatter), p),
        random.nextBoolean() ? literals.special(shape) : literals.whole(shape, 0, 3),
        literals.whole(Shape.of(shape.type(), positions), 1, 9),
        literals.whole(Shape.of(shape.type()), 0, 1));
  }

  private List<WindowDimension> randomWindow(int rank) {
    var window = new ArrayList<WindowDimension>();
    for (int axis = 0; axis < rank; axis++) {
      window.add(
          random.nextInt(3) == 0
              ? UNMOVED
              : WindowDimension.of(random.nextInt(1, 4), random.nextInt(1, 4))
                  .withPadding(random.nextInt(-1, 4), random.nextInt(0, 4)));
    }
    return window;
  }

  private static Computation comparison(PrimitiveType type, Direction direction, boolean swapped) {
    return Program.binary(
        type, (a, b) -> swapped ? Emit.compare(b, direction, a) : Emit.compare(a, direction, b));
  }

  @Test
  void anyWindowComparisonAndType() {
    for (int i = 0; i < Integer.getInteger("jhlo.cases", 90); i++) {
      PrimitiveType type = RandomLiterals.ELEMENT_TYPES.get(i % 15);
      Shape shape = Shape.of(type, random.longs(random.nextInt(5), 1, 7).toArray());
      Direction direction = Direction.values()[random.nextInt(Direction.values().length)];
      program(
              shape,
              randomWindow(shape.rank()),
              comparison(type, direction, random.nextBoolean()),
              Combiners.of(Elementwise.ADD, type))
          .agrees();
    }
  }

  @Test
  void poolingGradientsInBothLayouts() {
    for (WindowDimension pool :
        List.of(WindowDimension.of(2, 2), WindowDimension.of(3, 2).withPadding(1, 1))) {
      Computation select = comparison(F32, Direction.GE, false);
      Computation add = Combiners.of(Elementwise.ADD, F32);
      program(Shape.of(F32, 5, 22, 21, 19), List.of(UNMOVED, pool, pool, UNMOVED), select, add)
          .plans("window-select", true)
          .agrees();
      program(Shape.of(F32, 4, 10, 13, 12), List.of(UNMOVED, UNMOVED, pool, pool), select, add)
          .plans("window-select", true)
          .agrees();
    }
  }

  @Test
  void anyOtherComputations() {
    Instruction three = Emit.scalar(S32, 3);
    Computation select =
        Program.binary(
            S32, (a, b) -> Emit.compare(Emit.and(a, three), Direction.GE, Emit.and(b, three)));
    Computation scatter = Program.binary(S32, (a, b) -> Emit.add(Emit.multiply(a, three), b));
    for (int i = 0; i < 12; i++) {
      Shape shape = Shape.of(S32, random.longs(random.nextInt(1, 4), 2, 8).toArray());
      program(shape, randomWindow(shape.rank()), select, scatter).agrees();
    }
  }
}
