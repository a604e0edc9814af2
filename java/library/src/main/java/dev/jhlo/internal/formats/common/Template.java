package dev.jhlo.internal.formats.common;

import dev.jhlo.array.Shape;
import java.util.List;

/** A program as its file has it, whose sizes may be symbolic. It is for one thread at a time. */
public interface Template {
  List<String> parameterNames();

  /** A symbolic size is a dynamic dimension with the bound 0. */
  List<Shape> parameterShapes();

  boolean isSymbolic();

  /**
   * The program for arguments of those shapes, which are not looked at unless it is symbolic.
   *
   * @throws IllegalArgumentException if they do not suit it
   */
  Loaded at(List<Shape> shapes);
}
