package dev.jhlo.internal.formats.bytecode;

import dev.jhlo.internal.formats.common.TextError;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** Reads a stretch of a file from front to back, in the encodings of MLIR's bytecode. */
final class ByteCursor {
  private final MemorySegment file;
  private final long end;
  private long position;

  ByteCursor(MemorySegment file, long start, long end) {
    this.file = file;
    this.position = start;
    this.end = end;
  }

  /** Another cursor over what is left. */
  ByteCursor copy() {
    return new ByteCursor(file, position, end);
  }

  long position() {
    return position;
  }

  long left() {
    return end - position;
  }

  TextError error(String message) {
    return TextError.atByte(position, new IllegalArgumentException(message));
  }

  private long skip(long bytes) {
    if (bytes < 0 || bytes > left()) {
      throw error(
          "expected "
              + Long.toUnsignedString(bytes)
              + " more bytes, but there are "
              + left()
              + ": the file is cut off or damaged");
    }
    position += bytes;
    return position - bytes;
  }

  int unsignedByte() {
    return Byte.toUnsignedInt(file.get(ValueLayout.JAVA_BYTE, skip(1)));
  }

  /** The zeros at the low end of the first byte count the further bytes. */
  long number() {
    int first = unsignedByte();
    if (first == 0) {
      return file.get(ValueLayout.JAVA_LONG_UNALIGNED, skip(Long.BYTES));
    }
    int more = Integer.numberOfTrailingZeros(first);
    long value = first;
    for (int i = 1; i <= more; i++) {
      value |= (long) unsignedByte() << (8 * i);
    }
    return value >>> (more + 1);
  }

  long signedNumber() {
    long zigzag = number();
    return (zigzag >>> 1) ^ -(zigzag & 1);
  }

  List<Long> signedNumbers() {
    var numbers = new ArrayList<Long>();
    for (int i = count(); i > 0; i--) {
      numbers.add(signedNumber());
    }
    return numbers;
  }

  /** A count of things that follow, each of which takes a byte at least. */
  int count() {
    return count(number());
  }

  int count(long number) {
    if (number < 0 || number > Math.min(left(), Integer.MAX_VALUE)) {
      throw error(
          "a count of "
              + Long.toUnsignedString(number)
              + " does not fit in the "
              + left()
              + " bytes that are left: the file is cut off or damaged");
    }
    return (int) number;
  }

  /** The entry of a table that a number just read refers to. */
  <T> T entry(List<T> table, long index, String what) {
    if (index < 0 || index >= table.size()) {
      throw error(
          "there is no " + what + " " + Long.toUnsignedString(index) + " among " + table.size());
    }
    return table.get((int) index);
  }

  ByteCursor part(long bytes) {
    long start = skip(bytes);
    return new ByteCursor(file, start, position);
  }

  MemorySegment bytes(long count) {
    return file.asSlice(skip(count), count);
  }

  /** One byte in each char. */
  String text(long bytes) {
    return new String(
        bytes(count(bytes)).toArray(ValueLayout.JAVA_BYTE), StandardCharsets.ISO_8859_1);
  }

  String textUpToNull() {
    var text = new StringBuilder();
    for (int next = unsignedByte(); next != 0; next = unsignedByte()) {
      text.append((char) next);
    }
    return text.toString();
  }
}
