package dev.jhlo.internal.formats;

import dev.jhlo.internal.formats.common.Cursor;
import dev.jhlo.internal.formats.common.Loaded;
import dev.jhlo.internal.formats.common.Template;
import dev.jhlo.internal.formats.hlo.HloPrinter;
import dev.jhlo.internal.formats.hlo.HloReader;
import dev.jhlo.internal.formats.mlir.StableHloModule;
import dev.jhlo.internal.ir.Computation;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/** The way in and out of the text formats. */
public final class ProgramText {
  private ProgramText() {}

  /** Reads HLO or StableHLO, told apart by content. */
  public static Computation parse(String text) {
    return ProgramFiles.concrete(template(text)).computation();
  }

  public static Template template(String text) {
    return template(Encodings.toUtf8(text.getBytes(StandardCharsets.UTF_8)));
  }

  public static Computation read(Path file) throws IOException {
    return ProgramFiles.concrete(ProgramFiles.open(file)).computation();
  }

  /** Reads StableHLO, for access to each of its functions. */
  public static StableHloModule parseModule(String text) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    return StableHloModule.read(new Cursor(bytes, 0, bytes.length));
  }

  static Template template(byte[] text) {
    var in = new Cursor(text, 0, text.length);
    try {
      return StableHloModule.isAt(in)
          ? StableHloModule.read(in).template()
          : new Loaded(HloReader.read(in));
    } catch (IllegalArgumentException e) {
      throw in.locate(in.position(), e);
    }
  }

  public static String print(Computation computation) {
    return HloPrinter.print(computation);
  }
}
