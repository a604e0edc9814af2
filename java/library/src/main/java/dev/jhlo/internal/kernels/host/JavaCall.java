package dev.jhlo.internal.kernels.host;

import dev.jhlo.internal.plan.JavaAction;
import dev.jhlo.internal.plan.Run;
import dev.jhlo.internal.plan.RunFailure;
import java.lang.foreign.Arena;
import java.util.concurrent.CancellationException;

/** The step that runs a target written in Java. */
record JavaCall(String target, Body body) implements JavaAction {
  /** Calls the user's function, on views that end with the arena. */
  interface Body {
    void call(Items buffers, Arena arena) throws Exception;
  }

  @Override
  public void run(long[] addresses, Run run) {
    try (Arena arena = Arena.ofConfined()) {
      body.call(new Items(addresses), arena);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      var cancelled = new CancellationException("the run was interrupted in custom-call " + target);
      cancelled.initCause(e);
      throw cancelled;
    } catch (Exception e) {
      throw new RunFailure("custom-call " + target + ": " + e, e);
    }
  }
}
