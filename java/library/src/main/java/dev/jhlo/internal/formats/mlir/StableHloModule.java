package dev.jhlo.internal.formats.mlir;

import dev.jhlo.array.Shape;
import dev.jhlo.internal.formats.common.Cursor;
import dev.jhlo.internal.formats.common.Refusals;
import dev.jhlo.internal.ir.Computation;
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
 * A module of StableHLO text. Its syntax is read at once; a function is turned into IR when it is
 * first asked for, or called. A module that has thrown is of no further use.
 */
public final class StableHloModule {
  final Cursor in;
  private final ValueReader values;
  private final Map<String, Operation> functions = new LinkedHashMap<>();
  private final Map<String, CheckedProgram> translated = new HashMap<>();
  private final Set<String> underWay = new HashSet<>();
  private final boolean checking;
  private @Nullable String name;
  private int depth;

  private StableHloModule(Cursor in, boolean checking) {
    this.in = in;
    this.checking = checking;
    var parser = new Parser(in);
    this.values = parser.values;
    collect(parser.file());
  }

  /** Reads a module in which the checks of StableHLO's test suite are refused. */
  public static StableHloModule read(Cursor in) {
    return new StableHloModule(in, false);
  }

  /** Reads a module for {@link #checkedFunction}. */
  public static StableHloModule readWithChecks(Cursor in) {
    return new StableHloModule(in, true);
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
        if (partitions > 1) {
          throw new IllegalArgumentException(Refusals.partitions(partitions));
        }
        name = fields.has("sym_name") ? fields.word("sym_name") : name;
        collect(operation.region(0, 1).operations);
      }
      case "func.func" -> {
        if (functions.put(fields.word("sym_name"), operation) != null) {
          throw operation.refusal("@" + fields.word("sym_name") + " is defined twice");
        }
      }
      case "sdy.mesh" -> {}
      default -> throw operation.refusal("expected a module or a function here");
    }
  }

  /** The function {@code main}, or else the only public one, under the module's name. */
  public Computation entry() {
    List<String> entries = functions.containsKey("main") ? List.of("main") : entryNames();
    if (entries.size() != 1) {
      throw in.error(0, "expected a function @main, or one public function, but got " + entries);
    }
    Computation entry = function(entries.getFirst());
    return name == null
        ? entry
        : Computation.of(name, entry.parameters(), entry.effects(), entry.root());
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
    Operation operation = definition(function);
    if (!underWay.add(function)) {
      throw new IllegalArgumentException(
          "@" + function + " calls itself, which XLA does not allow");
    }
    try {
      known = RegionScope.function(this, function, operation.region(0, 1), resultTypes(function));
    } catch (IllegalArgumentException e) {
      throw in.locate(operation.position, e);
    }
    underWay.remove(function);
    translated.put(function, known);
    return known;
  }

  private Operation definition(String function) {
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

  /** The name that JAX recorded for an argument, or else its name in the text. */
  String parameterName(Variable argument) {
    String recorded = values.name(argument.location);
    return recorded == null ? argument.name : recorded;
  }

  /** Bounds the recursion through calls and regions. {@link #leave} undoes it. */
  void enter() {
    Limits.NESTING.check(++depth, "the depth of nested computations");
  }

  void leave() {
    depth--;
  }
}
