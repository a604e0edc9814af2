package dev.jhlo.internal.plan;

import dev.jhlo.array.Shape;

/**
 * A place in a program where items enter or leave.
 *
 * @param channel of a Send or a Recv
 */
public record Port(Kind kind, long channel, Shape item) {
  /** The operation. */
  public enum Kind {
    INFEED("infeed", "withInfeed"),
    OUTFEED("outfeed", "withOutfeed"),
    SEND("send", "withChannel"),
    RECV("recv", "withChannel");

    private final String opcode;
    private final String option;

    Kind(String opcode, String option) {
      this.opcode = opcode;
      this.option = option;
    }

    public String opcode() {
      return opcode;
    }
  }

  public boolean isIncoming() {
    return kind == Kind.INFEED || kind == Kind.RECV;
  }

  public boolean isChannel() {
    return kind == Kind.SEND || kind == Kind.RECV;
  }

  public RunFailure unconnected() {
    return new RunFailure(
        this + ": the run has no feed for it; give it one with RunOptions." + kind.option);
  }

  @Override
  public String toString() {
    return kind.opcode + " of " + item + (isChannel() ? " over channel " + channel : "");
  }
}
