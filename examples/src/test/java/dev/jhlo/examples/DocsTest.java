package dev.jhlo.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Compiles and runs the Java in the manual. A page's {@code java} blocks are statements, which are
 * joined into one method on their own line numbers, so that an error names the line of the page.
 */
class DocsTest {
  private static final String IMPORTS =
      "import module java.base; import dev.jhlo.*; import dev.jhlo.array.*; import dev.jhlo.host.*;"
          + " import dev.jhlo.op.*; import dev.jhlo.tensor.*;"
          + " import static dev.jhlo.array.PrimitiveType.*;";

  static List<Path> pages() throws IOException {
    var pages = new ArrayList<Path>();
    for (String folder : List.of("", "docs")) {
      try (var docs = Files.newDirectoryStream(Path.of(folder), "*.md")) {
        docs.forEach(pages::add);
      }
    }
    return pages.stream().sorted().toList();
  }

  @ParameterizedTest
  @MethodSource("pages")
  void javaCompilesAndRuns(Path page, @TempDir Path folder) throws Exception {
    Path source = Files.writeString(folder.resolve("Page.java"), program(page));
    var errors = new StringWriter();
    var log = new PrintWriter(errors, true);
    String[] arguments = {
      "-proc:none", "-cp", System.getProperty("java.class.path"), source.toString()
    };
    int status = ToolProvider.findFirst("javac").orElseThrow().run(log, log, arguments);
    assertThat(status).as("%s:%n%s", page, errors).isZero();
    URL[] classes = {folder.toUri().toURL()};
    try (var loader = new URLClassLoader(classes, getClass().getClassLoader())) {
      loader.setDefaultAssertionStatus(true);
      loader.loadClass("Page").getMethod("run").invoke(null);
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void linksLeadSomewhere(Path page) throws IOException {
    var links = Pattern.compile("\\]\\(([\\w./-]+)(#[\\w-]*)?\\)").matcher(prose(page));
    while (links.find()) {
      assertThat(page.resolveSibling(links.group(1))).exists();
    }
  }

  private static String prose(Path page) throws IOException {
    return Files.readString(page).replaceAll("(?s)```.*?```", "").replaceAll("`[^`\n]*`", "");
  }

  private static String program(Path page) throws IOException {
    var imports = new StringBuilder(IMPORTS);
    var body = new StringBuilder();
    boolean inJava = false;
    for (String line : Files.readAllLines(page)) {
      String stripped = line.strip();
      if (stripped.startsWith("```")) {
        inJava = stripped.equals("```java");
      } else if (inJava) {
        (stripped.startsWith("import ") ? imports : body).append(line);
      }
      body.append('\n');
    }
    return imports
        + "public class Page { public static void run() throws Throwable {"
        + body
        + "}}";
  }
}
