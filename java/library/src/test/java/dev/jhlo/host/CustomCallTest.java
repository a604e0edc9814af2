package dev.jhlo.host;

import static dev.jhlo.array.PrimitiveType.F32;
import static dev.jhlo.array.PrimitiveType.PRED;
import static dev.jhlo.array.PrimitiveType.S32;
import static dev.jhlo.array.PrimitiveType.S64;
import static dev.jhlo.array.PrimitiveType.U8;
import static dev.jhlo.host.Programs.compile;
import static dev.jhlo.host.Programs.repeat;
import static dev.jhlo.host.Programs.value;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.jhlo.CustomCallOptions;
import dev.jhlo.Executable;
import dev.jhlo.XlaBuilder;
import dev.jhlo.XlaComputation;
import dev.jhlo.XlaException;
import dev.jhlo.XlaOp;
import dev.jhlo.array.Literal;
import dev.jhlo.array.Shape;
import dev.jhlo.op.CustomCallApi;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Targets in C, in the untyped forms. They are in native/test/plugins/untyped.c. */
class CustomCallTest {
  private static final Shape SCALAR = Shape.of(S32);
  private static final CustomCallOptions PLAIN = CustomCallOptions.defaults();
  private static final CustomCallOptions STATUS = PLAIN.withApi(CustomCallApi.STATUS_RETURNING);
  private static final CustomCallOptions EFFECT = PLAIN.withSideEffect(true);

  @TempDir static Path folder;
  private static Path library;
  private static CustomCalls calls;

  @BeforeAll
  static void load() throws Exception {
    library = Programs.buildPlugin("untyped.c", folder);
    calls = CustomCalls.none().withLibrary(library);
  }

  @Test
  void tuplesAreTablesOfPointers() {
    Shape result = Shape.tuple(Shape.tuple(SCALAR, SCALAR), Shape.token(), SCALAR);
    try (Executable executable =
        compile(
            calls,
            b -> {
              XlaOp nested = b.tuple(b.constant(20), b.afterAll(), b.tuple(b.constant(300)));
              return b.customCall(
                  "shuffle", List.of(b.constant(1), nested, b.constant(4000)), result);
            })) {
      List<Literal> parts = executable.run().elements();
      assertThat(parts.get(0).elements()).map(Programs::value).containsExactly(300, 20);
      assertThat(value(parts.get(2))).isEqualTo(4001);
    }
  }

  @Test
  void theTargetWorksOnTheCallersOwnMemory() {
    Literal x = Literal.zeros(Shape.of(S32, 1000));
    try (Executable executable =
        compile(
            calls,
            b ->
                b.customCall(
                    "addresses", List.of(b.parameter("x", x.shape())), Shape.of(S64, 2)))) {
      Literal result = executable.run(x);
      assertThat(result.toLongArray())
          .containsExactly(x.segment().address(), result.segment().address());
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 3, 5000})
  void wrappedSegmentsAreAlignedForTheTarget(int count) {
    Shape shape = Shape.of(S32, count);
    CustomCallOptions options =
        PLAIN
            .withApi(CustomCallApi.STATUS_RETURNING_UNIFIED)
            .withOpaque(Integer.toString(count).getBytes(StandardCharsets.US_ASCII))
            .withAlias(new int[] {0}, 2);
    try (Arena arena = Arena.ofConfined();
        Executable executable =
            compile(
                calls,
                b -> {
                  XlaOp x = b.parameter("x", shape);
                  List<XlaOp> operands = List.of(x, b.afterAll(), x.mul(10));
                  return b.customCall("aligned", operands, Shape.tuple(shape, shape), options);
                })) {
      IntFunction<Literal> shifted =
          bytes -> Literal.wrap(shape, arena.allocate(shape.byteSize() + bytes, 64).asSlice(bytes));
      int[] values = IntStream.rangeClosed(1, count).toArray();
      for (int which = 0; which < 8; which++) {
        Literal x = shifted.apply(which & 4);
        x.segment().copyFrom(MemorySegment.ofArray(values));
        Literal result =
            Literal.tuple(shifted.apply(16 * (which & 2)), shifted.apply(8 * (which & 1)));
        executable.runInto(result, x);
        assertThat(result.elements())
            .map(Literal::toIntArray)
            .containsExactly(IntStream.of(values).map(value -> 11 * value).toArray(), values);
      }
    }
  }

  private static Executable callOf999(String target, CustomCallApi api) {
    return compile(
        calls,
        b ->
            b.customCall(
                target, List.of(b.constant(999), b.constant(1)), SCALAR, PLAIN.withApi(api)));
  }

