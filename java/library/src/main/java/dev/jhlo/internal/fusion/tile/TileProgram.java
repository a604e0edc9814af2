package dev.jhlo.internal.fusion.tile;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.fusion.group.Channels;
import dev.jhlo.internal.fusion.group.Group;
import dev.jhlo.internal.fusion.group.Node;
import dev.jhlo.internal.fusion.index.IndexMap;
import dev.jhlo.internal.fusion.tile.TileInstruction.Level;
import dev.jhlo.internal.fusion.tile.TileInstruction.TileAccess;
import dev.jhlo.internal.fusion.tile.TileInstruction.TileOp;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Compare;
import dev.jhlo.internal.ir.Compare.Direction;
import dev.jhlo.internal.ir.Constant;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.ReducePrecision;
import dev.jhlo.internal.machine.InstructionSet;
import dev.jhlo.internal.plan.Catalogue;
import dev.jhlo.internal.plan.FusionOp.Reduction;
import dev.jhlo.internal.plan.FusionOp.TableLoop;
import dev.jhlo.internal.plan.FusionOp.Update;
import dev.jhlo.internal.plan.Target;
import dev.jhlo.internal.plan.VectorLoop;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** A group as a sequence of tile instructions. */
final class TileProgram {
  private final Group group;
  final InstructionSet isa;
  final IndexSpace space;
  private final Rounds rounds;
  final List<TileInstruction> scalars = new ArrayList<>();
  private final List<TileInstruction> instructions = new ArrayList<>();
  private final Map<Instruction, Integer> inputs = new LinkedHashMap<>();
  private final Map<Node, Integer> uses = new HashMap<>();
  private final Map<Node, Level> levels = new HashMap<>();
  private final Map<Node, TileInstruction> values = new HashMap<>();
  private final Map<Node, TileInstruction> spreads = new HashMap<>();

  /** For each output, the first instruction that may write it. */
  private final int[] firstWrites;

  /** The input that the root is written into, or -1. */
  final int updatedInput;

  final List<Instruction> inputList;

  /** What runs for each tile. */
  final List<TileInstruction> steps;

  final Registers registers;
  final Tiling tiling;
  final Finish finish;

