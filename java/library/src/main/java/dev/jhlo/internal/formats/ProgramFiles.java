package dev.jhlo.internal.formats;

import dev.jhlo.internal.files.FileBytes;
import dev.jhlo.internal.formats.bytecode.BytecodeReader;
import dev.jhlo.internal.formats.bytecode.JaxExport;
import dev.jhlo.internal.formats.common.Loaded;
import dev.jhlo.internal.formats.common.Refusals;
import dev.jhlo.internal.formats.common.Template;
import dev.jhlo.internal.formats.mlir.StableHloModule;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Opens a program's file, whose format is told by its content. */
public final class ProgramFiles {
  private ProgramFiles() {}

  /** Reads HLO text, StableHLO as text or as bytecode, or a serialized JAX export. */
  public static Template open(Path file) throws IOException {
    MemorySegment content = content(file);
    try {
      if (FileBytes.isLfsPointer(content)) {
        throw new IllegalArgumentException(FileBytes.LFS_POINTER);
      }
      StableHloModule module = serialized(content, false);
      if (module != null) {
        return module.template();
      }
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(file + ": " + e.getMessage(), e);
    }
    return ProgramText.template(text(content));
  }

  /** The program, if it has no symbolic sizes. */
  public static Loaded concrete(Template template) {
    if (template.isSymbolic()) {
      throw new IllegalArgumentException(Refusals.SYMBOLIC_DIMENSION);
    }
    return template.at(List.of());
  }

  static MemorySegment content(Path file) throws IOException {
    return FileBytes.of(file, "the size of the program's file in bytes");
  }

  /** Null if it is not serialized. */
  static @Nullable StableHloModule serialized(MemorySegment content, boolean checking) {
    if (BytecodeReader.isAt(content, 0)) {
      return BytecodeReader.read(content, 0, content.byteSize(), checking);
    }
    return JaxExport.isAt(content) ? JaxExport.read(content, checking) : null;
  }

  static byte[] text(MemorySegment content) {
    if (content.byteSize() > Integer.MAX_VALUE - 8) {
      throw new IllegalArgumentException(
          "a program's text must be under 2 GiB, but has "
              + content.byteSize()
              + " bytes; pass its weights as arguments");
    }
    return Encodings.toUtf8(content.toArray(ValueLayout.JAVA_BYTE));
  }
}
