package dev.jhlo.internal.formats;

import static dev.jhlo.internal.formats.Programs.assertRefused;
import static dev.jhlo.internal.formats.Programs.refusal;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.jhlo.XlaComputation;
import dev.jhlo.array.Literal;
import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Attribute;
import dev.jhlo.internal.ir.Broadcast;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Constant;
import dev.jhlo.internal.ir.CustomCall;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Op;
import dev.jhlo.op.CustomCallApi;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StableHloReaderTest {
  /** A function whose given operations start on line 2. */
  private static String function(String operations) {
    return "func.func @main(%x: tensor<2xf32>) {\n" + operations + "\n return\n}";
  }

  private static Constant constant(String value, String type) {
    Instruction root =
        ProgramText.parse(
                "func.func @f() -> %2$s { %%c = stablehlo.constant dense<%1$s> : %2$s return %%c : %2$s }"
                    .formatted(value, "tensor<" + type + ">"))
            .root();
    return (Constant) (root.op() instanceof Broadcast ? root.operand(0) : root).op();
  }

  @Test
  void regionsUseValuesFromOutside() throws IOException {
    Literal x = Literal.of(Shape.of(PrimitiveType.S32, 4), 9, 6, 13, 5);
    List<Literal> results =
        Programs.run(
                Files.readString(Programs.FOLDER.resolve("regions.mlir")), x, Literal.scalar(5))
            .elements();
    assertArrayEquals(new int[] {5}, results.get(0).toIntArray(), "reduce");
    assertArrayEquals(new int[] {45, 30, 65, 25}, results.get(1).toIntArray(), "map");
    assertArrayEquals(new int[] {5, 6, 13, 9}, results.get(2).toIntArray(), "sort");
    assertArrayEquals(new int[] {6, 6, 6, 5}, results.get(3).toIntArray(), "scatter");
    assertArrayEquals(new int[] {22, 20, 38, 26}, results.get(4).toIntArray(), "if in while");
    assertArrayEquals(
        new long[] {3L * Integer.MAX_VALUE}, results.get(5).toLongArray(), "a wider reducer");
    assertArrayEquals(new int[] {28, 19, 13, 0}, results.get(6).toIntArray(), "scan");
    assertArrayEquals(
        new int[] {18, 12, 26, 10, 0, 0, 0, 0}, results.get(7).toIntArray(), "broadcasting");
    assertArrayEquals(new int[] {90, 600, 1300, 0}, results.get(8).toIntArray(), "ragged_dot");
    assertArrayEquals(
        new int[] {-9, -6, -13, -5}, results.get(9).toIntArray(), "manual_computation");
  }

  @Test
  void parametersAreNamedByTheirLocations() throws IOException {
    assertEquals(
        List.of("x", "größe"),
        XlaComputation.read(Programs.FOLDER.resolve("regions.mlir")).parameterNames());
    assertEquals(
        List.of("weights", "x", "index"),
        XlaComputation.read(Programs.FOLDER.resolve("forms/captures.export.mlir"))
            .parameterNames());
  }

  @Test
  void aTypedCustomCallKeepsItsAttributes() throws IOException {
    Op call = ProgramText.read(Programs.FOLDER.resolve("transfers.mlir")).root().operand(4).op();
    var attributes =
        new Attribute.Dictionary(
            Map.of(
                "by", new Attribute.Scalar(PrimitiveType.F32, Float.floatToIntBits(2.5f)),
                "on", new Attribute.Scalar(PrimitiveType.PRED, 1)));
    List<List<Integer>> byColumns = List.of(List.of(0, 1));
    assertEquals(
        new CustomCall(
            "scale",
            Shape.of(PrimitiveType.F32, 2, 4),
            CustomCallApi.TYPED_FFI,
            "",
            attributes,
            false,
            byColumns,
            byColumns,
            List.of(new CustomCall.Alias(List.of(), 0, List.of()))),
        call);
  }

  @Test
  void constantsAreReadInEveryNotation() {
    assertEquals(constant("[1.0, -2.5]", "2xf32"), constant("\"0x0000803F000020C0\"", "2xf32"));
    assertEquals(0xFFC00001L, constant("0xFFC00001", "f32").bits(0));
    assertEquals(-1, constant("255", "i8").bits(0));
    assertEquals(-1, constant("18446744073709551615", "ui64").bits(0));
    assertEquals(0x4000_0000_3F80_0000L, constant("(1.0,2.0)", "3xcomplex<f32>").bits(0));
    assertEquals(Shape.of(PrimitiveType.F32), constant("1.0", "1000000x1000000xf32").shape());
    Constant truths = constant("[true, false, true]", "3xi1");
    assertEquals(truths, constant("\"0x010001\"", "3xi1"));
    assertEquals(truths, constant("\"0x05\"", "3xi1"));
  }

  @Test
  void decimalsAreCorrectlyRounded() {
    var random = new Random(2);
    var numbers = new ArrayList<String>();
    for (int i = 0; i < 20_000; i++) {
      String digits = Long.toString(random.nextLong() >>> random.nextInt(1, 64));
      int point = random.nextInt(1, digits.length() + 1);
      numbers.add(
          digits.substring(0, point)
              + "."
              + digits.substring(point)
              + "E"
              + random.nextInt(-30, 30));
    }
    Constant read = constant(numbers.toString(), numbers.size() + "xf64");
    for (int i = 0; i < numbers.size(); i++) {
      assertEquals(Double.parseDouble(numbers.get(i)), read.floatValue(i), numbers.get(i));
    }
  }

  @Test
  void boundedDimensionsAreDynamic() {
    Computation computation =
        ProgramText.parse(
            """
            !some = tensor<?xf32, #stablehlo.bounds<4>>
            func.func @main(%x: tensor<4xf32>, %n: tensor<i32>) -> !some {
              %0 = stablehlo.set_dimension_size %x, %n, dim = 0 : (tensor<4xf32>, tensor<i32>) -> !some
              return %0 : !some
            }""");
    assertEquals("f32[<=4]", computation.resultShape().toString());
  }

  @Test
  void aRefusalHasTheLineTheColumnAndTheCause() {
    assertEquals(
        "line 2, column 6: stablehlo.negate: gives f32[2], but is declared as f32[3]",
        refusal(function("%y = stablehlo.negate %x : tensor<3xf32>")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          %y = stablehlo.frobnicate %x : tensor<2xf32>                      | unknown operation stablehlo.frobnicate
          %y = stablehlo.negate %z : tensor<2xf32>                          | %z is not defined above
          %y = stablehlo.negate %x#1 : tensor<2xf32>                        | has 1 results, and no #1
          %x = stablehlo.negate %x : tensor<2xf32>                          | %x is defined twice
          %y:2 = stablehlo.negate %x : tensor<2xf32>                        | but 2 results are named
          %y = stablehlo.abs %x : (tensor<2xf64>) -> tensor<2xf64>          | the operands are (f32[2]), but are declared as (f64[2])
          %y = stablehlo.reverse %x : tensor<2xf32>                         | needs the attribute dimensions
          %y = chlo.mulhi %x, %x : tensor<2xf32>                            | mulhi: is defined on integers
          call @other() : () -> ()                                          | the function @other is not defined
          call @main(%x) : (tensor<2xf32>) -> ()                            | @main calls itself
          check.expect_eq %x, %x : tensor<2xf32>                            | run it with jhlo check
          %y = stablehlo.constant dense<"0x0000"> : tensor<2xf32>           | has 8 bytes, but got 4 hexadecimal digits
          %y = stablehlo.constant dense<"0x0000000G"> : tensor<f32>         | expected two hexadecimal digits
          %y = stablehlo.constant dense<[1]> : tensor<1000000000000xf32>    | the text ends before the 1000000000000 elements
          %y = stablehlo.constant dense_resource<__elided__> : tensor<9xf32> | elided when the text was printed
          %y = stablehlo.negate %x : tensor<?x?xf32>                          | is declared as
          %y = stablehlo.negate %x : tensor<*xf32>                          | unknown rank
          %y = stablehlo.convert %x : tensor<2xf8E5M2FNUZ>                      | and not f8E5M2FNUZ
          %y = stablehlo.convert %x : tensor<2x!quant.uniform<i8:f32, 0.5>> | quantized types are not supported
          """)
  void badOperationsAreRefused(String operation, String cause) {
    assertRefused(function(operation), "line 2, column ", cause);
  }

  @Test
  void badModulesAreRefused() {
    assertRefused(
        "module attributes {mhlo.num_partitions = 8 : i32, mhlo.num_replicas = 2 : i32} {}",
        "and then one replica");
    assertRefused("module {}", "expected a function @main");
    assertRefused("func.func @main() {}", "must end with a return");
    assertRefused(
        "func.func @main() -> tensor<f32> { return }",
        "returns (), but is declared to return (f32[])");
    assertRefused(
        "func.func @main() {\n  %0 = stablehlo.iota dim = 0 : tensor<4x",
        "line 2", "the text ends");
  }
}
