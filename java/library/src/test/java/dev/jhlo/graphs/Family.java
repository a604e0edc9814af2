package dev.jhlo.graphs;

import dev.jhlo.array.Literal;
import dev.jhlo.array.PrimitiveType;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.testing.RandomLiterals;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Function;

/** A mix of operations, by weight, that leans on one part of the compiler. */
enum Family {
  ARITHMETIC(12, 2, 1, 0, 0, 0),
  MOVEMENT(4, 8, 5, 0, 0, 0),
  REDUCTIONS(6, 4, 1, 6, 0, 0),
  CONTROL(6, 3, 2, 1, 4, 1),
  ARITHMETIC_IN_LOOPS(8, 0, 0, 0, 2, 0),
  ROWS(8, 0, 0, 5, 0, 1),
  EVERYTHING(6, 4, 2, 2, 1, 7),
  NETWORKS(4, 3, 2, 2, 1, 3),
  BULGES(6, 4, 1, 3, 1, 2);

  private static final int DEEPEST_NESTING = 2;

  private final int elementwise;
  private final int views;
  private final int assemblies;
  private final int reductions;
  private final int control;
  private final int others;

  Family(int elementwise, int views, int assemblies, int reductions, int control, int others) {
    this.elementwise = elementwise;
    this.views = views;
    this.assemblies = assemblies;
    this.reductions = reductions;
    this.control = control;
    this.others = others;
  }

  /** A program none of whose arrays has more elements than the budget, with its arguments. */
  Trial generate(long seed, long budget, PrimitiveType... types) {
    var parameters = new ArrayList<Instruction>();
    // Random's first numbers are alike for neighbouring seeds.
    var pool =
        new Pool(new Random(new SplittableRandom(seed).nextLong()), budget, parameters, types);
    int longest = budget > 10_000 ? 9 : pool.chance(80) ? 14 : pool.chance(75) ? 40 : 200;
    for (int i = pool.between(2, longest); i > 0; i--) {
      step(pool, 0);
    }
    var results = new ArrayList<>(List.of(pool.latest()));
    for (int i = pool.between(0, pool.chance(20) ? 8 : 3); i > 0; i--) {
      results.add(pool.chance(10) ? pool.oneOf(parameters) : pool.any());
    }
    var literals = new RandomLiterals(seed);
    int values = this == ARITHMETIC && pool.chance(50) ? 0 : pool.between(0, 3);
    List<Literal> arguments =
        parameters.stream()
            .map(Instruction::shape)
            .map(
                shape ->
                    values == 0
                        ? literals.special(shape)
                        : values == 1 ? literals.ordinary(shape) : literals.whole(shape, -4, 9))
            .toList();
    return new Trial(
        Computation.of("random", parameters, List.of(), Emit.oneOrTuple(results)), arguments);
  }

  private void step(Pool pool, int depth) {
    var choices = new ArrayList<Function<Pool, Instruction>>();
    choices.addAll(Collections.nCopies(elementwise, RandomArithmetic::elementwise));
    choices.addAll(Collections.nCopies(views, RandomMovement::view));
    choices.addAll(Collections.nCopies(assemblies, RandomMovement::assembly));
    choices.addAll(Collections.nCopies(reductions, RandomReductions::reduce));
    choices.addAll(Collections.nCopies(others, Family::other));
    choices.addAll(Collections.nCopies(this == NETWORKS ? 7 : 0, RandomNetworks::layer));
    choices.addAll(Collections.nCopies(this == NETWORKS ? 2 : 0, RandomNetworks::narrowProduct));
    choices.addAll(Collections.nCopies(this == BULGES ? 8 : 0, RandomBulges::bulge));
    choices.addAll(
        Collections.nCopies(
            depth < DEEPEST_NESTING ? control : 0,
            _ -> new RandomControl(pool, inner -> step(inner, depth + 1)).next()));
    pool.add(pool.oneOf(choices).apply(pool));
  }

  private static Instruction other(Pool pool) {
    return switch (pool.between(0, 9)) {
      case 0, 1 -> RandomArithmetic.dot(pool);
      case 2 -> RandomArithmetic.convolution(pool);
      case 3 -> RandomArithmetic.map(pool);
      case 4, 5 -> RandomReductions.windowed(pool);
      case 6 -> RandomReductions.sort(pool);
      default -> RandomMovement.indexed(pool);
    };
  }
}
