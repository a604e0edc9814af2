package dev.jhlo.internal.formats.common;

import org.jspecify.annotations.Nullable;

/** A refusal whose message already says where in the text the fault is. */
public final class TextError extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  TextError(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
