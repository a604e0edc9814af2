package dev.jhlo.internal.fusion;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.internal.fusion.TileInstruction.Level;
import dev.jhlo.internal.machine.InstructionSet;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Neighbouring instructions as the links of a {@code jhlo_chain}. All its lanes have one size. A
 * narrower value is widened as it is loaded and narrowed as it is stored, and a pred fills a lane.
 */
final class Chain {
  /** A C function, the places that it reads or writes, and how many of those are blocks. */
  record Link(String function, int first, int second, int blocks) {}

  /** A register that the chain reads or writes. Links read only the first element of a scalar. */
  record Port(TileInstruction value, boolean scalar) {}

  /** An input, or the result of one link. */
  private static final class Value {
    final String loop;
    final List<Value> operands;
    boolean scalar;

    /** Whether its link writes it to its place, and goes on holding the operand. */
    boolean narrowed;

    /** Whether its link reads the operand from its place. */
    boolean widened;

    /** Whether it is widened bytes that each user reads for itself, so that it has no link. */
    boolean deferred;

    /** The operand that is held when its link runs, and whether that has to be loaded first. */
    int held = -1;

    boolean loads;

    /** Whether its link takes what is held as its second operand too. */
    boolean squares;

    /** The last to read it from its place, or null if none does. */
    @Nullable Value lastReader;

    int place = -1;

    Value(String loop, List<Value> operands) {
      this.loop = loop;
      this.operands = operands;
    }

    boolean isHeld(int operand) {
      return operand == held || (squares && operand == 1);
    }
  }

  final List<TileInstruction> members;
  final List<Link> links = new ArrayList<>();

  /** The inputs, and then the outputs. */
  final List<Port> ports = new ArrayList<>();

  final int inputCount;

  private final int laneBytes;
  private final InstructionSet isa;
  private final List<Value> computed = new ArrayList<>();
  private final Map<TileInstruction, Value> values = new HashMap<>();
  private final Deque<Integer> freePlaces = new ArrayDeque<>();
  private int placeCount;

  /**
   * Links the members, each of which {@link #fits} the lanes.
   *
   * @param outputs those of them that something else reads
   */
  Chain(
      List<TileInstruction> members,
      Set<TileInstruction> outputs,
      int laneBytes,
      InstructionSet isa) {
    this.members = members;
    this.laneBytes = laneBytes;
    this.isa = isa;
    var stored = new ArrayList<Value>();
    boolean written = false;
    for (TileInstruction member : members) {
      Value value = compute(member);
      for (int i = 0; i < value.operands.size(); i++) {
        // A write straight to memory may be over the bytes. After a bitcast they are another
        // number.
        boolean reinterpreted = member.operands.get(i).type.isFloat() != member.type.isFloat();
        value.operands.get(i).deferred &= !written && !reinterpreted;
      }
      written |= member.target != null;
      value.deferred =
          value.widened
              && member.function.startsWith("convert.u8.")
              && value.operands.getFirst().place >= 0
              && !outputs.contains(member);
      if (outputs.contains(member)) {
        stored.add(isWidenedPred(member) ? convertPred(value, false) : value);
      }
    }
    inputCount = ports.size();
    for (TileInstruction member : members) {
      if (outputs.contains(member)) {
        stored.get(ports.size() - inputCount).place = ports.size();
        ports.add(new Port(member, false));
      }
    }
    placeCount = ports.size();
    for (Value unread = chooseHeldOperands(); unread != null; unread = chooseHeldOperands()) {
      unread.deferred = false;
    }
    for (Value value : computed) {
      if (!value.deferred) {
        link(value);
      }
    }
    links.add(new Link("end/", 0, 0, 0));
  }

  /** The size of the lanes that the instruction needs; 0 if any will do. */
  static int laneBytesOf(TileInstruction instruction) {
    int widest = instruction.type == PrimitiveType.PRED ? 0 : instruction.elementBytes;
    for (TileInstruction operand : instruction.operands) {
      widest = Math.max(widest, operand.type == PrimitiveType.PRED ? 0 : operand.elementBytes);
    }
    return widest;
  }

  /** Whether there is a link for the instruction, on lanes of that size. */
  static boolean fits(TileInstruction instruction, int laneBytes, InstructionSet isa) {
    int needed = laneBytesOf(instruction);
    if (instruction.kind != TileInstruction.Kind.APPLY
        || instruction.level == Level.SCALAR
        || (needed != 0 && needed != laneBytes)) {
      return false;
    }
    var form = new StringBuilder();
    for (TileInstruction operand : instruction.operands) {
      form.append(isScalar(operand) ? 's' : 't');
    }
    if (!isNarrow(instruction.operands.getFirst(), laneBytes)) {
      form.setCharAt(form.indexOf("t"), 'h');
    }
    return isa.has(String.join("/", loopOf(instruction, laneBytes), form));
  }

  /** A pred is no scalar to a link, since it has to be widened. */
  private static boolean isScalar(TileInstruction operand) {
    return operand.level == Level.SCALAR && operand.type != PrimitiveType.PRED;
  }

