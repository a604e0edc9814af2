package dev.jhlo.array;

import static dev.jhlo.internal.memory.Block.EVERYTHING;
import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import dev.jhlo.internal.memory.Storage;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.foreign.MemorySegment;

/** One array in the {@code .npy} format, to and from a stream. */
final class Npy {
  /** A multiple of every element size. */
  private static final int CHUNK_BYTES = 1 << 18;

  private Npy() {}

  /** Reads a stream that is known to hold {@code available} bytes at most. */
  static Literal read(InputStream in, long available) throws IOException {
    NpyHeader header = NpyHeader.read(in);
    Shape shape = header.shape();
    if (available - header.bytes() > shape.byteSize()) {
      in.skipNBytes(shape.byteSize());
      if (NpyHeader.readsMark(in)) {
        throw new IOException(
            "it holds several arrays, of which the first is %s; save them with numpy.savez"
                .formatted(shape));
      }
    }
    if (available - header.bytes() != shape.byteSize()) {
      throw new IOException(
          "the header says %s, which takes %s bytes, but %s follow it"
              .formatted(shape, shape.byteSize(), available - header.bytes()));
    }
    Literal literal = Literal.uninitialized(shape);
    Storage storage = literal.storage();
    long base = storage.pin();
    try {
      readData(in, header, base);
      return literal;
    } catch (IOException | RuntimeException e) {
      literal.close();
      throw e;
    } finally {
      storage.unpin();
    }
  }

  static void write(Literal array, OutputStream out) throws IOException {
    out.write(NpyHeader.encode(array.shape()));
    long bytes = array.shape().byteSize();
    var chunk = new byte[(int) Math.min(bytes, CHUNK_BYTES)];
    Storage storage = array.storage();
    long base = storage.pin();
    try {
      for (long done = 0; done < bytes; done += chunk.length) {
        int length = (int) Math.min(chunk.length, bytes - done);
        MemorySegment.copy(EVERYTHING, JAVA_BYTE, base + done, chunk, 0, length);
        out.write(chunk, 0, length);
      }
    } finally {
      storage.unpin();
    }
  }

  private static void readData(InputStream in, NpyHeader header, long base) throws IOException {
    Shape shape = header.shape();
    long bytes = shape.byteSize();
    var chunk = new byte[(int) Math.min(bytes, CHUNK_BYTES)];
    var columns = header.fortranOrder() && shape.rank() > 1 ? new ColumnMajor(shape, base) : null;
    for (long done = 0; done < bytes; done += chunk.length) {
      int length = (int) Math.min(chunk.length, bytes - done);
      int got = in.readNBytes(chunk, 0, length);
      if (got < length) {
        throw new IOException(
            "the data of %s is cut off after %s of %s bytes".formatted(shape, done + got, bytes));
      }
      if (shape.type() == PrimitiveType.PRED) {
        for (int i = 0; i < length; i++) {
          chunk[i] = (byte) (chunk[i] == 0 ? 0 : 1);
        }
      } else if (header.bigEndian()) {
        reverseEach(chunk, length, shape.type().realType().byteSize());
      }
      if (columns == null) {
        MemorySegment.copy(chunk, 0, EVERYTHING, JAVA_BYTE, base + done, length);
      } else {
        columns.store(chunk, length);
      }
    }
  }

  private static void reverseEach(byte[] chunk, int length, int width) {
    for (int start = 0; start < length; start += width) {
      for (int low = start, high = start + width - 1; low < high; low++, high--) {
        byte kept = chunk[low];
        chunk[low] = chunk[high];
        chunk[high] = kept;
      }
    }
  }

  /** Puts elements that come with the first index fastest into their row-major places. */
  private static final class ColumnMajor {
    private final int width;
    private final long[] sizes;
    private final long[] strides;
    private final long[] index;
    private long address;

    ColumnMajor(Shape shape, long base) {
      width = shape.type().byteSize();
      sizes = shape.dimensions();
      strides = new long[sizes.length];
      index = new long[sizes.length];
      address = base;
      long stride = width;
      for (int axis = sizes.length - 1; axis >= 0; axis--) {
        strides[axis] = stride;
        stride *= sizes[axis];
      }
    }

    void store(byte[] chunk, int length) {
      MemorySegment source = MemorySegment.ofArray(chunk);
      for (int offset = 0; offset < length; offset += width) {
        MemorySegment.copy(source, offset, EVERYTHING, address, width);
        for (int axis = 0; axis < sizes.length; axis++) {
          address += strides[axis];
          if (++index[axis] < sizes[axis]) {
            break;
          }
          address -= strides[axis] * sizes[axis];
          index[axis] = 0;
        }
      }
    }
  }
}
