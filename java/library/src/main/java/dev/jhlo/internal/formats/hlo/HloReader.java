package dev.jhlo.internal.formats.hlo;

import dev.jhlo.array.Shape;
import dev.jhlo.internal.formats.common.Cursor;
import dev.jhlo.internal.formats.common.Refusals;
import dev.jhlo.internal.ir.Computation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads a module of HLO text: its header, its computations, and their instructions' names. */
public final class HloReader {
  /** The tables of source locations that precede the computations of a compiled module. */
  private static final List<String> TABLES =
      List.of("FileNames", "FunctionNames", "FileLocations", "StackFrames");

  private final Cursor in;
  private final ShapeReader shapes;
  private final Map<String, Computation> computations = new HashMap<>();

  /** Whether the header is one that XLA prints, which always marks the entry. */
  private boolean promisesEntry;

  private HloReader(Cursor in) {
    this.in = in;
    this.shapes = new ShapeReader(in);
  }

  /** Gives the entry computation: the one so marked, or else the last. */
  public static Computation read(Cursor in) {
    return new HloReader(in).module();
  }

  private Computation module() {
    String moduleName = in.acceptWord("HloModule") ? header() : null;
    Computation entry = null;
    Computation last;
    do {
      skipTables();
      int start = in.position();
      boolean isEntry = in.acceptWord("ENTRY");
      if (isEntry && entry != null) {
        throw in.error(start, "the module has a second ENTRY computation");
      }
      last = computation();
      entry = isEntry ? last : entry;
      skipTables();
    } while (in.peek() != Cursor.END);
    if (entry == null && promisesEntry) {
      throw in.error(in.position(), "the text ends before the ENTRY computation: is it cut off?");
    }
    entry = entry == null ? last : entry;
    return moduleName == null
        ? entry
        : Computation.of(moduleName, entry.parameters(), entry.effects(), entry.root());
  }

  private String header() {
    int start = in.position();
    String name = name(in, "the module's name");
    var attributes = new Attributes(in, "HloModule", start);
    long partitions = attributes.integer("num_partitions", 1);
    if (partitions > 1) {
      throw in.error(start, Refusals.partitions(partitions));
    }
    promisesEntry = attributes.has("entry_computation_layout");
    attributes.leave();
    return name;
  }

  private void skipTables() {
    for (String table : TABLES) {
      int start = in.position();
      if (in.acceptWord(table) && (in.peek() == '{' || in.peek() == '(')) {
        in.seek(start); // A computation of that name.
        return;
      }
      while (in.position() != start && Cursor.isDigit(in.peek())) {
        in.integer();
        if (in.peek() == '"') {
          in.skipString();
        } else {
          in.skipBrackets();
        }
      }
    }
  }

  /** A name may have a percent sign before it, or a colon after it. */
  static String name(Cursor in, String what) {
    in.accept('%');
    String name = in.word(what);
    in.accept(':');
    return name;
  }

  private Computation computation() {
    int start = in.position();
    String name = name(in, "a computation");
    Shape signature = in.peek() == '(' ? signature() : null;
    Computation computation =
        new ComputationReader(in, shapes, computations, 0).read(Names.stem(name), start);
    Shape actual =
        Shape.tuple(Shape.tuple(computation.parameterShapes()), computation.resultShape());
    if (signature != null && !signature.toStatic().equals(actual.toStatic())) {
      throw in.error(
          start,
          "the computation is %s, but is declared as %s -> %s"
              .formatted(computation, signature.elements().get(0), signature.elements().get(1)));
    }
    new Attributes(in, name, start).leave();
    if (computations.put(name, computation) != null) {
      throw in.error(start, "the computation " + name + " is defined twice");
    }
    return computation;
  }

  /** Reads {@code (x: f32[]) -> f32[]} as a pair of the parameters and the result. */
  private Shape signature() {
    in.expect('(');
    var parameters = new ArrayList<Shape>();
    while (in.more(parameters.isEmpty(), ')')) {
      name(in, "a parameter's name");

      parameters.add(shapes.shape());
    }
    in.expect("->");
    return Shape.tuple(Shape.tuple(parameters), shapes.shape());
  }
}
