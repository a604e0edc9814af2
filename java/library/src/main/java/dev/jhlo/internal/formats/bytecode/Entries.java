package dev.jhlo.internal.formats.bytecode;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.formats.common.Refusals;
import dev.jhlo.internal.formats.common.Strings;
import dev.jhlo.internal.formats.common.TextError;
import dev.jhlo.internal.formats.mlir.MlirTypes;
import dev.jhlo.internal.formats.mlir.Value;
import dev.jhlo.internal.ir.Constant;
import dev.jhlo.internal.memory.Limits;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The tables of attributes and of types. An entry is decoded when it is first used, by the codes of
 * its dialect: VHLO, MLIR's own, or Shardy. A type is a {@link Value.Results}: of one shape, a
 * scalar for an element type, or of the results of a function.
 */
final class Entries {
  private static final Value OTHER = new Value.Other();

  /** VHLO's element types, by their codes. Those that jhlo lacks are there to be named. */
  private static final List<String> VHLO_TYPES =
      List.of(
          ("i1 - bf16 f16 f32 f64 f8E4M3FN f8E5M2 - index i4 i8 i16 i32 i64 ui4 ui8 ui16 ui32 ui64 - - - - - - - "
                  + "f8E4M3FNUZ f8E5M2FNUZ f8E4M3B11FNUZ - i2 ui2 - - f8E4M3 f8E3M4 f4E2M1FN f6E2M3FN f6E3M2FN f8E8M0FNU")
              .split(" ", -1));

  private static final class Entry {
    final String dialect;
    final boolean coded;
    final ByteCursor data;
    @Nullable Value value;

    Entry(String dialect, boolean coded, ByteCursor data) {
      this.dialect = dialect;
      this.coded = coded;
      this.data = data;
    }
  }

  private final List<String> strings;
  private final List<Entry> attributes = new ArrayList<>();
  private final List<Entry> types = new ArrayList<>();
  private boolean unknownSizes;
  private int depth;

  Entries(ByteCursor sizes, ByteCursor data, List<String> strings, List<String> dialects) {
    this.strings = strings;
    int attributeCount = sizes.count();
    long count = (long) attributeCount + sizes.count();
    while (attributes.size() + types.size() < count) {
      String dialect = sizes.entry(dialects, sizes.number(), "dialect");
      for (int i = sizes.count(); i > 0; i--) {
        long size = sizes.number();
        (attributes.size() < attributeCount ? attributes : types)
            .add(new Entry(dialect, (size & 1) != 0, data.part(size >>> 1)));
      }
    }
  }

  boolean hasUnknownSizes() {
    return unknownSizes;
  }

  /** Reads the number of an attribute. */
  Value attribute(ByteCursor in) {
    return attribute(in.number(), in);
  }

  Value attribute(long number, ByteCursor in) {
    return decoded(in.entry(attributes, number, "attribute"), false);
  }

  Shape shape(long number, ByteCursor in) {
    if (decoded(in.entry(types, number, "type"), true) instanceof Value.Results(List<Shape> one)
        && one.size() == 1) {
      return one.getFirst();
    }
    throw in.error("expected the type of a tensor, a tuple or a token");
  }

  private Shape shape(ByteCursor in) {
    return shape(in.number(), in);
  }

  private Value decoded(Entry entry, boolean isType) {
    if (entry.value == null) {
      ByteCursor in = entry.data.copy();
      try {
        // This also ends an entry that contains itself.
        Limits.NESTING.check(++depth, "the depth of nested attributes");
        entry.value = isType ? type(entry, in) : entry.coded ? attribute(entry.dialect, in) : OTHER;
        depth--;
      } catch (IllegalArgumentException e) {
        throw TextError.atByte(entry.data.position(), e);
      }
    }
    return entry.value;
  }

