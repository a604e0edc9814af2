package dev.jhlo.cli;

import dev.jhlo.XlaComputation;
import dev.jhlo.array.Literal;
import dev.jhlo.array.NumPy;
import dev.jhlo.array.Shape;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;

/**
 * The run from which the launcher has the JVM make its ahead-of-time cache. The cache holds classes
 * and linked call sites, and nothing of any program.
 */
final class Training {
  private Training() {}

  /** Takes program files, and runs them on zeros. */
  static void main(String[] programs) throws IOException, ClassNotFoundException {
    String inputs = Files.createTempFile("jhlo", ".npz").toString();
    try {
      for (String program : programs) {
        writeZeros(XlaComputation.read(Path.of(program)), Path.of(inputs));
        execute("bench", program, "--input", inputs, "--seconds", "0", "--json");
        execute("run", program, "--input", inputs, "--output", inputs);
        execute("explain", program);
      }
    } finally {
      Files.delete(Path.of(inputs));
    }
    execute("info");
    loadAllClasses();
  }

  private static void writeZeros(XlaComputation program, Path file) throws IOException {
    try (Literal zeros = Literal.zeros(Shape.tuple(program.parameterShapes()))) {
      var entries = new HashMap<String, Literal>();
      for (Literal array : Results.flatten(zeros)) {
        entries.put("arr_" + entries.size(), array);
      }
      NumPy.writeNpzCompressed(file, entries);
    }
  }

  private static void execute(String... command) {
    var log = new PrintWriter(System.out, true, System.out.charset());
    log.println(String.join(" ", command) + ": status " + Main.execute(log, log, command));
  }

  /** Other programs need other classes, which are at least parsed and verified this way. */
  private static void loadAllClasses() throws IOException, ClassNotFoundException {
    for (String path : System.getProperty("java.class.path", "").split(File.pathSeparator)) {
      try (var jar = new JarFile(path)) {
        for (JarEntry entry : Collections.list(jar.entries())) {
          String name = entry.getName();
          if (name.startsWith("dev/jhlo/") && name.endsWith(".class")) {
            String className = name.substring(0, name.lastIndexOf('.')).replace('/', '.');
            Class.forName(className, false, Training.class.getClassLoader());
          }
        }
      }
    }
  }
}
