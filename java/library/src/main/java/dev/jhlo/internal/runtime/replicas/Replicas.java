package dev.jhlo.internal.runtime.replicas;

import dev.jhlo.internal.external.MpiWorld;
import dev.jhlo.internal.plan.RunFailure;
import dev.jhlo.internal.plan.Surroundings;
import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs a program in its surroundings. If it fails, the other replicas and the other ends of its
 * feeds are told, and the failure is thrown.
 */
public final class Replicas {
  private Replicas() {}

  /** Runs this process's one replica: the only one, or that of its MPI rank. */
  public static void runOne(
      int replicas,
      Connections connections,
      @Nullable Duration timeout,
      Consumer<Surroundings> program) {
    MpiWorld mpi = connections.mpi();
    if (mpi == null && replicas != 1) {
      throw new IllegalArgumentException(
          "the program is compiled for %s replicas: use runReplicas, or RunOptions.withMpi"
              .formatted(replicas));
    }
    if (mpi != null && replicas != mpi.size()) {
      throw new IllegalArgumentException(
          "the MPI job has %s ranks, but the program is compiled for %s replicas"
              .formatted(mpi.size(), replicas));
    }
    connections.check(replicas);
    try {
      if (mpi == null) {
        program.accept(new Replica(0, connections));
      } else {
        new MpiReplica(mpi, connections).run(program, timeout);
      }
    } catch (RuntimeException | Error e) {
      connections.close(e);
      throw e;
    }
  }

  /** Runs all replicas, each on a thread of its own. */
  public static void runAll(int replicas, Connections connections, Consumer<Surroundings> program) {
    if (connections.mpi() != null) {
      throw new IllegalArgumentException(
          "runReplicas runs all replicas in this process: under MPI, each rank calls run");
    }
    connections.check(replicas);
    try {
      new Team(replicas, connections).run(program);
    } catch (RuntimeException | Error e) {
      connections.close(e);
      throw e;
    }
  }

  /** What has become of a replica, as the others are told after its name. */
  static String describe(Throwable thrown) {
    return thrown instanceof CancellationException
        ? "was cancelled: " + thrown.getMessage()
        : "failed: " + (thrown instanceof RunFailure ? thrown.getMessage() : thrown);
  }
}
