package dev.jhlo.tensor;

import dev.jhlo.CompileOptions;
import dev.jhlo.RunOptions;
import dev.jhlo.array.Literal;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Jit} whose arguments and results have names. Those of its first run hold for all; their
 * shapes may change.
 */
public final class TreeJit implements AutoCloseable {
  private record Started(List<String> names, Jit jit) {}

  private final Function<Tree<Tensor>, Tree<Tensor>> function;
  private final CompileOptions options;
  private final List<String> donated;
  private final AtomicReference<@Nullable List<String>> results = new AtomicReference<>();
  private volatile @Nullable Started started;
  private boolean closed;

  TreeJit(
      Function<Tree<Tensor>, Tree<Tensor>> function, CompileOptions options, List<String> donated) {
    this.function = Objects.requireNonNull(function, "the function is null");
    this.options = Objects.requireNonNull(options, "the options are null");
    this.donated = donated;
  }

  /**
   * {@return the results} They need no closing, though that frees them sooner.
   *
   * @param arguments arrays
   */
  public Tree<Literal> run(Tree<Literal> arguments) {
    return run(RunOptions.defaults(), arguments);
  }

  /**
   * {@return the results}
   *
   * @param runOptions for this run, such as a timeout
   * @param arguments arrays
   */
  public Tree<Literal> run(RunOptions runOptions, Tree<Literal> arguments) {
    List<String> names = arguments.names();
    Started known = started;
    Started current = known != null ? known : start(names);
    Trace.require(
        current.names.equals(names),
        "this function first ran on %s, but now got %s",
        current.names,
        names);
    List<Literal> values = current.jit.run(runOptions, arguments.values().toArray(Literal[]::new));
    return Tree.of(Objects.requireNonNull(results.get()), values);
  }

  private synchronized Started start(List<String> names) {
    if (closed) {
      throw new IllegalStateException("this function has been closed");
    }
    if (started == null) {
      for (String branch : donated) {
        Trace.require(
            names.stream().anyMatch(name -> isUnder(name, branch)),
            "%s is to be donated, but the arguments are %s",
            branch,
            names);
      }
      int[] numbers =
          IntStream.range(0, names.size())
              .filter(i -> donated.stream().anyMatch(branch -> isUnder(names.get(i), branch)))
              .toArray();
      started =
          new Started(
              names,
              Jit.of(in -> trace(Tree.of(names, in)), options.withDonatedParameters(numbers)));
    }
    return started;
  }

  private static boolean isUnder(String name, String branch) {
    return name.equals(branch) || name.startsWith(branch + '.');
  }

  private List<Tensor> trace(Tree<Tensor> arguments) {
    Tree<Tensor> given =
        Objects.requireNonNull(function.apply(arguments), "the function gave null");
    List<String> first = results.compareAndExchange(null, given.names());
    if (first != null) {
      Trace.require(
          first.equals(given.names()),
          "this function first gave %s, but now gives %s",
          first,
          given.names());
    }
    return given.values();
  }

  /** {@return how often it has traced and compiled} */
  public long compilations() {
    Started known = started;
    return known == null ? 0 : known.jit.compilations();
  }

  /** Frees what was compiled. Results stay valid. */
  @Override
  public synchronized void close() {
    closed = true;
    if (started != null) {
      started.jit.close();
    }
  }
}
