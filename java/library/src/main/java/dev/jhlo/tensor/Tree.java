package dev.jhlo.tensor;

import dev.jhlo.array.Literal;
import dev.jhlo.array.NumPy;
import dev.jhlo.array.Safetensors;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.SequencedMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Named values, such as weights, results, gradients or a loop's state. It is immutable. Dots in a
 * name make its branches, as in a checkpoint's {@code layers.0.weight}. The order is that of the
 * names.
 *
 * @param <T> mostly {@link Literal} outside a {@link Jit}, and {@link Tensor} inside
 */
public final class Tree<T> {
  private final NavigableMap<String, T> values;

  private Tree(NavigableMap<String, T> values) {
    this.values = Collections.unmodifiableNavigableMap(values);
  }

  /**
   * {@return the tree of some values}
   *
   * @param <T> their class
   * @param values by their names
   */
  public static <T> Tree<T> of(Map<String, ? extends T> values) {
    return new Tree<>(new TreeMap<>(Map.copyOf(values)));
  }

  /**
   * {@return the tree of one value}
   *
   * @param <T> its class
   * @param name its name
   * @param value the value
   */
  public static <T> Tree<T> of(String name, T value) {
    return of(Map.of(name, value));
  }

  /**
   * {@return the arrays in a file}
   *
   * @param file NumPy's if its name ends in {@code .npz}, and otherwise safetensors
   * @throws IOException if it cannot be read, or is not of that format
   */
  public static Tree<Literal> read(Path file) throws IOException {
    return of(isNumPy(file) ? NumPy.readNpz(file) : Safetensors.read(file));
  }

  /**
   * Writes arrays to a file, which is replaced whole or not at all.
   *
   * @param file NumPy's if its name ends in {@code .npz}, and otherwise safetensors
   * @param arrays the arrays
   * @throws IOException if it cannot be written
   */
  public static void write(Path file, Tree<Literal> arrays) throws IOException {
    if (isNumPy(file)) {
      NumPy.writeNpz(file, arrays.values);
    } else {
      Safetensors.write(file, arrays.values);
    }
  }

  private static boolean isNumPy(Path file) {
    return file.toString().endsWith(".npz");
  }

  /**
   * {@return the value of a name}
   *
   * @param name with all its dots
   * @throws IllegalArgumentException if there is none
   */
  public T get(String name) {
    T value = values.get(name);
    if (value == null) {
      throw missing("value", name);
    }
    return value;
  }

  /**
   * {@return the values whose names begin with a branch's and a dot, without that beginning}
   *
   * @param name the branch's
   * @throws IllegalArgumentException if there is none
   */
  public Tree<T> branch(String name) {
    var below = new TreeMap<String, T>();
    under(values, name)
        .forEach((path, value) -> below.put(path.substring(name.length() + 1), value));
    if (below.isEmpty()) {
      throw missing("branch", name);
    }
    return new Tree<>(below);
  }

  private static <T> Map<String, T> under(NavigableMap<String, T> values, String name) {
    return values.subMap(name + '.', name + (char) ('.' + 1));
  }

  private IllegalArgumentException missing(String what, String name) {
    List<String> some = values.keySet().stream().limit(20).toList();
    return new IllegalArgumentException(
        "the tree has no %s %s; it has %s%s"
            .formatted(what, name, some, some.size() < values.size() ? " and more" : ""));
  }

  /**
   * {@return this tree with a value added or replaced}
   *
   * @param name its name
   * @param value the value
   */
  public Tree<T> with(String name, T value) {
    var all = new TreeMap<>(values);
    all.put(name, Objects.requireNonNull(value, "the value is null"));
    return new Tree<>(all);
  }

  /**
   * {@return this tree with a branch added or replaced}
   *
   * @param name its name
   * @param branch its values
   */
  public Tree<T> withBranch(String name, Tree<T> branch) {
    var all = new TreeMap<>(values);
    under(all, name).clear();
    branch.values.forEach((path, value) -> all.put(name + '.' + path, value));
    return new Tree<>(all);
  }

  /**
   * {@return a function of each value, under its name}
   *
   * @param <R> the class of the results
   * @param function the function
   */
  public <R> Tree<R> map(Function<? super T, ? extends R> function) {
    return withValues(values().stream().<R>map(function).toList());
  }

  /**
   * {@return a function of the two values of each name}
   *
   * @param <U> the class of the other values
   * @param <R> the class of the results
   * @param other a tree with the same names
   * @param function the function
   */
  public <U, R> Tree<R> zip(Tree<U> other, BiFunction<? super T, ? super U, ? extends R> function) {
    other.values.keySet().forEach(this::get);
    return withValues(
        values.keySet().stream()
            .<R>map(name -> function.apply(get(name), other.get(name)))
            .toList());
  }

  /** {@return the values by their names, in a map that cannot be changed} */
  public SequencedMap<String, T> toMap() {
    return values;
  }

  List<String> names() {
    return List.copyOf(values.keySet());
  }

  List<T> values() {
    return List.copyOf(values.values());
  }

  <R> Tree<R> withValues(List<R> others) {
    return of(names(), others);
  }

  static <T> Tree<T> of(List<String> names, List<T> values) {
    var all = new TreeMap<String, T>();
    names.forEach(
        name -> all.put(name, Objects.requireNonNull(values.get(all.size()), "a value is null")));
    return new Tree<>(all);
  }

  /** {@return whether the other is a tree with equal names and values} */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Tree<?> that && values.equals(that.values);
  }

  /** {@return a hash of the names and values} */
  @Override
  public int hashCode() {
    return values.hashCode();
  }

  /** {@return the names and values} */
  @Override
  public String toString() {
    return values.toString();
  }
}
