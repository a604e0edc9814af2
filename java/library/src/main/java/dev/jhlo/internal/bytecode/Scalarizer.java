package dev.jhlo.internal.bytecode;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.internal.bytecode.Representation.Members;
import dev.jhlo.internal.bytecode.Representation.Stored;
import dev.jhlo.internal.bytecode.Representation.Unrolled;
import dev.jhlo.internal.bytecode.jvm.Code;
import dev.jhlo.internal.bytecode.jvm.Declined;
import dev.jhlo.internal.bytecode.jvm.ScalarStep;
import dev.jhlo.internal.ir.BitcastConvert;
import dev.jhlo.internal.ir.Compare;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Conditional;
import dev.jhlo.internal.ir.Constant;
import dev.jhlo.internal.ir.Dot;
import dev.jhlo.internal.ir.DynamicSlice;
import dev.jhlo.internal.ir.DynamicUpdateSlice;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Gather;
import dev.jhlo.internal.ir.GetTupleElement;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Mapping;
import dev.jhlo.internal.ir.Op;
import dev.jhlo.internal.ir.OptimizationBarrier;
import dev.jhlo.internal.ir.Parameter;
import dev.jhlo.internal.ir.Reduce;
import dev.jhlo.internal.ir.ReducePrecision;
import dev.jhlo.internal.ir.Reshape;
import dev.jhlo.internal.ir.Scatter;
import dev.jhlo.internal.ir.Tuple;
import dev.jhlo.internal.ir.While;
import dev.jhlo.internal.machine.InstructionSet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Turns computations into a scalar program, an instruction at a time. */
final class Scalarizer {
  private final Code code;
  private final Regions regions;
  private final Conversions conversions;
  private final Arithmetic arithmetic;
  private final Movement movement;
  private final DynamicAccess dynamicAccess;
  private final Contractions contractions;
  private final ControlEmitter controlFlow;
  private final Map<Computation, Schedule> schedules = new HashMap<>();
  private final Map<Constant, Stored> tables = new HashMap<>();
  private final List<Table> tableOrder = new ArrayList<>();

  /** A constant that is read from memory, at the address in a slot of the frame. */
  record Table(Constant constant, int frameSlot) {}

  Scalarizer(Code code, Regions regions, InstructionSet isa) {
    this.code = code;
    this.regions = regions;
    var loops = new NativeLoops(code, regions, isa);
    conversions = new Conversions(code, loops);
    arithmetic = new Arithmetic(code, conversions, loops, isa);
    movement = new Movement(regions);
    dynamicAccess = new DynamicAccess(this, code, regions, conversions);
    contractions = new Contractions(this, regions, conversions, arithmetic);
    controlFlow = new ControlEmitter(this, code, regions);
  }

  ControlEmitter controlFlow() {
    return controlFlow;
  }

  List<Table> tables() {
    return tableOrder;
  }

  Representation evaluate(Computation computation, List<Representation> arguments) {
    Schedule schedule = schedules.get(computation);
    if (schedule == null) {
      schedule = new Schedule(computation);
      schedules.put(computation, schedule);
    }
    var values = new HashMap<Instruction, Representation>();
    for (Instruction instruction : schedule.order()) {
      var operands = new ArrayList<Representation>();
      for (Instruction operand : instruction.operands()) {
        Representation value = Objects.requireNonNull(values.get(operand));
        boolean indexed = operands.isEmpty() && isIndexing(instruction.op());
        operands.add(
            indexed
                    && operand.op() instanceof Constant constant
                    && operand.shape().elementCount() > ControlEmitter.MAX_INDEXED_NODES
                ? table(constant)
                : value);
      }
      values.put(
          instruction,
          instruction.op() instanceof Parameter parameter
              ? arguments.get(parameter.index())
              : evaluate(instruction, operands, schedule));
    }
    return Objects.requireNonNull(values.get(computation.root()));
  }

  /** Whether the operation reads or writes its first operand at a place that depends on data. */
  static boolean isIndexing(Op op) {
    return op instanceof DynamicSlice
        || op instanceof DynamicUpdateSlice
        || op instanceof Gather
        || op instanceof Scatter;
  }

  /** Applies a computation from scalars to scalars. */
  ScalarStep[] onScalars(Computation computation, ScalarStep[] scalars) {
    var arguments = new ArrayList<Representation>();
    for (ScalarStep scalar : scalars) {
      arguments.add(new Unrolled(scalar));
    }
    List<Representation> leaves = Representation.leaves(evaluate(computation, arguments));
    var results = new ScalarStep[leaves.size()];
    for (int i = 0; i < results.length; i++) {
      results[i] = regions.element(leaves.get(i), 0);
    }
    return results;
  }

