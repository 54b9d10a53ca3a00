package consens.architecture;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("consens");

  private static final String[] PROTOCOLS = {
    "consens.ir..",
    "consens.poll..",
    "consens.coacs..",
    "consens.vehicular..",
    "consens.relay..",
    "consens.transfer..",
    "consens.cache..",
    "consens.protocol.."
  };

  @Test
  void protocolsCannotSeeTheTruthOrTheChannel() {
    noClasses()
        .that()
        .resideInAnyPackage(PROTOCOLS)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "consens.truth..",
            "consens.workload..",
            "consens.audit..",
            "consens.caching..",
            "consens.field..",
            "consens.net.internal..")
        .check(CLASSES);
  }

  @Test
  void packagesHaveNoCycles() {
    slices().matching("consens.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void oneObjectIsOneSimulation() {
    fields().that().areStatic().should().beFinal().check(CLASSES);
  }
}
