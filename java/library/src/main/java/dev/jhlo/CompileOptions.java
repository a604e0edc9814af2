package dev.jhlo;

import dev.jhlo.array.Literal;
import dev.jhlo.host.CustomCalls;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/** How to compile a computation. It is immutable: each {@code with} method gives a changed copy. */
public final class CompileOptions {
  private static final int MAX_REPLICAS = 1 << 16;

  private final int threads;
  private final boolean blasOnly;
  private final Map<Integer, Literal> bound;
  private final int replicas;
  private final CustomCalls customCalls;

  private CompileOptions(
      int threads,
      boolean blasOnly,
      Map<Integer, Literal> bound,
      int replicas,
      CustomCalls customCalls) {
    this.threads = threads;
    this.blasOnly = blasOnly;
    this.bound = bound;
    this.replicas = replicas;
    this.customCalls = customCalls;
  }

  /**
   * {@return the options of a plain {@link XlaComputation#compile()}: one thread for each
   * processor, one replica, and no targets for custom calls}
   */
  public static CompileOptions defaults() {
    return new CompileOptions(
        Runtime.getRuntime().availableProcessors(), false, Map.of(), 1, CustomCalls.none());
  }

  /**
   * {@return these options with another number of threads} Results are the same bits at any number.
   *
   * @param threads how many threads may work on one run, the caller's included
   */
  public CompileOptions withThreads(int threads) {
    if (threads < 1) {
      throw new IllegalArgumentException("threads must be at least 1, but is " + threads);
    }
    return new CompileOptions(threads, blasOnly, bound, replicas, customCalls);
  }

  /**
   * {@return these options with every float product and convolution sent to OpenBLAS, or not}
   *
   * @param blasOnly false, the default, lets jhlo's own kernels take the shapes where they are
   *     faster
   */
  public CompileOptions withBlasOnly(boolean blasOnly) {
    return new CompileOptions(threads, blasOnly, bound, replicas, customCalls);
  }

  /**
   * {@return these options with one parameter fixed} What depends only on fixed parameters, such as
   * the packing of weights, is done once, by the compiler. The executable takes the remaining
   * parameters, in their order.
   *
   * @param parameter the parameter's number in the computation
   * @param value its value, which {@code compile} copies, and which must stay open until then
   */
  public CompileOptions withBoundParameter(int parameter, Literal value) {
    var more = new HashMap<>(bound);
    more.put(parameter, Objects.requireNonNull(value, "the value to bind is null"));
    return new CompileOptions(threads, blasOnly, Map.copyOf(more), replicas, customCalls);
  }

  /**
   * {@return these options with another number of replicas} Replicas run the same program, each on
   * its own arguments, and exchange data in collectives.
   *
   * @param replicas how many there are, in one process or over all the ranks of an MPI job
   */
  public CompileOptions withReplicas(int replicas) {
    if (replicas < 1 || replicas > MAX_REPLICAS) {
      throw new IllegalArgumentException(
          "replicas must be from 1 to " + MAX_REPLICAS + ", but is " + replicas);
    }
    return new CompileOptions(threads, blasOnly, bound, replicas, customCalls);
  }

  /**
   * {@return these options with other targets for custom calls}
   *
   * @param customCalls all the functions that the program may call
   */
  public CompileOptions withCustomCalls(CustomCalls customCalls) {
    return new CompileOptions(
        threads, blasOnly, bound, replicas, Objects.requireNonNull(customCalls));
  }

  int replicas() {
    return replicas;
  }

  CustomCalls customCalls() {
    return customCalls;
  }

  int threads() {
    return threads;
  }

  boolean blasOnly() {
    return blasOnly;
  }

  Map<Integer, Literal> bound() {
    return bound;
  }
}
