package dev.jhlo.internal.files;

import dev.jhlo.internal.memory.Limits;
import java.io.IOException;
import java.io.InputStream;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;

/** A whole file as read-only native memory, which lasts for as long as it is reachable. */
public final class FileBytes {
  public static final String LFS_POINTER =
      "this is a Git LFS pointer, and not the file that it stands for; run git lfs pull";

  /** A smaller file is as quick to copy, and may then be rewritten without harm. */
  private static final long LEAST_MAPPED = 1 << 20;

  private FileBytes() {}

  /**
   * Maps a large file on a disk, and copies any other.
   *
   * @param what names the size, if it is above the limit
   */
  public static MemorySegment of(Path file, String what) throws IOException {
    long size = Files.size(file);
    Limits.FILE_SIZE.check(size, what);
    // A channel refuses an interrupted thread, whose interrupt is meant for something else.
    boolean interrupted = Thread.interrupted();
    try {
      if (size >= LEAST_MAPPED && file.getFileSystem().equals(FileSystems.getDefault())) {
        try (FileChannel channel = FileChannel.open(file)) {
          return channel.map(FileChannel.MapMode.READ_ONLY, 0, channel.size(), Arena.ofAuto());
        }
      }
      // A pipe has no size, and a device may never end.
      try (InputStream stream = Files.newInputStream(file)) {
        byte[] bytes =
            stream.readNBytes((int) Math.min(Limits.FILE_SIZE.value(), Integer.MAX_VALUE - 9) + 1);
        Limits.FILE_SIZE.check(bytes.length, what);
        return Arena.ofAuto()
            .allocate(bytes.length, 64)
            .copyFrom(MemorySegment.ofArray(bytes))
            .asReadOnly();
      }
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  public static boolean isLfsPointer(MemorySegment content) {
    var mark = MemorySegment.ofArray("version https://git-lfs".getBytes(StandardCharsets.US_ASCII));
    return content.mismatch(mark) == mark.byteSize();
  }
}
