package dev.jhlo.internal.formats.mlir;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.formats.common.Strings;
import dev.jhlo.internal.ir.FloatBits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/**
 * Typed access to attributes. Lists of numbers may be written as sequences, as arrays or as dense
 * tensors, as versions of StableHLO differ.
 *
 * @param owner what messages start with
 */
record Fields(String owner, Map<String, Value> entries) {
  boolean has(String name) {
    return entries.containsKey(name);
  }

  Value get(String name) {
    Value value = entries.get(name);
    if (value == null) {
      throw new IllegalArgumentException(owner + ": needs the attribute " + name);
    }
    return value;
  }

  IllegalArgumentException mustBe(String name, String kind) {
    return new IllegalArgumentException(owner + ": the attribute " + name + " must be " + kind);
  }

  Fields fields(String name) {
    if (get(name) instanceof Value.Dictionary dictionary) {
      return new Fields(owner, dictionary.entries());
    }
    throw mustBe(name, "a dictionary");
  }

  long integer(String name) {
    return integer(name, get(name));
  }

  long integer(String name, long absent) {
    return has(name) ? integer(name) : absent;
  }

  private long integer(String name, Value value) {
    if (value instanceof Value.Scalar scalar && !scalar.type().isFloat()) {
      return scalar.bits();
    }
    throw mustBe(name, "integral");
  }

  int axis(String name) {
    return small(name, integer(name));
  }

  int axis(String name, int absent) {
    return has(name) ? axis(name) : absent;
  }

  private int small(String name, long value) {
    if (value != (int) value) {
      throw mustBe(name, "within 32 bits, but has " + value);
    }
    return (int) value;
  }

  boolean flag(String name) {
    return integer(name, 0) != 0;
  }

  double real(String name) {
    if (get(name) instanceof Value.Scalar(PrimitiveType type, long bits)) {
      return type.isFloat() ? FloatBits.decode(type, bits) : (double) bits;
    }
    throw mustBe(name, "a number");
  }

  /** A string's bytes, one in each char. */
  String bytes(String name) {
    if (get(name) instanceof Value.Text text) {
      return text.bytes();
    }
    throw mustBe(name, "a string");
  }

  /** A symbol, a member of an enumeration, or a string. */
  String word(String name) {
    return get(name) instanceof Value.Word word ? word.name() : Strings.decode(bytes(name));
  }

  <E extends Enum<E>> E choice(String name, E[] members) {
    String word = word(name);
    for (E member : members) {
      if (member.name().equals(word)) {
        return member;
      }
    }
    throw mustBe(name, "one of " + Arrays.toString(members) + ", but is " + word);
  }

  Value.Dense dense(String name) {
    if (get(name) instanceof Value.Dense dense) {
      return dense;
    }
    throw mustBe(name, "a dense tensor");
  }

  /** The items of a sequence; none if it is absent. */
  List<Value> items(String name) {
    if (has(name) && get(name) instanceof Value.Sequence sequence) {
      return sequence.items();
    }
    if (has(name)) {
      throw mustBe(name, "a list");
    }
    return List.of();
  }

  List<Long> sizes(String name) {
    return sizes(name, get(name));
  }

  /** A number for each of some dimensions; {@code absent} for each if there is no such list. */
  List<Long> sizes(String name, int count, long absent) {
    List<Long> sizes = has(name) ? sizes(name) : List.of();
    if (!sizes.isEmpty() && sizes.size() != count) {
      throw mustBe(name, count + " numbers, but is " + sizes);
    }
    return sizes.isEmpty() ? Collections.nCopies(count, absent) : sizes;
  }

  /** The numbers in a value, row by row. */
  private List<Long> sizes(String name, Value value) {
    if (value instanceof Value.Dense dense && !dense.shape().type().isFloat()) {
      return dense.list();
    }
    if (!(value instanceof Value.Sequence sequence)) {
      throw mustBe(name, "a list of integers");
    }
    var sizes = new ArrayList<Long>();
    for (Value item : sequence.items()) {
      if (item instanceof Value.Sequence) {
        sizes.addAll(sizes(name, item));
      } else {
        sizes.add(integer(name, item));
      }
    }
    return sizes;
  }

  List<Integer> axes(String name) {
    return axes(name, get(name));
  }

  List<Integer> axesIfAny(String name) {
    return has(name) ? axes(name) : List.of();
  }

  List<Integer> axes(String name, Value value) {
    var axes = new ArrayList<Integer>();
    for (long axis : sizes(name, value)) {
      axes.add(small(name, axis));
    }
    return axes;
  }

  /** The rows of a matrix. */
  List<List<Integer>> rows(String name) {
    Shape shape = dense(name).shape();
    if (shape.rank() != 2) {
      throw mustBe(name, "a matrix, but is " + shape);
    }
    List<Integer> all = axes(name);
    var rows = new ArrayList<List<Integer>>();
    for (int start = 0; start < all.size(); start += (int) shape.dimension(1)) {
      rows.add(new ArrayList<>(all.subList(start, start + (int) shape.dimension(1))));
    }
    return rows;
  }
}
