package dev.jhlo.cli;

import dev.jhlo.XlaException;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.NoSuchFileException;
import java.util.concurrent.CancellationException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The entry point of the command line. */
@Command(
    name = "jhlo",
    description = "Runs XLA programs, as text or as JAX serializes them, on the CPU.",
    subcommands = {
      RunCommand.class,
      BenchCommand.class,
      CheckCommand.class,
      ExplainCommand.class,
      GradCommand.class,
      InfoCommand.class
    })
public final class Main {
  private static final int BAD_INPUT = 2;
  private static final int OUR_FAULT = 70;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Shows this help.")
  boolean help;

  private Main() {}

  public static void main(String[] arguments) {
    var out = new PrintWriter(System.out, true, System.out.charset());
    System.exit(execute(out, new PrintWriter(System.err, true, System.err.charset()), arguments));
  }

  /** Runs one command, and returns its exit status. */
  static int execute(PrintWriter out, PrintWriter err, String... arguments) {
    var commands = new CommandLine(new Main()).setOut(out).setErr(err).setExpandAtFiles(false);
    commands.setExecutionExceptionHandler((failure, command, parsed) -> report(failure, err));
    commands.setParameterExceptionHandler(
        (failure, given) -> {
          String command = failure.getCommandLine().getCommandSpec().qualifiedName();
          err.println("jhlo: " + failure.getMessage() + "; see " + command + " --help");
          return BAD_INPUT;
        });
    int status;
    try {
      status = commands.execute(arguments);
    } catch (OutOfMemoryError | StackOverflowError | LinkageError e) {
      status = report(e, err);
    }
    if (out.checkError() && status == 0) {
      status = report(new IOException("cannot write to standard output"), err);
    }
    err.flush();
    return status;
  }

  private static int report(Throwable failure, PrintWriter err) {
    boolean wrapper =
        failure instanceof UncheckedIOException || failure instanceof ExceptionInInitializerError;
    if (wrapper && failure.getCause() != null) {
      return report(failure.getCause(), err);
    }
    boolean expected =
        failure instanceof IllegalArgumentException
            || failure instanceof IOException
            || failure instanceof XlaException
            || failure instanceof CancellationException
            || failure instanceof OutOfMemoryError
            || failure instanceof StackOverflowError
            || failure instanceof UnsatisfiedLinkError;
    if (!expected) {
      err.println("jhlo: internal error, which is a bug in jhlo:");
      failure.printStackTrace(err);
      return OUR_FAULT;
    }
    err.println("jhlo: " + describe(failure));
    return BAD_INPUT;
  }

  static String describe(Throwable failure) {
    String message = String.valueOf(failure.getMessage());
    if (failure instanceof FileSystemException file && file.getReason() == null) {
      if (file instanceof NoSuchFileException) {
        return message + ": no such file";
      }
      if (file instanceof AccessDeniedException) {
        return message + ": permission denied";
      }
      if (file instanceof FileSystemLoopException) {
        return message + ": a link leads back to a folder that it is in";
      }
    }
    if (failure instanceof StackOverflowError) {
      return "the program is nested too deeply for the stack; raise that with JHLO_JAVA_OPTS=-Xss1g";
    }
    return failure instanceof OutOfMemoryError ? "out of memory: " + message : message;
  }
}
