package dev.jhlo.internal.files;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Tells what a file is, when it is not what was expected. */
public final class Impostors {
  /** First bytes, each in a char, and what they mean. */
  private static final Map<String, String> MARKS =
      Map.of(
          "BZh", "it is compressed with bzip2; unpack it first",
          "\037\213", "it is compressed with gzip; unpack it first",
          "\3757zXZ", "it is compressed with xz; unpack it first",
          "(\265/\375", "it is compressed with Zstandard; unpack it first",
          "PK\3\4", "it is a zip archive, such as an .npz file",
          "\223NUMPY", "it is one array in the .npy format",
          "version https://git-lfs",
              "it is a Git LFS pointer, and not the data; fetch that with git lfs pull");

  private Impostors() {}

  /** What the file is and what to do, if its first bytes say; or else null. */
  public static @Nullable String identify(Path file) throws IOException {
    String start;
    try (InputStream in = Files.newInputStream(file)) {
      start = new String(in.readNBytes(32), StandardCharsets.ISO_8859_1);
    }
    for (Map.Entry<String, String> mark : MARKS.entrySet()) {
      if (start.startsWith(mark.getKey())) {
        return mark.getValue();
      }
    }
    return null;
  }
}
