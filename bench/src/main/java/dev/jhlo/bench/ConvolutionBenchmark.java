package dev.jhlo.bench;

import dev.jhlo.CompileOptions;
import dev.jhlo.ConvolutionOptions;
import dev.jhlo.array.Literal;
import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.op.ConvolutionDimensions;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** Layers of image models in f32, in both usual layouts, by jhlo's kernels and by OpenBLAS. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(value = 1, jvmArgsAppend = "--enable-native-access=ALL-UNNAMED")
@Warmup(iterations = 2, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 3, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@SuppressWarnings("NullAway.Init")
public class ConvolutionBenchmark {
  /** A square convolution of one image. */
  public enum Layer {
    STEM(224, 3, 64, 7, 2, 1, 1),
    EARLY(56, 64, 64, 3, 1, 1, 1),
    LATE(7, 512, 512, 3, 1, 1, 1),
    POINTWISE(28, 128, 256, 1, 1, 1, 1),
    DEPTHWISE(56, 96, 96, 3, 1, 1, 96),
    TRANSPOSED(32, 128, 64, 4, 1, 2, 1);

    private final int side;
    private final int inputs;
    private final int outputs;
    private final int taps;
    private final int stride;
    private final int baseDilation;
    private final int groups;

    Layer(int side, int inputs, int outputs, int taps, int stride, int baseDilation, int groups) {
      this.side = side;
      this.inputs = inputs;
      this.outputs = outputs;
      this.taps = taps;
      this.stride = stride;
      this.baseDilation = baseDilation;
      this.groups = groups;
    }
  }

  @Param public Layer layer;

  @Param({"NHWC", "NCHW"})
  public String layout;

  @Param({"false", "true"})
  public boolean blasOnly;

  private PreparedProduct product;

  @Setup
  public void compile() {
    boolean featuresLast = layout.equals("NHWC");
    long perGroup = layer.inputs / layer.groups;
    Shape image =
        featuresLast
            ? Shape.of(PrimitiveType.F32, 1, layer.side, layer.side, layer.inputs)
            : Shape.of(PrimitiveType.F32, 1, layer.inputs, layer.side, layer.side);
    Shape weights =
        featuresLast
            ? Shape.of(PrimitiveType.F32, layer.taps, layer.taps, perGroup, layer.outputs)
            : Shape.of(PrimitiveType.F32, layer.outputs, perGroup, layer.taps, layer.taps);
    ConvolutionOptions options =
        ConvolutionOptions.defaults()
            .withDimensions(
                ConvolutionDimensions.of(featuresLast ? "b01f_01io->b01f" : "bf01_oi01->bf01"))
            .withLhsDilation(layer.baseDilation, layer.baseDilation)
            .withFeatureGroupCount(layer.groups);
    long[] strides = {layer.stride, layer.stride};
    long[] padding = {layer.taps / 2, layer.taps / 2};
    product =
        new PreparedProduct(
            image,
            weights,
            (x, w) ->
                x.convWithGeneralPadding(w, strides, new long[][] {padding, padding}, options),
            CompileOptions.defaults().withBlasOnly(blasOnly));
  }

  @TearDown
  public void close() {
    product.close();
  }

  @Benchmark
  public Literal convolve() {
    return product.run();
  }
}
