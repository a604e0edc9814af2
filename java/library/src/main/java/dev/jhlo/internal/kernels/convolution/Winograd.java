package dev.jhlo.internal.kernels.convolution;

import dev.jhlo.array.Shape;
import dev.jhlo.bindings.Kernels;
import dev.jhlo.bindings.jhlo_images;
import dev.jhlo.bindings.jhlo_winograd;
import dev.jhlo.internal.ir.Operands;
import dev.jhlo.internal.machine.Machine;
import dev.jhlo.internal.machine.Vectors;
import dev.jhlo.internal.plan.Kernel;
import dev.jhlo.internal.plan.Lowering;
import dev.jhlo.internal.plan.Partitioner;
import dev.jhlo.internal.plan.Workspace;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.ArrayList;
import java.util.List;

/**
 * A 3 by 3 convolution by Winograd's F(2x2, 3x3). Its operands are the images, the weights in the
 * order [3, 3, features, outputs], and their {@link Weights}. Costs are in cycles, counted for Zen
 * 3.
 */
record Winograd(Images images, long outputs, Vectors vectors) implements Kernel {
  private static final long PLANES = Kernels.JHLO_WINOGRAD_PLANES();

  /** The depth of a plane is one block, which is summed in turn and whose strips stay near. */
  private static final long MOST_FEATURES = 2048;

  private static final double MULTIPLY_ADD = 0.5;

  /** Transforming one vector of a tile: of the inputs, and of the products with their stores. */
  private static final double GATHER = 40;

  private static final double SCATTER = 70;

  /** Weights up to this size stay in the second-level cache, beside a small block of tiles. */
  private static final long NEAR_BYTES = 256 << 10;

  private static final long SMALL_BLOCK = 4 * Vectors.TILE_ROWS;
  private static final long LARGE_BLOCK = 9 * Vectors.TILE_ROWS;
  private static final long BLOCK_OUTPUTS = 64;

  /** The share of the time for reading weights that prefetching does not hide. */
  private static final double UNHIDDEN = 0.5;

  /** The transformed weights. As a step of its own it is folded, or hoisted out of a loop. */
  record Weights(Vectors vectors) implements Kernel {
    @Override
    public String opcode() {
      return "pack";
    }

    @Override
    public Shape infer(Operands operands) {
      Shape weights = operands.onlyArray();
      return Shape.of(
          weights.type(),
          PLANES,
          weights.dimension(2),
          vectors.count(weights.dimension(3)) * vectors.lanes());
    }

    @Override
    public void lower(Lowering lowering) {
      Shape weights = lowering.operandShape(0);
      double cycles = Machine.cyclesToMove(3.0 * weights.byteSize());
      long tasks = lowering.target().partitioner().tasks(cycles, weights.dimension(2));
      MemorySegment descriptor = jhlo_winograd.allocate(lowering.memory());
      jhlo_images.features(jhlo_winograd.images(descriptor), weights.dimension(2));
      jhlo_winograd.outputs(descriptor, weights.dimension(3));
      jhlo_winograd.panel_tasks(descriptor, tasks);
      lowering.launch(
          "winograd.weights",
          descriptor,
          tasks,
          0,
          List.of(lowering.operand(0), lowering.result(0)));
      lowering.describe("winograd", 0);
    }
  }

  /**
   * Whether it takes this window, and is quicker than the direct form.
   *
   * @param prepared whether the weights are transformed once for many convolutions
   */
  boolean pays(boolean prepared) {
    for (Images.Side side : List.of(images.down(), images.across())) {
      if (side.window().size() != 3 || side.window().stride() != 1) {
        return false;
      }
    }
    double multiplies =
        (double) images.pixels() * images.taps() * images.features() * vectors.count(outputs);
    double direct = multiplies * MULTIPLY_ADD + reading() * images.taps() / PLANES;
    double transforming = prepared ? 0 : Machine.cyclesToMove(3.0 * weightBytes());
    return images.features() <= MOST_FEATURES && cycles(1, 1) + transforming < 0.9 * direct;
  }

  /** With a dilation of d, each d tiles interleave to cover 2 d positions. */
  private static long tiles(Images.Side side) {
    long dilation = side.window().windowDilation();
    return side.positions() / (2 * dilation) * dilation
        + Math.min(side.positions() % (2 * dilation), dilation);
  }

  private long tiles() {
    return images.batch() * tiles(images.down()) * tiles(images.across());
  }

  private long weightBytes() {
    return PLANES * images.features() * vectors.count(outputs) * vectors.lanes() * Float.BYTES;
  }

  private long tileBlock() {
    return weightBytes() <= NEAR_BYTES ? SMALL_BLOCK : LARGE_BLOCK;
  }

