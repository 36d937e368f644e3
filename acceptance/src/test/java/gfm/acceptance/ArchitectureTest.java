package gfm.acceptance;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import gfm.core.SystemClock;
import java.time.Instant;
import java.util.concurrent.locks.Lock;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(
              location -> !location.contains("test-classes") && !location.contains("-tests.jar"))
          .importPackages("gfm");

  @ParameterizedTest
  @CsvSource({
    "control, org.ejml",
    "core, gfm.control",
    "modbus, gfm.control gfm.core com.ghgande com.fazecast",
    "opcua, gfm.control gfm.core org.eclipse.milo org.bouncycastle io.netty org.slf4j",
    "scpi, gfm.control gfm.core io.netty",
    "recorder, gfm.control gfm.core org.sqlite",
    "commissioning, gfm.control gfm.core org.ejml",
    "console, gfm.control gfm.core io.netty com.fasterxml org.slf4j",
    "simulator, com.digitalpetri io.netty org.eclipse.milo"
  })
  void dependenciesPointInward(String module, String allowed) {
    String[] packages =
        Stream.of((allowed + " java javax org.jspecify gfm." + module).split(" "))
            .map(name -> name + "..")
            .toArray(String[]::new);
    classes()
        .that()
        .resideInAPackage("gfm." + module + "..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(packages)
        .check(PRODUCT);
  }

  @Test
  void noModulesFormACycle() {
    slices().matching("gfm.(*)..").should().beFreeOfCycles().check(PRODUCT);
  }

  @Test
  void theMathematicsAndTheCycleUseNoClockFileLogOrLock() {
    noClasses()
        .that()
        .resideInAnyPackage("gfm.control..", "gfm.core.cycle..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("java.io..", "java.nio.file..", "java.net..")
        .orShould()
        .dependOnClassesThat()
        .belongToAnyOf(System.Logger.class, Lock.class, SystemClock.class)
        .orShould()
        .callMethod(System.class, "nanoTime")
        .orShould()
        .callMethod(System.class, "currentTimeMillis")
        .orShould()
        .callMethod(Instant.class, "now")
        .check(PRODUCT);
  }
}
