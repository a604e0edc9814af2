package dev.jhlo.internal.kernels.host;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static java.lang.foreign.ValueLayout.JAVA_SHORT;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.bindings.Kernels;
import dev.jhlo.bindings.jhlo_ffi_array;
import dev.jhlo.bindings.jhlo_ffi_buffer;
import dev.jhlo.bindings.jhlo_ffi_dictionary;
import dev.jhlo.bindings.jhlo_ffi_scalar;
import dev.jhlo.bindings.jhlo_ffi_string;
import dev.jhlo.internal.ir.Attribute;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SegmentAllocator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Lays out shapes and attributes as XLA's typed handlers read them, in zeroed memory. */
final class FfiData {
  private FfiData() {}

  /** Fills in all of a jhlo_ffi_buffer but its data. */
  static void describe(Shape shape, MemorySegment buffer, SegmentAllocator memory) {
    jhlo_ffi_buffer.size(buffer, jhlo_ffi_buffer.sizeof());
    jhlo_ffi_buffer.type(buffer, code(shape.type()));
    jhlo_ffi_buffer.rank(buffer, shape.rank());
    jhlo_ffi_buffer.dimensions(buffer, memory.allocateFrom(JAVA_LONG, shape.dimensions()));
  }

  static MemorySegment dictionary(Attribute.Dictionary attributes, SegmentAllocator memory) {
    // Handlers search the names in the order of their bytes, which Java's order of strings is not.
    var entries = new TreeMap<String, Attribute>();
    for (Map.Entry<String, Attribute> entry : attributes.entries().entrySet()) {
      entries.put(new String(entry.getKey().getBytes(UTF_8), ISO_8859_1), entry.getValue());
    }
    MemorySegment kinds = memory.allocate(JAVA_INT, entries.size());
    MemorySegment names = memory.allocate(ADDRESS, entries.size());
    MemorySegment values = memory.allocate(ADDRESS, entries.size());
    int index = 0;
    for (Map.Entry<String, Attribute> entry : entries.entrySet()) {
      kinds.setAtIndex(JAVA_INT, index, kind(entry.getValue()));
      names.setAtIndex(ADDRESS, index, string(entry.getKey(), memory));
      values.setAtIndex(ADDRESS, index, value(entry.getValue(), memory));
      index++;
    }
    MemorySegment dictionary = jhlo_ffi_dictionary.allocate(memory);
    jhlo_ffi_dictionary.size(dictionary, jhlo_ffi_dictionary.sizeof());
    jhlo_ffi_dictionary.count(dictionary, entries.size());
    jhlo_ffi_dictionary.kinds(dictionary, kinds);
    jhlo_ffi_dictionary.names(dictionary, names);
    jhlo_ffi_dictionary.values(dictionary, values);
    return dictionary;
  }

  /** The bytes that the chars stand for, and a NUL. */
  static MemorySegment bytes(String chars, SegmentAllocator memory) {
    return memory.allocateFrom(chars, ISO_8859_1);
  }

  private static int kind(Attribute attribute) {
    return switch (attribute) {
      case Attribute.Scalar _ -> Kernels.JHLO_FFI_SCALAR();
      case Attribute.Array _ -> Kernels.JHLO_FFI_ARRAY();
      case Attribute.Text _ -> Kernels.JHLO_FFI_STRING();
      case Attribute.Dictionary _ -> Kernels.JHLO_FFI_DICTIONARY();
    };
  }

  private static MemorySegment value(Attribute attribute, SegmentAllocator memory) {
    return switch (attribute) {
      case Attribute.Scalar(PrimitiveType type, long bits) -> {
        MemorySegment scalar = jhlo_ffi_scalar.allocate(memory);
        jhlo_ffi_scalar.type(scalar, code(type));
        jhlo_ffi_scalar.value(scalar, numbers(type, List.of(bits), memory));
        yield scalar;
      }
      case Attribute.Array(PrimitiveType type, List<Long> bits) -> {
        MemorySegment array = jhlo_ffi_array.allocate(memory);
        jhlo_ffi_array.type(array, code(type));
        jhlo_ffi_array.count(array, bits.size());
        jhlo_ffi_array.values(array, numbers(type, bits, memory));
        yield array;
      }
      case Attribute.Text(String chars) -> string(chars, memory);
      case Attribute.Dictionary nested -> dictionary(nested, memory);
    };
  }

  private static MemorySegment string(String chars, SegmentAllocator memory) {
    MemorySegment string = jhlo_ffi_string.allocate(memory);
    jhlo_ffi_string.bytes(string, bytes(chars, memory));
    jhlo_ffi_string.length(string, chars.length());
    return string;
  }

  private static MemorySegment numbers(
      PrimitiveType type, List<Long> bits, SegmentAllocator memory) {
    MemorySegment numbers = memory.allocate((long) bits.size() * type.byteSize(), Long.BYTES);
    for (int i = 0; i < bits.size(); i++) {
      long value = bits.get(i);
      switch (type.byteSize()) {
        case 1 -> numbers.setAtIndex(JAVA_BYTE, i, (byte) value);
        case 2 -> numbers.setAtIndex(JAVA_SHORT, i, (short) value);
        case 4 -> numbers.setAtIndex(JAVA_INT, i, (int) value);
        case 8 -> numbers.setAtIndex(JAVA_LONG, i, value);
        default ->
            throw new IllegalArgumentException("custom-call: an attribute cannot be of " + type);
      }
    }
    return numbers;
  }

  /** XLA's number for a type. */
  private static int code(PrimitiveType type) {
    return switch (type) {
      case PRED -> 1;
      case S8 -> 2;
      case S16 -> 3;
      case S32 -> 4;
      case S64 -> 5;
      case U8 -> 6;
      case U16 -> 7;
      case U32 -> 8;
      case U64 -> 9;
      case F16 -> 10;
      case F32 -> 11;
      case F64 -> 12;
      case TUPLE -> 13;
      case C64 -> 15;
      case BF16 -> 16;
      case F8E5M2 -> 19;
      case F8E4M3FN -> 20;
      case S4 -> 21;
      case U4 -> 22;
      case TOKEN -> Kernels.JHLO_FFI_TYPE_TOKEN();
      case C128 -> 18;
    };
  }
}
