package dev.jhlo.internal.bytecode;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.bytecode.Representation.Stored;
import dev.jhlo.internal.bytecode.Representation.Unrolled;
import dev.jhlo.internal.bytecode.jvm.Code;
import dev.jhlo.internal.bytecode.jvm.Declined;
import dev.jhlo.internal.bytecode.jvm.Memory;
import dev.jhlo.internal.bytecode.jvm.ScalarStep;
import dev.jhlo.internal.ir.Instruction;
import java.lang.classfile.TypeKind;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The arrays that stay in memory. Updates are in place, so each one makes a new version of its
 * region, and a use of an older version shows that the update should have been made on a copy.
 */
final class Regions {
  /** A larger copy in each iteration is the loop's whole cost, and bytecode would gain nothing. */
  private static final long MAX_COPY_BYTES = 1 << 16;

  private final Code code;
  private final Set<Write> copyFirst;
  private final ScalarStep temporaries;
  private long temporaryBytes;
  private Map<MemoryRegion, Version> versions = new HashMap<>();

  /**
   * Starts with no regions.
   *
   * @param copyFirst the writes that must leave their operand as it is
   * @param temporaries holds the address of {@link #temporaryBytes} of memory
   */
  Regions(Code code, Set<Write> copyFirst, ScalarStep temporaries) {
    this.code = code;
    this.copyFirst = copyFirst;
    this.temporaries = temporaries;
  }

  /** Room for an array, at a fixed offset from the address that a node holds. */
  static final class MemoryRegion {
    private final PrimitiveType type;
    private final long count;
    private final ScalarStep base;
    private final long offset;
    private final boolean writable;

    private MemoryRegion(Shape shape, ScalarStep base, long offset, boolean writable) {
      this.type = shape.type();
      this.count = shape.elementCount();
      this.base = base;
      this.offset = offset;
      this.writable = writable;
    }
  }

  /** An instruction's update of one of the arrays that it takes. */
  record Write(Instruction instruction, int array) {}

  /** The contents of a region between two writes. */
  static final class Version {
    /** The write that ended it, if a copy could have avoided that. */
    private @Nullable Write endedBy;
  }

  /** Says that a write destroyed contents that are still needed. */
  static final class Overwritten extends RuntimeException {
    private static final long serialVersionUID = 1;

    final transient Write write;

    Overwritten(Write write) {
      super(null, null, false, false);
      this.write = write;
    }
  }

  long temporaryBytes() {
    return temporaryBytes;
  }

  /** Gives the offset of that much temporary memory. */
  long reserve(long bytes) {
    long offset = temporaryBytes;
    temporaryBytes += Math.ceilDiv(bytes, 16) * 16;
    return offset;
  }

  ScalarStep temporaryAddress(long offset) {
    return code.plus(temporaries, Code.literal(offset));
  }

  /** An array that is outside the program, at the address that a node holds. */
  Stored external(Shape shape, ScalarStep address, boolean writable) {
    return renew(new MemoryRegion(shape, address, 0, writable));
  }

  /** Whatever the region holds from here on. */
  Stored renew(MemoryRegion region) {
    var version = new Version();
    versions.put(region, version);
    return new Stored(region, version);
  }

  /** The version of every region now, for a branch to start from or to go back to. */
  Map<MemoryRegion, Version> save() {
    return new HashMap<>(versions);
  }

  void restore(Map<MemoryRegion, Version> saved) {
    versions = new HashMap<>(saved);
  }

  /** Ends the versions that a branch ended, given those before it and after it. */
  void merge(Map<MemoryRegion, Version> before, Map<MemoryRegion, Version> after) {
    for (Map.Entry<MemoryRegion, Version> entry : before.entrySet()) {
      if (!entry.getValue().equals(after.get(entry.getKey()))) {
        renew(entry.getKey());
      }
    }
  }

  /** The array that a region holds now. */
  Stored current(MemoryRegion region) {
    Version version = versions.get(region);
    return version == null ? renew(region) : new Stored(region, version);
  }

  /** Makes sure that an array has not been overwritten. */
  void check(Representation array) {
    if (array instanceof Stored stored
        && stored.region().writable
        && !stored.version().equals(versions.get(stored.region()))) {
      Write write = stored.version().endedBy;
      throw write == null ? new Declined("an array is overwritten") : new Overwritten(write);
    }
  }

  /** The address of an element, given its index as a long. */
  ScalarStep address(Stored array, ScalarStep index) {
    check(array);
    MemoryRegion region = array.region();
    ScalarStep bytes = code.times(index, region.type.byteSize());
    return code.plus(region.base, code.plus(bytes, Code.literal(region.offset)));
  }

  ScalarStep load(Stored array, ScalarStep address, long further) {
    PrimitiveType type = array.region().type;
    return code.load(type, code.plus(address, Code.literal(further * type.byteSize())));
  }

  void store(Stored array, ScalarStep address, long further, ScalarStep value) {
    PrimitiveType type = array.region().type;
    code.store(type, code.plus(address, Code.literal(further * type.byteSize())), value);
  }

  ScalarStep element(Representation array, long index) {
    return array instanceof Stored stored
        ? load(stored, address(stored, Code.literal(index)), 0)
        : ((Unrolled) array).elements[(int) index];
  }

  ScalarStep[] elements(Representation array) {
    if (!(array instanceof Stored stored)) {
      return ((Unrolled) array).elements;
    }
    ScalarStep[] elements = Indices.room(stored.region().count);
    for (int i = 0; i < elements.length; i++) {
      elements[i] = element(array, i);
    }
    return elements;
  }

  /** The array in memory, for reading. */
  Stored inMemory(Representation array, Shape shape) {
    return array instanceof Stored stored ? stored : copy(array, shape);
  }

  /**
   * The array in memory that may be written from here on: its own, if nothing speaks against it.
   */
  Stored forWriting(Representation array, Shape shape, Write write) {
    if (!(array instanceof Stored stored)
        || !stored.region().writable
        || copyFirst.contains(write)) {
      return copy(array, shape);
    }
    check(stored);
    stored.version().endedBy = write;
    return renew(stored.region());
  }

  Stored copy(Representation array, Shape shape) {
    return copyInto(temporary(shape), array);
  }

  MemoryRegion temporary(Shape shape) {
    return new MemoryRegion(shape, temporaries, reserve(shape.byteSize()), true);
  }

  /** Overwrites a region with an array that lies elsewhere. */
  Stored copyInto(MemoryRegion region, Representation array) {
    Stored target = renew(region);
    ScalarStep address = address(target, Code.literal(0L));
    if (array instanceof Stored source) {
      long bytes = region.count * region.type.byteSize();
      if (bytes > MAX_COPY_BYTES) {
        throw new Declined("a large array is copied");
      }
      ScalarStep from = address(source, Code.literal(0L));
      code.access(TypeKind.VOID, Memory.class, "copy", address, from, Code.literal(bytes));
      code.addWork((int) bytes / 16);
    } else {
      ScalarStep[] elements = elements(array);
      for (int i = 0; i < elements.length; i++) {
        store(target, address, i, elements[i]);
      }
    }
    return target;
  }
}
