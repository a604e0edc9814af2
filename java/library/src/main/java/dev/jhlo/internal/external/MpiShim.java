package dev.jhlo.internal.external;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.jhlo.bindings.Kernels;
import dev.jhlo.bindings.NativeLibrary;
import dev.jhlo.bindings.jhlo_mpi;
import dev.jhlo.bindings.jhlo_mpi_note;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The functions of kernels/mpi.h, which throw {@link IllegalStateException} where those fail. One
 * thread at a time may use it.
 */
public final class MpiShim {
  private static final String HOW_TO_GET_IT =
      "Install Open MPI (on Debian: apt install libopenmpi-dev openmpi-bin) and build jhlo again";

  private final MemorySegment table;
  private final MemorySegment note = jhlo_mpi_note.allocate(Arena.global());
  private final int rank;
  private final int size;

  private MpiShim(MemorySegment table) {
    this.table = table;
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment ownRank = arena.allocate(JAVA_INT);
      MemorySegment ranks = arena.allocate(JAVA_INT);
      check(jhlo_mpi.start.invoke(jhlo_mpi.start(table), ownRank, ranks));
      this.rank = ownRank.get(JAVA_INT, 0);
      this.size = ranks.get(JAVA_INT, 0);
    }
  }

  static MpiShim start() {
    NativeLibrary.load();
    Kernels.jhlo_guard_signals();
    try {
      return new MpiShim(load().reinterpret(jhlo_mpi.sizeof()));
    } finally {
      Kernels.jhlo_restore_signals();
    }
  }

  private static MemorySegment load() {
    SymbolLookup library;
    try {
      library = NativeLibrary.loadOptional("jhlo_mpi").orElse(null);
    } catch (UnsatisfiedLinkError e) {
      throw new IllegalStateException(
          "MPI cannot be loaded: " + e.getMessage() + ". " + HOW_TO_GET_IT, e);
    }
    if (library == null) {
      throw new IllegalStateException("this build of jhlo has no MPI. " + HOW_TO_GET_IT);
    }
    return library.findOrThrow("jhlo_mpi_table");
  }

  int rank() {
    return rank;
  }

  int size() {
    return size;
  }

  void stop() {
    check(jhlo_mpi.stop.invoke(jhlo_mpi.stop(table)));
  }

  /** Sends a note. A long text is cut short. */
  void post(int receiver, Note.Kind kind, long signature, String text) {
    jhlo_mpi_note.kind(note, kind.code());
    jhlo_mpi_note.signature(note, signature);
    byte[] bytes = text.getBytes(UTF_8);
    MemorySegment room = jhlo_mpi_note.text(note);
    int length = (int) Math.min(bytes.length, room.byteSize() - 1);
    MemorySegment.copy(bytes, 0, room, JAVA_BYTE, 0, length);
    room.set(JAVA_BYTE, length, (byte) 0);
    check(jhlo_mpi.post.invoke(jhlo_mpi.post(table), receiver, note));
  }

  @Nullable Note fetch() {
    int sender = check(jhlo_mpi.fetch.invoke(jhlo_mpi.fetch(table), note));
    return sender == Kernels.JHLO_MPI_NOTHING()
        ? null
        : new Note(
            sender,
            Note.Kind.of(jhlo_mpi_note.kind(note)),
            jhlo_mpi_note.signature(note),
            jhlo_mpi_note.text(note).getString(0));
  }

  int join(List<Integer> members) {
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment ranks = arena.allocate(JAVA_INT, members.size());
      for (int i = 0; i < members.size(); i++) {
        ranks.setAtIndex(JAVA_INT, i, members.get(i));
      }
      return check(jhlo_mpi.join.invoke(jhlo_mpi.join(table), ranks, members.size()));
    }
  }

  public void beginAllGather(int group, MemorySegment sent, MemorySegment received, int bytes) {
    check(jhlo_mpi.all_gather.invoke(jhlo_mpi.all_gather(table), group, sent, received, bytes));
  }

  public void beginAllToAll(int group, MemorySegment sent, MemorySegment received, int bytes) {
    check(jhlo_mpi.all_to_all.invoke(jhlo_mpi.all_to_all(table), group, sent, received, bytes));
  }

  /** Sends to one place in the group and receives from another. Either may be -1, for none. */
  public void beginShift(
      int group, MemorySegment sent, MemorySegment received, int bytes, int to, int from) {
    check(jhlo_mpi.shift.invoke(jhlo_mpi.shift(table), group, sent, received, bytes, to, from));
  }

  public boolean isTransferDone() {
    return check(jhlo_mpi.poll.invoke(jhlo_mpi.poll(table))) == 0;
  }

  private int check(int result) {
    if (result == Kernels.JHLO_MPI_ERROR()) {
      throw new IllegalStateException(jhlo_mpi.error.invoke(jhlo_mpi.error(table)).getString(0));
    }
    return result;
  }
}
