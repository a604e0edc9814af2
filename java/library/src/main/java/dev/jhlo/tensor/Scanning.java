package dev.jhlo.tensor;

import dev.jhlo.XlaBuilder;
import dev.jhlo.XlaOp;
import dev.jhlo.array.PrimitiveType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;

/** A scan as a counted loop, whose state is the user's, the stacks of outputs, and the count. */
final class Scanning<S, X, Y> {
  /** Leaves a lambda of the builder's, so that nothing of it stays in the program. */
  private static final class Abandoned extends RuntimeException {
    private static final long serialVersionUID = 1;

    Abandoned() {
      super(null, null, false, false);
    }
  }

  private final S initial;
  private final X inputs;
  private final BiFunction<S, X, Control.Carry<S, Y>> body;
  private final XlaBuilder builder = Trace.builder();
  private final long length;

  Scanning(S initial, X inputs, BiFunction<S, X, Control.Carry<S, Y>> body) {
    this.initial = initial;
    this.inputs = inputs;
    this.body = body;
    List<Tensor> arrays = Structure.leaves(inputs);
    Trace.require(!arrays.isEmpty(), "needs an input to count the trips by");
    this.length = arrays.getFirst().size(0);
    Trace.require(
        arrays.stream().allMatch(x -> x.size(0) == length),
        "the inputs differ along their first axes");
  }

  Control.Carry<S, Y> run() {
    Y output = probe();
    var state = new ArrayList<>(Structure.leaves(initial));
    int carried = state.size();
    for (Tensor y : Structure.leaves(output)) {
      state.add(Tensor.zeros(y.type(), Sizes.join(new long[] {length}, Sizes.of(y))));
    }
    state.add(Tensor.zeros(PrimitiveType.S64));
    List<Tensor> last =
        length == 0
            ? state
            : Structure.tensors(
                builder.whileLoop(
                    ops -> ops.getLast().lt(length),
                    ops -> Structure.ops(trip(Structure.tensors(ops), carried)),
                    Structure.ops(state)));
    return new Control.Carry<>(
        Structure.like(initial, last.subList(0, carried)),
        Structure.like(output, last.subList(carried, last.size() - 1)));
  }

  /** An output, of which only the shapes are of use. */
  private Y probe() {
    var found = new ArrayList<Y>();
    try {
      builder.recompute(
          () -> {
            found.add(
                apply(Structure.leaves(initial), x -> Tensor.zeros(x.type(), rest(x))).output());
            throw new Abandoned();
          });
    } catch (Abandoned _) {
      return found.getFirst();
    }
    throw new IllegalStateException("the builder did not call the lambda");
  }

  private List<Tensor> trip(List<Tensor> state, int carried) {
    Tensor index = state.getLast();
    Control.Carry<S, Y> result =
        apply(
            state.subList(0, carried),
            x ->
                new Tensor(
                        x.op().dynamicSlice(corner(index, x), Sizes.join(new long[] {1}, rest(x))))
                    .squeeze(0));
    var next = new ArrayList<>(Structure.leaves(result.state()));
    for (Tensor y : Structure.leaves(result.output())) {
      Tensor stack = state.get(next.size());
      next.add(
          new Tensor(stack.op().dynamicUpdateSlice(y.expandDims(0).op(), corner(index, stack))));
    }
    next.add(index.add(1));
    return next;
  }

  private Control.Carry<S, Y> apply(List<Tensor> state, UnaryOperator<Tensor> row) {
    X input = Structure.like(inputs, Structure.leaves(inputs).stream().map(row).toList());
    Control.Carry<S, Y> result =
        Trace.user(() -> body.apply(Structure.like(initial, state), input));
    Structure.requireAlike(initial, result.state(), "the body");
    return result;
  }

  private List<XlaOp> corner(Tensor index, Tensor stack) {
    var corner = new ArrayList<>(Collections.nCopies(stack.rank(), builder.constant(0L)));
    corner.set(0, index.op());
    return corner;
  }

  private static long[] rest(Tensor x) {
    return Arrays.copyOfRange(Sizes.of(x), 1, x.rank());
  }
}
