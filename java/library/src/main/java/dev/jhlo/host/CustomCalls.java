package dev.jhlo.host;

import dev.jhlo.array.Literal;
import dev.jhlo.internal.external.Plugin;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The functions that a program's custom calls may reach. It is immutable: each {@code with} method
 * gives a changed copy. Targets are looked up when a program is compiled: first among the Java
 * functions, then in the libraries in the order in which they were added.
 *
 * <p>Several threads may be in one function at once. A call without a side effect may be dropped,
 * merged with an equal call, or moved out of a loop.
 */
public final class CustomCalls {
  private static final CustomCalls NONE = new CustomCalls(List.of(), Map.of());

  // HostAccess reads both fields by name.
  private final List<Plugin> plugins;
  private final Map<String, Object> functions;

  private CustomCalls(List<Plugin> plugins, Map<String, Object> functions) {
    this.plugins = plugins;
    this.functions = functions;
  }

  /** {@return no functions at all} */
  public static CustomCalls none() {
    return NONE;
  }

  /**
   * {@return these functions and those that a shared library defines} Functions of the libraries
   * that it depends on are not included. The library stays loaded until the process ends.
   *
   * <p><b>A library is trusted code.</b> It can do whatever the process can, and a program that is
   * compiled with it can call any function that it exports, with any operands and in any calling
   * convention.
   *
   * @param library the library's file; no search path is consulted
   * @throws IOException if it cannot be loaded
   */
  public CustomCalls withLibrary(Path library) throws IOException {
    var more = new ArrayList<>(plugins);
    more.add(Plugin.load(library));
    return new CustomCalls(List.copyOf(more), functions);
  }

  /**
   * {@return these functions and one over literals}
   *
   * @param target the name that programs call it by
   * @param function what it does
   * @throws IllegalArgumentException if a Java function has that name already
   */
  public CustomCalls withFunction(String target, LiteralFunction function) {
    return with(target, function);
  }

  /**
   * {@return these functions and one over the program's own memory}
   *
   * @param target the name that programs call it by
   * @param function what it does
   * @throws IllegalArgumentException if a Java function has that name already
   */
  public CustomCalls withFunction(String target, SegmentFunction function) {
    return with(target, function);
  }

  private CustomCalls with(String target, Object function) {
    var more = new HashMap<>(functions);
    if (more.put(target, function) != null) {
      throw new IllegalArgumentException("there is already a Java function named " + target);
    }
    return new CustomCalls(plugins, Map.copyOf(more));
  }

  /** A target that computes a value from values. Layouts and aliasing make no difference to it. */
  @FunctionalInterface
  public interface LiteralFunction {
    /**
     * {@return the result, of the call's shape} The run copies it and then closes it.
     *
     * @param operands read-only views, which only this thread can use, and only during this call
     * @throws Exception to fail the run, whose exception has this one as its cause
     */
    Literal call(List<Literal> operands) throws Exception;
  }

  /** A target that works on the program's buffers, with no copies. */
  @FunctionalInterface
  public interface SegmentFunction {
    /**
     * Writes every byte of the results. Each list has a segment for each array, in the call's
     * layouts, with tuples flattened and tokens left out. Only this thread can use the segments,
     * and only during this call.
     *
     * @param operands the operands' memory, read-only
     * @param results the results' memory, which is uninitialized unless it aliases an operand
     * @throws Exception to fail the run, whose exception has this one as its cause
     */
    void call(List<MemorySegment> operands, List<MemorySegment> results) throws Exception;
  }
}
