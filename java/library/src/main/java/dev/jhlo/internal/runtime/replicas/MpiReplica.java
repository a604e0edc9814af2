package dev.jhlo.internal.runtime.replicas;

import dev.jhlo.internal.external.MpiWorld;
import dev.jhlo.internal.external.Note;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.plan.Collective;
import dev.jhlo.internal.plan.Run;
import dev.jhlo.internal.plan.RunFailure;
import dev.jhlo.internal.plan.Surroundings;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A replica whose peers are the other ranks of an MPI job.
 *
 * <p>Two ranks must come to the collectives that they share in the same order. So the next note
 * from each member either matches the collective at hand, or shows that the two have diverged.
 */
final class MpiReplica extends Replica {
  private static final String END = "the end of the run";
  private static final long END_SIGNATURE = 0;

  /** MPI moves data only while it is polled, so a waiting rank yields for this long. */
  private static final long AWAKE_NANOSECONDS = 1_000_000;

  private final MpiWorld world;
  private long lastCollection = System.nanoTime();

  MpiReplica(MpiWorld world, Connections connections) {
    super(world.rank(), connections);
    this.world = world;
  }

  void run(Consumer<Surroundings> program, @Nullable Duration timeout) {
    long start = System.nanoTime();
    world.acquire();
    try {
      checkAlive("this MPI job can make no more runs");
      program.accept(this);
      meet(Axes.range(0, world.size()), END_SIGNATURE, END, () -> checkCancelled(start, timeout));
    } catch (RuntimeException | Error e) {
      try {
        world.announceFailure(Replicas.describe(e));
      } catch (IllegalStateException mpiError) {
        e.addSuppressed(mpiError);
      }
      throw e;
    } finally {
      world.release();
    }
  }

  @Override
  @Nullable String trouble() {
    if (System.nanoTime() - lastCollection > NAP_NANOSECONDS) {
      collectNotes();
    }
    Note failure = world.failure();
    return failure == null ? null : "replica " + failure.sender() + " " + failure.text();
  }

  private void collectNotes() {
    try {
      world.collectNotes();
    } catch (IllegalStateException mpiError) {
      throw new RunFailure(String.valueOf(mpiError.getMessage()), mpiError);
    }
    lastCollection = System.nanoTime();
  }

  @Override
  public void exchange(Collective collective, long source, long target, Run run) {
    List<Integer> members = collective.members(replica());
    try {
      meet(members, collective.signature(replica()), collective.description(), run::checkCancelled);
      new MpiTransfer(world, collective, source, target, () -> awaitTransfer(collective, run))
          .run();
    } catch (CancellationException cancelled) {
      throw cancelled;
    } catch (IllegalStateException mpiError) {
      throw new RunFailure(collective + ": " + mpiError.getMessage(), mpiError);
    }
  }

  /** Waits until all the members have said that they are at the same place. */
  private void meet(List<Integer> members, long signature, String where, Runnable checkCancelled) {
    world.announceArrival(members, signature, where);
    var absent = new ArrayList<>(members);
    absent.remove(Integer.valueOf(replica()));
    long start = System.nanoTime();
    while (true) {
      collectNotes();
      absent.removeIf(member -> hasArrived(member, signature, where));
      checkAlive(where);
      if (absent.isEmpty()) {
        return;
      }
      checkCancelled.run();
      if (isOverdue(start)) {
        throw timeout(where, name(absent));
      }
      pause(start);
    }
  }

  private boolean hasArrived(int member, long signature, String where) {
    Note note = world.inbox(member).pollFirst();
    if (note == null) {
      return false;
    }
    if (note.kind() == Note.Kind.CLOSED) {
      checkAlive(where);
      throw failure(where, "replica " + member + " has left the MPI job");
    }
    if (note.signature() == signature) {
      return true;
    }
    if (note.signature() == END_SIGNATURE) {
      throw failure(where, "replica " + member + " has ended without taking part");
    }
    String groups = note.text().equals(where) ? " with other replica groups" : "";
    throw failure(where, "replica " + member + " is instead in " + note.text() + groups);
  }

  private void awaitTransfer(Collective collective, Run run) {
    long start = System.nanoTime();
    while (!world.shim().isTransferDone()) {
      checkAlive(collective);
      run.checkCancelled();
      if (isOverdue(start)) {
        throw timeout(collective, "the data of " + name(collective.members(replica())));
      }
      pause(start);
    }
  }

  /** Sleeps for a small part of the time waited so far, which bounds both delay and waste. */
  @SuppressWarnings("ThreadPriorityCheck") // Yielding only saves time.
  private static void pause(long start) {
    long waited = System.nanoTime() - start;
    if (waited < AWAKE_NANOSECONDS) {
      Thread.yield();
    } else {
      LockSupport.parkNanos(Math.min(waited / 64, NAP_NANOSECONDS));
    }
  }

  /** As {@link Run#checkCancelled}, for the wait that follows the program. */
  private static void checkCancelled(long start, @Nullable Duration timeout) {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("the thread was interrupted");
    }
    if (timeout != null && timeout.compareTo(Duration.ofNanos(System.nanoTime() - start)) < 0) {
      throw new CancellationException(
          "the run passed its timeout of " + timeout.toMillis() + " ms, waiting for other ranks");
    }
  }
}
