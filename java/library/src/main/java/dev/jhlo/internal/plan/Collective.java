package dev.jhlo.internal.plan;

import java.lang.foreign.MemorySegment;
import java.util.List;

/**
 * An exchange of blocks of memory within groups of replicas.
 *
 * @param description the operation and all its attributes but the groups. Replicas that meet in a
 *     group must agree on it, but may be at different places in the program.
 * @param groups the group of each replica, in the order of its data
 * @param loop the elementwise loop that combines blocks; null unless the pattern reduces
 */
public record Collective(
    Pattern pattern,
    String description,
    List<List<Integer>> groups,
    long blockBytes,
    MemorySegment loop,
    int elementBytes) {

  /** What a member gives and gets, in a group of n. Blocks are combined in the group's order. */
  public enum Pattern {
    /** Gives a block, and gets the combination of all. */
    REDUCE,
    /** Gives n blocks. Member i gets the combination of everyone's block i. */
    REDUCE_SCATTER,
    /** Gives a block, and gets all n. */
    GATHER,
    /** Gives n blocks. Member i gets everyone's block i. */
    ALL_TO_ALL,
    /**
     * Gives a block, and gets that of the member before it. The first gets the last one's, or zeros
     * if the group ends with {@link #NOBODY}.
     */
    SHIFT
  }

  /** Marks the end of a shift's group that is a chain and not a ring. It is not a member. */
  public static final int NOBODY = -1;

  /** The replicas that this one meets, itself included. */
  public List<Integer> members(int replica) {
    List<Integer> group = groups.get(replica);
    return isChain(replica) ? group.subList(0, group.size() - 1) : group;
  }

  public boolean isChain(int replica) {
    return groups.get(replica).getLast() == NOBODY;
  }

  /** Whether a member of this replica's group, being in the other collective, can meet it. */
  @SuppressWarnings("ReferenceEquality") // The usual case, and far quicker than equals.
  public boolean matches(Collective other, int replica) {
    return this == other
        || (pattern == other.pattern
            && blockBytes == other.blockBytes
            && description.equals(other.description)
            && groups.get(replica).equals(other.groups.get(replica)));
  }

  /** Equal in all processes for collectives that {@linkplain #matches match}. */
  public long signature(int replica) {
    long hash = mix(pattern.name().hashCode(), blockBytes);
    for (int i = 0; i < description.length(); i++) {
      hash = mix(hash, description.charAt(i));
    }
    for (int member : groups.get(replica)) {
      hash = mix(hash, member);
    }
    return hash;
  }

  private static long mix(long hash, long value) {
    return Long.rotateLeft((hash ^ value) * 0x9E3779B97F4A7C15L, 31);
  }

  @Override
  public String toString() {
    return description;
  }
}
