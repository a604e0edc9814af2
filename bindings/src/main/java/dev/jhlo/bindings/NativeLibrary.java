package dev.jhlo.bindings;

import java.lang.foreign.Arena;
import java.lang.foreign.SymbolLookup;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Loads jhlo's own native libraries: from the folder that the system property {@code
 * jhlo.nativeDir} names, or else from this jar by way of the user's cache.
 */
public final class NativeLibrary {
  private static final String KERNELS = "libjhlo.so";
  private static final int MESSAGE_BYTES = 1024;

  private static volatile boolean loaded;

  private NativeLibrary() {}

  /**
   * Loads the kernels unless they are loaded. Call it before any function of {@link Kernels}.
   *
   * @throws UnsatisfiedLinkError naming the cause and the setting that mends it
   */
  public static void load() {
    if (!loaded) {
      loadKernels();
    }
  }

  private static synchronized void loadKernels() {
    if (loaded) {
      return;
    }
    String platform = Platform.current();
    if (loadOwn(KERNELS, new KernelLoader()) == null) {
      throw new UnsatisfiedLinkError(
          "this build of jhlo has no %s for %s: build it there, or use the jars of scripts/release"
              .formatted(KERNELS, platform));
    }
    int version = Kernels.jhlo_abi_version();
    if (version != Kernels.JHLO_ABI_VERSION()) {
      throw new UnsatisfiedLinkError(
          "%s has interface version %s, but these classes need version %s: use both from one build"
              .formatted(KERNELS, version, Kernels.JHLO_ABI_VERSION()));
    }
    loaded = true;
  }

  /**
   * Loads a library that only some builds have.
   *
   * @param name such as {@code jhlo_mpi} for {@code libjhlo_mpi.so}
   * @return its symbols, or nothing if this build lacks it
   * @throws UnsatisfiedLinkError if it is there and does not load
   */
  public static synchronized Optional<SymbolLookup> loadOptional(String name) {
    load();
    Path file = loadOwn("lib" + name + ".so", new PlainLoader());
    return file == null ? Optional.empty() : Optional.of(symbols(file.toString()));
  }

  private static @Nullable Path loadOwn(String fileName, NativeCache.Loader loader) {
    Path file = inChosenFolder(fileName);
    if (file != null) {
      loader.load(file);
      return file;
    }
    if (System.getProperty("jhlo.nativeDir") != null) {
      if (fileName.equals(KERNELS)) {
        throw new UnsatisfiedLinkError(
            "-Djhlo.nativeDir names %s, which holds no %s"
                .formatted(System.getProperty("jhlo.nativeDir"), KERNELS));
      }
      return null;
    }
    URL resource = NativeLibrary.class.getResource(String.join("/", Platform.current(), fileName));
    return resource == null ? null : NativeCache.load(List.of(resource), loader);
  }

  /** The file of that name in {@code jhlo.nativeDir}, if that is set and holds one. */
  static @Nullable Path inChosenFolder(String fileName) {
    String folder = System.getProperty("jhlo.nativeDir");
    if (folder == null) {
      return null;
    }
    Path file = Path.of(folder, fileName).toAbsolutePath();
    return Files.exists(file) ? file : null;
  }

  /**
   * The symbols of the library that {@code dlopen} finds by that name. It belongs to no class
   * loader, so all of them share it.
   *
   * @throws IllegalArgumentException if it does not load
   */
  static SymbolLookup symbols(String name) {
    return SymbolLookup.libraryLookup(name, Arena.global());
  }

  static boolean makePrivate(Path file) {
    try (Arena arena = Arena.ofConfined()) {
      return Kernels.jhlo_make_private(arena.allocateFrom(file.toString())) == 0;
    }
  }

  /** Loads a library through the kernels, with the dynamic linker's reason if it fails. */
  static class PlainLoader implements NativeCache.Loader {
    @Override
    public void load(Path file) {
      try (Arena arena = Arena.ofConfined()) {
        var message = arena.allocate(MESSAGE_BYTES);
        var path = arena.allocateFrom(file.toString());
        if (Kernels.jhlo_load_unthreaded(path, message, MESSAGE_BYTES) != 0) {
          throw new UnsatisfiedLinkError(message.getString(0));
        }
      }
    }
  }
}
