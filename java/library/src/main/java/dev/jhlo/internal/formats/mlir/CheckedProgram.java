package dev.jhlo.internal.formats.mlir;

import dev.jhlo.internal.ir.Computation;
import java.util.List;

/**
 * A function with its checks turned into results.
 *
 * @param computation gives a tuple: the function's own results, then the actual and the expected
 *     array of each expectation
 */
public record CheckedProgram(Computation computation, List<Expectation> expectations) {
  /** Which element of the tuple is an expectation's actual array. The expected one follows it. */
  public int resultIndex(int expectation) {
    return computation.resultShape().elements().size() - 2 * (expectations.size() - expectation);
  }
}
