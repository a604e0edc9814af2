package dev.jhlo.internal.kernels.host;

import static dev.jhlo.array.PrimitiveType.PRED;
import static dev.jhlo.array.PrimitiveType.U32;
import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.AllGather;
import dev.jhlo.internal.ir.AllReduce;
import dev.jhlo.internal.ir.AllToAll;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.CollectivePermute;
import dev.jhlo.internal.ir.Combiners;
import dev.jhlo.internal.ir.Compare;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Constant;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Mapping;
import dev.jhlo.internal.ir.Op;
import dev.jhlo.internal.ir.Parameter;
import dev.jhlo.internal.ir.ReduceScatter;
import dev.jhlo.internal.plan.Collective;
import dev.jhlo.internal.plan.Collective.Pattern;
import dev.jhlo.internal.plan.Target;
import dev.jhlo.internal.rewrite.Lanes;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Turns collectives into exchanges of contiguous blocks. Ordinary IR brings the dimension that is
 * split or joined to the front, and applies any reducer that has no elementwise loop.
 */
record CollectiveSelection(Target target) {
  Instruction replicaId() {
    return target.replicas() == 1 ? Emit.scalar(U32, 0) : Instruction.of(new OwnReplica());
  }

  Instruction allReduce(AllReduce op, List<Instruction> operands) {
    ReplicaLayout grouping = ReplicaLayout.of(op.opcode(), op.replicas(), 0, target.replicas());
    var results = new ArrayList<Instruction>();
    for (Instruction operand : operands) {
      results.add(grouping.largest() == 1 ? operand : allReduce(op, grouping, operand));
    }
    return Emit.oneOrTuple(results);
  }

  private Instruction allReduce(AllReduce op, ReplicaLayout grouping, Instruction operand) {
    Shape shape = operand.shape();
    String loop = loopOf(op.reducer());
    var site = new Site(op, shape, "", grouping, loop);
    Instruction row = Emit.reshape(operand, 1, shape.elementCount());
    Instruction combined =
        loop != null
            ? exchange(site, Pattern.REDUCE, row, 1)
            : fold(op.reducer(), grouping, exchange(site, Pattern.GATHER, row, grouping.largest()));
    return Emit.reshape(combined, shape.dimensions());
  }

  Instruction reduceScatter(ReduceScatter op, Instruction operand) {
    ReplicaLayout grouping =
        ReplicaLayout.of(op.opcode(), op.replicas(), op.groupSize(), target.replicas());
    int members = grouping.largest();
    if (members == 1) {
      return operand;
    }
    String loop = loopOf(op.reducer());
    var site = new Site(op, operand.shape(), along(op.axis()), grouping, loop);
    Instruction blocks = split(operand, op.axis(), members);
    Instruction combined =
        loop != null
            ? exchange(site, Pattern.REDUCE_SCATTER, blocks, 1)
            : fold(op.reducer(), grouping, exchange(site, Pattern.ALL_TO_ALL, blocks, members));
    long[] sizes = operand.shape().dimensions();
    sizes[op.axis()] /= members;
    return Emit.reshape(combined, sizes);
  }

  Instruction allGather(AllGather op, Instruction operand) {
    ReplicaLayout grouping =
        ReplicaLayout.of(op.opcode(), op.replicas(), op.groupSize(), target.replicas());
    int members = grouping.largest();
    if (members == 1) {
      return operand;
    }
    var site = new Site(op, operand.shape(), along(op.axis()), grouping, null);
    Instruction row = Emit.reshape(operand, 1, operand.shape().elementCount());
    long[] sizes = operand.shape().dimensions();
    sizes[op.axis()] *= members;
    return join(exchange(site, Pattern.GATHER, row, members), op.axis(), sizes);
  }

  Instruction allToAll(AllToAll op, Instruction operand) {
    if (op.replicas().channel() != 0 && namesOnlyZero(op)) {
      return operand;
    }
    ReplicaLayout grouping =
        ReplicaLayout.of(op.opcode(), op.replicas(), op.groupSize(), target.replicas());
    int members = grouping.largest();
    Shape shape = operand.shape();
    if (shape.dimension(op.axis()) % members != 0) {
      throw new IllegalArgumentException(
          "all-to-all: dimension %s of %s does not divide among %s replicas"
              .formatted(op.axis(), shape, members));
    }
    if (members == 1) {
      return operand;
    }
    var site = new Site(op, shape, along(op.axis()), grouping, null);
    Instruction blocks = split(operand, op.axis(), members);
    return join(exchange(site, Pattern.ALL_TO_ALL, blocks, members), op.axis(), shape.dimensions());
  }

  /**
   * With a channel, the numbers in an AllToAll or a CollectivePermute are those of partitions. Each
   * replica has one, numbered 0, so where no other is named each keeps to itself. Other numbers can
   * only mean that the program's partitions are being run as replicas.
   */
  private static boolean namesOnlyZero(AllToAll op) {
    List<List<Integer>> groups = op.replicas().groups();
    return groups.isEmpty() ? op.groupSize() == 1 : groups.equals(List.of(List.of(0)));
  }

  private static boolean namesOnlyZero(CollectivePermute op) {
    return op.pairs().equals(List.of(new CollectivePermute.Pair(0, 0)));
  }

