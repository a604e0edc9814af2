package dev.jhlo;

import dev.jhlo.array.Literal;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.compile.BoundValues;
import dev.jhlo.internal.compile.Compiler;
import dev.jhlo.internal.formats.common.Loaded;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.memory.Limits;
import dev.jhlo.internal.plan.RunFailure;
import dev.jhlo.internal.plan.Surroundings;
import dev.jhlo.internal.plan.Target;
import dev.jhlo.internal.runtime.Explanation;
import dev.jhlo.internal.runtime.Profiler;
import dev.jhlo.internal.runtime.Program;
import dev.jhlo.internal.runtime.ReplicaArguments;
import dev.jhlo.internal.runtime.RunSettings;
import dev.jhlo.internal.runtime.replicas.Connections;
import dev.jhlo.internal.runtime.replicas.Replicas;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/**
 * A compiled computation. It is immutable, and any number of threads may run it at once.
 *
 * <p>A run throws {@link IllegalArgumentException} if the arguments do not match the parameters,
 * {@link IllegalStateException} if the executable or an argument is closed, {@link XlaException} if
 * it fails, and {@link CancellationException} if its thread is interrupted or its time is up. The
 * executable stays usable after each.
 */
public final class Executable implements AutoCloseable {
  private final Program program;
  private final int replicas;

  private final List<String> resultNames;

  /** Whether the replicas are the devices of a mesh, which all get the same arguments. */
  private final boolean onMesh;

  Executable(
      Loaded source, CompileOptions options, Map<Integer, Instruction> bound, Compiler shared) {
    Target target = shared.target();
    this.onMesh = source.devices() > 1;
    this.replicas = onMesh ? source.devices() : target.replicas();
    if (target.replicas() != 1 && target.replicas() != replicas) {
      throw new IllegalArgumentException(
          "the program's mesh has "
              + replicas
              + " devices, so it cannot run on "
              + target.replicas()
              + " replicas");
    }
    Computation computation = source.computation();
    List<Integer> free = Axes.others(computation.parameters().size(), List.copyOf(bound.keySet()));
    var donated = new ArrayList<Integer>();
    for (int parameter : options.donated(source)) {
      Shape shape =
          free.contains(parameter) ? computation.parameterShapes().get(parameter) : Shape.token();
      if (!shape.isArray()
          || shape.isDynamic()
          || computation.resultShape().isDynamic()
          || onMesh) {
        throw new IllegalArgumentException(
            "cannot donate parameter "
                + parameter
                + ": it must be an array that is not bound, in a program with static shapes and no mesh");
      }
      donated.add(free.indexOf(parameter));
    }
    this.resultNames = source.namesOfResults();
    this.program =
        shared
            .withReplicas(replicas)
            .compile(BoundValues.bind(computation, bound), donated, Compiler.Listener.NONE);
  }

  List<String> resultNames() {
    return resultNames;
  }

  /** {@return the shapes of the arguments that a run takes: those of the parameters not bound} */
  public List<Shape> parameterShapes() {
    return program.signature().parameters();
  }

  /** {@return the result's shape} */
  public Shape resultShape() {
    return program.signature().result();
  }

  /**
   * {@return the result, which the caller closes} A dynamic dimension has its real size there.
   *
   * @param arguments one for each parameter; a dynamic dimension may have any size up to its bound
   */
  public Literal run(Literal... arguments) {
    return run(RunOptions.defaults(), arguments);
  }

  /**
   * {@return the result, which the caller closes}
   *
   * @param options how to run
   * @param arguments one for each parameter
   */
  public Literal run(RunOptions options, Literal... arguments) {
    return run(options, arguments, null);
  }

  private Literal run(RunOptions options, Literal[] arguments, @Nullable Profiler profiler) {
    try {
      if (isAlone(options)) {
        return program.run(arguments, settings(options), profiler);
      }
      checkEarly(options, arguments);
      if (onMesh && options.connections().mpi() == null) {
        List<Literal> each =
            runReplicas(options, Collections.nCopies(replicas, List.of(arguments)), profiler);
        each.subList(1, replicas).forEach(Literal::close);
        return each.getFirst();
      }
      var result = new Literal[1];
      try {
        Replicas.runOne(
            replicas,
            options.connections(),
            options.timeout(),
            surroundings -> {
              result[0] = program.run(arguments, settings(options, surroundings, 1), profiler);
            });
      } catch (RuntimeException | Error e) {
        closeAll(result);
        throw e;
      }
      return result[0];
    } catch (RunFailure | Limits.Exceeded failure) {
      throw translate(failure);
    }
  }

  /**
   * Runs all the replicas, each on a thread of its own, and divides the executable's threads among
   * them. The calling thread runs replica 0, so only that one can have arguments that wrap a
   * confined segment.
   *
   * <p>If one fails or is cancelled, the others are stopped. The first failure is thrown once all
   * have ended, with the errors of the others as suppressed exceptions.
   *
   * @param options how to run
   * @param arguments the arguments of each replica; a literal may go to several
   * @return the result of each replica, for the caller to close
   * @see CompileOptions#withReplicas
   */
  public List<Literal> runReplicas(RunOptions options, List<List<Literal>> arguments) {
    return runReplicas(options, arguments, null);
  }

