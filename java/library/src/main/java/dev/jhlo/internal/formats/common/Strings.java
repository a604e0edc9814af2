package dev.jhlo.internal.formats.common;

import java.nio.charset.StandardCharsets;
import java.util.HexFormat;

/** Quoted strings. They hold any bytes, so their values have one byte in each char. */
public final class Strings {
  private Strings() {}

  /** Reads a string with C's escapes, as HLO has them. */
  public static String readC(Cursor in) {
    return read(in, false);
  }

  /** Reads a string with MLIR's escapes: a backslash and two hexadecimal digits. */
  public static String readMlir(Cursor in) {
    return read(in, true);
  }

  private static String read(Cursor in, boolean mlir) {
    int start = in.position();
    in.skipString();
    var bytes = new StringBuilder();
    int i = start + 1;
    while (i < in.position - 1) {
      int next = in.at(i++);
      if (next != '\\') {
        bytes.append((char) next);
        continue;
      }
      int first = !mlir && in.at(i) == 'x' ? i + 1 : i;
      int radix = mlir || first > i ? 16 : 8;
      int stop = first;
      int value = 0;
      while (stop < first + (radix == 16 ? 2 : 3) && Character.digit(in.at(stop), radix) >= 0) {
        value = value * radix + Character.digit(in.at(stop++), radix);
      }
      int named = "abfnrtv\\\"'?".indexOf(in.at(i));
      if (stop - first >= (mlir ? 2 : 1) && value <= 0xFF) {
        bytes.append((char) value);
        i = stop;
      } else if (named >= 0) {
        bytes.append("\007\b\f\n\r\t\013\\\"'?".charAt(named));
        i++;
      } else {
        throw in.error(i - 1, "unknown escape in a string");
      }
    }
    return bytes.toString();
  }

  /** Quotes bytes for {@link #readC}. */
  public static String quoteC(String bytes) {
    return quote(bytes, false);
  }

  /** Quotes bytes for {@link #readMlir}. */
  public static String quoteMlir(String bytes) {
    return quote(bytes, true);
  }

  private static String quote(String bytes, boolean mlir) {
    var text = new StringBuilder("\"");
    for (int i = 0; i < bytes.length(); i++) {
      char next = bytes.charAt(i);
      if (next >= ' ' && next < 0x7F && next != '"' && next != '\\') {
        text.append(next);
      } else if (mlir) {
        text.append('\\').append(HexFormat.of().toHexDigits((byte) next));
      } else {
        text.append('\\').append(next >> 6 & 3).append(next >> 3 & 7).append(next & 7);
      }
    }
    return text.append('"').toString();
  }

  /** The text that the bytes spell in UTF-8. */
  public static String decode(String bytes) {
    return new String(bytes.getBytes(StandardCharsets.ISO_8859_1), StandardCharsets.UTF_8);
  }

  /** The bytes of a text in UTF-8. */
  public static String encode(String text) {
    return new String(text.getBytes(StandardCharsets.UTF_8), StandardCharsets.ISO_8859_1);
  }
}
