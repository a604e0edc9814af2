package dev.jhlo.internal.runtime.replicas;

import dev.jhlo.array.Literal;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.external.ItemQueue;
import dev.jhlo.internal.kernels.host.Items;
import dev.jhlo.internal.plan.Port;
import dev.jhlo.internal.plan.Run;
import dev.jhlo.internal.plan.RunFailure;
import dev.jhlo.internal.plan.Surroundings;
import java.math.BigDecimal;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A replica with its feeds and channels. Subclasses add the other replicas. */
class Replica implements Surroundings {
  /** How long a waiting thread sleeps before it looks whether its run was cancelled. */
  static final long NAP_NANOSECONDS = 5_000_000;

  private final int number;
  private final Connections connections;
  private final long patience;

  Replica(int number, Connections connections) {
    this.number = number;
    this.connections = connections;
    this.patience = TimeUnit.NANOSECONDS.convert(connections.patience());
  }

  @Override
  public final int replica() {
    return number;
  }

  /** Why this replica should stop, such as "replica 2 failed: ..."; null if it should go on. */
  @Nullable String trouble() {
    return null;
  }

  @Override
  public final void checkAlive() {
    checkAlive("the run was stopped");
  }

  /** The queue of a port that the caller has not connected. */
  ItemQueue ownQueue(Port port) {
    throw port.unconnected();
  }

  /** Whether nobody is left who could come to the other end of an {@link #ownQueue}. */
  boolean isLastRunning() {
    return true;
  }

  final void checkAlive(Object operation) {
    String trouble = trouble();
    if (trouble != null) {
      throw failure(operation, trouble);
    }
  }

  final boolean isOverdue(long start) {
    return System.nanoTime() - start > patience;
  }

  final RunFailure timeout(Object operation, String awaited) {
    String seconds = BigDecimal.valueOf(patience, 9).stripTrailingZeros().toPlainString();
    return failure(
        operation,
        "gave up after waiting " + seconds + " s for " + awaited + " (RunOptions.withWaitTimeout)");
  }

  static RunFailure failure(Object operation, String problem) {
    return new RunFailure(operation + ": " + problem);
  }

  static String name(List<Integer> replicas) {
    return replicas.size() == 1 ? "replica " + replicas.getFirst() : "replicas " + replicas;
  }

  @Override
  public final void transfer(Port port, long[] addresses, Run run) {
    ItemQueue given = connections.queue(port, number);
    ItemQueue queue = given != null ? given : ownQueue(port);
    Shape shape = suitableShape(queue, port);
    var wait = new FeedWait(port, given == null, run);
    if (port.isIncoming()) {
      try (Literal item = take(queue, wait)) {
        if (!suits(item.shape(), port)) {
          throw failure(port, "the next item is " + item.shape());
        }
        new Items(addresses).write(item);
      }
    } else {
      put(queue, new Items(addresses).read(shape), wait);
    }
  }

  private static Shape suitableShape(ItemQueue queue, Port port) {
    if (queue.shapes().contains(port.item())) {
      return port.item();
    }
    for (Shape shape : queue.shapes()) {
      if (suits(shape, port)) {
        return shape;
      }
    }
    throw failure(port, "the feed's items are " + queue.describeShapes());
  }

  private static boolean suits(Shape shape, Port port) {
    return shape.equals(port.item()) || Items.arrays(shape).equals(Items.arrays(port.item()));
  }

  private static Literal take(ItemQueue queue, FeedWait wait) {
    while (true) {
      try {
        Literal item = queue.poll(NAP_NANOSECONDS);
        if (item != null) {
          return item;
        }
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      } catch (IllegalStateException closed) {
        throw wait.closed(closed);
      }
      if (queue.isExhausted()) {
        throw failure(wait.port, "the feed is closed and has no more items");
      }
      wait.check("an item");
    }
  }

  private static void put(ItemQueue queue, Literal item, FeedWait wait) {
    boolean added = false;
    try {
      while (!added) {
        try {
          added = queue.offer(item, NAP_NANOSECONDS);
        } catch (InterruptedException e) {
          Thread.currentThread().interrupt();
        } catch (IllegalStateException closed) {
          throw wait.closed(closed);
        }
        if (!added) {
          wait.check("room in the feed");
        }
      }
    } finally {
      if (!added) {
        item.close();
      }
    }
  }

  /** Decides, after each fruitless attempt at a queue, whether to go on. */
  private final class FeedWait {
    private final Port port;
    private final boolean amongReplicas;
    private final Run run;
    private final long start = System.nanoTime();
    private boolean aloneBeforeAttempt;

    FeedWait(Port port, boolean amongReplicas, Run run) {
      this.port = port;
      this.amongReplicas = amongReplicas;
      this.run = run;
    }

    void check(String awaited) {
      checkAlive(port);
      run.checkCancelled();
      if (aloneBeforeAttempt) {
        throw failure(port, "waits for " + awaited + ", but no other replica is running");
      }
      aloneBeforeAttempt = amongReplicas && isLastRunning();
      if (isOverdue(start)) {
        throw timeout(port, awaited);
      }
    }

    RunFailure closed(IllegalStateException refusal) {
      return new RunFailure(port + ": " + refusal.getMessage(), refusal);
    }
  }
}
