package dev.jhlo.internal.fusion.group;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.fusion.index.IndexMap;
import dev.jhlo.internal.fusion.index.IndexMap.Digit;
import dev.jhlo.internal.fusion.index.Rearrangement;
import dev.jhlo.internal.ir.BitcastConvert;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Convert;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Iota;
import dev.jhlo.internal.ir.Op;
import dev.jhlo.internal.ir.Reshape;
import dev.jhlo.internal.ir.Slice;
import dev.jhlo.internal.plan.FusionOp;
import dev.jhlo.internal.plan.FusionOp.Join;
import dev.jhlo.internal.plan.FusionOp.Reduction;
import dev.jhlo.internal.plan.FusionOp.TableLoop;
import dev.jhlo.internal.plan.FusionOp.Update;
import dev.jhlo.internal.plan.Kernel;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Decides which instructions share a fusion.
 *
 * <p>It walks from the root backwards, so that an instruction's users are settled before it is. An
 * instruction joins the groups that use it if that repeats no work. If not, it joins the earliest
 * of them, which stores it for the rest; failing that it starts a group. So does one that could be
 * a kernel's epilogue, where the earliest group works on rows and could not. A group runs where its
 * root stood, so no choice can make a cycle.
 */
public final class Grouping {
  /** About the points of a tile. A value that is the same everywhere is computed once for each. */
  private static final long TILE_POINTS = 1024;

  private final Map<Instruction, Group> byRoot = new HashMap<>();
  private final Set<Instruction> aliases = new HashSet<>();
  private final Set<Instruction> producers = new HashSet<>();
  private final Map<Instruction, List<Node>> demands = new HashMap<>();

  /** For each value that has to be in memory, the position of the first that needs it there. */
  private final Map<Instruction, Integer> neededAt = new HashMap<>();

  private final Lookahead lookahead;

  public Grouping(Computation computation) {
    lookahead = new Lookahead(computation);
    List<Instruction> order = computation.instructions();
    needAt(computation.root(), order.size());
    for (int position = order.size() - 1; position >= 0; position--) {
      place(order.get(position), position);
    }
  }

  /** Whether fusions compute the instruction, and not a kernel or the runtime. */
  public static boolean isFusible(Instruction instruction) {
    Op op = instruction.op();
    return Rearrangement.includes(op)
        || op instanceof Iota
        || op instanceof FusionOp
        || Elementwise.includes(instruction);
  }

  public @Nullable Group groupRootedAt(Instruction instruction) {
    return byRoot.get(instruction);
  }

  /** Whether the instruction's memory is just part of its operand's. */
  public boolean isAlias(Instruction instruction) {
    return aliases.contains(instruction);
  }

  /** Whether the instruction runs with a group as its epilogue. */
  public boolean isProducer(Instruction instruction) {
    return producers.contains(instruction);
  }

  private void place(Instruction instruction, int position) {
    List<Node> nodes = Objects.requireNonNullElse(demands.remove(instruction), List.of());
    Op op = instruction.op();
    if (!isFusible(instruction)) {
      int runsAt = takesEpilogue(instruction, nodes) ? nodes.getFirst().group.position : position;
      for (Instruction operand : instruction.operands()) {
        needAt(operand, runsAt);
      }
    } else if (Rearrangement.includes(op)) {
      placeView(instruction, nodes, position);
    } else if (op instanceof Iota) {
      placeIota(instruction, nodes, position);
    } else if (op instanceof Update update) {
      startUpdate(instruction, update, position);
    } else if (op instanceof Join join) {
      startJoin(instruction, join, position);
    } else if (op instanceof Reduction && instruction.shape().dimension(1) > 1) {
      startAccumulation(instruction, position);
    } else if (op instanceof TableLoop && lookahead.isPieceOfOverwritten(instruction, 1)) {
      compute(start(instruction, position));
    } else {
      placeComputed(instruction, nodes, position);
    }
  }

  private void needAt(Instruction instruction, int position) {
    neededAt.put(instruction, Math.min(position, neededAt.getOrDefault(instruction, position)));
  }

  private Node demand(Group group, Instruction instruction, IndexMap map) {
    Node node = group.find(instruction, map);
    if (node == null) {
      node = group.add(instruction, map);
      demands.computeIfAbsent(instruction, _ -> new ArrayList<>()).add(node);
      needScalars(map, group.position);
    }
    return node;
  }

  private void needScalars(IndexMap map, int position) {
    for (Instruction scalar : map.scalars()) {
      needAt(scalar, position);
    }
  }

  /** Starts a group over the instruction's own elements, and gives its node there. */
  private Node start(Instruction root, int position) {
    var group = new Group(position, root.shape().elementCount());
    Node node = group.add(root, IndexMap.identity(group.count));
    group.outputs.add(new Group.Output(root, node, node.map));
    byRoot.put(root, group);
    return node;
  }

