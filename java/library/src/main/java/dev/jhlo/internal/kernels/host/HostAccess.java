package dev.jhlo.internal.kernels.host;

import dev.jhlo.host.CustomCalls;
import dev.jhlo.host.Feed;
import dev.jhlo.host.Mpi;
import dev.jhlo.internal.external.ItemQueue;
import dev.jhlo.internal.external.MpiWorld;
import dev.jhlo.internal.external.Plugin;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.List;
import java.util.Map;

/** What the compiler and the runtime may see of the classes in dev.jhlo.host, and users may not. */
public final class HostAccess {
  private static final VarHandle PLUGINS = field(CustomCalls.class, "plugins", List.class);
  private static final VarHandle FUNCTIONS = field(CustomCalls.class, "functions", Map.class);
  private static final VarHandle QUEUE = field(Feed.class, "queue", ItemQueue.class);
  private static final VarHandle WORLD = field(Mpi.class, "world", MpiWorld.class);

  private HostAccess() {}

  @SuppressWarnings("unchecked")
  static List<Plugin> plugins(CustomCalls calls) {
    return (List<Plugin>) PLUGINS.get(calls);
  }

  /** Each is a LiteralFunction or a SegmentFunction. */
  @SuppressWarnings("unchecked")
  static Map<String, Object> functions(CustomCalls calls) {
    return (Map<String, Object>) FUNCTIONS.get(calls);
  }

  public static ItemQueue queue(Feed feed) {
    return (ItemQueue) QUEUE.get(feed);
  }

  public static MpiWorld world(Mpi mpi) {
    return (MpiWorld) WORLD.get(mpi);
  }

  private static VarHandle field(Class<?> owner, String name, Class<?> type) {
    try {
      return MethodHandles.privateLookupIn(owner, MethodHandles.lookup())
          .findVarHandle(owner, name, type);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(owner.getName() + " has changed under HostAccess", e);
    }
  }
}
