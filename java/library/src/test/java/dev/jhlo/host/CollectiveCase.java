package dev.jhlo.host;

import static dev.jhlo.array.PrimitiveType.S32;
import static dev.jhlo.host.Programs.replica;
import static dev.jhlo.op.ReplicaGrouping.ALL;

import dev.jhlo.CompileOptions;
import dev.jhlo.Executable;
import dev.jhlo.XlaBuilder;
import dev.jhlo.XlaComputation;
import dev.jhlo.XlaOp;
import dev.jhlo.array.Shape;
import dev.jhlo.op.ReplicaGrouping;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.IntBinaryOperator;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * A collective on s32 arrays, with what the specification says each replica gets. The same cases
 * run on threads and over MPI.
 */
record CollectiveCase(String name, Shape shape, UnaryOperator<XlaOp> operation, Oracle oracle) {
  /** Computes one replica's result from the operands of all. */
  interface Oracle {
    int[] result(int[][] operands, int replica);
  }

  /** Cases on arrays of shape [2, 2 × replicas, width]. */
  static List<CollectiveCase> all(int replicas, int width) {
    Shape shape = Shape.of(S32, 2, 2L * replicas, width);
    int[] shuffled = IntStream.range(0, replicas).map(i -> (replicas - i) % replicas).toArray();
    var groupings = new ArrayList<>(List.of(ALL, ReplicaGrouping.of(shuffled).withChannel(3)));
    if (replicas % 2 == 0) {
      groupings.add(split(shuffled, replicas / 2));
    }
    var cases = new ArrayList<CollectiveCase>();
    for (ReplicaGrouping grouping : groupings) {
      var maker = new Maker(shape, grouping, replicas, cases);
      maker.allReduce();
      maker.moves(1);
      if (grouping.equals(ALL) && replicas <= 2) {
        maker.moves(0);
      }
    }
    if (replicas > 2) {
      new Maker(shape, split(shuffled, 1), replicas, cases).allReduce();
    }
    cases.add(
        permute(
            shape,
            IntStream.range(0, replicas)
                .mapToObj(i -> new int[] {shuffled[i], shuffled[(i + 1) % replicas]})
                .toArray(int[][]::new)));
    cases.add(
        permute(
            shape,
            IntStream.range(1, replicas)
                .mapToObj(i -> new int[] {i, i - 1})
                .toArray(int[][]::new)));
    cases.add(permute(shape, new int[][] {{replicas - 1, replicas - 1}}));
    return cases;
  }

  /** Compiles it by way of HLO text, which has to keep every attribute. */
  Executable compile(int replicas) {
    var b = new XlaBuilder("test");
    String text = b.build(operation.apply(b.parameter("x", shape))).toHloText();
    return XlaComputation.parse(text).compile(CompileOptions.defaults().withReplicas(replicas));
  }

  int[][] operands(int replicas) {
    return IntStream.range(0, replicas)
        .mapToObj(replica -> new Random(replica).ints(shape.elementCount()).toArray())
        .toArray(int[][]::new);
  }

  private static ReplicaGrouping split(int[] replicas, int at) {
    return ReplicaGrouping.of(
        Arrays.copyOfRange(replicas, at, replicas.length), Arrays.copyOf(replicas, at));
  }

  private static CollectiveCase permute(Shape shape, int[][] pairs) {
    return new CollectiveCase(
        "permute " + Arrays.deepToString(pairs),
        shape,
        x -> x.collectivePermute(pairs),
        (operands, replica) ->
            Arrays.stream(pairs)
                .filter(pair -> pair[1] == replica)
                .map(pair -> operands[pair[0]])
                .findAny()
                .orElse(new int[operands[0].length]));
  }

  /** A reducer, for the builder and in Java. */
  private record Reducer(String name, BinaryOperator<XlaOp> traced, IntBinaryOperator plain) {
    // No kernel recognizes the second, and its result shows the order of its operands.
    static final List<Reducer> BOTH =
        List.of(
            new Reducer("sum", XlaOp::add, Integer::sum),
            new Reducer("hash", (a, b) -> a.mul(31).sub(b), (a, b) -> a * 31 - b));

    int[] apply(List<int[]> arrays) {
      int[] result = arrays.getFirst().clone();
      for (int[] next : arrays.subList(1, arrays.size())) {
        Arrays.setAll(result, i -> plain.applyAsInt(result[i], next[i]));
      }
      return result;
    }
  }

  private record Maker(
      Shape shape, ReplicaGrouping grouping, int replicas, List<CollectiveCase> cases) {
    void allReduce() {
      for (Reducer reducer : Reducer.BOTH) {
        add(
            "all-reduce " + reducer.name,
            x -> x.allReduce(reducer.traced, grouping),
            (operands, replica) -> reducer.apply(ofGroup(operands, replica)));
      }
    }

    void moves(int axis) {
      int size = group(0).size();
      int outer = axis == 0 ? 1 : 2;
      Function<int[][], IntFunction<List<int[]>>> received =
          operands ->
              replica ->
                  ofGroup(operands, replica).stream()
                      .map(array -> part(array, outer, size, group(replica).indexOf(replica)))
                      .toList();
      add(
          "all-gather " + axis,
          x -> x.allGather(axis, size, grouping),
          (operands, replica) -> join(ofGroup(operands, replica), outer));
      add(
          "all-to-all " + axis,
          x -> x.allToAll(axis, axis, size, grouping),
          (operands, replica) -> join(received.apply(operands).apply(replica), outer));
      for (Reducer reducer : Reducer.BOTH) {
        add(
            "reduce-scatter " + reducer.name + " " + axis,
            x -> x.reduceScatter(reducer.traced, axis, size, grouping),
            (operands, replica) -> reducer.apply(received.apply(operands).apply(replica)));
      }
    }

    private void add(String name, UnaryOperator<XlaOp> operation, Oracle oracle) {
      cases.add(
          new CollectiveCase(name + " of " + shape + " in " + grouping, shape, operation, oracle));
    }

    private List<Integer> group(int replica) {
      return grouping.groups().stream()
          .filter(group -> group.contains(replica))
          .findAny()
          .orElse(IntStream.range(0, replicas).boxed().toList());
    }

    private List<int[]> ofGroup(int[][] operands, int replica) {
      return group(replica).stream().map(member -> operands[member]).toList();
    }

    /** One of the equal parts of each of an array's rows. */
    private static int[] part(int[] array, int rows, int parts, int which) {
      int length = array.length / rows / parts;
      return IntStream.range(0, rows * length)
          .map(i -> array[(i / length * parts + which) * length + i % length])
          .toArray();
    }

    /** The arrays with their rows side by side. */
    private static int[] join(List<int[]> arrays, int rows) {
      int length = arrays.getFirst().length / rows;
      int count = arrays.size();
      return IntStream.range(0, rows * count * length)
          .map(i -> arrays.get(i / length % count)[i / length / count * length + i % length])
          .toArray();
    }
  }
}
