package dev.jhlo.internal.runtime;

import dev.jhlo.array.Literal;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.literal.Literals;
import dev.jhlo.internal.memory.Limits;
import dev.jhlo.internal.memory.PinCount;
import dev.jhlo.internal.plan.Plan;
import java.lang.ref.Reference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * A plan that is ready to run, on any number of threads at once. Closing it frees its memory when
 * the last run has ended; if it is forgotten, the garbage collector finds that memory.
 */
public final class Program extends PinCount {
  private final Signature signature;
  private final boolean dynamic;
  private final Shape loweredResult;
  private final Plan plan;
  private final Routine routine;
  private final int maxBuffers;
  private final int threads;

  /** Frames of runs that have ended. More runs at once than this take theirs from the allocator. */
  private final AtomicReferenceArray<@Nullable Frame> idle =
      new AtomicReferenceArray<>(2 * Runtime.getRuntime().availableProcessors());

  public Program(Signature signature, Plan plan, int threads) {
    this.signature = signature;
    this.dynamic = signature.isDynamic();
    this.loweredResult = DynamicValues.lowered(signature.result());
    this.plan = plan;
    this.threads = threads;
    var linker = new RoutineLinker(plan.memory());
    this.routine = linker.link(plan.steps());
    this.maxBuffers = linker.maxBuffers();
  }

  public Signature signature() {
    return signature;
  }

  public Plan plan() {
    return plan;
  }

  public int threads() {
    return threads;
  }

  /**
   * Runs it, and gives a new result.
   *
   * @param profiler times the steps, if not null
   * @throws RunFailure if a step fails
   */
  public Literal run(Literal[] arguments, RunSettings settings, @Nullable Profiler profiler) {
    signature.check(arguments);
    Literal result = allocate(loweredResult);
    try {
      execute(arguments, result, false, settings, profiler);
    } catch (RuntimeException | Error e) {
      result.close();
      throw e;
    }
    if (!signature.result().isDynamic()) {
      return result;
    }
    try (result) {
      return DynamicValues.trim(result, signature.result());
    }
  }

  /** Runs it into the caller's result, and allocates nothing. */
  public void runInto(Literal result, Literal[] arguments, RunSettings settings) {
    signature.check(arguments);
    if (!result.shape().equals(signature.result())) {
      throw new IllegalArgumentException(
          signature.result().isDynamic()
              ? "the result "
                  + signature.result()
                  + " has a size that only a run can tell, so it cannot be supplied"
              : "the result must be " + signature.result() + ", but is " + result.shape());
    }
    execute(arguments, result, true, settings, null);
  }

  private static Literal allocate(Shape shape) {
    if (!shape.isTuple()) {
      return shape.isArray() ? Literals.uninitialized(shape) : Literal.token();
    }
    Limits.MEMORY.check(shape.byteSize(), "the result's size in bytes");
    var elements = new Literal[shape.elements().size()];
    for (int i = 0; i < elements.length; i++) {
      elements[i] = allocate(shape.elements().get(i));
    }
    return Literal.tuple(elements);
  }

  private void execute(
      Literal[] arguments,
      Literal result,
      boolean supplied,
      RunSettings settings,
      @Nullable Profiler profiler) {
    if (!tryPin()) {
      throw new IllegalStateException("the executable is closed");
    }
    Frame frame = null;
    try {
      frame = takeFrame();
      frame.begin(settings, threads);
      frame.profiler = profiler;
      for (int i = 0; i < arguments.length; i++) {
        bindArgument(frame, arguments[i], i);
      }
      if (supplied) {
        frame.bindSupplied(result);
      } else {
        frame.bind(result);
      }
      routine.run(frame);
    } finally {
      if (frame != null) {
        frame.end();
        giveBack(frame);
      }
      unpin();
      Reference.reachabilityFence(this);
    }
  }

  private void bindArgument(Frame frame, Literal argument, int index) {
    if (!dynamic || !signature.parameters().get(index).isDynamic()) {
      frame.bind(argument);
      return;
    }
    // The frame's pins keep the copy until the run ends.
    try (Literal padded = DynamicValues.pad(argument, signature.parameters().get(index))) {
      frame.bind(padded);
    }
  }

  private Frame takeFrame() {
    for (int i = 0; i < idle.length(); i++) {
      Frame frame = idle.get(i);
      if (frame != null && idle.compareAndSet(i, frame, null)) {
        return frame;
      }
    }
    return new Frame(plan, maxBuffers);
  }

  private void giveBack(Frame frame) {
    for (int i = 0; i < idle.length(); i++) {
      if (idle.get(i) == null && idle.compareAndSet(i, null, frame)) {
        return;
      }
    }
    frame.release();
  }

  @Override
  protected void release() {
    for (int i = 0; i < idle.length(); i++) {
      Frame frame = idle.getAndSet(i, null);
      if (frame != null) {
        frame.release();
      }
    }
    plan.memory().release();
  }
}
