package qoa.verify;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import org.junit.jupiter.api.Test;
import qoa.heuristic.WaitingAssignment;
import qoa.instances.Network;
import qoa.instances.Schedule;

class ArchitectureTest {
  private static final JavaClasses CODE =
      new ClassFileImporter()
          .withImportOption(location -> !location.contains("/test-classes/"))
          .importPackages("qoa");

  @Test
  void modulesDependOneWay() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .layer("instances")
        .definedBy("qoa.instances..")
        .layer("heuristic")
        .definedBy("qoa.heuristic..")
        .layer("exact")
        .definedBy("qoa.exact..")
        .layer("verify")
        .definedBy("qoa.verify..")
        .whereLayer("heuristic")
        .mayOnlyBeAccessedByLayers("exact", "verify")
        .whereLayer("exact")
        .mayOnlyBeAccessedByLayers("verify")
        .whereLayer("verify")
        .mayNotBeAccessedByAnyLayer()
        .check(CODE);
    slices().matching("qoa.(**)").should().beFreeOfCycles().check(CODE);
  }

  @Test
  void theCheckerUsesOnlyTheProblemsTypes() {
    classes()
        .that()
        .resideInAPackage("qoa.verify.check")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage("qoa.verify.check", "qoa.instances", "java..", "org.jspecify..", "")
        .check(CODE);
    noClasses()
        .that()
        .resideInAPackage("qoa.verify.check")
        .should()
        .callMethod(Schedule.class, "sourceCount", Network.class)
        .check(CODE);
  }

  @Test
  void noQoaReachesAUserButTheCheckers() {
    noClasses()
        .that()
        .resideInAPackage("qoa.verify..")
        .should()
        .callMethod(Schedule.class, "sourceCount", Network.class)
        .orShould()
        .callMethod(WaitingAssignment.class, "value", int.class, int.class)
        .check(CODE);
  }

  @Test
  void eachSolverLibraryStaysInItsOwnClasses() {
    noClasses()
        .that()
        .haveNameNotMatching("qoa.exact.(CpSatRun|NativeLibrary).*")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("com.google.ortools..")
        .check(CODE);
    noClasses()
        .that()
        .haveNameNotMatching("qoa.exact.(Choco|DirectModel).*")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.chocosolver..")
        .check(CODE);
  }

  @Test
  void theLibraryNeverPrintsOrExits() {
    noClasses()
        .that()
        .doNotHaveFullyQualifiedName("qoa.verify.cli.Main")
        .should(ACCESS_STANDARD_STREAMS)
        .orShould()
        .callMethod(System.class, "exit", int.class)
        .check(CODE);
  }
}
