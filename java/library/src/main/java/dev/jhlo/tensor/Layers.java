package dev.jhlo.tensor;

import dev.jhlo.ConvolutionOptions;
import dev.jhlo.XlaBuilder;
import dev.jhlo.XlaOp;
import dev.jhlo.array.PrimitiveType;
import dev.jhlo.op.ConvolutionDimensions;
import dev.jhlo.op.Padding;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * The parts of neural networks, as functions of their inputs and weights. Features are the last
 * axis, and images are {@code [batch, space..., features]}. Normalizations compute in 32 bits at
 * least.
 */
public final class Layers {
  private Layers() {}

  /**
   * {@return {@code max(x, 0)}} Its slope at 0 is 0.
   *
   * @param x the input
   */
  public static Tensor relu(Tensor x) {
    // Differentiation knows the function by this name, as it does in what JAX exports.
    var relu = new XlaBuilder("relu");
    return Trace.call(
        "relu",
        () ->
            new Tensor(
                Trace.builder().call(relu.build(relu.parameter("x", x.shape()).max(0)), x.op())),
        x);
  }

  /**
   * {@return {@code x} where it is not negative, and a share of it elsewhere}
   *
   * @param x the input
   * @param slope that share
   */
  public static Tensor leakyRelu(Tensor x, double slope) {
    return Trace.call("leakyRelu", () -> Tensor.where(x.ge(0), x, x.mul(slope)), x, slope);
  }

  /**
   * {@return {@code x} where it is positive, and {@code exp(x) - 1} elsewhere}
   *
   * @param x the input
   */
  public static Tensor elu(Tensor x) {
    return Trace.call("elu", () -> Tensor.where(x.gt(0), x, x.expm1()), x);
  }

  /**
   * {@return {@code x} times its probability under the normal distribution: the exact GELU}
   *
   * @param x the input
   */
  public static Tensor gelu(Tensor x) {
    return Trace.call("gelu", () -> Special.gelu(x), x);
  }

  /**
   * {@return the approximation of GELU by tanh, which is JAX's default}
   *
   * @param x the input
   */
  public static Tensor geluTanh(Tensor x) {
    return Trace.call(
        "geluTanh",
        () -> {
          Tensor inner = x.add(x.square().mul(x).mul(0.044715)).mul(Math.sqrt(2 / Math.PI));
          return x.mul(inner.tanh().add(1).mul(0.5));
        },
        x);
  }

  /**
   * {@return {@code x * sigmoid(x)}, also called swish}
   *
   * @param x the input
   */
  public static Tensor silu(Tensor x) {
    return Trace.call("silu", () -> x.mul(x.sigmoid()), x);
  }

  /**
   * {@return {@code log(1 + exp(x))}, without overflow}
   *
   * @param x the input
   */
  public static Tensor softplus(Tensor x) {
    return Trace.call(
        "softplus",
        () ->
            x.maximum(0)
                .add(x.abs().neg().exp().log1p())
                .withGradient(List.of(x), g -> List.of(g.mul(x.sigmoid()))),
        x);
  }

  /**
   * {@return the features brought to mean 0 and variance 1, then scaled and shifted}
   *
   * @param x the input
   * @param scale for each feature
   * @param offset for each feature
   * @param epsilon added to the variance
   */
  public static Tensor layerNorm(Tensor x, Tensor scale, Tensor offset, double epsilon) {
    return Trace.call(
        "layerNorm",
        () -> {
          Tensor wide = Operators.widened(x);
          return unitSquares(wide.sub(wide.keepDims().mean(-1)), epsilon)
              .asType(x.type())
              .mul(scale)
              .add(offset);
        },
        x,
        scale,
        offset);
  }

  /**
   * {@return the features divided by the root of their mean square, then scaled}
   *
   * @param x the input
   * @param scale for each feature
   * @param epsilon added to the mean square
   */
  public static Tensor rmsNorm(Tensor x, Tensor scale, double epsilon) {
    return Trace.call(
        "rmsNorm",
        () -> unitSquares(Operators.widened(x), epsilon).asType(x.type()).mul(scale),
        x,
        scale);
  }

  private static Tensor unitSquares(Tensor x, double epsilon) {
    return x.mul(x.square().keepDims().mean(-1).add(epsilon).rsqrt());
  }

  /**
   * {@return each feature normalized by given statistics, then scaled and shifted} In training they
   * are the batch's own, such as {@code x.mean(0, 1, 2)} and {@code x.variance(0, 1, 2)}.
   *
   * @param x the input
   * @param mean for each feature
   * @param variance for each feature
   * @param scale for each feature
   * @param offset for each feature
   * @param epsilon added to the variance
   */
  public static Tensor batchNorm(
      Tensor x, Tensor mean, Tensor variance, Tensor scale, Tensor offset, double epsilon) {
    return Trace.call(
        "batchNorm",
        () -> {
          List.of(mean, variance, scale).forEach(other -> Operators.requireSameType(x, other));
          Tensor factor =
              Operators.widened(variance).add(epsilon).rsqrt().mul(Operators.widened(scale));
          return Operators.widened(x)
              .sub(Operators.widened(mean))
              .mul(factor)
              .asType(x.type())
              .add(offset);
        },
        x,
        mean,
        variance,
        scale,
        offset);
  }

