package dev.jhlo.internal.fusion.tile;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.internal.fusion.tile.TileInstruction.Level;
import dev.jhlo.internal.machine.InstructionSet;
import dev.jhlo.internal.plan.Catalogue;
import dev.jhlo.internal.plan.VectorLoop;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Neighbouring instructions as the links of a {@code jhlo_chain}. All its lanes have one size. A
 * narrower value is widened as it is loaded and narrowed as it is stored, and a pred fills a lane.
 */
final class Chain {
  /** A C function, the places that it reads or writes, and how many of those are blocks. */
  record Link(String function, int first, int second, int blocks) {}

  /** An input, or the result of one link. */
  private static final class Term {
    final VectorLoop loop;
    final List<Term> operands;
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

    /** The last to read it from its place, or null if none does. */
    @Nullable Term lastReader;

    int place = -1;

    Term(VectorLoop loop, List<Term> operands) {
      this.loop = loop;
      this.operands = operands;
    }

    /** How its link gets each operand. */
    String form() {
      var form = new StringBuilder();
      for (Term operand : operands) {
        form.append(
            form.length() == held ? 'h' : operand.scalar ? 's' : operand.deferred ? 'b' : 't');
      }
      return form.toString();
    }

    boolean hasLink() {
      return loop.forms().contains(form());
    }
  }

  /** What an input has for a loop. */
  private static final VectorLoop LOAD = new VectorLoop("load", List.of(), false, List.of("t"));

  final List<TileInstruction> members;
  final List<Link> links = new ArrayList<>();

  /** Its ports are the inputs, and then the outputs. Links read one element of a scalar input. */
  final List<TileInstruction> inputs = new ArrayList<>();

  final List<TileInstruction> outputs = new ArrayList<>();

  private final int laneBytes;
  private final InstructionSet isa;
  private final List<Term> computed = new ArrayList<>();
  private final Map<TileInstruction, Term> values = new HashMap<>();
  private final Deque<Integer> freePlaces = new ArrayDeque<>();
  int placeCount;

  /**
   * Links the members, each of which {@link #fits} the lanes.
   *
   * @param needed those of them that something else reads
   */
  Chain(
      List<TileInstruction> members,
      Set<TileInstruction> needed,
      int laneBytes,
      InstructionSet isa) {
    this.members = members;
    this.laneBytes = laneBytes;
    this.isa = isa;
    var stored = new ArrayList<Term>();
    boolean written = false;
    for (TileInstruction member : members) {
      Term value = compute(member);
      for (int i = 0; i < value.operands.size(); i++) {
        // A write straight to memory may be over the bytes. After a bitcast they are another
        // number.
        boolean reinterpreted = member.operands.get(i).type.isFloat() != member.type.isFloat();
        value.operands.get(i).deferred &= !written && !reinterpreted;
      }
      written |= member.target != null;
      value.deferred =
          value.widened
              && value.loop.types().getFirst() == PrimitiveType.U8
              && value.operands.getFirst().place >= 0
              && !needed.contains(member);
      if (needed.contains(member)) {
        outputs.add(member);
        stored.add(isWidenedPred(member) ? convertPred(value, false) : value);
      }
    }
    placeCount = inputs.size();
    for (Term output : stored) {
      output.place = placeCount++;
    }
    for (Term unread = chooseHeldOperands(); unread != null; unread = chooseHeldOperands()) {
      unread.deferred = false;
    }
    for (Term value : computed) {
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
  static boolean fits(TileInstruction instruction, int laneBytes) {
    int needed = laneBytesOf(instruction);
    if (instruction.kind != TileInstruction.TileOp.APPLY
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
    return instruction.loop().forms().contains(form.toString());
  }

  /** A pred is no scalar to a link, since it has to be widened. */
  static boolean isScalar(TileInstruction operand) {
    return operand.level == Level.SCALAR && operand.type != PrimitiveType.PRED;
  }

  private static boolean isNarrow(TileInstruction value, int laneBytes) {
    return value.type != PrimitiveType.PRED && value.elementBytes < laneBytes;
  }

  private boolean isWidenedPred(TileInstruction value) {
    return value.type == PrimitiveType.PRED && laneBytes > 1;
  }

  private Term compute(TileInstruction member) {
    var operands = new ArrayList<Term>();
    for (TileInstruction operand : member.operands) {
      Term known = values.get(operand);
      operands.add(known != null ? known : input(operand));
    }
    var value = new Term(member.loop(), operands);
    value.widened = isNarrow(member.operands.getFirst(), laneBytes);
    value.narrowed = isNarrow(member, laneBytes);
    values.put(member, value);
    computed.add(value);
    return value;
  }

  private Term input(TileInstruction instruction) {
    var port = new Term(LOAD, List.of());
    port.scalar = isScalar(instruction);
    port.place = inputs.size();
    inputs.add(instruction);
    Term value = isWidenedPred(instruction) ? convertPred(port, true) : port;
    values.put(instruction, value);
    return value;
  }

  private Term convertPred(Term pred, boolean widen) {
    PrimitiveType u8 = PrimitiveType.U8;
    PrimitiveType lane =
        laneBytes == 2 ? PrimitiveType.U16 : laneBytes == 4 ? PrimitiveType.U32 : PrimitiveType.U64;
    var value =
        new Term(Catalogue.conversion(widen ? u8 : lane, widen ? lane : u8, isa), List.of(pred));
    value.widened = widen;
    value.narrowed = !widen;
    computed.add(value);
    return value;
  }

  /** Gives null, or stops at a deferred value that one of its users has no link for. */
  private @Nullable Term chooseHeldOperands() {
    Term held = null;
    for (Term value : computed) {
      value.lastReader = null;

      if (value.deferred) {
        continue;
      }
      if (!value.widened) {
        value.held = value.operands.indexOf(held);
        value.loads = value.held < 0 || !value.hasLink();
      }
      for (int i = value.operands.size() - 1; value.loads && i >= 0; i--) {
        value.held = value.operands.get(i).scalar ? value.held : i;
      }

      for (int i = 0; i < value.operands.size(); i++) {
        Term operand = value.operands.get(i);
        if (operand.deferred && i != value.held && !value.hasLink()) {
          return operand;
        }
        if (i != value.held || value.loads) {
          operand.lastReader = value;
        }
      }
      held = value.narrowed ? value.operands.getFirst() : value;
    }
    return null;
  }

  private String functionOf(Term value) {
    return value.loop.link(value.form(), laneBytes);
  }

  private static int placeOf(Term value) {
    return value.deferred ? value.operands.getFirst().place : value.place;
  }

  private void link(Term value) {
    if (value.loads) {
      Term first = value.operands.get(value.held);
      links.add(new Link(first.deferred ? functionOf(first) : "load/t", placeOf(first), 0, 1));
    }
    var places = new int[2];
    int blocks = 0;
    for (int i = 0, count = 0; i < value.operands.size(); i++) {
      Term operand = value.operands.get(i);
      if (i != value.held) {
        places[count++] = placeOf(operand);
        blocks += operand.scalar ? 0 : 1;
      }
      if (value.equals(operand.lastReader) && operand.place >= inputs.size() + outputs.size()) {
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

  /** The elements that it takes through its links at a time. */
  int blockElements() {
    return Chaining.blockBytes(isa) / laneBytes;
  }
}
