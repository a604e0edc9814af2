package dev.jhlo.internal.bytecode.jvm;

/** Says that a loop is not one for bytecode, which leaves it to the ordinary path. */
public final class Declined extends RuntimeException {
  private static final long serialVersionUID = 1;

  public Declined(String reason) {
    super(reason, null, false, false);
  }
}
