package gfm.cycle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import gfm.cycle.parameter.ActiveParameters;
import gfm.cycle.record.CycleRecord;
import gfm.cycle.record.Excitation;
import gfm.cycle.record.Signal;
import gfm.cycle.record.State;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExciterTest {
  @ParameterizedTest
  @CsvSource({"0.1, false", "10, true"})
  void aSuddenMoveOfThePowerEndsItButASlowOneDoesNot(double moveSeconds, boolean playing) {
    var record = new CycleRecord(new ActiveParameters(Fixtures.PARAMETERS, null));
    record.state = State.RUNNING;
    record.set(Signal.Q, 0);
    var excitation = new Excitation(List.of(new Excitation.Tone(0, 0.001, 0, 0)), 20, 0, 2);
    Exciter exciter = new Exciter();
    for (int i = 0; i < Fixtures.cycles(11); i++) {
      record.inputs.nanos = i * 4_000_000L;
      record.set(Signal.P, 0.5 * Math.min(1, i * Fixtures.PERIOD_SECONDS / moveSeconds));
      exciter.play(i == 0 ? excitation : null, record);
    }
    assertThat(record.inputs.excitedOmega).isCloseTo(playing ? 0.001 : 0, within(1e-9));
  }
}
