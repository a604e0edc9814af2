package dev.jhlo.internal.runtime.replicas;

import dev.jhlo.internal.external.ItemQueue;
import dev.jhlo.internal.plan.Port;
import dev.jhlo.internal.plan.RunFailure;
import dev.jhlo.internal.plan.Surroundings;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The replicas of one run, as threads of this process. The caller's thread runs replica 0. */
final class Team {
  /** How many items wait in a channel between replicas before Send does. */
  private static final int CHANNEL_CAPACITY = 16;

  private static final int CORES = Runtime.getRuntime().availableProcessors();

  /** LAPACK keeps large arrays on the stack. */
  private static final long STACK_BYTES = 16 << 20;

  /** Unbounded, since replicas wait for each other. A thread ends after a minute without work. */
  private static final ExecutorService THREADS =
      Executors.newCachedThreadPool(
          Thread.ofPlatform()
              .name("jhlo-replica-", 1)
              .daemon()
              .stackSize(STACK_BYTES)
              .inheritInheritableThreadLocals(false)
              .factory());

  private final List<ThreadReplica> replicas = new ArrayList<>();
  private final Map<List<Integer>, Meeting> meetings = new ConcurrentHashMap<>();
  private final Map<Long, ItemQueue> channels = new ConcurrentHashMap<>();
  private final CountDownLatch running;

  /** The first failure, with the later ones, which it may have caused, as suppressed. */
  private @Nullable Throwable failure;

  private volatile @Nullable String trouble;

  Team(int size, Connections connections) {
    this.running = new CountDownLatch(size);
    for (int i = 0; i < size; i++) {
      replicas.add(new ThreadReplica(i, connections, this));
    }
  }

  /** Runs every replica, and returns or throws only when all have ended. */
  void run(Consumer<Surroundings> program) {
    for (ThreadReplica replica : replicas.subList(1, replicas.size())) {
      try {
        THREADS.execute(() -> runOne(replica, program));
      } catch (OutOfMemoryError noThread) {
        fail(replica.replica(), new RunFailure("the system has no thread for it", noThread));
        end(replica);
      }
    }
    runOne(replicas.getFirst(), program);
    awaitEnd();
    meetings.values().forEach(Meeting::release);
    if (failure instanceof Error error) {
      throw error;
    }
    if (failure instanceof RuntimeException exception) {
      throw exception;
    }
  }

  private void runOne(ThreadReplica replica, Consumer<Surroundings> program) {
    try {
      if (trouble == null) {
        program.accept(replica);
      }
    } catch (RuntimeException | Error e) {
      fail(replica.replica(), e);
    } finally {
      end(replica);
    }
  }

  private void end(ThreadReplica replica) {
    replica.end();
    running.countDown();
  }

  private void awaitEnd() {
    boolean interrupted = false;
    while (true) {
      try {
        running.await();
        break;
      } catch (InterruptedException e) {
        interrupted = true;
        if (running.getCount() > 0) {
          fail(0, new CancellationException("the thread was interrupted"));
        }
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private synchronized void fail(int replica, Throwable thrown) {
    Throwable named = thrown;
    if (thrown instanceof RunFailure) {
      named = new RunFailure("replica " + replica + ": " + thrown.getMessage());
      named.initCause(thrown.getCause());
    }
    if (failure == null) {
      failure = named;
      trouble = "replica " + replica + " " + Replicas.describe(thrown);
      replicas.forEach(ThreadReplica::wake);
    } else if (!failure.equals(named)) {
      failure.addSuppressed(named);
    }
  }

  @Nullable String trouble() {
    return trouble;
  }

  ThreadReplica replica(int number) {
    return replicas.get(number);
  }

  long running() {
    return running.getCount();
  }

  boolean hasCoreForEach() {
    return replicas.size() <= CORES;
  }

  Meeting meeting(List<Integer> members) {
    Meeting known = meetings.get(members);
    return known != null ? known : meetings.computeIfAbsent(members, Meeting::new);
  }

  /** A channel that joins the replicas of this run. Its first use settles its shape. */
  ItemQueue channel(Port port) {
    return channels.computeIfAbsent(
        port.channel(), _ -> new ItemQueue(CHANNEL_CAPACITY, List.of(port.item())));
  }
}
