package dev.jhlo.tensor;

import static dev.jhlo.array.PrimitiveType.BF16;
import static dev.jhlo.array.PrimitiveType.F16;
import static dev.jhlo.array.PrimitiveType.F32;
import static dev.jhlo.array.PrimitiveType.F64;
import static dev.jhlo.array.PrimitiveType.S32;
import static dev.jhlo.array.PrimitiveType.S8;
import static dev.jhlo.tensor.Index.all;
import static dev.jhlo.tensor.Index.at;
import static dev.jhlo.tensor.Index.ellipsis;
import static dev.jhlo.tensor.Index.newAxis;
import static dev.jhlo.tensor.Index.range;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.jhlo.array.Literal;
import dev.jhlo.array.Shape;
import dev.jhlo.op.Padding;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PrimitiveIterator;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The tables of scripts/record/tensors.py, written with tensors. */
class RecordedResultsTest {
  private static final Index BACK_BY_TWO = range(-1, Long.MIN_VALUE, -2);
  private static final Index EVERY_OTHER = range(0, Long.MAX_VALUE, 2);

  private final Map<String, Function<Tensor, List<Tensor>>> table = new LinkedHashMap<>();

  private void many(String name, Function<Tensor, List<Tensor>> function) {
    table.put(name, function);
  }

  private void one(String name, UnaryOperator<Tensor> function) {
    many(name, x -> List.of(function.apply(x)));
  }

  @TestFactory
  Stream<DynamicTest> arrays() throws IOException {
    elementwise();
    reductions();
    shapes();
    indexing();
    layers();
    return compare("arrays");
  }

  private void elementwise() {
    many(
        "constants",
        x ->
            List.of(
                Tensor.full(F64, 0.1, Sizes.of(x)),
                Tensor.zeros(F64, Sizes.of(x)),
                Tensor.eye(F64, x.shape().elementCount())));
    many(
        "unary",
        x ->
            List.of(
                x.neg(),
                x.abs(),
                x.sign(),
                x.floor(),
                x.ceil(),
                x.sqrt(),
                x.exp(),
                x.expm1(),
                x.log(),
                x.log1p(),
                x.sin(),
                x.cos(),
                x.tan(),
                x.tanh(),
                x.square(),
                x.isFinite(),
                x.sigmoid(),
                x.erf(),
                x.mul(5).round(),
                x.rsqrt(),
                x.abs().logGamma()));
    many(
        "binary",
        x -> {
          Tensor y = wave(2, 1);
          return List.of(
              x.add(y),
              x.add(0.1),
              x.sub(y),
              x.sub(0.1),
              x.mul(y),
              x.mul(0.1),
              x.div(y),
              x.div(0.1),
              x.floorDiv(y),
              x.floorDiv(0.1),
              x.mod(y),
              x.mod(0.1),
              x.pow(y),
              x.pow(0.1),
              x.maximum(y),
              x.maximum(0.1),
              x.minimum(y),
              x.minimum(0.1),
              x.eq(y),
              x.eq(0.1),
              x.ne(y),
              x.ne(0.1),
              x.lt(y),
              x.lt(0.1),
              x.le(y),
              x.le(0.1),
              x.gt(y),
              x.gt(0.1),
              x.ge(y),
              x.ge(0.1));
        });
    many(
        "integers",
        x -> {
          Tensor n = ints(x);
          Tensor five = Tensor.full(S32, 5);
          return List.of(
              n.floorDiv(4),
              n.floorDiv(-4),
              n.floorDiv(0),
              n.mod(4),
              n.mod(-4),
              n.mod(0),
              n.and(five),
              n.or(five),
              n.not(),
              n.mul(14).asType(S8).sum(),
              x.gt(0).sum());
        });
    many(
        "choices",
        x ->
            List.of(
                Tensor.where(x.gt(0), x, wave(2, 1)),
                Tensor.where(x.gt(0), x, 7),
                x.clip(-0.5, 0.25),
                x.atan2(wave(2, 1))));
  }

