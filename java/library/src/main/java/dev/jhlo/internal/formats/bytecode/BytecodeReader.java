package dev.jhlo.internal.formats.bytecode;

import dev.jhlo.array.Shape;
import dev.jhlo.internal.formats.common.Strings;
import dev.jhlo.internal.formats.common.TextError;
import dev.jhlo.internal.formats.mlir.Operation;
import dev.jhlo.internal.formats.mlir.Region;
import dev.jhlo.internal.formats.mlir.StableHloModule;
import dev.jhlo.internal.formats.mlir.Value;
import dev.jhlo.internal.formats.mlir.Variable;
import dev.jhlo.internal.memory.Limits;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Reads MLIR's bytecode, as StableHLO's portable artifacts use it, into the operations that the
 * parser makes of text. Large constants stay where they are in the file.
 */
public final class BytecodeReader {
  /** "ML", 0xEF, "R". */
  private static final int MAGIC = 0x52EF4C4D;

  private static final int NEWEST_FORMAT = 6;

  /** Of StableHLO: the one in jaxlib 0.10.2. A later patch changes no operation. */
  private static final int NEWEST_MAJOR = 1;

  private static final int NEWEST_MINOR = 17;

  // The formats that brought each feature.
  private static final int DIALECT_VERSIONS = 1;
  private static final int REGION_SECTIONS = 2;
  private static final int USE_ORDERS = 3;
  private static final int OPTIONAL_LOCATIONS = 4;
  private static final int NAMELESS_ATTRIBUTES = 5;

  // The numbers of the sections.
  private static final int STRINGS = 0;
  private static final int DIALECTS = 1;
  private static final int ENTRIES = 2;
  private static final int ENTRY_SIZES = 3;
  private static final int OPERATIONS = 4;
  private static final int PROPERTIES = 8;

  // What an operation has.
  private static final int HAS_ATTRIBUTES = 1;
  private static final int HAS_RESULTS = 2;
  private static final int HAS_OPERANDS = 4;
  private static final int HAS_SUCCESSORS = 8;
  private static final int HAS_REGIONS = 16;
  private static final int HAS_USE_ORDERS = 32;
  private static final int HAS_PROPERTIES = 64;

  /** The variables of a region that is being read, which are numbered from {@code first} on. */
  private record Open(Region region, long first, long count, List<Variable> defined) {}

  private final long start;
  private final long format;
  private final List<String> operationNames = new ArrayList<>();
  private final List<ByteCursor> properties = new ArrayList<>();
  private final Entries entries;
  private final ByteCursor operations;
  private final List<Open> open = new ArrayList<>();

  /** The outermost region whose variables can be seen. */
  private int isolatedFrom;

  private BytecodeReader(ByteCursor in) {
    start = in.position();
    in.bytes(Integer.BYTES);
    format = in.number();
    requireKnown(in.textUpToNull(), in);
    var sections = new HashMap<Integer, ByteCursor>();
    while (in.left() > 0) {
      int id = in.unsignedByte();
      sections.put(id & 0x7F, section(in, id));
    }
    List<String> strings = strings(required(sections, STRINGS, in));
    List<String> dialects = readDialects(required(sections, DIALECTS, in), strings);
    entries =
        new Entries(
            required(sections, ENTRY_SIZES, in),
            required(sections, ENTRIES, in),
            strings,
            dialects);
    ByteCursor stored = sections.get(PROPERTIES);
    for (int i = stored == null || stored.left() == 0 ? 0 : stored.count();
        stored != null && i > 0;
        i--) {
      properties.add(stored.part(stored.number()));
    }
    operations = required(sections, OPERATIONS, in);
  }

  public static boolean isAt(MemorySegment file, long position) {
    return file.byteSize() - position >= Integer.BYTES
        && file.get(ValueLayout.JAVA_INT_UNALIGNED, position) == MAGIC;
  }

  /** Reads the bytecode that lies in that part of a file. */
  public static StableHloModule read(MemorySegment file, long start, long end, boolean checking) {
    var in = new ByteCursor(file, start, end);
    if (!isAt(file, start)) {
      throw in.error("expected MLIR bytecode");
    }
    var reader = new BytecodeReader(in);
    var top = new Region(0);
    reader.open.add(new Open(top, 0, 0, List.of()));
    reader.block(reader.operations, top);
    return new StableHloModule(
        top.operations, TextError::atByte, reader.entries.hasUnknownSizes(), checking);
  }

