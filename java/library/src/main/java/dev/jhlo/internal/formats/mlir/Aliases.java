package dev.jhlo.internal.formats.mlir;

import dev.jhlo.internal.memory.Limits;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Names for types or for attributes, and the bounds on how those nest. An alias counts for all that
 * it stands for, because a few lines of aliases can describe a tree that is too large to walk.
 */
final class Aliases<T> {
  private static final int MOST_NODES = 1 << 20;

  private record Definition<T>(T value, long nodes, int height) {}

  private final String what;
  private final Map<String, Definition<T>> definitions = new HashMap<>();
  private int depth;
  private int deepest;
  private long nodes;
  private long borrowedNodes;

  /** {@code what} names the depth in a refusal. */
  Aliases(String what) {
    this.what = what;
  }

  /** Counts a node whose parts are read next. {@link #leave} ends it. */
  void enter() {
    if (depth == 0) {
      deepest = 0;
      nodes = 0;
      borrowedNodes = 0;
    }
    nodes++;
    reach(++depth);
  }

  void leave() {
    depth--;
  }

  private void reach(int level) {
    Limits.NESTING.check(level - 1L, what);
    deepest = Math.max(deepest, level);
  }

  /** Names the tree that was read last. */
  void define(String name, T value) {
    definitions.put(name, new Definition<>(value, nodes + borrowedNodes, deepest));
  }

  /** What a name stands for, as the node that has been entered; null if it is not defined yet. */
  @Nullable T use(String name) {
    Definition<T> definition = definitions.get(name);
    if (definition == null) {
      return null;
    }
    reach(depth + definition.height() - 1);
    borrowedNodes += definition.nodes() - 1;
    if (borrowedNodes > MOST_NODES) {
      throw new IllegalArgumentException(
          "aliases may stand for " + MOST_NODES + " items, but these stand for more");
    }
    return definition.value();
  }

  @Nullable T get(String name) {
    Definition<T> definition = definitions.get(name);
    return definition == null ? null : definition.value();
  }
}