  private void reductions() {
    Map<String, BiFunction<Tensor, int[], Tensor>> all =
        Map.of(
            "sum",
            Tensor::sum,
            "prod",
            Tensor::prod,
            "mean",
            Tensor::mean,
            "std",
            Tensor::std,
            "max",
            Tensor::max,
            "min",
            Tensor::min,
            "any",
            Tensor::any,
            "all",
            Tensor::all,
            "variance",
            Tensor::variance,
            "logSumExp",
            Tensor::logSumExp);
    all.forEach(
        (name, f) ->
            many(
                name,
                x ->
                    List.of(
                        f.apply(x, new int[0]),
                        f.apply(
                            x.expandDims(-1),
                            x.rank() == 0 ? new int[] {-1} : new int[] {-1, 0}))));
    many(
        "keepDims",
        x -> {
          KeepDims k = x.keepDims();
          return List.of(
              k.sum(-1),
              k.prod(-1),
              k.mean(-1),
              k.variance(-1),
              k.std(-1),
              k.max(-1),
              k.min(-1),
              k.logSumExp(-1));
        });
    one("argMax", x -> x.argMax(-1));
    one("argMin", x -> x.argMin(0));
    many("cumulative", x -> List.of(x.cumSum(-1), x.cumProd(0)));
    many("softmax", x -> List.of(x.softmax(-1), x.logSoftmax(0)));
    many("sort", x -> List.of(x.sort(-1), x.argSort(0)));
    many("topK", x -> List.of(x.topK(3).values(), x.topK(3).indices()));
    one("oneHot", x -> ints(x).oneHot(5, F64));
    many("fft", x -> List.of(ints(x).asType(F64).fft(-1), x.ifft(0).real(), x.fft(0).imag()));
    many("rfft", x -> List.of(x.rfft(0), x.rfft(0).irfft(7, 0)));
    many(
        "scan",
        x -> {
          long[] row = x.sum(0).shape().dimensions();
          Control.Carry<Tensor, Tensor> last =
              Control.scan(
                  Tensor.full(F64, 1, row),
                  x,
                  (s, r) -> new Control.Carry<>(s.mul(0.5).add(r), s.sum()));
          return List.of(last.state(), last.output());
        });
  }

  private void shapes() {
    many(
        "reshape",
        x -> List.of(x.reshape(-1), x.expandDims(-1), x.expandDims(0).squeeze(0), x.transpose()));
    one("reshapeRest", x -> x.reshape(2, -1, 3));
    many("axes", x -> List.of(x.swapAxes(0, -1), x.transpose(-1, 0, 1), x.flip(-2)));
    one("broadcastTo", x -> x.broadcastTo(5, 2, 6));
    many(
        "join",
        x ->
            List.of(
                Tensor.stack(List.of(x, x.neg()), -1),
                Tensor.concatenate(List.of(x, x.mul(2), x), -1)));
    many("split", x -> List.of(x.split(2, -1).get(0), x.split(2, -1).get(1), x.pad(1, 2, 0)));
    many("triangles", x -> List.of(x.diagonal(), x.tril(), x.triu()));
    many(
        "matmul",
        x ->
            List.of(
                x.matmul(wave(x.size(-1))),
                x.matmul(wave(3, 1, x.size(-1), 2)),
                wave(2, x.size(-1)).matmul(x.expandDims(-1))));
    many(
        "einsum",
        x ->
            List.of(
                Tensor.einsum("...,...", x, x),
                Tensor.einsum("...,iij,kj,k->i...", x, wave(3, 3, 2), wave(4, 1), wave(4)),
                Tensor.einsum("ba,...", wave(2, 3), x)));
  }

  private void indexing() {
    many(
        "ranges",
        x ->
            List.of(
                x.get(Index.from(1)),
                x.get(ellipsis(), BACK_BY_TWO),
                x.get(newAxis(), range(-9, -1), ellipsis(), newAxis()),
                x.get(ellipsis(), range(4, 1, -1)),
                x.get(range(3, 1))));
    many(
        "index",
        x ->
            List.of(
                x.get(-1),
                x.get(ellipsis(), at(1)),
                x.get(ellipsis(), at(columns())),
                x.get(at(rows())),
                x.get(ellipsis(), Index.window(Tensor.full(S32, 1), 2))));
    many(
        "indexArrays",
        x ->
            List.of(
                x.get(all(), at(rows()), at(columns())),
                x.get(at(rows()), all(), at(columns())),
                x.get(at(1), Index.from(1), at(columns()))));
    many(
        "setRanges",
        x ->
            List.of(
                x.set(number(5), Index.from(1)),
                x.addAt(x.get(ellipsis(), EVERY_OTHER), ellipsis(), BACK_BY_TWO)));
    many(
        "set",
        x ->
            List.of(
                x.set(number(5), ellipsis(), at(-1)),
                x.set(wave(2), ellipsis(), Index.window(Tensor.full(S32, 1), 2)),
                x.addAt(wave(3), ellipsis(), at(columns())),
                x.set(number(7), ellipsis(), at(Tensor.full(S32, 1)))));
    one(
        "setArrays",
        x -> x.set(wave(2, 2, 1), at(rows()), EVERY_OTHER, at(columns().get(range(0, 2)))));
    one("takeAlongAxis", x -> x.takeAlongAxis(x.argSort(-1).get(ellipsis(), BACK_BY_TWO), -1));
  }