  private void requireKnown(String producer, ByteCursor in) {
    String prefix = "StableHLO_v";
    if (producer.startsWith(prefix)) {
      String version = producer.substring(prefix.length());
      String[] parts = version.split("\\.", -1);
      if (parts.length != 3 || !version.matches("[0-9]{1,9}\\.[0-9]{1,9}\\.[0-9]+")) {
        throw in.error("expected a version of StableHLO, but got " + Strings.quoteMlir(version));
      }
      int major = Integer.parseInt(parts[0]);
      if (major > NEWEST_MAJOR
          || (major == NEWEST_MAJOR && Integer.parseInt(parts[1]) > NEWEST_MINOR)) {
        throw in.error(
            "this is StableHLO %s, and jhlo reads up to %s.%s; serialize it for an older version, or save it as text"
                .formatted(version, NEWEST_MAJOR, NEWEST_MINOR));
      }
    }
    if (format < 0 || format > NEWEST_FORMAT) {
      throw in.error(
          "this is version "
              + format
              + " of MLIR's bytecode, and jhlo reads up to "
              + NEWEST_FORMAT);
    }
  }

  private static ByteCursor required(Map<Integer, ByteCursor> sections, int id, ByteCursor in) {
    ByteCursor section = sections.get(id);
    if (section == null) {
      throw in.error(
          "section " + id + " of the bytecode is missing: the file is cut off or damaged");
    }
    return section;
  }

  /** The section whose first byte has been read. Its high bit says that padding aligns the data. */
  private ByteCursor section(ByteCursor in, int id) {
    long length = in.number();
    if (id >= 0x80) {
      long alignment = in.number();
      if (Long.bitCount(alignment) != 1) {
        throw in.error("a section cannot be aligned to " + alignment + " bytes");
      }
      in.bytes((start - in.position()) & (alignment - 1));
    }
    return in.part(length);
  }

  /** Their lengths come first, from the last to the first. Each ends in a null. */
  private static List<String> strings(ByteCursor in) {
    var lengths = new ArrayList<Long>();
    for (int i = in.count(); i > 0; i--) {
      lengths.add(in.number());
    }
    var strings = new ArrayList<String>();
    for (long length : lengths.reversed()) {
      strings.add(in.text(length - 1));
      in.unsignedByte();
    }
    return strings;
  }

  private List<String> readDialects(ByteCursor in, List<String> strings) {
    var dialects = new ArrayList<String>();
    for (int i = in.count(); i > 0; i--) {
      long name = in.number();
      dialects.add(in.entry(strings, format < DIALECT_VERSIONS ? name : name >>> 1, "string"));
      if (format >= DIALECT_VERSIONS && (name & 1) != 0) {
        section(in, in.unsignedByte());
      }
    }
    if (format >= OPTIONAL_LOCATIONS) {
      in.number(); // How many names follow in all.
    }
    while (in.left() > 0) {
      String dialect = in.entry(dialects, in.number(), "dialect");
      for (int i = in.count(); i > 0; i--) {
        long name = format < NAMELESS_ATTRIBUTES ? in.number() : in.number() >>> 1;
        operationNames.add(String.join(".", dialect, in.entry(strings, name, "string")));
      }
    }
    return dialects;
  }

  private void block(ByteCursor in, Region region) {
    long header = in.number();
    if ((header & 1) != 0) {
      for (int i = in.count(); i > 0; i--) {
        long type = in.number();
        Variable argument =
            define(entries.shape(format < OPTIONAL_LOCATIONS ? type : type >>> 1, in), in);
        if (format < OPTIONAL_LOCATIONS || (type & 1) != 0) {
          argument.location = entries.attribute(in);
        }
        region.arguments.add(argument);
      }
      if (format >= USE_ORDERS && in.unsignedByte() != 0) {
        skipUseOrders(in, region.arguments.size());
      }
    }
    for (int i = in.count(header >>> 1); i > 0; i--) {
      region.operations.add(operation(in));
    }
  }

