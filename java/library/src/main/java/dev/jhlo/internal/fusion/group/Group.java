package dev.jhlo.internal.fusion.group;

import dev.jhlo.internal.fusion.index.IndexMap;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.plan.FusionOp.Join;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The instructions that are to become one fusion, and the index space that they share. */
public final class Group {
  /** Bounds the depth of recursion over a group, and the time to search one. */
  private static final int MAX_NODES = 1000;

  /** A value that the group stores, where the map says. */
  public static final class Output {
    public final Instruction instruction;

    /** One, but for a {@link Join}. Each goes {@code partStep} elements further on. */
    public final List<Node> parts;

    public final long partStep;
    public IndexMap map;

    Output(Instruction instruction, Node node, IndexMap map) {
      this(instruction, List.of(node), 0, map);
    }

    Output(Instruction instruction, List<Node> parts, long partStep, IndexMap map) {
      this.instruction = instruction;
      this.parts = parts;
      this.partStep = partStep;
      this.map = map;
    }
  }

  /** Where in the computation the group runs, which is where its root stood. */
  final int position;

  public final List<Node> nodes = new ArrayList<>();

  /** The root's comes first. */
  public final List<Output> outputs = new ArrayList<>();

  /** The number of points in the index space. */
  public long count;

  /** The length of its rows, or 0 while nothing depends on that. */
  public long columns;

  /** For a root that accumulates, how many rows make one result; otherwise 0. */
  public long accumulatedRows;

  /** The kernel whose epilogue this is, if any. */
  public @Nullable Instruction producer;

  private final Map<Instruction, List<Node>> byInstruction = new HashMap<>();

  Group(int position, long count) {
    this.position = position;
    this.count = count;
  }

  boolean isFull() {
    return nodes.size() >= MAX_NODES;
  }

  /** The size of the widest element that differs from point to point. */
  public int widestBytes() {
    int widest = 1;
    for (Node node : nodes) {
      widest = node.map.isUniform() ? widest : Math.max(widest, node.instruction.type().byteSize());
    }
    return widest;
  }

  @Nullable Node find(Instruction instruction, IndexMap map) {
    for (Node node : byInstruction.getOrDefault(instruction, List.of())) {
      if (node.map.sameAs(map)) {
        return node;
      }
    }
    return null;
  }

  public Node add(Instruction instruction, IndexMap map) {
    var node = new Node(this, instruction, map);
    nodes.add(node);
    byInstruction.computeIfAbsent(instruction, _ -> new ArrayList<>()).add(node);
    return node;
  }

  /**
   * A node that stands for a whole array in memory. It is read as a scalar is, by the address of
   * its first element, and {@link #find} does not give it to those that want that element.
   */
  Node addTable(Instruction table) {
    var node = new Node(this, table, IndexMap.identity(1).stretched(count));
    nodes.add(node);
    return node;
  }

  /** Whether the map can be part of the group, given the length of its rows. */
  boolean accepts(IndexMap map) {
    return columns == 0 || map.split(columns) != null;
  }

  /** Whether the rows have that length, or could be given it. */
  boolean canHaveColumns(long length) {
    if (columns != 0) {
      return columns == length;
    }
    for (Node node : nodes) {
      if (node.map.split(length) == null) {
        return false;
      }
    }
    return outputs.getFirst().map.split(length) != null;
  }

  /** Makes each point a row of that length, along which nothing so far varies. */
  void stretch(long length) {
    count *= length;
    columns = length;
    for (Node node : nodes) {
      node.map = node.map.stretched(length);
    }
    for (Output output : outputs) {
      output.map = output.map.stretched(length);
    }
  }
}
