package dev.jhlo.internal.plan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.machine.InstructionSet;
import dev.jhlo.testing.RandomLiterals;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The catalogue and the native library agree on which loops and links there are. */
final class CatalogueTest {
  private static final List<String> FORMS =
      List.of(
          "h t ht hs th sh hb bh htt hts hst hss tht ths sht shs tth tsh sth ssh bsh sbh bth hsb shb"
              .split(" "));

  private static final List<PrimitiveType> TYPES =
      RandomLiterals.ELEMENT_TYPES.stream()
          .filter(type -> type.isInteger() || type.isFloat() || type == PrimitiveType.PRED)
          .toList();

  static List<InstructionSet> variants() {
    return InstructionSet.supported();
  }

  @ParameterizedTest
  @MethodSource("variants")
  void everyFusedLoopIsExported(InstructionSet isa) {
    var names = new ArrayList<String>();
    for (Catalogue.Fused fused : Catalogue.FUSED) {
      for (PrimitiveType type : fused.types()) {
        names.add(Catalogue.loop(fused.operation(), type, isa).name());
      }
    }
    assertThat(names).isNotEmpty().allMatch(isa::has);
  }

  @ParameterizedTest
  @MethodSource("variants")
  void theLinksThatAreListedAreThoseExported(InstructionSet isa) {
    var operations =
        new ArrayList<>(List.of("compare-eq", "compare-ne", "compare-lt", "compare-le"));
    Catalogue.FUSED.forEach(fused -> operations.add(fused.operation()));
    List.of(Elementwise.values()).forEach(op -> operations.add(op.opcode()));
    var loops = new ArrayList<VectorLoop>();
    for (PrimitiveType type : TYPES) {
      operations.forEach(operation -> loops.add(Catalogue.loop(operation, type, isa)));
      TYPES.stream()
          .filter(to -> to != type)
          .forEach(to -> loops.add(Catalogue.conversion(type, to, isa)));
    }
    var wrong = new ArrayList<String>();
    for (VectorLoop loop : loops) {
      int laneBytes = loop.types().stream().mapToInt(PrimitiveType::byteSize).max().orElseThrow();
      for (String form : isa.has(loop.name()) ? FORMS : List.<String>of()) {
        if (loop.forms().contains(form) != isa.has(loop.link(form, laneBytes))) {
          wrong.add(
              loop.link(form, laneBytes)
                  + (loop.forms().contains(form) ? " is missing" : " is not listed"));
        }
      }
    }
    assertThat(wrong).isEmpty();
  }
}
