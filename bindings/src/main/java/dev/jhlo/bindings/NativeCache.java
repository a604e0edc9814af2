package dev.jhlo.bindings;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.JarURLConnection;
import java.net.URL;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;

/**
 * Unpacks native libraries into a folder that only this user can write, once for each content.
 *
 * <p>A file appears under its final name only when it is whole, so JVMs that start together need no
 * lock.
 */
final class NativeCache {
  private static final int WRITABLE_BY_OTHERS = 0b000_010_010;
  private static final int STICKY = 1 << 9;

  /** Loads an unpacked file, or throws {@link UnsatisfiedLinkError}. */
  interface Loader {
    void load(Path file);

    /**
     * Whether files are {@linkplain Kernels#jhlo_make_private made private} as they are unpacked.
     */
    default boolean wantsPrivateCopy() {
      return false;
    }
  }

  private NativeCache() {}

  /**
   * Unpacks and loads the libraries in order, in the first of the folders where that works.
   *
   * @return the last library's file
   */
  static Path load(List<URL> libraries, Loader loader) {
    return load(libraries, folders(), loader);
  }

  static Path load(List<URL> libraries, List<Path> folders, Loader loader) {
    var failures = new StringBuilder();
    for (Path folder : folders) {
      try {
        Path root = privateFolder(folder);
        Path file = root;
        for (URL library : libraries) {
          file = unpack(library, root, loader.wantsPrivateCopy());
          loader.load(file);
        }
        return file;
      } catch (IOException | UnsatisfiedLinkError e) {
        failures.append("\n  ").append(folder).append(": ").append(e);
      }
    }
    throw new UnsatisfiedLinkError(
        "jhlo cannot load "
            + fileName(libraries.getLast())
            + ". Set -Djhlo.cacheDir to a folder that only you can write and that is not mounted"
            + " noexec, or -Djhlo.nativeDir to one that holds the unpacked libraries. Tried:"
            + failures);
  }

  private static List<Path> folders() {
    String chosen = System.getProperty("jhlo.cacheDir");
    if (chosen != null) {
      return List.of(Path.of(chosen));
    }
    var folders = new ArrayList<Path>();
    String caches = System.getenv("XDG_CACHE_HOME");
    if (caches != null && caches.startsWith("/")) {
      folders.add(Path.of(caches, "jhlo"));
    }
    // A user with no account, as in many containers, has the home "?".
    String home = System.getProperty("user.home", "");
    if (home.startsWith("/")) {
      folders.add(Path.of(home, ".cache", "jhlo"));
    }
    String user = System.getProperty("user.name", "");
    folders.add(Path.of(System.getProperty("java.io.tmpdir"), "jhlo-".concat(user)));
    return folders;
  }

  /** Makes the folder, and checks that no other user can change it or swap it for another. */
  static Path privateFolder(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(
          folder,
          PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
    }
    Path real = folder.toRealPath();
    for (Path step = real; step != null; step = step.getParent()) {
      checkPrivate(step, !step.equals(real));
    }
    return real;
  }

  private static void checkPrivate(Path path, boolean stickySuffices) throws IOException {
    Map<String, Object> attributes =
        Files.readAttributes(path, "unix:uid,mode", LinkOption.NOFOLLOW_LINKS);
    Object owner = attributes.getOrDefault("uid", -1);
    if (!owner.equals(0) && !owner.equals(Files.getAttribute(Path.of("/proc/self"), "unix:uid"))) {
      throw new IOException(path + " belongs to another user");
    }
    int mode = (Integer) attributes.getOrDefault("mode", -1);
    if ((mode & WRITABLE_BY_OTHERS) != 0 && !(stickySuffices && (mode & STICKY) != 0)) {
      throw new IOException(path + " can be written by other users");
    }
  }

  /** Returns the library's file in a private folder, writing it unless it is there already. */
  private static Path unpack(URL library, Path folder, boolean edited) throws IOException {
    long size;
    long checksum;
    if (library.openConnection() instanceof JarURLConnection jar) {
      // The jar's directory has both, which saves reading 40 MB at every start.
      size = jar.getJarEntry().getSize();
      checksum = jar.getJarEntry().getCrc();
    } else {
      try (var in = new CheckedInputStream(library.openStream(), new CRC32())) {
        size = in.transferTo(OutputStream.nullOutputStream());
        checksum = in.getChecksum().getValue();
      }
    }
    String name = edited ? "private-".concat(fileName(library)) : fileName(library);
    Path file =
        folder.resolve(String.join("-", Long.toHexString(checksum), Long.toString(size), name));
    if (!Files.isRegularFile(file) || Files.size(file) != size) {
      write(library, file, folder, edited);
    }
    checkPrivate(file, false);
    return file;
  }

  private static void write(URL library, Path file, Path folder, boolean edited)
      throws IOException {
    // A channel refuses an interrupted thread, whose interrupt is meant for something else.
    boolean interrupted = Thread.interrupted();
    Path partial = Files.createTempFile(folder, "partial", null);
    try (InputStream in = library.openStream();
        FileChannel out = FileChannel.open(partial, StandardOpenOption.WRITE)) {
      in.transferTo(Channels.newOutputStream(out));
      if (edited) {
        // On a file system that cannot map it, the library still serves as it is.
        NativeLibrary.makePrivate(partial);
      }
      out.force(false);
      Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(partial);
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private static String fileName(URL library) {
    String path = library.getPath();
    return path.substring(path.lastIndexOf('/') + 1);
  }
}
