package dev.jhlo.internal.formats;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.jhlo.XlaBuilder;
import dev.jhlo.XlaComputation;
import dev.jhlo.XlaOp;
import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.formats.common.Template;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Constant;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.NarrowTypes;
import dev.jhlo.internal.ir.Op;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class HloPrinterTest {
  @Test
  void everyProgramReadsBackAsItWas() throws IOException {
    for (Path file : Programs.in(Programs.FOLDER)) {
      Template template = ProgramFiles.open(file);
      if (template.isSymbolic()) {
        continue; // HLO text has no symbolic sizes.
      }
      Computation original = ProgramFiles.concrete(template).computation();
      String text = ProgramText.print(original);
      Computation again = ProgramText.parse(text);
      Programs.assertSameProgram(original, again);
      assertEquals(text, ProgramText.print(again), file.toString());
    }
  }

  @Test
  void oneOfThoseProgramsHasEveryOperation() throws IOException {
    Set<Class<?>> missing = new HashSet<>(List.of(Op.class.getPermittedSubclasses()));
    missing.remove(Op.Internal.class);
    var pending =
        new ArrayDeque<>(List.of(ProgramText.read(Programs.FOLDER.resolve("every_operation.hlo"))));
    while (!pending.isEmpty()) {
      for (Instruction instruction : pending.remove().instructions()) {
        missing.remove(instruction.op().getClass());
        pending.addAll(instruction.op().computations());
      }
    }
    assertEquals(Set.of(), missing);
  }

  /** Random bits include NaNs with payloads; the types of two bytes are tried in full. */
  @ParameterizedTest
  @EnumSource(
      mode = EnumSource.Mode.EXCLUDE,
      names = {"TUPLE", "TOKEN"})
  void constantsKeepTheirBits(PrimitiveType type) {
    Shape shape = Shape.of(type, type.byteSize() == 2 ? 1 << 15 : 1 << 12, 2);
    var random = new Random(1);
    MemorySegment data = Constant.allocate(shape);
    for (int i = 0; i < shape.byteSize() / 2; i++) {
      int bits =
          type.byteSize() == 2 ? i : random.nextInt() & (type == PrimitiveType.PRED ? 0x0101 : -1);
      if (NarrowTypes.isNibble(type)) {
        bits = (int) (NarrowTypes.canonical(type, bits) & 0xFF) * 0x0101;
      }
      data.setAtIndex(ValueLayout.JAVA_SHORT, i, (short) bits);
    }
    assertReadsBack(new Constant(shape, data));
  }

  @Test
  void aFloatWhoseShortestDigitsRoundTwiceKeepsItsBits() {
    assertReadsBack(Constant.ofBits(PrimitiveType.F32, 0x15AE43FD));
  }

  @Test
  void emptyConstantsReadBack() {
    for (long[] sizes : new long[][] {{0}, {2, 0}, {0, 2}, {1L << 40, 0}}) {
      Shape shape = Shape.of(PrimitiveType.F32, sizes);
      assertReadsBack(new Constant(shape, Constant.allocate(shape)));
    }
  }

  private static void assertReadsBack(Constant constant) {
    Computation computation = Computation.of("constant", List.of(), _ -> Instruction.of(constant));
    assertEquals(constant, ProgramText.parse(ProgramText.print(computation)).root().op());
  }

  @Test
  void parameterNamesSurvive() {
    var builder = new XlaBuilder("my model");
    for (String name : List.of("weights", "layer.1", "ROOT", "f32", "x", "x", "2 b['k']")) {
      builder.parameter(name, Shape.of(PrimitiveType.F32));
    }
    XlaOp last = builder.parameter("größe", Shape.of(PrimitiveType.F32));
    XlaComputation again = XlaComputation.parse(builder.build(last).toHloText());
    assertEquals("my_model", again.name());
    assertEquals(
        List.of("weights", "layer.1", "ROOT", "f32", "x", "x", "2 b['k']", "größe"),
        again.parameterNames());
  }
}
