package dev.jhlo.internal.formats.mlir;

import dev.jhlo.array.Shape;
import dev.jhlo.internal.formats.common.Cursor;
import dev.jhlo.internal.formats.common.Template;
import dev.jhlo.internal.formats.common.TextError;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Parameter;
import dev.jhlo.internal.memory.Limits;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A module of StableHLO, from text or from bytecode. A function is turned into IR when it is first
 * asked for, or called. If the module has symbolic sizes, that is done anew for each set of sizes,
 * with the calls inlined, so that the sizes reach every operation as constants.
 */
public final class StableHloModule {
  /** Says where in the file a fault is. */
  @FunctionalInterface
  public interface Locator {
    TextError locate(int position, IllegalArgumentException refusal);
  }

  private static final long MOST_DEVICES = 1 << 12;

  final Locator in;
  private final Map<String, Operation> functions = new LinkedHashMap<>();
  private final Map<String, Value> meshes = new HashMap<>();
  private final Map<String, CheckedProgram> translated = new HashMap<>();
  private final Set<String> underWay = new HashSet<>();
  private final boolean symbolic;
  private final boolean checking;
  private @Nullable String name;
  private int devices = 1;
  private boolean needsReplicas;
  private int platform = -1;
  private Map<Integer, Shape> unused = Map.of();
  private int depth;
  private long operations;

  /**
   * Takes the operations at the top of a file.
   *
   * @param checking whether the checks of StableHLO's test suite are for {@link #checkedFunction},
   *     or else refused
   */
  public StableHloModule(List<Operation> top, Locator in, boolean symbolic, boolean checking) {
    this.in = in;
    this.symbolic = symbolic;
    this.checking = checking;
    collect(top);
  }

  /** Reads text in which the checks of StableHLO's test suite are refused. */
  public static StableHloModule read(Cursor in) {
    return read(in, false);
  }

  public static StableHloModule read(Cursor in, boolean checking) {
    var parser = new Parser(in);
    List<Operation> top = parser.file();
    return new StableHloModule(top, in::locate, parser.types.hasUnknownSizes(), checking);
  }

  /** Whether the text that comes next is MLIR's, and not HLO's. */
  public static boolean isAt(Cursor in) {
    return "#!\"".indexOf(in.peek()) >= 0
        || in.seesWord("module")
        || in.seesWord("builtin.module")
        || in.seesWord("func.func")
        || in.seesWord("sdy.mesh");
  }

  private void collect(List<Operation> operations) {
    for (Operation operation : operations) {
      try {
        collect(operation);
      } catch (IllegalArgumentException e) {
        throw in.locate(operation.position, e);
      }
    }
  }

  private void collect(Operation operation) {
    Fields fields = operation.fields();
    switch (operation.name) {
      case "builtin.module" -> {
        long partitions = fields.integer("mhlo.num_partitions", 1);
        if (partitions > MOST_DEVICES
            || (partitions > 1 && fields.integer("mhlo.num_replicas", 1) > 1)) {
          throw operation.refusal(
              "may have up to " + MOST_DEVICES + " partitions, and then one replica");
        }
        devices = (int) Math.max(partitions, devices);
        name = fields.has("sym_name") ? fields.word("sym_name") : name;
        collect(operation.region(0, 1).operations);
      }
      case "func.func" -> {
        if (functions.put(fields.word("sym_name"), operation) != null) {
          throw operation.refusal("@" + fields.word("sym_name") + " is defined twice");
        }
      }
      case "sdy.mesh" -> meshes.put(fields.word("sym_name"), fields.get("mesh"));
      default -> throw operation.refusal("expected a module or a function here");
    }
  }

  /**
   * Says how JAX calls the main function.
   *
   * @param platform its first argument, or -1 if it takes no number of a platform
   * @param unused the shapes of the Python function's arguments that it does not take, by number
   */
  public void callAs(int platform, Map<Integer, Shape> unused) {
    this.platform = platform;
    this.unused = unused;
  }

  /** The function {@code main}, or else the only public one. */
  public Template template() {
    List<String> entries = functions.containsKey("main") ? List.of("main") : entryNames();
    try {
      if (entries.size() != 1) {
        throw new IllegalArgumentException(
            "expected a function @main, or one public function, but got " + entries);
      }
      var entry = new EntryPoint(this, entries.getFirst(), platform, unused);
      return entry.isSymbolic() ? entry : entry.at(List.of());
    } catch (IllegalArgumentException e) {
      throw in.locate(entries.size() == 1 ? definition(entries.getFirst()).position : 0, e);
    }
  }

