package dev.jhlo.internal.bytecode.jvm;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;

/** Runs a loop of tile programs on a few elements. */
public final class Downcall {
  /** The signature of jhlo_loop. The call takes so little time that it may be critical. */
  @SuppressWarnings("restricted")
  private static final MethodHandle LOOP =
      Linker.nativeLinker()
          .downcallHandle(
              FunctionDescriptor.ofVoid(
                  JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_INT),
              Linker.Option.critical(false));

  private Downcall() {}

  /** The scratch memory holds the result and then the operands, {@code stride} bytes apart. */
  static void run(long loop, long scratch, long stride, long count) throws Throwable {
    LOOP.invokeExact(
        MemorySegment.ofAddress(loop),
        scratch,
        scratch + stride,
        scratch + 2 * stride,
        scratch + 3 * stride,
        count,
        0);
  }
}