  /**
   * {@return the correlation of images with filters} If the filters take fewer features than there
   * are, the features are in groups, each with its share of the filters.
   *
   * @param x {@code [batch, space..., features]}
   * @param filters {@code [space..., features of a group, outputs]}
   * @param stride along each axis of space
   * @param padding with zeros
   */
  public static Tensor conv(Tensor x, Tensor filters, long stride, Padding padding) {
    return Trace.call(
        "conv",
        () -> {
          Operators.requireSameType(x, filters);
          int space = Sizes.leading(x, 2).length;
          Trace.require(filters.rank() == x.rank(), "the filters must have the images' rank");
          long taken = filters.size(-2);
          Trace.require(
              taken > 0 && x.size(-1) % taken == 0,
              "the filters take %s features, but there are %s",
              taken,
              x.size(-1));
          List<Integer> inImage = Sizes.list(IntStream.rangeClosed(1, space));
          var dimensions =
              new ConvolutionDimensions(
                  0,
                  space + 1,
                  inImage,
                  space,
                  space + 1,
                  Sizes.list(IntStream.range(0, space)),
                  0,
                  space + 1,
                  inImage);
          ConvolutionOptions options =
              ConvolutionOptions.defaults()
                  .withDimensions(dimensions)
                  .withFeatureGroupCount(Math.max(1, x.size(-1) / taken));
          return new Tensor(
              x.op()
                  .conv(
                      filters.op(),
                      LongStream.generate(() -> stride).limit(space).toArray(),
                      padding,
                      options));
        },
        x,
        filters);
  }

  /**
   * {@return the greatest element under each place of a window}
   *
   * @param x {@code [batch, space..., features]}
   * @param size the window's, along each axis of space
   * @param stride along each axis of space
   * @param padding which never wins
   */
  public static Tensor maxPool(Tensor x, long size, long stride, Padding padding) {
    return Trace.call(
        "maxPool",
        () ->
            new Tensor(
                x.op()
                    .reduceWindow(
                        Reducing.extreme(x.type(), false),
                        XlaOp::max,
                        inSpace(x, size),
                        inSpace(x, stride),
                        padding)),
        x,
        size,
        stride);
  }

  /**
   * {@return the mean under each place of a window}
   *
   * @param x {@code [batch, space..., features]}
   * @param size the window's, along each axis of space
   * @param stride along each axis of space
   * @param padding with zeros, which count
   */
  public static Tensor averagePool(Tensor x, long size, long stride, Padding padding) {
    return Trace.call(
        "averagePool",
        () -> {
          Operators.requireInexact(x);
          Tensor wide = Operators.widened(x);
          XlaOp sums =
              wide.op()
                  .reduceWindow(
                      Trace.scalar(wide.type(), 0),
                      XlaOp::add,
                      inSpace(x, size),
                      inSpace(x, stride),
                      padding);
          return new Tensor(sums).div(Math.pow((double) size, x.rank() - 2)).asType(x.type());
        },
        x,
        size,
        stride);
  }

  private static long[] inSpace(Tensor x, long number) {
    int space = Sizes.leading(x, 2).length;
    return IntStream.range(0, x.rank())
        .mapToLong(axis -> axis > 0 && axis <= space ? number : 1)
        .toArray();
  }

  /**
   * {@return the row of a table for each integer}
   *
   * @param table {@code [words, features]}
   * @param ids integers of any shape
   */
  public static Tensor embedding(Tensor table, Tensor ids) {
    return Trace.call("embedding", () -> table.get(Index.at(ids)), table, ids);
  }

  /**
   * {@return scaled dot-product attention of every query to every key}
   *
   * @param queries {@code [batch..., queries, heads, features]}
   * @param keys {@code [batch..., keys, groups, features]}, where neighbouring heads share a group
   * @param values as the keys, with any number of features
   */
  public static Tensor attention(Tensor queries, Tensor keys, Tensor values) {
    return Trace.call(
        "attention", () -> attend(queries, keys, values, null), queries, keys, values);
  }

  /**
   * {@return {@link #attention(Tensor, Tensor, Tensor)} to the keys that a mask allows} A query
   * that is allowed none gets the mean of the values.
   *
   * @param queries {@code [batch..., queries, heads, features]}
   * @param keys {@code [batch..., keys, groups, features]}
   * @param values as the keys, with any number of features
   * @param mask predicates that broadcast to {@code [batch..., heads, queries, keys]}
   */
  public static Tensor attention(Tensor queries, Tensor keys, Tensor values, Tensor mask) {
    return Trace.call(
        "attention", () -> attend(queries, keys, values, mask), queries, keys, values, mask);
  }