  private Operation operation(ByteCursor in) {
    int position = (int) Math.min(in.position(), Integer.MAX_VALUE);
    String stored = in.entry(operationNames, in.number(), "operation");
    var operation = new Operation(Properties.spelling(stored), position);
    int has = in.unsignedByte();
    in.number(); // Its location.
    if ((has & HAS_ATTRIBUTES) != 0 && entries.attribute(in) instanceof Value.Dictionary named) {
      operation.attributes.putAll(named.entries());
    }
    if ((has & HAS_PROPERTIES) != 0) {
      readProperties(
          in.entry(properties, in.number(), "list of attributes").copy(), stored, operation);
    }
    if (stored.startsWith("vhlo.")) {
      Properties.nest(operation);
    }
    var types = new ArrayList<Shape>();
    for (int i = (has & HAS_RESULTS) != 0 ? in.count() : 0; i > 0; i--) {
      types.add(entries.shape(in.number(), in));
    }
    operation.types = types;
    for (int i = (has & HAS_OPERANDS) != 0 ? in.count() : 0; i > 0; i--) {
      operation.operands.add(use(in));
    }
    if ((has & HAS_SUCCESSORS) != 0) {
      throw in.error("regions of more than one block are not supported");
    }
    if ((has & HAS_USE_ORDERS) != 0) {
      skipUseOrders(in, types.size());
    }
    if ((has & HAS_REGIONS) != 0) {
      readRegions(in, operation);
    }
    for (Shape type : types) {
      operation.results.add(define(type, in));
    }
    return operation;
  }

  private void readProperties(ByteCursor in, String stored, Operation operation) {
    for (String name : Properties.of(stored)) {
      long number = in.number();
      if (!name.startsWith("?")) {
        operation.attributes.put(name, entries.attribute(number, in));
      } else if ((number & 1) != 0) {
        operation.attributes.put(name.substring(1), entries.attribute(number >>> 1, in));
      }
    }
  }

  /** The order in which a value's uses were listed in memory means nothing here. */
  private static void skipUseOrders(ByteCursor in, int values) {
    for (int i = values > 1 ? in.count() : 1; i > 0; i--) {
      if (values > 1) {
        in.number();
      }
      for (int j = in.count(in.number() >>> 1); j > 0; j--) {
        in.number();
      }
    }
  }

  private void readRegions(ByteCursor outer, Operation operation) {
    long header = outer.number();
    boolean isolated = (header & 1) != 0;
    ByteCursor in =
        isolated && format >= REGION_SECTIONS ? section(outer, outer.unsignedByte()) : outer;
    // The file, a module and a function are around every computation.
    Limits.NESTING.check(open.size() - 1L, "the depth of nested regions");
    int around = isolatedFrom;
    isolatedFrom = isolated ? open.size() : around;
    for (int i = in.count(header >>> 1); i > 0; i--) {
      var region = new Region(operation.position);
      long blocks = in.number();
      if (blocks == 1) {
        long first = isolated ? 0 : open.getLast().first + open.getLast().count;
        open.add(new Open(region, first, in.count(), new ArrayList<>()));
        block(in, region);
        open.removeLast();
      } else if (blocks != 0) {
        throw in.error("regions of more than one block are not supported");
      }
      operation.regions.add(region);
    }
    isolatedFrom = around;
  }

  private Variable define(Shape shape, ByteCursor in) {
    Open scope = open.getLast();
    if (scope.defined.size() >= scope.count) {
      throw in.error("this region defines more than its " + scope.count + " values");
    }
    boolean argument = scope.region.operations.isEmpty();
    String number = Long.toString(scope.first + scope.defined.size());
    scope.defined.add(new Variable(argument ? "arg".concat(number) : number, shape, open.size()));
    return scope.defined.getLast();
  }

  /** Reads an operand, and notes it in each region that it crosses into. */
  private Variable use(ByteCursor in) {
    long number = in.number();
    for (int depth = open.size() - 1; depth >= isolatedFrom; depth--) {
      Open scope = open.get(depth);
      if (number >= scope.first && number - scope.first < scope.defined.size()) {
        Variable variable = scope.defined.get((int) (number - scope.first));
        for (Open inner : open.subList(depth + 1, open.size())) {
          inner.region.captures.add(variable);
        }
        return variable;
      }
    }
    throw in.error("value " + Long.toUnsignedString(number) + " is not defined above");
  }
}
