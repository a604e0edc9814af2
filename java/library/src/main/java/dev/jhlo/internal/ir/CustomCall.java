package dev.jhlo.internal.ir;

import dev.jhlo.array.Shape;
import dev.jhlo.op.CustomCallApi;
import java.util.HashSet;
import java.util.List;

/**
 * Calls a function by name.
 *
 * @param opaque bytes for the target, one in each char
 * @param operandLayouts none if all are row-major, or else one for each array or token in the
 *     operands, tuples flattened: its dimensions from the fastest-varying to the slowest
 * @param resultLayouts the same for the result
 */
public record CustomCall(
    String target,
    Shape shape,
    CustomCallApi api,
    String opaque,
    Attribute.Dictionary attributes,
    boolean hasSideEffect,
    List<List<Integer>> operandLayouts,
    List<List<Integer>> resultLayouts,
    List<Alias> aliases)
    implements Op {
  public CustomCall {
    operandLayouts = List.copyOf(operandLayouts);
    resultLayouts = List.copyOf(resultLayouts);
    aliases = List.copyOf(aliases);
  }

  @Override
  public String opcode() {
    return "custom-call";
  }

  @Override
  public Shape infer(Operands operands) {
    operands.require(!target.isEmpty(), "needs the name of a target");
    operands.require(!shape.isDynamic(), "cannot give a dynamic dimension, but got %s", shape);
    requireLayouts(operands, operandLayouts, Shape.tuple(operands.all()));
    requireLayouts(operands, resultLayouts, shape);
    var results = new HashSet<List<Integer>>();
    var sources = new HashSet<List<Integer>>();
    for (Alias alias : aliases) {
      List<Integer> source = Axes.concat(List.of(alias.operand()), alias.operandPath());
      Shape from = part(operands, Shape.tuple(operands.all()), source);
      Shape to = part(operands, shape, alias.resultPath());
      operands.require(from.equals(to), "the result %s cannot alias the operand %s", to, from);
      operands.require(
          results.add(alias.resultPath()) && sources.add(source), "%s is aliased twice", to);
    }
    return shape;
  }

  /** Says that part of the result lies in the memory of part of an operand. Paths index tuples. */
  public record Alias(List<Integer> resultPath, int operand, List<Integer> operandPath) {
    public Alias {
      resultPath = List.copyOf(resultPath);
      operandPath = List.copyOf(operandPath);
    }
  }

  private static void requireLayouts(Operands operands, List<List<Integer>> layouts, Shape shape) {
    if (layouts.isEmpty()) {
      return;
    }
    List<Shape> leaves = Tuples.leaves(shape);
    operands.require(
        layouts.size() == leaves.size(),
        "%s needs %s layouts, but got %s",
        shape,
        leaves.size(),
        layouts.size());
    for (int i = 0; i < layouts.size(); i++) {
      operands.requireOnePerDimension(layouts.get(i), leaves.get(i), "dimensions in its layout");
      operands.requireAxes(layouts.get(i), leaves.get(i).rank(), "the layout's dimensions");
    }
  }

  private static Shape part(Operands operands, Shape whole, List<Integer> path) {
    Shape part = whole;
    for (int index : path) {
      operands.require(
          index >= 0 && index < part.elements().size(),
          "an alias names part %s, which %s does not have",
          path,
          whole);
      part = part.elements().get(index);
    }
    return part;
  }
}
