package dev.jhlo.internal.gradient;

import dev.jhlo.array.Shape;
import dev.jhlo.internal.formats.common.Loaded;
import dev.jhlo.internal.ir.AllReduce;
import dev.jhlo.internal.ir.Combiners;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.ReplicaGroups;
import dev.jhlo.internal.ir.Tuples;
import dev.jhlo.internal.passes.DynamicSizeLowering;
import dev.jhlo.internal.rewrite.TupleFlattener;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The entry to differentiation. */
public final class Gradients {
  private Gradients() {}

  /**
   * The cotangents of some arrays, given those of some results. The computation has to be finished
   * by the tape.
   *
   * @param effects gets the side effects of the backward pass
   * @return null for an array that no result depends on
   */
  public static List<@Nullable Instruction> pullIfConnected(
      Tape tape,
      List<Instruction> results,
      List<Instruction> cotangents,
      List<Instruction> wanted,
      List<Instruction> effects) {
    return Backward.run(tape, results, cotangents, wanted, effects);
  }

  /** The same, with zeros in place of null. */
  static List<Instruction> pull(
      Tape tape,
      List<Instruction> results,
      List<Instruction> cotangents,
      List<Instruction> wanted,
      List<Instruction> effects) {
    var all = new ArrayList<Instruction>();
    for (Instruction found : pullIfConnected(tape, results, cotangents, wanted, effects)) {
      all.add(found != null ? found : Bodies.blank(wanted.get(all.size()).shape()));
    }
    return all;
  }

  /** Whether a value can have a derivative other than zero with respect to any of some others. */
  public static boolean varies(Instruction value, List<Instruction> others) {
    return Backward.varies(value, Leaf.arrays(others));
  }

  /** The cotangent that makes a gradient of a pullback. */
  public static Instruction seed(Shape result) {
    if (!result.isArray() || result.rank() != 0 || !result.type().isFloat()) {
      throw new IllegalArgumentException(
          "gradient: the value must be one float, but is "
              + result
              + "; sum it, or give its cotangent");
    }
    return Emit.scalar(result.type(), 1);
  }

  public static boolean hasGradient(Shape shape) {
    return shape.isArray() && shape.type().realType().isFloat();
  }

  /** The function that gives the value, and then its gradient for each array that has one. */
  public static Loaded of(Loaded loaded) {
    Computation written = loaded.computation();
    Computation inlined = Mark.inlineOthers(written);
    boolean dynamic = Shape.tuple(written.parameterShapes()).isDynamic();
    Computation function =
        TupleFlattener.flatten(dynamic ? inlined : DynamicSizeLowering.lower(inlined));
    List<Instruction> results = Tuples.leaves(function.root());
    Instruction seed =
        seed(results.size() == 1 ? results.getFirst().shape() : function.resultShape());
    var wanted = new ArrayList<Instruction>();
    var names = new ArrayList<>(List.of("value"));
    for (int i = 0; i < function.parameters().size(); i++) {
      List<Instruction> leaves = Tuples.leaves(function.parameters().get(i));
      for (int j = 0; j < leaves.size(); j++) {
        if (hasGradient(leaves.get(j).shape())) {
          wanted.add(leaves.get(j));
          names.add(written.parameterNames().get(i) + (leaves.size() == 1 ? "" : "[" + j + "]"));
        }
      }
    }
    var tape = new Tape();
    var effects = new ArrayList<>(function.effects());
    // Every device of a mesh gives the whole value, and gets a part of the gradient of their sum.
    int devices = loaded.devices();
    Instruction share = devices == 1 ? seed : Emit.scalar(seed.type(), 1.0 / devices);
    var all = new ArrayList<>(results);
    for (Instruction part : pull(tape, results, List.of(share), wanted, effects)) {
      var sum =
          new AllReduce(
              new ReplicaGroups(List.of(), 0), Combiners.of(Elementwise.ADD, part.type()));
      all.add(devices == 1 ? part : Bodies.noted(Instruction.of(sum, part), effects));
    }
    Computation gradient =
        tape.finish(written.name() + "_gradient", function.parameters(), effects, Emit.tuple(all));
    return new Loaded(gradient, names, devices, List.of());
  }
}
