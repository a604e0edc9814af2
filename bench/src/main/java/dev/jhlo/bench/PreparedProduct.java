package dev.jhlo.bench;

import dev.jhlo.CompileOptions;
import dev.jhlo.Executable;
import dev.jhlo.XlaBuilder;
import dev.jhlo.XlaOp;
import dev.jhlo.array.Literal;
import dev.jhlo.array.Shape;
import java.util.function.BinaryOperator;

/** An operation on two arrays, compiled, with its operands and room for its result. */
final class PreparedProduct implements AutoCloseable {
  private final Executable executable;
  private final Literal[] arguments;
  private final Literal result;

  PreparedProduct(Shape lhs, Shape rhs, BinaryOperator<XlaOp> operation, CompileOptions options) {
    var builder = new XlaBuilder("product");
    XlaOp root = operation.apply(builder.parameter("lhs", lhs), builder.parameter("rhs", rhs));
    executable = builder.build(root).compile(options);
    arguments = new Literal[] {RandomArrays.of(lhs, 1), RandomArrays.of(rhs, 2)};
    result = Literal.zeros(executable.resultShape());
  }

  Literal run() {
    executable.runInto(result, arguments);
    return result;
  }

  @Override
  public void close() {
    executable.close();
    result.close();
    for (Literal argument : arguments) {
      argument.close();
    }
  }
}
