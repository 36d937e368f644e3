package gfm.standfile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import gfm.control.Line;
import gfm.cycle.parameter.DesignMethod;
import gfm.cycle.parameter.Parameter;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The other ways to write a value. The stand has 5 kVA, 200 V and 50 Hz, so 1 pu is 8 ohm. */
class EngineersFormsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "scr: 2, x/r: 0.75 | 0.4 | 0.3", "SCR: 2, X/R: 0 | 0.5 | 0",
            "short-circuit-ratio: 3, x-over-r: 6 | 0.0548 | 0.3288",
        "R: 0.8 ohm, X: 2 ohm | 0.1 | 0.25", "r: 0.1 pu, L: 2.5 mH | 0.1 | 0.0982",
            "X: 0.3 pu, XR: 6 | 0.05 | 0.3"
      })
  void aLine(String keys, double resistance, double reactance) throws Exception {
    Line line = new StandFiles("line: {" + keys + "}").read().control().line();
    assertThat(new double[] {line.resistancePu(), line.reactancePu()})
        .containsExactly(new double[] {resistance, reactance}, within(1e-4));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "dp: 0.1 Hz/kW, dq: 2 V/kvar",
        "dp: 100 mHz / kW, dq: 0.002 V/VAr",
        "dp: 100 Hz/MW, dq: 2 kV/Mvar",
        "dp: 6.283185e-4 rad/s/W, dq: 5 %",
        "pairing: p-V/q-f, dp: 0.4 V/kW, dq: 0.5 Hz/kvar"
      })
  void droopsOfOneAndFivePercent(String keys) throws Exception {
    Stand stand = new StandFiles("droop: {" + keys + "}").read();
    assertThat(stand.control().droop().dp()).isCloseTo(0.01, within(1e-8));
    assertThat(stand.control().droop().dq()).isCloseTo(0.05, within(1e-8));
    assertThat(stand.cautions()).isEmpty();
  }

  @Test
  void rmsUnitsAndTheConvertersOwnValues() throws Exception {
    Stand stand =
        new StandFiles(
                "ratings: {power: 5 kVA, voltage: 200 VAC, frequency: 50 Hz}",
                "setpoints: {voltage: 202 V rms}",
                "limiter: {current: 14.434 Arms}")
            .inverter(
                "reference-inverter",
                "droop: {dp: 0.3 Hz/kW, dq: 2 V/kvar}, output-impedance: {R: 0.16 ohm, L: 2.5 mH}")
            .read();
    assertThat(
            Stream.of(
                    Parameter.V_SET,
                    Parameter.LIMITER_CURRENT,
                    Parameter.OWN_DP,
                    Parameter.OWN_DQ,
                    Parameter.OUTPUT_RESISTANCE,
                    Parameter.OUTPUT_REACTANCE)
                .mapToDouble(stand.described()::get)
                .toArray())
        .containsExactly(new double[] {1.01, 1, 0.03, 0.05, 0.02, 0.0982}, within(1e-4));
  }

  @Test
  void textFromOtherKeyboardsAndFromPages() throws Exception {
    Stand stand = new StandFiles("name: می\u200Cز a\u200Db", "design: {method: ｐａｐｅｒ}").read();
    assertThat(stand.name()).isEqualTo("می\u200Cز a?b");
    assertThat(stand.described().ask().method()).isEqualTo(DesignMethod.PAPER);
    assertThatThrownBy(new StandFiles("```yaml:")::read)
        .hasMessageContaining("remove the lines with ```");
  }

  @Test
  void aBareDroopOfOneStaysOneHundredPercentWithACaution() throws Exception {
    Stand stand = new StandFiles("droop: {dp: 1, dq: 100 %}").read();
    assertThat(stand.control().droop().dp()).isEqualTo(1);
    assertThat(stand.cautions())
        .singleElement()
        .asString()
        .contains("droop.dp: without a unit, 1 is 100 %");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "line: {scr: 3} | Add `x/r: 6`",
        "line: {scr: 3, x/r: 6, L: 2 mH} | line.L: give either scr or inductance",
        "line: {scr: 0, x/r: 6} | at least 0.1",
        "line: {R: 1 ohm, X: 1 ohm, x/r: 6} | not both",
        "line: {L: 2 mH, inductance: 3 mH} | line.L: this is another name for inductance",
        "line: {L: 2 mH, l: 3 mH} | another name",
        "droop: {dp: 2 V/kvar, dq: 5 %} | Hz/kW",
        "droop: {pairing: p-V/q-f, dp: 0.1 Hz/kW, dq: 5 %} | V/kW",
        "droop: {dp: 1 Hz/mW, dq: 5 %} | milli or mega",
        "droop: {dp: 1 %, dq: 5} | If you mean percent, write 5 %"
      })
  void whatCouldBeMisreadIsRefused(String line, String reason) {
    assertThatThrownBy(new StandFiles(line)::read).hasMessageContaining(reason);
  }
}
