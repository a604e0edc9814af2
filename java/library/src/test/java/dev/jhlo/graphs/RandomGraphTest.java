package dev.jhlo.graphs;

import dev.jhlo.Executable;
import dev.jhlo.RunOptions;
import dev.jhlo.TestAccess;
import dev.jhlo.XlaComputation;
import dev.jhlo.array.Literal;
import dev.jhlo.array.Shape;
import dev.jhlo.host.Feed;
import dev.jhlo.testing.InstructionSets;
import dev.jhlo.testing.Oracle;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Random;
import net.jqwik.api.AfterFailureMode;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;

/**
 * Random programs against the reference. A smaller seed is no simpler a program, so {@link Trial}
 * does the shrinking. {@link GraphSearch} runs many more of them.
 */
@PropertyDefaults(
    shrinking = ShrinkingMode.OFF,
    edgeCases = EdgeCasesMode.NONE,
    afterFailure = AfterFailureMode.PREVIOUS_SEED)
@StatisticsReport(onFailureOnly = true)
class RandomGraphTest {
  @Provide
  Arbitrary<Long> seeds() {
    return Arbitraries.randomValue(Random::nextLong);
  }

  @Property(seed = "1", tries = 150)
  void smallArrays(@ForAll Family family, @ForAll("seeds") long seed) {
    check(family.generate(seed, 200), Route.DIRECT);
  }

  @Property(seed = "2", tries = 50)
  void arraysOfSeveralTiles(@ForAll Family family, @ForAll("seeds") long seed) {
    check(family.generate(seed, 8_000), Route.INTO_USED_MEMORY);
  }

  @Property(seed = "3", tries = 10)
  void arraysOfSeveralTasks(@ForAll Family family, @ForAll("seeds") long seed) {
    check(family.generate(seed, 300_000), Route.AT_TWO_THREAD_COUNTS);
  }

  @Property(seed = "4", tries = 60)
  void printedAndReadBack(@ForAll Family family, @ForAll("seeds") long seed) {
    Trial trial = family.generate(seed, 200);
    trial.check(trial.oracle(), Route.THROUGH_TEXT);
  }

  @Property(seed = "5", tries = 40)
  void withBoundParameters(@ForAll Family family, @ForAll("seeds") long seed) {
    Trial trial = family.generate(seed, 2_000);
    trial.check(trial.oracle(), Route.PARTLY_BOUND);
  }

  @Property(seed = "6", tries = 80)
  void withEveryChain(@ForAll Family family, @ForAll("seeds") long seed) {
    check(family.generate(seed, 1_500), Route.CHAINED);
  }

  @Property(seed = "8", tries = 150)
  void inBlocks(@ForAll Family other, @ForAll("seeds") long seed) {
    check((seed % 3 == 0 ? other : Family.BULGES).generate(seed, 1_500), Route.IN_BLOCKS);
  }

  private static void check(Trial trial, Route route) {
    Oracle oracle = trial.oracle();
    InstructionSets.forEach(() -> trial.check(oracle, route));
    // Programs whose results the numeric rules leave open would prove nothing.
    Statistics.collect(2 * oracle.knownCount() > oracle.elementCount());
    Statistics.coverage(coverage -> coverage.check(true).percentage(share -> share >= 70));
  }

  @Property(seed = "7", tries = 150)
  void withSideEffects(@ForAll("seeds") long seed) throws Exception {
    Trial pure = Family.CONTROL.generate(seed, 200);
    var effects = new RandomEffects(seed);
    XlaComputation program = TestAccess.wrap(effects.addTo(pure.computation()));
    Literal[] arguments = pure.arguments().toArray(Literal[]::new);
    var oracle = new Oracle(program, arguments);
    var sent = new ArrayList<Literal>();
    Feed feed = Feed.of(1 << 20, Shape.token(), effects.shapes.toArray(Shape[]::new));
    try (Executable executable = program.compile();
        Literal result = executable.run(RunOptions.defaults().withOutfeed(feed), arguments)) {
      feed.close();
      for (Literal item; (item = feed.take(Duration.ZERO)) != null; ) {
        sent.add(item);
      }
      oracle.assertAdmits(result);
      Statistics.collect(oracle.assertSent(sent) > 0);
    } catch (AssertionError | RuntimeException e) {
      throw new AssertionError(e + "\n" + program.toHloText(), e);
    }
    Statistics.coverage(coverage -> coverage.check(true).percentage(share -> share >= 50));
  }
}
