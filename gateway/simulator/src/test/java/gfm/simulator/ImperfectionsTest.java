package gfm.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import gfm.simulator.Imperfections.Breaker;
import gfm.simulator.Imperfections.Command;
import gfm.simulator.Imperfections.Sticking;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;

class ImperfectionsTest {
  @Test
  void anIslandTakesItsLoadsPowerWhateverTheAngle() {
    TestStand test = TestStand.running(null, 0.01, 0.1);
    test.stand.setLoad(new Imperfections.Load(0.5, 0));
    test.run(0.1);
    assertThat(test.stand.truth().gridP()).isCloseTo(-0.5, within(1e-6));
    test.stand.setGridContactor(false);
    test.write(Channel.FREQUENCY_REF, 50.01);
    test.run(1);
    // p = V² R / (R² + X²)
    assertThat(test.stand.truth().p()).isCloseTo(2.01 / (2.01 * 2.01 + 0.01), within(1e-4));
    assertThat(test.stand.truth().gridOn()).isTrue();
  }

  @Test
  void averagedPowersHideTheRippleAndShowTheSensorsErrors() {
    Imperfections none = Imperfections.none(0);
    var test =
        new TestStand(
            0.01,
            0.1,
            false,
            new Imperfections(
                Optional.empty(),
                List.of(new Imperfections.Harmonic(-1, 0.02, 1)),
                none.load(),
                new Imperfections.SensorErrors(0.005, 0.01, true),
                none.breaker(),
                Set.of()));
    test.write(Channel.ENABLE, 1);
    test.run(1);
    test.read(Channel.P);
    test.run(0.1);
    double[] sample = test.stand.sample();
    assertThat(Math.abs(test.stand.truth().p())).isGreaterThan(0.1);
    assertThat(Math.abs(sample[Channel.P.ordinal()]) / 5000).isCloseTo(0.005, within(1e-4));
    assertThat(Math.round(sample[Channel.V_RMS.ordinal()])).isIn(197L, 199L, 201L, 203L);
  }

  @Test
  void aBreakerClosesLateOrSticks() {
    for (Sticking sticks : Sticking.values()) {
      var test = new TestStand(0.01, 0.1, true, Imperfections.none(0));
      test.stand.setBreaker(new Breaker(2.5, sticks));
      test.write(Channel.ENABLE, 1);
      test.write(Channel.BREAKER, 1);
      test.run(2.49);
      assertThat(test.read(Channel.BREAKER_CLOSED)).isZero();
      test.run(0.02);
      assertThat(test.read(Channel.BREAKER_CLOSED)).isEqualTo(sticks == Sticking.OPEN ? 0 : 1);
      test.write(Channel.BREAKER, 0);
      test.run(0.01);
      assertThat(test.stand.truth().connected()).isEqualTo(sticks == Sticking.CLOSED);
    }
  }

  @Test
  void firmwareAcknowledgesWhatItIgnores() {
    TestStand test = TestStand.running(null, 0.01, 0.1);
    test.run(0.01);
    test.stand.setIgnored(Set.of(Command.DISABLE, Command.REFERENCES));
    test.write(Channel.VOLTAGE_REF, 210);
    test.write(Channel.ENABLE, 0);
    test.run(1);
    assertThat(test.read(Channel.ENABLE)).isZero();
    assertThat(test.stand.truth().running()).isTrue();
    assertThat(test.stand.truth().voltage()).isCloseTo(1, within(1e-9));
    test.stand.setIgnored(Set.of(Command.ENABLE));
    test.write(Channel.ENABLE, 0);
    test.write(Channel.ENABLE, 1);
    test.run(1);
    assertThat(test.stand.truth().running()).isFalse();
  }
}
