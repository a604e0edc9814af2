package dev.jhlo.array;

import dev.jhlo.internal.files.FileBytes;
import dev.jhlo.internal.files.Json;
import dev.jhlo.internal.files.WholeFile;
import dev.jhlo.internal.memory.Block;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SequencedMap;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Reads and writes named arrays in the safetensors format. */
public final class Safetensors {
  /** The reference library's limit. */
  private static final long MOST_HEADER_BYTES = 100_000_000;

  private static final String METADATA = "__metadata__";
  private static final int CHUNK_BYTES = 1 << 16;

  private Safetensors() {}

  /**
   * Reads a file, or all the shards that a checkpoint's {@code model.safetensors.index.json} lists.
   * A large file is mapped. Its aligned arrays are read-only views of it, with no copy, so it must
   * not be changed in place while they are in use. Writing a new file over it, as {@link #write}
   * does, is safe.
   *
   * @param file told from an index by its content
   * @return the arrays by name, in the order listed
   * @throws IOException naming the file and the cause
   */
  public static SequencedMap<String, Literal> read(Path file) throws IOException {
    return read(file, true);
  }

  private static SequencedMap<String, Literal> read(Path file, boolean mayBeIndex)
      throws IOException {
    try {
      MemorySegment content = FileBytes.of(file, "its size in bytes");
      if (FileBytes.isLfsPointer(content)) {
        throw new IOException(FileBytes.LFS_POINTER);
      }
      if (content.byteSize() < Long.BYTES) {
        throw new IOException("it has " + content.byteSize() + " bytes, too few for safetensors");
      }
      long length = content.get(ValueLayout.JAVA_LONG_UNALIGNED, 0);
      // The high bytes of a header's length are zero, and no byte of JSON is.
      if (mayBeIndex
          && (length & 0xFF) == '{'
          && length >>> 56 != 0
          && content.byteSize() <= MOST_HEADER_BYTES) {
        return shards(file, json(content));
      }
      if (length < 0 || length > Math.min(MOST_HEADER_BYTES, content.byteSize() - Long.BYTES)) {
        throw new IOException(
            "its header claims %s bytes, and the file has %s: it is cut off, or not safetensors"
                .formatted(Long.toUnsignedString(length), content.byteSize()));
      }
      return arrays(
          json(content.asSlice(Long.BYTES, length)), content.asSlice(Long.BYTES + length));
    } catch (FileSystemException e) {
      throw e;
    } catch (IOException | IllegalArgumentException e) {
      throw new IOException(file + ": " + e.getMessage(), e);
    }
  }

  private static Map<?, ?> json(MemorySegment bytes) throws IOException {
    String text = new String(bytes.toArray(ValueLayout.JAVA_BYTE), StandardCharsets.UTF_8);
    if (Json.parse(text) instanceof Map<?, ?> members) {
      return members;
    }
    throw new IOException("expected an object in its JSON");
  }

  private static SequencedMap<String, Literal> shards(Path index, Map<?, ?> members)
      throws IOException {
    if (!(members.get("weight_map") instanceof Map<?, ?> places)) {
      throw new IOException("expected safetensors, or an index with a weight_map");
    }
    var shards = new HashMap<Path, Map<String, Literal>>();
    var arrays = new LinkedHashMap<String, Literal>();
    for (Map.Entry<?, ?> place : places.entrySet()) {
      // By its name alone: the hub's cache makes each shard a link to a file elsewhere.
      Path shard =
          place.getValue() instanceof String name
              ? index.getFileSystem().getPath(name).normalize()
              : null;
      if (shard == null || shard.isAbsolute() || shard.startsWith("..")) {
        throw new IOException(
            "the shard of "
                + place.getKey()
                + " must be a file in the index's folder, but is "
                + shard);
      }
      if (!shards.containsKey(shard)) {
        shards.put(shard, read(index.resolveSibling(shard), false));
      }
      Literal array = shards.getOrDefault(shard, Map.of()).get(place.getKey().toString());
      if (array == null) {
        throw new IOException("the shard " + shard + " has no array " + place.getKey());
      }
      arrays.put(place.getKey().toString(), array);
    }
    return arrays;
  }

  /** Where an array is in the data. */
  private record Entry(String name, Shape shape, long start) {}

  private static SequencedMap<String, Literal> arrays(Map<?, ?> header, MemorySegment data)
      throws IOException {
    var entries = new ArrayList<Entry>();
    for (Map.Entry<?, ?> member : header.entrySet()) {
      if (!member.getKey().equals(METADATA)) {
        entries.add(entry(member.getKey().toString(), member.getValue(), data.byteSize()));
      }
    }
    // Were they allowed to overlap, a small file could ask for any amount of copies.
    long end = 0;
    for (Entry entry :
        entries.stream()
            .filter(e -> e.shape.byteSize() > 0)
            .sorted(Comparator.comparingLong(Entry::start))
            .toList()) {
      if (entry.start < end) {
        throw new IOException(entry.name + " overlaps another array");
      }
      end = entry.start + entry.shape.byteSize();
    }
    var arrays = new LinkedHashMap<String, Literal>();
    for (Entry entry : entries) {
      arrays.put(entry.name, array(entry.shape, data.asSlice(entry.start, entry.shape.byteSize())));
    }
    return arrays;
  }

