package dev.jhlo.internal.formats.mlir;

import dev.jhlo.array.Shape;
import dev.jhlo.internal.formats.common.Loaded;
import dev.jhlo.internal.formats.common.Strings;
import dev.jhlo.internal.formats.common.Template;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Parameter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A module's main function, as JAX's calling convention has it called. */
final class EntryPoint implements Template {
  private final StableHloModule module;
  private final String function;
  private final Operation definition;
  private final List<String> names = new ArrayList<>();
  private final List<Shape> shapes = new ArrayList<>();
  private final List<Integer> donated = new ArrayList<>();

  /** The value of the first argument, in an export for several platforms; or else -1. */
  private final int platform;

  /** The parameters that the function does not take, since JAX saw no use of them. */
  private final Set<Integer> unused;

  EntryPoint(StableHloModule module, String function, int platform, Map<Integer, Shape> unused) {
    this.module = module;
    this.function = function;
    this.definition = module.definition(function);
    this.platform = platform;
    this.unused = unused.keySet();
    List<Variable> arguments = definition.region(0, 1).arguments;
    for (int i = platform < 0 ? 0 : 1; i < arguments.size() || unused.containsKey(names.size()); ) {
      Shape left = unused.get(names.size());
      if (left == null
          && (attribute("arg_attrs", i, "tf.aliasing_output") != null
              || attribute("arg_attrs", i, "jax.buffer_donor") != null)) {
        donated.add(names.size());
      }
      names.add(left != null ? "unused" + names.size() : name(arguments.get(i)));
      shapes.add(left != null ? left : arguments.get(i++).shape);
    }
  }

  private @Nullable Value attribute(String list, int index, String name) {
    List<Value> items = definition.fields().items(list);
    return index < items.size() && items.get(index) instanceof Value.Dictionary own
        ? own.entries().get(name)
        : null;
  }

  /** Where JAX wraps a function to work out its sizes, only the wrapped one has the names. */
  private String name(Variable argument) {
    Variable named = argument;
    for (Operation operation : definition.region(0, 1).operations) {
      int place = operation.name.equals("func.call") ? operation.operands.indexOf(argument) : -1;
      if (place >= 0 && operation.fields().word("callee").startsWith("_wrapped_jax_export")) {
        List<Variable> wrapped =
            module.definition(operation.fields().word("callee")).region(0, 1).arguments;
        named =
            place < wrapped.size() && wrapped.get(place).location instanceof Value.Text
                ? wrapped.get(place)
                : named;
      }
    }
    return named.recordedName();
  }

  @Override
  public List<String> parameterNames() {
    return List.copyOf(names);
  }

  @Override
  public List<Shape> parameterShapes() {
    return List.copyOf(shapes);
  }

  @Override
  public boolean isSymbolic() {
    return module.isSymbolic() && MlirTypes.isSymbolic(Shape.tuple(shapes));
  }

  @Override
  public Loaded at(List<Shape> given) {
    List<Shape> actual = isSymbolic() ? given : shapes;
    if (actual.size() != shapes.size()) {
      throw new IllegalArgumentException(
          "the program takes "
              + shapes.size()
              + " arguments "
              + names
              + ", but got "
              + actual.size());
    }
    var parameters = new ArrayList<Instruction>();
    var arguments = new ArrayList<Instruction>();
    List<Variable> declared = definition.region(0, 1).arguments;
    if (platform >= 0 && !declared.isEmpty() && declared.getFirst().shape.type().isInteger()) {
      arguments.add(Emit.scalar(declared.getFirst().shape.type(), platform));
    }
    for (int i = 0; i < actual.size(); i++) {
      if (!MlirTypes.admits(shapes.get(i), actual.get(i))) {
        throw new IllegalArgumentException(
            "argument %s (%s) must be %s, but is %s"
                .formatted(i, names.get(i), MlirTypes.describe(shapes.get(i)), actual.get(i)));
      }
      parameters.add(Instruction.of(new Parameter(i, actual.get(i), names.get(i))));
      arguments.addAll(unused.contains(i) ? List.of() : List.of(parameters.getLast()));
    }
    Computation computation = module.entry(function, parameters, arguments);
    var results = new ArrayList<String>();
    while (attribute("res_attrs", results.size(), "jax.result_info") instanceof Value.Text name) {
      results.add(Strings.decode(name.bytes()));
    }
    boolean allNamed =
        results.size() == module.resultTypes(function).size() && !results.contains("");
    return new Loaded(computation, allNamed ? results : List.of(), module.replicas(), donated);
  }
}
