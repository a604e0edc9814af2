package dev.jhlo.internal.plan;

/**
 * What one replica's run can reach outside itself. The methods that wait throw {@link RunFailure}
 * when waiting has become pointless, or has taken too long.
 */
public interface Surroundings {
  /** The surroundings of a run with no other replicas, queues or channels. */
  Surroundings NONE = () -> 0;

  int replica();

  /**
   * Called along with {@link Run#checkCancelled}.
   *
   * @throws RunFailure if something outside, such as another replica's failure, ends this run
   */
  default void checkAlive() {}

  /** Takes part in a collective, with the addresses of this replica's operand and result. */
  default void exchange(Collective collective, long source, long target, Run run) {
    throw new RunFailure(collective + ": the run has no other replicas");
  }

  /** Moves one item between a port and the addresses of the item's arrays. */
  default void transfer(Port port, long[] addresses, Run run) {
    throw port.unconnected();
  }
}
