package dev.jhlo;

import dev.jhlo.host.Feed;
import dev.jhlo.host.Mpi;
import dev.jhlo.internal.external.ItemQueue;
import dev.jhlo.internal.kernels.host.HostAccess;
import dev.jhlo.internal.runtime.replicas.Connections;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/**
 * How to run an executable once. It is immutable: each {@code with} method gives a changed copy.
 */
public final class RunOptions {
  private static final RunOptions DEFAULTS = new RunOptions(null, null, Connections.NONE);

  private final @Nullable Long seed;
  private final @Nullable Duration timeout;
  private final Connections connections;

  private RunOptions(@Nullable Long seed, @Nullable Duration timeout, Connections connections) {
    this.seed = seed;
    this.timeout = timeout;
    this.connections = connections;
  }

  /** {@return the options of a plain run: fresh random numbers, no time limit, and no feeds} */
  public static RunOptions defaults() {
    return DEFAULTS;
  }

  /**
   * {@return these options with a seed for RngUniform and RngNormal} Runs with the same seed draw
   * the same numbers.
   *
   * @param seed any number
   */
  public RunOptions withSeed(long seed) {
    return new RunOptions(seed, timeout, connections);
  }

  /**
   * {@return these options with a time limit} A run that exceeds it throws a {@link
   * CancellationException} in place of starting its next task or custom call.
   *
   * @param timeout a positive time
   */
  public RunOptions withTimeout(Duration timeout) {
    return new RunOptions(seed, positive(timeout), connections);
  }

  /**
   * {@return these options with a limit on each wait for other replicas, a feed or a channel} A run
   * that exceeds it throws an {@link XlaException} that says what it waited for.
   *
   * @param timeout a positive time; the default is five minutes
   */
  public RunOptions withWaitTimeout(Duration timeout) {
    return with(connections.withPatience(positive(timeout)));
  }

  /**
   * {@return these options with a source of items for Infeed}
   *
   * @param feeds one that all replicas take from, or one for each replica
   */
  public RunOptions withInfeed(Feed... feeds) {
    return with(connections.withInfeeds(queues(feeds)));
  }

  /**
   * {@return these options with a destination for the items of Outfeed}
   *
   * @param feeds one that all replicas add to, or one for each replica
   */
  public RunOptions withOutfeed(Feed... feeds) {
    return with(connections.withOutfeeds(queues(feeds)));
  }

  /**
   * {@return these options with a channel that Send adds to and Recv takes from} To join two
   * computations, give the same feed to a run of each. In {@link Executable#runReplicas}, a channel
   * that is given no feed joins the replicas of that run.
   *
   * @param channel the channel's number in the program
   * @param feeds one that all replicas use, or one for each replica
   */
  public RunOptions withChannel(long channel, Feed... feeds) {
    return with(connections.withChannel(channel, queues(feeds)));
  }

  /**
   * {@return these options with the run being one replica among the ranks of an MPI job} Feeds and
   * channels stay within the process.
   *
   * @param mpi the job, which must have a rank for each replica that the program is compiled for
   */
  public RunOptions withMpi(Mpi mpi) {
    return with(connections.withMpi(HostAccess.world(mpi)));
  }

  private RunOptions with(Connections changed) {
    return new RunOptions(seed, timeout, changed);
  }

  private static List<ItemQueue> queues(Feed[] feeds) {
    return Arrays.stream(feeds).map(HostAccess::queue).toList();
  }

  private static Duration positive(Duration timeout) {
    if (!timeout.isPositive()) {
      throw new IllegalArgumentException("the timeout must be positive, but is " + timeout);
    }
    return timeout;
  }

  Connections connections() {
    return connections;
  }

  @Nullable Long seed() {
    return seed;
  }

  @Nullable Duration timeout() {
    return timeout;
  }
}
