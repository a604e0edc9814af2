package dev.jhlo.internal.build;

import static dev.jhlo.internal.build.Graph.require;

import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Broadcast;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Recv;
import dev.jhlo.internal.ir.RecvDone;
import dev.jhlo.internal.ir.Reshape;
import dev.jhlo.internal.ir.Send;
import dev.jhlo.internal.ir.SendDone;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** The builder's calls that move data or arrange operands, where they differ from the IR's. */
public final class Structures {
  private Structures() {}

  public static List<Instruction> elements(Instruction tuple) {
    Shape shape = tuple.shape();
    require(shape.isTuple(), "get-tuple-element: the operand must be a tuple, but is %s", shape);
    return Emit.elements(tuple);
  }

  /** The new dimensions come before the array's own. */
  public static Broadcast broadcast(Shape array, long[] sizes) {
    List<Long> all = Axes.concat(Axes.list(sizes), Axes.list(array.dimensions()));
    return new Broadcast(all, Axes.range(sizes.length, all.size()));
  }

  public static Reshape collapse(Shape array, List<Integer> axes) {
    int first = axes.isEmpty() ? 0 : axes.getFirst();
    require(
        array.isArray()
            && first >= 0
            && first <= array.rank() - axes.size()
            && axes.equals(Axes.range(first, first + axes.size())),
        "collapse: expected consecutive ascending dimensions of %s, but got %s",
        array,
        axes);
    List<Long> sizes = Axes.list(array.dimensions());
    if (!axes.isEmpty()) {
      sizes.subList(first, first + axes.size()).clear();
      sizes.add(first, Axes.product(Axes.sizes(array, axes)));
    }
    return new Reshape(sizes);
  }

  public static long[] unitStrides(int rank) {
    return Axes.array(Collections.nCopies(rank, 1L));
  }

  public static Instruction dynamicSlice(Instruction array, Instruction starts, long[] sizes) {
    return Emit.dynamicSlice(array, scalarsOf("dynamic-slice", array.shape(), starts), sizes);
  }

  public static Instruction dynamicUpdateSlice(
      Instruction array, Instruction update, Instruction starts) {
    return Emit.dynamicUpdateSlice(
        array, update, scalarsOf("dynamic-update-slice", array.shape(), starts));
  }

  private static List<Instruction> scalarsOf(String opcode, Shape array, Instruction vector) {
    int rank = array.rank();
    Shape given = vector.shape();
    require(
        given.isArray() && given.rank() <= 1 && given.elementCount() == rank && !given.isDynamic(),
        "%s: %s needs a vector of %s start indices, but got %s",
        opcode,
        array,
        rank,
        given);
    return IntStream.range(0, rank)
        .mapToObj(i -> Emit.reshape(rank == 1 ? vector : Emit.slice(vector, 0, i, i + 1)))
        .toList();
  }

  /** The arrays, and then the value that goes with each. */
  public static <V> List<V> paired(String opcode, List<V> arrays, List<V> others, String role) {
    require(
        arrays.size() == others.size(),
        "%s: %s arrays need as many %s, but got %s",
        opcode,
        arrays.size(),
        role,
        others.size());
    return Axes.concat(arrays, others);
  }

  public static <V> List<V> scatterOperands(List<V> arrays, V indices, List<V> updates) {
    List<V> operands = paired("scatter", arrays, updates, "updates");
    operands.add(arrays.size(), indices);
    return operands;
  }

  public static SendDone sendDone(Instruction context) {
    if (context.op() instanceof Send(long channel, boolean hostTransfer)) {
      return new SendDone(channel, hostTransfer);
    }
    throw new IllegalArgumentException(
        "send-done: expected the result of a send, but got " + context);
  }

  public static RecvDone recvDone(Instruction context) {
    if (context.op() instanceof Recv(_, long channel, boolean hostTransfer)) {
      return new RecvDone(channel, hostTransfer);
    }
    throw new IllegalArgumentException(
        "recv-done: expected the result of a recv, but got " + context);
  }
}