  private void startUpdate(Instruction instruction, Update update, int position) {
    Instruction part = instruction.operand(1);
    var group = new Group(position, part.shape().elementCount());
    IndexMap target =
        Rearrangement.window(
            instruction.shape(),
            part.shape(),
            instruction.operands().subList(2, instruction.operands().size()),
            update.spacing());
    group.outputs.add(
        new Group.Output(instruction, demand(group, part, IndexMap.identity(group.count)), target));
    needScalars(target, position);
    needAt(instruction.operand(0), position);
    byRoot.put(instruction, group);
  }

  private void startJoin(Instruction instruction, Join join, int position) {
    Shape part = instruction.operand(0).shape();
    var group = new Group(position, part.elementCount());
    var parts = new ArrayList<Node>();
    for (Instruction operand : instruction.operands()) {
      parts.add(demand(group, operand, IndexMap.identity(group.count)));
    }
    long step = Join.partStep(part, join.axis());
    List<Digit> digits =
        List.of(new Digit(group.count / step, step * parts.size()), new Digit(step, 1));
    group.outputs.add(
        new Group.Output(instruction, parts, step, new IndexMap(0, digits, List.of(), null)));
    byRoot.put(instruction, group);
  }

  private void startAccumulation(Instruction instruction, int position) {
    Shape array = instruction.operand(0).shape();
    var group = new Group(position, array.elementCount());
    group.accumulatedRows = array.dimension(1);
    group.columns = array.dimension(2);
    List<Digit> digits =
        List.of(
            new Digit(array.dimension(0), group.columns),
            new Digit(group.accumulatedRows, 0),
            new Digit(group.columns, 1));
    Node node = group.add(instruction, new IndexMap(0, digits, List.of(), null));
    node.origin = Node.Origin.ACCUMULATE;
    node.operands = List.of(demand(group, instruction.operand(0), IndexMap.identity(group.count)));
    group.outputs.add(new Group.Output(instruction, node, node.map));
    byRoot.put(instruction, group);
  }

  private void placeIota(Instruction instruction, List<Node> nodes, int position) {
    for (Node node : nodes) {
      if (node.map.padding == null) {
        node.origin = Node.Origin.IOTA;
      } else {
        needAt(instruction, node.group.position);
      }
    }
    if (neededAt.containsKey(instruction)) {
      start(instruction, position).origin = Node.Origin.IOTA;
    }
  }

  /** A view is only addressing, so it joins every group that can express it. */
  private void placeView(Instruction instruction, List<Node> nodes, int position) {
    Rearrangement view = Rearrangement.of(instruction);
    Instruction operand = instruction.operand(0);
    boolean reshape = instruction.op() instanceof Reshape;
    boolean copied = lookahead.isPieceOfOverwritten(instruction, 0);
    for (Node node : nodes) {
      boolean room = !node.group.isFull() || operand.shape().rank() == 0;
      IndexMap map = copied || !room ? null : reshape ? node.map : view.compose(node.map);
      if (map != null && node.group.accepts(map)) {
        forward(node, map);
      } else {
        needAt(instruction, node.group.position);
      }
    }
    Integer firstNeed = neededAt.get(instruction);
    if (firstNeed == null) {
      return;
    }
    boolean inPlace =
        instruction.op() instanceof Slice
            && view.layout().isContiguous()
            && Lookahead.isInMemory(operand);
    if (reshape || (!copied && (inPlace || Locate.suits(instruction, view.layout())))) {
      aliases.add(instruction);
      needAt(operand, firstNeed);
      needScalars(view.layout(), firstNeed);
    } else {
      forward(start(instruction, position), view.layout());
    }
  }

  private void forward(Node node, IndexMap operandMap) {
    node.origin = Node.Origin.SAME;
    node.operands = List.of(demand(node.group, node.instruction.operand(0), operandMap));
  }

  /** Places an elementwise instruction, or a reduction of rows. */
  private void placeComputed(Instruction instruction, List<Node> nodes, int position) {
    if (!neededAt.containsKey(instruction) && repeatsNoWork(instruction, nodes)) {
      for (Node node : nodes) {
        compute(node);
      }
      return;
    }
    Node earliest = soleEarliest(nodes);
    if (earliest != null
        && earliest.group.position < neededAt.getOrDefault(instruction, Integer.MAX_VALUE)
        && canStore(earliest)
        && !(earliest.group.columns != 0 && lookahead.endsEpilogue(instruction))) {
      compute(earliest);
      earliest.group.outputs.add(new Group.Output(instruction, earliest, earliest.map));
    } else {
      compute(start(instruction, position));
    }
  }

