package dev.jhlo.cli;

import static java.util.Objects.requireNonNull;

import dev.jhlo.Executable;
import dev.jhlo.XlaComputation;
import dev.jhlo.XlaException;
import dev.jhlo.array.Literal;
import dev.jhlo.internal.formats.SelfCheck;
import java.io.Console;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "check",
    description = "Runs self-checking StableHLO files, and exits with 1 if any fails.")
final class CheckCommand implements Callable<Integer> {
  private static final String ERASE_LINE = "\r\033[K";

  @Spec @Nullable CommandSpec spec;

  @Parameters(
      paramLabel = "PATH",
      arity = "1..*",
      description =
          "A file, or a folder whose .mlir files are run. The cases that lines of // ----- separate"
              + " in a file count one by one.")
  List<Path> paths = new ArrayList<>();

  private final @Nullable Console console = System.console();
  private int passed;
  private int failed;

  @Override
  public Integer call() throws IOException {
    var files = new ArrayList<Path>();
    for (Path path : paths) {
      files.addAll(filesAt(path));
    }
    for (int i = 0; i < files.size(); i++) {
      showProgress("file " + (i + 1) + " of " + files.size() + ": " + totals());
      check(files.get(i));
    }
    println(totals());
    return failed == 0 ? 0 : 1;
  }

  private static List<Path> filesAt(Path path) throws IOException {
    if (!Files.exists(path)) {
      throw new NoSuchFileException(path.toString());
    }
    if (!Files.isDirectory(path)) {
      return List.of(path);
    }
    try (Stream<Path> all = Files.walk(path, FileVisitOption.FOLLOW_LINKS)) {
      List<Path> files = all.filter(CheckCommand::isMlirFile).sorted().toList();
      if (files.isEmpty()) {
        throw new IllegalArgumentException(path + ": there is no .mlir file in this folder");
      }
      return files;
    }
  }

  private static boolean isMlirFile(Path path) {
    return path.toString().toLowerCase(Locale.ROOT).endsWith(".mlir") && !Files.isDirectory(path);
  }

  private void check(Path file) {
    List<SelfCheck> cases;
    try {
      cases = SelfCheck.read(file);
    } catch (IOException | IllegalArgumentException e) {
      fail(file.toString(), Main.describe(e));
      return;
    }
    for (SelfCheck each : cases) {
      String failure;
      try {
        failure = each.run(CheckCommand::run);
      } catch (IllegalArgumentException | XlaException | OutOfMemoryError | StackOverflowError e) {
        failure = Main.describe(e);
      } catch (RuntimeException e) {
        failure =
            "internal error, which is a bug in jhlo: "
                + e
                + " at "
                + Arrays.stream(e.getStackTrace()).limit(1).toList();
      }
      if (failure == null) {
        passed++;
      } else {
        fail(cases.size() == 1 ? file.toString() : file + ":" + each.line(), failure);
      }
    }
  }

  private static Literal run(String program) {
    try (Executable executable = XlaComputation.parse(program).compile()) {
      return executable.run();
    }
  }

  private void fail(String name, String reason) {
    failed++;
    println("FAIL " + name + ": " + reason);
  }

  private String totals() {
    return passed + " passed, " + failed + " failed";
  }

  private void println(String line) {
    showProgress("");
    requireNonNull(spec).commandLine().getOut().println(line);
  }

  /** Writes over the last progress, on standard error, and only where someone is watching. */
  @SuppressWarnings("SystemConsoleNull") // JDK 25 gives null again where there is no terminal.
  private void showProgress(String progress) {
    if (console != null && console.isTerminal()) {
      PrintWriter err = requireNonNull(spec).commandLine().getErr();
      err.print(ERASE_LINE + progress);
      err.flush();
    }
  }
}
