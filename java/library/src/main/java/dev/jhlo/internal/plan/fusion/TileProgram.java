package dev.jhlo.internal.plan.fusion;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Constant;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.plan.InstructionSet;
import dev.jhlo.internal.plan.fusion.TileInstruction.Access;
import dev.jhlo.internal.plan.fusion.TileInstruction.Kind;
import dev.jhlo.internal.plan.fusion.TileInstruction.Level;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A group as a sequence of tile instructions. */
final class TileProgram {
  private final Group group;
  private final InstructionSet isa;
  private final IndexSpace space;
  private final Rounds rounds;
  private final List<TileInstruction> scalars = new ArrayList<>();
  private final List<TileInstruction> instructions = new ArrayList<>();
  private final Map<Instruction, Integer> inputs = new LinkedHashMap<>();
  private final Map<Node, Integer> uses = new HashMap<>();
  private final Map<Node, Level> levels = new HashMap<>();
  private final Map<Node, TileInstruction> values = new HashMap<>();
  private final Map<Node, TileInstruction> spreads = new HashMap<>();

  /** For each output, the first instruction that may write it. */
  private final int[] firstWrites;

  private final int updatedInput;
  private final List<Instruction> inputList;
  private final Registers registers;
  private final Tiling tiling;

  TileProgram(Group group, InstructionSet isa) {
    this.group = group;
    this.isa = isa;
    var maps = new ArrayList<IndexMap>();
    for (Node node : group.nodes) {
      if (node.kind == Node.Kind.LOAD || node.kind == Node.Kind.IOTA) {
        maps.add(node.map);
      }
      for (int i = 0; i < node.operands.size() && node.kind != Node.Kind.SAME; i++) {
        countUse(node.operand(i));
      }
    }
    for (Group.Output output : group.outputs) {
      maps.add(output.map);
      countUse(output.node.source());
    }
    space = new IndexSpace(group, maps, isa);
    rounds = new Rounds(group, uses);

    // Outputs were found from the root backwards. The root comes last, which an epilogue relies on.
    firstWrites = new int[group.outputs.size()];
    for (int i = firstWrites.length - 1; i >= 0; i--) {
      store(i);
    }
    var all = new ArrayList<>(inputs.keySet());
    Instruction root = group.outputs.getFirst().instruction;
    if (!(root.op() instanceof Update)) {
      updatedInput = -1;
    } else if (isReadWhereWritten(root.operand(0), 0)) {
      updatedInput = all.indexOf(root.operand(0));
    } else {
      // As an operand of its own, the array is copied first if it is also read.
      updatedInput = all.size();
      all.add(root.operand(0));
    }
    inputList = List.copyOf(all);
    registers = new Registers(scalars, instructions);
    tiling = chooseTiling();
  }

  private void countUse(Node node) {
    uses.put(node, uses.getOrDefault(node, 0) + 1);
  }

  private void store(int index) {
    Group.Output output = group.outputs.get(index);
    Node node = output.node.source();
    int bytes = output.instruction.type().byteSize();
    Access target = access(Access.OUTPUT + index, bytes, output.map);
    if (node.kind == Node.Kind.ACCUMULATE) {
      TileInstruction total = reduction(Kind.ACCUMULATE, Level.POINT, node);
      total.target = target;
      firstWrites[index] = total.index;
      return;
    }
    Level level =
        space.columns > 1 && output.map.isConstantAlong(space.columns) ? Level.ROW : Level.POINT;
    if (node.kind == Node.Kind.LOAD
        && level(node) != Level.SCALAR
        && group.outputs.size() == 1
        && group.host == null) {
      TileInstruction move = append(new TileInstruction(Kind.MOVE, Level.POINT, bytes, List.of()));
      move.source = access(input(node.instruction), bytes, node.map);
      move.target = target;
      firstWrites[index] = -1;
      return;
    }
    TileInstruction value = valueAt(node, level);
    // Only the latest instruction writes straight to memory, so that all reads before it are done.
    boolean direct =
        (value.kind == Kind.APPLY || (value.kind == Kind.LOAD && !value.invariant))
            && value.level == level
            && value.target == null
            && value.equals(instructions.getLast());
    TileInstruction store = append(new TileInstruction(Kind.STORE, level, bytes, List.of(value)));
    store.target = target;
    if (direct) {
      value.target = target;
    }
    firstWrites[index] = direct ? value.index : store.index;
  }

  private Level level(Node node) {
    Level level = levels.get(node);
    if (level != null) {
      return level;
    }
    if (node.kind == Node.Kind.APPLY) {
      level = Level.SCALAR;
      for (int i = 0; i < node.operands.size(); i++) {
        Level operand = level(node.operand(i));
        level = operand.compareTo(level) > 0 ? operand : level;
      }
    } else if (node.kind == Node.Kind.LOAD && node.map.isUniform()) {
      level = Level.SCALAR;
    } else {
      level =
          space.columns > 1 && node.map.isConstantAlong(space.columns) ? Level.ROW : Level.POINT;
    }
    levels.put(node, level);
    return level;
  }

