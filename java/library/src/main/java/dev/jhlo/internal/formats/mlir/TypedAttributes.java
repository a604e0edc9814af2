package dev.jhlo.internal.formats.mlir;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.internal.formats.common.Cursor;
import dev.jhlo.internal.formats.common.Strings;
import dev.jhlo.internal.formats.common.TextError;
import dev.jhlo.internal.ir.Attribute;
import dev.jhlo.internal.ir.Constant;
import dev.jhlo.internal.ir.FloatBits;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/** The attributes of a typed custom call, which both formats write as an MLIR dictionary. */
public final class TypedAttributes {
  private TypedAttributes() {}

  /** Reads a dictionary from a string of bytes, which may be empty. */
  public static Attribute.Dictionary parse(String config) {
    var entries = new HashMap<String, Value>();
    Cursor in = Cursor.overBytes(config);
    try {
      if (in.peek() != Cursor.END) {
        new ValueReader(in, new TypeReader(in)).dictionary(entries);
      }
      if (in.peek() != Cursor.END) {
        throw in.expected("nothing more");
      }
    } catch (TextError e) {
      throw new IllegalArgumentException(
          "custom-call: in its backend_config, at " + e.getMessage(), e);
    }
    return of(entries);
  }

  static Attribute.Dictionary of(Map<String, Value> entries) {
    var attributes = new HashMap<String, Attribute>();
    for (Map.Entry<String, Value> entry : entries.entrySet()) {
      attributes.put(entry.getKey(), of(entry.getKey(), entry.getValue()));
    }
    return new Attribute.Dictionary(attributes);
  }

  private static Attribute of(String name, Value value) {
    return switch (value) {
      case Value.Scalar scalar -> new Attribute.Scalar(scalar.type(), scalar.bits());
      case Value.Dense dense -> new Attribute.Array(dense.shape().type(), dense.list());
      case Value.Text text -> new Attribute.Text(text.bytes());
      case Value.Dictionary fields -> of(fields.entries());
      case Value.Word _, Value.Sequence _, Value.Results _, Value.Alias _, Value.Other _ ->
          throw new IllegalArgumentException(
              "custom-call: the attribute "
                  + name
                  + " must be a number, a string, a dense array or a dictionary");
    };
  }

  /** The text that {@link #parse} reads back. */
  public static String print(Attribute attribute) {
    return switch (attribute) {
      case Attribute.Scalar(PrimitiveType type, long bits) ->
          number(type, bits) + (type == PrimitiveType.PRED ? "" : " : " + MlirTypes.spelling(type));
      case Attribute.Array(PrimitiveType type, List<Long> bits) -> {
        var list = new StringJoiner(", ", "dense<[", "]>").setEmptyValue("dense<>");
        bits.forEach(element -> list.add(number(type, element)));
        yield list + " : tensor<" + bits.size() + "x" + MlirTypes.spelling(type) + ">";
      }
      case Attribute.Text text -> Strings.quoteMlir(text.bytes());
      case Attribute.Dictionary dictionary -> {
        var list = new StringJoiner(", ", "{", "}");
        dictionary.entries().forEach((name, value) -> list.add(key(name) + " = " + print(value)));
        yield list.toString();
      }
    };
  }

  private static String key(String name) {
    return name.matches("[A-Za-z_][A-Za-z0-9_]*") ? name : Strings.quoteMlir(Strings.encode(name));
  }

  private static String number(PrimitiveType type, long lowBits) {
    long bits = Constant.ofBits(type, lowBits).bits(0);
    if (type.isFloat()) {
      double value = FloatBits.decode(type, bits);
      return Double.isFinite(value) ? Double.toString(value) : "0x" + Long.toHexString(bits);
    }
    if (type == PrimitiveType.PRED) {
      return Boolean.toString(bits != 0);
    }
    return type.isSigned() ? Long.toString(bits) : Long.toUnsignedString(bits);
  }
}
