package dev.jhlo.internal.plan.bytecode;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;

/** Runs a loop of tile programs on one element, for the operations that have no bytecode form. */
final class Downcall {
  /** The scratch memory holds the result and then three operands, each in this many bytes. */
  static final long PLACE_BYTES = 16;

  static final long SCRATCH_BYTES = 4 * PLACE_BYTES;

  /** The signature of jhlo_loop. One element takes so little time that the call may be critical. */
  @SuppressWarnings("restricted")
  private static final MethodHandle LOOP =
      Linker.nativeLinker()
          .downcallHandle(
              FunctionDescriptor.ofVoid(
                  JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_INT),
              Linker.Option.critical(false));

  private Downcall() {}

  static void run(long loop, long scratch) throws Throwable {
    LOOP.invokeExact(
        MemorySegment.ofAddress(loop),
        scratch,
        scratch + PLACE_BYTES,
        scratch + 2 * PLACE_BYTES,
        scratch + 3 * PLACE_BYTES,
        1L,
        0);
  }
}
