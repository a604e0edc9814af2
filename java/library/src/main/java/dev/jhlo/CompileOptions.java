package dev.jhlo;

import dev.jhlo.array.Literal;
import dev.jhlo.host.CustomCalls;
import dev.jhlo.internal.compile.ParameterNames;
import dev.jhlo.internal.formats.common.Loaded;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.machine.Machine;
import dev.jhlo.internal.plan.Target;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;

/** How to compile a computation. It is immutable: each {@code with} method gives a changed copy. */
public final class CompileOptions {
  private static final int MAX_REPLICAS = 1 << 16;

  private static final int CACHED_SIZES = 32;

  /** Never changed once the options that hold it have been made. */
  private static final class Settings {
    int threads = Runtime.getRuntime().availableProcessors();
    boolean blasOnly;
    Map<Integer, Literal> bound = Map.of();
    Map<String, Literal> boundByName = Map.of();
    int replicas = 1;
    CustomCalls customCalls = CustomCalls.none();
    Set<Integer> donated = Set.of();
    boolean declaredDonations;
    int cacheSize = CACHED_SIZES;
  }

  private final Settings settings;

  private CompileOptions(Settings settings) {
    this.settings = settings;
  }

  private CompileOptions with(Consumer<Settings> change) {
    var copy = new Settings();
    copy.threads = settings.threads;
    copy.blasOnly = settings.blasOnly;
    copy.bound = settings.bound;
    copy.boundByName = settings.boundByName;
    copy.replicas = settings.replicas;
    copy.customCalls = settings.customCalls;
    copy.donated = settings.donated;
    copy.declaredDonations = settings.declaredDonations;
    copy.cacheSize = settings.cacheSize;
    change.accept(copy);
    return new CompileOptions(copy);
  }

  /**
   * {@return the options of a plain {@link XlaComputation#compile()}: one thread for each
   * processor, one replica, and no targets for custom calls}
   */
  public static CompileOptions defaults() {
    return new CompileOptions(new Settings());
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
    return with(s -> s.threads = threads);
  }

  /**
   * {@return these options with every float product and convolution sent to OpenBLAS, or not}
   *
   * @param blasOnly false, the default, lets jhlo's own kernels take the shapes where they are
   *     faster
   */
  public CompileOptions withBlasOnly(boolean blasOnly) {
    return with(s -> s.blasOnly = blasOnly);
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
    var more = new HashMap<>(settings.bound);
    more.put(parameter, Objects.requireNonNull(value, "the value to bind is null"));
    return with(s -> s.bound = Map.copyOf(more));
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
    return with(s -> s.replicas = replicas);
  }

  /**
   * {@return these options with other targets for custom calls}
   *
   * @param customCalls all the functions that the program may call
   */
  public CompileOptions withCustomCalls(CustomCalls customCalls) {
    return with(s -> s.customCalls = Objects.requireNonNull(customCalls));
  }

  /** {@return the targets for custom calls, to which more can be added} */
  public CustomCalls customCalls() {
    return settings.customCalls;
  }

  /**
   * {@return these options with values bound by name, as {@link #withBoundParameter} binds one}
   *
   * @param values by the {@linkplain XlaComputation#parameterNames names} of their parameters
   */
  public CompileOptions withBoundParameters(Map<String, Literal> values) {
    var more = new HashMap<>(settings.boundByName);
    more.putAll(values);
    return with(s -> s.boundByName = Map.copyOf(more));
  }

  /**
   * {@return these options with those parameters donated} A run takes over the memory of a donated
   * argument, and makes a result of the same shape in it. From then on any use of the argument
   * throws, also if the run fails. An argument that wraps a segment, or that another run is
   * reading, is copied first. Arguments that the run refuses are left whole.
   *
   * @param parameters their numbers in the computation, in place of any given before
   */
  public CompileOptions withDonatedParameters(int... parameters) {
    return with(s -> s.donated = Set.copyOf(Axes.of(parameters)));
  }

  /**
   * {@return these options with the parameters donated that JAX's {@code donate_argnums} lists}
   *
   * @param donate false by default, so that a caller may use its arguments again
   */
  public CompileOptions withDeclaredDonations(boolean donate) {
    return with(s -> s.declaredDonations = donate);
  }

  /**
   * {@return these options with another bound on what a {@link Model} keeps}
   *
   * @param executables for how many sets of shapes; 32 by default
   */
  public CompileOptions withCacheSize(int executables) {
    if (executables < 1) {
      throw new IllegalArgumentException(
          "the cache's size must be at least 1, but is " + executables);
    }
    return with(s -> s.cacheSize = executables);
  }

  int cacheSize() {
    return settings.cacheSize;
  }

  Target target() {
    return new Target(
        Machine.current(settings.threads),
        settings.blasOnly,
        settings.replicas,
        settings.customCalls);
  }

  /** By number, given the names of the parameters. */
  Map<Integer, Literal> bound(List<String> names) {
    var all = new HashMap<>(settings.bound);
    settings.boundByName.forEach((name, value) -> all.put(ParameterNames.find(names, name), value));
    return all;
  }

  Set<Integer> donated(Loaded program) {
    var all = new TreeSet<>(settings.donated);
    all.addAll(settings.declaredDonations ? program.donated() : List.of());
    return all;
  }
}
