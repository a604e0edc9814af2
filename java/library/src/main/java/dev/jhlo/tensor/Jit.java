package dev.jhlo.tensor;

import dev.jhlo.CompileOptions;
import dev.jhlo.Model;
import dev.jhlo.RunOptions;
import dev.jhlo.XlaComputation;
import dev.jhlo.array.Literal;
import dev.jhlo.array.Shape;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;

/**
 * A function of tensors, compiled. It is traced and compiled when it first meets a set of shapes,
 * and those are kept as a {@link Model} keeps them. Any number of threads may run it at once.
 *
 * <p>The function runs only while it is traced. So every Java value that it reads then, a field or
 * a captured array too, is frozen into the program; what is to change must be an argument.
 *
 * {@snippet :
 * try (Jit predict = Jit.of(in -> List.of(in.get(0).matmul(in.get(1)).softmax(-1)))) {
 *   float[] p = predict.run(Literal.of(new float[][] {{1, 2}}), weights).get(0).toFloatArray();
 * }
 * }
 */
public final class Jit implements AutoCloseable {
  private final Model model;

  private Jit(Function<List<Tensor>, List<Tensor>> function, CompileOptions options) {
    Objects.requireNonNull(function, "the function is null");
    this.model = Model.of(shapes -> Trace.of(shapes, function::apply), Printing.enabled(options));
  }

  /**
   * {@return the function, ready to run}
   *
   * @param function gives the results from the arguments
   */
  public static Jit of(Function<List<Tensor>, List<Tensor>> function) {
    return of(function, CompileOptions.defaults());
  }

  /**
   * {@return the function, ready to run}
   *
   * @param function gives the results from the arguments, bound ones included
   * @param options which may donate arguments or bind them, by their numbers
   */
  public static Jit of(Function<List<Tensor>, List<Tensor>> function, CompileOptions options) {
    return new Jit(function, options);
  }

  /**
   * {@return a function of named tensors, ready to run}
   *
   * @param function gives the results from the arguments
   * @param donated names of arguments, or of their branches, as {@link
   *     CompileOptions#withDonatedParameters} donates them
   */
  public static TreeJit ofTree(Function<Tree<Tensor>, Tree<Tensor>> function, String... donated) {
    return ofTree(function, CompileOptions.defaults(), donated);
  }

  /**
   * {@return a function of named tensors, ready to run}
   *
   * @param function gives the results from the arguments
   * @param options which bind and donate nothing
   * @param donated names of arguments, or of their branches
   */
  public static TreeJit ofTree(
      Function<Tree<Tensor>, Tree<Tensor>> function, CompileOptions options, String... donated) {
    return new TreeJit(function, options, List.of(donated));
  }

  /**
   * {@return the results of a function that is compiled, run once and dropped}
   *
   * @param function gives the results from the arguments
   * @param arguments arrays
   */
  public static List<Literal> once(
      Function<List<Tensor>, List<Tensor>> function, Literal... arguments) {
    try (Jit jit = of(function)) {
      return jit.run(arguments);
    }
  }

  /**
   * {@return the results} They need no closing, though that frees them sooner.
   *
   * @param arguments arrays
   */
  public List<Literal> run(Literal... arguments) {
    return model.run(arguments).elements();
  }

  /**
   * {@return the results}
   *
   * @param options for this run, such as a timeout
   * @param arguments arrays
   */
  public List<Literal> run(RunOptions options, Literal... arguments) {
    return model.run(options, arguments).elements();
  }

  /** {@return how often it has traced and compiled} */
  public long compilations() {
    return model.compilations();
  }

  /**
   * {@return the program for some shapes, traced anew} It can be saved as text, explained, or run
   * on replicas.
   *
   * @param arguments the shapes
   */
  public XlaComputation computation(Shape... arguments) {
    return model.computation(List.of(arguments));
  }

  /** Frees what was compiled. Results stay valid. */
  @Override
  public void close() {
    model.close();
  }
}