  TileProgram(Group group, Target target) {
    this.group = group;
    this.isa = target.isa();
    var maps = new ArrayList<IndexMap>();
    for (Node node : group.nodes) {
      if (node.origin == Node.Origin.LOAD || node.origin == Node.Origin.IOTA) {
        maps.add(node.map);
      }
      for (int i = 0; i < node.operands.size() && node.origin != Node.Origin.SAME; i++) {
        countUse(node.operand(i));
      }
    }
    for (Group.Output output : group.outputs) {
      maps.add(output.map);
      for (Node part : output.parts) {
        countUse(part.source());
      }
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
    finish = Finish.of(instructions.getLast(), space, inputs.getOrDefault(group.producer, -1));
    steps = Chaining.of(instructions, isa, space);
    registers = new Registers(scalars, steps);
    tiling = Tiling.of(group, space, steps, registers.cachedBytes(), target);
  }

  private void countUse(Node node) {
    uses.put(node, uses.getOrDefault(node, 0) + 1);
  }

  private void store(int index) {
    Group.Output output = group.outputs.get(index);
    Node node = output.parts.getFirst().source();
    PrimitiveType type = output.instruction.type();
    if (node.origin == Node.Origin.ACCUMULATE) {
      TileInstruction total = reduction(TileOp.ACCUMULATE, Level.POINT, node);
      total.target = access(TileAccess.OUTPUT + index, type, output.map);
      firstWrites[index] = total.index;
    } else if (node.origin == Node.Origin.LOAD
        && level(node) != Level.SCALAR
        && group.outputs.size() == 1
        && output.parts.size() == 1
        && group.producer == null) {
      TileInstruction move = append(new TileInstruction(TileOp.MOVE, Level.POINT, type, List.of()));
      move.target = access(TileAccess.OUTPUT + index, type, output.map);
      move.source = access(input(node.instruction), type, node.map);
      firstWrites[index] = -1;
    } else {
      storeParts(index, output);
    }
  }

  private void storeParts(int index, Group.Output output) {
    PrimitiveType type = output.instruction.type();
    Level level =
        space.columns > 1 && output.map.isConstantAlong(space.columns) ? Level.ROW : Level.POINT;
    int count = output.parts.size();
    boolean channels =
        space.gap == 0 && output.partStep == 1 && Channels.of(output.map, type.byteSize()) == count;
    for (int i = 0; channels && i < count; i++) {
      valueAt(output.parts.get(i).source(), level);
    }
    for (int i = 0; i < count; i++) {
      TileAccess target =
          access(
              TileAccess.OUTPUT + index,
              type,
              output.map.movedTo(output.map.offset + i * output.partStep));
      TileInstruction value = valueAt(output.parts.get(i).source(), level);
      // Only the latest instruction writes straight to memory, so that all reads before it are
      // done.
      boolean direct =
          (value.kind == TileOp.APPLY || (value.kind == TileOp.LOAD && !value.invariant))
              && value.level == level
              && value.target == null
              && value.equals(instructions.getLast());
      TileInstruction store =
          append(new TileInstruction(TileOp.STORE, level, type, List.of(value)));
      store.target = target;
      if (direct) {
        value.target = target;
      }
      if (i == 0) {
        store.channels = channels ? count : 0;
        firstWrites[index] = direct ? value.index : store.index;
      }
    }
  }

  private Level level(Node node) {
    Level level = levels.get(node);
    if (level != null) {
      return level;
    }
    if (node.origin == Node.Origin.APPLY) {
      level = Level.SCALAR;
      for (int i = 0; i < node.operands.size(); i++) {
        Level operand = level(node.operand(i));
        level = operand.compareTo(level) > 0 ? operand : level;
      }
    } else if (node.origin == Node.Origin.LOAD && node.map.isUniform()) {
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
      loadChannels(node);
    }
    TileInstruction value = made.get(node);
    if (value == null) {
      if (node.origin == Node.Origin.LOAD || node.origin == Node.Origin.IOTA) {
        value = load(node, spread && node.origin == Node.Origin.LOAD ? Level.POINT : level(node));
        value = spread && value.level == Level.ROW ? spread(value) : value;
      } else if (spread) {
        value = spread(valueAt(node, Level.ROW));
      } else {
        value =
            node.origin == Node.Origin.REDUCE
                ? reduction(TileOp.REDUCE, Level.ROW, node)
                : apply(node);
      }
      made.put(node, value);
    }
    return value;
  }

  /** If the node ends some rounds of add, rotate and xor, computes it with its partner. */
  private void mix(Node node) {
    Rounds.Series run = rounds.endingIn(node);
    if (run == null
        || values.containsKey(run.sum())
        || values.containsKey(run.mixed())
        || level(run.sum()) != Level.POINT) {
      return;
    }
    TileInstruction a = valueAt(run.a(), Level.POINT);
    TileInstruction b = valueAt(run.b(), Level.POINT);
    TileInstruction second =
        append(new TileInstruction(TileOp.SECOND, Level.POINT, PrimitiveType.U32, List.of()));
    TileInstruction first =
        append(
            new TileInstruction(TileOp.MIX, Level.POINT, PrimitiveType.U32, List.of(a, b, second)));
    first.rotations = run.rotations();
    values.put(run.sum(), first);
    values.put(run.mixed(), second);
  }

  /** If the node is a channel of an array whose others are needed too, loads them all. */
  private void loadChannels(Node node) {
    List<Node> channels = node.origin == Node.Origin.LOAD ? Channels.around(node) : List.of(node);
    if (channels.size() > 1 && !isInvariant(node)) {
      for (Node channel : channels) {
        values.put(channel, load(channel, Level.POINT));
      }
      instructions.get(instructions.size() - channels.size()).channels = channels.size();
    }
  }

  private TileInstruction spread(TileInstruction rows) {
    return append(new TileInstruction(TileOp.SPREAD, Level.POINT, rows.type, List.of(rows)));
  }

  private TileInstruction load(Node node, Level level) {
    PrimitiveType type = node.instruction.type();
    Constant constant = node.constant();
    if (constant != null) {
      return immediate(constant);
    }
    var load =
        new TileInstruction(
            level == Level.SCALAR ? TileOp.SCALAR : TileOp.LOAD, level, type, List.of());
    load.source =
        access(node.origin == Node.Origin.IOTA ? -1 : input(node.instruction), type, node.map);
    if (level == Level.SCALAR) {
      scalars.add(load);
      return load;
    }
    load.invariant = level == Level.POINT && isInvariant(node);
    load.inPlace = level == Level.POINT && node.origin == Node.Origin.LOAD && isInPlace(node);
    return append(load);
  }

  /** Whether a load's tiles lie in memory as they would in a register. */
  private boolean isInPlace(Node load) {
    boolean wholeRows = (!space.stacksRows && group.producer == null) || space.gap > 0;
    return (wholeRows ? load.map.withDigits(space.split(load.map).inner()) : load.map).isDense();
  }

  /** Whether a load is the same for all rows, and worth keeping from tile to tile. */
  private boolean isInvariant(Node load) {
    return (space.stacksRows || group.producer != null || (space.rows > 1 && !isInPlace(load)))
        && load.map.withDigits(space.split(load.map).outer()).isUniform();
  }

  private TileInstruction immediate(Constant constant) {
    var scalar =
        new TileInstruction(TileOp.SCALAR, Level.SCALAR, constant.shape().type(), List.of());
    scalar.immediate = constant;
    scalars.add(scalar);
    return scalar;
  }

  /** A loop, and the nodes that are its operands. */
  private record Choice(VectorLoop loop, List<Node> operands) {}

  /** The first fused loop that ends in the node and has its operands at that level, or its own. */
  private Choice choose(Node node, Level level) {
    Predicate<Node> absorbable =
        inner ->
            uses.getOrDefault(inner, 0) == 1
                && rounds.endingIn(inner) == null
                && level(inner) == level;
    PrimitiveType type = node.instruction.type();
    for (Catalogue.Fused fused : Catalogue.FUSED) {
      List<Node> found =
          fused.types().contains(type)
              ? Match.arguments(fused.pattern(), node, absorbable)
              : List.of();
      if (!found.isEmpty()) {
        return new Choice(Catalogue.loop(fused.operation(), type, isa), found);
      }
    }
    var operands = new ArrayList<Node>();
    for (Node operand : node.operands) {
      operands.add(operand.source());
    }
    boolean swapped =
        node.instruction.op() instanceof Compare compare
            && (compare.direction() == Direction.GT || compare.direction() == Direction.GE);
    return new Choice(
        Catalogue.loop(node.instruction, isa), swapped ? operands.reversed() : operands);
  }

  private TileInstruction apply(Node node) {
    Level level = level(node);
    Choice choice = choose(node, level);
    // The deepest operand goes first, so that the others do not hold registers meanwhile.
    var order = new ArrayList<>(choice.operands);
    order.sort((a, b) -> b.depth() - a.depth());
    for (Node operand : order) {
      valueAt(operand, level);
    }
    var operands = new ArrayList<TileInstruction>();
    for (Node operand : choice.operands) {
      operands.add(valueAt(operand, level));
    }
    if (node.instruction.op() instanceof ReducePrecision(int exponentBits, int mantissaBits)) {
      operands.add(immediate(Constant.ofBits(PrimitiveType.S32, exponentBits)));
      operands.add(immediate(Constant.ofBits(PrimitiveType.S32, mantissaBits)));
    } else if (node.instruction.op() instanceof TableLoop) {
      long count = node.instruction.operand(1).shape().elementCount();
      operands.add(immediate(Constant.ofBits(PrimitiveType.S32, count)));
    }
    var apply = new TileInstruction(TileOp.APPLY, level, node.instruction.type(), operands);
    apply.loop = choice.loop;
    return append(apply);
  }

  private TileInstruction reduction(TileOp kind, Level level, Node node) {
    var op = (Reduction) node.instruction.op();
    PrimitiveType type = node.instruction.type();
    Choice choice =
        kind == TileOp.REDUCE
            ? choose(node, Level.POINT)
            : new Choice(
                Catalogue.loop(op.combiner().opcode(), type, isa), List.of(node.operand(0)));
    TileInstruction elements = valueAt(choice.operands.getFirst(), Level.POINT);
    var reduction =
        new TileInstruction(kind, level, type, List.of(elements, immediate(op.initial())));
    reduction.loop = choice.loop;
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

  private TileAccess access(int buffer, PrimitiveType type, IndexMap map) {
    for (Instruction scalar : map.scalars()) {
      input(scalar);
    }
    return new TileAccess(buffer, type.byteSize(), map);
  }

  /** The number of the buffer that holds the value. */
  int input(Instruction value) {
    Integer known = inputs.putIfAbsent(value, inputs.size());
    return known != null ? known : inputs.size() - 1;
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
      for (TileAccess access : Arrays.asList(instruction.source, instruction.target)) {
        if (access != null && access.map().scalars().contains(array)) {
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

  List<Shape> outputShapes() {
    var shapes = new ArrayList<Shape>();
    for (Group.Output output : group.outputs) {
      shapes.add(output.instruction.shape());
    }
    return shapes;
  }
}
