package dev.jhlo;

import dev.jhlo.array.Shape;
import dev.jhlo.internal.compile.BoundValues;
import dev.jhlo.internal.compile.Compiler;
import dev.jhlo.internal.formats.ProgramFiles;
import dev.jhlo.internal.formats.ProgramText;
import dev.jhlo.internal.formats.common.Loaded;
import dev.jhlo.internal.gradient.Gradients;
import dev.jhlo.internal.ir.Computation;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/**
 * A program: built with an {@code XlaBuilder} or read from text, and compiled to be run. It is
 * immutable.
 */
public final class XlaComputation {
  private final Computation computation;

  private final Loaded loaded;

  XlaComputation(Computation computation) {
    this(new Loaded(computation));
  }

  XlaComputation(Loaded loaded) {
    this.loaded = loaded;
    this.computation = loaded.computation();
  }

  Loaded loaded() {
    return loaded;
  }

  /**
   * {@return the program in HLO or StableHLO text} The format is told from the content.
   *
   * @param text the program
   * @throws IllegalArgumentException if it is not a valid program; the message has the line and
   *     column
   */
  public static XlaComputation parse(String text) {
    return new XlaComputation(ProgramFiles.concrete(ProgramText.template(text)));
  }

  /**
   * {@return the program in a file} It is HLO text, StableHLO as text or bytecode, or a serialized
   * JAX export, which is told from the content. One with symbolic sizes needs {@link Model#read}.
   *
   * @param file the program's file
   * @throws IOException if the file cannot be read
   * @throws IllegalArgumentException if it is not a valid program; the message has the line and
   *     column
   */
  public static XlaComputation read(Path file) throws IOException {
    return new XlaComputation(ProgramFiles.concrete(ProgramFiles.open(file)));
  }

  /** {@return the program's name} */
  public String name() {
    return computation.name();
  }

  /** {@return the parameters' shapes, in order} */
  public List<Shape> parameterShapes() {
    return computation.parameterShapes();
  }

  /** {@return the parameters' names, in order} */
  public List<String> parameterNames() {
    return computation.parameterNames();
  }

  /** {@return the result's shape} */
  public Shape resultShape() {
    return computation.resultShape();
  }

  /**
   * {@return a name for each element of the result, or one if it is no tuple} They are those that
   * JAX recorded, such as {@code result['logits']}, or else {@code result[0]} and so on.
   */
  public List<String> resultNames() {
    return List.copyOf(loaded.namesOfResults());
  }

  /** {@return on how many replicas one run takes place: the size of its mesh, or else 1} */
  public int devices() {
    return loaded.devices();
  }

  /** {@return the program as HLO text, which {@link #parse} reads back} */
  public String toHloText() {
    return ProgramText.print(computation);
  }

  /**
   * {@return the program that gives this one's value, and then its gradient for each float or
   * complex array among the parameters, in order} The results are named {@code value}, and after
   * their parameters. {@link XlaOp#gradient(XlaOp)} has the conventions.
   *
   * @throws IllegalArgumentException if the result is not one float, or if an operation on the way
   *     to it has no derivative
   */
  public XlaComputation gradient() {
    return new XlaComputation(Gradients.of(loaded));
  }

  /** {@return the program compiled with the default options} */
  public Executable compile() {
    return compile(CompileOptions.defaults());
  }

  /**
   * {@return the compiled program}
   *
   * @param options how to compile it
   * @throws IllegalArgumentException if the program cannot be compiled with these options
   */
  public Executable compile(CompileOptions options) {
    Objects.requireNonNull(options, "the options are null");
    return new Executable(
        loaded,
        options,
        BoundValues.copy(options.bound(parameterNames())),
        new Compiler(options.target()));
  }

  Computation ir() {
    return computation;
  }

  /** {@return the name and the signature} */
  @Override
  public String toString() {
    return computation.toString();
  }
}
