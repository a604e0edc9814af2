package dev.jhlo.internal.formats.hlo;

import dev.jhlo.array.Shape;
import dev.jhlo.internal.formats.common.Body;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Tuples;
import java.util.Iterator;
import java.util.List;

/**
 * Operations that are split into a start and an end. All the work is done at the start, whose tuple
 * holds the result beside the operands and some state, which here is zeros.
 */
final class Asynchronous {
  private Asynchronous() {}

  static boolean includes(String opcode) {
    return (opcode.endsWith("-start") || opcode.endsWith("-update") || opcode.endsWith("-done"))
        && !opcode.equals("send-done")
        && !opcode.equals("recv-done");
  }

  static Instruction read(Statement statement, Body body) {
    String opcode = statement.opcode();
    String inner = opcode.substring(0, opcode.lastIndexOf('-'));
    int place = inner.equals("copy") ? 0 : 1;
    boolean bare = inner.equals("all-reduce");
    if (!opcode.endsWith("-start")) {
      if (statement.attributes().has("calls")) {
        statement.computation("calls");
      }
      Instruction started = statement.onlyOperand();
      return bare || opcode.endsWith("-update") ? started : Emit.element(started, place);
    }
    Instruction result =
        HloOperations.read(
            new Statement(
                inner.equals("async") ? "fusion" : inner,
                bare ? statement.shape() : statement.element(place),
                statement.operands(),
                statement.attributes(),
                statement.computations()),
            body);
    if (bare) {
      return result;
    }
    Shape shape = statement.shape();
    Iterator<Instruction> zeros =
        Tuples.leaves(shape).stream().map(s -> Emit.full(s, 0)).iterator();
    List<Instruction> parts = Emit.elements(Tuples.assemble(shape, zeros));
    parts.set(place, result);
    return Emit.tuple(parts);
  }
}
