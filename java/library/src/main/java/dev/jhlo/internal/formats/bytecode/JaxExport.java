package dev.jhlo.internal.formats.bytecode;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.formats.common.TextError;
import dev.jhlo.internal.formats.mlir.MlirTypes;
import dev.jhlo.internal.formats.mlir.StableHloModule;
import dev.jhlo.internal.memory.Limits;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;

/**
 * What {@code jax.export.Exported.serialize()} writes: a FlatBuffer around a portable artifact. We
 * need seven of its fields, which takes less code than the FlatBuffers library's glue would.
 */
public final class JaxExport {
  private static final int NEWEST_VERSION = 11;

  // The numbers of the fields of the root, and of an abstract value.
  private static final int VERSION = 0;
  private static final int ARGUMENTS = 3;
  private static final int PLATFORMS = 9;
  private static final int MODULE = 13;
  private static final int KEPT_ARGUMENTS = 15;
  private static final int DISTINCT_VALUES = 19;
  private static final int ARGUMENT_NUMBERS = 22;
  private static final int SIZES = 1;
  private static final int TYPE = 2;

  /** By JAX's codes, in MLIR's spelling. */
  private static final List<String> TYPES =
      List.of(
          "i1 i8 i16 i32 i64 ui8 ui16 ui32 ui64 f16 f32 f64 c64 c128 bf16 i4 ui4 f8E4M3B11FNUZ f8E4M3FN f8E4M3FNUZ f8E5M2 f8E5M2FNUZ i1"
              .split(" ", -1));

  /** The codes of random keys follow those of more float types. */
  private static final int THREE_FRY_KEY = 27;

  private final MemorySegment file;

  private JaxExport(MemorySegment file) {
    this.file = file;
  }

  /**
   * A FlatBuffer has no mark. It starts with a short way to its root, which leads to its list of
   * fields: just before it, or further on if the export of a gradient has the same.
   */
  public static boolean isAt(MemorySegment file) {
    if (file.byteSize() < 16) {
      return false;
    }
    var export = new JaxExport(file);
    long root = export.unsigned(0, 4);
    if (root < 4 || root > Math.min(256, file.byteSize() - 4)) {
      return false;
    }
    long fields = root - (int) export.unsigned(root, 4);
    // The list starts with its own size and the root's. In UTF-32 text one of the two is zero.
    return fields >= 4
        && fields <= file.byteSize() - 4
        && export.unsigned(fields, 2) >= 4 + 2 * (MODULE + 1)
        && export.unsigned(fields + 2, 2) >= 4;
  }

  public static StableHloModule read(MemorySegment file, boolean checking) {
    return new JaxExport(file).read(checking);
  }

  private StableHloModule read(boolean checking) {
    long root = follow(0);
    long version = scalar(root, VERSION, 2);
    if (version > NEWEST_VERSION) {
      throw error(
          root,
          "this export has the serialization version "
              + version
              + ", and jhlo reads up to "
              + NEWEST_VERSION);
    }
    long code = field(root, MODULE);
    if (code == 0) {
      throw error(root, "this export holds no module");
    }
    long start = follow(code) + 4;
    StableHloModule module =
        BytecodeReader.read(file, start, start + length(start - 4, 1), checking);

    var platforms = new ArrayList<String>();
    for (long platform : items(root, PLATFORMS, 4)) {
      platforms.add(string(follow(platform)));
    }
    var kept = new ArrayList<Integer>();
    for (long number : items(root, KEPT_ARGUMENTS, 2)) {
      kept.add((int) unsigned(number, 2));
    }
    List<Long> arguments = items(root, ARGUMENTS, 4);
    if (arguments.isEmpty()) {
      List<Long> distinct = items(root, DISTINCT_VALUES, 4);
      for (long number : items(root, ARGUMENT_NUMBERS, 4)) {
        if (unsigned(number, 4) >= distinct.size()) {
          throw error(number, "an argument's type is not among the " + distinct.size() + " listed");
        }
        arguments.add(distinct.get((int) unsigned(number, 4)));
      }
    }
    var unused = new TreeMap<Integer, Shape>();
    for (int i = 0; i < arguments.size(); i++) {
      if (!kept.contains(i)) {
        unused.put(i, shape(follow(arguments.get(i))));
      }
    }
    module.callAs(platforms.size() > 1 ? Math.max(platforms.indexOf("cpu"), 0) : -1, unused);
    return module;
  }

  private Shape shape(long value) {
    var sizes = new ArrayList<Long>();
    for (long size : items(value, SIZES, 4)) {
      String text = string(follow(size));
      sizes.add(text.matches("[0-9]{1,18}") ? Long.parseLong(text) : -1);
    }
    int code = (int) scalar(value, TYPE, 1);
    if (code >= THREE_FRY_KEY) {
      sizes.add(code == THREE_FRY_KEY ? 2L : 4L);
    }
    String name = code >= THREE_FRY_KEY ? "ui32" : code < TYPES.size() ? TYPES.get(code) : "f8E";
    PrimitiveType type =
        name.equals("c64")
            ? PrimitiveType.C64
            : name.equals("c128") ? PrimitiveType.C128 : MlirTypes.element(name);
    return MlirTypes.tensor(type, sizes, List.of());
  }

  /** Where a table's field is, or 0 if it is absent. */
  private long field(long table, int number) {
    long fields = table - (int) unsigned(table, 4);
    long entry = 4 + 2L * number;
    long offset = entry < unsigned(fields, 2) ? unsigned(fields + entry, 2) : 0;
    return offset == 0 ? 0 : table + offset;
  }

  private long scalar(long table, int number, int bytes) {
    long field = field(table, number);
    return field == 0 ? 0 : unsigned(field, bytes);
  }

  /** Where each item of a vector is. */
  private List<Long> items(long table, int number, int bytes) {
    var items = new ArrayList<Long>();
    long field = field(table, number);
    long count = field == 0 ? 0 : length(follow(field), bytes);
    Limits.INSTRUCTIONS.check(count, "the length of a list in the export");
    for (long i = 0; i < count; i++) {
      items.add(follow(field) + 4 + i * bytes);
    }
    return items;
  }

  private String string(long position) {
    return new ByteCursor(file, position + 4, file.byteSize()).text(length(position, 1));
  }

  private long length(long vector, int bytes) {
    long count = unsigned(vector, 4);
    require(vector + 4, count * bytes);
    return count;
  }

  private long follow(long position) {
    return position + unsigned(position, 4);
  }

  private long unsigned(long position, int bytes) {
    require(position, bytes);
    long value = 0;
    for (int i = bytes - 1; i >= 0; i--) {
      value = value << 8 | Byte.toUnsignedLong(file.get(ValueLayout.JAVA_BYTE, position + i));
    }
    return value;
  }

  private void require(long position, long bytes) {
    if (position < 0 || bytes > file.byteSize() - position) {
      throw error(
          position,
          "expected "
              + bytes
              + " bytes there, but the file has "
              + file.byteSize()
              + " in all: it is cut off or damaged");
    }
  }

  private static TextError error(long position, String message) {
    return TextError.atByte(position, new IllegalArgumentException(message));
  }
}
