package dev.jhlo.host;

import static dev.jhlo.array.PrimitiveType.BF16;
import static dev.jhlo.array.PrimitiveType.C64;
import static dev.jhlo.array.PrimitiveType.PRED;
import static dev.jhlo.array.PrimitiveType.S32;
import static dev.jhlo.host.Programs.compile;
import static dev.jhlo.host.Programs.repeat;
import static dev.jhlo.host.Programs.value;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.jhlo.CustomCallOptions;
import dev.jhlo.Executable;
import dev.jhlo.XlaException;
import dev.jhlo.array.Literal;
import dev.jhlo.array.Shape;
import dev.jhlo.op.CustomCallApi;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Handlers for XLA's typed interface. They are in native/test/plugins/typed.c. */
class TypedHandlerTest {
  private static final Shape SCALAR = Shape.of(S32);
  private static final CustomCallOptions TYPED =
      CustomCallOptions.defaults().withApi(CustomCallApi.TYPED_FFI);

  @TempDir static Path folder;
  private static CustomCalls calls;

  @BeforeAll
  static void load() throws Exception {
    calls = CustomCalls.none().withLibrary(Programs.buildPlugin("typed.c", folder));
  }

  @Test
  void theFrameHasTypesLogicalDimensionsAndSortedAttributes() {
    Map<String, ?> attributes =
        Map.of(
            "z",
            1.5f,
            "a",
            new short[] {-1, 2},
            "B",
            "text",
            "m",
            Map.of("y", true, "x", new long[] {1L << 40}, "none", Map.of()));
    CustomCallOptions options =
        TYPED
            .withAttributes(attributes)
            .withOperandLayouts(new int[] {0, 1}, new int[0], new int[0]);
    Shape result = Shape.tuple(Shape.of(C64, 0, 4), Shape.of(PRED));
    try (Executable executable =
        compile(
            calls,
            b ->
                b.customCall(
                    "describe",
                    List.of(b.iota(Shape.of(BF16, 2, 3), 0), b.tuple(b.afterAll(), b.constant(1L))),
                    result,
                    options))) {
      assertThatThrownBy(executable::run)
          .isInstanceOf(XlaException.class)
          .hasMessage(
              "custom-call describe: NOT_FOUND: 16[2,3,] 17[] 5[] -> 15[0,4,] 1[] "
                  + "{B='text'a=-1,2,m={none={}x=1099511627776,y=1,}z=1.5,}");
    }
  }

  @Test
  void theRunWaitsForAFuture() {
    Shape result = Shape.tuple(Shape.token(), SCALAR);
    try (Executable executable =
        compile(
            calls,
            b ->
                repeat(
                    b,
                    b.constant(51),
                    b.constant(7),
                    x ->
                        b.customCall("negate_later", List.of(b.afterAll(), x), result, TYPED)
                            .getTupleElement(1)))) {
      assertThat(value(executable.run())).isEqualTo(-7);
    }
  }

  @Test
  void aSliceIsAligned() {
    try (Executable executable =
        compile(
            calls,
            b -> {
              var slice = b.parameter("x", Shape.of(S32, 4)).slice(new long[] {1}, new long[] {4});
              return b.customCall("misalignment", List.of(b.afterAll(), slice), SCALAR, TYPED);
            })) {
      assertThat(value(executable.run(Literal.of(Shape.of(S32, 4), 1, 200, 3, 4)))).isEqualTo(200);
    }
  }

  @Test
  void aServiceThatIsLackingGivesAnError() {
    Map<Integer, String> lacking =
        Map.of(
            9,
            "registry",
            10,
            "platform stream",
            11,
            "registry",
            12,
            "user data",
            13,
            "state",
            14,
            "state",
            22,
            "run id",
            23,
            "device ordinal");
    try (Executable executable =
        compile(
            calls,
            b ->
                b.customCall(
                    "use_service", List.of(b.parameter("index", SCALAR)), SCALAR, TYPED))) {
      lacking.forEach(
          (index, service) ->
              assertThatThrownBy(() -> executable.run(Literal.scalar(index.intValue())))
                  .hasMessageContaining("UNIMPLEMENTED: jhlo gives FFI handlers no " + service));
    }
  }

  @Test
  void aLaterVersionIsRefusedByTheCompiler() {
    assertThatThrownBy(
            () -> compile(calls, b -> b.customCall("from_the_future", List.of(), SCALAR, TYPED)))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContainingAll("from_the_future", "version 0.99");
  }
}
