package dev.jhlo.internal.runtime;

import static java.lang.foreign.ValueLayout.JAVA_LONG;

import dev.jhlo.array.Literal;
import dev.jhlo.array.Shape;
import dev.jhlo.bindings.Kernels;
import dev.jhlo.bindings.jhlo_frame;
import dev.jhlo.internal.literal.Literals;
import dev.jhlo.internal.memory.Block;
import dev.jhlo.internal.memory.Storage;
import dev.jhlo.internal.plan.Plan;
import dev.jhlo.internal.plan.Run;
import dev.jhlo.internal.plan.RunFailure;
import dev.jhlo.internal.plan.Surroundings;
import java.lang.foreign.MemorySegment;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * What one run owns: its scratch memory, its table of addresses, and its settings. Frames are
 * reused.
 */
final class Frame implements Run {
  private static final long GOLDEN_GAMMA = 0x9E3779B97F4A7C15L;

  /** More threads than this would only wait for each other, whatever the plan was cut for. */
  private static final int PROCESSORS = Runtime.getRuntime().availableProcessors();

  /** The addresses that a step in Java is given. */
  final long[] addresses;

  /** Times each step when not null. */
  @Nullable Profiler profiler;

  private final Block table;
  private final Block scratch;
  private final MemorySegment struct;
  private final long slots;
  private final @Nullable Storage[] pinned;
  private final long[] pinnedBytes;
  private int boundCount;

  private RunSettings settings = RunSettings.DEFAULT;
  private long started;
  private long turnStarted;
  private long timeoutNanoseconds;
  private long randomState;
  private boolean seeded;

  Frame(Plan plan, int maxBuffers) {
    scratch = Block.allocate(plan.scratchBytes());
    table = Block.allocate(jhlo_frame.sizeof() + 8L * (plan.slotCount() + maxBuffers));
    struct = Block.EVERYTHING.asSlice(table.address(), jhlo_frame.sizeof());
    slots = table.address() + jhlo_frame.sizeof();
    jhlo_frame.slots(struct, MemorySegment.ofAddress(slots));
    jhlo_frame.addresses(struct, MemorySegment.ofAddress(slots + 8L * plan.slotCount()));
    setSlot(Plan.ABSOLUTE_SLOT, 0);
    setSlot(Plan.SCRATCH_SLOT, scratch.address());
    addresses = new long[maxBuffers];
    pinned = new Storage[plan.slotCount()];
    pinnedBytes = new long[plan.slotCount()];
  }

  void begin(RunSettings settings, int threads) {
    this.settings = settings;
    jhlo_frame.threads(struct, Math.min(Math.min(threads, PROCESSORS), settings.maxThreads()));
    seeded = false;
    turnStarted = 0;
    Duration timeout = settings.timeout();
    if (timeout != null) {
      started = System.nanoTime();
      timeoutNanoseconds = TimeUnit.NANOSECONDS.convert(timeout);
    }
  }

  /** Pins the leaves of a value, and puts their addresses in the next slots. */
  void bind(Literal value) {
    Shape shape = value.shape();
    if (shape.isTuple()) {
      List<Literal> elements = value.elements();
      for (int i = 0; i < elements.size(); i++) {
        bind(elements.get(i));
      }
      return;
    }
    Storage storage = shape.isArray() ? Literals.storage(value) : null;
    setSlot(
        Plan.FIRST_ARGUMENT_SLOT + boundCount, storage == null ? scratch.address() : storage.pin());
    pinned[boundCount] = storage;
    pinnedBytes[boundCount++] = shape.byteSize();
  }

  /**
   * As {@link #bind}, for a result that the caller supplies, which kernels take to overlap nothing.
   */
  void bindSupplied(Literal result) {
    int first = boundCount;
    bind(result);
    for (int i = first; i < boundCount; i++) {
      Storage storage = pinned[i];
      if (storage != null && !storage.isWritable()) {
        throw new IllegalArgumentException("the result wraps a read-only segment");
      }
      long start = slot(Plan.FIRST_ARGUMENT_SLOT + i);
      for (int j = 0; j < i; j++) {
        long other = slot(Plan.FIRST_ARGUMENT_SLOT + j);
        if (Math.max(start, other) < Math.min(start + pinnedBytes[i], other + pinnedBytes[j])) {
          throw new IllegalArgumentException(
              "the result shares memory with " + (j < first ? "an argument" : "itself"));
        }
      }
    }
  }

  /** Lets go of everything that the run was given. */
  void end() {
    while (boundCount > 0) {
      Storage storage = pinned[--boundCount];
      pinned[boundCount] = null;
      if (storage != null) {
        storage.unpin();
      }
    }
    settings = RunSettings.DEFAULT;
    profiler = null;
  }

  void release() {
    table.release();
    scratch.release();
  }

  long slot(int index) {
    return Block.EVERYTHING.get(JAVA_LONG, slots + 8L * index);
  }

  void setSlot(int index, long address) {
    Block.EVERYTHING.set(JAVA_LONG, slots + 8L * index, address);
  }

  /**
   * Runs {@code count} of the {@code jhlo_step}s, that many times over.
   *
   * @param work the bytes and flops of doing them once
   */
  void execute(MemorySegment steps, long count, long repeats, long work) {
    jhlo_frame.nanoseconds_left(
        struct,
        settings.timeout() == null
            ? 0
            : Math.max(1, timeoutNanoseconds - (System.nanoTime() - started)));
    int status =
        work >= VirtualThreads.LONG_WORK && Thread.currentThread().isVirtual()
            ? VirtualThreads.offCarrier(() -> Kernels.jhlo_execute(steps, count, repeats, struct))
            : Kernels.jhlo_execute(steps, count, repeats, struct);
    if (status == Kernels.JHLO_TIMED_OUT()) {
      throw timedOut();
    }
    if (status == Kernels.JHLO_OUT_OF_MEMORY()) {
      throw new RunFailure("the system has no memory left for a kernel to work in");
    }
    if (status != Kernels.JHLO_OK()) {
      throw new RunFailure(jhlo_frame.message(struct).getString(0));
    }
  }

  @Override
  public void checkCancelled() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("the run was interrupted");
    }
    if (settings.timeout() != null && System.nanoTime() - started > timeoutNanoseconds) {
      throw timedOut();
    }
    settings.surroundings().checkAlive();
    if (Thread.currentThread().isVirtual()) {
      takeTurns();
    }
  }

  private void takeTurns() {
    long now = System.nanoTime();
    if (turnStarted == 0) {
      turnStarted = now;
    } else if (now - turnStarted > VirtualThreads.TURN_NANOSECONDS) {
      VirtualThreads.stepAside();
      turnStarted = 0;
    }
  }

  private CancellationException timedOut() {
    return new CancellationException(
        "the run passed its timeout of " + timeoutNanoseconds / 1_000_000 + " ms");
  }

  /** SplitMix64, from a state that mixes the seed with the replica. */
  @Override
  public long nextRandom() {
    if (!seeded) {
      Long seed = settings.seed();
      randomState =
          seed == null
              ? ThreadLocalRandom.current().nextLong()
              : mix(mix(seed) + settings.surroundings().replica());
      seeded = true;
    }
    randomState += GOLDEN_GAMMA;
    return mix(randomState);
  }

  private static long mix(long value) {
    long bits = (value ^ (value >>> 30)) * 0xBF58476D1CE4E5B9L;
    bits = (bits ^ (bits >>> 27)) * 0x94D049BB133111EBL;
    return bits ^ (bits >>> 31);
  }

  @Override
  public Surroundings surroundings() {
    return settings.surroundings();
  }
}
