package dev.jhlo.array;

import dev.jhlo.internal.files.Impostors;
import dev.jhlo.internal.files.WholeFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Map;
import java.util.SequencedMap;
import java.util.function.BiConsumer;

/**
 * Reads and writes NumPy's files: {@code .npy} for one array, and {@code .npz} for several with
 * names.
 *
 * <p>Formats 1 to 3 are read, in C or Fortran order and either byte order. BF16 is NumPy's {@code
 * V2}. Pickled objects are refused. A file that is damaged, lies about its size or is beyond the
 * limits gets an {@link IOException} that names it and the cause. Files are written whole or not at
 * all.
 */
public final class NumPy {
  private NumPy() {}

  /**
   * {@return the array in an {@code .npy} file}
   *
   * @param file what {@code numpy.save} wrote
   * @throws IOException if it cannot be read
   */
  public static Literal readNpy(Path file) throws IOException {
    long bytes = sizeOfRegular(file);
    try (InputStream in = Files.newInputStream(file)) {
      return Npy.read(in, bytes);
    } catch (NpyHeader.NotAnArray e) {
      String found = e.hasMark ? null : Impostors.identify(file);
      throw naming(file, found == null ? e : new IOException("not an .npy array: " + found, e));
    } catch (IOException | IllegalArgumentException e) {
      throw naming(file, e);
    }
  }

  /**
   * {@return the arrays in an {@code .npz} file by name, in the order they were saved} Those that
   * were saved without a name are {@code arr_0}, {@code arr_1} and so on. An entry that is no array
   * of numbers, such as a string or a README, is left out, and the others keep their names: so look
   * them up by name.
   *
   * @param file what {@code numpy.savez} or {@code numpy.savez_compressed} wrote
   * @throws IOException if it cannot be read, or has entries of which none is an array of numbers
   */
  public static SequencedMap<String, Literal> readNpz(Path file) throws IOException {
    return readNpz(file, (_, _) -> {});
  }

  /**
   * {@return the arrays in an {@code .npz} file by name, as {@link #readNpz(Path)} gives them}
   *
   * @param file what {@code numpy.savez} or {@code numpy.savez_compressed} wrote
   * @param leftOut gets the name of each entry that is left out, and the reason
   * @throws IOException if it cannot be read, or has entries of which none is an array of numbers
   */
  public static SequencedMap<String, Literal> readNpz(Path file, BiConsumer<String, String> leftOut)
      throws IOException {
    sizeOfRegular(file);
    try {
      return Npz.read(file, leftOut);
    } catch (IOException | IllegalArgumentException e) {
      throw naming(file, e);
    }
  }

  /**
   * Writes an {@code .npy} file.
   *
   * @param file where, replacing what is there
   * @param array not a tuple or a token
   * @throws IOException if it cannot be written
   */
  public static void writeNpy(Path file, Literal array) throws IOException {
    WholeFile.write(file, out -> Npy.write(array, out));
  }

  /**
   * Writes an {@code .npz} file, as {@code numpy.savez} does.
   *
   * @param file where, replacing what is there
   * @param arrays the arrays by name, which are written in the map's order
   * @throws IOException if it cannot be written
   */
  public static void writeNpz(Path file, Map<String, Literal> arrays) throws IOException {
    WholeFile.write(file, out -> Npz.write(arrays, /* deflate= */ false, out));
  }

  /**
   * Writes a deflated {@code .npz} file, as {@code numpy.savez_compressed} does.
   *
   * @param file where, replacing what is there
   * @param arrays the arrays by name, which are written in the map's order
   * @throws IOException if it cannot be written
   */
  public static void writeNpzCompressed(Path file, Map<String, Literal> arrays) throws IOException {
    WholeFile.write(file, out -> Npz.write(arrays, /* deflate= */ true, out));
  }

  /** A header's claim is checked against the size before any allocation, and a pipe has none. */
  private static long sizeOfRegular(Path file) throws IOException {
    BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
    if (!attributes.isRegularFile()) {
      throw new IOException(file + ": expected a file, but it is a folder, a pipe or a device");
    }
    return attributes.size();
  }

  private static IOException naming(Path file, Exception cause) {
    return cause instanceof FileSystemException named
        ? named
        : new IOException(file + ": " + cause.getMessage(), cause);
  }
}
