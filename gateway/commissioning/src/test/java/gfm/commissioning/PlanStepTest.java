package gfm.commissioning;

import static org.assertj.core.api.Assertions.assertThat;

import gfm.commissioning.step.MoveGrid;
import gfm.commissioning.step.RampSetpoint;
import gfm.commissioning.step.StepSetpoint;
import gfm.control.Droop;
import gfm.control.Grid;
import gfm.cycle.parameter.Parameter;
import gfm.station.GridSegment;
import gfm.station.audit.Refusal;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlanStepTest {
  /** With p-f/q-V, the frequency droop holds p and ω. With p-V/q-f, it holds q and ω. */
  @ParameterizedTest
  @CsvSource({
    "P_F_Q_V, P_SET, true",
    "P_F_Q_V, Q_SET, false",
    "P_F_Q_V, V_SET, false",
    "P_F_Q_V, OMEGA_SET, true",
    "P_V_Q_F, P_SET, false",
    "P_V_Q_F, Q_SET, true",
    "P_V_Q_F, V_SET, false",
    "P_V_Q_F, OMEGA_SET, true"
  })
  void aSetpointActsThroughTheDroopThatHoldsIt(
      Droop.Pairing pairing, Parameter setpoint, boolean throughFrequency) {
    assertThat(new StepSetpoint(setpoint, 1).actsThroughFrequencyDroop(pairing))
        .isEqualTo(throughFrequency);
  }

  @Test
  void aMoveOfTheGridChangesOneQuantityAndAStepChangesNone() {
    Grid before = new Grid(1.02, 0.999);
    assertThat(new MoveGrid(GridQuantity.VOLTAGE, 0.95).gridAfter(before))
        .isEqualTo(new Grid(0.95, 0.999));
    assertThat(new MoveGrid(GridQuantity.FREQUENCY, 1.002).gridAfter(before))
        .isEqualTo(new Grid(1.02, 1.002));
    assertThat(new StepSetpoint(Parameter.V_SET, 0.95).gridAfter(before)).isEqualTo(before);
  }

  @Test
  void onlyAMoveOfTheGridShowsTheDroopsSlope() {
    assertThat(new MoveGrid(GridQuantity.VOLTAGE, 1).measures()).contains(Plan.Measure.DROOP_SLOPE);
    assertThat(new StepSetpoint(Parameter.P_SET, 1).measures())
        .contains(Plan.Measure.OVERSHOOT)
        .doesNotContain(Plan.Measure.DROOP_SLOPE);
    assertThat(new RampSetpoint(Parameter.P_SET, 1, 2).stimulus()).isEmpty();
  }

  @Test
  void eachGridQuantityReachesItsOwnSetting() throws Refusal {
    List<String> commands = new ArrayList<>();
    GridControl grid =
        new GridControl() {
          @Override
          public Grid setting() {
            return Grid.NOMINAL;
          }

          @Override
          public long play(List<GridSegment> segments) {
            throw new UnsupportedOperationException();
          }

          @Override
          public void endPlaying(Grid setting) {
            throw new UnsupportedOperationException();
          }

          @Override
          public void setVoltage(double perUnit) {
            commands.add("voltage " + perUnit);
          }

          @Override
          public void setFrequency(double perUnit) {
            commands.add("frequency " + perUnit);
          }
        };
    GridQuantity.FREQUENCY.set(grid, 0.998);
    GridQuantity.VOLTAGE.set(grid, 1.05);
    assertThat(commands).containsExactly("frequency 0.998", "voltage 1.05");
  }
}
