package gfm.cycle.parameter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import gfm.control.AngleEstimate;
import gfm.control.Droop;
import gfm.control.Gains;
import gfm.control.Line;
import gfm.control.PoleSpec;
import gfm.control.Setpoints;
import gfm.control.Tuning;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ParametersTest {
  private static final Droop.Pairing PAIRING = Droop.Pairing.P_V_Q_F;
  private static final Setpoints SETPOINTS = new Setpoints(0.5, -0.0, 1.02, 0.999);
  private static final Tuning TUNING =
      new Tuning(new Gains(11, 12, 13, 21, 22, 23), new AngleEstimate(0.3, 0.4, 0.05, 0.6, 0.7));
  private static final Parameters PARTS =
      new Parameters(
          SETPOINTS,
          TUNING,
          new Droop(PAIRING, 0.01, 0.04),
          new Line(0.02, 0.1),
          new PoleSpec(0.8, 2, 20));
  private static final Parameters DISTINCT =
      Parameters.of(PAIRING, each -> 1 / (3.0 + each.ordinal()));

  /** What the first release stores for {@link #PARTS}. Never add to it. */
  private static final Map<String, Double> FIRST_RELEASE =
      Map.ofEntries(
          Map.entry("Setpoints.P", 0.5),
          Map.entry("Setpoints.Q", -0.0),
          Map.entry("Setpoints.V", 1.02),
          Map.entry("Setpoints.Omega", 0.999),
          Map.entry("Gains.K11", 11.0),
          Map.entry("Gains.K12", 12.0),
          Map.entry("Gains.K13", 13.0),
          Map.entry("Gains.K21", 21.0),
          Map.entry("Gains.K22", 22.0),
          Map.entry("Gains.K23", 23.0),
          Map.entry("Gains.Kp", 0.3),
          Map.entry("Gains.Kq", 0.4),
          Map.entry("Droop.Dp", 0.01),
          Map.entry("Droop.Dq", 0.04),
          Map.entry("Design.Damping", 0.8),
          Map.entry("Design.SettlingTime", 2.0),
          Map.entry("Design.ThirdPole", 20.0),
          Map.entry("Design.Resistance", 0.02),
          Map.entry("Design.Reactance", 0.1),
          Map.entry("Design.Delta0", 0.05),
          Map.entry("Design.P0", 0.6),
          Map.entry("Design.Q0", 0.7));

  @Test
  void valuesOfTheFirstReleaseGiveTheSamePartsAndDefaultsForTheRest() {
    Parameters stored = Parameters.ofStored(PAIRING, FIRST_RELEASE);
    assertThat(stored).isEqualTo(PARTS).hasSameHashCodeAs(PARTS);
    assertThat(stored.setpoints()).isEqualTo(SETPOINTS);
    assertThat(stored.tuning()).isEqualTo(TUNING);
    assertThat(stored.droop()).isEqualTo(new Droop(PAIRING, 0.01, 0.04));
    assertThat(stored.line()).isEqualTo(new Line(0.02, 0.1));
    assertThat(stored.spec()).isEqualTo(new PoleSpec(0.8, 2, 20));
    for (Parameter each : Parameter.ALL) {
      assertThat(stored.get(each))
          .isEqualTo(FIRST_RELEASE.getOrDefault(each.path(), each.defaultValue()));
    }
  }

  @Test
  void aStoredSetThatLacksAValueOfTheFirstReleaseIsDamaged() {
    for (String path : FIRST_RELEASE.keySet()) {
      Map<String, Double> damaged = new HashMap<>(FIRST_RELEASE);
      damaged.remove(path);
      assertThatIllegalArgumentException()
          .as(path)
          .isThrownBy(() -> Parameters.ofStored(PAIRING, damaged));
    }
  }

  @Test
  void aRoundTripThroughSingleValuesIsExact() {
    assertThat(Parameters.of(PAIRING, PARTS::get)).isEqualTo(PARTS);
    assertThat(Parameters.of(PAIRING, DISTINCT::get)).isEqualTo(DISTINCT);
    assertThat(Parameters.of(Droop.Pairing.P_F_Q_V, PARTS::get)).isNotEqualTo(PARTS);
  }

  @Test
  void replacingAPartChangesNothingElse() {
    assertThat(DISTINCT.withSetpoints(SETPOINTS).differencesFrom(DISTINCT))
        .containsExactly(Parameter.P_SET, Parameter.Q_SET, Parameter.V_SET, Parameter.OMEGA_SET);
    Parameters tuned = DISTINCT.withTuning(TUNING);
    assertThat(tuned.tuning()).isEqualTo(TUNING);
    assertThat(tuned.differencesFrom(DISTINCT)).hasSize(11);
  }

  @ParameterizedTest
  @EnumSource
  void onlySetpointsAndTheAskChangeWithoutATrial(Parameter parameter) {
    boolean withoutTrial =
        parameter.path().matches("Setpoints\\..*|Design\\.(?!Resistance|Reactance|Delta0|P0|Q0).*");
    assertThat(DISTINCT.with(Map.of(parameter, 0.9)).isTunedLike(DISTINCT)).isEqualTo(withoutTrial);
  }

  @ParameterizedTest
  @EnumSource
  void noValueMayBeInfinite(Parameter parameter) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> PARTS.with(Map.of(parameter, Double.POSITIVE_INFINITY)));
  }

  /** The short name alone identifies a parameter in commands, in plans and under Staged. */
  @Test
  void shortNamesAndStandKeysAreUnique() {
    assertThat(Parameter.ALL)
        .map(each -> each.shortName().toLowerCase(Locale.ROOT))
        .doesNotHaveDuplicates();
    assertThat(Parameter.ALL.stream().flatMap(each -> each.standKey().stream()))
        .map(Parameter.StandKey::path)
        .doesNotHaveDuplicates();
  }

  @Test
  void everyDefaultIsWithinItsBounds() {
    assertThat(Parameter.ALL)
        .filteredOn(each -> each.standKey().isPresent() || !each.isInFirstRelease())
        .isNotEmpty()
        .allMatch(each -> each.bounds().contains(each.defaultValue()));
  }
}