  private Representation evaluate(
      Instruction instruction, List<Representation> operands, Schedule schedule) {
    Op op = instruction.op();
    if (op instanceof GetTupleElement element) {
      return ((Members) operands.getFirst()).members().get(element.index());
    } else if (op instanceof Tuple) {
      return new Members(operands);
    } else if (op instanceof Reshape || op instanceof OptimizationBarrier) {
      return operands.getFirst();
    } else if (op instanceof Constant constant) {
      return constant(constant);
    } else if (op instanceof BitcastConvert) {
      ScalarStep[] elements = regions.elements(operands.getFirst());
      return new Unrolled(
          conversions.bitcast(elements, instruction.operand(0).type(), instruction.type()));
    } else if (Elementwise.includes(instruction) || op instanceof Mapping) {
      return elementwise(instruction, operands, schedule);
    } else if (Movement.includes(op)) {
      return new Unrolled(movement.apply(instruction, operands));
    } else if (op instanceof DynamicSlice) {
      return dynamicAccess.slice(instruction, operands);
    } else if (op instanceof DynamicUpdateSlice) {
      return dynamicAccess.update(instruction, operands);
    } else if (op instanceof Gather gather) {
      return dynamicAccess.gather(instruction, gather, operands);
    } else if (op instanceof Scatter scatter) {
      return dynamicAccess.scatter(instruction, scatter, operands);
    } else if (op instanceof Dot dot) {
      return contractions.dot(instruction, dot, operands);
    } else if (op instanceof Reduce reduce) {
      return contractions.reduce(instruction, reduce, operands);
    } else if (op instanceof Conditional conditional) {
      return controlFlow.conditional(instruction, conditional, operands);
    } else if (op instanceof While loop) {
      List<Representation> last =
          controlFlow.loop(instruction, loop, Representation.leaves(operands.getFirst()));
      return Representation.assemble(instruction.shape(), last.iterator());
    } else if (op instanceof LoopKernel kernel) {
      return new Members(kernel.results(controlFlow.loop(instruction, kernel.loop(), operands)));
    }
    throw new Declined(op.opcode());
  }

  private Representation constant(Constant constant) {
    long count = constant.shape().elementCount();
    if (count > Representation.MAX_ELEMENTS) {
      return table(constant);
    }
    ScalarStep[] elements = Indices.room(count);
    for (int i = 0; i < elements.length; i++) {
      elements[i] = Code.literal(constant, i);
    }
    return new Unrolled(elements);
  }

  private Stored table(Constant constant) {
    Stored table = tables.get(constant);
    if (table == null) {
      ScalarStep address = code.frameVariable(PrimitiveType.S64);
      table = regions.external(constant.shape(), address, false);
      tables.put(constant, table);
      tableOrder.add(new Table(constant, address.frameSlot));
    }
    return table;
  }

  private Representation elementwise(
      Instruction instruction, List<Representation> operands, Schedule schedule) {
    ScalarStep[] results = Indices.room(instruction.shape().elementCount());
    if (instruction.op() instanceof Elementwise op
        && Arithmetic.prefersLoop(op, instruction.operands().getLast().type(), results.length)) {
      var arrays = new ScalarStep[operands.size()][];
      for (int k = 0; k < arrays.length; k++) {
        arrays[k] = regions.elements(operands.get(k));
      }
      return new Unrolled(arithmetic.applyLoop(op, instruction.type(), arrays));
    }
    int product = fusibleProduct(instruction, schedule);
    for (int i = 0; i < results.length; i++) {
      var x = new ScalarStep[operands.size()];
      for (int k = 0; k < x.length; k++) {
        x[k] = regions.element(operands.get(k), i);
      }
      results[i] = product >= 0 ? fused(instruction, x, product) : element(instruction, x);
    }
    return new Unrolled(results);
  }

  private ScalarStep element(Instruction instruction, ScalarStep[] x) {
    Op op = instruction.op();
    PrimitiveType type = instruction.operands().getLast().type();
    if (op instanceof Elementwise elementwise) {
      return arithmetic.apply(elementwise, type, x);
    } else if (op instanceof Compare compare) {
      return arithmetic.compare(compare, type, x[0], x[1]);
    } else if (op instanceof ReducePrecision precision) {
      return arithmetic.reducePrecision(precision, type, x[0]);
    } else if (op instanceof Mapping mapping) {
      return onScalars(mapping.function(), x)[0];
    }
    return conversions.convert(x[0], type, instruction.type());
  }

  /**
   * Which operand of a float sum or difference is a product that nothing else uses, or -1. It is
   * decided for the whole array, so that no element is rounded differently for its place.
   */
  private static int fusibleProduct(Instruction instruction, Schedule schedule) {
    if ((instruction.op() == Elementwise.ADD || instruction.op() == Elementwise.SUBTRACT)
        && (instruction.type() == PrimitiveType.F32 || instruction.type() == PrimitiveType.F64)) {
      for (int k = 0; k < 2; k++) {
        Instruction operand = instruction.operand(k);
        if (operand.op() == Elementwise.MULTIPLY && schedule.isUsedOnce(operand)) {
          return k;
        }
      }
    }
    return -1;
  }

  private ScalarStep fused(Instruction instruction, ScalarStep[] x, int product) {
    PrimitiveType type = instruction.type();
    ScalarStep factor = x[product].operands[0];
    ScalarStep other = x[product].operands[1];
    ScalarStep addend = x[1 - product];
    if (instruction.op() == Elementwise.SUBTRACT && product == 0) {
      addend = arithmetic.apply(Elementwise.NEGATE, type, addend);
    } else if (instruction.op() == Elementwise.SUBTRACT) {
      // Simplification puts a constant second, and negating that costs nothing.
      other = arithmetic.apply(Elementwise.NEGATE, type, other);
    }
    return arithmetic.multiplyAdd(type, factor, other, addend);
  }
}
