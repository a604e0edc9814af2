package dev.jhlo.host;

import dev.jhlo.array.Literal;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.external.ItemQueue;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * A bounded queue of values, first in and first out. Given to a run, it is the source of Infeed,
 * the destination of Outfeed, or a channel between Send and Recv. Java or a running program may be
 * at either end, on any number of threads.
 *
 * <p>A run that fails or is cancelled closes all its feeds, so that whoever waits at their other
 * ends learns why. A run that succeeds leaves them open.
 */
public final class Feed implements AutoCloseable {
  // HostAccess reads this field by name.
  private final ItemQueue queue;

  private Feed(ItemQueue queue) {
    this.queue = queue;
  }

  /**
   * {@return an empty feed} A program's item suits a shape that has the same arrays in the same
   * order, however they are nested in tuples.
   *
   * @param capacity how many items may wait in it; at least 1
   * @param shape the shape of its items
   * @param otherShapes further shapes that its items may have
   * @throws IllegalArgumentException if the capacity is below 1 or a shape is dynamic
   */
  public static Feed of(int capacity, Shape shape, Shape... otherShapes) {
    var shapes = new ArrayList<Shape>(List.of(otherShapes));
    shapes.addFirst(shape);
    return new Feed(new ItemQueue(capacity, shapes));
  }

  /**
   * Adds a copy of an item, and waits for room if there is none.
   *
   * @param item the item, which stays the caller's
   * @param timeout how long to wait at most
   * @throws IllegalArgumentException if the feed does not take items of that shape
   * @throws IllegalStateException if the feed is closed; a failed run that closed it is the cause
   * @throws InterruptedException if the thread is interrupted
   * @throws TimeoutException if the feed is still full when the time is up
   */
  public void put(Literal item, Duration timeout) throws InterruptedException, TimeoutException {
    queue.checkShape(item.shape());
    Literal copy = item.copy();
    boolean added = false;
    try {
      added = queue.offer(copy, TimeUnit.NANOSECONDS.convert(timeout));
    } finally {
      if (!added) {
        copy.close();
      }
    }
    if (!added) {
      throw new TimeoutException("the feed is still full after " + timeout);
    }
  }

  /**
   * {@return the oldest item, for the caller to close, or null if the feed is closed and empty} It
   * waits for an item if there is none.
   *
   * @param timeout how long to wait at most
   * @throws IllegalStateException if the feed is empty and a failed run closed it; that failure is
   *     the cause
   * @throws InterruptedException if the thread is interrupted
   * @throws TimeoutException if the feed is still open and empty when the time is up
   */
  public @Nullable Literal take(Duration timeout) throws InterruptedException, TimeoutException {
    Literal item = queue.poll(TimeUnit.NANOSECONDS.convert(timeout));
    if (item == null && !queue.isExhausted()) {
      throw new TimeoutException("the feed is still empty after " + timeout);
    }
    return item;
  }

  /**
   * Refuses further items. Those that are waiting can still be taken, and a program that asks for
   * more than those fails. Closing again does nothing.
   */
  @Override
  public void close() {
    queue.close(null);
  }
}