  Instruction permute(CollectivePermute op, Instruction operand) {
    if (op.channel() != 0 && namesOnlyZero(op)) {
      return operand;
    }
    ReplicaLayout grouping = ReplicaLayout.of(op, target.replicas());
    Shape shape = operand.shape();
    if (target.replicas() == 1) {
      return op.pairs().isEmpty() ? Emit.full(shape, 0) : operand;
    }
    Instruction row = Emit.reshape(operand, 1, shape.elementCount());
    Instruction shifted = exchange(new Site(op, shape, "", grouping, null), Pattern.SHIFT, row, 1);
    return Emit.reshape(shifted, shape.dimensions());
  }

  /** Exchanges the rows of a matrix, and gives a matrix with that many rows. */
  private Instruction exchange(Site site, Pattern pattern, Instruction blocks, int resultRows) {
    long columns = blocks.shape().dimension(1);
    int elementBytes = blocks.type().byteSize();
    var collective =
        new Collective(
            pattern,
            site.describe(),
            site.grouping.groups(),
            columns * elementBytes,
            site.loop == null ? MemorySegment.NULL : target.isa().function(site.loop),
            elementBytes);
    Shape result = Shape.of(blocks.type(), resultRows, columns);
    return Instruction.of(new Exchange(site.op.opcode(), collective, result), blocks);
  }

  private @Nullable String loopOf(Computation reducer) {
    Elementwise combiner = Combiners.recognize(reducer);
    if (combiner == null) {
      return null;
    }
    String name = combiner.opcode() + "." + reducer.resultShape().type();
    return target.isa().has(name) ? name : null;
  }

  /** Combines the rows from first to last, as far as this replica's group has them. */
  private Instruction fold(Computation reducer, ReplicaLayout grouping, Instruction rows) {
    Instruction result = Emit.slice(rows, 0, 0, 1);
    for (int row = 1; row < grouping.largest(); row++) {
      List<Instruction> both = List.of(result, Emit.slice(rows, 0, row, row + 1));
      Instruction absent = groupLacks(grouping, row);
      result =
          absent == null
              ? Instruction.of(new Mapping(reducer), both)
              : Lanes.applyWhere(Emit.apply(Elementwise.NOT, absent), reducer, both, both)
                  .getFirst();
    }
    return result;
  }

  /** Whether this replica's group has no member at that place; null if every group has one. */
  private @Nullable Instruction groupLacks(ReplicaLayout grouping, int place) {
    Instruction lacks = null;
    for (int replica = 0; replica < target.replicas(); replica++) {
      if (grouping.groups().get(replica).size() <= place) {
        lacks =
            Emit.or(
                lacks == null ? Emit.scalar(PRED, 0) : lacks,
                Emit.compare(replicaId(), Compare.Direction.EQ, Emit.scalar(U32, replica)));
      }
    }
    return lacks;
  }

  /** A matrix whose rows are the equal parts of the array along a dimension. */
  private static Instruction split(Instruction array, int axis, int parts) {
    long columns = array.shape().elementCount() / parts;
    long outer = Axes.product(Arrays.copyOf(array.shape().dimensions(), axis));
    return Emit.reshape(swapOuter(array, outer, parts), parts, columns);
  }

  /** The inverse of {@link #split}. */
  private static Instruction join(Instruction rows, int axis, long[] sizes) {
    long outer = Axes.product(Arrays.copyOf(sizes, axis));
    return Emit.reshape(swapOuter(rows, rows.shape().dimension(0), outer), sizes);
  }

  /**
   * Takes the elements as [first, second, rest], and puts them in the order [second, first, rest].
   */
  private static Instruction swapOuter(Instruction array, long first, long second) {
    if (first <= 1 || second <= 1) {
      return array;
    }
    long rest = array.shape().elementCount() / first / second;
    return Emit.transpose(Emit.reshape(array, first, second, rest), List.of(1, 0, 2));
  }

  /** Replicas are taken to agree on the reducer if this is the same, in any process. */
  private static String nameOf(Computation reducer) {
    Elementwise known = Combiners.recognize(reducer);
    return known != null ? known.opcode() : "the reducer %08x".formatted(fingerprint(reducer));
  }

  private static int fingerprint(Computation computation) {
    var prints = new HashMap<Instruction, Integer>();
    for (Instruction instruction : computation.instructions()) {
      Op op = instruction.op();
      int print =
          switch (op) {
            case Constant constant -> Arrays.hashCode(constant.data().toArray(JAVA_BYTE));
            case Parameter parameter -> parameter.index();
            case Compare compare -> compare.direction().ordinal();
            default -> op.opcode().hashCode();
          };
      for (Computation called : op.computations()) {
        print = 31 * print + fingerprint(called);
      }
      for (Instruction operand : instruction.operands()) {
        print = 31 * print + prints.getOrDefault(operand, 0);
      }
      prints.put(instruction, print);
    }
    return prints.getOrDefault(computation.root(), 0);
  }

  private static String along(int axis) {
    return " along dimension " + axis;
  }

  /** A collective as the program has it, and the name of the loop that is its reducer. */
  private record Site(
      Op op, Shape operand, String dimension, ReplicaLayout grouping, @Nullable String loop) {
    String describe() {
      return op.opcode()
          + " of "
          + operand
          + dimension
          + (op.computations().isEmpty() ? "" : " by " + nameOf(op.computations().getFirst()))
          + (grouping.channel() == 0 ? "" : " over channel " + grouping.channel());
    }
  }
}
