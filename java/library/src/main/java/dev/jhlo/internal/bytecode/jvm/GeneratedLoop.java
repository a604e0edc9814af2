package dev.jhlo.internal.bytecode.jvm;

import dev.jhlo.internal.plan.Run;

/** What a generated class implements. */
public interface GeneratedLoop {
  /**
   * Work between two checks for cancellation: some tens of microseconds once compiled, and a few
   * milliseconds until then.
   */
  long FUEL = 1 << 17;

  /** Runs the loop to its end. The frame holds integers as such, and floats as their bits. */
  void run(long[] frame, Run run);

  /** Called by generated code when its fuel has run out. */
  static void refuel(long[] frame, Run run) {
    frame[Code.FUEL_SLOT] = FUEL;
    run.checkCancelled();
  }
}
