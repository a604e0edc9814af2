package dev.jhlo;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  /** From the top. A package may use those after it, and none before it. */
  private static final List<String> ORDER =
      List.of(
          "dev.jhlo.tensor",
          "dev.jhlo",
          "dev.jhlo.internal.build",
          "dev.jhlo.internal.gradient",
          "dev.jhlo.internal.compile",
          "dev.jhlo.internal.runtime..",
          "dev.jhlo.internal.schedule",
          "dev.jhlo.internal.bytecode",
          "dev.jhlo.internal.bytecode.jvm",
          "dev.jhlo.internal.fusion",
          "dev.jhlo.internal.fusion.tile",
          "dev.jhlo.internal.fusion.group",
          "dev.jhlo.internal.fusion.index",
          "dev.jhlo.internal.kernels..",
          "dev.jhlo.internal.plan..",
          "dev.jhlo.internal.passes..",
          "dev.jhlo.internal.formats..",
          "dev.jhlo.internal.rewrite",
          "dev.jhlo.internal.machine",
          "dev.jhlo.internal.ir..",
          "dev.jhlo.host",
          "dev.jhlo.internal.external",
          "dev.jhlo.op",
          "dev.jhlo.internal.literal",
          "dev.jhlo.array",
          "dev.jhlo.internal.files",
          "dev.jhlo.internal.numbers",
          "dev.jhlo.internal.memory",
          "dev.jhlo.bindings");

  private static final JavaClasses LIBRARY =
      new ClassFileImporter()
          .withImportOption(location -> !location.contains("/dev/jhlo/cli/"))
          .importUrl(Executable.class.getProtectionDomain().getCodeSource().getLocation());

  @Test
  void everyPackageHasItsPlace() {
    classes()
        .that()
        .resideInAPackage("dev.jhlo..")
        .should()
        .resideInAnyPackage(ORDER.toArray(String[]::new))
        .check(LIBRARY);
  }

  @Test
  void tensorsUseOnlyWhatIsExported() {
    noClasses()
        .that()
        .resideInAPackage("dev.jhlo.tensor")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("dev.jhlo.internal..", "dev.jhlo.bindings")
        .check(LIBRARY);
  }

  @Test
  void packagesUseOnlyThoseBelowThem() {
    for (int level = 1; level < ORDER.size() - 1; level++) {
      noClasses()
          .that()
          .resideInAPackage(ORDER.get(level))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(ORDER.subList(0, level).toArray(String[]::new))
          .check(LIBRARY);
    }
  }
}