  /** The node's value for an instruction of that level. */
  private TileInstruction valueAt(Node node, Level wanted) {
    boolean spread = wanted == Level.POINT && level(node) == Level.ROW;
    Map<Node, TileInstruction> made = spread ? spreads : values;
    if (!made.containsKey(node) && !spread && level(node) == Level.POINT) {
      mix(node);
    }
    TileInstruction value = made.get(node);
    if (value == null) {
      if (node.kind == Node.Kind.LOAD || node.kind == Node.Kind.IOTA) {
        value = load(node, spread && node.kind == Node.Kind.LOAD ? Level.POINT : level(node));
        value = spread && value.level == Level.ROW ? spread(value) : value;
      } else if (spread) {
        value = spread(valueAt(node, Level.ROW));
      } else {
        value =
            node.kind == Node.Kind.REDUCE ? reduction(Kind.REDUCE, Level.ROW, node) : apply(node);
      }
      made.put(node, value);
    }
    return value;
  }

  /** If the node ends some rounds of add, rotate and xor, computes it with its partner. */
  private void mix(Node node) {
    Rounds.Run run = rounds.endingIn(node);
    if (run == null
        || values.containsKey(run.sum())
        || values.containsKey(run.mixed())
        || level(run.sum()) != Level.POINT) {
      return;
    }
    TileInstruction a = valueAt(run.a(), Level.POINT);
    TileInstruction b = valueAt(run.b(), Level.POINT);
    TileInstruction second = append(new TileInstruction(Kind.SECOND, Level.POINT, 4, List.of()));
    TileInstruction first =
        append(new TileInstruction(Kind.MIX, Level.POINT, 4, List.of(a, b, second)));
    first.rotations = run.rotations();
    values.put(run.sum(), first);
    values.put(run.mixed(), second);
  }

  private TileInstruction spread(TileInstruction rows) {
    return append(new TileInstruction(Kind.SPREAD, Level.POINT, rows.elementBytes, List.of(rows)));
  }

  private TileInstruction load(Node node, Level level) {
    int bytes = node.instruction.type().byteSize();
    if (level == Level.SCALAR
        && node.instruction.shape().rank() == 0
        && node.instruction.op() instanceof Constant constant) {
      return immediate(constant);
    }
    var load =
        new TileInstruction(
            level == Level.SCALAR ? Kind.SCALAR : Kind.LOAD, level, bytes, List.of());
    load.source =
        access(node.kind == Node.Kind.IOTA ? -1 : input(node.instruction), bytes, node.map);
    if (level == Level.SCALAR) {
      scalars.add(load);
      return load;
    }
    IndexMap.Halves halves = space.split(node.map);
    boolean copied =
        space.stacksRows
            || group.host != null
            || (space.rows > 1 && !node.map.withDigits(halves.inner()).isDense());
    load.invariant =
        level == Level.POINT && copied && node.map.withDigits(halves.outer()).isUniform();
    return append(load);
  }

  private TileInstruction immediate(Constant constant) {
    var scalar =
        new TileInstruction(
            Kind.SCALAR, Level.SCALAR, constant.shape().type().byteSize(), List.of());
    scalar.immediate = constant;
    scalars.add(scalar);
    return scalar;
  }

  private TileInstruction apply(Node node) {
    Level level = level(node);
    LoopChoice loop =
        LoopChoice.of(
            node,
            operand ->
                uses.getOrDefault(operand, 0) == 1
                    && rounds.endingIn(operand) == null
                    && level(operand) == level);
    var operands = new TileInstruction[loop.operands().size() + loop.immediates().size()];
    // The longest chain goes first, so that the others do not hold registers meanwhile.
    var order = new ArrayList<>(loop.operands());
    order.sort((a, b) -> b.depth() - a.depth());
    for (Node operand : order) {
      valueAt(operand, level);
    }
    for (int i = 0; i < loop.operands().size(); i++) {
      operands[i] = valueAt(loop.operands().get(i), level);
    }
    for (int i = 0; i < loop.immediates().size(); i++) {
      operands[loop.operands().size() + i] =
          immediate(Constant.ofBits(PrimitiveType.S32, loop.immediates().get(i)));
    }
    var apply =
        new TileInstruction(
            Kind.APPLY, level, node.instruction.type().byteSize(), List.of(operands));
    apply.function = loop.function();
    return append(apply);
  }

