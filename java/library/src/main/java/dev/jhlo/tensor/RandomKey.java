package dev.jhlo.tensor;

import static dev.jhlo.array.PrimitiveType.F64;
import static dev.jhlo.array.PrimitiveType.U32;
import static dev.jhlo.array.PrimitiveType.U64;

import dev.jhlo.XlaOp;
import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The source of random tensors, which are functions of it alone: drawing twice from one key gives
 * the same numbers twice. So {@link #split} it, or {@link #foldIn} the number of a step. The bits
 * are those of JAX's default generator, Threefry.
 */
public final class RandomKey {
  private static final int[][] ROTATIONS = {{13, 15, 26, 6}, {17, 29, 16, 24}};
  private static final long PARITY = 0x1BD11BDAL;

  private final Tensor words;

  private RandomKey(Tensor words) {
    this.words = words;
  }

  /**
   * {@return the key of a seed, as {@code jax.random.key} makes it with 64-bit numbers}
   *
   * @param seed frozen into the program
   */
  public static RandomKey of(long seed) {
    return of(Tensor.full(PrimitiveType.S64, seed));
  }

  /**
   * {@return the key of a seed that may change from run to run, or one that was saved}
   *
   * @param seed an integer scalar, or what {@link #toTensor} gave
   */
  public static RandomKey of(Tensor seed) {
    return Trace.call("RandomKey.of", () -> new RandomKey(wordsOf(seed)), seed);
  }

  private static Tensor wordsOf(Tensor seed) {
    if (seed.shape().equals(Shape.of(U32, 2))) {
      return seed;
    }
    Trace.require(
        seed.type().isInteger() && seed.rank() == 0, "needs an integer scalar, or u32[2]");
    XlaOp wide = (seed.type().byteSize() == 8 ? seed : seed.asType(U32)).asType(U64).op();
    return Tensor.stack(List.of(new Tensor(wide.shiftRightLogical(32)), new Tensor(wide)), 0)
        .asType(U32);
  }

  /** {@return the key as a {@code u32[2]}, for a result or a loop's state} */
  public Tensor toTensor() {
    return words;
  }

  /**
   * {@return independent keys}
   *
   * @param count how many
   */
  public List<RandomKey> split(int count) {
    Trace.require(count >= 0, "split(%s): the count is negative", count);
    return IntStream.range(0, count).mapToObj(this::foldIn).toList();
  }

  /**
   * {@return an independent key for each number} It is the key at that place of a {@link #split}.
   *
   * @param number of which the low 32 bits count
   */
  public RandomKey foldIn(long number) {
    return foldIn(Tensor.full(PrimitiveType.S64, number));
  }

  /**
   * {@return an independent key for each number}
   *
   * @param number an integer scalar, of which the low 32 bits count
   */
  public RandomKey foldIn(Tensor number) {
    return Trace.call(
        "foldIn",
        () -> {
          Trace.require(number.type().isInteger() && number.rank() == 0, "needs an integer scalar");
          List<XlaOp> pair = encrypt(Trace.scalar(U32, 0), number.asType(U32).op());
          return new RandomKey(Tensor.stack(Structure.tensors(pair), 0));
        },
        number);
  }

  /** Twenty rounds of Threefry-2x32 on each pair of words. */
  private List<XlaOp> encrypt(XlaOp high, XlaOp low) {
    XlaOp first = words.get(0).op();
    XlaOp second = words.get(1).op();
    XlaOp[] keys = {first, second, first.xor(second).xor(PARITY)};
    XlaOp a = high.add(keys[0]);
    XlaOp b = low.add(keys[1]);
    for (int group = 1; group <= 5; group++) {
      for (int places : ROTATIONS[(group - 1) % 2]) {
        a = a.add(b);
        b = a.xor(b.shiftLeft(places).or(b.shiftRightLogical(32 - places)));
      }
      a = a.add(keys[group % 3]);
      b = b.add(keys[(group + 1) % 3].add(group));
    }
    return List.of(a, b);
  }

  /** U64 if wide, and otherwise U32. */
  private XlaOp bits(boolean wide, long... sizes) {
    long count = Shape.of(U32, sizes).elementCount();
    boolean few = count <= 1L << 32;
    XlaOp index = Trace.builder().iota(few ? U32 : U64, count).reshape(sizes);
    XlaOp high = few ? Trace.scalar(U32, 0) : index.shiftRightLogical(32).convertElementType(U32);
    List<XlaOp> pair = encrypt(high, index.convertElementType(U32));
    return wide
        ? pair.get(0).convertElementType(U64).shiftLeft(32).or(pair.get(1).convertElementType(U64))
        : pair.get(0).xor(pair.get(1));
  }

  /** How many bits a float has after its leading one. */
  private static int fractionBits(PrimitiveType type) {
    return switch (type) {
      case F64 -> 52;
      case F32 -> 23;
      case F16 -> 10;
      case BF16 -> 7;
      default -> throw new IllegalArgumentException("needs a float type of 16 bits or more");
    };
  }

  /**
   * {@return floats spread evenly from 0 up to 1}
   *
   * @param type their type
   * @param sizes the size of each axis
   */
  public Tensor uniform(PrimitiveType type, long... sizes) {
    return Trace.call(
        "uniform",
        () -> {
          int fraction = fractionBits(type);
          int drawn = fraction < 8 ? 8 : 8 * type.byteSize();
          XlaOp bits = bits(type == F64, sizes);
          PrimitiveType whole = PrimitiveType.valueOf("U" + 8 * type.byteSize());
          XlaOp top =
              (drawn < 32 ? bits.and((1L << drawn) - 1) : bits).shiftRightLogical(drawn - fraction);
          XlaOp one = Trace.scalar(type, 1).bitcastConvertType(whole);
          return new Tensor(top.convertElementType(whole).or(one).bitcastConvertType(type).sub(1));
        },
        type,
        sizes);
  }

  /**
   * {@return floats of the standard normal distribution}
   *
   * @param type their type
   * @param sizes the size of each axis
   */
  public Tensor normal(PrimitiveType type, long... sizes) {
    return Trace.call(
        "normal",
        () -> {
          double aboveMinusOne = Math.scalb(0.5, -fractionBits(type)) - 1;
          return Special.apply("erf_inv", uniform(type, sizes).mul(2).add(aboveMinusOne))
              .mul(Math.sqrt(2));
        },
        type,
        sizes);
  }

  /**
   * {@return predicates that hold by chance}
   *
   * @param probability that each holds, as an F32
   * @param sizes the size of each axis
   */
  public Tensor bernoulli(double probability, long... sizes) {
    return Trace.call(
        "bernoulli", () -> uniform(PrimitiveType.F32, sizes).lt(probability), probability, sizes);
  }

  /**
   * {@return S32 numbers spread evenly over a range}
   *
   * @param from the least
   * @param to the first that is too great
   * @param sizes the size of each axis
   */
  public Tensor integers(int from, int to, long... sizes) {
    return Trace.call(
        "integers",
        () -> {
          Trace.require(from < to, "the range is empty");
          // Two words make one number of 64 bits, whose remainder is nearly unbiased.
          long span = (long) to - from;
          long half = (1L << 16) % span;
          long carry = (half * half & 0xFFFFFFFFL) % span;
          XlaOp high = foldIn(0).bits(false, sizes).rem(span).mul(carry);
          XlaOp offset = high.add(foldIn(1).bits(false, sizes).rem(span)).rem(span);
          return new Tensor(offset).asType(PrimitiveType.S32).add(from);
        },
        from,
        to,
        sizes);
  }

  /**
   * {@return an S32 index along the last axis, drawn with the probabilities of its softmax}
   *
   * @param logits floats
   */
  public Tensor categorical(Tensor logits) {
    return Trace.call(
        "categorical",
        () -> {
          double tiny =
              logits.type() == F64
                  ? Double.MIN_NORMAL
                  : logits.type() == PrimitiveType.F16 ? 0x1p-14 : Float.MIN_NORMAL;
          Tensor noise = uniform(logits.type(), Sizes.of(logits)).maximum(tiny).log().neg().log();
          return logits.sub(noise).argMax(-1);
        },
        logits);
  }

  /**
   * {@return the S32 numbers from 0 up to a count, shuffled}
   *
   * @param count how many
   */
  public Tensor permutation(long count) {
    return Trace.call(
        "permutation",
        () -> {
          XlaOp order = Tensor.arange(count).op();
          RandomKey key = this;
          // One sort leaves numbers with equal words in their order, so a long one takes several.
          double rounds =
              Math.ceil(3 * Math.log((double) Math.max(1, count)) / Math.log(0xFFFFFFFFL));
          for (int round = 0; round < rounds; round++, key = key.foldIn(0)) {
            List<XlaOp> both = List.of(key.foldIn(1).bits(false, count), order);
            order =
                Trace.builder()
                    .sort(both, (a, b) -> a.get(0).lt(b.get(0)), 0, true)
                    .getTupleElement(1);
          }
          return new Tensor(order);
        },
        count);
  }
}
