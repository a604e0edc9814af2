package dev.jhlo.graphs;

import dev.jhlo.array.Literal;
import dev.jhlo.internal.machine.InstructionSet;
import dev.jhlo.testing.Oracle;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * The long form of {@link RandomGraphTest}, which goes on after a failure. Its arguments are the
 * first seed, the number of seeds, and the most elements in an array. A seed also chooses the
 * family, the route and the instruction set.
 */
public final class GraphSearch {
  private static final int MOST_FAILURES = 12;

  private GraphSearch() {}

  public static void main(String[] arguments) {
    long first = Long.parseLong(arguments[0]);
    long count = Long.parseLong(arguments[1]);
    long budget = Long.parseLong(arguments[2]);
    List<InstructionSet> variants = InstructionSet.supported();
    int failures = 0;
    long seed = first;
    long known = 0;
    long elements = 0;
    for (; seed < first + count && failures < MOST_FAILURES; seed++) {
      var choices = new SplittableRandom(~seed);
      Family family = Family.values()[choices.nextInt(Family.values().length)];
      Route route = Route.values()[choices.nextInt(Route.values().length)];
      InstructionSet variant = variants.get(choices.nextInt(variants.size()));
      System.setProperty(InstructionSet.PROPERTY, variant.name());
      // A crash leaves this as the name of the thread in the JVM's report.
      Thread.currentThread().setName("seed " + seed);
      Trial trial = family.generate(seed, budget);
      Oracle oracle = trial.oracle();
      known += oracle.knownCount();
      elements += oracle.elementCount();
      try {
        trial.check(oracle, route);
      } catch (AssertionError e) {
        failures++;
        System.out.printf(
            "seed %d, %s, %s, %s: %s%n", seed, family, route, variant, e.getMessage());
        if (!(e.getCause() instanceof AssertionError)) {
          Arrays.stream(e.getCause().getStackTrace())
              .limit(8)
              .forEach(frame -> System.out.println("  at " + frame));
        }
        System.out.println();
      }
      trial.arguments().forEach(Literal::close);
    }
    System.out.printf(
        "%d of %d programs failed; %d of %d elements were checked%n",
        failures, seed - first, known, elements);
    System.exit(failures == 0 ? 0 : 1);
  }
}
