package dev.jhlo.internal.plan;

/** What one replica's run can reach outside itself. */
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
}
