package dev.jhlo.internal.text;

import dev.jhlo.internal.ir.Computation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The way in and out of the text formats. */
public final class ProgramText {
  private ProgramText() {}

  /** Reads HLO or StableHLO, told apart by content. */
  public static Computation parse(String text) {
    throw new UnsupportedOperationException("no reader yet");
  }

  public static Computation read(Path file) throws IOException {
    return parse(Files.readString(file));
  }

  public static String print(Computation computation) {
    throw new UnsupportedOperationException("no printer yet");
  }
}
