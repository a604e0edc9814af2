package dev.jhlo;

import static dev.jhlo.array.PrimitiveType.F32;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.jhlo.array.Literal;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.memory.Block;
import dev.jhlo.testing.RandomLiterals;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ModelTest {
  private static final Path EXPORTS = Path.of("java/library/src/test/resources/programs/exports");

  private static Literal zeros(long... sizes) {
    return Literal.zeros(Shape.of(F32, sizes));
  }

  @ParameterizedTest
  @ValueSource(strings = {"jax", "mlir"})
  void runsByName(String format) throws IOException {
    try (Model model =
        Model.read(EXPORTS.resolve("size_as_value." + format), CompileOptions.defaults())) {
      assertThat(model.parameterNames()).containsExactly("x");
      Map<String, Literal> results =
          model.run(Map.of("x", Literal.of(new float[][] {{1, 2, 3}, {3, 2, 1}})));
      assertThat(results).containsOnlyKeys("result[0]", "result[1]", "result[2]");
      assertThat(results.get("result[0]").toFloatArray()).containsExactly(2, 2, 2);
      assertThatThrownBy(() -> model.run(Map.of("y", zeros(1, 3))))
          .hasMessage("no parameter is named y among [x]");
      assertThatThrownBy(() -> model.run(Map.of()))
          .hasMessageContaining("no argument for the parameter x");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"jax", "mlir"})
  void refusesSizesInTheWordsOfJaxAndGoesOn(String format) throws IOException {
    Path file = EXPORTS.resolve("size_as_value." + format);
    try (Model model = Model.read(file, CompileOptions.defaults())) {
      assertThatThrownBy(() -> model.run(zeros(0, 3)))
          .hasMessageStartingWith(
              "Input shapes do not match the polymorphic shapes specification. Expected value >= 1 for dimension variable 'b'.")
          .hasMessageContaining("'b' = 0 from");
      assertThatThrownBy(() -> model.run(zeros(2, 4)))
          .hasMessage("argument 0 (x) must be f32[?,3], but is f32[2,4]");
      assertThat(model.run(zeros(5, 3)).elements().getLast().shape()).isEqualTo(Shape.of(F32, 15));
    }
    assertThatThrownBy(() -> XlaComputation.read(file)).hasMessageContaining("read it as a Model");
  }

  private static XlaComputation layer(List<Shape> shapes) {
    var b = new XlaBuilder("layer");
    return b.build(
        b.parameter("x", shapes.get(0))
            .dot(b.parameter("w", shapes.get(1)).transpose(1, 0))
            .add(1));
  }

  @Test
  void dropsTheLeastRecentlyUsed() {
    try (Model model =
        Model.of(
            ModelTest::layer,
            CompileOptions.defaults().withCacheSize(2).withBoundParameter(1, zeros(2, 3)))) {
      model.prepare(Shape.of(F32, 1, 3));
      for (long rows : new long[] {2, 1, 3, 1}) {
        model.run(zeros(rows, 3));
      }
      assertThat(model.compilations()).isEqualTo(3);
      model.run(zeros(2, 3));
      assertThat(model.compilations()).isEqualTo(4);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 8})
  void manyThreadsCompileEachSizeOnceWhileItIsKept(int cacheSize) throws Exception {
    try (Model model =
            Model.of(ModelTest::layer, CompileOptions.defaults().withCacheSize(cacheSize));
        var threads = Executors.newFixedThreadPool(8)) {
      var results = new ArrayList<Future<Literal>>();
      for (int i = 0; i < 64; i++) {
        long rows = 1L + i % 4;
        results.add(threads.submit(() -> model.run(zeros(rows, 3), zeros(2, 3))));
      }
      for (int i = 0; i < results.size(); i++) {
        assertThat(results.get(i).get().toFloatArray()).hasSize(2 * (1 + i % 4)).containsOnly(1);
      }
      assertThat(model.compilations()).isBetween(4L, cacheSize == 8 ? 4L : 64L);
    }
  }

  @Test
  void allSizesShareTheWeights() {
    Literal weights = new RandomLiterals(1).whole(Shape.of(F32, 2048, 2048), -1, 1);
    try (Model model =
        Model.of(ModelTest::layer, CompileOptions.defaults().withBoundParameter(1, weights))) {
      model.prepare(Shape.of(F32, 1, 2048));
      long one = Block.bytesInUse();
      for (long rows : new long[] {2, 3, 8, 17, 64}) {
        model.prepare(Shape.of(F32, rows, 2048));
      }
      assertThat(Block.bytesInUse() - one).isLessThan(weights.shape().byteSize() / 4);
    }
  }

  @Test
  void anExportDonatesOnlyIfAsked() throws IOException {
    XlaComputation program = XlaComputation.read(EXPORTS.resolve("donated_cache.jax"));
    Literal cache = zeros(6, 4);
    Literal row = Literal.of(new float[] {1, 2, 3, 4});
    try (Executable keeps = program.compile();
        Executable takes = program.compile(CompileOptions.defaults().withDeclaredDonations(true))) {
      float[] expected =
          keeps.run(cache, row, Literal.scalar(2)).elements().getFirst().toFloatArray();
      assertThat(cache.toFloatArray()).containsOnly(0);
      assertThat(takes.run(cache, row, Literal.scalar(2)).elements().getFirst().toFloatArray())
          .isEqualTo(expected);
      assertThatThrownBy(cache::toFloatArray).hasMessageContaining("donated");
    }
  }

  /** This is how JAX indexes an array of symbolic size, as in every trip of a scan. */
  @Test
  void aSliceOfSymbolicLengthMayStartWhereTheDataSays(@TempDir Path folder) throws IOException {
    String text =
        """
        func.func public @main(%x: tensor<?xf32>, %start: tensor<1xi32>) -> tensor<?xf32> {
          %n = stablehlo.get_dimension_size %x, dim = 0 : (tensor<?xf32>) -> tensor<i32>
          %size = stablehlo.reshape %n : (tensor<i32>) -> tensor<1xi32>
          %two = stablehlo.constant dense<2> : tensor<1xi32>
          %length = stablehlo.subtract %size, %two : tensor<1xi32>
          %end = stablehlo.add %start, %length : tensor<1xi32>
          %r = stablehlo.real_dynamic_slice %x, %start, %end, %two
              : (tensor<?xf32>, tensor<1xi32>, tensor<1xi32>, tensor<1xi32>) -> tensor<?xf32>
          return %r : tensor<?xf32>
        }
        """;
    Literal x = Literal.of(new float[] {0, 1, 2, 3, 4, 5, 6});
    Literal start = Literal.of(new int[] {1});
    Path file = Files.writeString(folder.resolve("slice.mlir"), text);
    try (Model model = Model.read(file, CompileOptions.defaults())) {
      assertThat(model.run(x, start).toFloatArray()).containsExactly(1, 3, 5);
    }
    Files.writeString(file, text.replace("add %start, %length", "add %start, %start"));
    try (Model model = Model.read(file, CompileOptions.defaults())) {
      assertThatThrownBy(() -> model.run(x, start))
          .hasMessageContaining("its length must follow from the sizes of the arguments");
    }
  }
}
