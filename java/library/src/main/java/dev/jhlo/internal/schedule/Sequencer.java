package dev.jhlo.internal.schedule;

import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.BlockMap;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Conditional;
import dev.jhlo.internal.ir.Op;
import dev.jhlo.internal.ir.While;
import dev.jhlo.internal.plan.Buffer;
import dev.jhlo.internal.plan.Extent;
import dev.jhlo.internal.plan.Kernel;
import dev.jhlo.internal.plan.Step;
import dev.jhlo.internal.schedule.Placement.Piece;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Plans one use of a computation: the entry, a loop's condition or body, or a branch. */
final class Sequencer {
  /** Copying this much back is cheaper than leaving C to swap two slots. */
  private static final long COPIED_STATE_BYTES = 1024;

  final Planner planner;
  private final List<Step> steps = new ArrayList<>();
  private final List<Piece> results;
  private final List<@Nullable Extent> destinations;

  /** The extents that were made here, and that can still be given a home. */
  private final Set<Extent> local = new HashSet<>();

  /**
   * Plans every step but the delivery of the results.
   *
   * @param destinations where each leaf of the root is to end up; null where it may stay
   */
  Sequencer(
      Planner planner,
      Computation computation,
      List<Placement> parameters,
      List<@Nullable Extent> destinations) {
    this.planner = planner;
    this.destinations = destinations;
    var flow = new Dataflow(computation, parameters, planner::constant);
    this.results = flow.results();
    MemoryOrder.choose(flow.jobs());
    var ready = new ReadyJobs(flow.jobs());
    for (Job job = ready.next(); job != null; job = ready.next()) {
      job.id = planner.nextId();
      Op op =
          job.instruction.op() instanceof BlockMap map
              ? new BlockKernel(map, planner)
              : job.instruction.op();
      if (op instanceof Kernel kernel) {
        kernel.lower(new KernelLowering(this, job, kernel));
      } else if (op instanceof While loop) {
        steps.add(ControlSteps.loop(this, job, loop));
      } else {
        steps.add(ControlSteps.branch(this, job, (Conditional) op));
      }
      ready.finish(job);
    }
  }

  List<Step> steps() {
    return steps;
  }

  Buffer result(int index) {
    return results.get(index).buffer();
  }

  /** Gives a result new memory. */
  Buffer allocate(Placement result) {
    Extent extent = planner.extent(result.shape.byteSize());
    local.add(extent);
    result.place(new Buffer(extent, 0), true);
    return result.buffer();
  }

  /** Gives a result the memory of an input, which nothing may read afterwards. */
  Buffer take(Placement result, Piece input) {
    input.value().writable = false;
    result.place(input.buffer(), true);
    return result.buffer();
  }

  /** Gives a result memory that starts with an input's contents: that input's own, if it can. */
  Buffer takeOrCopy(Job job, int result, int input) {
    Piece piece = job.inputs.get(input);
    if (job.canTake(input)) {
      return take(job.results.get(result), piece);
    }
    Buffer own = allocate(job.results.get(result));
    planner.copy(
        piece.buffer(),
        own,
        piece.shape().byteSize(),
        label(job.id, List.of(piece), "", piece.shape()),
        steps);
    return own;
  }

  /**
   * Whether a result that need not be made in place gains by taking that memory. One that took the
   * memory of some other result would have to be copied out again.
   */
  boolean gainsByTaking(Placement result, Piece input) {
    Extent extent = input.buffer().extent();
    return local.contains(extent)
        || (result.resultIndex >= 0 && extent.equals(destinations.get(result.resultIndex)));
  }

  static Step.Label label(int id, List<Piece> inputs, String name, Shape shape) {
    var sources = new LinkedHashSet<Integer>();
    long bytes = shape.byteSize();
    for (Piece input : inputs) {
      bytes += input.shape().byteSize();
      if (input.value().producer != null) {
        sources.add(input.value().producer.id);
      }
    }
    return new Step.Label(id, List.copyOf(sources), name, shape, "", 0, bytes);
  }

  /** Makes every result end up at its destination. */
  void deliver() {
    deliver(Long.MAX_VALUE);
  }

  /**
   * As {@link #deliver}, but gives back, by result, the large ones that it would have had to copy.
   */
  Map<Integer, Extent> deliverState() {
    return deliver(COPIED_STATE_BYTES);
  }

  /**
   * A destination may hold a parameter that other results are still to be read from. So each result
   * first gets an extent to itself, which then merges with the destination if that is free by then.
   */
  private Map<Integer, Extent> deliver(long copiedBytes) {
    var own = new LinkedHashMap<Integer, Extent>();
    for (int i = 0; i < results.size(); i++) {
      Piece result = results.get(i);
      Extent extent = result.buffer().extent();
      if (destinations.get(i) == null || extent.equals(destinations.get(i))) {
        continue;
      }
      if (!result.isWhole() || !local.remove(extent)) {
        extent = planner.extent(result.shape().byteSize());
        copy(result, result.buffer(), extent);
      }
      own.put(i, extent);
    }
    var left = new LinkedHashMap<Integer, Extent>();
    for (Map.Entry<Integer, Extent> entry : own.entrySet()) {
      Extent extent = entry.getValue();
      Extent destination = Objects.requireNonNull(destinations.get(entry.getKey()));
      if (extent.first() > destination.last()) {
        extent.mergeInto(destination);
      } else if (extent.bytes() <= copiedBytes) {
        copy(results.get(entry.getKey()), new Buffer(extent, 0), destination);
      } else {
        left.put(entry.getKey(), extent);
      }
    }
    return left;
  }

  private void copy(Piece result, Buffer from, Extent to) {
    planner.copy(
        from,
        new Buffer(to, 0),
        to.bytes(),
        label(planner.nextId(), List.of(result), "", result.shape()),
        steps);
  }
}
