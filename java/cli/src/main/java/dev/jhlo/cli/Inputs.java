package dev.jhlo.cli;

import dev.jhlo.Model;
import dev.jhlo.array.Literal;
import dev.jhlo.array.NumPy;
import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Safetensors;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.compile.ParameterNames;
import dev.jhlo.internal.formats.mlir.MlirTypes;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The arrays of the input files, matched to a program's parameters. An array with a keyword name
 * goes to the parameter of that name. The others fill the remaining parameters in order, a tuple
 * taking one for each array in it.
 */
final class Inputs implements AutoCloseable {
  private record Input(String origin, Literal array) {}

  private final List<String> names;
  private final List<Shape> shapes;
  private final List<Literal> opened = new ArrayList<>();
  private final List<Input> positional = new ArrayList<>();
  private final Map<Integer, Input> named = new HashMap<>();

  /** The first entry without a keyword that is no array of numbers, with the reason. */
  private @Nullable String gap;

  private Inputs(List<String> names, List<Shape> shapes) {
    this.names = names;
    this.shapes = shapes;
  }

  static Inputs read(Model program, List<Path> files) throws IOException {
    return read(program.parameterNames(), program.parameterShapes(), files);
  }

  static Inputs read(List<String> names, List<Shape> shapes, List<Path> files) throws IOException {
    var inputs = new Inputs(names, shapes);
    try {
      for (Path file : files) {
        inputs.add(file);
      }
      inputs.checkCount();
      return inputs;
    } catch (IOException | RuntimeException e) {
      inputs.close();
      throw e;
    }
  }

  /** The shapes of the arguments of one of so many replicas, or of none. */
  List<Shape> shapes(int replicas) {
    return Arrays.stream(arguments(0, replicas)).map(Literal::shape).toList();
  }

  /** The arguments of a run without replicas. All arguments last as long as these inputs. */
  Literal[] arguments() {
    return arguments(0, 0);
  }

  List<List<Literal>> argumentsOfEach(int replicas) {
    return IntStream.range(0, replicas).mapToObj(i -> List.of(arguments(i, replicas))).toList();
  }

  /** The arguments of one replica: its share of each array with a leading axis of that length. */
  Literal[] arguments(int replica, int replicas) {
    Iterator<Input> rest = positional.iterator();
    var arguments = new Literal[shapes.size()];
    for (int i = 0; i < arguments.length; i++) {
      Iterator<Input> source = named.containsKey(i) ? List.of(named.get(i)).iterator() : rest;
      arguments[i] = assemble(i, shapes.get(i), source, replica, replicas);
    }
    return arguments;
  }

  @Override
  public void close() {
    opened.forEach(Literal::close);
  }

  private void add(Path file) throws IOException {
    byte[] start = start(file);
    boolean zipped = start.length > 3 && start[0] == 'P' && start[1] == 'K' && start[2] > 0;
    if (!zipped && !isSafetensors(file, start)) {
      opened.add(NumPy.readNpy(file));
      addPositional(file.toString(), opened.getLast());
      return;
    }
    var leftOut = new LinkedHashMap<String, String>();
    Map<String, Literal> arrays =
        zipped ? NumPy.readNpz(file, leftOut::put) : Safetensors.read(file);
    opened.addAll(arrays.values());
    leftOut.forEach(
        (name, reason) -> {
          if (names.contains(name) || plainNames().contains(name)) {
            throw new IllegalArgumentException(name + " of " + file + ": " + reason);
          }
        });
    for (int i = 0; arrays.containsKey("arr_" + i) || leftOut.containsKey("arr_" + i); i++) {
      String origin = "arr_" + i + " of " + file;
      Literal array = arrays.remove("arr_" + i);
      if (array == null) {
        gap = gap == null ? origin + ": " + leftOut.get("arr_" + i) : gap;
      } else {
        addPositional(origin, array);
      }
    }
    arrays.forEach(
        (name, array) -> {
          var input = new Input(name + " of " + file, array);
          Input earlier = named.put(parameterNamed(name, file), input);
          if (earlier != null) {
            throw new IllegalArgumentException(
                earlier.origin() + " and " + input.origin() + " are for the same parameter");
          }
        });
  }

  private void addPositional(String origin, Literal array) {
    if (gap != null) {
      throw new IllegalArgumentException(gap + ", so " + origin + " would take its place");
    }
    positional.add(new Input(origin, array));
  }

