package gfm.cycle;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaFieldAccess;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the stages to one way through the cycle. */
class PipelineTest {
  private static final JavaClasses CYCLE =
      new ClassFileImporter()
          .withImportOption(location -> !location.contains("/test-classes/"))
          .importPackages("gfm.cycle");

  @ParameterizedTest
  @ValueSource(strings = {"measure", "assess", "protect", "law", "limit"})
  void onlyTheSupervisorKnowsAStage(String stage) {
    noClasses()
        .that()
        .resideOutsideOfPackages("gfm.cycle", "gfm.cycle." + stage)
        .should()
        .dependOnClassesThat()
        .resideInAPackage("gfm.cycle." + stage)
        .check(CYCLE);
  }

  @ParameterizedTest
  @CsvSource({
    "stage.Measurement, measure",
    "stage.Assessment, assess",
    "stage.Loading, assess",
    "stage.Decision, protect",
    "stage.Demand, law",
    "stage.Output, limit",
    "record.References, limit",
    "estimator.GridEstimate, measure estimator"
  })
  void onlyItsOwnStageWritesAResult(String result, String writers) {
    JavaClass type = CYCLE.get("gfm.cycle." + result);
    assertThat(
            type.getFieldAccessesToSelf().stream()
                .filter(access -> access.getAccessType() == JavaFieldAccess.AccessType.SET)
                .filter(access -> !access.getOriginOwner().equals(type))
                .map(access -> access.getOriginOwner().getPackage().getRelativeName()))
        .containsOnly(writers.split(" "));
  }
}
