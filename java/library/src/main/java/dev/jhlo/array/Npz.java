package dev.jhlo.array;

import dev.jhlo.internal.files.Impostors;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SequencedMap;
import java.util.function.BiConsumer;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.CheckedOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/** The {@code .npz} format: a zip archive of {@code .npy} files. */
final class Npz {
  private static final String SUFFIX = ".npy";

  /** Deflate spends at least two bits on a run of 258 bytes. */
  private static final int BEST_DEFLATE_RATIO = 1032;

  private Npz() {}

  static SequencedMap<String, Literal> read(Path file, BiConsumer<String, String> leftOut)
      throws IOException {
    if (file.getFileSystem().equals(FileSystems.getDefault())) {
      return readFromDisk(file, leftOut);
    }
    // ZipFile opens nothing else, such as a path inside a jar.
    Path copy = Files.createTempFile("jhlo-", ".npz");
    try (OutputStream out = Files.newOutputStream(copy)) {
      Files.copy(file, out);
      return readFromDisk(copy, leftOut);
    } finally {
      Files.delete(copy);
    }
  }

  private static SequencedMap<String, Literal> readFromDisk(
      Path file, BiConsumer<String, String> leftOut) throws IOException {
    IOException firstLeftOut = null;
    long fileBytes = Files.size(file);
    var arrays = new LinkedHashMap<String, Literal>();
    try (ZipFile zip = open(file)) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        String name = entry.getName();
        if (entry.isDirectory()) {
          continue;
        }
        if (name.endsWith(SUFFIX)) {
          name = name.substring(0, name.length() - SUFFIX.length());
        }
        if (arrays.containsKey(name)) {
          throw new IOException("it has two entries named " + name);
        }
        try {
          arrays.put(name, readEntry(zip, entry, fileBytes));
        } catch (EOFException e) {
          throw new IOException("entry " + name + " is cut off", e);
        } catch (IOException | IllegalArgumentException e) {
          var failure = new IOException("entry " + name + ": " + e.getMessage(), e);
          // An entry that is named as an array, and has no array's mark, is damaged.
          if (!(e instanceof NpyHeader.NotAnArray other)
              || (!other.hasMark && entry.getName().endsWith(SUFFIX))) {
            throw failure;
          }
          leftOut.accept(name, String.valueOf(e.getMessage()));
          firstLeftOut = firstLeftOut == null ? failure : firstLeftOut;
        }
      }
      if (arrays.isEmpty() && firstLeftOut != null) {
        throw firstLeftOut;
      }
      return arrays;
    } catch (IOException | RuntimeException e) {
      arrays.values().forEach(Literal::close);
      throw e;
    }
  }

  static void write(Map<String, Literal> arrays, boolean deflate, OutputStream out)
      throws IOException {
    try (var zip = new ZipOutputStream(out)) {
      for (Map.Entry<String, Literal> named : arrays.entrySet()) {
        Literal array = named.getValue();
        var entry = new ZipEntry(named.getKey() + SUFFIX);
        // One fixed time, so that the same arrays make the same file.
        entry.setTimeLocal(LocalDateTime.of(1980, 2, 1, 0, 0));
        if (!deflate) {
          var checked = new CheckedOutputStream(OutputStream.nullOutputStream(), new CRC32());
          Npy.write(array, checked);
          entry.setMethod(ZipEntry.STORED);
          entry.setCrc(checked.getChecksum().getValue());
          entry.setSize(NpyHeader.encode(array.shape()).length + array.shape().byteSize());
        }
        zip.putNextEntry(entry);
        Npy.write(array, zip);
      }
    }
  }

  private static ZipFile open(Path file) throws IOException {
    try {
      return new ZipFile(file.toFile());
    } catch (ZipException | EOFException e) {
      // These are the numbers of the methods that Python's zipfile has beside deflate.
      for (var method : Map.of(12, "bzip2", 14, "LZMA", 93, "Zstandard").entrySet()) {
        if (String.valueOf(e.getMessage()).contains("compression method: " + method.getKey())) {
          throw new IOException(
              "its entries are compressed with %s; save it with numpy.savez or savez_compressed"
                  .formatted(method.getValue()),
              e);
        }
      }
      String found = Impostors.identify(file);
      throw new IOException(
          found == null || found.contains(".npz")
              ? "not an .npz archive, or one that is cut off or damaged: " + e
              : "not an .npz archive: " + found,
          e);
    }
  }

  private static Literal readEntry(ZipFile zip, ZipEntry entry, long fileBytes) throws IOException {
    long packed = Math.min(entry.getCompressedSize(), fileBytes);
    long most = entry.getMethod() == ZipEntry.STORED ? packed : packed * BEST_DEFLATE_RATIO;
    if (entry.getSize() > most) {
      throw new IOException(
          "it claims %s bytes, which the %s in the archive cannot hold"
              .formatted(entry.getSize(), packed));
    }
    try (var in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
      Literal array = Npy.read(in, entry.getSize());
      if (in.getChecksum().getValue() != entry.getCrc()) {
        array.close();
        throw new IOException("its checksum is wrong, so the file is damaged");
      }
      return array;
    }
  }
}
