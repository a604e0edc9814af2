package dev.jhlo.internal.external;

import dev.jhlo.array.Literal;
import dev.jhlo.array.Shape;
import java.util.ArrayDeque;
import java.util.List;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** A bounded queue that owns the literals in it, and that can be closed. */
public final class ItemQueue {
  private final int capacity;
  private final List<Shape> shapes;
  private final ReentrantLock lock = new ReentrantLock();
  private final Condition hasRoom = lock.newCondition();
  private final Condition hasItem = lock.newCondition();
  private final ArrayDeque<Literal> items = new ArrayDeque<>();
  private boolean closed;
  private @Nullable Throwable failure;

  public ItemQueue(int capacity, List<Shape> shapes) {
    if (capacity < 1) {
      throw new IllegalArgumentException(
          "a feed's capacity must be at least 1, but is " + capacity);
    }
    for (Shape shape : shapes) {
      if (shape.isDynamic()) {
        throw new IllegalArgumentException(
            "a feed's items cannot have a dynamic dimension, but got " + shape);
      }
    }
    this.capacity = capacity;
    this.shapes = List.copyOf(shapes);
  }

  /** The shapes that items may have. */
  public List<Shape> shapes() {
    return shapes;
  }

  public void checkShape(Shape shape) {
    if (!shapes.contains(shape)) {
      throw new IllegalArgumentException(
          "the feed takes items of " + describeShapes() + ", but got " + shape);
    }
  }

  public String describeShapes() {
    return String.join(" or ", shapes.stream().map(Shape::toString).toList());
  }

  /**
   * Takes over the item, unless there is still no room after that time.
   *
   * @throws IllegalStateException if the queue is closed
   */
  public boolean offer(Literal item, long nanoseconds) throws InterruptedException {
    lock.lockInterruptibly();
    try {
      long left = nanoseconds;
      while (!closed && items.size() == capacity) {
        if (left <= 0) {
          return false;
        }
        left = hasRoom.awaitNanos(left);
      }
      if (closed) {
        throw closure();
      }
      items.addLast(item);
      hasItem.signal();
      return true;
    } finally {
      lock.unlock();
    }
  }

  /**
   * The oldest item; null if there is none after that time, or if the queue is exhausted.
   *
   * @throws IllegalStateException if the queue is empty and a failure closed it
   */
  public @Nullable Literal poll(long nanoseconds) throws InterruptedException {
    lock.lockInterruptibly();
    try {
      long left = nanoseconds;
      while (!closed && items.isEmpty() && left > 0) {
        left = hasItem.awaitNanos(left);
      }
      if (items.isEmpty() && failure != null) {
        throw closure();
      }
      hasRoom.signal();
      return items.pollFirst();
    } finally {
      lock.unlock();
    }
  }

  /** Whether its owner has closed it and its last item has been taken. */
  public boolean isExhausted() {
    lock.lock();
    try {
      return closed && failure == null && items.isEmpty();
    } finally {
      lock.unlock();
    }
  }

  /** Refuses further items, because of a run's failure or for no stated reason. */
  public void close(@Nullable Throwable reason) {
    lock.lock();
    try {
      if (!closed) {
        closed = true;
        failure = reason;
        hasRoom.signalAll();
        hasItem.signalAll();
      }
    } finally {
      lock.unlock();
    }
  }

  private IllegalStateException closure() {
    return failure == null
        ? new IllegalStateException("the feed is closed")
        : new IllegalStateException(
            "the feed was closed by a run that failed: " + failure.getMessage(), failure);
  }
}
