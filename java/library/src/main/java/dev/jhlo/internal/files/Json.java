package dev.jhlo.internal.files;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;

/**
 * Reads and quotes JSON, as far as the headers of safetensors need it. A value is a SequencedMap, a
 * List, a String, a Long, or {@link #OTHER} for the rest.
 */
public final class Json {
  /** A fraction, a truth value or null. */
  public static final Object OTHER = new Object();

  private static final int MOST_DEPTH = 64;

  private final String text;
  private int position;

  private Json(String text) {
    this.text = text;
  }

  public static Object parse(String text) throws IOException {
    var in = new Json(text);
    Object value = in.value(0);
    if (in.peek() >= 0) {
      throw in.expected("nothing more");
    }
    return value;
  }

  public static String quote(String text) {
    var quoted = new StringBuilder("\"");
    for (int i = 0; i < text.length(); i++) {
      char next = text.charAt(i);
      quoted.append(
          next < ' ' || next == '"' || next == '\\'
              ? "\\u%04x".formatted((int) next)
              : String.valueOf(next));
    }
    return quoted.append('"').toString();
  }

  private int peek() {
    while (position < text.length() && " \t\r\n".indexOf(text.charAt(position)) >= 0) {
      position++;
    }
    return position < text.length() ? text.charAt(position) : -1;
  }

  private boolean accept(char wanted) {
    boolean found = peek() == wanted;
    position += found ? 1 : 0;
    return found;
  }

  private void expect(char wanted) throws IOException {
    if (!accept(wanted)) {
      throw expected("'" + wanted + "'");
    }
  }

  private IOException expected(String what) {
    return new IOException("expected " + what + " at character " + position + " of its JSON");
  }

  private Object value(int depth) throws IOException {
    if (depth > MOST_DEPTH) {
      throw expected("at most " + MOST_DEPTH + " levels");
    }
    if (accept('{')) {
      var members = new LinkedHashMap<String, Object>();
      while (more(members.isEmpty(), '}')) {
        String name = string();
        expect(':');
        if (members.put(name, value(depth + 1)) != null) {
          throw new IOException("the name " + name + " is there twice");
        }
      }
      return members;
    }
    if (accept('[')) {
      var items = new ArrayList<Object>();
      while (more(items.isEmpty(), ']')) {
        items.add(value(depth + 1));
      }
      return items;
    }
    return peek() == '"' ? string() : word();
  }

  private boolean more(boolean first, char close) throws IOException {
    if (accept(close)) {
      return false;
    }
    if (!first) {
      expect(',');
    }
    return true;
  }

  private Object word() throws IOException {
    int start = position;
    while (position < text.length()
        && (Character.isLetterOrDigit(text.charAt(position))
            || "+-.".indexOf(text.charAt(position)) >= 0)) {
      position++;
    }
    if (position == start) {
      throw expected("a value");
    }
    try {
      return Long.parseLong(text, start, position, 10);
    } catch (NumberFormatException notWhole) {
      return OTHER;
    }
  }

  private String string() throws IOException {
    expect('"');
    var value = new StringBuilder();
    for (char next = take(); next != '"'; next = take()) {
      value.append(next == '\\' ? escaped() : next);
    }
    return value.toString();
  }

  private char escaped() throws IOException {
    char kind = take();
    int known = "\"\\/bfnrt".indexOf(kind);
    if (known >= 0) {
      return "\"\\/\b\f\n\r\t".charAt(known);
    }
    int code = 0;
    for (int i = 0; i < 4; i++) {
      int digit = kind == 'u' ? Character.digit(take(), 16) : -1;
      if (digit < 0) {
        throw expected("an escape");
      }
      code = 16 * code + digit;
    }
    return (char) code;
  }

  private char take() throws IOException {
    if (position == text.length()) {
      throw expected("the end of a string");
    }
    return text.charAt(position++);
  }
}
