package dev.jhlo.internal.external;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * What this process knows of its MPI job from run to run. It belongs to the thread that has
 * {@linkplain #acquire acquired} it.
 *
 * <p>MPI gives no meaning to collectives that do not match, and cannot cancel one. So ranks first
 * tell each other in notes where they have arrived, and transfer data only if they agree.
 */
public final class MpiWorld {
  /** The most that one transfer moves, which keeps its counts within MPI's 32 bits. */
  public static final int STAGE_BYTES = 4 << 20;

  /** How long a rank of a failed job stays, so that the others can hear of the failure. */
  private static final long FAREWELL_NANOSECONDS = 2_000_000_000L;

  private static boolean started;

  private final MpiShim shim;
  private final AtomicBoolean inUse = new AtomicBoolean();
  private final List<ArrayDeque<Note>> inboxes = new ArrayList<>();
  private final Map<List<Integer>, Integer> communicators = new HashMap<>();

  // MPI is given no other memory. It is never freed, since an abandoned transfer may still use it.
  private final MemorySegment outgoing = Arena.global().allocate(STAGE_BYTES, 64);
  private final MemorySegment incoming = Arena.global().allocate(STAGE_BYTES, 64);

  private @Nullable Note failure;
  private int closedRanks;
  private volatile boolean closed;

  private MpiWorld(MpiShim shim) {
    this.shim = shim;
    for (int i = 0; i < shim.size(); i++) {
      inboxes.add(new ArrayDeque<>());
    }
  }

  public static synchronized MpiWorld start() {
    if (started) {
      throw new IllegalStateException("a process can initialize MPI only once");
    }
    var world = new MpiWorld(MpiShim.start());
    started = true;
    return world;
  }

  public int rank() {
    return shim.rank();
  }

  public int size() {
    return shim.size();
  }

  public MpiShim shim() {
    return shim;
  }

  public MemorySegment outgoing() {
    return outgoing;
  }

  public MemorySegment incoming() {
    return incoming;
  }

  /** Begins a run. */
  public void acquire() {
    lock();
    if (closed) {
      release();
      throw new IllegalStateException("MPI is closed");
    }
  }

  public void release() {
    inUse.set(false);
  }

  private void lock() {
    if (!inUse.compareAndSet(false, true)) {
      throw new IllegalStateException("MPI is in use by a run, and serves one at a time");
    }
  }

  /** The communicator of these ranks. If it is new, they must all be known to be asking for it. */
  public int communicator(List<Integer> members) {
    return communicators.computeIfAbsent(members, shim::join);
  }

  public void announceArrival(List<Integer> members, long signature, String where) {
    for (int member : members) {
      if (member != rank()) {
        shim.post(member, Note.Kind.ARRIVED, signature, where);
      }
    }
  }

  /** Tells the other ranks, unless the failure is the echo of one that they have all been told. */
  public void announceFailure(String reason) {
    if (failure == null) {
      failure = new Note(rank(), Note.Kind.FAILED, 0, reason);
      tellEveryone(Note.Kind.FAILED, reason);
    }
  }

  private void tellEveryone(Note.Kind kind, String text) {
    for (int other = 0; other < size(); other++) {
      if (other != rank()) {
        shim.post(other, kind, 0, text);
      }
    }
  }

  /** Sorts the notes that have come into {@link #inbox} and {@link #failure}. */
  public void collectNotes() {
    for (Note note = shim.fetch(); note != null; note = shim.fetch()) {
      if (note.kind() != Note.Kind.FAILED) {
        inboxes.get(note.sender()).addLast(note);
        closedRanks += note.kind() == Note.Kind.CLOSED ? 1 : 0;
      } else if (failure == null) {
        failure = note;
      }
    }
  }

  /** The arrivals of one rank that have not been matched, and then perhaps its closing. */
  public ArrayDeque<Note> inbox(int sender) {
    return inboxes.get(sender);
  }

  /** The first failure in the job that this rank has heard of. */
  public @Nullable Note failure() {
    return failure;
  }

  public void close() {
    if (closed) {
      return;
    }
    lock();
    try {
      if (!closed) {
        closed = true;
        tellEveryone(Note.Kind.CLOSED, "");
        if (awaitClosing()) {
          shim.stop();
        }
      }
    } finally {
      release();
    }
  }

  /** Says whether all ranks have closed and none has failed, so that finalizing cannot hang. */
  private boolean awaitClosing() {
    long lastHealthy = System.nanoTime();
    for (collectNotes(); closedRanks < size() - 1; collectNotes()) {
      if (failure == null) {
        lastHealthy = System.nanoTime();
      }
      if (System.nanoTime() - lastHealthy > FAREWELL_NANOSECONDS
          || Thread.currentThread().isInterrupted()) {
        return false;
      }
      LockSupport.parkNanos(1_000_000);
    }
    return failure == null;
  }
}
