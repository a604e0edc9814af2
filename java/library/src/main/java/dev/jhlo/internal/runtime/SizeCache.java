package dev.jhlo.internal.runtime;

import dev.jhlo.array.Shape;
import dev.jhlo.internal.memory.PinCount;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What has been made for each list of shapes, up to a number of them, of which the least recently
 * used goes first. Finding one takes no lock. Each is made once, and one at a time.
 *
 * @param <T> closed when it has been dropped, and is no longer in use
 */
public final class SizeCache<T> {
  /** A value, which lasts until this is unpinned. */
  public static final class Entry<T> extends PinCount {
    public final T value;
    private final Shape[] shapes;
    private final Consumer<T> closer;

    /** By the cache's clock. A lost update only makes the choice of what to drop less exact. */
    private long used;

    Entry(T value, Shape[] shapes, Consumer<T> closer) {
      this.value = value;
      this.shapes = shapes;
      this.closer = closer;
    }

    @Override
    protected void release() {
      closer.accept(value);
    }
  }

  private final int capacity;
  private final Function<List<Shape>, T> maker;
  private final Consumer<T> closer;
  private volatile List<Entry<T>> entries = List.of();
  private long clock;
  private long made;
  private boolean closed;

  public SizeCache(int capacity, Function<List<Shape>, T> maker, Consumer<T> closer) {
    this.capacity = capacity;
    this.maker = maker;
    this.closer = closer;
  }

  /** The entry for those shapes, pinned. It keeps the array. */
  public Entry<T> pin(Shape[] shapes) {
    Entry<T> found = find(shapes);
    return found != null ? found : make(shapes);
  }

  private @Nullable Entry<T> find(Shape[] shapes) {
    List<Entry<T>> known = entries;
    for (int i = 0; i < known.size(); i++) {
      Entry<T> entry = known.get(i);
      if (Arrays.equals(entry.shapes, shapes) && entry.tryPin()) {
        if (entry.used != clock) {
          entry.used = ++clock;
        }
        return entry;
      }
    }
    return null;
  }

  private synchronized Entry<T> make(Shape[] shapes) {
    if (closed) {
      throw new IllegalStateException("this function is closed");
    }
    Entry<T> entry = find(shapes);
    if (entry != null) {
      return entry;
    }
    entry = new Entry<>(maker.apply(List.of(shapes)), shapes, closer);
    entry.tryPin();
    entry.used = ++clock;
    made++;
    var kept = new ArrayList<>(entries);
    if (kept.size() == capacity) {
      Entry<T> oldest = Collections.min(kept, Comparator.comparingLong(other -> other.used));
      kept.remove(oldest);
      oldest.close();
    }
    kept.add(entry);
    entries = List.copyOf(kept);
    return entry;
  }

  /** How many values have been made, those that were dropped among them. */
  public synchronized long made() {
    return made;
  }

  public synchronized void close() {
    closed = true;
    entries.forEach(Entry::close);
    entries = List.of();
  }
}