  private void layers() {
    many(
        "activations",
        x ->
            List.of(
                Layers.relu(x),
                Layers.leakyRelu(x, 0.01),
                Layers.elu(x),
                Layers.geluTanh(x),
                Layers.silu(x),
                Layers.softplus(x),
                Layers.gelu(x)));
    many(
        "norms",
        x ->
            List.of(
                Layers.layerNorm(x, wave(x.size(-1)), number(2), 1e-5),
                Layers.rmsNorm(x, wave(x.size(-1)), 1e-5),
                Layers.batchNorm(x, wave(x.size(-1)), number(3), number(2), number(1), 1e-5)));
    one("embedding", x -> Layers.embedding(wave(40, 3), ints(x)));
    many(
        "crossEntropy",
        x -> {
          Tensor second = x.get(ellipsis(), at(1));
          return List.of(
              Layers.crossEntropy(x, Tensor.full(S32, 1, Sizes.of(second))),
              Layers.crossEntropy(x, wave(x.size(-1)).square().broadcastTo(Sizes.of(x))));
        });
    many(
        "random",
        x -> {
          RandomKey key =
              RandomKey.of(RandomKey.of((1L << 40) + 7).split(3).get(2).toTensor()).foldIn(11);
          long[] s = Sizes.of(x);
          return List.of(
              key.toTensor(),
              key.uniform(F64, s),
              key.uniform(F32, s).asType(F64),
              key.uniform(F16, s).asType(F64),
              key.uniform(BF16, s).asType(F64),
              key.normal(F64, s),
              key.normal(F32, s),
              key.bernoulli(0.3, s),
              key.integers(-5, 1000, s),
              key.integers(Integer.MIN_VALUE, Integer.MAX_VALUE - 8, s),
              key.permutation(x.rank() == 1 ? 2000 : x.shape().elementCount()));
        });
    one("dropout", x -> Layers.dropout(x, 0.25, RandomKey.of(3)));
    one("categorical", x -> RandomKey.of(Tensor.full(S32, 4)).categorical(x));
  }

  @TestFactory
  Stream<DynamicTest> matrices() throws IOException {
    many(
        "solve",
        a -> List.of(Linalg.solve(a, side(a)), Linalg.solve(a, side(a).get(all(), at(0)))));
    one("solveTriangular", a -> Linalg.solveTriangular(a, side(a), false));
    one("inverse", Linalg::inverse);
    one("determinant", Linalg::determinant);
    many(
        "leastSquares",
        a ->
            List.of(
                Linalg.leastSquares(a, side(a)),
                Linalg.leastSquares(
                    Tensor.concatenate(List.of(a, a), -1), side(a).get(all(), at(0)))));
    one("cholesky", a -> Linalg.cholesky(gram(a)));
    many("lu", a -> List.of(Linalg.lu(a).rows(), Linalg.lu(a).lower(), Linalg.lu(a).upper()));
    many("qr", a -> List.of(Linalg.qr(a).q(), Linalg.qr(a).r()));
    many(
        "eigh",
        a ->
            List.of(
                Linalg.eigh(gram(a)).values(),
                Linalg.eigh(gram(a)).vectors().get(ellipsis(), Index.from(-1)).abs()));
    many("svd", a -> List.of(Linalg.svd(a).u().abs(), Linalg.svd(a).s(), Linalg.svd(a).vh().abs()));
    return compare("matrices");
  }

