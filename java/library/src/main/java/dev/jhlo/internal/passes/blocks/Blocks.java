package dev.jhlo.internal.passes.blocks;

import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Conditional;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.While;
import dev.jhlo.internal.machine.InstructionSet;
import dev.jhlo.internal.rewrite.Replacements;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Replaces each of the {@link Bulges} by a {@link BlockMap} where that is quicker, or saves much
 * memory. That gives attention without its whole matrix of scores, a convolution's wide result
 * without storing it, sums over all pairs in linear memory, and narrow weights widened in cache.
 *
 * <p>Sinks that cannot share a map, as where one needs the total of another, get a map each. Those
 * compute the bulge again.
 */
public final class Blocks {
  /** If true, every bulge that can be cut is, however small. It is for tests. */
  public static final String PROPERTY = "jhlo.blocks";

  /** A bulge of this size is cut even if that doubles its time. */
  private static final double HUGE_BYTES = 16 << 20;

  private static final int MOST_SINKS = 64;
  private static final int MOST_MAPS = 4;

  private final boolean forced = Boolean.getBoolean(PROPERTY);
  private final InstructionSet isa;
  private final Map<Computation, Computation> done = new HashMap<>();

  private Blocks(InstructionSet isa) {
    this.isa = isa;
  }

  /** Gives an equivalent; the same object if there is nothing to cut. */
  public static Computation cut(Computation computation, InstructionSet isa) {
    return new Blocks(isa).cut(computation);
  }

  private Computation cut(Computation computation) {
    Computation result = done.get(computation);
    if (result != null) {
      return result;
    }
    var replacements = new HashMap<Instruction, Instruction>();
    boolean large = forced;
    for (Instruction instruction : computation.instructions()) {
      large |= instruction.shape().byteSize() >= Bulges.LEAST_BYTES;
      if (instruction.op() instanceof While || instruction.op() instanceof Conditional) {
        var called = new ArrayList<Computation>();
        for (Computation inner : instruction.op().computations()) {
          called.add(cut(inner));
        }
        if (!called.equals(instruction.op().computations())) {
          replacements.put(
              instruction,
              Instruction.of(instruction.op().withComputations(called), instruction.operands()));
        }
      }
    }
    if (large) {
      var bulges = new Bulges(computation, forced);
      for (Bulges.Bulge bulge : bulges.all()) {
        replacements.putAll(maps(bulge, bulges));
      }
    }
    result = replacements.isEmpty() ? null : Replacements.apply(computation, replacements);
    // Where two maps would each need a result of the other, the computation stays whole.
    result = result == null ? computation : result;
    done.put(computation, result);
    return result;
  }

  /** What stands for the values that the bulge's maps deliver; nothing if it is to stay whole. */
  private Map<Instruction, Instruction> maps(Bulges.Bulge bulge, Bulges bulges) {
    List<Subgraph> bodies = bulge.sinks().size() > MOST_SINKS ? List.of() : bodies(bulge, bulges);
    var costs = new BlockCosts(bulge, isa.vectorBytes(), forced);
    var estimates = new ArrayList<BlockCosts.Estimate>();
    var members = new LinkedHashSet<Instruction>();
    double cycles = 0;
    for (Subgraph body : bodies) {
      BlockCosts.Estimate estimate =
          costs.cheapest(body, body.results(bodies.subList(estimates.size() + 1, bodies.size())));
      if (estimate == null) {
        return Map.of();
      }
      estimates.add(estimate);
      members.addAll(body.members);
      cycles += estimate.weighted();
    }
    if (cycles >= (costs.storedBytes() >= HUGE_BYTES ? 2 : 1) * costs.whole(members)) {
      return Map.of();
    }
    var replacements = new HashMap<Instruction, Instruction>();
    for (BlockCosts.Estimate estimate : estimates) {
      Map<Instruction, Instruction> own = estimate.grid().map((long) estimate.cycles());
      if (own == null) {
        return Map.of();
      }
      replacements.putAll(own);
    }
    return replacements;
  }

  /** As few bodies as hold all the sinks, in their order; none if that takes too many. */
  private static List<Subgraph> bodies(Bulges.Bulge bulge, Bulges bulges) {
    var bodies = new ArrayList<Subgraph>();
    List<Instruction> sinks = bulge.sinks();
    for (int first = 0, end = 1; end <= sinks.size(); end++) {
      Subgraph joined = end - first > 1 ? cuttable(sinks.subList(first, end), bulge, bulges) : null;
      if (joined != null) {
        bodies.set(bodies.size() - 1, joined);
        continue;
      }
      first = end - 1;
      Subgraph alone = cuttable(sinks.subList(first, end), bulge, bulges);
      if (alone == null || bodies.size() == MOST_MAPS) {
        return List.of();
      }
      bodies.add(alone);
    }
    Subgraph longer =
        bodies.size() == 1 ? cuttable(withEpilogue(sinks, bulges), bulge, bulges) : null;
    return longer != null ? List.of(longer) : bodies;
  }

  private static @Nullable Subgraph cuttable(
      List<Instruction> sinks, Bulges.Bulge bulge, Bulges bulges) {
    Subgraph body = Subgraph.of(sinks, bulge, bulges);
    return body == null || body.axes(sinks).isEmpty() ? null : body;
  }

  /** The sinks, and the elementwise operations that the last could run as its epilogue. */
  private static List<Instruction> withEpilogue(List<Instruction> sinks, Bulges bulges) {
    var all = new ArrayList<>(sinks);
    while (Link.isProduct(sinks.getLast()) && bulges.usersOf(all.getLast()).size() == 1) {
      Instruction next = bulges.usersOf(all.getLast()).iterator().next();
      if (!Elementwise.includes(next) || bulges.isInBulge(next)) {
        break;
      }
      all.add(next);
    }
    return all;
  }
}
