package dev.jhlo.internal.ir;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.op.FftType;
import java.util.List;

/** A Fourier transform over the last one to three dimensions. */
public record Fft(FftType kind, List<Long> lengths) implements Op {
  public Fft {
    lengths = List.copyOf(lengths);
  }

  @Override
  public String opcode() {
    return "fft";
  }

  @Override
  public Shape infer(Operands operands) {
    Shape array = operands.onlyArray();
    int count = lengths.size();
    operands.require(
        count >= 1 && count <= 3 && count <= array.rank(),
        "transforms 1 to 3 of the dimensions of %s, but got the lengths %s",
        array,
        lengths);
    PrimitiveType type = array.type();
    boolean fromReal = kind == FftType.RFFT;
    operands.require(
        fromReal ? type == PrimitiveType.F32 || type == PrimitiveType.F64 : type.isComplex(),
        "%s is defined on %s, but got %s",
        kind,
        fromReal ? "f32 and f64" : "c64 and c128",
        array);
    long length = lengths.getLast();
    long half = length == 0 ? 0 : length / 2 + 1;
    long[] sizes = array.dimensions();
    for (int i = 0; i < count; i++) {
      long expected = kind == FftType.IRFFT && i == count - 1 ? half : lengths.get(i);
      operands.require(
          lengths.get(i) >= 0 && sizes[sizes.length - count + i] == expected,
          "%s of the lengths %s does not fit the last dimensions of %s",
          kind,
          lengths,
          array);
    }
    sizes[sizes.length - 1] = fromReal ? half : length;
    PrimitiveType complex =
        type.realType() == PrimitiveType.F32 ? PrimitiveType.C64 : PrimitiveType.C128;
    return Shape.of(kind == FftType.IRFFT ? type.realType() : complex, sizes);
  }
}
