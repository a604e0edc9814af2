package dev.jhlo.array;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;

/**
 * What precedes the data of an {@code .npy} file: a mark, a version, and a Python dictionary.
 *
 * @param bytes the length of all that
 */
record NpyHeader(Shape shape, boolean fortranOrder, boolean bigEndian, long bytes) {
  private static final byte[] MARK = {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y'};
  private static final int LONGEST = 1 << 20;
  private static final int ALIGNMENT = 64;

  /** The refusal of something that is whole, but is no array of numbers. */
  static final class NotAnArray extends IOException {
    final boolean hasMark;

    NotAnArray(String message, boolean hasMark) {
      super(message);
      this.hasMark = hasMark;
    }
  }

  static boolean readsMark(InputStream in) throws IOException {
    return Arrays.equals(in.readNBytes(MARK.length), MARK);
  }

  static NpyHeader read(InputStream in) throws IOException {
    if (!readsMark(in)) {
      throw new NotAnArray("not an .npy array: it does not begin with \\x93NUMPY", false);
    }
    byte[] version = readFully(in, 2);
    if (version[0] < 1 || version[0] > 3) {
      throw new IOException("expected .npy format 1, 2 or 3, but got " + (version[0] & 0xFF));
    }
    byte[] field = readFully(in, version[0] == 1 ? 2 : 4);
    long length = ByteBuffer.wrap(Arrays.copyOf(field, 8)).order(ByteOrder.LITTLE_ENDIAN).getLong();
    if (length > LONGEST) {
      throw new IOException("the header claims a length of " + length + " bytes");
    }
    String dictionary = new String(readFully(in, (int) length), UTF_8);
    return new Parser(dictionary).parse(MARK.length + 2 + field.length + length);
  }

  static byte[] encode(Shape shape) {
    var text = new StringBuilder("{'descr': '");
    text.append(shape.type().byteSize() == 1 || shape.type() == PrimitiveType.BF16 ? '|' : '<');
    text.append(code(shape.type())).append("', 'fortran_order': False, 'shape': (");
    for (int i = 0; i < shape.rank(); i++) {
      text.append(i == 0 ? "" : ", ").append(shape.dimension(i));
    }
    text.append(shape.rank() == 1 ? ",), }" : "), }");
    boolean wide = text.length() + ALIGNMENT > 0xFFFF;
    int prefix = MARK.length + (wide ? 6 : 4);
    text.repeat(' ', -(prefix + text.length() + 1) & (ALIGNMENT - 1)).append('\n');

    var header = ByteBuffer.allocate(prefix + text.length()).order(ByteOrder.LITTLE_ENDIAN);
    header.put(MARK).put((byte) (wide ? 2 : 1)).put((byte) 0).putInt(text.length());
    return header.put(prefix, text.toString().getBytes(UTF_8)).array();
  }

  private static String code(PrimitiveType type) {
    return switch (type) {
      case F8E4M3FN, F8E5M2, S4, U4 ->
          throw new IllegalArgumentException(
              "NumPy's files cannot say that an array is "
                  + type
                  + "; convert it, or write an f8 as safetensors");
      case PRED -> "b1";
      case BF16 -> "V2";
      case S8, S16, S32, S64 -> "i" + type.byteSize();
      case U8, U16, U32, U64 -> "u" + type.byteSize();
      case F16, F32, F64 -> "f" + type.byteSize();
      case C64, C128 -> "c" + type.byteSize();
      case TUPLE, TOKEN -> throw new IllegalArgumentException("NumPy has no " + type + " type");
    };
  }

  private static byte[] readFully(InputStream in, int length) throws IOException {
    byte[] bytes = in.readNBytes(length);
    if (bytes.length < length) {
      throw new IOException("the header is cut off");
    }
    return bytes;
  }

  private static final class Parser {
    private final String text;
    private int at;

    Parser(String text) {
      this.text = text;
    }

    NpyHeader parse(long bytes) throws IOException {
      String description = null;
      Boolean fortranOrder = null;
      long[] dimensions = null;
      expect("{");
      while (!accept("}")) {
        String key = string();
        expect(":");
        switch (key) {
          case "descr" -> description = description();
          case "fortran_order" -> fortranOrder = truth();
          case "shape" -> dimensions = dimensions();
          default -> throw malformed("descr, fortran_order or shape as a key");
        }
        if (!accept(",")) {
          expect("}");
          break;
        }
      }
      if (description == null || fortranOrder == null || dimensions == null) {
        throw new IOException("the header lacks one of descr, fortran_order and shape");
      }
      Shape shape = Shape.of(type(description), dimensions);
      return new NpyHeader(shape, fortranOrder, description.startsWith(">"), bytes);
    }

    private static PrimitiveType type(String description) throws IOException {
      boolean ordered = !description.isEmpty() && "<>|=".indexOf(description.charAt(0)) >= 0;
      String code = description.substring(ordered ? 1 : 0);
      for (PrimitiveType type : PrimitiveType.values()) {
        if (type.ordinal() < PrimitiveType.TUPLE.ordinal() && code(type).equals(code)) {
          return type;
        }
      }
      throw new NotAnArray(
          code.startsWith("O")
              ? "it holds pickled Python objects, which are never read; save an array of numbers"
              : "expected numbers or booleans, but its dtype is '" + description + "'",
          true);
    }

    private String description() throws IOException {
      if (accept("[")) {
        throw new NotAnArray(
            "it is a structured array; save each field as an array of its own", true);
      }
      return string();
    }

    private boolean truth() throws IOException {
      if (accept("True")) {
        return true;
      }
      expect("False");
      return false;
    }

    private long[] dimensions() throws IOException {
      var sizes = new ArrayList<Long>();
      expect("(");
      while (!accept(")")) {
        int start = at;
        while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
          at++;
        }
        try {
          sizes.add(Long.parseLong(text, start, at, 10));
        } catch (NumberFormatException e) {
          throw malformed("a size from 0 to 2^63 - 1");
        }
        accept("L"); // Python 2 wrote it after long integers.
        if (!accept(",")) {
          expect(")");
          break;
        }
      }
      var dimensions = new long[sizes.size()];
      for (int i = 0; i < dimensions.length; i++) {
        dimensions[i] = sizes.get(i);
      }
      return dimensions;
    }

    private String string() throws IOException {
      int end = accept("'") || accept("\"") ? text.indexOf(text.charAt(at - 1), at) : -1;
      if (end < 0) {
        throw malformed("a string");
      }
      String value = text.substring(at, end);
      at = end + 1;
      return value;
    }

    private boolean accept(String token) {
      while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
        at++;
      }
      boolean present = text.startsWith(token, at);
      at += present ? token.length() : 0;
      return present;
    }

    private void expect(String token) throws IOException {
      if (!accept(token)) {
        throw malformed("'" + token + "'");
      }
    }

    private IOException malformed(String expected) {
      return new IOException("expected " + expected + " at character " + at + " of the header");
    }
  }
}
