package dev.jhlo.internal.runtime.replicas;

import static java.lang.foreign.ValueLayout.JAVA_LONG;

import dev.jhlo.bindings.Kernels;
import dev.jhlo.internal.external.MpiWorld;
import dev.jhlo.internal.kernels.host.Items;
import dev.jhlo.internal.memory.Block;
import dev.jhlo.internal.plan.Collective;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.List;

/**
 * Moves the data of a collective that all its members have come to, a piece at a time through the
 * world's two stages.
 *
 * <p>MPI's own reductions choose their order, need not give each rank the same bits, and have other
 * rules for NaN. So MPI only moves bytes, and they are combined here as they are among threads.
 */
final class MpiTransfer {
  private static final int ALIGNMENT = 64;

  /** Up to this many bytes in all, one round in which each rank reduces everything beats two. */
  private static final int GATHERED_REDUCTION_BYTES = 16 << 10;

  private final MpiWorld world;
  private final Collective collective;
  private final long source;
  private final long target;
  private final Runnable awaitTransfer;
  private final int count;
  private final int place;
  private final int communicator;
  private final long outgoing;
  private final long incoming;

  MpiTransfer(
      MpiWorld world, Collective collective, long source, long target, Runnable awaitTransfer) {
    List<Integer> members = collective.members(world.rank());
    this.world = world;
    this.collective = collective;
    this.source = source;
    this.target = target;
    this.awaitTransfer = awaitTransfer;
    this.count = members.size();
    this.place = members.indexOf(world.rank());
    this.communicator = world.communicator(List.copyOf(members));
    this.outgoing = world.outgoing().address();
    this.incoming = world.incoming().address();
    if (count > MpiWorld.STAGE_BYTES / ALIGNMENT) {
      throw Replica.failure(collective, "a group of " + count + " ranks is too large");
    }
  }

  void run() {
    long block = collective.blockBytes();
    int share = MpiWorld.STAGE_BYTES / count / ALIGNMENT * ALIGNMENT;
    int piece = collective.pattern() == Collective.Pattern.REDUCE ? share * count : share;
    for (long offset = 0; offset < block; offset += piece) {
      int bytes = (int) Math.min(piece, block - offset);
      switch (collective.pattern()) {
        case REDUCE -> reduce(offset, bytes);
        case REDUCE_SCATTER -> {
          scatter(offset, bytes);
          combine(bytes, target + offset);
        }
        case GATHER -> {
          Items.copy(source + offset, outgoing, bytes);
          allGather(bytes);
          unpack(offset, bytes);
        }
        case ALL_TO_ALL -> {
          scatter(offset, bytes);
          unpack(offset, bytes);
        }
        case SHIFT -> shift(offset, bytes);
      }
    }
  }

  private void reduce(long offset, int bytes) {
    Items.copy(source + offset, outgoing, bytes);
    if (bytes <= GATHERED_REDUCTION_BYTES / count) {
      allGather(bytes);
      combine(bytes, target + offset);
      return;
    }
    // The last shares may run past the data. What is computed there is not copied out.
    int share = Math.ceilDiv(bytes, count * ALIGNMENT) * ALIGNMENT;
    allToAll(share);
    combine(share, outgoing);
    allGather(share);
    Items.copy(incoming, target + offset, bytes);
  }

  private void shift(long offset, int bytes) {
    boolean chain = collective.isChain(world.rank());
    int to = chain && place == count - 1 ? -1 : (place + 1) % count;
    int from = chain && place == 0 ? -1 : (place + count - 1) % count;
    Items.copy(source + offset, outgoing, bytes);
    world.shim().beginShift(communicator, world.outgoing(), world.incoming(), bytes, to, from);
    awaitTransfer.run();
    if (from < 0) {
      Block.EVERYTHING.asSlice(target + offset, bytes).fill((byte) 0);
    } else {
      Items.copy(incoming, target + offset, bytes);
    }
  }

  /** Sends each member a piece of its block. */
  private void scatter(long offset, int bytes) {
    for (long i = 0; i < count; i++) {
      Items.copy(source + i * collective.blockBytes() + offset, outgoing + i * bytes, bytes);
    }
    allToAll(bytes);
  }

  /** Puts the piece from each member into its block. */
  private void unpack(long offset, int bytes) {
    for (long i = 0; i < count; i++) {
      Items.copy(incoming + i * bytes, target + i * collective.blockBytes() + offset, bytes);
    }
  }

  private void allGather(int bytes) {
    world.shim().beginAllGather(communicator, world.outgoing(), world.incoming(), bytes);
    awaitTransfer.run();
  }

  private void allToAll(int bytes) {
    world.shim().beginAllToAll(communicator, world.outgoing(), world.incoming(), bytes);
    awaitTransfer.run();
  }

  /** Combines the pieces that have come. */
  private void combine(int bytes, long result) {
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment pieces = arena.allocate(JAVA_LONG, count);
      for (long i = 0; i < count; i++) {
        pieces.setAtIndex(JAVA_LONG, i, incoming + i * bytes);
      }
      MemorySegment results = arena.allocateFrom(JAVA_LONG, result);
      Kernels.jhlo_combine(
          collective.loop(), collective.elementBytes(), bytes, pieces, count, 0, results, 1, 0);
    }
  }
}
