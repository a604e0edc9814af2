package dev.jhlo.internal.kernels.host;

import dev.jhlo.array.Shape;
import dev.jhlo.host.CustomCalls;
import dev.jhlo.internal.external.Plugin;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.CustomCall;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Tuples;
import dev.jhlo.op.CustomCallApi;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Finds a custom call's target, and turns its tuples, layouts and aliases into a kernel's. */
final class CustomCallSelection {
  private CustomCallSelection() {}

  static Instruction select(CustomCall call, List<Instruction> operands, CustomCalls available) {
    CallSite.Callee callee = resolve(call, available);
    // A function over literals sees values, and no memory.
    boolean seesMemory = !(callee instanceof LiteralCallee);
    Instruction all = Emit.tuple(operands);
    List<List<Integer>> operandOrders =
        orders(all.shape(), seesMemory ? call.operandLayouts() : List.of());
    List<List<Integer>> resultOrders =
        orders(call.shape(), seesMemory ? call.resultLayouts() : List.of());

    var inputs = new ArrayList<Instruction>();
    for (Instruction leaf : Tuples.leaves(all)) {
      inputs.add(transpose(leaf, operandOrders.get(inputs.size())));
    }
    var stored = new ArrayList<Shape>();
    for (Shape leaf : Tuples.leaves(call.shape())) {
      List<Integer> order = resultOrders.get(stored.size());
      stored.add(leaf.isArray() ? Shape.of(leaf.type(), Axes.sizes(leaf, order)) : leaf);
    }
    List<Integer> aliases =
        seesMemory
            ? aliases(call, all.shape(), operandOrders, resultOrders)
            : Collections.nCopies(stored.size(), -1);
    var site = new CallSite(call, callee, all.shape(), Shape.tuple(stored), aliases);
    Instruction outputs = Instruction.of(site, inputs);
    if (stored.isEmpty()) {
      return withoutLeaves(call.shape(), outputs);
    }
    var results = new ArrayList<Instruction>();
    for (Instruction leaf : Tuples.leaves(outputs)) {
      results.add(transpose(leaf, Axes.inverse(resultOrders.get(results.size()))));
    }
    return Tuples.assemble(call.shape(), results.iterator());
  }

  private static CallSite.Callee resolve(CustomCall call, CustomCalls available) {
    Object function = HostAccess.functions(available).get(call.target());
    if (function instanceof CustomCalls.SegmentFunction overSegments) {
      return new SegmentCallee(overSegments);
    }
    if (function instanceof CustomCalls.LiteralFunction overLiterals) {
      return new LiteralCallee(overLiterals);
    }
    for (Plugin plugin : HostAccess.plugins(available)) {
      MemorySegment symbol = plugin.find(call.target());
      if (symbol != null) {
        checkConvention(call, plugin.convention(call.target()));
        return call.api() == CustomCallApi.TYPED_FFI
            ? FfiCallee.greet(call.target(), symbol)
            : new UntypedCallee(symbol);
      }
    }
    List<String> libraries =
        HostAccess.plugins(available).stream().map(plugin -> plugin.file().toString()).toList();
    var functions = new TreeSet<>(HostAccess.functions(available).keySet());
    throw new IllegalArgumentException(
        "custom-call: unknown target \"%s\"; %s%s"
            .formatted(
                call.target(),
                libraries.isEmpty()
                    ? "no library is loaded"
                    : "searched " + String.join(", ", libraries),
                functions.isEmpty() ? "" : "; the Java functions are " + functions));
  }

  private static void checkConvention(CustomCall call, @Nullable String declared) {
    // The other untyped conventions only add arguments, which such a target ignores.
    boolean harmless = "ORIGINAL".equals(declared) && call.api() != CustomCallApi.TYPED_FFI;
    if (declared != null && !declared.equals(call.api().name()) && !harmless) {
      throw refusal(
          call,
          ("the call is %s, but the plugin declares %s: give the call"
                  + " withApi(CustomCallApi.%2$s), or api_version=API_VERSION_%2$s in HLO text")
              .formatted(call.api().name(), declared));
    }
  }

  /** For each leaf, its dimensions from the slowest-varying in memory to the fastest. */
  private static List<List<Integer>> orders(Shape shape, List<List<Integer>> layouts) {
    var orders = new ArrayList<List<Integer>>();
    for (Shape leaf : Tuples.leaves(shape)) {
      orders.add(
          layouts.isEmpty() ? Axes.range(0, leaf.rank()) : layouts.get(orders.size()).reversed());
    }
    return orders;
  }

  private static Instruction transpose(Instruction leaf, List<Integer> permutation) {
    return leaf.shape().isArray() ? Emit.transpose(leaf, permutation) : leaf;
  }

  private static List<Integer> aliases(
      CustomCall call,
      Shape operands,
      List<List<Integer>> operandOrders,
      List<List<Integer>> resultOrders) {
    List<Shape> results = Tuples.leaves(call.shape());
    var aliases = new ArrayList<>(Collections.nCopies(results.size(), -1));
    var overwritten = new boolean[operandOrders.size()];
    for (CustomCall.Alias alias : call.aliases()) {
      Span from = Span.of(operands, Axes.concat(List.of(alias.operand()), alias.operandPath()));
      Span to = Span.of(call.shape(), alias.resultPath());
      for (int i = 0; i < to.count; i++) {
        int operand = from.first + i;
        int result = to.first + i;
        if (overwritten[operand] || aliases.get(result) >= 0) {
          throw refusal(call, results.get(result) + " is aliased twice");
        }
        if (!operandOrders.get(operand).equals(resultOrders.get(result))) {
          throw refusal(
              call, "the result " + results.get(result) + " aliases an operand of another layout");
        }
        overwritten[operand] = true;
        aliases.set(result, results.get(result).isArray() ? operand : -1);
      }
    }
    return aliases;
  }

  private static IllegalArgumentException refusal(CustomCall call, String problem) {
    return new IllegalArgumentException("custom-call " + call.target() + ": " + problem);
  }

  /** Nested empty tuples, made of the call's own so that they depend on its side effect. */
  private static Instruction withoutLeaves(Shape shape, Instruction empty) {
    var elements = new ArrayList<Instruction>();
    for (Shape element : shape.elements()) {
      elements.add(withoutLeaves(element, empty));
    }
    return elements.isEmpty() ? empty : Emit.tuple(elements);
  }

  /** The leaves of one part of a shape, among those of the whole. */
  private record Span(int first, int count) {
    static Span of(Shape whole, List<Integer> path) {
      Shape part = whole;
      int first = 0;
      for (int index : path) {
        first += Tuples.leaves(Shape.tuple(part.elements().subList(0, index))).size();
        part = part.elements().get(index);
      }
      return new Span(first, Tuples.leaves(part).size());
    }
  }
}
