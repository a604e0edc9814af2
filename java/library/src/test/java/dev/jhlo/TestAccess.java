package dev.jhlo;

import dev.jhlo.internal.ir.Computation;

/** Lets tests in other packages pass between the public API and the IR. */
@SuppressWarnings("exports")
public final class TestAccess {
  private TestAccess() {}

  public static XlaComputation wrap(Computation computation) {
    return new XlaComputation(computation);
  }

  public static Computation ir(XlaComputation computation) {
    return computation.ir();
  }
}
