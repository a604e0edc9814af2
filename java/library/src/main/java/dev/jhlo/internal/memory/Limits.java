package dev.jhlo.internal.memory;

/** The bounds on what a program or a file may ask for. A system property adjusts each. */
public enum Limits {
  /** Dimensions of one array. NumPy allows 64. */
  RANK("jhlo.maxRank", 64),
  /** Depth of tuples, of computations that call each other, and of brackets in text. */
  NESTING("jhlo.maxNesting", 100);

  private final String property;
  private final long value;

  Limits(String property, long usual) {
    this.property = property;
    this.value = Long.getLong(property, usual);
  }

  public long value() {
    return value;
  }

  /** Refuses an amount above the limit. {@code what} names the amount: "an array's rank". */
  public void check(long amount, String what) {
    if (amount > value) {
      throw new IllegalArgumentException(
          "%s is %s, above the limit of %s; raise it with -D%s=N"
              .formatted(what, amount, value, property));
    }
  }
}
