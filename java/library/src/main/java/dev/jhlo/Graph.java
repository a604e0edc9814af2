package dev.jhlo;

import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Op;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;

/** The state that a builder and its values share: the scope in which operations are being made. */
final class Graph {
  private final XlaBuilder builder;
  private final String name;
  private Scope current;

  Graph(XlaBuilder builder, String name) {
    this.builder = builder;
    this.name = name;
    this.current = new Scope(name, null);
  }

  XlaBuilder builder() {
    return builder;
  }

  Scope scope() {
    return current;
  }

  XlaOp wrap(Instruction instruction) {
    return new XlaOp(this, current, instruction);
  }

  List<XlaOp> wrap(List<Instruction> instructions) {
    var values = new ArrayList<XlaOp>(instructions.size());
    for (Instruction instruction : instructions) {
      values.add(wrap(instruction));
    }
    return Collections.unmodifiableList(values);
  }

  /** The instruction that stands for a value in the current scope. */
  Instruction use(GraphValue value) {
    Objects.requireNonNull(value, "an operand is null");
    if (value.graph != this) {
      throw new IllegalArgumentException(
          "builder %s: the value %s belongs to another builder, %s"
              .formatted(name, value, value.graph.name));
    }
    return current.resolve(value.scope, value.instruction);
  }

  List<Instruction> use(List<? extends GraphValue> values) {
    var instructions = new ArrayList<Instruction>(values.size());
    for (GraphValue value : values) {
      instructions.add(use(value));
    }
    return instructions;
  }

  XlaOp emit(Op op, GraphValue... operands) {
    return emit(op, Arrays.asList(operands));
  }

  XlaOp emit(Op op, List<? extends GraphValue> operands) {
    return wrap(current.emit(op, use(operands)));
  }

  XlaOp oneOrTuple(List<XlaOp> values) {
    return wrap(Emit.oneOrTuple(use(values)));
  }

  /** Calls a lambda once, on new parameters, and gives what it built. */
  Scope.Closure trace(String role, List<Shape> shapes, Function<List<XlaOp>, XlaOp> lambda) {
    Scope outer = current;
    current = new Scope(role, outer);
    try {
      var parameters = new ArrayList<Instruction>();
      for (Shape shape : shapes) {
        parameters.add(current.parameter("p" + parameters.size(), shape));
      }
      XlaOp result = lambda.apply(wrap(parameters));
      return current.finish(use(Objects.requireNonNull(result, "a lambda gave null")));
    } finally {
      current = outer;
    }
  }
}