  /** That function on arguments that are made from the parameters, under the module's name. */
  Computation entry(String function, List<Instruction> parameters, List<Instruction> arguments) {
    // Sizes that were refused may have left a translation half done.
    underWay.clear();
    depth = 0;
    operations = 0;
    return translate(function, name == null ? function : name, parameters, arguments).computation();
  }

  /** {@code main} if there is such a function, and then the others that are public. */
  public List<String> entryNames() {
    var names = new ArrayList<String>();
    for (Map.Entry<String, Operation> function : functions.entrySet()) {
      Fields fields = function.getValue().fields();
      if (function.getKey().equals("main")) {
        names.addFirst("main");
      } else if (!fields.has("sym_visibility") || fields.word("sym_visibility").equals("public")) {
        names.add(function.getKey());
      }
    }
    return names;
  }

  /** A function by name. It gives a tuple unless it has just one result. */
  public Computation function(String function) {
    return checkedFunction(function).computation();
  }

  /** A function by name, with the checks in it and in those that it calls. */
  public CheckedProgram checkedFunction(String function) {
    CheckedProgram known = translated.get(function);
    if (known != null) {
      return known;
    }
    requireNoRecursion(function);
    var parameters = new ArrayList<Instruction>();
    for (Variable argument : definition(function).region(0, 1).arguments) {
      parameters.add(
          Instruction.of(
              new Parameter(parameters.size(), argument.shape, argument.recordedName())));
    }
    known = translate(function, function, parameters, parameters);
    translated.put(function, known);
    return known;
  }

  private CheckedProgram translate(
      String function, String as, List<Instruction> parameters, List<Instruction> arguments) {
    try {
      return RegionScope.function(this, function, as, parameters, arguments);
    } catch (IllegalArgumentException e) {
      throw in.locate(definition(function).position, e);
    }
  }

  private void requireNoRecursion(String function) {
    if (underWay.contains(function)) {
      throw new IllegalArgumentException(
          "@" + function + " calls itself, which XLA does not allow");
    }
  }

  /** Translates a function's body into a scope, and gives its results. */
  List<Instruction> inline(String function, List<Instruction> arguments, RegionScope scope) {
    requireNoRecursion(function);
    underWay.add(function);
    List<Instruction> results = scope.run(definition(function).region(0, 1), arguments);
    underWay.remove(function);
    if (!MlirTypes.admits(resultTypes(function), results)) {
      throw new IllegalArgumentException(
          "@%s returns %s, but is declared to return %s"
              .formatted(
                  function, Shape.tuple(Emit.shapes(results)), Shape.tuple(resultTypes(function))));
    }
    return results;
  }

  Operation definition(String function) {
    Operation operation = functions.get(function);
    if (operation == null) {
      throw new IllegalArgumentException("the function @" + function + " is not defined");
    }
    return operation;
  }

  List<Shape> resultTypes(String function) {
    Fields fields = definition(function).fields();
    if (fields.get("function_type") instanceof Value.Results results) {
      return results.types();
    }
    throw fields.mustBe("function_type", "a function's type");
  }

  boolean isChecking() {
    return checking;
  }

  boolean isSymbolic() {
    return symbolic;
  }

  /** The size of its meshes. */
  int devices() {
    return devices;
  }

  /** Notes that the devices do different things. Until then, one can do the work of all. */
  void noteReplicas() {
    needsReplicas = true;
  }

  int replicas() {
    return needsReplicas ? devices : 1;
  }

  /** A mesh that is written out, or named. */
  Mesh mesh(Value value) {
    return Mesh.of(
        value instanceof Value.Word word ? meshes.getOrDefault(word.name(), value) : value,
        devices);
  }

  /** Bounds the recursion through calls and regions, and its work. {@link #leave} undoes it. */
  void enter(Region region) {
    Limits.NESTING.check(++depth, "the depth of nested computations");
    operations += symbolic ? region.operations.size() : 0;
    Limits.INSTRUCTIONS.check(operations, "the number of instructions, with calls inlined,");
  }

  void leave() {
    depth--;
  }
}
