package gfm.acceptance;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import gfm.cycle.device.LinkSpec;
import gfm.support.SystemClock;
import java.time.Instant;
import java.util.concurrent.locks.Lock;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(
              location -> !location.contains("test-classes") && !location.contains("-tests.jar"))
          .importPackages("gfm");

  @ParameterizedTest
  @CsvSource({
    "numerics, org.hipparchus",
    "control, org.ejml org.hipparchus gfm.numerics",
    "support, gfm.support",
    "cycle, gfm.control gfm.support org.agrona",
    "station, gfm.control gfm.numerics gfm.support gfm.cycle",
    "modbus, gfm.support gfm.cycle com.ghgande com.fazecast",
    "scpi, gfm.support gfm.cycle io.netty",
    "udp, gfm.support gfm.cycle",
    "opcua, gfm.control gfm.support gfm.cycle gfm.station org.eclipse.milo org.bouncycastle io.netty org.slf4j",
    "opcua.security, org.eclipse.milo.opcua.stack org.bouncycastle",
    "opcua.pki, gfm.support org.eclipse.milo.opcua.stack org.bouncycastle io.netty org.slf4j",
    "opcua.client, gfm.support gfm.cycle gfm.opcua.pki gfm.opcua.security org.eclipse.milo.opcua.stack org.eclipse.milo.opcua.sdk.client io.netty",
    "realtime, gfm.control gfm.support gfm.cycle com.sun org.agrona org.slf4j",
    "recorder, gfm.control gfm.support gfm.cycle gfm.station org.sqlite us.hebi",
    "commissioning, gfm.control gfm.support gfm.cycle gfm.station gfm.numerics org.ejml com.github.weisj us.hebi com.samskivert",
    "profileimport, gfm.support gfm.cycle gfm.modbus gfm.standfile org.dhatim",
    "console, gfm.control gfm.support gfm.cycle gfm.station gfm.commissioning gfm.recorder gfm.standfile gfm.simulator gfm.opcua.model io.netty io.vertx com.fasterxml org.slf4j",
    "simulator, com.digitalpetri io.netty org.eclipse.milo"
  })
  void dependenciesPointInward(String module, String allowed) {
    classes()
        .that()
        .resideInAPackage("gfm." + module + "..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(packages(allowed + " java javax org.jspecify gfm." + module))
        .check(PRODUCT);
  }

  @ParameterizedTest
  @CsvSource({
    "standfile, gfm.console gfm.realtime gfm.rig gfm.gateway gfm.cli",
    "rig, gfm.console gfm.realtime gfm.gateway gfm.cli",
    "gateway, gfm.cli picocli"
  })
  void theOuterModulesDoNotLookFurtherOut(String module, String forbidden) {
    noClasses()
        .that()
        .resideInAPackage("gfm." + module + "..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(packages(forbidden))
        .check(PRODUCT);
  }

  private static String[] packages(String names) {
    return Stream.of(names.split(" ")).map(name -> name + "..").toArray(String[]::new);
  }

  @Test
  void noModulesFormACycle() {
    slices().matching("gfm.(*)..").should().beFreeOfCycles().check(PRODUCT);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"opcua", "modbus", "simulator", "recorder", "profileimport", "cli", "standfile"})
  void noPackagesOfAModuleFormACycle(String module) {
    slices()
        .matching("gfm.(**)")
        .should()
        .beFreeOfCycles()
        .check(PRODUCT.that(resideInAPackage("gfm." + module + "..")));
  }

  @Test
  void theMathematicsAndTheCycleUseNoClockFileLogOrLock() {
    noClasses()
        .that()
        .resideInAnyPackage("gfm.control..", "gfm.cycle..")
        .and()
        // It only declares that opening a link may fail, which happens on another thread.
        .doNotBelongToAnyOf(LinkSpec.class)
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
