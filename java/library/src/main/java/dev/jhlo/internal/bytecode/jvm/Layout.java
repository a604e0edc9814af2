package dev.jhlo.internal.bytecode.jvm;

import java.lang.classfile.TypeKind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Fits a scalar program to the JVM: drops what is dead, cuts it into methods that HotSpot will
 * compile, and decides which values live on the operand stack, in locals, and in the frame.
 */
public final class Layout {
  /** HotSpot compiles no longer method. */
  public static final int MAX_METHOD_BYTES = 8000;

  /** Bounds the operand stack, and the recursion that emits an expression. */
  private static final int MAX_DEPTH = 32;

  // Upper bounds on bytes of code.
  private static final int LOCAL_ACCESS = 4;
  private static final int FRAME_ACCESS = 9;
  private static final int OPERATION = 3;
  private static final int BRANCHING_OPERATION = 11;
  private static final int LOOP = 36;

  private final List<ScalarStep.Outlined> methods = new ArrayList<>();
  private final Map<ScalarStep, ScalarStep.Outlined> homes = new HashMap<>();
  private int frameSlots;
  private int operations;

  public Layout(List<ScalarStep> program, int frameSlots) {
    this.frameSlots = frameSlots;
    sweep(program);
    chooseInlined(program, null);
    if (bytes(program, false) >= MAX_METHOD_BYTES) {
      split(program);
    }
    var entry = new ScalarStep.Outlined(List.of(program), "entry");
    methods.add(entry);
    place(program, entry);
  }

  /** The methods. The last is the whole program. */
  public List<ScalarStep.Outlined> methods() {
    return methods;
  }

  public int frameSlots() {
    return frameSlots;
  }

  public int operations() {
    return operations;
  }

  /** Counts uses from the end backwards, and removes the values that have none. */
  private void sweep(List<ScalarStep> block) {
    var live = new ArrayList<ScalarStep>();
    for (ScalarStep node : block.reversed()) {
      if (node.kind != TypeKind.VOID && node.uses == 0) {
        continue;
      }
      live.add(node);
      operations++;
      for (ScalarStep operand : node.operands) {
        operand.uses++;
      }
      for (List<ScalarStep> inner : node.blocks().reversed()) {
        sweep(inner);
      }
    }
    block.clear();
    block.addAll(live.reversed());
  }

  /**
   * Inlines each pure value into its one user, if that is in the same block.
   *
   * @param test what a loop reads at the end of this block
   */
  private static void chooseInlined(List<ScalarStep> block, @Nullable ScalarStep test) {
    var depths = new HashMap<ScalarStep, Integer>();
    for (ScalarStep node : block) {
      int depth = 0;
      boolean loop = node.action instanceof ScalarStep.Repetition;
      for (ScalarStep operand : node.operands) {
        Integer below = depths.get(operand);
        if (!loop && below != null && below < MAX_DEPTH) {
          operand.inlined = true;
          depth = Math.max(depth, below);
        }
      }
      if (node.isPure() && node.uses == 1) {
        depths.put(node, depth + 1);
      }
      for (int i = 0; i < node.blocks().size(); i++) {
        chooseInlined(node.blocks().get(i), loop && i == 0 ? node.operands[0] : null);
      }
    }
    if (test != null && depths.containsKey(test)) {
      test.inlined = true;
    }
  }

  private static int bytes(List<ScalarStep> block, boolean allInFrame) {
    int bytes = 1;
    for (ScalarStep node : block) {
      bytes += bytes(node, allInFrame);
    }
    return bytes;
  }

  private static int bytes(ScalarStep node, boolean allInFrame) {
    if (node.action instanceof ScalarStep.Outlined) {
      return 2 + OPERATION;
    }
    int bytes =
        node.action instanceof ScalarStep.Repetition
            ? LOOP
            : node.action instanceof ScalarStep.Test
                    || node.action == ScalarStep.Basic.CHOICE
                    || node.action instanceof ScalarStep.Fork
                ? BRANCHING_OPERATION
                : node.action instanceof ScalarStep.Invocation ? OPERATION : 1;
    bytes += node.kind == TypeKind.VOID ? 0 : accessBytes(node, allInFrame);
    for (ScalarStep operand : node.operands) {
      bytes += accessBytes(operand, allInFrame);
    }
    for (List<ScalarStep> inner : node.blocks()) {
      bytes += bytes(inner, allInFrame);
    }
    return bytes;
  }

  private static int accessBytes(ScalarStep node, boolean allInFrame) {
    if (node.action instanceof ScalarStep.Fixed) {
      return 2 * OPERATION;
    }
    return allInFrame || node.frameSlot >= 0 ? FRAME_ACCESS : node.inlined ? 0 : LOCAL_ACCESS;
  }

  /** Replaces a block by calls of methods that hold a run of its nodes each. */
  private void split(List<ScalarStep> block) {
    var calls = new ArrayList<ScalarStep>();
    var run = new ArrayList<ScalarStep>();
    int runBytes = 0;
    for (ScalarStep node : block) {
      if (bytes(node, true) >= MAX_METHOD_BYTES - 1) {
        for (List<ScalarStep> inner : node.blocks()) {
          split(inner);
        }
      }
      int bytes = bytes(node, true);
      if (run.isEmpty() || runBytes + bytes >= MAX_METHOD_BYTES - 1) {
        run = new ArrayList<>();
        runBytes = 0;
        var method = new ScalarStep.Outlined(List.of(run), "part" + methods.size());
        methods.add(method);
        calls.add(new ScalarStep(method, TypeKind.VOID));
      }
      run.add(node);
      runBytes += bytes;
    }
    block.clear();
    block.addAll(calls);
  }

  /** Moves into the frame whatever more than one method touches. */
  private void place(List<ScalarStep> block, ScalarStep.Outlined method) {
    for (ScalarStep node : block) {
      touch(node, method);
      for (ScalarStep operand : node.operands) {
        touch(operand, method);
      }
      for (List<ScalarStep> inner : node.blocks()) {
        place(inner, node.action instanceof ScalarStep.Outlined called ? called : method);
      }
    }
  }

  private void touch(ScalarStep node, ScalarStep.Outlined method) {
    ScalarStep.Outlined home = homes.putIfAbsent(node, method);
    if (home != null
        && !home.name().equals(method.name())
        && node.frameSlot < 0
        && !(node.action instanceof ScalarStep.Fixed)) {
      node.frameSlot = frameSlots++;
      node.inlined = false;
    }
  }
}
