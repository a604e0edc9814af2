package dev.jhlo.internal.external;

/**
 * What one MPI rank tells another about itself.
 *
 * @param signature of an arrival: equal for ranks that have arrived at the same thing
 * @param text where the sender is, or why it failed
 */
public record Note(int sender, Kind kind, long signature, String text) {
  /** What has happened to the sender. */
  public enum Kind {
    /** It has come to a collective that includes the receiver, or to the end of its run. */
    ARRIVED,
    FAILED,
    /** It will make no more runs. */
    CLOSED;

    private static final Kind[] ALL = values();

    static Kind of(long code) {
      return ALL[(int) code];
    }

    @SuppressWarnings("EnumOrdinal") // All ranks of a job run the same build.
    long code() {
      return ordinal();
    }
  }
}
