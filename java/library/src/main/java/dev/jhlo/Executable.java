package dev.jhlo;

import dev.jhlo.array.Literal;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Computation;
import java.util.List;

/** A compiled computation. */
public final class Executable implements AutoCloseable {
  Executable(Computation computation, CompileOptions options) {}

  public List<Shape> parameterShapes() {
    throw new UnsupportedOperationException();
  }

  public Shape resultShape() {
    throw new UnsupportedOperationException();
  }

  public Literal run(Literal... arguments) {
    throw new UnsupportedOperationException();
  }

  public Literal run(RunOptions options, Literal... arguments) {
    throw new UnsupportedOperationException();
  }

  public void runInto(Literal result, Literal... arguments) {
    throw new UnsupportedOperationException();
  }

  public void runInto(RunOptions options, Literal result, Literal... arguments) {
    throw new UnsupportedOperationException();
  }

  public List<StepProfile> profile(RunOptions options, Literal... arguments) {
    throw new UnsupportedOperationException();
  }

  public String explain() {
    throw new UnsupportedOperationException();
  }

  public String explainAsGraphviz() {
    throw new UnsupportedOperationException();
  }

  public long scratchBytes() {
    throw new UnsupportedOperationException();
  }

  @Override
  public void close() {}
}