  private Value type(Entry entry, ByteCursor in) {
    if (!entry.coded) {
      String text = in.textUpToNull();
      return text.endsWith(".token") ? typed(Shape.token()) : element(text);
    }
    long code = in.number();
    int known = (int) Math.min(code & Long.MAX_VALUE, Integer.MAX_VALUE);
    return entry.dialect.equals("vhlo")
        ? vhloType(known, in)
        : entry.dialect.equals("builtin") ? builtinType(known, in) : OTHER;
  }

  private Value vhloType(int code, ByteCursor in) {
    return switch (code) {
      case 1 -> complex(in);
      case 8 -> function(in);
      case 20 -> tensor(in, OTHER);
      case 21 -> tensor(in, attribute(in));
      case 22 -> typed(Shape.token());
      case 23 -> typed(Shape.tuple(shapes(in)));
      case 24, 30 -> throw in.error(Refusals.QUANTIZED);
      case 25 -> throw in.error(Refusals.UNRANKED);
      case 42 -> typed(shape(in)); // A future. What is started is done at once.
      default ->
          code < VHLO_TYPES.size() && !VHLO_TYPES.get(code).equals("-")
              ? element(VHLO_TYPES.get(code))
              : OTHER;
    };
  }

  private Value builtinType(int code, ByteCursor in) {
    return switch (code) {
      case 0 -> {
        long widthAndSign = in.number();
        yield element(((widthAndSign & 3) == 2 ? "ui" : "i") + (widthAndSign >>> 2));
      }
      case 1 -> element("index");
      case 2 -> function(in);
      case 3, 4, 5, 6 -> element(List.of("bf16", "f16", "f32", "f64").get(code - 3));
      case 9 -> complex(in);
      case 13 -> tensor(in, OTHER);
      case 14 -> tensor(in, attribute(in));
      case 15 -> typed(Shape.tuple(shapes(in)));
      default -> OTHER;
    };
  }

  private static Value typed(Shape shape) {
    return new Value.Results(List.of(shape));
  }

  private static Value element(String name) {
    return typed(Shape.of(MlirTypes.element(name)));
  }

  private Value complex(ByteCursor in) {
    PrimitiveType part = shape(in).type();
    if (part != PrimitiveType.F32 && part != PrimitiveType.F64) {
      throw in.error("expected f32 or f64 for the parts of a complex number, but got " + part);
    }
    return typed(Shape.of(part == PrimitiveType.F32 ? PrimitiveType.C64 : PrimitiveType.C128));
  }

  private Value function(ByteCursor in) {
    shapes(in);
    return new Value.Results(shapes(in));
  }

  private List<Shape> shapes(ByteCursor in) {
    var shapes = new ArrayList<Shape>();
    for (int i = in.count(); i > 0; i--) {
      shapes.add(shape(in));
    }
    return shapes;
  }

  private Value tensor(ByteCursor in, Value encoding) {
    List<Long> sizes = in.signedNumbers();
    List<Long> bounds = encoding instanceof Value.Dense dense ? dense.list() : List.of();
    unknownSizes |= MlirTypes.hasUnknown(sizes, bounds);
    return typed(MlirTypes.tensor(shape(in).type(), sizes, bounds));
  }

  private Value attribute(String dialect, ByteCursor in) {
    int code = (int) Math.min(in.number() & Long.MAX_VALUE, Integer.MAX_VALUE);
    return switch (dialect) {
      case "vhlo" -> vhloAttribute(code, in);
      case "builtin" -> builtinAttribute(code, in);
      case "sdy" -> shardyAttribute(code, in);
      default -> OTHER;
    };
  }

