package dev.jhlo.internal.kernels.fft;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.bindings.Kernels;
import dev.jhlo.bindings.jhlo_fft_lines;
import dev.jhlo.internal.ir.Operands;
import dev.jhlo.internal.plan.Buffer;
import dev.jhlo.internal.plan.Kernel;
import dev.jhlo.internal.plan.Lowering;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SegmentAllocator;
import java.lang.foreign.ValueLayout;
import java.util.ArrayList;
import java.util.List;

/**
 * Transforms many lines, one in each lane of a vector. The first operand's bytes are read as the
 * pass says, whatever its shape. A length that is not direct takes the chirp's spectrum as a second
 * operand. The inverse is scaled by the length.
 *
 * @param length the length of the complex transform that does the work
 */
record LineTransform(Pass pass, boolean inverse, long planes, long lines, long length, Shape shape)
    implements Kernel {
  /** For each complex vector, through all the stages of a typical length, on Zen 3. */
  private static final double VECTOR_CYCLES = 30;

  /** What the lines are, and how they lie in a plane. */
  enum Pass {
    ROWS,
    COLUMNS,
    /** Rows of twice the length in real numbers. */
    EVEN_REAL_ROWS,
    ODD_REAL_ROWS,
    /** The first half of a transform of each whole plane: from columns to rows. */
    FIRST_HALF,
    /** The second half: columns, each element turned first by its row times its column. */
    SECOND_HALF
  }

  @Override
  public String opcode() {
    return "fft";
  }

  @Override
  public Shape infer(Operands operands) {
    return shape;
  }

  /** The columns of a group are read whole before they are written. */
  @Override
  public int overwrites(int result) {
    return pass == Pass.SECOND_HALF ? 0 : -1;
  }

  @Override
  public void lower(Lowering lowering) {
    PrimitiveType real = shape.type().realType();
    int vectorBytes = lowering.target().isa().vectorBytes();
    int lanes = vectorBytes / real.byteSize();
    SegmentAllocator memory = lowering.memory();
    boolean direct = Lengths.isDirect(length);
    int padded = Math.toIntExact(direct ? length : Lengths.convolutionSize(length));
    long groups = planes * Math.ceilDiv(lines, lanes);
    long groupsPerTask =
        lowering.target().partitioner().piecesPerTask(VECTOR_CYCLES * groups * padded, groups);

    MemorySegment plan = jhlo_fft_lines.allocate(memory);
    jhlo_fft_lines.planes(plan, planes);
    jhlo_fft_lines.lines(plan, lines);
    jhlo_fft_lines.groups_per_task(plan, groupsPerTask);
    boolean toColumns = pass == Pass.COLUMNS || pass == Pass.SECOND_HALF;
    jhlo_fft_lines.source_columns(plan, toColumns || pass == Pass.FIRST_HALF ? 1 : 0);
    jhlo_fft_lines.target_columns(plan, toColumns ? 1 : 0);
    jhlo_fft_lines.inverse(plan, inverse ? 1 : 0);
    jhlo_fft_lines.scale(plan, inverse ? 1.0 / length : 1);
    jhlo_fft_lines.length(plan, length);
    describeStages(plan, padded, real, memory);
    var buffers = new ArrayList<Buffer>(List.of(lowering.operand(0), lowering.result(0)));
    if (!direct) {
      jhlo_fft_lines.chirp(plan, Roots.chirp(length).copy(real, memory));
      buffers.add(lowering.operand(1));
    }
    boolean needsSpare = !direct;
    if (pass == Pass.EVEN_REAL_ROWS) {
      jhlo_fft_lines.signal(plan, Kernels.JHLO_FFT_REAL_EVEN());
      jhlo_fft_lines.weights(plan, Roots.untanglingWeights(length, inverse).copy(real, memory));
      needsSpare |= inverse;
    } else if (pass == Pass.ODD_REAL_ROWS) {
      jhlo_fft_lines.signal(plan, Kernels.JHLO_FFT_REAL_ODD());
      needsSpare = true;
    } else if (pass == Pass.SECOND_HALF) {
      int fineCount = (int) Math.ceil(Math.sqrt((double) length));
      jhlo_fft_lines.fine_count(plan, fineCount);
      jhlo_fft_lines.rotations(plan, rotations(fineCount, lanes).copy(real, memory));
    }
    lowering.launch(
        "fft.lines." + real,
        plan,
        Math.ceilDiv(groups, groupsPerTask),
        (needsSpare ? 2 : 1) * (padded + 1L) * 2 * vectorBytes,
        buffers);
    lowering.describe(
        (direct ? "" : "Bluestein, ") + planes * lines + " lines of " + length,
        (long) (5.0 * planes * lines * length * Math.log((double) length) / Math.log(2)));
  }

  private static void describeStages(
      MemorySegment plan, int size, PrimitiveType real, SegmentAllocator memory) {
    int[] radices = Lengths.radices(size);
    int entries = size - 1;
    for (int radix : radices) {
      entries += radix;
    }
    var twiddles = new Roots(entries);
    int[] slots = {0};
    int next = 0;
    for (int radix : radices) {
      int span = slots.length;
      for (int q = 0; q < radix; q++) {
        twiddles.set(next++, q, radix, 1);
      }
      var longer = new int[span * radix];
      for (int j = 0; j < span; j++) {
        longer[j * radix] = slots[j];
        for (int q = 1; q < radix; q++) {
          longer[j * radix + q] = slots[j] + q * span;
          twiddles.set(next++, (long) j * q, longer.length, 1);
        }
      }
      slots = longer;
    }
    jhlo_fft_lines.padded_length(plan, size);
    jhlo_fft_lines.stage_count(plan, radices.length);
    jhlo_fft_lines.radices(plan, memory.allocateFrom(ValueLayout.JAVA_INT, radices));
    jhlo_fft_lines.slots(plan, memory.allocateFrom(ValueLayout.JAVA_INT, slots));
    jhlo_fft_lines.twiddles(plan, twiddles.copy(real, memory));
  }

  /** Two small tables whose products are the factors, which would fill a plane if tabled whole. */
  private Roots rotations(int fineCount, int lanes) {
    long coarseCount = Math.ceilDiv(length, fineCount);
    var rotations = new Roots(Math.ceilDiv(lines, lanes) * (coarseCount + fineCount) * lanes);
    int at = 0;
    for (long line = 0; line < lines; line += lanes) {
      for (long i = 0; i < coarseCount + fineCount; i++, at += 2 * lanes) {
        long row = i < coarseCount ? i * fineCount : i - coarseCount;
        for (int lane = 0; lane < lanes; lane++) {
          rotations.setParts(at + lane, at + lanes + lane, row * (line + lane), lines * length, 1);
        }
      }
    }
    return rotations;
  }
}
