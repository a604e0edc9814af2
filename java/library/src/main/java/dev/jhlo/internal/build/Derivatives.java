package dev.jhlo.internal.build;

import dev.jhlo.array.Shape;
import dev.jhlo.internal.gradient.Gradients;
import dev.jhlo.internal.gradient.Mark;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Tuple;
import dev.jhlo.internal.ir.Tuples;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The builder's calls that differentiate, or say how to. */
public final class Derivatives {
  private Derivatives() {}

  public static <V> List<V> gradient(Graph<V> graph, V y, List<V> xs) {
    return pullBack(graph, y, graph.wrap(Gradients.seed(graph.origin(y).shape())), xs);
  }

  public static <V> List<V> pullBack(Graph<V> graph, V y, V cotangent, List<V> xs) {
    Instruction result = graph.use(y);
    Instruction seed = graph.use(cotangent);
    Graph.require(
        seed.shape().equals(result.shape()),
        "gradient: the cotangent of %s must have its shape, but is %s",
        result.shape(),
        seed.shape());
    List<Instruction> values = graph.use(xs);
    var wanted = new ArrayList<Instruction>();
    values.forEach(value -> wanted.addAll(Tuples.leaves(value)));
    for (Instruction array : wanted) {
      Graph.require(
          Gradients.hasGradient(array.shape()),
          "gradient: only floats and complex numbers have one, but got %s",
          array.shape());
    }
    // An outer value is a parameter here, which hides how it came from another.
    List<Instruction> hiding =
        graph.scope().capturesDerivedFrom(xs.stream().map(graph::origin).toList());
    List<@Nullable Instruction> found =
        graph
            .scope()
            .pullBack(Tuples.leaves(result), Tuples.leaves(seed), Axes.concat(wanted, hiding));
    Graph.require(
        found.subList(wanted.size(), found.size()).stream().allMatch(Objects::isNull),
        "gradient: part of the way to %s was computed outside this lambda; take the gradient there, or compute it all here",
        result.shape());
    var arrays = new ArrayList<Instruction>();
    for (Instruction array : wanted) {
      Instruction pulled = found.get(arrays.size());
      arrays.add(pulled != null ? pulled : Emit.full(array.shape(), 0));
    }
    Iterator<Instruction> next = arrays.iterator();
    return graph.wrap(values.stream().map(value -> Tuples.assemble(value.shape(), next)).toList());
  }

  public static <V> V withGradient(
      Graph<V> graph, V y, List<V> inputs, Function<V, List<V>> pullback) {
    List<Shape> shapes = graph.shapes(inputs);
    Shape shape = graph.origin(y).shape();
    for (Shape each : Axes.concat(List.of(shape), shapes)) {
      Graph.require(
          Gradients.hasGradient(each),
          "withGradient: needs arrays of floats or complex numbers, but got %s",
          each);
    }
    Scope.Closure rule =
        graph.trace(
            "pullback", List.of(shape), g -> graph.emit(new Tuple(), pullback.apply(g.getFirst())));
    Shape given = rule.computation().resultShape();
    Graph.require(
        given.elements().equals(shapes),
        "withGradient: the pullback must give %s, but gives %s",
        Shape.tuple(shapes),
        given);
    return graph.emit(
        Mark.custom(rule.computation()),
        Axes.concat(List.of(y), inputs, graph.wrap(rule.captured())));
  }

  public static <V> V recompute(Graph<V> graph, Supplier<V> part) {
    Scope.Closure closure = graph.trace("recomputed", List.of(), _ -> part.get());
    return graph.emit(Mark.recomputed(closure.computation()), graph.wrap(closure.captured()));
  }
}
