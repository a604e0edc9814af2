package dev.jhlo.internal.ir;

import dev.jhlo.array.Shape;
import java.util.ArrayList;
import java.util.List;

/** The operands' shapes as a shape rule sees them, with the checks that many rules share. */
public final class Operands {
  private final Op op;
  private final List<Shape> shapes;

  public Operands(Op op, List<Shape> shapes) {
    this.op = op;
    this.shapes = shapes;
  }

  public List<Shape> all() {
    return shapes;
  }

  public int count() {
    return shapes.size();
  }

  public Shape get(int index) {
    require(
        index < shapes.size(),
        "expected at least %s operands, but got %s",
        index + 1,
        shapes.size());
    return shapes.get(index);
  }

  /** The shape of an operand that has to be an array. */
  public Shape array(int index) {
    Shape shape = get(index);
    require(shape.isArray(), "operand %s must be an array, but is %s", index, shape);
    return shape;
  }

  /** The shape of the only operand, which has to be an array. */
  public Shape onlyArray() {
    requireCount(1);
    return array(0);
  }

  /** Refuses the operands unless the condition holds. The message follows the opcode. */
  public void require(boolean condition, String message, Object... arguments) {
    if (!condition) {
      throw refusal(message, arguments);
    }
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency.
  public IllegalArgumentException refusal(String message, Object... arguments) {
    return new IllegalArgumentException(op.opcode() + ": " + message.formatted(arguments));
  }

  public void requireCount(int count) {
    require(shapes.size() == count, "expected %s operands, but got %s", count, shapes.size());
  }

  void requireToken(int index) {
    require(
        get(index).equals(Shape.token()),
        "operand %s must be a token, but is %s",
        index,
        get(index));
  }

  void requireShape(int index, Shape expected, String role) {
    require(get(index).equals(expected), "%s must be %s, but is %s", role, expected, get(index));
  }

  void requireSameType(Shape a, Shape b) {
    require(a.type() == b.type(), "%s and %s must have the same element type", a, b);
  }

  /**
   * Requires arrays of the same dimensions from {@code from} up to {@code to}, and gives the first.
   */
  public Shape sameDimensions(int from, int to) {
    Shape first = array(from);
    for (int i = from + 1; i < to; i++) {
      require(
          array(i).withType(first.type()).equals(first),
          "%s and %s must have the same dimensions",
          first,
          get(i));
    }
    return first;
  }

  public void requireAxis(int axis, Shape shape, String role) {
    require(
        axis >= 0 && axis < shape.rank(), "%s is %s, which %s does not have", role, axis, shape);
  }

  /** Requires distinct dimension numbers below the rank. */
  public void requireAxes(List<Integer> axes, int rank, String role) {
    var seen = new boolean[rank];
    for (int axis : axes) {
      require(axis >= 0 && axis < rank, "%s %s must lie in [0, %s)", role, axes, rank);
      require(!seen[axis], "%s %s name dimension %s twice", role, axes, axis);
      seen[axis] = true;
    }
  }

  void requireAscending(List<Integer> axes, String role) {
    for (int i = 1; i < axes.size(); i++) {
      require(axes.get(i - 1) < axes.get(i), "%s %s must be ascending", role, axes);
    }
  }

  public void requireOnePerDimension(List<?> values, Shape shape, String role) {
    require(
        values.size() == shape.rank(),
        "%s needs %s %s, but got %s",
        shape,
        shape.rank(),
        role,
        values.size());
  }

  void requireSignature(
      Computation computation, List<Shape> parameters, Shape result, String role) {
    requireParameters(computation, parameters, role);
    require(
        computation.resultShape().toStatic().equals(result.toStatic()),
        "the %s must give %s, but gives %s",
        role,
        result,
        computation.resultShape());
  }

  /** Signatures have to agree in their bounds; see {@link DynamicShapes#specialize}. */
  public void requireParameters(Computation computation, List<Shape> parameters, String role) {
    require(
        computation.parameterShapes().equals(parameters)
            || Shape.tuple(computation.parameterShapes())
                .toStatic()
                .equals(Shape.tuple(parameters).toStatic()),
        "the %s must take %s, but takes %s",
        role,
        Shape.tuple(parameters),
        Shape.tuple(computation.parameterShapes()));
  }

  /**
   * Requires a computation that combines scalars of the first {@code count} operands' types: it
   * takes all the accumulated values, then all the new ones.
   */
  void requireCombiner(Computation computation, int count, String role) {
    var scalars = new ArrayList<Shape>();
    for (int i = 0; i < count; i++) {
      scalars.add(Shape.of(array(i).type()));
    }
    requireSignature(computation, Axes.concat(scalars, scalars), oneOrTuple(scalars), role);
  }

  /** Checks n arrays followed by their n initial values, and gives n. */
  int requireReduction(Computation reducer) {
    int count = count() / 2;
    require(
        count > 0 && count() % 2 == 0,
        "expected arrays and as many initial values, but got %s operands",
        count());
    sameDimensions(0, count);
    for (int i = 0; i < count; i++) {
      requireShape(count + i, Shape.of(array(i).type()), "the initial value");
    }
    requireCombiner(reducer, count, "reducer");
    return count;
  }

  /** Arrays of the first {@code count} operands' types and these sizes; a tuple unless just one. */
  Shape results(int count, long[] sizes) {
    var results = new ArrayList<Shape>();
    for (int i = 0; i < count; i++) {
      results.add(Shape.of(get(i).type(), sizes));
    }
    return oneOrTuple(results);
  }

  /** Requires one integer scalar for each dimension of the array, from operand {@code first} on. */
  void requireStartIndices(int first, Shape array) {
    require(
        count() == first + array.rank(),
        "%s needs %s start indices, but got %s",
        array,
        array.rank(),
        count() - first);
    for (int i = first; i < count(); i++) {
      require(
          get(i).type().isInteger() && get(i).rank() == 0,
          "a start index must be an integer scalar, but is %s",
          get(i));
      requireSameType(get(first), get(i));
    }
  }

  static Shape oneOrTuple(List<Shape> shapes) {
    return shapes.size() == 1 ? shapes.getFirst() : Shape.tuple(shapes);
  }
}
