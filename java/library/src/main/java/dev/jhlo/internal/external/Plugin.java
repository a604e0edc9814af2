package dev.jhlo.internal.external;

import dev.jhlo.bindings.Kernels;
import dev.jhlo.bindings.NativeLibrary;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A shared library of the caller's, loaded for good. */
public record Plugin(Path file, MemorySegment handle) {
  public static Plugin load(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      throw new NoSuchFileException(file.toString(), null, "there is no such plugin");
    }
    NativeLibrary.load();
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment message = arena.allocate(Kernels.JHLO_MESSAGE_BYTES());
      MemorySegment path = arena.allocateFrom(file.toAbsolutePath().toString());
      MemorySegment handle = Kernels.jhlo_plugin_open(path, message, message.byteSize());
      if (handle.address() == 0) {
        throw new IOException("cannot load the plugin " + file + ": " + message.getString(0));
      }
      return new Plugin(file, handle);
    }
  }

  /** The function of that name that this library itself defines, or null. */
  public @Nullable MemorySegment find(String name) {
    if (name.indexOf('\0') >= 0) {
      return null;
    }
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment function = Kernels.jhlo_plugin_find(handle, arena.allocateFrom(name));
      return function.address() == 0 ? null : function;
    }
  }

  /** The convention that {@code JHLO_DECLARE_TARGET} has given one of its functions, or null. */
  public @Nullable String convention(String function) {
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment name = arena.allocateFrom("jhlo_convention_of_".concat(function));
      MemorySegment text = Kernels.jhlo_plugin_text(handle, name);
      return text.address() == 0 ? null : text.getString(0);
    }
  }
}
