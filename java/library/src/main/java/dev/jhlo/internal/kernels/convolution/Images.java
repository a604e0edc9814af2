package dev.jhlo.internal.kernels.convolution;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.bindings.jhlo_image_axis;
import dev.jhlo.bindings.jhlo_images;
import dev.jhlo.internal.ir.Windows;
import dev.jhlo.internal.plan.Buffer;
import dev.jhlo.internal.plan.Lowering;
import dev.jhlo.internal.rewrite.View;
import dev.jhlo.op.WindowDimension;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SegmentAllocator;
import java.lang.foreign.ValueLayout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A batch of f32 images with contiguous features, and a window that slides over them, as {@code
 * jhlo_images} has it. Distances are in elements of the array that holds them.
 */
record Images(long offset, long batch, long batchStride, Side down, Side across, long features) {
  /** Keeps the arithmetic on places far from overflowing. */
  private static final long MOST_STEP = 1 << 20;

  /** One dimension of the images. */
  record Side(long size, long stride, long positions, WindowDimension window) {
    /** The other dimension of images that have only one. */
    static final Side FLAT = new Side(1, 0, 1, WindowDimension.of(1, 1));

    void describe(MemorySegment axis) {
      jhlo_image_axis.size(axis, size);
      jhlo_image_axis.bytes(axis, stride * Float.BYTES);
      jhlo_image_axis.positions(axis, positions);
      jhlo_image_axis.taps(axis, window.size());
      jhlo_image_axis.stride(axis, window.stride());
      jhlo_image_axis.dilation(axis, window.windowDilation());
      jhlo_image_axis.padding(axis, window.paddingLow());
    }
  }

  /**
   * Null if the kernels cannot read them.
   *
   * @param axes the dimensions of the batch, of the one or two sides, and of the features
   */
  static @Nullable Images of(
      View view, Shape shape, List<Integer> axes, List<WindowDimension> window) {
    var sides = new ArrayList<Side>();
    for (WindowDimension along : window) {
      long largest = Math.max(Math.max(along.stride(), along.windowDilation()), along.size());
      if (along.baseDilation() != 1
          || largest > MOST_STEP
          || Math.abs((double) along.paddingLow()) > MOST_STEP) {
        return null;
      }
      int axis = axes.get(1 + sides.size());
      long size = shape.dimension(axis);
      sides.add(new Side(size, view.stride(axis), Windows.positions(size, along), along));
    }
    if (sides.isEmpty() || sides.size() > 2 || view.stride(axes.getLast()) != 1) {
      return null;
    }
    return new Images(
        view.offset(),
        shape.dimension(axes.getFirst()),
        view.stride(axes.getFirst()),
        sides.size() == 2 ? sides.getFirst() : Side.FLAT,
        sides.getLast(),
        shape.dimension(axes.getLast()));
  }

  long taps() {
    return down.window.size() * across.window.size();
  }

  /** Those of the result. */
  long pixels() {
    return batch * down.positions * across.positions;
  }

  Shape result(long outputs) {
    return Shape.of(PrimitiveType.F32, batch, down.positions, across.positions, outputs);
  }

  /** Where the first image starts. */
  Buffer start(Lowering lowering) {
    return lowering.operand(0).plus(offset * Float.BYTES);
  }

  /** Fills a {@code jhlo_images}, but for its epilogue. */
  void describe(MemorySegment images, float outside, SegmentAllocator memory) {
    jhlo_images.batch(images, batch);
    jhlo_images.batch_bytes(images, batchStride * Float.BYTES);
    down.describe(jhlo_images.down(images));
    across.describe(jhlo_images.across(images));
    jhlo_images.features(images, features);
    var pixel = new float[Math.toIntExact(features)];
    Arrays.fill(pixel, outside);
    jhlo_images.outside(images, memory.allocateFrom(ValueLayout.JAVA_FLOAT, pixel));
  }

  /** Written out, since a cold JVM takes milliseconds to make that of each nested record. */
  @Override
  public int hashCode() {
    return Long.hashCode(31 * pixels() + features);
  }
}