  /** Only the first replica is profiled. */
  private List<Literal> runReplicas(
      RunOptions options, List<List<Literal>> arguments, @Nullable Profiler profiler) {
    List<Literal[]> checked = ReplicaArguments.check(program.signature(), replicas, arguments);
    var results = new Literal[replicas];
    try {
      Replicas.runAll(
          replicas,
          options.connections(),
          surroundings -> {
            int replica = surroundings.replica();
            results[replica] =
                program.run(
                    checked.get(replica),
                    settings(options, surroundings, replicas),
                    replica == 0 ? profiler : null);
          });
      return List.of(results);
    } catch (RuntimeException | Error e) {
      closeAll(results);
      if (e instanceof RunFailure || e instanceof Limits.Exceeded) {
        throw translate(e);
      }
      throw e;
    }
  }

  /** Closes the results that some replicas had made before the run as a whole failed. */
  private static void closeAll(Literal[] results) {
    for (Literal result : results) {
      if (result != null) {
        result.close();
      }
    }
  }

  /**
   * Runs into memory that the caller has, and allocates nothing.
   *
   * @param result a literal of the result's shape that shares no memory with an argument; if the
   *     run throws, its contents are unspecified
   * @param arguments one for each parameter
   */
  public void runInto(Literal result, Literal... arguments) {
    runInto(RunOptions.defaults(), result, arguments);
  }

  /**
   * Runs into memory that the caller has.
   *
   * @param options how to run
   * @param result a literal of the result's shape that shares no memory with an argument
   * @param arguments one for each parameter
   */
  public void runInto(RunOptions options, Literal result, Literal... arguments) {
    Objects.requireNonNull(result, "the literal for the result is null");
    try {
      if (isAlone(options)) {
        program.runInto(result, arguments, settings(options));
      } else if (onMesh && options.connections().mpi() == null) {
        throw new IllegalStateException(
            "each device of a mesh makes a result of its own, so call run");
      } else {
        checkEarly(options, arguments);
        Replicas.runOne(
            replicas,
            options.connections(),
            options.timeout(),
            surroundings -> program.runInto(result, arguments, settings(options, surroundings, 1)));
      }
    } catch (RunFailure | Limits.Exceeded failure) {
      throw translate(failure);
    }
  }

  /**
   * A call that is refused here leaves its feeds open. Under MPI, the other ranks must hear of it.
   */
  private void checkEarly(RunOptions options, Literal[] arguments) {
    if (options.connections().mpi() == null) {
      program.signature().check(arguments);
    }
  }

  private static XlaException translate(Throwable failure) {
    var exception = new XlaException(failure.getMessage(), failure.getCause());
    for (Throwable other : failure.getSuppressed()) {
      exception.addSuppressed(other);
    }
    return exception;
  }

  /** Whether the run has no other replicas and no feeds, and so needs nothing set up. */
  @SuppressWarnings("ReferenceEquality") // Equal connections may take the longer way.
  private boolean isAlone(RunOptions options) {
    Objects.requireNonNull(options, "the options are null");
    return replicas == 1 && options.connections() == Connections.NONE;
  }

  /** The settings of one of the replicas that share this process's threads. */
  private RunSettings settings(RunOptions options, Surroundings surroundings, int sharers) {
    return new RunSettings(
        options.seed(), options.timeout(), surroundings, Math.max(1, program.threads() / sharers));
  }

  private static RunSettings settings(RunOptions options) {
    return options.equals(RunOptions.defaults())
        ? RunSettings.DEFAULT
        : new RunSettings(options.seed(), options.timeout(), Surroundings.NONE);
  }

  /**
   * {@return the cost of each step in one run, in the order in which they first ran}
   *
   * @param options how to run
   * @param arguments one for each parameter
   */
  public List<StepProfile> profile(RunOptions options, Literal... arguments) {
    var profiler = new Profiler();
    run(options, arguments, profiler).close();
    return profiler.entries().stream()
        .map(
            step ->
                new StepProfile(
                    step.label().toString(),
                    step.calls(),
                    step.nanoseconds(),
                    step.label().flops(),
                    step.label().bytes()))
        .toList();
  }

  /**
   * {@return the plan, for people to read: its fusions, kernels and scratch memory} The wording may
   * change.
   */
  public String explain() {
    return Explanation.asText(program.plan());
  }

  /** {@return the plan as a graph in Graphviz's DOT language} */
  public String explainAsGraphviz() {
    return Explanation.asGraphviz(program.plan());
  }

  /** {@return the memory that each run in progress needs for intermediate values} */
  public long scratchBytes() {
    return program.plan().scratchBytes();
  }

  /**
   * Frees the executable's memory once the runs in progress have ended. Closing again does nothing.
   */
  @Override
  public void close() {
    program.close();
  }
}