  private static Entry entry(String name, Object description, long dataBytes) throws IOException {
    Map<?, ?> fields = description instanceof Map<?, ?> members ? members : Map.of();
    long[] offsets = numbers(name, fields, "data_offsets");
    Shape shape = Shape.of(type(name, fields.get("dtype")), numbers(name, fields, "shape"));
    if (offsets.length != 2 || offsets[1] - offsets[0] != shape.byteSize()) {
      throw new IOException(
          "%s is %s, of %s bytes, but has the offsets %s"
              .formatted(name, shape, shape.byteSize(), Arrays.toString(offsets)));
    }
    if (offsets[1] > dataBytes) {
      throw new IOException(
          "%s ends at byte %s of the data, which has %s: the file is cut off"
              .formatted(name, offsets[1], dataBytes));
    }
    return new Entry(name, shape, offsets[0]);
  }

  private static long[] numbers(String name, Map<?, ?> fields, String field) throws IOException {
    if (fields.get(field) instanceof List<?> items
        && items.stream().allMatch(item -> item instanceof Long number && number >= 0)) {
      return items.stream().mapToLong(item -> (Long) item).toArray();
    }
    throw new IOException(name + " needs a " + field + " of whole numbers that are not negative");
  }

  private static PrimitiveType type(String name, @Nullable Object dtype) throws IOException {
    for (PrimitiveType type : PrimitiveType.values()) {
      if (dtype != null && dtype.equals(dtype(type))) {
        return type;
      }
    }
    throw new IOException(
        name
            + " has the dtype "
            + (dtype instanceof String ? dtype : "?")
            + ", which is not supported");
  }

  private static @Nullable String dtype(PrimitiveType type) {
    return switch (type) {
      case PRED -> "BOOL";
      case S8, S16, S32, S64 -> type.name().replace('S', 'I');
      case U8, U16, U32, U64, F16, BF16, F32, F64, C64 -> type.name();
      case F8E4M3FN -> "F8_E4M3";
      case F8E5M2 -> "F8_E5M2";
      case S4, U4, C128, TUPLE, TOKEN -> null;
    };
  }

  private static Literal array(Shape shape, MemorySegment bytes) {
    if (shape.type() != PrimitiveType.PRED
        && bytes.address() % shape.type().realType().byteSize() == 0) {
      return Literal.wrap(shape, bytes);
    }
    Literal copy = Literal.uninitialized(shape);
    MemorySegment own =
        Block.EVERYTHING.asSlice(copy.storage().pin(), shape.byteSize()).copyFrom(bytes);
    for (long i = 0; shape.type() == PrimitiveType.PRED && i < own.byteSize(); i++) {
      own.set(ValueLayout.JAVA_BOOLEAN, i, own.get(ValueLayout.JAVA_BYTE, i) != 0);
    }
    copy.storage().unpin();
    return copy;
  }

  /**
   * Writes arrays, each aligned to its type. The file is replaced only once it is whole.
   *
   * @param file where to write
   * @param arrays by name; the format has no c128, s4 or u4
   * @throws IOException if the file cannot be written
   */
  public static void write(Path file, Map<String, Literal> arrays) throws IOException {
    var stored = new ArrayList<>(arrays.entrySet());
    stored.sort(Comparator.comparingInt(entry -> -entry.getValue().shape().type().byteSize()));
    var starts = new HashMap<String, Long>();
    long end = 0;
    for (Map.Entry<String, Literal> entry : stored) {
      starts.put(entry.getKey(), end);
      end += entry.getValue().shape().byteSize();
    }
    var header = new StringJoiner(",", "{", "}");
    arrays.forEach(
        (name, array) -> header.add(describe(name, array.shape(), starts.getOrDefault(name, 0L))));
    byte[] text = header.toString().getBytes(StandardCharsets.UTF_8);
    int padding = -text.length & (Long.BYTES - 1);
    WholeFile.write(
        file,
        out -> {
          out.write(
              MemorySegment.ofArray(new long[] {(long) text.length + padding})
                  .toArray(ValueLayout.JAVA_BYTE));
          out.write(text);
          out.write(" ".repeat(padding).getBytes(StandardCharsets.UTF_8));
          for (Map.Entry<String, Literal> entry : stored) {
            writeData(entry.getValue(), out);
          }
        });
  }

  private static String describe(String name, Shape shape, long start) {
    String dtype = dtype(shape.type());
    if (dtype == null || name.equals(METADATA)) {
      throw new IllegalArgumentException(
          "safetensors cannot hold " + shape + " under the name " + name);
    }
    return "%s:{\"dtype\":\"%s\",\"shape\":%s,\"data_offsets\":[%s,%s]}"
        .formatted(
            Json.quote(name),
            dtype,
            Arrays.toString(shape.dimensions()),
            start,
            start + shape.byteSize());
  }

  private static void writeData(Literal array, OutputStream out) throws IOException {
    long address = array.storage().pin();
    try {
      var chunk = new byte[CHUNK_BYTES];
      for (long done = 0; done < array.shape().byteSize(); done += CHUNK_BYTES) {
        int count = (int) Math.min(CHUNK_BYTES, array.shape().byteSize() - done);
        MemorySegment.copy(
            Block.EVERYTHING, ValueLayout.JAVA_BYTE, address + done, chunk, 0, count);
        out.write(chunk, 0, count);
      }
    } finally {
      array.storage().unpin();
    }
  }
}
