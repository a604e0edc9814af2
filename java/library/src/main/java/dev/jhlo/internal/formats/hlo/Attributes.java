package dev.jhlo.internal.formats.hlo;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.internal.formats.common.Cursor;
import dev.jhlo.internal.formats.common.Numbers;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;

/**
 * The {@code , name=value} pairs that follow an instruction. A value's syntax depends on the
 * operation, so only its place is noted until the operation asks for it.
 */
final class Attributes {
  /** Hints and records, on which no result depends. */
  private static final Set<String> PASSED_OVER =
      Set.of(
          "algorithm",
          "async_execution_thread",
          "backend_config",
          "called_computations",
          "constrain_layout",
          "control-predecessors",
          "cross_program_prefetch_index",
          "domain",
          "frontend_attributes",
          "indices_are_sorted",
          "infeed_config",
          "inferred_dimension",
          "is_associative",
          "is_composite",
          "is_stable",
          "kind",
          "metadata",
          "operand_precision",
          "origin",
          "outer_dimension_partitions",
          "outfeed_config",
          "outfeed_shape",
          "output_to_operand_aliasing",
          "parameter_replication",
          "result_accuracy",
          "schedule",
          "sharding",
          "statistics",
          "unique_indices",
          "use_global_device_ids");

  private final Cursor in;
  private final String owner;
  private final int ownerPosition;
  private final Map<String, Integer> unread = new LinkedHashMap<>();
  private final int end;

  /** Passes over the attributes that come next. */
  Attributes(Cursor in, String owner, int ownerPosition) {
    this(in, owner, ownerPosition, true);
  }

  Attributes(Cursor in, String owner, int ownerPosition, boolean allowed) {
    this.in = in;
    this.owner = owner;
    this.ownerPosition = ownerPosition;
    while (allowed && in.accept(',')) {
      int start = in.position();
      String name = in.word("an attribute's name");
      in.expect('=');
      if (unread.put(name, in.position()) != null) {
        throw in.error(start, owner + ": the attribute " + name + " is given twice");
      }
      skipValue();
    }
    this.end = in.position();
  }

  private void skipValue() {
    int start = in.position();
    for (int next = in.adjacent(); !endsValue(next); next = in.adjacent()) {
      if (next == '"') {
        in.skipString();
      } else if (next == '{' || next == '[' || next == '(') {
        in.skipBrackets();
      } else {
        in.seek(in.position() + 1);
      }
    }
    if (in.position() == start) {
      throw in.expected("an attribute's value");
    }
  }

  private boolean endsValue(int next) {
    return next == Cursor.END
        || Cursor.isSpace(next)
        || next == ','
        || next == '}'
        || next == ')'
        || next == '/';
  }

  /** Refuses the attributes that nobody asked for, and moves on to what follows them all. */
  void finish() {
    for (Map.Entry<String, Integer> entry : unread.entrySet()) {
      if (!PASSED_OVER.contains(entry.getKey())) {
        throw in.error(entry.getValue(), owner + ": unknown attribute " + entry.getKey());
      }
    }
    leave();
  }

  /** Moves on to what follows the attributes, read or not. */
  void leave() {
    in.seek(end);
  }

  boolean has(String name) {
    return unread.containsKey(name);
  }

  /** The cursor, at the value of an attribute that has to be there. Each can be taken once. */
  Cursor take(String name) {
    Integer position = unread.remove(name);
    if (position == null) {
      throw in.error(ownerPosition, owner + ": needs the attribute " + name);
    }
    in.seek(position);
    return in;
  }

  /** Requires that the value that was being read end here. */
  private void requireEnd() {
    if (!endsValue(in.adjacent())) {
      throw in.expected("the end of the attribute");
    }
  }

  long integer(String name) {
    long value = take(name).integer();
    requireEnd();
    return value;
  }

  long integer(String name, long absent) {
    return has(name) ? integer(name) : absent;
  }

  int smallInteger(String name) {
    int value = take(name).smallInteger();
    requireEnd();
    return value;
  }

  float real(String name) {
    long bits = Numbers.HLO.read(take(name), PrimitiveType.F32);
    requireEnd();
    return Float.intBitsToFloat((int) bits);
  }

  boolean flag(String name, boolean absent) {
    return has(name) ? Numbers.HLO.read(take(name), PrimitiveType.PRED) != 0 : absent;
  }

  /** The member whose name, after the prefix, is the value. Case does not matter. */
  <E extends Enum<E>> E choice(String name, String prefix, E[] members) {
    int start = take(name).position();
    String word = in.word("a name");
    for (E member : members) {
      if (word.equalsIgnoreCase(prefix + member.name())) {
        return member;
      }
    }
    var names = new StringJoiner(", ");
    for (E member : members) {
      names.add(prefix + member.name());
    }
    throw in.error(
        start, "%s: %s must be one of %s, but is %s".formatted(owner, name, names, word));
  }

  List<Long> sizes(String name) {
    take(name).expect('{');
    var sizes = new ArrayList<Long>();
    while (in.more(sizes.isEmpty(), '}')) {
      sizes.add(in.integer());
    }
    return sizes;
  }

  List<Integer> axes(String name) {
    return smallIntegers(take(name), '{', '}');
  }

  List<Integer> axesIfAny(String name) {
    return has(name) ? axes(name) : List.of();
  }

  /** The only number in {@code dimensions={n}}. */
  int axis() {
    return axis("dimensions");
  }

  int axis(String name) {
    List<Integer> axes = axes(name);
    if (axes.size() != 1) {
      throw in.error(ownerPosition, owner + ": needs one dimension, but got " + axes);
    }
    return axes.getFirst();
  }

  static List<Integer> smallIntegers(Cursor in, char open, char close) {
    in.expect(open);
    var numbers = new ArrayList<Integer>();
    while (in.more(numbers.isEmpty(), close)) {
      numbers.add(in.smallInteger());
    }
    return numbers;
  }
}
