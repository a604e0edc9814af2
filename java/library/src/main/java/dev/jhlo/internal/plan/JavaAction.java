package dev.jhlo.internal.plan;

/** A step that runs in Java. Many runs may be in it at once. */
@FunctionalInterface
public interface JavaAction {
  /**
   * Does the step.
   *
   * @param addresses starts with the addresses of the step's buffers, valid during this call
   * @throws RunFailure if the run cannot go on
   */
  void run(long[] addresses, Run run);
}