  private double reading() {
    return UNHIDDEN * Machine.cyclesToMove((double) weightBytes());
  }

  /** Each range of tiles reads the weights again, and each range of panels transforms the tiles. */
  private double cycles(long tileTasks, long panelTasks) {
    double eachTile =
        vectors.count(outputs) * (PLANES * images.features() * MULTIPLY_ADD + SCATTER)
            + panelTasks * vectors.count(images.features()) * GATHER;
    long passes = tileTasks * Math.ceilDiv(Math.ceilDiv(tiles(), tileTasks), tileBlock());
    return tiles() * eachTile + passes * reading();
  }

  @Override
  public String opcode() {
    return "convolution";
  }

  @Override
  public Shape infer(Operands operands) {
    operands.requireCount(3);
    return images.result(outputs);
  }

  @Override
  public long epilogueColumns() {
    return outputs;
  }

  @Override
  public void lower(Lowering lowering) {
    var buffers =
        new ArrayList<>(
            List.of(
                images.start(lowering),
                lowering.operand(1),
                lowering.operand(2),
                lowering.result(0)));
    var workspace = new Workspace();
    MemorySegment descriptor = jhlo_winograd.allocate(lowering.memory());
    images.describe(jhlo_winograd.images(descriptor), 0, lowering.memory());
    jhlo_images.epilogue(
        jhlo_winograd.images(descriptor), workspace.addEpilogue(lowering, buffers));
    jhlo_winograd.outputs(descriptor, outputs);
    jhlo_winograd.tiles_down(descriptor, tiles(images.down()));
    jhlo_winograd.tiles_across(descriptor, tiles(images.across()));
    jhlo_winograd.tile_block(descriptor, tileBlock());
    jhlo_winograd.panel_block(descriptor, BLOCK_OUTPUTS / vectors.panel());
    jhlo_winograd.read_ahead(
        descriptor, weightBytes() <= NEAR_BYTES ? 0 : tiles() <= LARGE_BLOCK ? 2 : 1);
    var along = new long[(int) images.features()];
    for (int i = 0; i < along.length; i++) {
      along[i] = (long) i * Float.BYTES;
    }
    jhlo_winograd.along(descriptor, lowering.memory().allocateFrom(ValueLayout.JAVA_LONG, along));

    // A line more than a plane needs, so that the planes' starts fall in different cache sets.
    long row = Workspace.wholeLines(images.features() * Float.BYTES);
    long plane = tileBlock() * row + Machine.CACHE_LINE_BYTES;
    jhlo_winograd.input_row_bytes(descriptor, row);
    jhlo_winograd.input_plane_bytes(descriptor, plane);
    jhlo_winograd.inputs_workspace(descriptor, workspace.add(PLANES * plane));
    plane = tileBlock() * BLOCK_OUTPUTS * Float.BYTES + Machine.CACHE_LINE_BYTES;
    jhlo_winograd.product_row_bytes(descriptor, BLOCK_OUTPUTS * Float.BYTES);
    jhlo_winograd.product_plane_bytes(descriptor, plane);
    jhlo_winograd.products_workspace(descriptor, workspace.add(PLANES * plane));
    jhlo_winograd.discard_workspace(descriptor, workspace.add(outputs * Float.BYTES));

    long tasks = share(descriptor, lowering.target().partitioner());
    lowering.launch("winograd", descriptor, tasks, workspace.bytes(), buffers);
    lowering.describe(
        "winograd " + images.pixels() + "x" + outputs + "x" + images.taps() * images.features(),
        2 * images.pixels() * outputs * images.taps() * images.features());
  }

  /** Chooses the cuts of the tiles and of the panels that end soonest, and counts the tasks. */
  private long share(MemorySegment descriptor, Partitioner partitioner) {
    long strips = Math.max(tiles() / Vectors.TILE_ROWS, 1);
    long panels = vectors.panels(outputs);
    long most = partitioner.tasks(cycles(1, 1), strips * panels);
    double least = Double.POSITIVE_INFINITY;
    for (long across = 1; across <= Math.min(panels, most); across++) {
      double uneven = (double) Math.ceilDiv(panels, across) * across / panels;
      for (long down = 1; down <= Math.min(strips, most / across); down++) {
        double time =
            partitioner.elapsedWithStragglers(cycles(down, across), down * across, uneven);
        if (time < least) {
          least = time;
          jhlo_winograd.tile_tasks(descriptor, down);
          jhlo_winograd.panel_tasks(descriptor, across);
        }
      }
    }
    return jhlo_winograd.tile_tasks(descriptor) * jhlo_winograd.panel_tasks(descriptor);
  }
}
