package dev.jhlo.bindings;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Loads the kernels from a jar, in JVMs whose home and temporary folder the test lays out. */
class LoaderTest {
  @TempDir Path folder;
  private Path jar;

  @BeforeEach
  void packKernels() throws IOException {
    String resource = Platform.current() + "/libjhlo.so";
    Path unpacked = NativeLibrary.inChosenFolder("libjhlo.so");
    jar = folder.resolve("with space.jar");
    try (InputStream in =
            unpacked == null
                ? NativeLibrary.class.getResourceAsStream(resource)
                : Files.newInputStream(unpacked);
        var zip = new ZipOutputStream(Files.newOutputStream(jar))) {
      zip.setLevel(0);
      zip.putNextEntry(new ZipEntry("dev/jhlo/bindings/" + resource));
      in.transferTo(zip);
    }
    Files.createDirectory(folder.resolve("tmp"));
  }

  @Test
  void jvmsThatStartTogetherUnpackOneFile() throws Exception {
    for (Process jvm : List.of(start(), start(), start())) {
      assertThat(output(jvm)).isEqualTo("loaded");
    }
    File[] files = folder.resolve("home/.cache/jhlo").toFile().listFiles();
    assertThat(files).hasSize(1);

    // A file that a full disk or a cleaner has cut short is replaced.
    Files.write(files[0].toPath(), new byte[100]);
    assertThat(output(start())).isEqualTo("loaded");
  }

  @Test
  void anUnusableHomeFallsBackToTheTemporaryFolder() throws Exception {
    Files.createFile(folder.resolve("home")); // Unlike permissions, this stops root too.
    assertThat(output(start("-Duser.name=me"))).isEqualTo("loaded");
    assertThat(folder.resolve("tmp/jhlo-me")).isNotEmptyDirectory();
  }

  @Test
  void aFolderThatOthersCanWriteIsRefused() throws Exception {
    Path open = Files.createDirectory(folder.resolve("open"));
    Files.setPosixFilePermissions(open, PosixFilePermissions.fromString("rwxrwxrwx"));
    assertThat(output(start("-Djhlo.cacheDir=" + open)))
        .contains("open can be written by other users", "Set -Djhlo.cacheDir");
    assertThat(open).isEmptyDirectory();
    assertThatThrownBy(() -> NativeCache.privateFolder(open.resolve("below")))
        .hasMessageContaining("open can be written by other users");
  }

  @Test
  void aFolderFromWhichNothingLoadsIsPassedOver() throws IOException {
    // What a noexec mount does: the file is written, and then cannot be mapped.
    URL library = Files.write(folder.resolve("libsome.so"), new byte[] {1}).toUri().toURL();
    Path noexec = folder.toRealPath().resolve("noexec");
    NativeCache.Loader loader =
        file -> {
          if (file.startsWith(noexec)) {
            throw new UnsatisfiedLinkError("failed to map segment from shared object");
          }
        };
    assertThat(NativeCache.load(List.of(library), List.of(noexec, folder.resolve("fine")), loader))
        .hasParent(folder.resolve("fine"));
    assertThatThrownBy(() -> NativeCache.load(List.of(library), List.of(noexec), loader))
        .hasMessageContainingAll("failed to map", "-Djhlo.cacheDir", "noexec");
  }

  @Test
  void settingsThatCannotWorkAreNamed() throws Exception {
    assertThat(output(start("-Djhlo.nativeDir=" + folder))).contains("holds no libjhlo.so");
    assertThat(output(start("-Dos.arch=riscv64"))).contains("does not support Linux on riscv64");
  }

  @Test
  void eachClassLoaderCanLoadTheKernels() throws Exception {
    assertThat(output(start("-DmoreLoaders=2"))).isEqualTo("loaded");
    assertThat(folder.resolve("home/.cache/jhlo").toFile().list()).hasSize(3);
  }

  @Test
  void classLoadersWriteNothingToTheChosenFolder() throws Exception {
    Path chosen = Files.createDirectory(folder.resolve("chosen"));
    try (var files = FileSystems.newFileSystem(jar)) {
      Path kernels = files.getPath("dev/jhlo/bindings", Platform.current(), "libjhlo.so");
      Files.copy(kernels, chosen.resolve("libjhlo.so"));
    }
    // Permissions would not stop root, but any entry that is made changes the time.
    Files.setLastModifiedTime(chosen, FileTime.fromMillis(0));
    assertThat(output(start("-DmoreLoaders=2", "-Djhlo.nativeDir=" + chosen))).isEqualTo("loaded");
    assertThat(Files.getLastModifiedTime(chosen).toMillis()).isZero();
    assertThat(folder.resolve("home")).doesNotExist();
  }

  @Test
  void kernelsThatDoNotLoadGiveTheLinkersReason() throws Exception {
    Files.writeString(folder.resolve("libjhlo.so"), "not a library");
    assertThat(output(start("-Djhlo.nativeDir=" + folder))).contains("libjhlo.so: file too short");
  }

  private Process start(String... options) throws IOException {
    var command = new ArrayList<String>();
    command.add(System.getProperty("java.home") + "/bin/java");
    command.addAll(List.of("--enable-native-access=ALL-UNNAMED", "-XX:TieredStopAtLevel=1"));
    command.add("-Duser.home=" + folder.resolve("home"));
    command.add("-Djava.io.tmpdir=" + folder.resolve("tmp"));
    command.addAll(List.of(options));
    command.addAll(List.of("-cp", jar + ":" + System.getProperty("java.class.path")));
    command.add(Child.class.getName());
    var process = new ProcessBuilder(command).redirectErrorStream(true);
    process.environment().remove("XDG_CACHE_HOME");
    return process.start();
  }

  private static String output(Process jvm) throws IOException {
    return new String(jvm.getInputStream().readAllBytes(), UTF_8).strip();
  }

  static final class Child {
    private Child() {}

    static void main() throws Exception {
      NativeLibrary.load();
      var urls = new ArrayList<URL>();
      for (String entry : System.getProperty("java.class.path").split(":")) {
        urls.add(Path.of(entry).toUri().toURL());
      }
      for (int i = 0; i < Integer.getInteger("moreLoaders", 0); i++) {
        var other =
            new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
        other.loadClass(NativeLibrary.class.getName()).getMethod("load").invoke(null);
      }
      System.out.println("loaded");
    }
  }
}
