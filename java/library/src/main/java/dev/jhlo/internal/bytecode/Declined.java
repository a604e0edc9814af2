package dev.jhlo.internal.bytecode;

/** Says that a loop is not one for bytecode, which leaves it to the ordinary path. */
final class Declined extends RuntimeException {
  private static final long serialVersionUID = 1;

  Declined(String reason) {
    super(reason, null, false, false);
  }
}
