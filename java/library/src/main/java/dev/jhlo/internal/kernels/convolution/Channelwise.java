package dev.jhlo.internal.kernels.convolution;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.bindings.Kernels;
import dev.jhlo.bindings.jhlo_channelwise;
import dev.jhlo.bindings.jhlo_images;
import dev.jhlo.bindings.jhlo_tap_run;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Operands;
import dev.jhlo.internal.machine.Machine;
import dev.jhlo.internal.machine.Vectors;
import dev.jhlo.internal.plan.Kernel;
import dev.jhlo.internal.plan.Lowering;
import dev.jhlo.internal.plan.Partitioner;
import dev.jhlo.internal.plan.Workspace;
import dev.jhlo.op.WindowDimension;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * A window over each feature alone, or over each group of them where a vector holds whole groups. A
 * convolution has the weights as its second operand, in the order [down, across, group, features].
 */
record Channelwise(Kind kind, Images images, long group) implements Kernel {
  /** The most terms that are added one after another, which bounds the error of a sum. */
  static final long MOST_TAPS = 256;

  /** What is worked on at a time, and is still in the first-level cache for the epilogue. */
  private static final long SEGMENT_BYTES = 12 << 10;

  /** A task's part of one window, so that its weights and recent inputs stay in that cache too. */
  private static final long WINDOW_BYTES = 8 << 10;

  /** The cycles for one vector of the result: for each tap, and beside them. Counted for Zen 3. */
  private static final double TAP = 0.6;

  private static final double VECTOR = 5;

  enum Kind {
    DEPTHWISE(0),
    GROUPED(0),
    SUM(-0.0f),
    MAXIMUM(Float.NEGATIVE_INFINITY);

    /** What padding counts as. */
    private final float outside;

    Kind(float outside) {
      this.outside = outside;
    }
  }

  private boolean hasWeights() {
    return kind == Kind.DEPTHWISE || kind == Kind.GROUPED;
  }

  @Override
  public String opcode() {
    return hasWeights() ? "convolution" : "pool";
  }

  @Override
  public Shape infer(Operands operands) {
    operands.requireCount(hasWeights() ? 2 : 1);
    return images.result(images.features());
  }

  @Override
  public long epilogueColumns() {
    return images.features();
  }

  @Override
  public void lower(Lowering lowering) {
    var buffers = new ArrayList<>(List.of(images.start(lowering)));
    if (hasWeights()) {
      buffers.add(lowering.operand(1));
    }
    buffers.add(lowering.result(0));
    var workspace = new Workspace();
    MemorySegment descriptor = jhlo_channelwise.allocate(lowering.memory());
    images.describe(jhlo_channelwise.images(descriptor), kind.outside, lowering.memory());
    jhlo_images.epilogue(
        jhlo_channelwise.images(descriptor), workspace.addEpilogue(lowering, buffers));

    WindowDimension across = images.across().window();
    long common = Axes.gcd(across.stride(), across.windowDilation());
    long period = across.windowDilation() / common;
    long lines =
        describeRuns(descriptor, across.stride() / common, lowering)
            * images.down().window().size();
    long pixelBytes = images.features() * Float.BYTES;
    long terms = images.taps() * group;
    long taskBytes = Math.max(WINDOW_BYTES / terms, 2 * Machine.CACHE_LINE_BYTES);
    long featureTasks = Math.clamp(pixelBytes / taskBytes, 1, Partitioner.MAX_TASKS);
    long pixels = SEGMENT_BYTES * featureTasks / pixelBytes;
    long together = Kernels.JHLO_CHANNELWISE_PIXELS();
    pixels = Math.clamp(pixels / together * together, together, Kernels.JHLO_CHANNELWISE_SEGMENT());
    jhlo_channelwise.group(descriptor, group);
    jhlo_channelwise.period(descriptor, period);
    jhlo_channelwise.segment(descriptor, period * pixels);
    jhlo_channelwise.lines_workspace(
        descriptor, workspace.add(lines * Kernels.JHLO_CHANNELWISE_LINE() * Long.BYTES));

    Vectors vectors = Vectors.of(lowering.target().isa(), PrimitiveType.F32);
    double cycles =
        (double) images.pixels() * vectors.count(images.features()) * (terms * TAP + VECTOR);
    Partitioner partitioner = lowering.target().partitioner();
    long wanted = partitioner.tasks(cycles, Math.ceilDiv(images.pixels(), 3));
    // Threads share the pixels, as they do in the steps before and after.
    long width = Math.min(wanted, partitioner.threads());
    long pixelTasks = Math.max(wanted / featureTasks / width, 1) * width;
    jhlo_channelwise.pixel_tasks(descriptor, pixelTasks);
    jhlo_channelwise.feature_tasks(descriptor, featureTasks);
    long tasks = pixelTasks * featureTasks;
    String name = kind.name().toLowerCase(Locale.ROOT);
    String kernel = kind == Kind.GROUPED && group == vectors.lanes() ? "broadcast" : name;
    lowering.launch("channelwise.".concat(kernel), descriptor, tasks, workspace.bytes(), buffers);
    lowering.describe(
        name + " " + images.pixels() + "x" + images.features() + "x" + terms,
        hasWeights() ? 2 * images.pixels() * images.features() * terms : 0);
  }

  /** Deals the taps of a row into runs whose taps are {@code step} apart, and counts those. */
  private long describeRuns(MemorySegment descriptor, long step, Lowering lowering) {
    long taps = images.across().window().size();
    long most = Kernels.JHLO_CHANNELWISE_TAPS();
    MemorySegment runs = jhlo_tap_run.allocateArray(taps, lowering.memory());
    long count = 0;
    for (long phase = 0; phase < Math.min(step, taps); phase++) {
      for (long first = phase; first < taps; first += most * step) {
        MemorySegment run = jhlo_tap_run.asSlice(runs, count++);
        jhlo_tap_run.first(run, first);
        jhlo_tap_run.count(run, Math.min(most, Math.ceilDiv(taps - first, step)));
      }
    }
    jhlo_channelwise.runs(descriptor, runs);
    jhlo_channelwise.run_count(descriptor, count);
    jhlo_channelwise.tap_step(descriptor, step);
    return count;
  }
}
