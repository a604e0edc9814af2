package dev.jhlo;

import dev.jhlo.array.Shape;
import dev.jhlo.internal.formats.ProgramText;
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

  XlaComputation(Computation computation) {
    this.computation = computation;
  }

  /**
   * {@return the program in HLO or StableHLO text} The format is told from the content.
   *
   * @param text the program
   * @throws IllegalArgumentException if it is not a valid program; the message has the line and
   *     column
   */
  public static XlaComputation parse(String text) {
    return new XlaComputation(ProgramText.parse(text));
  }

  /**
   * {@return the program in a file of HLO or StableHLO text} The format and the encoding are told
   * from the content.
   *
   * @param file the program's file
   * @throws IOException if the file cannot be read
   * @throws IllegalArgumentException if it is not a valid program; the message has the line and
   *     column
   */
  public static XlaComputation read(Path file) throws IOException {
    return new XlaComputation(ProgramText.read(file));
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

  /** {@return the program as HLO text, which {@link #parse} reads back} */
  public String toHloText() {
    return ProgramText.print(computation);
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
    return new Executable(computation, Objects.requireNonNull(options, "the options are null"));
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
