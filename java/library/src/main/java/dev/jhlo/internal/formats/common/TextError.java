package dev.jhlo.internal.formats.common;

import org.jspecify.annotations.Nullable;

/** A refusal whose message already says where in the file the fault is. */
public final class TextError extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  TextError(String message, @Nullable Throwable cause) {
    super(message, cause);
  }

  /** The refusal, at that offset in a binary file unless it already says where. */
  public static TextError atByte(long position, IllegalArgumentException refusal) {
    return refusal instanceof TextError located
        ? located
        : new TextError("byte " + position + ": " + refusal.getMessage(), refusal);
  }

  /** A fault that is not the file's. */
  public static TextError withoutPlace(String message) {
    return new TextError(message, null);
  }
}