  private TileInstruction reduction(Kind kind, Level level, Node node) {
    var op = (Reduction) node.instruction.op();
    PrimitiveType type = node.instruction.type();
    Node operand = node.operand(0);
    String loop = kind == Kind.REDUCE ? op.opcode() : op.combiner().opcode();
    if (kind == Kind.REDUCE
        && op.combiner() == Elementwise.ADD
        && type.isFloat()
        && LoopChoice.applies(operand, Elementwise.MULTIPLY, type)
        && operand.operand(0).equals(operand.operand(1))
        && uses.getOrDefault(operand, 0) == 1) {
      operand = operand.operand(0);
      loop = "reduce-add-square";
    }
    var reduction =
        new TileInstruction(
            kind,
            level,
            type.byteSize(),
            List.of(valueAt(operand, Level.POINT), immediate(op.initial())));
    reduction.function = String.join(".", loop, type.toString());
    return append(reduction);
  }

  private TileInstruction append(TileInstruction instruction) {
    instruction.index = instructions.size();
    instruction.lastUse = instruction.index;
    for (TileInstruction operand : instruction.operands) {
      operand.lastUse = instruction.index;
    }
    instructions.add(instruction);
    return instruction;
  }

  private Access access(int buffer, int elementBytes, IndexMap map) {
    for (IndexMap.Start start : map.starts) {
      input(start.index());
    }
    if (map.padding != null) {
      input(map.padding);
    }
    return new Access(buffer, elementBytes, map);
  }

  /** The number of the buffer that holds the value. */
  int input(Instruction value) {
    Integer known = inputs.putIfAbsent(value, inputs.size());
    return known != null ? known : inputs.size() - 1;
  }

  private Tiling chooseTiling() {
    double cycles = 0;
    boolean wholeRows = false;
    boolean invariants = false;
    for (TileInstruction instruction : instructions) {
      invariants |= instruction.invariant;
      wholeRows |=
          instruction.kind == Kind.REDUCE
              || (instruction.kind == Kind.STORE && instruction.level == Level.ROW);
      if (instruction.level != Level.SCALAR) {
        double share =
            instruction.level == Level.ROW && instruction.kind != Kind.REDUCE
                ? 1.0 / (double) space.columns
                : 1;
        cycles += share * LoopCosts.cyclesPerElement(instruction);
      }
    }
    if (instructions.getFirst().kind == Kind.MOVE) {
      return Tiling.ofMove(group, space, registers.elementBytes());
    }
    return Tiling.of(
        group,
        space,
        (long) Math.max(1, registers.count()) * registers.elementBytes(),
        cycles,
        wholeRows,
        invariants);
  }

  /** Whether an output can be written over an input. */
  boolean mayOverwrite(int output, int input) {
    Group.Output to = group.outputs.get(output);
    Shape from = inputList.get(input).shape();
    return from.elementCount() == group.count
        && from.byteSize() == to.instruction.shape().byteSize()
        && to.map.isIdentity(group.count)
        && input != updatedInput
        && isReadWhereWritten(inputList.get(input), output);
  }

  /** Whether each point reads just the element of the array that it writes, and reads it first. */
  private boolean isReadWhereWritten(Instruction array, int output) {
    Integer input = inputs.get(array);
    if (input == null) {
      return false;
    }
    boolean read = false;
    for (TileInstruction instruction : Axes.concat(scalars, instructions)) {
      for (Access access : Arrays.asList(instruction.source, instruction.target)) {
        if (access != null && usesAsScalar(access.map(), array)) {
          return false;
        }
      }
      if (instruction.source != null && instruction.source.buffer() == input) {
        if (!instruction.source.map().sameAs(group.outputs.get(output).map)
            || instruction.lastUse > firstWrites[output]) {
          return false;
        }
        read = true;
      }
    }
    return read;
  }

  private static boolean usesAsScalar(IndexMap map, Instruction value) {
    for (IndexMap.Start start : map.starts) {
      if (start.index().equals(value)) {
        return true;
      }
    }
    return value.equals(map.padding);
  }

  List<Instruction> inputs() {
    return inputList;
  }

  /** The input that the root is written into, or -1. */
  int updatedInput() {
    return updatedInput;
  }

  List<Shape> outputShapes() {
    var shapes = new ArrayList<Shape>();
    for (Group.Output output : group.outputs) {
      shapes.add(output.instruction.shape());
    }
    return shapes;
  }

  InstructionSet isa() {
    return isa;
  }

  IndexSpace space() {
    return space;
  }

  Tiling tiling() {
    return tiling;
  }

  Registers registers() {
    return registers;
  }

  List<TileInstruction> scalars() {
    return scalars;
  }

  List<TileInstruction> instructions() {
    return instructions;
  }

  /** The index space, and the loops that run over it. */
  String describe() {
    var text =
        new StringBuilder()
            .append(space.rows)
            .append('x')
            .append(space.columns)
            .append(space.transposes ? " transposed:" : ":");
    int length = text.length();
    for (TileInstruction instruction : instructions) {
      if (instruction.kind == Kind.MIX) {
        text.append(" add-rotate-xor.u32");
      } else if (!instruction.function.isEmpty()) {
        text.append(instruction.kind == Kind.ACCUMULATE ? " accumulate-" : " ")
            .append(instruction.function);
      }
    }
    return text.append(text.length() == length ? " copy" : "").toString();
  }
}