  private static boolean isNarrow(TileInstruction value, int laneBytes) {
    return value.type != PrimitiveType.PRED && value.elementBytes < laneBytes;
  }

  private static String loopOf(TileInstruction instruction, int laneBytes) {
    return instruction.function.replace(".pred", ".pred".concat(Integer.toString(8 * laneBytes)));
  }

  private boolean isWidenedPred(TileInstruction value) {
    return value.type == PrimitiveType.PRED && laneBytes > 1;
  }

  private Value compute(TileInstruction member) {
    var operands = new ArrayList<Value>();
    for (TileInstruction operand : member.operands) {
      operands.add(values.containsKey(operand) ? valueOf(operand) : input(operand));
    }
    var value = new Value(loopOf(member, laneBytes), operands);
    value.widened = isNarrow(member.operands.getFirst(), laneBytes);
    value.narrowed = isNarrow(member, laneBytes);
    values.put(member, value);
    computed.add(value);
    return value;
  }

  private Value valueOf(TileInstruction instruction) {
    return Objects.requireNonNull(values.get(instruction));
  }

  private Value input(TileInstruction instruction) {
    var port = new Value("", List.of());
    port.scalar = isScalar(instruction);
    port.place = ports.size();
    ports.add(new Port(instruction, port.scalar));
    Value value = isWidenedPred(instruction) ? convertPred(port, true) : port;
    values.put(instruction, value);
    return value;
  }

  private Value convertPred(Value pred, boolean widen) {
    String lane = "u".concat(Integer.toString(8 * laneBytes));
    var value =
        new Value(
            String.join(".", "convert", widen ? "u8" : lane, widen ? lane : "u8"), List.of(pred));
    value.widened = widen;
    value.narrowed = !widen;
    computed.add(value);
    return value;
  }

  /** Gives null, or stops at a deferred value that one of its users has no link for. */
  private @Nullable Value chooseHeldOperands() {
    Value held = null;
    for (Value value : computed) {
      value.lastReader = null;
      value.squares = false;
      if (value.deferred) {
        continue;
      }
      if (!value.widened) {
        value.held = value.operands.indexOf(held);
        value.loads = value.held < 0 || !isa.has(functionOf(value));
      }
      for (int i = value.operands.size() - 1; value.loads && i >= 0; i--) {
        value.held = value.operands.get(i).scalar ? value.held : i;
      }
      value.squares = value.held == 0 && value.operands.lastIndexOf(value.operands.getFirst()) == 1;
      value.squares &= isa.has(functionOf(value));
      for (int i = 0; i < value.operands.size(); i++) {
        Value operand = value.operands.get(i);
        if (operand.deferred && !value.isHeld(i) && !isa.has(functionOf(value))) {
          return operand;
        }
        if (!value.isHeld(i) || value.loads) {
          operand.lastReader = value;
        }
      }
      held = value.narrowed ? value.operands.getFirst() : value;
    }
    return null;
  }

  private static String functionOf(Value value) {
    var name = new StringBuilder(value.loop).append('/');
    for (int i = 0; i < value.operands.size(); i++) {
      Value operand = value.operands.get(i);
      name.append(value.isHeld(i) ? 'h' : operand.scalar ? 's' : operand.deferred ? 'b' : 't');
    }
    return name.toString();
  }

  private static int placeOf(Value value) {
    return value.deferred ? value.operands.getFirst().place : value.place;
  }

  private void link(Value value) {
    if (value.loads) {
      Value first = value.operands.get(value.held);
      links.add(new Link(first.deferred ? functionOf(first) : "load/t", placeOf(first), 0, 1));
    }
    var places = new int[2];
    int blocks = 0;
    for (int i = 0, count = 0; i < value.operands.size(); i++) {
      Value operand = value.operands.get(i);
      if (!value.isHeld(i)) {
        places[count++] = placeOf(operand);
        blocks += operand.scalar ? 0 : 1;
      }
      if (value.equals(operand.lastReader) && operand.place >= ports.size()) {
        freePlaces.addFirst(operand.place);
        operand.lastReader = null;
      }
    }
    if (value.place < 0 && value.lastReader != null) {
      value.place = freePlaces.isEmpty() ? placeCount++ : freePlaces.removeFirst();
    }
    if (value.narrowed) {
      links.add(new Link(functionOf(value), value.place, 0, 1));
      return;
    }
    links.add(new Link(functionOf(value), places[0], places[1], blocks));
    if (value.place >= 0) {
      links.add(new Link("store/h", value.place, 0, 1));
    }
  }

  int placeCount() {
    return placeCount;
  }

  List<TileInstruction> inputs() {
    return valuesOf(ports.subList(0, inputCount));
  }

  List<TileInstruction> outputs() {
    return valuesOf(ports.subList(inputCount, ports.size()));
  }

  private static List<TileInstruction> valuesOf(List<Port> some) {
    var found = new ArrayList<TileInstruction>();
    for (Port port : some) {
      found.add(port.value);
    }
    return found;
  }

  /** The elements that it takes through its links at a time. */
  int blockElements() {
    return Chaining.blockBytes(isa) / laneBytes;
  }
}
