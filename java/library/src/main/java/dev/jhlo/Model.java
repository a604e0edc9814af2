package dev.jhlo;

import dev.jhlo.array.Literal;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.compile.BoundValues;
import dev.jhlo.internal.compile.Compiler;
import dev.jhlo.internal.compile.ParameterNames;
import dev.jhlo.internal.formats.ProgramFiles;
import dev.jhlo.internal.formats.common.Loaded;
import dev.jhlo.internal.formats.common.Template;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.runtime.SizeCache;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SequencedMap;
import java.util.SortedMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A program that runs at any sizes it admits, and by the names of its parameters and results. Each
 * set of shapes is compiled when it is first met, and kept in a cache of {@linkplain
 * CompileOptions#withCacheSize bounded size}. All sizes share one copy of the weights. Any number
 * of threads may use it at once.
 *
 * {@snippet :
 * try (Model model = Model.read(Path.of("classifier.jax"), CompileOptions.defaults())) {
 *   Literal scores = model.run(Map.of("images", batch)).get("result");
 * }
 * }
 */
public final class Model implements AutoCloseable {
  private final Function<List<Shape>, Loaded> source;
  private final CompileOptions options;
  private final List<String> names;
  private final List<Shape> shapes;
  private final SortedMap<Integer, Instruction> bound;
  private final SizeCache<Executable> cache;
  private @Nullable Compiler compiler;

  private Model(
      Function<List<Shape>, Loaded> source,
      List<String> names,
      List<Shape> shapes,
      CompileOptions options) {
    this.source = source;
    this.options = Objects.requireNonNull(options, "the options are null");
    this.bound = BoundValues.copy(options.bound(names));
    this.names = free(names);
    this.shapes = free(shapes);
    this.cache = new SizeCache<>(options.cacheSize(), this::compile, Executable::close);
  }

  /**
   * Reads a program in any format that {@link XlaComputation#read} takes, with symbolic sizes or
   * without. Nothing is compiled yet. The file must not be changed in place while the model is
   * open, since its large constants are mapped.
   *
   * @param file the program
   * @param options for every size; the values that they bind are copied now, once
   * @return the model
   * @throws IOException if the file cannot be read
   * @throws IllegalArgumentException if it is not a program that jhlo runs
   */
  public static Model read(Path file, CompileOptions options) throws IOException {
    Template template = ProgramFiles.open(file);
    return new Model(template::at, template.parameterNames(), template.parameterShapes(), options);
  }

  /**
   * Makes a model of a function that builds a computation for given shapes. Its parameters have no
   * names until then, so it runs by position alone.
   *
   * @param builder gets the shapes of all parameters, on one thread at a time
   * @param options for every size; the values that they bind are copied now, once
   * @return the model
   */
  public static Model of(Function<List<Shape>, XlaComputation> builder, CompileOptions options) {
    Objects.requireNonNull(builder, "the function is null");
    return new Model(shapes -> builder.apply(shapes).loaded(), List.of(), List.of(), options);
  }

  private <T> List<T> free(List<T> all) {
    return Axes.others(all.size(), List.copyOf(bound.keySet())).stream().map(all::get).toList();
  }

  /** {@return the names of the parameters that are not bound, in order} */
  public List<String> parameterNames() {
    return names;
  }

  /** {@return their shapes, in which a symbolic size is a dynamic dimension with the bound 0} */
  public List<Shape> parameterShapes() {
    return shapes;
  }

  /**
   * {@return the program at some sizes, with nothing bound}
   *
   * @param arguments the shapes of the parameters that are not bound
   * @throws IllegalArgumentException if they break a constraint, in JAX's words for it
   */
  public XlaComputation computation(List<Shape> arguments) {
    var all = new ArrayList<>(arguments);
    bound.forEach((index, value) -> all.add(Math.clamp(index, 0, all.size()), value.shape()));
    synchronized (cache) {
      return new XlaComputation(source.apply(all));
    }
  }

  private Executable compile(List<Shape> arguments) {
    compiler = compiler == null ? new Compiler(options.target()) : compiler;
    return new Executable(computation(arguments).loaded(), options, bound, compiler);
  }

  /**
   * Compiles for some sizes now, so that no request has to wait for it.
   *
   * @param arguments the shapes of the parameters that are not bound
   */
  public void prepare(Shape... arguments) {
    cache.pin(arguments.clone()).unpin();
  }

  /** {@return how often it has compiled} */
  public long compilations() {
    return cache.made();
  }

  /**
   * Runs it as {@link Executable#run(Literal...)} does.
   *
   * @param arguments one for each parameter that is not bound
   * @return the result, which is a tuple if there are several
   */
  public Literal run(Literal... arguments) {
    return run(RunOptions.defaults(), arguments);
  }

  /**
   * Runs it as {@link Executable#run(RunOptions, Literal...)} does.
   *
   * @param runOptions for this run
   * @param arguments one for each parameter that is not bound
   * @return the result, which is a tuple if there are several
   */
  public Literal run(RunOptions runOptions, Literal... arguments) {
    SizeCache.Entry<Executable> entry = pin(arguments);
    try {
      return entry.value.run(runOptions, arguments);
    } finally {
      entry.unpin();
    }
  }

  /**
   * Runs it by name.
   *
   * @param arguments one for each of the {@link #parameterNames}
   * @return the results in order, by their {@linkplain XlaComputation#resultNames names}
   */
  public SequencedMap<String, Literal> run(Map<String, Literal> arguments) {
    var ordered = new Literal[names.size()];
    arguments.forEach((name, value) -> ordered[ParameterNames.find(names, name)] = value);
    int missing = Arrays.asList(ordered).indexOf(null);
    if (missing >= 0) {
      throw new IllegalArgumentException(
          "there is no argument for the parameter "
              + names.get(missing)
              + " among "
              + arguments.keySet());
    }
    SizeCache.Entry<Executable> entry = pin(ordered);
    try {
      Literal result = entry.value.run(ordered);
      var named = new LinkedHashMap<String, Literal>();
      for (Literal value : result.shape().isTuple() ? result.elements() : List.of(result)) {
        named.put(entry.value.resultNames().get(named.size()), value);
      }
      return named;
    } finally {
      entry.unpin();
    }
  }

  private SizeCache.Entry<Executable> pin(Literal[] arguments) {
    var given = new Shape[arguments.length];
    for (int i = 0; i < given.length; i++) {
      if (arguments[i] == null) {
        throw new IllegalArgumentException("argument " + i + " is null");
      }
      given[i] = arguments[i].shape();
    }
    return cache.pin(given);
  }

  /** Frees what was compiled, each executable once its last run has ended. */
  @Override
  public void close() {
    cache.close();
  }
}
