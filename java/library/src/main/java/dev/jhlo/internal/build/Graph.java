package dev.jhlo.internal.build;

import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Op;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;

/**
 * The state that a builder and its values share: the scope in which operations are being made.
 *
 * @param <V> the class in which the user holds a {@link Traced} value
 */
public final class Graph<V> {
  private final String name;
  private final Function<Traced, V> wrap;
  private final Function<V, Traced> unwrap;
  private Scope current;

  public Graph(String name, Function<Traced, V> wrap, Function<V, Traced> unwrap) {
    this.name = Objects.requireNonNull(name, "the builder's name is null");
    this.wrap = wrap;
    this.unwrap = unwrap;
    this.current = new Scope(name, null);
  }

  public V parameter(String parameterName, Shape shape) {
    requireOutsideLambdas("parameter");
    Objects.requireNonNull(parameterName, "a parameter's name is null");
    Objects.requireNonNull(shape, () -> "the shape of parameter " + parameterName + " is null");
    return wrap(current.parameter(parameterName, shape));
  }

  /** The computation of a value, with all the parameters and side effects so far. */
  public Computation build(V result) {
    requireOutsideLambdas("build");
    return current.finish(use(result)).computation();
  }

  public V wrap(Instruction instruction) {
    return wrap.apply(new Traced(this, current, instruction));
  }

  public List<V> wrap(List<Instruction> instructions) {
    var values = new ArrayList<V>(instructions.size());
    for (Instruction instruction : instructions) {
      values.add(wrap(instruction));
    }
    return Collections.unmodifiableList(values);
  }

  /** The instruction that stands for a value in the current scope. */
  public Instruction use(V value) {
    Traced traced = own(value);
    return current.resolve(traced.scope, traced.instruction());
  }

  public List<Instruction> use(List<V> values) {
    var instructions = new ArrayList<Instruction>(values.size());
    for (V value : values) {
      instructions.add(use(value));
    }
    return instructions;
  }

  /** The instruction that made a value, in whichever scope. */
  public Instruction origin(V value) {
    return own(value).instruction();
  }

  public List<Shape> shapes(List<V> values) {
    return Emit.shapes(use(values));
  }

  @SafeVarargs
  @SuppressWarnings("varargs") // The list does not outlive the call.
  public final V emit(Op op, V... operands) {
    return emit(op, Arrays.asList(operands));
  }

  public V emit(Op op, List<V> operands) {
    return wrap(current.emit(op, use(operands)));
  }

  Scope scope() {
    return current;
  }

  /** Calls a lambda once, on new parameters, and gives what it built. */
  Scope.Closure trace(String role, List<Shape> shapes, Function<List<V>, V> lambda) {
    Scope outer = current;
    current = new Scope(role, outer);
    try {
      var parameters = new ArrayList<Instruction>();
      for (Shape shape : shapes) {
        parameters.add(current.parameter("p" + parameters.size(), shape));
      }
      V result = lambda.apply(wrap(parameters));
      return current.finish(use(Objects.requireNonNull(result, "a lambda gave null")));
    } finally {
      current = outer;
    }
  }

  private Traced own(V value) {
    Traced traced = unwrap.apply(Objects.requireNonNull(value, "an operand is null"));
    require(
        traced.graph == this,
        "builder %s: the value %s belongs to another builder, %s",
        name,
        value,
        traced.graph.name);
    return traced;
  }

  private void requireOutsideLambdas(String call) {
    if (current.isLambda()) {
      throw new IllegalStateException(
          call + " cannot be called inside a lambda (" + current.name() + ")");
    }
  }

  /** Refuses the builder's call unless the condition holds. */
  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency.
  static void require(boolean condition, String message, Object... arguments) {
    if (!condition) {
      throw new IllegalArgumentException(message.formatted(arguments));
    }
  }
}
