package dev.jhlo.internal.formats.hlo;

import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Constant;
import dev.jhlo.internal.ir.CustomCall;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Op;
import dev.jhlo.internal.ir.Parameter;
import java.util.HashMap;
import java.util.Map;

/** Writes HLO text that XLA reads, and that {@link HloReader} reads back to the same bits. */
public final class HloPrinter {
  private final StringBuilder text = new StringBuilder();
  private final Map<Computation, String> computationNames = new HashMap<>();
  private final long mostElements;
  private int lastNumber;

  private HloPrinter(long mostElements) {
    this.mostElements = mostElements;
  }

  public static String print(Computation entry) {
    return print(entry, Long.MAX_VALUE);
  }

  /** For people: large constants are left out, and the compiler's own operations may appear. */
  public static String outline(Computation entry) {
    return print(entry, 16);
  }

  private static String print(Computation entry, long mostElements) {
    var printer = new HloPrinter(mostElements);
    printer.text.append("HloModule ").append(Names.legal(entry.name())).append('\n');
    printer.computation(entry, true);
    return printer.text.toString();
  }

  /** Prints the computations that one calls, each once, and then itself. */
  private void computation(Computation computation, boolean isEntry) {
    for (Instruction instruction : computation.instructions()) {
      for (Computation called : instruction.op().computations()) {
        if (!computationNames.containsKey(called)) {
          computation(called, false);
        }
      }
    }
    String name = uniqueName(computation.name());
    computationNames.put(computation, name);
    text.append(isEntry ? "\nENTRY " : "\n").append(name).append(" {\n");
    var names = new HashMap<Instruction, String>();
    for (Instruction instruction : computation.instructions()) {
      Op op = instruction.op();
      names.put(
          instruction,
          uniqueName(op instanceof Parameter parameter ? parameter.name() : op.opcode()));
      text.append(instruction.equals(computation.root()) ? "  ROOT " : "  ");
      instruction(instruction, names);
    }
    text.append("}\n");
  }

  private String uniqueName(String stem) {
    return Names.legal(stem) + "." + ++lastNumber;
  }

  private void instruction(Instruction instruction, Map<Instruction, String> names) {
    Op op = instruction.op();
    String shape =
        op instanceof CustomCall call
            ? AttributePrinter.withLayouts(call.shape(), call.resultLayouts().iterator())
            : instruction.shape().toString();
    text.append(names.get(instruction)).append(" = ").append(shape);
    text.append(' ').append(op.opcode()).append('(');
    if (op instanceof Parameter parameter) {
      text.append(parameter.index());
    } else if (op instanceof Constant constant && constant.shape().elementCount() > mostElements) {
      text.append("{...}");
    } else if (op instanceof Constant constant) {
      new ConstantPrinter(constant, text).print();
    }
    String separator = "";
    for (Instruction operand : instruction.operands()) {
      text.append(separator).append(names.get(operand));
      separator = ", ";
    }
    text.append(')');
    new AttributePrinter(instruction, computationNames, text).print();
    text.append('\n');
  }
}
