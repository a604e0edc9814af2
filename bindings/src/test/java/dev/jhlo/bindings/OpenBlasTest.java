package dev.jhlo.bindings;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.InputStream;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** OpenBLAS and the process around it, in JVMs of their own. */
class OpenBlasTest {
  @TempDir static Path folder;

  /** Holds the libraries as they are in their jars, and so serves as a {@code jhlo.nativeDir}. */
  private static Path unpacked;

  @BeforeAll
  static void layOut() throws Exception {
    unpacked = Files.createDirectory(folder.resolve("unpacked"));
    for (String name : List.of("gcc_s.so.1", "quadmath.so.0", "gfortran.so.5", "openblas.so.0")) {
      unpack("/org/bytedeco/openblas/", "lib" + name);
    }
    unpack("/dev/jhlo/bindings/", "libjhlo.so");
    String cc = "cc -shared -fPIC -nostdlib native/test/plugins/neighbour.c";
    String runtime = folder.resolve("libgcc_s.so.1").toString();
    assertThat(run(cc, "-DRUNTIME", "-Wl,-soname,libgcc_s.so.1", "-o", runtime)).isEmpty();
    String plugin = folder.resolve("plugin.so").toString();
    assertThat(run(cc, "-DPLUGIN", runtime, "-Wl,-z,now,-rpath,$ORIGIN", "-o", plugin)).isEmpty();
    assertThat(run(cc, "-o", folder.resolve("first.so").toString())).isEmpty();
    Files.copy(folder.resolve("first.so"), folder.resolve("last.so"));
  }

  private static void unpack(String prefix, String name) throws Exception {
    String platform = prefix.contains("openblas") ? Platform.ofOpenBlas() : Platform.current();
    try (InputStream in = OpenBlas.class.getResourceAsStream(prefix + platform + "/" + name)) {
      if (in != null) {
        Files.copy(in, unpacked.resolve(name));
      }
    }
  }

  private static String run(String words, String... more) throws Exception {
    var command = new ArrayList<>(List.of(words.split(" ", -1)));
    command.addAll(List.of(more));
    var builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder.environment().remove("LD_PRELOAD");
    Process process = builder.start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8).strip();
    assertThat(process.waitFor()).as(output).isZero();
    return output;
  }

  @ParameterizedTest
  @CsvSource({
    "cacheDir, ours theirs, ours has 1 thread and theirs 2",
    "cacheDir, theirs ours, ours has 1 thread and theirs 2",
    "cacheDir, ours plugin, the plugin gives 42",
    "cacheDir, plugin ours, the plugin gives 42",
    "cacheDir, exit, exiting",
    "nativeDir, ours theirs, ours has 1 thread and theirs 2",
    "nativeDir, theirs ours, ours has 1 thread and theirs 2",
    "nativeDir, ours plugin, the plugin gives 42",
    "nativeDir, exit, exiting"
  })
  void neitherDisturbsTheOther(String property, String steps, String expected) throws Exception {
    Path place = property.equals("nativeDir") ? unpacked : folder.resolve("cache");
    String output =
        run(
            "env",
            System.getProperty("java.home") + "/bin/java",
            "--enable-native-access=ALL-UNNAMED",
            "-XX:TieredStopAtLevel=1",
            "-XX:ErrorFile=" + folder.resolve("crash.log"),
            "-Djhlo." + property + "=" + place,
            "-cp",
            System.getProperty("java.class.path"),
            Child.class.getName(),
            folder.toString(),
            steps);
    assumeFalse(output.equals(Child.NO_ROOM), Child.NO_ROOM);
    assertThat(output).isEqualTo(expected);
  }

  static final class Child {
    static final String NO_ROOM = "this JVM has loaded a libgcc_s by itself";

    private Child() {}

    static void main(String[] arguments) throws Throwable {
      Path files = Path.of(arguments[0]);
      if (arguments[1].contains("plugin")
          && Files.readString(Path.of("/proc/self/maps")).contains("libgcc_s")) {
        System.out.println(NO_ROOM);
        return;
      }
      SymbolLookup theirs = null;
      for (String step : arguments[1].split(" ", -1)) {
        switch (step) {
          case "ours" -> OpenBlas.description();
          case "theirs" -> theirs = loadAsJavaCppDoes(files.resolve("unpacked"));
          case "plugin" -> {
            var plugin = SymbolLookup.libraryLookup(files.resolve("plugin.so"), Arena.global());
            System.out.println("the plugin gives " + number(plugin.findOrThrow("answer")));
          }
          default -> multiplyDuringExit(files);
        }
      }
      if (theirs != null) {
        System.out.printf(
            "ours has %s thread and theirs %s%n",
            number(OpenBlas.symbol("openblas_get_num_threads")),
            number(theirs.findOrThrow("openblas_get_num_threads")));
      }
    }

    /** Its library of JNI functions then asks for OpenBLAS by name. */
    private static SymbolLookup loadAsJavaCppDoes(Path files) throws Throwable {
      System.load(files.resolve("libopenblas.so.0").toString());
      var library = SymbolLookup.libraryLookup("libopenblas.so.0", Arena.global());
      Linker.nativeLinker()
          .downcallHandle(
              library.findOrThrow("openblas_set_num_threads"), FunctionDescriptor.ofVoid(JAVA_INT))
          .invoke(2);
      return library;
    }

    private static int number(MemorySegment function) throws Throwable {
      return (int)
          Linker.nativeLinker().downcallHandle(function, FunctionDescriptor.of(JAVA_INT)).invoke();
    }

    /** In whatever order destructors run, that of one of the two libraries follows OpenBLAS's. */
    private static void multiplyDuringExit(Path files) {
      for (String name : List.of("first.so", "last.so")) {
        SymbolLookup.libraryLookup(files.resolve(name), Arena.global())
            .findOrThrow("dot")
            .reinterpret(ADDRESS.byteSize())
            .set(ADDRESS, 0, OpenBlas.symbol("cblas_sdot"));
      }
      System.out.println("exiting");
    }
  }
}
