package dev.jhlo.internal.kernels.random;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Rng;
import dev.jhlo.internal.ir.RngBitGenerator;
import dev.jhlo.internal.rewrite.Rule;
import dev.jhlo.op.RandomAlgorithm;
import java.util.List;

/** Chooses kernels for Rng and RngBitGenerator. The generators give XLA's bits in XLA's order. */
public record RandomSelection() implements Rule {
  @Override
  public Instruction apply(Instruction instruction, Context context) {
    return switch (instruction.op()) {
      case RngBitGenerator generator -> generate(generator, instruction.operand(0));
      case Rng rng -> Distributions.sample(rng, instruction.operand(0), instruction.operand(1));
      default -> instruction;
    };
  }

  private static Instruction generate(RngBitGenerator generator, Instruction state) {
    Shape shape = generator.shape();
    if (shape.elementCount() == 0) {
      return Emit.tuple(List.of(state, Emit.full(shape, 0)));
    }
    boolean threeFry = generator.algorithm() == RandomAlgorithm.THREE_FRY;
    boolean wide = shape.type().byteSize() == Long.BYTES;
    Instruction generated;
    Instruction words;
    if (threeFry && !wide) {
      // The two words of a block are neighbours along one axis, which is rounded up to fit them.
      long[] sizes = shape.rank() == 0 ? new long[] {1} : shape.dimensions();
      int axis = pairedAxis(sizes);
      long size = sizes[axis];
      sizes[axis] += size % 2;
      var kernel =
          new BitsKernel(true, Shape.of(PrimitiveType.U32, sizes), Axes.strides(sizes)[axis]);
      generated = Instruction.of(kernel, state);
      words = Emit.slice(Emit.element(generated, 1), axis, 0, size);
    } else {
      Shape unsigned = shape.withType(wide ? PrimitiveType.U64 : PrimitiveType.U32);
      generated = Instruction.of(new BitsKernel(threeFry, unsigned, 1), state);
      words = Emit.element(generated, 1);
    }
    // A narrow element takes the low bits of a word of its own.
    Instruction bits =
        Emit.convert(Emit.reshape(words, shape.dimensions()), unsignedLike(shape.type()));
    return Emit.tuple(List.of(Emit.element(generated, 0), Emit.bitcast(bits, shape.type())));
  }

  /** The first axis of even size, or else the first of the longest. */
  private static int pairedAxis(long[] sizes) {
    int longest = 0;
    for (int axis = 0; axis < sizes.length; axis++) {
      if (sizes[axis] % 2 == 0) {
        return axis;
      }
      if (sizes[axis] > sizes[longest]) {
        longest = axis;
      }
    }
    return longest;
  }

  private static PrimitiveType unsignedLike(PrimitiveType type) {
    return switch (type.byteSize()) {
      case 1 -> PrimitiveType.U8;
      case 2 -> PrimitiveType.U16;
      case 4 -> PrimitiveType.U32;
      default -> PrimitiveType.U64;
    };
  }
}
