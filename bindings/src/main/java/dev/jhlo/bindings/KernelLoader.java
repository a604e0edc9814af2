package dev.jhlo.bindings;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.MethodHandle;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.UUID;

/**
 * Ties the kernels to this class loader, which is where the bindings look for them. The JVM gives a
 * file name to one class loader only, so each further one needs another name.
 */
final class KernelLoader implements NativeCache.Loader {
  @Override
  public void load(Path file) {
    Path name = file;
    for (int number = 1; ; number++) {
      try {
        System.load(name.toString());
        return;
      } catch (UnsatisfiedLinkError e) {
        if (!String.valueOf(e.getMessage()).contains("in another classloader")) {
          throw e;
        }
      }
      name = System.getProperty("jhlo.nativeDir") == null ? link(file, number) : inMemory(file);
    }
  }

  /** To the dynamic linker a hard link is the same library, so its users share one thread pool. */
  private static Path link(Path file, int number) {
    Path link = file.resolveSibling(file.getFileName() + "." + number);
    try {
      if (!Files.exists(link) || !Files.isSameFile(link, file)) {
        Path partial = link.resolveSibling("partial" + UUID.randomUUID());
        try {
          Files.move(Files.createLink(partial, file), link, StandardCopyOption.ATOMIC_MOVE);
        } finally {
          Files.deleteIfExists(partial);
        }
      }
      return link;
    } catch (IOException noLinks) {
      return inMemory(file);
    }
  }

  /** A copy, where nothing may be written. The bindings cannot make it: they do not work yet. */
  private static Path inMemory(Path file) {
    MethodHandle copy =
        Linker.nativeLinker()
            .downcallHandle(
                NativeLibrary.symbols(file.toString()).findOrThrow("jhlo_copy_to_memory"),
                FunctionDescriptor.of(ValueLayout.JAVA_INT, ValueLayout.ADDRESS));
    int descriptor;
    try (Arena arena = Arena.ofConfined()) {
      descriptor = (int) copy.invokeExact(arena.allocateFrom(file.toString()));
    } catch (Throwable e) {
      throw new LinkageError("jhlo cannot copy " + file, e);
    }
    if (descriptor < 0) {
      throw new UnsatisfiedLinkError(
          "another class loader has " + file + ", and this process may not copy it into memory");
    }
    return Path.of("/proc/self/fd", Integer.toString(descriptor));
  }
}
