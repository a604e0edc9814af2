package dev.jhlo.host;

import dev.jhlo.internal.external.MpiWorld;

/**
 * This process's place in an MPI job, in which each rank runs one replica. Every rank compiles the
 * program for {@link #size} replicas and makes the same runs in the same order, one at a time, with
 * this object in their options. A run returns once it has succeeded on all ranks.
 *
 * <p>A run that fails on one rank fails on all. MPI cannot withdraw a collective, so after that the
 * job can make no more runs, and its processes should report the failure and exit.
 */
public final class Mpi implements AutoCloseable {
  // HostAccess reads this field by name.
  private final MpiWorld world;

  private Mpi(MpiWorld world) {
    this.world = world;
  }

  /**
   * {@return the job that {@code mpirun} started this process in} It waits for the other ranks to
   * call it too. A process can call it successfully only once.
   *
   * @throws IllegalStateException if MPI is not available or does not start; the message says what
   *     to install
   */
  public static Mpi initialize() {
    return new Mpi(MpiWorld.start());
  }

  /** {@return the number of this process's replica} */
  public int rank() {
    return world.rank();
  }

  /** {@return the number of replicas} */
  public int size() {
    return world.size();
  }

  /**
   * Leaves the job, and waits until the other ranks have left it too. After a failed run, or if the
   * thread is interrupted, it returns without finalizing MPI, and {@code mpirun} ends the job when
   * this process exits. Closing again does nothing.
   *
   * @throws IllegalStateException if a run is in progress, or MPI reports an error
   */
  @Override
  public void close() {
    world.close();
  }
}