  @Test
  void aDeclaredConventionIsCheckedByTheCompiler() {
    for (CustomCallApi api : EnumSet.complementOf(EnumSet.of(CustomCallApi.STATUS_RETURNING))) {
      assertThatThrownBy(() -> callOf999("declared", api))
          .isInstanceOf(IllegalArgumentException.class)
          .hasMessageContainingAll(
              "the call is " + api.name(), "withApi(CustomCallApi.STATUS_RETURNING)");
    }
    assertThatThrownBy(() -> callOf999("sum", CustomCallApi.TYPED_FFI))
        .hasMessageContaining("the plugin declares ORIGINAL");
    try (Executable right = callOf999("declared", CustomCallApi.STATUS_RETURNING);
        Executable harmless = callOf999("sum", CustomCallApi.STATUS_RETURNING)) {
      assertThatThrownBy(right::run).hasMessage("custom-call declared: too large");
      assertThat(value(harmless.run())).isEqualTo(1000);
    }
  }

  @Test
  void anUndeclaredTargetCanFailThoughTheCallPromisesItNoStatus() {
    try (Executable withStatus = callOf999("collatz", CustomCallApi.ORIGINAL);
        Executable withOpaque = callOf999("refuse", CustomCallApi.ORIGINAL)) {
      assertThatThrownBy(withStatus::run).hasMessage("custom-call collatz: too large");
      assertThatThrownBy(withOpaque::run).hasMessage("custom-call refuse: has no bytes");
    }
  }

  @Test
  void layoutsDecideTheOrderInMemory() {
    Shape cube = Shape.of(S32, 2, 3, 4);
    Shape flat = Shape.of(S32, 24);
    int[] minorToMajor = {0, 2, 1};
    try (Executable executable =
        compile(
            calls,
            b ->
                b.tuple(
                    b.customCall(
                        "copy_24",
                        List.of(b.iota(S32, 24).reshape(2, 3, 4)),
                        flat,
                        PLAIN.withOperandLayouts(minorToMajor)),
                    b.customCall(
                        "copy_24",
                        List.of(b.iota(S32, 24)),
                        cube,
                        PLAIN.withResultLayouts(minorToMajor))))) {
      List<Literal> results = executable.run().elements();
      for (int logical = 0; logical < 24; logical++) {
        int stored = logical / 12 + logical % 4 * 2 + logical / 4 % 3 * 8;
        assertThat(results.get(0).toIntArray()[stored]).isEqualTo(logical);
        assertThat(results.get(1).toIntArray()[logical]).isEqualTo(stored);
      }
    }
  }

  @Test
  void anAliasedOperandIsOverwrittenWithoutHarmToItsOtherUses() {
    Literal x = Literal.of(Shape.of(S32, 4), 1, 2, 3, 4);
    CustomCallOptions aliased = STATUS.withAlias(new int[0], 0);
    try (Executable executable =
        compile(
            calls,
            b -> {
              UnaryOperator<XlaOp> increment =
                  v -> b.customCall("increment_in_place", List.of(v), x.shape(), aliased);
              XlaOp first = increment.apply(b.parameter("x", x.shape()));
              XlaOp looped = repeat(b, b.constant(10), first, increment);
              return b.tuple(first, looped, increment.apply(b.constant(x)));
            })) {
      for (int run = 0; run < 2; run++) {
        assertThat(executable.run(x).elements())
            .map(Literal::toIntArray)
            .containsExactly(
                new int[] {2, 3, 4, 5}, new int[] {12, 13, 14, 15}, new int[] {2, 3, 4, 5});
      }
      assertThat(x.toIntArray()).containsExactly(1, 2, 3, 4);
    }
  }

  @Test
  void anAliasCannotChangeTheLayout() {
    CustomCallOptions options = PLAIN.withAlias(new int[0], 0).withResultLayouts(new int[] {0, 1});
    Shape matrix = Shape.of(S32, 4, 6);
    assertThatThrownBy(
            () ->
                compile(
                    calls,
                    b ->
                        b.customCall(
                            "copy_24", List.of(b.parameter("x", matrix)), matrix, options)))
        .hasMessageContaining("copy_24: the result s32[4,6] aliases an operand of another layout");
  }

  @Test
  void sideEffectsAreNeitherDroppedNorMergedNorReordered() {
    var inner = new XlaBuilder("inner");
    XlaComputation recordParameter =
        inner.build(
            inner.customCall(
                "record", List.of(inner.parameter("x", SCALAR)), Shape.tuple(), EFFECT));
    try (Executable executable =
        compile(
            calls,
            b -> {
              recordDigit(b, 1);
              recordDigit(b, 1);
              repeat(
                  b,
                  b.constant(3),
                  b.constant(0),
                  unchanged -> {
                    recordDigit(b, 2);
                    return unchanged;
                  });
              b.conditional(
                  b.parameter("p", Shape.of(PRED)),
                  () -> recordDigit(b, 3),
                  () -> recordDigit(b, 4));
              b.call(recordParameter, b.constant(5));
              b.customCall("record", List.of(b.constant(6)), Shape.of(F32, 0), EFFECT);
              return b.customCall("drain", List.of(), SCALAR, EFFECT);
            })) {
      assertThat(value(executable.run(Literal.scalar(true)))).isEqualTo(11222356);
      assertThat(value(executable.run(Literal.scalar(false)))).isEqualTo(11222456);
    }
  }

