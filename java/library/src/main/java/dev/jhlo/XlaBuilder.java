package dev.jhlo;

import static dev.jhlo.array.PrimitiveType.F32;
import static dev.jhlo.array.PrimitiveType.F64;
import static dev.jhlo.array.PrimitiveType.PRED;
import static dev.jhlo.array.PrimitiveType.S32;
import static dev.jhlo.array.PrimitiveType.S64;

import dev.jhlo.array.Literal;
import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Iota;
import dev.jhlo.internal.ir.Rng;
import dev.jhlo.internal.ir.RngBitGenerator;
import dev.jhlo.internal.ir.Tuple;
import dev.jhlo.op.RandomAlgorithm;
import java.util.List;
import java.util.Objects;

/**
 * Builds a computation, one operation at a time.
 *
 * {@snippet :
 * var b = new XlaBuilder("layer");
 * XlaOp x = b.parameter("x", Shape.of(F32, 8, 64));
 * XlaOp w = b.parameter("w", Shape.of(F32, 64, 10));
 * XlaComputation layer = b.build(x.dot(w).tanh());
 * }
 *
 * <p>Operations with no operand, or with lists of them, are methods of the builder. The others are
 * methods of their first operand, an {@link XlaOp}. A call whose operands do not suit it, or belong
 * to another builder, throws {@link IllegalArgumentException}.
 *
 * <p><b>Lambdas.</b> A lambda that stands for a loop's body, a branch or a reducer is called while
 * building. What it makes, with this same builder, belongs to that inner computation and cannot be
 * used once the lambda has returned.
 *
 * <p><b>Side effects.</b> Feeds, transfers, collectives, fresh random numbers and custom calls that
 * declare a side effect happen in the order in which they were made, whether or not the result
 * depends on them. Any other operation that the result does not need is dropped.
 *
 * <p>A builder and its values are for one thread at a time.
 */
public final class XlaBuilder extends HostOperations {
  private final Graph graph;

  /**
   * Makes an empty builder.
   *
   * @param name the name of the computation
   */
  public XlaBuilder(String name) {
    this.graph = new Graph(this, Objects.requireNonNull(name));
  }

  /**
   * {@return a new parameter} Parameters are numbered in the order in which they are made.
   *
   * @param name its name
   * @param shape its argument's shape, which may have dynamic dimensions
   */
  public XlaOp parameter(String name, Shape shape) {
    requireOutsideLambdas("parameter");
    return graph.wrap(graph.scope().parameter(Objects.requireNonNull(name), shape));
  }

  /**
   * {@return a constant}
   *
   * @param value an array or a tuple, which is copied
   */
  public XlaOp constant(Literal value) {
    return graph.wrap(Constants.of(value));
  }

  /**
   * {@return an F32 scalar}
   *
   * @param value its value
   */
  public XlaOp constant(float value) {
    return constant(F32, value);
  }

  /**
   * {@return an F64 scalar}
   *
   * @param value its value
   */
  public XlaOp constant(double value) {
    return constant(F64, value);
  }

  /**
   * {@return an S32 scalar}
   *
   * @param value its value
   */
  public XlaOp constant(int value) {
    return constant(S32, value);
  }

  /**
   * {@return an S64 scalar}
   *
   * @param value its value
   */
  public XlaOp constant(long value) {
    return constant(S64, value);
  }

  /**
   * {@return a PRED scalar}
   *
   * @param value its value
   */
  public XlaOp constant(boolean value) {
    return constant(PRED, value ? 1 : 0);
  }

  /**
   * {@return a scalar of any type, from an integer}
   *
   * @param type its type
   * @param value a number in the range of an integer type, or the bits of a U64; a float type
   *     rounds it
   */
  public XlaOp constant(PrimitiveType type, long value) {
    return graph.wrap(Constants.of(type, value));
  }

  /**
   * {@return a scalar of any type, from a double}
   *
   * @param type its type
   * @param value a number, which a float or complex type rounds; for any other type it must be
   *     whole, in range, and below 2<sup>53</sup> in magnitude
   */
  public XlaOp constant(PrimitiveType type, double value) {
    return graph.wrap(Constants.of(type, value));
  }

  /**
   * {@return an array whose elements are their own indices along a dimension}
   *
   * @param shape its shape
   * @param dimension which dimension
   */
  public XlaOp iota(Shape shape, int dimension) {
    return graph.emit(new Iota(shape, dimension));
  }

  /**
   * {@return the vector 0, 1, 2 and so on}
   *
   * @param type its elements' type
   * @param size its length
   */
  public XlaOp iota(PrimitiveType type, long size) {
    return iota(Shape.of(type, size), 0);
  }

  /**
   * {@return a tuple}
   *
   * @param elements any values
   */
  public XlaOp tuple(XlaOp... elements) {
    return graph.emit(new Tuple(), elements);
  }

  /**
   * {@return a tuple}
   *
   * @param elements any values
   */
  public XlaOp tuple(List<XlaOp> elements) {
    return graph.emit(new Tuple(), elements);
  }

  /**
   * {@return random floats from a normal distribution} They are fresh each time the operation runs,
   * and repeat under {@link RunOptions#withSeed}.
   *
   * @param mean a scalar of the result's type
   * @param deviation the standard deviation, a scalar of the same type
   * @param shape the result's shape
   */
  public XlaOp rngNormal(XlaOp mean, XlaOp deviation, Shape shape) {
    return graph.emit(new Rng(Rng.Distribution.NORMAL, shape), mean, deviation);
  }

  /**
   * {@return random numbers, uniform in a half-open range} They are fresh each time the operation
   * runs, and repeat under {@link RunOptions#withSeed}.
   *
   * @param low the least value, a scalar of the result's type
   * @param high the bound that all values are below, a scalar of the same type
   * @param shape the result's shape
   */
  public XlaOp rngUniform(XlaOp low, XlaOp high, Shape shape) {
    return graph.emit(new Rng(Rng.Distribution.UNIFORM, shape), low, high);
  }

  /**
   * {@return a tuple of a generator's next state and its random bits} The same state always gives
   * the same bits.
   *
   * @param algorithm which generator
   * @param state its state, a vector of U64
   * @param shape the shape of the bits
   */
  public XlaOp rngBitGenerator(RandomAlgorithm algorithm, XlaOp state, Shape shape) {
    return graph.emit(new RngBitGenerator(algorithm, shape), state);
  }

  /**
   * {@return the computation of a value} It has all the parameters and all the side effects made so
   * far. The builder can go on afterwards.
   *
   * @param result the value; a tuple for several
   */
  public XlaComputation build(XlaOp result) {
    requireOutsideLambdas("build");
    return new XlaComputation(graph.scope().finish(graph.use(result)).computation());
  }

  @Override
  Graph graph() {
    return graph;
  }

  private void requireOutsideLambdas(String call) {
    if (graph.scope().isLambda()) {
      throw new IllegalStateException(
          call + " cannot be called inside a lambda (" + graph.scope().name() + ")");
    }
  }
}
