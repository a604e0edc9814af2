package dev.jhlo.internal.passes.blocks;

import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Broadcast;
import dev.jhlo.internal.ir.Instruction;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One way to cut a {@link Subgraph}: a dimension of each member that varies along it. */
final class CutAxis {
  /** The dimension of an operand that follows this axis. */
  record Edge(int axis, Link link) {}

  /** Whether it is the contiguous dimension of the largest value. */
  final boolean innermost;

  private final Subgraph body;
  private final List<Instruction> results;
  private final Map<Instruction, Integer> dimensions = new HashMap<>();
  private final Map<Instruction, List<@Nullable Edge>> edges = new HashMap<>();
  private boolean proportional = true;
  private long size;

  private CutAxis(Subgraph body, List<Instruction> results, boolean innermost) {
    this.body = body;
    this.results = results;
    this.innermost = innermost;
  }

  /** Null if some member needs all of that dimension, or would have to be cut two ways. */
  static @Nullable CutAxis of(
      Subgraph body, List<Instruction> results, Instruction start, int dimension) {
    var axis = new CutAxis(body, results, dimension == start.shape().rank() - 1);
    var pending = new ArrayDeque<Instruction>();
    boolean possible = axis.assign(start, dimension, pending);
    while (possible && !pending.isEmpty()) {
      Instruction next = pending.removeFirst();
      possible = axis.followOperands(next, pending) && axis.followUsers(next, pending);
    }
    return possible && axis.dimensions.keySet().containsAll(results) && axis.measure()
        ? axis
        : null;
  }

  private boolean assign(Instruction member, int dimension, Deque<Instruction> pending) {
    Integer before = dimensions.putIfAbsent(member, dimension);
    if (before == null) {
      pending.add(member);
    }
    return before == null || before == dimension;
  }

  private boolean followOperands(Instruction member, Deque<Instruction> pending) {
    var found = new ArrayList<@Nullable Edge>();
    boolean linked = member.op() instanceof Broadcast;
    for (Instruction operand : member.operands()) {
      Edge edge = null;
      for (int axis = 0; axis < operand.shape().rank(); axis++) {
        Link link = Link.of(member, found.size(), axis);
        edge = link != null && link.to() == dimension(member) ? new Edge(axis, link) : edge;
      }
      if (edge != null && body.members.contains(operand) && !assign(operand, edge.axis, pending)) {
        return false;
      }
      linked |= edge != null;
      found.add(edge);
    }
    edges.put(member, found);
    return linked;
  }

  /** A sum along the axis is not complete within a block, so nothing there may use it. */
  private boolean followUsers(Instruction member, Deque<Instruction> pending) {
    for (Instruction user : body.usersOf(member)) {
      for (int i = 0; i < user.operands().size(); i++) {
        if (user.operand(i).equals(member)) {
          Link link = sums(member) ? null : Link.of(user, i, dimension(member));
          if (link == null || !assign(user, link.to(), pending)) {
            return false;
          }
        }
      }
    }
    return true;
  }

  /** Finds the size, and says whether there is anything to cut. */
  private boolean measure() {
    long ofAll = 0;
    boolean merges = false;
    for (Instruction member : dimensions.keySet()) {
      ofAll = Axes.gcd(ofAll, extent(member));
      for (int i = 0; i < member.operands().size(); i++) {
        if (edge(member, i) instanceof Edge(int axis, Link link)) {
          long whole = member.operand(i).shape().dimension(axis);
          ofAll = Axes.gcd(ofAll, whole);
          merges |= link.per() > 1;
          proportional &=
              link.before() == 0
                  && link.halo() == 0
                  && link.need(new Span(0, extent(member))).end() == whole;
        }
      }
    }
    for (Instruction result : results) {
      size = Axes.gcd(size, extent(result));
      merges |= sums(result);
    }
    size = proportional ? ofAll : size;
    return size > 1 && (proportional || !merges);
  }

  /** How many equal pieces it can be cut into. */
  long size() {
    return size;
  }

  /** Whether a piece has the same share of every member, with no halo and no padding. */
  boolean isProportional() {
    return proportional;
  }

  /** The member's dimension along it, as a {@link Link} numbers them; -1 if it has none. */
  int dimension(Instruction member) {
    return dimensions.getOrDefault(member, -1);
  }

  boolean sums(Instruction member) {
    return dimension(member) >= member.shape().rank();
  }

  /** Whether the two cut different dimensions of every member. */
  boolean isApartFrom(CutAxis other) {
    for (Instruction member : dimensions.keySet()) {
      if (dimension(member) == other.dimension(member)) {
        return false;
      }
    }
    return true;
  }

  @Nullable Edge edge(Instruction member, int operand) {
    List<@Nullable Edge> own = edges.get(member);
    return own == null ? null : own.get(operand);
  }

  /** The size of the member's dimension along it. */
  long extent(Instruction member) {
    return sums(member)
        ? member.operand(0).shape().dimension(Objects.requireNonNull(edge(member, 0)).axis)
        : member.shape().dimension(dimension(member));
  }

  /** The part of a result that those pieces make. */
  Span share(Instruction result, Span pieces) {
    long each = extent(result) / size;
    return new Span(pieces.start() * each, pieces.end() * each);
  }

  /** What those pieces need of each member along it; null if some need only padding. */
  @Nullable Map<Instruction, Span> spans(Span pieces) {
    var spans = new HashMap<Instruction, Span>();
    for (Instruction result : results) {
      spans.put(result, share(result, pieces));
    }
    for (Instruction member : body.members.reversed()) {
      Span own = spans.get(member);
      for (int i = 0; own != null && i < member.operands().size(); i++) {
        Instruction operand = member.operand(i);
        if (edge(member, i) instanceof Edge(int axis, Link link)) {
          Span needed = link.need(own).within(operand.shape().dimension(axis));
          if (needed.length() <= 0) {
            return null;
          }
          if (body.members.contains(operand)) {
            spans.put(operand, needed.joined(spans.get(operand)));
          }
        }
      }
    }
    return spans;
  }
}
