package dev.jhlo.internal.formats.hlo;

import dev.jhlo.internal.formats.common.Cursor;
import dev.jhlo.internal.formats.common.Strings;

/** The names of instructions and computations, which XLA makes unique with a dot and a number. */
final class Names {
  private Names() {}

  /** The name before it was made unique: {@code x} for {@code x.1}. */
  static String stem(String name) {
    int end = name.length();
    while (end > 0 && Cursor.isDigit(name.charAt(end - 1))) {
      end--;
    }
    boolean numbered = end > 1 && end < name.length() && name.charAt(end - 1) == '.';
    return numbered ? name.substring(0, end - 1) : name;
  }

  /** The name in a parameter's metadata, if its own was made from that; or else its stem. */
  static String original(String name, Cursor metadata) {
    if (metadata.accept('{') && metadata.accept("op_name=") && metadata.peek() == '"') {
      String recorded = Strings.decode(Strings.readC(metadata));
      if (legal(recorded).equals(stem(name))) {
        return recorded;
      }
    }
    return stem(name);
  }

  /** The name with an underscore for each byte that XLA does not allow. */
  static String legal(String text) {
    String name = Strings.encode(text);
    var legal = new StringBuilder();
    for (int i = 0; i < name.length(); i++) {
      char next = name.charAt(i);
      boolean letter = next < 0x80 && Character.isLetter(next);
      boolean inner = i > 0 && (Cursor.isDigit(next) || next == '.' || next == '-');
      legal.append(letter || inner ? next : '_');
    }
    return legal.isEmpty() ? "_" : legal.toString();
  }
}
