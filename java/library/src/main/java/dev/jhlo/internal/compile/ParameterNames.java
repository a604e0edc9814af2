package dev.jhlo.internal.compile;

import java.util.List;

/** Finds parameters by name. */
public final class ParameterNames {
  private ParameterNames() {}

  /** XLA makes a name unique with a number: JAX's argument {@code x} becomes {@code x.1}. */
  public static List<String> plain(List<String> names) {
    return names.stream().map(name -> name.replaceFirst("\\.[0-9]+$", "")).toList();
  }

  /** The number of the one parameter that has the name, as it is written or plain. */
  public static int find(List<String> names, String name) {
    List<String> known = names.contains(name) ? names : plain(names);
    int index = known.indexOf(name);
    if (index < 0 || index != known.lastIndexOf(name)) {
      throw new IllegalArgumentException(
          (index < 0 ? "no parameter is" : "several parameters are")
              + " named "
              + name
              + " among "
              + known);
    }
    return index;
  }
}
