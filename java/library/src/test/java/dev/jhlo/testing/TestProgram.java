package dev.jhlo.testing;

import dev.jhlo.Executable;
import dev.jhlo.XlaBuilder;
import dev.jhlo.XlaComputation;
import dev.jhlo.XlaOp;
import dev.jhlo.array.Literal;
import dev.jhlo.array.Shape;
import java.util.ArrayList;
import java.util.List;

/** A builder that remembers an argument for each of its parameters. */
public final class TestProgram {
  private final XlaBuilder builder = new XlaBuilder("test");
  private final List<Literal> arguments = new ArrayList<>();

  public XlaBuilder builder() {
    return builder;
  }

  /** A parameter, which no rewrite can fold as it could a constant. */
  public XlaOp input(Literal argument) {
    return input(argument.shape(), argument);
  }

  /** A parameter whose shape may have dynamic dimensions. */
  public XlaOp input(Shape shape, Literal argument) {
    arguments.add(argument);
    return builder.parameter("p" + arguments.size(), shape);
  }

  public Literal run(XlaOp result) {
    return run(builder.build(result));
  }

  public Literal run(XlaComputation computation) {
    try (Executable executable = computation.compile()) {
      return executable.run(arguments.toArray(Literal[]::new));
    }
  }

  /** The reference's result. */
  public Literal evaluate(XlaOp result) {
    return Reference.evaluate(builder.build(result), arguments.toArray(Literal[]::new));
  }

  /** Both the reference and the compiled program must give exactly this. */
  public void assertGives(Literal expected, XlaOp result) {
    Comparisons.assertIdentical(expected, evaluate(result));
    Comparisons.assertIdentical(expected, run(result));
  }

  public void assertAgreesWithReference(XlaOp result) {
    Oracle.assertAgrees(builder.build(result), arguments.toArray(Literal[]::new));
  }
}
