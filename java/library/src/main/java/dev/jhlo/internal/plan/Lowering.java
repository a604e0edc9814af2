package dev.jhlo.internal.plan;

import dev.jhlo.array.Shape;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SegmentAllocator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a {@link Kernel} emits its steps through. They run in the order emitted. */
public interface Lowering {
  Target target();

  Shape operandShape(int index);

  /** The shape of the result, or of one element of a tuple result. */
  Shape resultShape(int index);

  Buffer operand(int index);

  Buffer result(int index);

  /** Uninitialized memory, aligned to 64 bytes, that this kernel's steps share. */
  Buffer temporary(long bytes);

  /** Zeroed memory for descriptors and tables, which lives as long as the executable. */
  SegmentAllocator memory();

  /** Keeps an object, such as a loaded library, reachable for as long as the executable. */
  void retain(Object resource);

  /**
   * Launches the C kernel of that name.
   *
   * @param tasks as the {@link Partitioner} decides
   * @param workspaceBytes the private memory that each task gets
   */
  void launch(
      String kernel,
      MemorySegment descriptor,
      long tasks,
      long workspaceBytes,
      List<Buffer> buffers);

  /** Copies between buffers that do not overlap. */
  void copy(Buffer from, Buffer to, long bytes);

  /** Runs Java code on the calling thread. */
  void inJava(JavaAction action, List<Buffer> buffers);

  /**
   * Describes the step emitted last, for explanations and profiles.
   *
   * @param detail the path taken and its sizes, such as "packed 128x512x784"
   * @param flops its arithmetic, or 0 if it is bound by memory
   */
  default void describe(String detail, long flops) {
    describe(detail, flops, List.of());
  }

  /** The same for a launch that runs steps of its own. */
  void describe(String detail, long flops, List<Step> inner);

  /**
   * The elementwise work fused into this kernel; null unless it has epilogue columns and got some.
   */
  @Nullable Epilogue epilogue();

  /**
   * The lowering of a kernel that makes a result of that shape in result 0, and has an epilogue.
   */
  Lowering withEpilogue(Shape productShape, Epilogue epilogue, String description);

  /**
   * A tile program to run on each finished block of the result, exactly once, with {@code
   * jhlo_fusion_block}. It overwrites the block.
   *
   * @param buffers to be appended to the launch's buffers, and handed on from there
   * @param workspaceBytes to be added to the launch's workspace, and handed on aligned to 64 bytes
   */
  record Epilogue(MemorySegment descriptor, List<Buffer> buffers, long workspaceBytes) {}
}
