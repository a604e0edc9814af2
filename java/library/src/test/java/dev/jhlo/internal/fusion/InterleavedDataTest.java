package dev.jhlo.internal.fusion;

import static dev.jhlo.array.PrimitiveType.F32;
import static dev.jhlo.array.PrimitiveType.S32;
import static dev.jhlo.array.PrimitiveType.U8;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Reverse;
import dev.jhlo.internal.kernels.indexing.Program;
import dev.jhlo.op.PadDimension;
import dev.jhlo.testing.RandomLiterals;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Arrays whose last dimension is a few channels. */
final class InterleavedDataTest {
  private final RandomLiterals literals = new RandomLiterals(1);

  private static Instruction channel(Instruction array, long index) {
    return Emit.slice(array, array.shape().rank() - 1, index, index + 1);
  }

  @ParameterizedTest
  @EnumSource(names = {"U8", "S16", "F32", "F64", "C128"})
  void channelsAreSplitAndMergedInOneFusion(PrimitiveType type) {
    for (long channels = 2; channels <= 5; channels++) {
      for (long points : new long[] {3, 1100}) {
        long count = channels;
        new Program(
                p -> {
                  var parts = new ArrayList<Instruction>();
                  for (long i = 0; i < count; i++) {
                    parts.add(
                        Emit.subtract(channel(p.get(0), (i + 1) % count), channel(p.get(1), i)));
                  }
                  return Emit.concatenate(1, parts);
                },
                literals.ordinary(Shape.of(type, points, channels)),
                literals.ordinary(Shape.of(type, points, channels)))
            .plans("%1", false)
            .agrees();
      }
    }
  }

  @Test
  void partsThatAreConstantRepeatedOrReduced() {
    new Program(
            p -> {
              Instruction x = channel(p.get(0), 0);
              Instruction sum =
                  Emit.reshape(Emit.reduce(Elementwise.ADD, p.get(0), List.of(1)), 300, 1);
              return Emit.tuple(
                  List.of(
                      Emit.concatenate(1, List.of(x, Emit.full(x.shape(), 1), x)),
                      Emit.concatenate(1, List.of(sum, Emit.multiply(sum, x))),
                      Emit.concatenate(0, List.of(Emit.add(x, x), x, Emit.iota(x.shape(), 0)))));
            },
            literals.ordinary(Shape.of(S32, 300, 20)))
        .agrees();
  }

  @Test
  void channelsOfACroppedImageAndANarrowedStack() {
    new Program(
            p -> {
              Instruction crop = Emit.convert(Emit.slice(p.get(0), 1, 2, 75), S32);
              Instruction first = Emit.add(channel(crop, 0), channel(crop, 1));
              return Emit.convert(Emit.concatenate(2, List.of(first, channel(crop, 2))), U8);
            },
            literals.ordinary(Shape.of(U8, 30, 80, 3)))
        .plans("scratch: 0 bytes", true)
        .agrees();
  }

  @Test
  void partsOfSeveralChannelsAreCut() {
    new Program(
            p -> Emit.concatenate(2, List.of(p.get(0), Emit.full(Shape.of(U8, 9, 500, 1), 255))),
            literals.ordinary(Shape.of(U8, 9, 500, 3)))
        .plans("%1", false)
        .agrees();
  }

  private static Instruction padded(Instruction array, int axis, long low, long high) {
    var padding = new ArrayList<>(Collections.nCopies(array.shape().rank(), PadDimension.NONE));
    padding.set(axis, new PadDimension(low, high, 0));
    return Emit.pad(Emit.multiply(array, array), Emit.scalar(array.type(), -0.0), padding);
  }

  @Test
  void gradientsOfSlicesAreSummedPartByPart() {
    new Program(
            p -> {
              Instruction pair = padded(Emit.slice(p.get(0), 1, 1, 3), 1, 0, 1);
              Instruction sum = Emit.add(padded(channel(p.get(0), 0), 1, 2, 0), pair);
              return Emit.subtract(p.get(0), sum);
            },
            literals.special(Shape.of(F32, 700, 3)))
        .plans("scratch: 0 bytes", true)
        .agrees();
    for (long shift : new long[] {40, 39}) {
      new Program(
              p -> Emit.add(padded(p.get(0), 1, 80 - shift, shift), padded(p.get(1), 1, 0, 80)),
              literals.special(Shape.of(F32, 3, 40, 5)),
              literals.special(Shape.of(F32, 3, 40, 5)))
          .plans("scratch: 0 bytes", shift == 40)
          .agrees();
    }
  }

  @Test
  void aValueOfEachPixelIsComputedWhereItIsUsed() {
    new Program(
            p ->
                Emit.multiply(
                    p.get(0),
                    Emit.broadcast(
                        Emit.apply(Elementwise.NOT, p.get(1)),
                        new long[] {9, 300, 3},
                        List.of(0, 1))),
            literals.ordinary(Shape.of(U8, 9, 300, 3)),
            literals.ordinary(Shape.of(U8, 9, 300)))
        .plans("scratch: 0 bytes", true)
        .agrees();
  }

  @Test
  void widenedPixelsAreSummedByChannel() {
    new Program(
            p -> Emit.reduce(Elementwise.ADD, Emit.convert(p.get(0), S32), List.of(2)),
            literals.ordinary(Shape.of(U8, 7, 190, 3)))
        .plans("reduce-add", false)
        .agrees();
  }

  @ParameterizedTest
  @EnumSource(names = {"U8", "S16", "F32", "F64"})
  void repeatedAndReversedPixels(PrimitiveType type) {
    for (long channels = 1; channels <= 4; channels++) {
      for (long times = 2; times <= 3; times++) {
        long[] sizes = {3, times, 140, times, channels};
        new Program(
                p ->
                    Emit.tuple(
                        List.of(
                            Emit.broadcast(p.get(0), sizes, List.of(0, 2, 4)),
                            Emit.broadcast(
                                Instruction.of(new Reverse(List.of(1, 2)), p.get(0)),
                                sizes,
                                List.of(0, 2, 4)),
                            Instruction.of(new Reverse(List.of(1)), p.get(0)),
                            Instruction.of(new Reverse(List.of(2)), p.get(0)),
                            Emit.transpose(p.get(0), List.of(0, 2, 1)))),
                literals.ordinary(Shape.of(type, 3, 140, channels)))
            .agrees();
      }
    }
  }

  @Test
  void manySmallGroupsAreReducedBySlices() {
    for (Elementwise combiner : List.of(Elementwise.ADD, Elementwise.MAXIMUM)) {
      new Program(
              p -> Emit.reduce(combiner, p.get(0), List.of(1, 3)),
              literals.special(Shape.of(F32, 40, 2, 9, 2, 3)))
          .plans("accumulate", false)
          .agrees();
    }
  }
}
