package dev.jhlo;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

/** Holds the exported packages to the listing in public-api.txt. */
class PublicApiTest {
  private static final Path LISTING = Path.of("java/library/public-api.txt");
  private static final List<String> EXPORTED =
      List.of("dev.jhlo", "dev.jhlo.array", "dev.jhlo.host", "dev.jhlo.op", "dev.jhlo.tensor");

  @Test
  void nothingIsRemovedAndEverythingIsListed() throws Exception {
    Set<String> actual = publicApi();
    var listed = new TreeSet<>(Files.readAllLines(LISTING));
    if (Boolean.getBoolean("jhlo.listApi")) {
      listed.addAll(actual);
      Files.write(LISTING, listed);
    }
    assertThat(listed.stream().filter(line -> !actual.contains(line)))
        .as("promised in %s, and now missing", LISTING)
        .isEmpty();
    assertThat(actual.stream().filter(line -> !listed.contains(line)))
        .as("new in the API; promise it with ./test -Dtest=PublicApiTest -Djhlo.listApi=true")
        .isEmpty();
  }

  @Test
  void noInternalTypeShows() throws Exception {
    assertThat(publicApi()).noneMatch(line -> line.matches(".*jhlo\\.(internal|bindings).*"));
  }

  private static Set<String> publicApi() throws Exception {
    Path root =
        Path.of(Executable.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    var lines = new TreeSet<String>();
    for (String name : EXPORTED) {
      try (var files = Files.newDirectoryStream(root.resolve(name.replace('.', '/')), "*.class")) {
        for (Path file : files) {
          String className = name + "." + file.getFileName().toString().replace(".class", "");
          if (!className.contains("$")) {
            describe(Class.forName(className, false, Executable.class.getClassLoader()), lines);
          }
        }
      }
    }
    return lines;
  }

  private static void describe(Class<?> type, Set<String> lines) {
    if (!isVisible(type.getModifiers())) {
      return;
    }
    String owner = type.getName();
    var members = new TreeSet<>(List.of(type.toGenericString()));
    for (var parent : type.getGenericInterfaces()) {
      members.add("implements " + parent.getTypeName());
    }
    if (type.getSuperclass() != null && type.getSuperclass() != Object.class) {
      members.add("extends " + type.getGenericSuperclass().getTypeName());
    }
    for (var method : type.getDeclaredMethods()) {
      if (isVisible(method.getModifiers()) && !method.isSynthetic()) {
        members.add(method.toGenericString().replace(owner + ".", ""));
      }
    }
    for (var constructor : type.getDeclaredConstructors()) {
      if (isVisible(constructor.getModifiers())) {
        members.add(constructor.toGenericString());
      }
    }
    for (var field : type.getDeclaredFields()) {
      if (isVisible(field.getModifiers())) {
        members.add(field.toGenericString().replace(owner + ".", ""));
      }
    }
    for (String member : members) {
      String brief =
          member.replaceAll(
              "\\b(java\\.(lang|util)|dev\\.jhlo(\\.(array|host|op))?)\\.(?=[A-Z])", "");
      lines.add(owner + ": " + brief.replace("synchronized ", "").replace("public ", ""));
    }
    for (Class<?> nested : type.getDeclaredClasses()) {
      describe(nested, lines);
    }
  }

  private static boolean isVisible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }
}
