package dev.jhlo.internal.formats;

import dev.jhlo.internal.formats.common.Cursor;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Brings a program's file to UTF-8, however an editor or a shell saved it. */
final class Encodings {
  private static final int SNIFFED_BYTES = 64;

  private Encodings() {}

  /** Drops any byte-order mark, and refuses the binary forms of programs by name. */
  static byte[] toUtf8(byte[] bytes) {
    byte[] text = decode(bytes);
    var in = new Cursor(text, 0, text.length);

    for (int i = 0; i < Math.min(text.length, SNIFFED_BYTES); i++) {
      if (in.at(i) < ' ' && !Cursor.isSpace(in.at(i))) {
        throw in.error(
            i,
            "this is binary data, such as an array, and neither MLIR bytecode nor a serialized JAX export; save the program from export(...)(...).serialize() or lower(...).as_text()");
      }
    }
    return text;
  }

  private static byte[] decode(byte[] bytes) {
    if (startsWith(bytes, 0xEF, 0xBB, 0xBF)) {
      return Arrays.copyOfRange(bytes, 3, bytes.length);
    }
    Charset wide = wideEncoding(bytes);
    if (wide == null) {
      return bytes;
    }
    String text = new String(bytes, wide);
    return text.substring(text.startsWith("\uFEFF") ? 1 : 0).getBytes(StandardCharsets.UTF_8);
  }

  /** Told from the mark, or else from the zeros around the first character, which is ASCII. */
  private static @Nullable Charset wideEncoding(byte[] bytes) {
    if (bytes.length < 4) {
      return null;
    }
    if (startsWith(bytes, 0xFF, 0xFE) || (bytes[0] > 0 && bytes[1] == 0)) {
      return bytes[2] == 0 && bytes[3] == 0 ? StandardCharsets.UTF_32LE : StandardCharsets.UTF_16LE;
    }
    if (startsWith(bytes, 0xFE, 0xFF) || (bytes[0] == 0 && bytes[1] > 0)) {
      return StandardCharsets.UTF_16BE;
    }
    return startsWith(bytes, 0, 0) && bytes[3] != 0 ? StandardCharsets.UTF_32BE : null;
  }

  private static boolean startsWith(byte[] bytes, int... prefix) {
    for (int i = 0; i < prefix.length; i++) {
      if (i >= bytes.length || (bytes[i] & 0xFF) != prefix[i]) {
        return false;
      }
    }
    return true;
  }
}
