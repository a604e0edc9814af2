package dev.jhlo.bench;

import dev.jhlo.Executable;
import dev.jhlo.XlaComputation;
import dev.jhlo.array.Literal;

/** A compiled computation with seeded arguments and a result to run into. */
final class PreparedRun implements AutoCloseable {
  private final Executable executable;
  private final Literal[] arguments;
  private final Literal result;

  PreparedRun(XlaComputation computation) {
    this(
        computation,
        computation.parameterShapes().stream()
            .map(shape -> RandomArrays.of(shape, 1))
            .toArray(Literal[]::new));
  }

  PreparedRun(XlaComputation computation, Literal[] arguments) {
    this.executable = computation.compile();
    this.arguments = arguments;
    this.result = Literal.zeros(executable.resultShape());
  }

  /** As a user would: with a new result, which is closed. */
  void run() {
    executable.run(arguments).close();
  }

  void runInto() {
    executable.runInto(result, arguments);
  }

  @Override
  public void close() {
    executable.close();
    Literal.tuple(arguments).close();
    result.close();
  }
}