  private static XlaOp recordDigit(XlaBuilder b, int digit) {
    return b.customCall("record", List.of(b.constant(digit)), Shape.tuple(), EFFECT);
  }

  @Test
  void aReducerMayMakeACall() {
    try (Executable executable =
        compile(
            calls,
            b ->
                b.parameter("x", Shape.of(S32, 2, 3))
                    .reduce(
                        b.constant(0), (x, y) -> b.customCall("sum", List.of(x, y), SCALAR), 1))) {
      assertThat(executable.run(Literal.of(Shape.of(S32, 2, 3), 1, 2, 3, 40, 50, 60)).toIntArray())
          .containsExactly(6, 150);
    }
  }

  @Test
  void aLoopThatNeverRunsMakesNoCall() {
    try (Executable executable =
        compile(
            calls,
            b -> {
              XlaOp count = b.parameter("count", SCALAR);
              XlaOp x = b.parameter("x", SCALAR);
              return repeat(
                  b,
                  count,
                  b.constant(7),
                  sum -> sum.add(b.customCall("collatz", List.of(x), SCALAR, STATUS)));
            })) {
      assertThat(value(executable.run(Literal.scalar(0), Literal.scalar(999)))).isEqualTo(7);
      assertThat(value(executable.run(Literal.scalar(2), Literal.scalar(10)))).isEqualTo(17);
    }
  }

  @Test
  void manyThreadsSucceedAndFailIndependently() {
    try (Executable executable =
        compile(
            calls,
            b ->
                repeat(
                    b,
                    b.constant(9),
                    b.parameter("n", SCALAR),
                    n -> b.customCall("collatz", List.of(n), SCALAR, STATUS)))) {
      IntStream.range(1, 1000)
          .parallel()
          .forEach(
              start -> {
                int n = start;
                for (int i = 0; i < 9 && n <= 1000; i++) {
                  n = n % 2 == 1 ? 3 * n + 1 : n / 2;
                }
                if (n <= 1000) {
                  assertThat(value(executable.run(Literal.scalar(start)))).isEqualTo(n);
                } else {
                  assertThatThrownBy(() -> executable.run(Literal.scalar(start)))
                      .isInstanceOf(XlaException.class)
                      .hasMessage("custom-call collatz: too large");
                }
              });
    }
  }

  @Test
  void opaqueBytesMayBeAnything() {
    byte[] bytes = {0, -1, '"', -128, 0, 7};
    CustomCallOptions options =
        PLAIN.withApi(CustomCallApi.STATUS_RETURNING_UNIFIED).withOpaque(bytes);
    try (Executable executable =
        compile(calls, b -> b.customCall("echo", List.of(), Shape.of(U8, 6), options))) {
      assertThat(executable.run().toByteArray()).isEqualTo(bytes);
    }
  }

  @Test
  void xlasOwnStatusFunctionWorks() {
    try (Executable executable =
        compile(calls, b -> b.customCall("fail_as_in_xla", List.of(), SCALAR, STATUS))) {
      assertThatThrownBy(executable::run).hasMessage("custom-call fail_as_in_xla: only this much");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "abort",
        "system",
        "jhlo_execute",
        "XlaCustomCallStatusSetFailure",
        "constant_data",
        "variable_data",
        "_init",
        "_fini",
        "drain\0more",
        "absent"
      })
  void onlyThePluginsOwnFunctionsResolve(String target) {
    Function<XlaBuilder, XlaOp> program = b -> b.customCall(target, List.of(), SCALAR);
    assertThatThrownBy(() -> compile(calls, program))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContainingAll("unknown target \"" + target, library.toString());
    assertThatThrownBy(() -> compile(CustomCalls.none(), program))
        .hasMessageContainingAll("unknown target", "no library is loaded");
  }

  @Test
  void aLoadedLibraryServesOnlyTheRegistryThatHasIt() {
    assertThatThrownBy(
            () -> compile(CustomCalls.none(), b -> b.customCall("drain", List.of(), SCALAR)))
        .hasMessageContaining("unknown target");
  }

  @Test
  void whatCannotBeLoadedIsNamed(@TempDir Path other) throws Exception {
    Path text = Files.writeString(other.resolve("text.so"), "not a library");
    Path incomplete =
        Programs.buildPlugin("untyped.c", other, "-DXlaCustomCallStatusSetFailure=nowhere");
    for (Path file : List.of(text, other.resolve("absent.so"), other, incomplete)) {
      assertThatThrownBy(() -> CustomCalls.none().withLibrary(file))
          .isInstanceOf(IOException.class)
          .hasMessageContaining(file.toString());
    }
  }
}
