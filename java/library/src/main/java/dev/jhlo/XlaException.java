package dev.jhlo;

import org.jspecify.annotations.Nullable;

/**
 * A run that failed: a custom call reported an error, another replica failed, or memory ran out.
 * The executable stays usable.
 */
public final class XlaException extends RuntimeException {
  private static final long serialVersionUID = 1;

  XlaException(@Nullable String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