  @TestFactory
  Stream<DynamicTest> images() throws IOException {
    many(
        "conv",
        x ->
            List.of(
                Layers.conv(x, wave(3, 2, 4, 5), 1, Padding.SAME),
                Layers.conv(x, wave(2, 2, 2, 6), 2, Padding.VALID)));
    many(
        "pools",
        x ->
            List.of(
                Layers.maxPool(x, 3, 2, Padding.SAME), Layers.averagePool(x, 2, 2, Padding.VALID)));
    many(
        "attention",
        x -> {
          Tensor keys = wave(x.size(0), 3, 2, 4);
          Tensor values = keys.square().neg();
          return List.of(
              Layers.attention(x, keys, values),
              Layers.attention(x, keys, values, wave(6, x.size(1), 3).lt(0.9)));
        });
    one("rotary", x -> Layers.rotary(x, Tensor.arange(x.size(1)), 500));
    return compare("images");
  }

  private static Tensor wave(long... sizes) {
    return Tensor.arange(Shape.of(F64, sizes).elementCount())
        .asType(F64)
        .square()
        .add(1)
        .sin()
        .reshape(sizes);
  }

  private static Tensor number(double value) {
    return Tensor.full(F64, value);
  }

  private static Tensor ints(Tensor x) {
    return Tensor.where(x.isFinite(), x, 0).mul(9).floor().asType(S32);
  }

  private static Tensor rows() {
    return Tensor.of(Literal.of(new int[][] {{1}, {-2}}));
  }

  private static Tensor columns() {
    return Tensor.of(Literal.of(new long[] {0, -1, 0}));
  }

  private static Tensor side(Tensor a) {
    return wave(a.size(-2), 2).asType(a.type());
  }

  private static Tensor gram(Tensor a) {
    Tensor conjugate = a.real().mul(2).asType(a.type()).sub(a);
    return a.matmul(conjugate.swapAxes(-1, -2)).add(Tensor.eye(a.type(), a.size(-2)));
  }

  private Stream<DynamicTest> compare(String group) throws IOException {
    Tree<Literal> recorded =
        Tree.read(Path.of("java/library/src/test/resources/tensors.npz")).branch(group);
    var tests = new ArrayList<DynamicTest>();
    var names = new TreeSet<String>();
    for (int i = 0; recorded.toMap().containsKey(i + ".input"); i++) {
      Tree<Literal> results = recorded.branch(String.valueOf(i));
      Literal input = results.get("input");
      names.addAll(results.toMap().keySet());
      table.forEach(
          (name, f) ->
              tests.add(
                  dynamicTest(
                      name + " of " + input.shape(),
                      () -> check(f, input, results.toMap().get(name)))));
    }
    names.remove("input");
    assertThat(names).containsExactlyInAnyOrderElementsOf(table.keySet());
    return tests.stream();
  }

  private static void check(
      Function<Tensor, List<Tensor>> function, Literal input, Literal recorded) {
    Function<List<Tensor>, List<Tensor>> inParts =
        in ->
            function.apply(in.getFirst()).stream()
                .flatMap(y -> y.type().isComplex() ? Stream.of(y.real(), y.imag()) : Stream.of(y))
                .map(y -> y.type().isFloat() ? y : y.asType(F64))
                .toList();
    if (recorded == null) {
      assertThatIllegalArgumentException().isThrownBy(() -> Jit.once(inParts, input));
      return;
    }
    PrimitiveIterator.OfDouble expected = DoubleStream.of(recorded.toDoubleArray()).iterator();
    int number = 0;
    for (Literal result : Jit.once(inParts, input)) {
      String which = "result " + number++;
      long rank = (long) expected.nextDouble();
      assertThat(result.shape().dimensions())
          .as(which)
          .isEqualTo(LongStream.range(0, rank).map(_ -> (long) expected.nextDouble()).toArray());
      double tolerance = result.shape().type() == F32 ? 1e-6 : 1e-11;
      for (double actual : result.toDoubleArray()) {
        double wanted = expected.nextDouble();
        assertEquals(
            wanted,
            actual,
            Double.isFinite(wanted) ? tolerance * (1 + Math.abs(wanted)) : 0,
            which);
      }
    }
    assertThat(expected.hasNext()).isFalse();
  }
}
