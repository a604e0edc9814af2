package dev.jhlo.internal.runtime.replicas;

import dev.jhlo.internal.external.ItemQueue;
import dev.jhlo.internal.external.MpiWorld;
import dev.jhlo.internal.plan.Port;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the caller has connected a run to. A list of queues has none, one that all replicas share,
 * or one for each replica.
 *
 * @param patience how long one wait may take
 */
public record Connections(
    List<ItemQueue> infeeds,
    List<ItemQueue> outfeeds,
    Map<Long, List<ItemQueue>> channels,
    @Nullable MpiWorld mpi,
    Duration patience) {

  public static final Connections NONE =
      new Connections(List.of(), List.of(), Map.of(), null, Duration.ofMinutes(5));

  public Connections withInfeeds(List<ItemQueue> queues) {
    return new Connections(queues, outfeeds, channels, mpi, patience);
  }

  public Connections withOutfeeds(List<ItemQueue> queues) {
    return new Connections(infeeds, queues, channels, mpi, patience);
  }

  public Connections withChannel(long channel, List<ItemQueue> queues) {
    var more = new HashMap<>(channels);
    more.put(channel, queues);
    return new Connections(infeeds, outfeeds, Map.copyOf(more), mpi, patience);
  }

  public Connections withMpi(MpiWorld world) {
    return new Connections(infeeds, outfeeds, channels, world, patience);
  }

  public Connections withPatience(Duration time) {
    return new Connections(infeeds, outfeeds, channels, mpi, time);
  }

  void check(int replicas) {
    check("the infeed", infeeds, replicas);
    check("the outfeed", outfeeds, replicas);
    channels.forEach((channel, queues) -> check("channel " + channel, queues, replicas));
  }

  private static void check(String what, List<ItemQueue> queues, int replicas) {
    if (queues.size() > 1 && queues.size() != replicas) {
      throw new IllegalArgumentException(
          "%s needs one feed, or one for each of the %s replicas, but has %s"
              .formatted(what, replicas, queues.size()));
    }
  }

  @Nullable ItemQueue queue(Port port, int replica) {
    List<ItemQueue> queues =
        switch (port.kind()) {
          case INFEED -> infeeds;
          case OUTFEED -> outfeeds;
          case SEND, RECV -> channels.getOrDefault(port.channel(), List.of());
        };
    return queues.isEmpty() ? null : queues.get(queues.size() == 1 ? 0 : replica);
  }

  /** Tells whoever is at the other end of a queue that the run has failed. */
  void close(Throwable failure) {
    infeeds.forEach(queue -> queue.close(failure));
    outfeeds.forEach(queue -> queue.close(failure));
    channels.values().forEach(queues -> queues.forEach(queue -> queue.close(failure)));
  }
}
