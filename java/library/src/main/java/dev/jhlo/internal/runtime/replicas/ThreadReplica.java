package dev.jhlo.internal.runtime.replicas;

import dev.jhlo.internal.external.ItemQueue;
import dev.jhlo.internal.plan.Collective;
import dev.jhlo.internal.plan.Port;
import dev.jhlo.internal.plan.Run;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** A replica whose peers are threads of this process. */
final class ThreadReplica extends Replica {
  /**
   * About what it costs to sleep and be woken in a virtual machine. For this long a waiting thread
   * stays awake, and gives its core to any other thread that wants it.
   */
  private static final long AWAKE_NANOSECONDS = 50_000;

  /**
   * Looks between two yields when there is a core for every replica. They are few, because the
   * system often wakes a thread on the core of the one that woke it.
   */
  private static final int SPINS = 16;

  private final Team team;
  private volatile @Nullable Thread sleeper;
  private volatile @Nullable Wait waiting;
  private volatile boolean ended;

  ThreadReplica(int number, Connections connections, Team team) {
    super(number, connections);
    this.team = team;
  }

  void end() {
    ended = true;
  }

  void wake() {
    LockSupport.unpark(sleeper);
  }

  @Override
  @Nullable String trouble() {
    return team.trouble();
  }

  @Override
  ItemQueue ownQueue(Port port) {
    return port.isChannel() ? team.channel(port) : super.ownQueue(port);
  }

  @Override
  boolean isLastRunning() {
    return team.running() == 1;
  }

  @Override
  public void exchange(Collective collective, long source, long target, Run run) {
    Meeting meeting = team.meeting(collective.members(replica()));
    int place = meeting.members().indexOf(replica());
    meeting.post(place, collective, source, target);
    long goal = arrive(meeting);
    if (!completesSoon(meeting, goal)) {
      awaitMembers(new Wait(meeting, goal, collective), run);
    }
    try {
      for (int i = 0; i < meeting.members().size(); i++) {
        if (!collective.matches(meeting.collective(i), replica())) {
          throw failure(
              collective,
              "replica " + meeting.members().get(i) + " is instead in " + meeting.collective(i));
        }
      }
      meeting.work(place);
    } finally {
      awaitWork(meeting, arrive(meeting));
    }
  }

  private long arrive(Meeting meeting) {
    long goal = meeting.arrive();
    if (meeting.isComplete(goal)) {
      for (int member : meeting.members()) {
        team.replica(member).wake();
      }
    }
    return goal;
  }

  @SuppressWarnings("ThreadPriorityCheck") // Yielding only saves time.
  private boolean completesSoon(Meeting meeting, long goal) {
    int spins = team.hasCoreForEach() ? SPINS : 1;
    long start = System.nanoTime();
    do {
      for (int i = 0; i < spins; i++) {
        if (meeting.isComplete(goal)) {
          return true;
        }
        Thread.onSpinWait();
      }
      Thread.yield();
    } while (System.nanoTime() - start < AWAKE_NANOSECONDS);
    return false;
  }

  private void awaitMembers(Wait wait, Run run) {
    long start = System.nanoTime();
    waiting = wait;
    sleeper = Thread.currentThread();
    try {
      while (wait.isPending()) {
        checkAlive(wait.collective);
        run.checkCancelled();
        // Most waits end with the first nap, and need no diagnosis.
        if (System.nanoTime() - start >= NAP_NANOSECONDS) {
          checkMembers(wait);
        }
        if (isOverdue(start)) {
          throw timeout(wait.collective, name(absent(wait)));
        }
        LockSupport.parkNanos(NAP_NANOSECONDS);
      }
    } catch (RuntimeException | Error e) {
      // If the last member has just come, the others count on this one. A lasting reason to stop is
      // found again at the next check.
      if (wait.meeting.withdraw(wait.goal)) {
        throw e;
      }
    } finally {
      sleeper = null;
      waiting = null;
    }
  }

  /** The others are doing a bounded amount of work on this replica's buffers. */
  private void awaitWork(Meeting meeting, long goal) {
    if (completesSoon(meeting, goal)) {
      return;
    }
    boolean interrupted = false;
    sleeper = Thread.currentThread();
    while (!meeting.isComplete(goal)) {
      interrupted |= Thread.interrupted();
      LockSupport.parkNanos(NAP_NANOSECONDS);
    }
    sleeper = null;
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private List<Integer> absent(Wait wait) {
    var absent = new ArrayList<Integer>();
    for (int member : wait.meeting.members()) {
      Wait theirs = team.replica(member).waiting;
      if (theirs == null || !theirs.meeting.equals(wait.meeting)) {
        absent.add(member);
      }
    }
    return absent;
  }

  /** Throws if a member can never come. */
  private void checkMembers(Wait wait) {
    Set<Meeting> seen = new HashSet<>();
    for (int member : absent(wait)) {
      ThreadReplica other = team.replica(member);
      if (other.ended) {
        checkAlive(wait.collective);
        throw failure(wait.collective, "replica " + member + " has ended without taking part");
      }
      Wait theirs = other.waiting;
      if (theirs != null && !theirs.meeting.equals(wait.meeting) && needsMe(theirs, wait, seen)) {
        throw failure(
            wait.collective,
            "replica %s is instead in %s among replicas %s, and each waits for the other"
                .formatted(member, theirs.collective, theirs.meeting.members()));
      }
    }
  }

  /**
   * Whether another's wait can end only after this replica's own. A wait is asked whether it is
   * pending after those that it depends on were seen, which shows that they overlap in time.
   */
  private boolean needsMe(Wait wait, Wait own, Set<Meeting> seen) {
    if (!seen.add(wait.meeting)) {
      return false;
    }
    for (int member : wait.meeting.members()) {
      Wait next = team.replica(member).waiting;
      if (next != null
          && !next.meeting.equals(wait.meeting)
          && (next.meeting.equals(own.meeting) ? next.isPending() : needsMe(next, own, seen))) {
        return wait.isPending();
      }
    }
    return false;
  }

  /** A replica's sleep at the first barrier of a collective. */
  private record Wait(Meeting meeting, long goal, Collective collective) {
    boolean isPending() {
      return !meeting.isComplete(goal);
    }
  }
}
