package dev.jhlo.internal.memory;

/**
 * The bounds on what a program or a file may ask for. A system property adjusts each: a number,
 * perhaps ending in k, m, g or t. It is read once, when the limit is first needed.
 */
public enum Limits {
  /** Dimensions of one array. NumPy allows 64. */
  RANK("jhlo.maxRank"),
  /** Depth of tuples, of computations that call each other, and of brackets in text. */
  NESTING("jhlo.maxNesting"),
  /**
   * Instructions of a program once its calls are inlined, and elements of a tuple. Each takes some
   * hundred bytes of heap.
   */
  INSTRUCTIONS("jhlo.maxInstructions"),
  /** Bytes of native memory in literals, constants and scratch blocks, all together. */
  MEMORY("jhlo.maxMemory"),
  /** Bytes of a program's text, which is read onto the heap whole. */
  FILE_SIZE("jhlo.maxFileBytes"),
  /** Bytes of freed large blocks that are kept for reuse. */
  CACHE("jhlo.cacheBytes");

  private final String property;

  // Derived from the property alone, so threads that race store the same value.
  @SuppressWarnings("ImmutableEnumChecker")
  private volatile long value = -1;

  Limits(String property) {
    this.property = property;
  }

  public long value() {
    long known = value;
    if (known < 0) {
      String setting = System.getProperty(property);
      known = setting == null ? usual() : parse(setting);
      value = known;
    }
    return known;
  }

  /** Refuses an amount above the limit. {@code what} names the amount: "an array's rank". */
  public void check(long amount, String what) {
    if (amount > value()) {
      throw new Exceeded(
          "%s is %s, above the limit of %s; raise it with -D%s=N"
              .formatted(what, amount, value(), property));
    }
  }

  /** The refusal of something that is above a limit. */
  public static final class Exceeded extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    private Exceeded(String message) {
      super(message);
    }
  }

  private long usual() {
    return switch (this) {
      case RANK -> 64;
      case NESTING -> 100;
      case INSTRUCTIONS -> Runtime.getRuntime().maxMemory() / 1024;
      case MEMORY -> MachineMemory.bytes("");
      case FILE_SIZE -> 2_000_000_000;
      case CACHE -> Math.min(1L << 30, MEMORY.value() / 8);
    };
  }

  long parse(String setting) {
    int last = setting.length() - 1;
    int unit = last < 0 ? 0 : 1 + "kmgt".indexOf(Character.toLowerCase(setting.charAt(last)));
    String digits = unit == 0 ? setting : setting.substring(0, last);
    try {
      long number = Math.multiplyExact(Long.parseLong(digits), 1L << (10 * unit));
      if (number < 0) {
        throw new NumberFormatException("negative");
      }
      return number;
    } catch (NumberFormatException | ArithmeticException e) {
      throw new IllegalArgumentException(
          "-D%s: expected a number such as 100 or 4g, but got \"%s\"".formatted(property, setting),
          e);
    }
  }
}
