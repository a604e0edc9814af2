package dev.jhlo.internal.fusion.tile;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.bindings.Kernels;
import dev.jhlo.bindings.jhlo_finish_operand;
import dev.jhlo.bindings.jhlo_finish_step;
import dev.jhlo.bindings.jhlo_fusion;
import dev.jhlo.internal.fusion.index.IndexMap;
import dev.jhlo.internal.fusion.tile.TileInstruction.TileAccess;
import dev.jhlo.internal.fusion.tile.TileInstruction.TileOp;
import dev.jhlo.internal.ir.Constant;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SegmentAllocator;
import java.lang.foreign.ValueLayout;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * An epilogue as a {@code jhlo_finish_step} for each operation, which a kernel applies to its sums
 * in registers. That needs one line of cheap f32 operations from the kernel's result to the root,
 * whose other operands are constants, rows such as a bias, or arrays that lie as the result does.
 */
final class Finish {
  private record Step(int op, List<TileInstruction> operands) {}

  private final IndexSpace space;
  private final int product;
  private final List<Step> steps = new ArrayList<>();

  private Finish(IndexSpace space, int product) {
    this.space = space;
    this.product = product;
  }

  /**
   * It has no steps if only the tile program will do.
   *
   * @param product the buffer of the kernel's result, or -1 if this is no epilogue
   */
  static Finish of(TileInstruction store, IndexSpace space, int product) {
    var finish = new Finish(space, product);
    boolean fits =
        product >= 0
            && Objects.requireNonNull(store.target).map().isIdentity(space.rows * space.columns)
            && finish.reaches(store.operands.getFirst(), 0);
    if (!fits || finish.steps.size() > Kernels.JHLO_FINISH_STEPS()) {
      finish.steps.clear();
    }
    return finish;
  }

  boolean isEmpty() {
    return steps.isEmpty();
  }

  /** Adds the steps that make the value from the kernel's result, and says whether any do. */
  private boolean reaches(TileInstruction value, int depth) {
    if (value.type != PrimitiveType.F32 || depth > Kernels.JHLO_FINISH_STEPS()) {
      return false;
    }
    if (value.kind != TileOp.APPLY) {
      return value.source != null && value.source.buffer() == product;
    }
    var others = new ArrayList<>(value.operands);
    int held = 0;
    while (held < others.size()
        && (areAtHand(others.subList(held, held + 1)) || isSumAtHand(others.get(held)))) {
      held++;
    }
    return held < others.size()
        && reaches(others.remove(held), depth + 1)
        && addLoop(value.loop().operation(), held, others);
  }

  /** Adds the steps of a loop, whose operand of that number is the running value. */
  private boolean addLoop(String loop, int held, List<TileInstruction> others) {
    int add = Kernels.JHLO_FINISH_ADD();
    int multiply = Kernels.JHLO_FINISH_MULTIPLY();
    int rectify = Kernels.JHLO_FINISH_RECTIFY();
    int atMost = Kernels.JHLO_FINISH_AT_MOST();
    if (held == 2) {
      return loop.equals("add-add") && addStep(Kernels.JHLO_FINISH_ADD_SUM(), others);
    }
    List<Integer> ops =
        switch (loop) {
          case "add" -> List.of(add);
          case "multiply" -> List.of(multiply);
          case "rectify" -> List.of(rectify);
          case "at-most" -> List.of(atMost);
          case "hard-swish" -> List.of(Kernels.JHLO_FINISH_HARD_SWISH());
          case "multiply-add" -> List.of(Kernels.JHLO_FINISH_MULTIPLY_ADD());
          case "add-add" -> List.of(add, add);
          case "add-multiply" -> List.of(add, multiply);
          case "multiply-multiply" -> List.of(multiply, multiply);
          case "add-rectify" -> List.of(add, rectify);
          case "add-clip" -> List.of(add, rectify, atMost);
          default -> List.of();
        };
    if (ops.size() <= 1) {
      return !ops.isEmpty() && addStep(ops.getFirst(), others);
    }
    var operands = others.iterator();
    for (int op : ops) {
      if (!addStep(op, op == rectify ? List.of() : List.of(operands.next()))) {
        return false;
      }
    }
    return true;
  }

  private boolean addStep(int op, List<TileInstruction> operands) {
    if (op == Kernels.JHLO_FINISH_ADD() && isSumAtHand(operands.getFirst())) {
      return addStep(Kernels.JHLO_FINISH_ADD_SUM(), operands.getFirst().operands);
    }
    return areAtHand(operands) && steps.add(new Step(op, operands));
  }

  /** As where another kernel's result gets its bias here. */
  private boolean isSumAtHand(TileInstruction value) {
    return value.kind == TileOp.APPLY
        && value.loop().operation().equals("add")
        && areAtHand(value.operands);
  }

  private boolean areAtHand(List<TileInstruction> operands) {
    for (TileInstruction operand : operands) {
      TileAccess source = operand.source;
      boolean inMemory =
          operand.kind == TileOp.LOAD
              && operand.level == TileInstruction.Level.POINT
              && source != null
              && source.buffer() >= 0
              && source.buffer() != product
              && (source.map().isContiguous() || isRow(source.map()));
      if (operand.type != PrimitiveType.F32 || (operand.immediate == null && !inMemory)) {
        return false;
      }
    }
    return true;
  }

  private boolean isRow(IndexMap map) {
    IndexMap.Halves halves = space.split(map);
    return map.withDigits(halves.outer()).isUniform()
        && map.withDigits(halves.inner()).isContiguous();
  }

  void write(MemorySegment fusion, SegmentAllocator memory) {
    MemorySegment array = jhlo_finish_step.allocateArray(steps.size(), memory);
    for (int i = 0; i < steps.size(); i++) {
      MemorySegment to = jhlo_finish_step.asSlice(array, i);
      List<TileInstruction> operands = steps.get(i).operands;
      if (!operands.isEmpty()) {
        write(operands.getFirst(), jhlo_finish_step.a(to), memory);
        write(operands.getLast(), jhlo_finish_step.b(to), memory);
      }
      int op = steps.get(i).op;
      boolean addsRow =
          op == Kernels.JHLO_FINISH_ADD()
              && jhlo_finish_operand.row_mask(jhlo_finish_step.a(to)) == 0;
      jhlo_finish_step.op(to, addsRow ? Kernels.JHLO_FINISH_ADD_ROW() : op);
    }
    jhlo_fusion.finish(fusion, array);
    jhlo_fusion.finish_steps(fusion, steps.size());
  }

  private static void write(TileInstruction operand, MemorySegment to, SegmentAllocator memory) {
    Constant constant = operand.immediate;
    if (constant != null) {
      MemorySegment repeats = memory.allocate(ValueLayout.JAVA_INT, Kernels.JHLO_FINISH_REPEATS());
      for (long at = 0; at < repeats.byteSize(); at += Float.BYTES) {
        MemorySegment.copy(constant.data(), 0, repeats, at, Float.BYTES);
      }
      jhlo_finish_operand.constant(to, repeats);
      return;
    }
    TileAccess source = Objects.requireNonNull(operand.source);
    jhlo_finish_operand.buffer(to, source.buffer());
    jhlo_finish_operand.offset_bytes(to, source.map().offset * Float.BYTES);
    jhlo_finish_operand.row_mask(to, source.map().isContiguous() ? -1 : 0);
    jhlo_finish_operand.column_mask(to, -1);
  }
}
