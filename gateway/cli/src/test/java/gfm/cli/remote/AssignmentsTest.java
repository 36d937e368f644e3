package gfm.cli.remote;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import gfm.standfile.Stand;
import gfm.standfile.StandFiles;
import gfm.standfile.yaml.ConfigException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AssignmentsTest {
  @Test
  void theAskThatARefusalNamesIsReadAsItIsPrinted() throws Exception {
    String printed =
        "method: vsg, inertia: 5 s, damping-factor: 2 with voltage-settling-time: 0.5 s";
    assertThat(Assignments.parse(List.of(printed.split(" ")), new StandFiles().read()).values())
        .isEqualTo(
            Map.of(
                "Design.Method", 4.0,
                "Design.Inertia", 5.0,
                "Design.DampingFactor", 2.0,
                "Design.VoltageSettlingTime", 0.5));
  }

  private final Stand stand;

  AssignmentsTest() throws Exception {
    stand = new StandFiles().read();
  }

  private Assignments parse(String line) throws ConfigException {
    return Assignments.parse(List.of(line.split(" ")), stand);
  }

  @ParameterizedTest
  @CsvSource({
    "overshoot=16.3%, Design.Damping, 0.5", "overshoot 0 %, Design.Damping, 1",
        "inductance=2.5mH, Design.Reactance, 0.0982",
    "L 2500 uH R=0.8ohm, Design.Reactance, 0.0982", "L 2500 uH R=0.8ohm, Design.Resistance, 0.1",
        "X=0.2, Design.Reactance, 0.2",
    "SCR=2 X/R=0.75, Design.Resistance, 0.4", "SCR=2 X/R=0.75, Design.Reactance, 0.3",
        "dp=0.2Hz/kW, Droop.Dp, 0.02",
    "dq 4 V/kvar, Droop.Dq, 0.1", "v 202 V p 4 kW, Setpoints.V, 1.01", "v=202VAC, Setpoints.V, 1.01"
  })
  void readsEachForm(String line, String path, double expected) throws Exception {
    assertThat(parse(line).values().get(path)).isCloseTo(expected, within(1e-4));
  }

  @ParameterizedTest
  @CsvSource({
    "overshoot=5, has no unit", "overshoot=100%, at most 95 %", "inductance=3, has no unit",
        "overshoot=5% damping=0.5, given twice",
    "L=3mH reactance=1, given twice", "scr=3, together", "scr=0 x/r=6, at least 0.1",
        "dp=1V/kvar, Hz/kW"
  })
  void refusesWhatIsUnclear(String line, String reason) {
    assertThatThrownBy(() -> parse(line))
        .isInstanceOf(ConfigException.class)
        .hasMessageContaining(reason);
  }

  @Test
  void cautionsAboutABareDroopThatLooksLikePercent() throws Exception {
    assertThat(parse("dp=1 dq=0.05").cautions()).singleElement().asString().contains("1 is 100 %");
  }
}