  /** Nothing of a pipe, which can be read only once. */
  private static byte[] start(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      return new byte[0];
    }
    try (var in = Files.newInputStream(file)) {
      return in.readNBytes(32);
    }
  }

  /** Or an index of them, or what should have been one, so that its reader says what is wrong. */
  private static boolean isSafetensors(Path file, byte[] start) {
    String text = new String(start, StandardCharsets.ISO_8859_1);
    return !text.startsWith("NUMPY", 1)
        && (text.startsWith("{")
            || text.startsWith("{", 8)
            || text.startsWith("version https://git-lfs")
            || file.toString().endsWith(".safetensors"));
  }

  private int parameterNamed(String name, Path file) {
    List<String> known = names.contains(name) ? names : plainNames();
    int index = known.indexOf(name);
    if (index >= 0 && (index != known.lastIndexOf(name) || !shapes.get(index).isArray())) {
      throw new IllegalArgumentException(
          "%s has an array named %s, but %s; name the arrays arr_0, arr_1, ... in order"
              .formatted(
                  file,
                  name,
                  shapes.get(index).isArray()
                      ? "several parameters have that name"
                      : "that parameter is the tuple " + shapes.get(index)));
    }
    if (index < 0) {
      throw new IllegalArgumentException(
          "%s has an array named %s, but expected the names %s, or arr_0, arr_1, ... in that order"
              .formatted(file, name, plainNames()));
    }
    return index;
  }

  private List<String> plainNames() {
    return ParameterNames.plain(names);
  }

  private void checkCount() {
    long expected = shapes.stream().mapToLong(Inputs::arrayCount).sum();
    int given = positional.size() + named.size();
    if (given == expected) {
      return;
    }
    if (gap != null && given < expected) {
      throw new IllegalArgumentException(gap);
    }
    var signature = new StringJoiner(", ", " (", ")").setEmptyValue("");
    List<String> plain = plainNames();
    for (int i = 0; i < Math.min(shapes.size(), 12); i++) {
      signature.add(plain.get(i) + ": " + shapes.get(i));
    }
    throw new IllegalArgumentException(
        "the program takes %s %s%s, but --input gave %s"
            .formatted(
                expected,
                expected == 1 ? "array" : "arrays",
                shapes.size() > 12 ? signature.add("...") : signature,
                given));
  }

  private static long arrayCount(Shape shape) {
    return shape.isArray() ? 1 : shape.elements().stream().mapToLong(Inputs::arrayCount).sum();
  }

  private Literal assemble(
      int parameter, Shape shape, Iterator<Input> source, int replica, int replicas) {
    if (!shape.isArray()) {
      var elements = new ArrayList<Literal>();
      for (Shape element : shape.elements()) {
        elements.add(assemble(parameter, element, source, replica, replicas));
      }
      return shape.isTuple() ? Literal.tuple(elements) : Literal.token();
    }
    Input input = source.next();
    Literal array = input.array();
    Shape given = array.shape();
    boolean split = replicas > 0 && given.rank() == shape.rank() + 1;
    if (split && given.dimension(0) == replicas) {
      given = Shape.of(given.type(), Arrays.copyOfRange(given.dimensions(), 1, given.rank()));
    }
    if (!fits(given, shape)) {
      throw new IllegalArgumentException(
          "%s is %s, but parameter %s (%s) takes %s%s"
              .formatted(
                  input.origin(),
                  array.shape(),
                  parameter,
                  plainNames().get(parameter),
                  MlirTypes.describe(shape),
                  advice(given.type(), shape.type(), replicas)));
    }
    if (!split) {
      return array;
    }
    Literal share = Literal.zeros(given);
    opened.add(share);
    share.segment().copyFrom(array.segment().asSlice(replica * given.byteSize(), given.byteSize()));
    return share;
  }

  private static boolean fits(Shape given, Shape expected) {
    boolean fits = given.type() == expected.type() && given.rank() == expected.rank();
    for (int i = 0; fits && i < given.rank(); i++) {
      long spare = expected.dimension(i) - given.dimension(i);
      fits = spare == 0 || (expected.isDynamic(i) && (spare > 0 || expected.dimension(i) == 0));
    }
    return fits;
  }

  private static String advice(PrimitiveType given, PrimitiveType expected, int replicas) {
    if (given != expected) {
      return ": convert it from %s with astype(\"%s\")".formatted(dtype(given), dtype(expected));
    }
    return replicas > 0 ? ", with or without a leading axis of " + replicas : "";
  }

  private static String dtype(PrimitiveType type) {
    int bits = 8 * type.byteSize();
    return switch (type) {
      case PRED -> "bool";
      case BF16 -> "bfloat16";
      case F8E4M3FN, F8E5M2 -> "float8_" + type.toString().substring(2);
      case S4, U4 -> (type.isSigned() ? "int" : "uint") + 4;
      case F16, F32, F64 -> "float" + bits;
      case C64, C128 -> "complex" + bits;
      default -> (type.isSigned() ? "int" : "uint") + bits;
    };
  }
}
