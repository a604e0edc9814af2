package dev.jhlo.internal.runtime;

import dev.jhlo.array.Literal;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.literal.Literals;
import dev.jhlo.internal.memory.Limits;
import dev.jhlo.internal.memory.PinCount;
import dev.jhlo.internal.plan.Plan;
import java.lang.ref.Reference;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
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
    Map<Integer, Literal> taken = signature.donations().isEmpty() ? Map.of() : new HashMap<>();
    Literal[] given = signature.donations().isEmpty() ? arguments : takeDonated(arguments, taken);
    Literal result = allocate(loweredResult, taken, new int[1]);
    try {
      execute(given, result, false, settings, profiler);
    } catch (RuntimeException | Error e) {
      result.close();
      throw e;
    }
    if (!signature.donations().isEmpty()) {
      signature
          .donations()
          .forEach((parameter, leaf) -> (leaf < 0 ? given[parameter] : Literal.token()).close());
    }
    if (!signature.result().isDynamic()) {
      return result;
    }
    try (result) {
      return DynamicValues.trim(result, signature.result());
    }
  }

  /**
   * The arguments, with each donated one moved into a new literal.
   *
   * @param taken gets those, by the leaves of the result that they become
   */
  private Literal[] takeDonated(Literal[] arguments, Map<Integer, Literal> taken) {
    if (isClosed()) {
      throw new IllegalStateException("the executable is closed");
    }
    var donated = new HashSet<Literal>();
    for (int parameter : signature.donations().keySet()) {
      donated.add(arguments[parameter]);
    }
    int uses = 0;
    for (Literal argument : arguments) {
      uses += countOpen(argument, donated);
    }
    if (uses != donated.size()) {
      throw new IllegalArgumentException(
          "a donated argument is also another argument of the same run");
    }
    Literal[] given = arguments.clone();
    signature
        .donations()
        .forEach(
            (parameter, leaf) -> {
              given[parameter] =
                  Literals.of(
                      arguments[parameter].shape(),
                      Literals.storage(arguments[parameter]).donate());
              taken.put(leaf, given[parameter]);
            });
    return given;
  }

  /** Counts a value's arrays that are among some, and throws if any array cannot be used. */
  private static int countOpen(Literal value, Set<Literal> among) {
    if (value.shape().isArray()) {
      Literals.storage(value).pin();
      Literals.storage(value).unpin();
    }
    int count = among.contains(value) ? 1 : 0;
    for (Literal element : value.elements()) {
      count += countOpen(element, among);
    }
    return count;
  }

  /** Runs it into the caller's result, and allocates nothing. */
  public void runInto(Literal result, Literal[] arguments, RunSettings settings) {
    if (!signature.donations().isEmpty()) {
      throw new IllegalStateException(
          "a program with donated parameters makes its results in those, so call run");
    }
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

  /** The last argument counts the leaves. */
  private static Literal allocate(Shape shape, Map<Integer, Literal> taken, int[] leaves) {
    if (!shape.isTuple()) {
      Literal donated = taken.get(leaves[0]++);
      return donated != null
          ? donated
          : shape.isArray() ? Literals.uninitialized(shape) : Literal.token();
    }
    Limits.MEMORY.check(shape.byteSize(), "the result's size in bytes");
    var elements = new Literal[shape.elements().size()];
    for (int i = 0; i < elements.length; i++) {
      elements[i] = allocate(shape.elements().get(i), taken, leaves);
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
