package dev.jhlo.internal.plan;

/** Ends a run that cannot go on. Its message and cause reach the caller. */
public final class RunFailure extends RuntimeException {
  private static final long serialVersionUID = 1;

  public RunFailure(String message) {
    super(message);
  }

  public RunFailure(String message, Throwable cause) {
    super(message, cause);
  }
}