  private Value vhloAttribute(int code, ByteCursor in) {
    return switch (code) {
      case 1 -> sequence(in);
      case 2 -> new Value.Scalar(PrimitiveType.PRED, in.number() == 0 ? 0 : 1);
      case 3 -> member(in, "EQ", "NE", "GE", "GT", "LE", "LT");
      case 4 -> member(in, "NOTYPE", "FLOAT", "TOTALORDER", "SIGNED", "UNSIGNED");
      case 5 -> Value.of(in.number()); // The convention of a custom call.
      case 6 -> dictionary(in);
      case 7 -> member(in, "FFT", "IFFT", "RFFT", "IRFFT");
      case 8, 9 -> scalar(in);
      case 10 ->
          new Value.Dictionary(
              Map.of(
                  "output_tuple_indices",
                  Value.of(in.signedNumbers()),
                  "operand_index",
                  Value.of(in.signedNumber()),
                  "operand_tuple_indices",
                  Value.of(in.signedNumbers())));
      case 12 -> member(in, "DEFAULT", "THREE_FRY", "PHILOX");
      case 13 -> member(in, "INVALID", "UNIFORM", "NORMAL");
      case 14 -> string(in);
      case 15 -> DenseBytes.of(shape(in), in.bytes(in.number()));
      case 16 -> member(in, "TRANSPOSE_INVALID", "NO_TRANSPOSE", "TRANSPOSE", "ADJOINT");
      case 17 -> decoded(in.entry(types, in.number(), "type"), true);
      case 18 -> Value.of(in.signedNumbers()); // The bounds of a tensor.
      default -> OTHER;
    };
  }

  private Value builtinAttribute(int code, ByteCursor in) {
    return switch (code) {
      case 0 -> sequence(in);
      case 1 -> dictionary(in);
      case 2, 3 -> string(in);
      case 4 -> new Value.Word(name(in));
      case 6 -> decoded(in.entry(types, in.number(), "type"), true);
      case 7 -> new Value.Scalar(PrimitiveType.PRED, 1);
      case 8, 9 -> scalar(in);
      case 14 -> attribute(in); // A location with a name.
      case 17 -> DenseBytes.of(Shape.of(shape(in).type(), in.number()), in.bytes(in.number()));
      case 18 -> DenseBytes.of(shape(in), in.bytes(in.number()));
      default -> OTHER;
    };
  }

  /** In the form that the parser gives to the text of each. */
  private Value shardyAttribute(int code, ByteCursor in) {
    return switch (code) {
      case 0 -> sequence(in); // The manual axes.
      case 1 -> new Value.Sequence(List.of(string(in), Value.of(in.signedNumber())));
      case 2 -> new Value.Sequence(List.of(sequence(in), Value.of(in.signedNumbers())));
      case 4 -> {
        Value axis = string(in);
        yield (in.number() & 1) == 0 ? axis : OTHER; // A part of an axis is never manual.
      }
      case 5, 7, 16 -> sequence(in); // The axes of a dimension, or the shardings of some values.
      case 6, 15, 17 -> new Value.Sequence(List.of(attribute(in), sequence(in)));
      default -> OTHER;
    };
  }

  private Value sequence(ByteCursor in) {
    var items = new ArrayList<Value>();
    for (int i = in.count(); i > 0; i--) {
      items.add(attribute(in));
    }
    return new Value.Sequence(items);
  }

  private Value dictionary(ByteCursor in) {
    var entries = new HashMap<String, Value>();
    for (int i = in.count(); i > 0; i--) {
      entries.put(name(in), attribute(in));
    }
    return new Value.Dictionary(entries);
  }

  private String name(ByteCursor in) {
    if (attribute(in) instanceof Value.Text text) {
      return Strings.decode(text.bytes());
    }
    throw in.error("expected a string for a name");
  }

  private Value string(ByteCursor in) {
    return new Value.Text(in.entry(strings, in.number(), "string"));
  }

  private static Value member(ByteCursor in, String... names) {
    return new Value.Word(in.entry(List.of(names), in.number(), "choice"));
  }

  private Value scalar(ByteCursor in) {
    PrimitiveType type = shape(in).type();
    if (type.isComplex() || type.byteSize() == 0) {
      throw in.error("a number cannot have the type " + type);
    }
    long bits = type.byteSize() == 1 ? in.unsignedByte() : in.signedNumber();
    return new Value.Scalar(
        type, Constant.ofBits(type, type == PrimitiveType.PRED ? bits & 1 : bits).bits(0));
  }
}