  private static Tensor attend(Tensor queries, Tensor keys, Tensor values, @Nullable Tensor mask) {
    long length = queries.size(-3);
    long heads = queries.size(-2);
    long groups = keys.size(-2);
    Trace.require(
        groups > 0 && heads % groups == 0,
        "%s heads cannot share %s groups of keys",
        heads,
        groups);
    Trace.require(queries.size(-1) == keys.size(-1), "queries and keys differ in their features");
    Trace.require(
        values.size(-3) == keys.size(-3) && values.size(-2) == groups,
        "there must be a value for each key");
    Tensor grouped =
        queries.reshape(
            Sizes.join(Sizes.leading(queries, 2), groups, heads / groups, queries.size(-1)));
    Tensor scores =
        Operators.widened(Tensor.einsum("...qghd,...kgd->...ghqk", grouped, keys))
            .mul(1 / Math.sqrt((double) queries.size(-1)));
    if (mask != null) {
      Tensor allowed =
          mask.broadcastTo(Sizes.join(Sizes.leading(scores, 4), heads, length, keys.size(-3)));
      scores = Tensor.where(allowed.reshape(Sizes.of(scores)), scores, -Float.MAX_VALUE / 2);
    }
    Tensor mixed =
        Tensor.einsum("...ghqk,...kgd->...qghd", scores.softmax(-1).asType(queries.type()), values);
    return mixed.reshape(Sizes.join(Sizes.leading(mixed, 3), heads, values.size(-1)));
  }

  /**
   * {@return features turned by angles that grow with their position} Feature i is paired with
   * feature i + n / 2, as in Hugging Face's Llama.
   *
   * @param x {@code [batch..., positions, heads, features]}
   * @param positions numbers of the shape {@code [batch..., positions]}
   * @param base pair i turns by {@code base^(-2i / n)} for each position; often 10,000
   */
  public static Tensor rotary(Tensor x, Tensor positions, double base) {
    return Trace.call(
        "rotary",
        () -> {
          Operators.requireInexact(x);
          List<Tensor> halves = Operators.widened(x).split(2, -1);
          PrimitiveType type = halves.getFirst().type();
          long pairs = x.size(-1) / 2;
          Tensor exponents =
              Tensor.arange(pairs).asType(PrimitiveType.F64).div(-Math.max(1, pairs));
          Tensor rates = Tensor.full(PrimitiveType.F64, base).pow(exponents).asType(type);
          Tensor angles = positions.asType(type).expandDims(-1).expandDims(-1).mul(rates);
          Tensor first = halves.get(0).mul(angles.cos()).sub(halves.get(1).mul(angles.sin()));
          Tensor second = halves.get(1).mul(angles.cos()).add(halves.get(0).mul(angles.sin()));
          return Tensor.concatenate(List.of(first, second), -1).asType(x.type());
        },
        x,
        positions);
  }

  /**
   * {@return the input with some elements zeroed by chance, and the others scaled to keep its mean}
   *
   * @param x the input
   * @param rate the share that is zeroed, from 0 to 1
   * @param key decides which
   */
  public static Tensor dropout(Tensor x, double rate, RandomKey key) {
    return Trace.call(
        "dropout",
        () -> {
          Trace.require(rate >= 0 && rate <= 1, "the rate must be from 0 to 1");
          return Tensor.where(key.bernoulli(1 - rate, Sizes.of(x)), x.div(1 - rate), 0);
        },
        x,
        rate);
  }

  /**
   * {@return for each example, the negative logarithm of the probability of its label}
   *
   * @param logits {@code [examples..., classes]}, before the softmax
   * @param labels integers of the shape {@code [examples...]}, of which one out of range gives 0;
   *     or probabilities of the logits' shape
   */
  public static Tensor crossEntropy(Tensor logits, Tensor labels) {
    return Trace.call(
        "crossEntropy",
        () -> {
          boolean numbered = labels.type().isInteger();
          long[] expected = numbered ? Sizes.leading(logits, 1) : Sizes.of(logits);
          Trace.require(
              Arrays.equals(Sizes.of(labels), expected),
              "the labels must have the sizes %s",
              Arrays.toString(expected));
          Tensor losses = logits.logSoftmax(-1).neg();
          return numbered
              ? Tensor.where(Subscripts.oneHot(labels, logits.size(-1)), losses, 0).sum(-1)
              : Tensor.where(labels.ne(0).or(losses.isFinite()), labels.mul(losses), 0).sum(-1);
        },
        logits,
        labels);
  }
}
