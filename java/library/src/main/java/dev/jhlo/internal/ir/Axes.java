package dev.jhlo.internal.ir;

import dev.jhlo.array.Shape;
import java.util.ArrayList;
import java.util.List;

/** Arithmetic on lists of dimension numbers and of sizes. */
public final class Axes {
  private Axes() {}

  /** The numbers from {@code from} up to {@code to}. */
  public static List<Integer> range(int from, int to) {
    var axes = new ArrayList<Integer>();
    for (int axis = from; axis < to; axis++) {
      axes.add(axis);
    }
    return axes;
  }

  /** The dimensions below the rank that are not among {@code axes}, ascending. */
  public static List<Integer> others(int rank, List<Integer> axes) {
    List<Integer> rest = range(0, rank);
    rest.removeAll(axes);
    return rest;
  }

  public static <T> List<T> concat(List<T> first, List<T> second) {
    var all = new ArrayList<T>(first);
    all.addAll(second);
    return all;
  }

  public static <T> List<T> concat(List<T> first, List<T> second, List<T> third) {
    return concat(concat(first, second), third);
  }

  public static List<Integer> inverse(List<Integer> permutation) {
    List<Integer> inverse = range(0, permutation.size());
    for (int i = 0; i < permutation.size(); i++) {
      inverse.set(permutation.get(i), i);
    }
    return inverse;
  }

  public static boolean isAscending(List<Integer> axes) {
    for (int i = 1; i < axes.size(); i++) {
      if (axes.get(i - 1) > axes.get(i)) {
        return false;
      }
    }
    return true;
  }

  /** The sizes of some of a shape's dimensions. */
  public static long[] sizes(Shape shape, List<Integer> axes) {
    var sizes = new long[axes.size()];
    for (int i = 0; i < sizes.length; i++) {
      sizes[i] = shape.dimension(axes.get(i));
    }
    return sizes;
  }

  public static long product(long... sizes) {
    long product = 1;
    for (long size : sizes) {
      product *= size;
    }
    return product;
  }

  /** The greatest common divisor of two sizes. */
  public static long gcd(long a, long b) {
    return b == 0 ? a : gcd(b, a % b);
  }

  /** The distance in elements between neighbours along each dimension of a row-major array. */
  public static long[] strides(long... sizes) {
    var strides = new long[sizes.length];
    long stride = 1;
    for (int i = sizes.length - 1; i >= 0; i--) {
      strides[i] = stride;
      stride *= sizes[i];
    }
    return strides;
  }

  public static List<Long> list(long... values) {
    var list = new ArrayList<Long>(values.length);
    for (long value : values) {
      list.add(value);
    }
    return list;
  }

  /** Dimension numbers as a list. */
  public static List<Integer> of(int... axes) {
    var list = new ArrayList<Integer>(axes.length);
    for (int axis : axes) {
      list.add(axis);
    }
    return list;
  }

  public static long[] array(List<Long> values) {
    var array = new long[values.size()];
    for (int i = 0; i < array.length; i++) {
      array[i] = values.get(i);
    }
    return array;
  }
}
