package dev.jhlo.internal.formats.common;

import java.nio.charset.StandardCharsets;
import java.util.HexFormat;

/**
 * A position in UTF-8 text, and the tokens that both formats share. Unless it says otherwise, a
 * method first passes over white space and comments.
 */
public final class Cursor {
  /** What {@link #peek} gives when nothing is left. */
  public static final int END = -1;

  private static final int LONGEST_QUOTE = 40;

  final byte[] text;
  private final int end;
  int position;

  /** Reads {@code text[start, end)}. Lines are counted from the start of the array. */
  public Cursor(byte[] text, int start, int end) {
    this.text = text;
    this.position = start;
    this.end = end;
  }

  /** Reads a string that holds one byte in each char. */
  public static Cursor overBytes(String bytes) {
    return new Cursor(bytes.getBytes(StandardCharsets.ISO_8859_1), 0, bytes.length());
  }

  /** Where the next token starts. */
  public int position() {
    peek();
    return position;
  }

  public void seek(int target) {
    position = target;
  }

  public int remaining() {
    return end - position;
  }

  /** The byte at a position, or {@link #END}. */
  public int at(int index) {
    return index < end ? text[index] & 0xFF : END;
  }

  /** The very next byte, even if it is white space. */
  public int adjacent() {
    return at(position);
  }

  /** The first byte of the next token, or {@link #END}. */
  public int peek() {
    while (true) {
      int next = at(position);
      if (isSpace(next)) {
        position++;
      } else if (next == '/' && at(position + 1) == '/') {
        skipLine();
      } else if (next == '/' && at(position + 1) == '*') {
        skipBlockComment();
      } else {
        return next;
      }
    }
  }

  /** Moves to the end of the present line. */
  public void skipLine() {
    while (position < end && text[position] != '\n' && text[position] != '\r') {
      position++;
    }
  }

  private void skipBlockComment() {
    for (int i = position + 2; i + 1 < end; i++) {
      if (text[i] == '*' && text[i + 1] == '/') {
        position = i + 2;
        return;
      }
    }
    throw error(position, "the text ends inside this comment");
  }

  public boolean accept(char punctuation) {
    if (peek() != punctuation) {
      return false;
    }
    position++;
    return true;
  }

  /** Takes these characters, whatever follows them. */
  public boolean accept(String characters) {
    if (!sees(characters)) {
      return false;
    }
    position += characters.length();
    return true;
  }

