package dev.jhlo.internal.runtime;

import dev.jhlo.array.Literal;
import java.util.ArrayList;
import java.util.List;

/** Checks the arguments of all replicas, before any of them starts. */
public final class ReplicaArguments {
  private ReplicaArguments() {}

  /** Gives each replica's arguments as {@link Program#run} takes them. */
  public static List<Literal[]> check(
      Signature signature, int replicas, List<List<Literal>> arguments) {
    if (arguments.size() != replicas) {
      throw new IllegalArgumentException(
          "the program is compiled for %s replicas, but got arguments for %s"
              .formatted(replicas, arguments.size()));
    }
    var checked = new ArrayList<Literal[]>(replicas);
    for (List<Literal> list : arguments) {
      Literal[] array = list.toArray(new Literal[0]);
      try {
        signature.check(array);
      } catch (IllegalArgumentException e) {
        throw new IllegalArgumentException("replica " + checked.size() + ": " + e.getMessage(), e);
      }
      checked.add(array);
    }
    return checked;
  }
}
