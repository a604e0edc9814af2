package dev.jhlo.internal.files;

import java.io.BufferedOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.concurrent.ThreadLocalRandom;

/** Writes a file whole or not at all: beside its place first, and then renamed. */
public final class WholeFile {
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  private WholeFile() {}

  public static void write(Path file, Content content) throws IOException {
    boolean exists = Files.exists(file);
    if (exists && !Files.isRegularFile(file)) {
      writeInPlace(file, content); // A pipe or a device must not be replaced.
      return;
    }
    Path target = exists ? file.toRealPath() : file;
    Path partial =
        target.resolveSibling(".jhlo-" + Long.toHexString(ThreadLocalRandom.current().nextLong()));
    try {
      Files.createFile(partial);
    } catch (NoSuchFileException e) {
      throw new NoSuchFileException(file.toString(), null, "its folder does not exist");
    } catch (AccessDeniedException e) {
      throw new AccessDeniedException(file.toString(), null, "its folder cannot be written");
    }
    var remover = new Thread(() -> partial.toFile().delete());
    boolean hooked = unlessShuttingDown(() -> Runtime.getRuntime().addShutdownHook(remover));
    try {
      if (!file.getFileSystem().equals(FileSystems.getDefault())) {
        writeInPlace(partial, content);
        Files.move(partial, target, StandardCopyOption.REPLACE_EXISTING);
        return;
      }
      if (exists) {
        Files.setPosixFilePermissions(partial, Files.getPosixFilePermissions(target));
      }
      writeInPlace(partial, content);
      // A channel would refuse this on an interrupted thread, such as a cancelled run leaves.
      try (var written = new FileOutputStream(partial.toFile(), /* append= */ true)) {
        written.getFD().sync();
      }
      Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
    } catch (FileSystemException e) {
      throw e;
    } catch (IOException e) {
      throw new IOException(file + ": " + e.getMessage(), e);
    } finally {
      if (hooked) {
        unlessShuttingDown(() -> Runtime.getRuntime().removeShutdownHook(remover));
      }
      Files.deleteIfExists(partial);
    }
  }

  /** A signal ends the JVM without running {@code finally} blocks, and then hooks cannot change. */
  private static boolean unlessShuttingDown(Runnable change) {
    try {
      change.run();
      return true;
    } catch (IllegalStateException shuttingDown) {
      return false;
    }
  }

  private static void writeInPlace(Path file, Content content) throws IOException {
    try (var out = new BufferedOutputStream(Files.newOutputStream(file))) {
      content.writeTo(out);
    }
  }
}
