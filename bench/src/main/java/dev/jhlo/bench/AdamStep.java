package dev.jhlo.bench;

import dev.jhlo.XlaComputation;
import dev.jhlo.XlaOp;
import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.tensor.Jit;
import dev.jhlo.tensor.Optimizer;
import dev.jhlo.tensor.Tensor;
import dev.jhlo.tensor.Tree;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Prints a step of Adam on a loss, for bench/models/training.py. The arguments are the loss's file,
 * and how many of its parameters are weights.
 */
public final class AdamStep {
  private static final List<String> BRANCHES = List.of("weights", "mean", "square");

  private AdamStep() {}

  public static void main(String[] arguments) throws IOException {
    XlaComputation loss = XlaComputation.read(Path.of(arguments[0]));
    int count = Integer.parseInt(arguments[1]);
    var shapes = new ArrayList<Shape>();
    BRANCHES.forEach(_ -> shapes.addAll(loss.parameterShapes().subList(0, count)));
    shapes.add(Shape.of(PrimitiveType.S32));
    shapes.addAll(loss.parameterShapes().subList(count, loss.parameterShapes().size()));
    try (Jit step = Jit.of(in -> step(loss, count, in))) {
      System.out.print(step.computation(shapes.toArray(Shape[]::new)).toHloText());
    }
  }

  private static List<Tensor> step(XlaComputation loss, int count, List<Tensor> in) {
    var names = new ArrayList<String>();
    BRANCHES.forEach(branch -> IntStream.range(0, count).forEach(i -> names.add(branch + "." + i)));
    names.add("step");
    Tree<Tensor> state =
        Tree.of(
            names.stream()
                .collect(Collectors.toMap(name -> name, name -> in.get(names.indexOf(name)))));
    XlaOp[] arguments =
        Stream.concat(in.stream().limit(count), in.stream().skip(names.size()))
            .map(Tensor::op)
            .toArray(XlaOp[]::new);
    Tensor value = Tensor.of(arguments[0].builder().call(loss, arguments));
    Tree<Tensor> next = Optimizer.adam(1e-3).step(state, value.gradient(state.branch("weights")));
    return Stream.concat(Stream.of(value), names.stream().map(next::get)).toList();
  }
}
