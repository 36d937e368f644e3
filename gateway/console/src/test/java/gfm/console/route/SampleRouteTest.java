package gfm.console.route;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import gfm.console.Json;
import gfm.control.Bases;
import gfm.control.Droop;
import gfm.control.Terminal;
import gfm.cycle.parameter.ActiveParameters;
import gfm.cycle.parameter.Parameters;
import gfm.cycle.record.CycleRecord;
import gfm.cycle.record.Sample;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class SampleRouteTest {
  private static final Bases BASES = new Bases(5000, 200, 50);

  private final Terminal terminal = new Terminal(BASES);
  private final SampleRoute.Ring ring = new SampleRoute.Ring(10);

  @Test
  void anyThreeWireValuesComeBackAsTheDeviceGaveThem() {
    SplittableRandom random = new SplittableRandom(3);
    for (int run = 0; run < 200; run++) {
      double[] x = random.doubles(4, -1, 1).toArray();
      double[] pu = {x[0], x[1], -x[0] - x[1], x[2], x[3], -x[2] - x[3]};
      // The rated peaks of 200 V and 5 kVA.
      double volts = 163.29932;
      double amps = 20.412415;
      terminal.fromInstantaneous(
          pu[0] * volts, pu[1] * volts, pu[2] * volts, pu[3] * amps, pu[4] * amps, pu[5] * amps);
      add(run, Sample.Reply.FRESH);
      assertThat(Arrays.copyOfRange(ring.until(run + 1, 1).get(0), 5, 11))
          .containsExactly(pu, within(1e-6));
    }
  }

  @Test
  void aDeviceThatGivesPowersHasNoPhaseValues() {
    terminal.fromPowers(2500, 0, 200);
    add(1, Sample.Reply.FRESH);
    assertThat(Json.write(ring.until(2, 1).get(0)))
        .endsWith(",0.5,0.0,1.0,0.5,null,null,null,null,null,null]");
  }

  @Test
  void onlyNewSamplesAreKeptAndTheOldestGo() {
    terminal.fromPowers(2500, 0, 200);
    for (int second = 1; second <= 15; second++) {
      add(second, second == 12 ? Sample.Reply.REPEATED : Sample.Reply.FRESH);
    }
    assertThat(ring.until(13.5, 3))
        .extracting(row -> Math.round(row[0]))
        .containsExactly(10L, 11L, 13L);
    assertThat(ring.until(6.5, 9)).extracting(row -> Math.round(row[0])).containsExactly(5L, 6L);
  }

  private void add(long second, Sample.Reply reply) {
    CycleRecord record =
        new CycleRecord(
            new ActiveParameters(Parameters.of(Droop.Pairing.P_F_Q_V, each -> 1), null));
    record.dataGood = true;
    record.sampleUsed = true;
    Sample sample = record.inputs.sample;
    sample.reply = reply;
    sample.p = terminal.p();
    sample.q = terminal.q();
    sample.voltage = terminal.voltage();
    sample.current = terminal.current();
    sample.angleRadians = terminal.angleRadians();
    ring.add(record, second * 1_000_000_000);
  }
}