  private boolean repeatsNoWork(Instruction instruction, List<Node> nodes) {
    long size = instruction.shape().elementCount();
    // Widening again is cheaper than storing the wide array and reading it back.
    boolean cheap = keepsBits(instruction) || Convert.widens(instruction);
    long total = 0;
    for (Node node : nodes) {
      long evaluations = evaluations(node);
      total = cheap ? evaluations : total + evaluations;
      if (evaluations < 0 || total > size) {
        return false;
      }
    }
    return nodes.size() == 1 || !(instruction.op() instanceof Reduction);
  }

  /** How many elements the group would compute for the node; -1 if it cannot. */
  private long evaluations(Node node) {
    Group group = node.group;
    if (group.isFull() || !node.map.isEven()) {
      return -1;
    }
    long columns = columnsFor(node);
    if (node.instruction.op() instanceof Reduction) {
      boolean free = group.producer == null && group.accumulatedRows == 0;
      return free && columns == lookahead.reducedLength(node.instruction)
          ? group.count / columns
          : group.columns == 0 ? group.count : -1;
    }
    return columns > 0
        ? group.count / columns
        : node.map.isUniform() ? Math.ceilDiv(group.count, TILE_POINTS) : group.count;
  }

  /**
   * The length of rows along which the node is constant, if the group has such rows or should get
   * them; otherwise 0.
   */
  private long columnsFor(Node node) {
    Group group = node.group;
    long length = group.columns != 0 ? group.columns : lookahead.reducedLength(node.instruction);
    length = length != 0 ? length : Channels.sharing(node.map);
    return length > 0 && node.map.isConstantAlong(length) && group.canHaveColumns(length)
        ? length
        : 0;
  }

  private boolean canStore(Node node) {
    long size = node.instruction.shape().elementCount();
    long columns = columnsFor(node);
    return evaluations(node) == size
        && (columns > 0 ? node.map.overRows(columns) : node.map).isIdentity(size);
  }

  private static @Nullable Node soleEarliest(List<Node> nodes) {
    Node earliest = null;
    boolean sole = false;
    for (Node node : nodes) {
      if (earliest == null || node.group.position < earliest.group.position) {
        earliest = node;
        sole = true;
      } else if (node.group.position == earliest.group.position) {
        sole = false;
      }
    }
    return sole ? earliest : null;
  }

  private void compute(Node node) {
    Group group = node.group;
    Instruction instruction = node.instruction;
    long columns = columnsFor(node);
    if (columns > 0) {
      group.columns = columns;
    }
    IndexMap map = node.map;
    if (instruction.op() instanceof Reduction) {
      if (columns == 0) {
        group.stretch(lookahead.reducedLength(instruction));
      }
      map = node.map.overRows(group.columns).intoRows(group.columns);
    }
    var operands = new ArrayList<Node>();
    if (instruction.op() instanceof TableLoop) {
      operands.add(demand(group, instruction.operand(0), map));
      operands.add(group.addTable(instruction.operand(1)));
      needAt(instruction.operand(1), group.position);
    } else {
      for (Instruction operand : instruction.operands()) {
        operands.add(demand(group, operand, map));
      }
    }
    node.operands = operands;
    node.origin =
        instruction.op() instanceof Reduction
            ? Node.Origin.REDUCE
            : keepsBits(instruction) ? Node.Origin.SAME : Node.Origin.APPLY;
  }

  private static boolean keepsBits(Instruction instruction) {
    PrimitiveType from = instruction.operand(0).type();
    PrimitiveType to = instruction.type();
    return instruction.op() instanceof BitcastConvert
        || (instruction.op() instanceof Convert
            && from.isInteger()
            && to.isInteger()
            && from.byteSize() == to.byteSize());
  }

  /**
   * Lets a product run the one group that reads it, if that group's root can replace it in place. A
   * group with further outputs streams through too much memory to gain from narrow blocks.
   */
  private boolean takesEpilogue(Instruction instruction, List<Node> nodes) {
    if (!(instruction.op() instanceof Kernel kernel)
        || kernel.epilogueColumns() <= 0
        || nodes.size() != 1
        || neededAt.containsKey(instruction)) {
      return false;
    }
    Group group = nodes.getFirst().group;
    Group.Output root = group.outputs.getFirst();
    long size = instruction.shape().elementCount();
    if (group.columns != 0
        || group.outputs.size() > 1
        || !nodes.getFirst().map.isIdentity(size)
        || root.instruction.op() instanceof Update
        || root.parts.size() > 1
        || root.instruction.shape().byteSize() != instruction.shape().byteSize()
        || !group.canHaveColumns(kernel.epilogueColumns())) {
      return false;
    }
    group.columns = kernel.epilogueColumns();
    group.producer = instruction;
    producers.add(instruction);
    return true;
  }
}
