package dev.jhlo.tensor;

import dev.jhlo.XlaBuilder;
import dev.jhlo.XlaComputation;
import dev.jhlo.XlaOp;
import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The function that this thread is tracing, and the call in it that an error is to name. */
final class Trace {
  private static final ScopedValue<Trace> CURRENT = ScopedValue.newInstance();

  private final XlaBuilder builder;

  /** Whether a call of the user's is under way, so that further ones are our own. */
  private boolean inCall;

  /** The last exception that left a lambda of the user's, which needs no other name. */
  private @Nullable RuntimeException named;

  private Trace(XlaBuilder builder) {
    this.builder = builder;
  }

  static XlaComputation of(List<Shape> shapes, UnaryOperator<List<Tensor>> function) {
    var builder = new XlaBuilder("jit");
    return ScopedValue.where(CURRENT, new Trace(builder))
        .call(
            () -> {
              var arguments = new ArrayList<Tensor>();
              for (Shape shape : shapes) {
                arguments.add(new Tensor(builder.parameter("arg" + arguments.size(), shape)));
              }
              List<Tensor> results = function.apply(List.copyOf(arguments));
              return builder.build(
                  builder.tuple(
                      Structure.ops(Objects.requireNonNull(results, "the function gave null"))));
            });
  }

  private static Trace current() {
    if (!CURRENT.isBound()) {
      throw new IllegalStateException(
          "tensors exist only inside a function that a Jit is tracing, on its thread, and one that has escaped from there has no value; outside, data is a Literal");
    }
    return CURRENT.get();
  }

  static XlaBuilder builder() {
    return current().builder;
  }

  static void requireCurrent(Tensor tensor, XlaBuilder owner) {
    if (!CURRENT.isBound() || CURRENT.get().builder != owner) {
      throw new IllegalStateException(
          "the tensor %s has escaped from the function that made it, and has no value; return it from that function, and use the Literal that the run gives"
              .formatted(tensor));
    }
  }

  /** Makes a call of the user's. If it is refused, the message starts with it and its arguments. */
  static <T> T call(String name, Supplier<T> body, @Nullable Object... arguments) {
    for (Object argument : arguments) {
      Objects.requireNonNull(argument, () -> name + ": an argument is null");
    }
    if (!CURRENT.isBound() || CURRENT.get().inCall) {
      return body.get();
    }
    Trace trace = CURRENT.get();
    trace.inCall = true;
    try {
      return body.get();
    } catch (IllegalArgumentException e) {
      if (e.equals(trace.named)) {
        throw e;
      }
      String reason =
          String.valueOf(e.getMessage()).replaceFirst("^(builder jit|[a-zA-Z0-9-]+): ", "");
      String shown =
          Stream.of(arguments)
              .map(Trace::show)
              .filter(text -> !text.isEmpty())
              .collect(Collectors.joining(", "));
      throw new IllegalArgumentException(name + "(" + shown + "): " + reason, e);
    } finally {
      trace.inCall = false;
    }
  }

  private static String show(@Nullable Object argument) {
    return switch (argument) {
      case int[] axes ->
          IntStream.of(axes).mapToObj(String::valueOf).collect(Collectors.joining(", "));
      case long[] sizes ->
          LongStream.of(sizes).mapToObj(String::valueOf).collect(Collectors.joining(", "));
      case null, default -> String.valueOf(argument);
    };
  }

  /** Runs a lambda of the user's, whose calls are then named in their own right. */
  static <T> T user(Supplier<T> lambda) {
    Trace trace = current();
    boolean before = trace.inCall;
    trace.inCall = false;
    try {
      return Objects.requireNonNull(lambda.get(), "a lambda gave null");
    } catch (RuntimeException e) {
      trace.named = e;
      throw e;
    } finally {
      trace.inCall = before;
    }
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency.
  static void require(boolean condition, String reason, Object... arguments) {
    if (!condition) {
      throw new IllegalArgumentException(reason.formatted(arguments));
    }
  }

  /** A Java number in a type, rounded once. */
  static XlaOp scalar(PrimitiveType type, Number value) {
    if (value instanceof Long
        || value instanceof Integer
        || value instanceof Short
        || value instanceof Byte) {
      return builder().constant(type, value.longValue());
    }
    double number = value.doubleValue();
    require(
        Operators.isInexact(type) || number == Math.rint(number),
        "%s is no number of the type %s; convert the tensor first, as with asType(F32)",
        value,
        type);
    return builder().constant(type, number);
  }
}