  public boolean sees(String characters) {
    peek();
    for (int i = 0; i < characters.length(); i++) {
      if (at(position + i) != characters.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  public void expect(char punctuation) {
    if (!accept(punctuation)) {
      throw expected("'" + punctuation + "'");
    }
  }

  public void expect(String characters) {
    if (!accept(characters)) {
      throw expected("'" + characters + "'");
    }
  }

  public boolean seesWord(String word) {
    return sees(word) && !continuesWord(position + word.length());
  }

  public boolean acceptWord(String word) {
    return seesWord(word) && accept(word);
  }

  public void expectWord(String word) {
    if (!acceptWord(word)) {
      throw expected("'" + word + "'");
    }
  }

  /** Whether a word comes next that does not start like a number. */
  public boolean seesWord() {
    int next = peek();
    return continuesWord(position) && !isDigit(next) && next != '-' && next != '.';
  }

  /** Letters of any script, digits, and {@code _ . $ -}. {@code what} names it in the refusal. */
  public String word(String what) {
    int start = position();
    while (continuesWord(position)) {
      position++;
    }
    if (position == start) {
      throw expected(what);
    }
    return new String(text, start, position - start, StandardCharsets.UTF_8);
  }

  private boolean continuesWord(int index) {
    int next = at(index);
    return ((next | 0x20) >= 'a' && (next | 0x20) <= 'z')
        || isDigit(next)
        || next == '_'
        || next == '.'
        || next == '$'
        || next >= 0x80
        || (next == '-' && at(index + 1) != '>');
  }

  public static boolean isDigit(int character) {
    return character >= '0' && character <= '9';
  }

  public static boolean isSpace(int character) {
    return character == ' ' || (character >= '\t' && character <= '\r');
  }

  /** A decimal integer, perhaps negative. */
  public long integer() {
    int start = position();
    boolean negative = accept('-');
    if (!isDigit(adjacent())) {
      position = start;
      throw expected("an integer");
    }
    try {
      long value = 0;
      while (isDigit(adjacent())) {
        value = Math.subtractExact(Math.multiplyExact(value, 10), text[position++] - '0');
      }
      return negative ? value : Math.negateExact(value);
    } catch (ArithmeticException e) {
      throw error(start, "the number " + quote(start) + " does not fit 64 bits");
    }
  }

  /** An integer that counts or names dimensions, operands or replicas. */
  public int smallInteger() {
    int start = position();
    long value = integer();
    if (value != (int) value) {
      throw error(start, "the number " + value + " does not fit 32 bits");
    }
    return (int) value;
  }

  /**
   * Drives a list whose opening bracket has been taken: {@code for (boolean first = true;
   * more(first, ']'); first = false)}. Takes the comma before an item, or the closing bracket,
   * which may follow a comma.
   */
  public boolean more(boolean first, char close) {
    if (accept(close)) {
      return false;
    }
    if (!first && !accept(',')) {
      throw expected("',' or '" + close + "'");
    }
    return first || !accept(close);
  }

  /** The bytes from a position up to the present one, each in a char. */
  public String bytesSince(int start) {
    return new String(text, start, position - start, StandardCharsets.ISO_8859_1);
  }

  /** Where either of two characters next comes, or the end. This is what runs through weights. */
  public int find(char one, char other) {
    for (int i = position; i < end; i++) {
      if (text[i] == one || text[i] == other) {
        return i;
      }
    }
    return end;
  }

  /** Passes over a string in double quotes. */
  public void skipString() {
    int start = position();
    expect('"');
    for (int i = position; i < end; i++) {
      if (text[i] == '"') {
        position = i + 1;
        return;
      } else if (text[i] == '\\') {
        i++;
      }
    }
    throw error(start, "the text ends inside this string");
  }

  /** Passes over the next bracket of any kind and all up to its partner, however deep. */
  public void skipBrackets() {
    int start = position();
    int open = peek();
    int kind = "([{<".indexOf(open);
    if (kind < 0) {
      throw expected("an opening bracket");
    }
    int close = ")]}>".charAt(kind);
    int depth = 0;
    do {
      int next = adjacent();
      if (next == END) {
        throw error(start, "the text ends before this '" + (char) open + "' is closed");
      } else if (next == '"') {
        skipString();
      } else if (next == '/' && (at(position + 1) == '/' || at(position + 1) == '*')) {
        peek();
      } else {
        position += next == '-' && at(position + 1) == '>' ? 2 : 1;
        depth += next == open ? 1 : next == close ? -1 : 0;
      }
    } while (depth > 0);
  }

  /** A refusal of the next token. */
  public TextError expected(String what) {
    return error(
        position(),
        "expected "
            + what
            + ", but "
            + (peek() == END ? "the text ends" : "got " + quote(position)));
  }

  public TextError error(int where, String message) {
    return new TextError(place(where) + ": " + message, null);
  }

  /** Gives a refusal a place in the text, unless it has one. */
  public TextError locate(int where, IllegalArgumentException refusal) {
    return refusal instanceof TextError located
        ? located
        : new TextError(place(where) + ": " + refusal.getMessage(), refusal);
  }

  /** The line and column of a position. This reads all the text before it. */
  public String place(int where) {
    int line = 1;
    int column = 1;
    for (int i = 0; i < Math.min(where, end); i++) {
      if (text[i] == '\n' || (text[i] == '\r' && at(i + 1) != '\n')) {
        line++;
        column = 1;
      } else if ((text[i] & 0xC0) != 0x80) {
        column++;
      }
    }
    return "line " + line + ", column " + column;
  }

  /** The token at a position, cut short and safe to show on a terminal. */
  String quote(int where) {
    if (at(where) < ' ' || at(where) == 0x7F) {
      return "the byte 0x" + HexFormat.of().toHexDigits((byte) at(where));
    }
    int stop = where + 1;
    while (stop < where + LONGEST_QUOTE && continuesWord(stop - 1) && continuesWord(stop)) {
      stop++;
    }
    return "'" + new String(text, where, stop - where, StandardCharsets.UTF_8) + "'";
  }
}
