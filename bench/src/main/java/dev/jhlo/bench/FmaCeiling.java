package dev.jhlo.bench;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import dev.jhlo.bindings.Kernels;
import dev.jhlo.bindings.NativeLibrary;
import dev.jhlo.bindings.jhlo_buffer;
import dev.jhlo.bindings.jhlo_frame;
import dev.jhlo.bindings.jhlo_step;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;

/**
 * Nothing but f32 multiply-adds in registers, on every processor. No public operation does that, so
 * this launches its kernel through the bindings.
 */
final class FmaCeiling implements AutoCloseable {
  private static final long ROUNDS = 200_000;

  private final Arena arena = Arena.ofShared();
  private final int threads = Runtime.getRuntime().availableProcessors();
  private final int tasks = 8 * threads;
  private final MemorySegment reports = arena.allocate(JAVA_DOUBLE, 2L * tasks);
  private final MemorySegment step = jhlo_step.allocate(arena);
  private final MemorySegment frame = jhlo_frame.allocate(arena);

  FmaCeiling() {
    NativeLibrary.load();
    MemorySegment name = arena.allocateFrom("product.ceiling");
    jhlo_step.kernel(step, Kernels.jhlo_find(Kernels.jhlo_best_isa(), name));
    jhlo_step.descriptor(step, arena.allocateFrom(JAVA_LONG, ROUNDS));
    jhlo_step.buffers(step, jhlo_buffer.allocate(arena));
    jhlo_step.buffer_count(step, 1);
    jhlo_step.tasks(step, tasks);
    jhlo_frame.slots(frame, arena.allocateFrom(ADDRESS, reports));
    jhlo_frame.addresses(frame, arena.allocate(ADDRESS));
    jhlo_frame.threads(frame, threads);
  }

  /** Runs for some milliseconds, and gives the floating-point operations done. */
  double run() {
    int status = Kernels.jhlo_execute(step, 1, 1, frame);
    if (status != Kernels.JHLO_OK()) {
      throw new IllegalStateException("the ceiling's kernel ended with status " + status);
    }
    return tasks * reports.get(JAVA_DOUBLE, 0);
  }

  @Override
  public void close() {
    arena.close();
  }
}
