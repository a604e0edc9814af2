package dev.jhlo.internal.formats.mlir;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.formats.common.ConstantReader;
import dev.jhlo.internal.formats.common.Cursor;
import dev.jhlo.internal.formats.common.Numbers;
import dev.jhlo.internal.formats.common.TextError;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Constant;
import dev.jhlo.internal.ir.NarrowTypes;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.ArrayList;

/** Reads arrays of numbers: lists, splats, and bytes in hexadecimal. */
final class DenseReader {
  private static final int CHUNK_BYTES = 1 << 14;

  /** Each byte's value as a hexadecimal digit, or -1. */
  private static final byte[] DIGITS = new byte[256];

  static {
    for (int i = 0; i < DIGITS.length; i++) {
      DIGITS[i] = (byte) Character.digit(i, 16);
    }
  }

  private final Cursor in;
  private final TypeReader types;

  DenseReader(Cursor in, TypeReader types) {
    this.in = in;
    this.types = types;
  }

  /** Reads {@code <elements> : type}, the type first. */
  Value.Dense dense() {
    int start = in.position();
    if (in.peek() != '<') {
      throw in.expected("'<'");
    }
    int close = in.find('>', '/');
    if (in.at(close) == '>') {
      in.seek(close + 1);
    } else {
      in.skipBrackets(); // There is a comment to mind, or no end.
    }
    in.expect(':');
    Shape shape = types.type();
    if (!shape.isArray() || shape.isDynamic()) {
      throw in.error(start, "constant: needs a tensor type of static shape, but got " + shape);
    }
    int end = in.position();
    in.seek(start + 1);
    Constant elements;
    if (in.peek() == '"') {
      elements = hexadecimal(shape);
    } else if (in.peek() == '>' && shape.elementCount() == 0) {
      elements = new Constant(shape, Constant.allocate(shape));
    } else {
      elements =
          ConstantReader.read(in, Numbers.MLIR, in.peek() == '[' ? shape : Shape.of(shape.type()));
    }
    in.expect('>');
    in.seek(end);
    return new Value.Dense(shape, elements);
  }

  /** Reads {@code <i64: 1, 2>}. */
  Value.Dense array() {
    in.expect('<');
    PrimitiveType type = types.elementType();
    if (type.isComplex()) {
      throw in.error(in.position(), "an array attribute cannot hold complex numbers");
    }
    var numbers = new ArrayList<Long>();
    if (in.accept(':')) {
      do {
        numbers.add(Numbers.MLIR.read(in, type));
      } while (in.accept(','));
    }
    in.expect('>');
    Shape shape = Shape.of(type, numbers.size());
    MemorySegment data = Constant.allocate(shape);
    MemorySegment wide = MemorySegment.ofArray(Axes.array(numbers));
    for (long i = 0; i < numbers.size(); i++) {
      MemorySegment.copy(wide, 8 * i, data, i * type.byteSize(), type.byteSize());
    }
    return new Value.Dense(shape, new Constant(shape, data));
  }

  private Constant hexadecimal(Shape shape) {
    int start = in.position();
    in.expect("\"0x");
    int first = start + 3;
    int last = in.find('"', '>');
    in.seek(last);
    in.expect('"');
    long digits = (long) last - first;
    if (shape.type() == PrimitiveType.PRED && digits != 2 * shape.byteSize()) {
      return packedBits(shape, first, digits);
    }
    Shape stored = digits == 2L * shape.type().byteSize() ? Shape.of(shape.type()) : shape;
    if (digits % 2 != 0 || digits / 2 != stored.byteSize()) {
      throw wrongLength(start, shape, digits);
    }
    MemorySegment data = ConstantReader.allocate(stored);
    var chunk = new byte[(int) Math.min(CHUNK_BYTES, stored.byteSize())];
    for (int done = 0; done < stored.byteSize(); done += chunk.length) {
      int count = (int) Math.min(chunk.length, stored.byteSize() - done);
      for (int i = 0; i < count; i++) {
        int value = hexByte(first + 2 * (done + i));
        chunk[i] = (byte) NarrowTypes.canonical(shape.type(), value);
      }
      MemorySegment.copy(chunk, 0, data, ValueLayout.JAVA_BYTE, done, count);
    }
    return new Constant(stored, data);
  }

  /** Older versions of MLIR store eight truth values in a byte, and a splat as 00 or FF. */
  private Constant packedBits(Shape shape, int first, long digits) {
    if (digits == 2 && (hexByte(first) == 0 || hexByte(first) == 0xFF)) {
      return Constant.of(PrimitiveType.PRED, hexByte(first));
    }
    if (digits != 2 * Math.ceilDiv(shape.elementCount(), 8)) {
      throw wrongLength(first, shape, digits);
    }
    MemorySegment data = ConstantReader.allocate(shape);
    for (long i = 0; i < shape.elementCount(); i++) {
      data.set(ValueLayout.JAVA_BYTE, i, (byte) (hexByte(first + 2 * (int) (i / 8)) >> i % 8 & 1));
    }
    return new Constant(shape, data);
  }

  private int hexByte(int position) {
    int value = DIGITS[in.at(position) & 0xFF] << 4 | DIGITS[in.at(position + 1) & 0xFF];
    if (value < 0) {
      throw in.error(position, "constant: expected two hexadecimal digits");
    }
    return value;
  }

  private TextError wrongLength(int where, Shape shape, long digits) {
    return in.error(
        where,
        "constant: %s has %s bytes, but got %s hexadecimal digits"
            .formatted(shape, shape.byteSize(), digits));
  }
}
