package gfm.rig.station;

import static org.assertj.core.api.Assertions.assertThat;

import gfm.control.ControlLaw;
import gfm.control.DesignException;
import gfm.control.Grid;
import gfm.control.Line;
import gfm.control.OperatingPoint;
import gfm.control.ReferenceLimits;
import gfm.cycle.parameter.Parameter;
import gfm.cycle.parameter.Parameters;
import gfm.simulator.Channel;
import gfm.simulator.Imperfections;
import gfm.simulator.StandModel;
import gfm.simulator.VirtualStand;
import gfm.standfile.Stand;
import gfm.standfile.StandFiles;
import gfm.standfile.yaml.ConfigException;
import gfm.station.audit.Refusal;
import gfm.station.design.Gate;
import gfm.station.design.OperatingConditions;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/**
 * The gate's verdicts against the virtual stand's nonlinear physics, which share no code with it.
 */
class GateSurveyTest {
  private static final double PERIOD_SECONDS = 0.004;

  @Test
  void noGainsThatItAcceptsDiverge() throws Exception {
    List<Stand> stands = new ArrayList<>();
    for (int number = 1; number <= 7; number++) {
      stands.add(StandFiles.paper(number, "paper").read());
    }
    Map<String, Long> counts =
        LongStream.range(0, Long.getLong("gain-sets", 1000))
            .parallel()
            .mapToObj(seed -> judge(stands.get((int) (seed % 7)), seed))
            .collect(
                Collectors.groupingBy(verdict -> verdict, TreeMap::new, Collectors.counting()));
    System.out.println("MEASURED gate: " + counts);
    assertThat(counts.keySet())
        .containsExactly("accepted, converges", "refused, converges", "refused, diverges");
  }

  private static String judge(Stand stand, long seed) {
    var random = new SplittableRandom(seed);
    try {
      Parameters published = stand.parameters();
      Map<Parameter, Double> gains = new EnumMap<>(Parameter.class);
      for (Parameter k : Parameter.K) {
        // From a thirtieth to thirty times the paper's, and one in seven with the wrong sign.
        gains.put(
            k,
            published.get(k)
                * Math.pow(30, random.nextDouble(-1, 1))
                * (random.nextInt(7) == 0 ? -1 : 1));
      }
      Parameters candidate = published.with(gains).withSetpoints(published.setpoints().withP(1));
      boolean accepted = accepts(stand, candidate);
      boolean converges = converges(stand, candidate);
      return accepted && !converges
          ? "accepted, diverges: seed " + seed
          : (accepted ? "accepted, " : "refused, ") + (converges ? "converges" : "diverges");
    } catch (ConfigException | DesignException e) {
      throw new AssertionError(e);
    }
  }

  private static boolean accepts(Stand stand, Parameters candidate) throws DesignException {
    try {
      new Gate(stand.settings())
          .check(
              candidate,
              new OperatingConditions(
                  Grid.NOMINAL,
                  Optional.of(OperatingPoint.solve(stand.plant(), stand.control().setpoints()))));
      return true;
    } catch (Refusal refusal) {
      return false;
    }
  }

  /**
   * The step from 0.5 to 1 without clamps or protections: is the error still shrinking at the end?
   */
  private static boolean converges(Stand stand, Parameters candidate) throws ConfigException {
    long[] nanos = {0};
    Line line = stand.simulation().line();
    var physics =
        new VirtualStand(
            new StandModel(
                1,
                1,
                50,
                line.resistancePu(),
                line.reactancePu(),
                true,
                0,
                0,
                0,
                0,
                1,
                new StandModel.Firmware(false, false, true, StandModel.Watchdog.NONE, 1),
                Imperfections.none(0)),
            () -> nanos[0]);
    var law =
        new ControlLaw(stand.parameters().tuning(), candidate.droop(), ReferenceLimits.NONE, 0);
    law.start(1, 1, 0, 0, 1);
    double[] errors = new double[4];
    for (int k = -750; k < 3000; k++) {
      physics.apply(
          Map.of(
              Channel.ENABLE,
              1.0,
              Channel.FREQUENCY_REF,
              50 * law.omegaU(),
              Channel.VOLTAGE_REF,
              law.eU()));
      nanos[0] += Math.round(PERIOD_SECONDS * 1e9);
      VirtualStand.Truth truth = physics.truth();
      if (k == 0) {
        law.retune(candidate.tuning(), candidate.droop());
      }
      law.step(PERIOD_SECONDS, truth.p(), truth.q(), truth.voltage(), k < 0 ? 1.005 : 1.01, 1);
      if (!(truth.current() < 20 && Math.abs(truth.deltaRadians()) < Math.PI)) {
        return false;
      }
      int quarter = Math.max(0, k / 750);
      errors[quarter] =
          Math.max(errors[quarter], Math.abs(truth.p() - 1) + Math.abs(law.e2()) / 0.05);
    }
    return errors[3] < 1e-6 || errors[3] < 0.99 * errors[2];
  }
}
