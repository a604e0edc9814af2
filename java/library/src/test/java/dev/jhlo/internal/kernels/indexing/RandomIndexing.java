package dev.jhlo.internal.kernels.indexing;

import static dev.jhlo.array.PrimitiveType.S16;
import static dev.jhlo.array.PrimitiveType.S32;
import static dev.jhlo.array.PrimitiveType.S64;
import static dev.jhlo.array.PrimitiveType.S8;
import static dev.jhlo.array.PrimitiveType.U16;
import static dev.jhlo.array.PrimitiveType.U32;
import static dev.jhlo.array.PrimitiveType.U64;
import static dev.jhlo.array.PrimitiveType.U8;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Gather;
import dev.jhlo.internal.ir.Indexing;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Scatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** Random dimension numbers, with shapes to match, that suit both a gather and a scatter. */
final class RandomIndexing {
  private static final List<PrimitiveType> INDEX_TYPES =
      List.of(S8, U8, S16, U16, S32, S32, S32, U32, S64, S64, U64);

  private final Indexing indexing;
  private final long[] window;
  final long[] operand;
  final Shape indices;

  private RandomIndexing(Indexing indexing, long[] operand, long[] window, Shape indices) {
    this.indexing = indexing;
    this.operand = operand;
    this.window = window;
    this.indices = indices;
  }

  static RandomIndexing next(Random random) {
    int rank = random.nextInt(5);
    long[] operand = random.longs(rank, 1, 7).toArray();
    var window = new long[rank];
    var collapsed = new ArrayList<Integer>();
    var batch = new ArrayList<Integer>();
    var indexed = new ArrayList<Integer>();
    for (int axis = 0; axis < rank; axis++) {
      int role = random.nextInt(6);
      window[axis] = role < 3 ? 1 : role == 3 ? operand[axis] : random.nextLong(operand[axis]) + 1;
      if (role == 0) {
        batch.add(axis);
        continue;
      }
      if (role < 3) {
        collapsed.add(axis);
      }
      if (random.nextInt(3) > 0) {
        indexed.add(axis);
      }
    }
    Collections.shuffle(indexed, random);

    int positions = batch.size() + random.nextInt(3);
    boolean implicit = indexed.size() == 1 && random.nextBoolean();
    int vectorAxis = implicit ? positions : random.nextInt(positions + 1);
    long[] sizes = random.longs(positions + (implicit ? 0 : 1), 1, 6).toArray();
    if (!implicit) {
      sizes[vectorAxis] = indexed.size();
    }
    List<Integer> partners = Axes.others(sizes.length, List.of(vectorAxis));
    Collections.shuffle(partners, random);
    for (int i = 0; i < batch.size(); i++) {
      sizes[partners.get(i)] = operand[batch.get(i)];
    }
    int kept = rank - collapsed.size() - batch.size();
    List<Integer> axes = Axes.range(0, kept + positions);
    Collections.shuffle(axes, random);
    var indexing =
        new Indexing(
            axes.subList(0, kept).stream().sorted().toList(),
            collapsed,
            indexed,
            vectorAxis,
            batch,
            partners.subList(0, batch.size()));
    PrimitiveType type = INDEX_TYPES.get(random.nextInt(INDEX_TYPES.size()));
    return new RandomIndexing(indexing, operand, window, Shape.of(type, sizes));
  }

  Gather gather() {
    return new Gather(indexing.forGather(), Axes.list(window));
  }

  Scatter scatter(Computation combiner) {
    return new Scatter(indexing.forScatter(), combiner);
  }

  Shape slices(PrimitiveType type) {
    return Instruction.of(
            gather(), Emit.parameter(0, Shape.of(type, operand)), Emit.parameter(1, indices))
        .shape();
  }
}
