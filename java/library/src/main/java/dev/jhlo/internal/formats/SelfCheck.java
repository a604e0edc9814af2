package dev.jhlo.internal.formats;

import dev.jhlo.array.Literal;
import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.formats.bytecode.BytecodeReader;
import dev.jhlo.internal.formats.bytecode.JaxExport;
import dev.jhlo.internal.formats.common.Cursor;
import dev.jhlo.internal.formats.hlo.ConstantPrinter;
import dev.jhlo.internal.formats.mlir.CheckedProgram;
import dev.jhlo.internal.formats.mlir.Expectation;
import dev.jhlo.internal.formats.mlir.StableHloModule;
import dev.jhlo.internal.ir.Constant;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One case of a self-checking StableHLO file: the whole file, or what lies between two lines of
 * {@code // -----}. Its checks become results of an ordinary program, and are compared here.
 */
public final class SelfCheck {
  private static final String SEPARATOR = "// -----";

  private final byte[] text;
  private final int start;
  private final int end;
  private final int line;

  /** The whole file, if it is not text. */
  private @Nullable MemorySegment serialized;

  private SelfCheck(byte[] text, int start, int end, int line) {
    this.text = text;
    this.start = start;
    this.end = end;
    this.line = line;
  }

  /** The file's cases. There is at least one, even in an empty file. */
  public static List<SelfCheck> read(Path file) throws IOException {
    MemorySegment content = ProgramFiles.content(file);
    if (BytecodeReader.isAt(content, 0) || JaxExport.isAt(content)) {
      var whole = new SelfCheck(new byte[0], 0, 0, 1);
      whole.serialized = content;
      return List.of(whole);
    }
    byte[] text = ProgramFiles.text(content);
    var cases = new ArrayList<SelfCheck>();
    var in = new Cursor(text, 0, text.length);
    int start = 0;
    int firstLine = 1;
    boolean blank = true;
    for (int position = 0, line = 1; position < text.length; line++) {
      int next = position;
      while (next < text.length && text[next] != '\n') {
        next++;
      }
      int first = position;
      while (first < next && Cursor.isSpace(text[first])) {
        first++;
      }
      if (new String(text, first, Math.min(next - first, 80), StandardCharsets.UTF_8)
          .strip()
          .equals(SEPARATOR)) {
        if (!blank) {
          cases.add(new SelfCheck(text, start, position, firstLine));
        }
        start = next;
        blank = true;
      } else if (blank && first < next && !(in.at(first) == '/' && in.at(first + 1) == '/')) {
        blank = false;
        firstLine = line;
      }
      position = next + 1;
    }
    if (!blank || cases.isEmpty()) {
      cases.add(new SelfCheck(text, start, text.length, firstLine));
    }
    return cases;
  }

  /** The line on which the case starts. */
  public int line() {
    return line;
  }

  /**
   * Runs every public function that has checks and no parameters.
   *
   * @param runner compiles and runs HLO text that has no parameters
   * @return the first check that does not hold, or null if all do
   * @throws IllegalArgumentException if the case cannot be read, or has no check
   */
  public @Nullable String run(Function<String, Literal> runner) {
    var in = new Cursor(text, start, end);
    int checks = 0;
    for (CheckedProgram program : programs(in)) {
      try (Literal result = runner.apply(ProgramText.print(program.computation()))) {
        for (int i = 0; i < program.expectations().size(); i++, checks++) {
          Expectation expectation = program.expectations().get(i);
          int index = program.resultIndex(i);
          String mismatch =
              mismatch(expectation, result.elements().get(index), result.elements().get(index + 1));
          if (mismatch != null) {
            return in.place(expectation.position()) + ": " + mismatch;
          }
        }
      }
    }
    if (checks == 0) {
      throw new IllegalArgumentException("there is no check in a function without parameters");
    }
    return null;
  }

  private List<CheckedProgram> programs(Cursor in) {
    try {
      StableHloModule module =
          serialized == null ? null : ProgramFiles.serialized(serialized, true);
      if (module == null && !StableHloModule.isAt(in)) {
        throw in.expected("StableHLO text");
      }
      module = module != null ? module : StableHloModule.read(in, true);
      var programs = new ArrayList<CheckedProgram>();
      for (String name : module.entryNames()) {
        CheckedProgram program = module.checkedFunction(name);
        if (program.computation().parameters().isEmpty() && !program.expectations().isEmpty()) {
          programs.add(program);
        }
      }
      return programs;
    } catch (IllegalArgumentException e) {
      throw in.locate(in.position(), e);
    }
  }

  private static @Nullable String mismatch(
      Expectation expectation, Literal actual, Literal expected) {
    String check = "check." + expectation.rule().name().toLowerCase(Locale.ROOT);
    if (!actual.shape().equals(expected.shape())) {
      return check + ": got " + actual.shape() + ", but expected " + expected.shape();
    }
    Constant got = parts(actual);
    Constant wanted = parts(expected);
    PrimitiveType type = got.shape().type();
    long wrong = 0;
    long first = 0;
    for (long i = 0; i < got.shape().elementCount(); i++) {
      if (!expectation.holds(type, got.bits(i), wanted.bits(i)) && wrong++ == 0) {
        first = i;
      }
    }
    if (wrong == 0) {
      return null;
    }
    String element =
        actual.shape().type().isComplex()
            ? "the " + (first % 2 == 0 ? "real" : "imaginary") + " part of element " + first / 2
            : "element " + first;
    return "%s: %s of %s values differ in %s; %s is %s, but should be %s"
        .formatted(
            check,
            wrong,
            got.shape().elementCount(),
            actual.shape(),
            element,
            ConstantPrinter.number(type, got.bits(first)),
            ConstantPrinter.number(type, wanted.bits(first)));
  }

  /** A view of the array as a vector of real numbers, for as long as it is open. */
  private static Constant parts(Literal array) {
    PrimitiveType type = array.shape().type().realType();
    return new Constant(
        Shape.of(type, array.shape().byteSize() / type.byteSize()), array.segment());
  }
}
