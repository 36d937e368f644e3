package gfm.cycle;

import gfm.control.AngleEstimate;
import gfm.control.Bases;
import gfm.control.Droop;
import gfm.control.Gains;
import gfm.control.Line;
import gfm.control.PoleSpec;
import gfm.control.Sampling;
import gfm.control.Setpoints;
import gfm.control.Tuning;
import gfm.cycle.parameter.ActiveParameters;
import gfm.cycle.parameter.Parameters;
import gfm.cycle.record.GridCondition;
import gfm.cycle.record.Sample;
import gfm.cycle.record.State;
import gfm.cycle.settings.InverterCapabilities;
import gfm.cycle.settings.Islanding;
import gfm.cycle.settings.Limits;
import gfm.cycle.settings.Settings;
import gfm.cycle.settings.StartStopTiming;
import gfm.cycle.stage.Measurement;
import gfm.cycle.stage.ProcessImage;

/** Settings, parameters and samples for the tests of the stages. */
public final class Fixtures {
  public static final double PERIOD_SECONDS = 0.004;
  public static final double OMEGA_BASE = 100 * Math.PI;
  public static final Line LINE = new Line(0, 0.1);
  public static final Limits LIMITS = Limits.defaults(PERIOD_SECONDS, 0.1);

  /** No breaker. It measures its current and says whether it runs. */
  public static final InverterCapabilities PLAIN =
      new InverterCapabilities(true, false, true, true, false);

  public static final InverterCapabilities WITH_BREAKER =
      new InverterCapabilities(true, true, true, true, true);

  /** The law is dω_u/dt = −2 e1 and dE_u/dt = −5 e2, with droops of 1 % and 5 %. */
  public static final Parameters PARAMETERS =
      new Parameters(
          new Setpoints(0.5, 0, 1, 1),
          new Tuning(new Gains(2, 0, 0, 0, 5, 0), new AngleEstimate(0.1, 0, 0, 0, 0)),
          new Droop(Droop.Pairing.P_F_Q_V, 0.01, 0.05),
          LINE,
          new PoleSpec(0.7, 1, 20));

  public static final Settings SETTINGS = settings(LIMITS, Settings.GridProbe.ON_SUSPICION);

  private Fixtures() {}

  /** 50 Hz, sampled evenly every 4 ms, with a trial of 2 s. */
  public static Settings settings(Limits limits, Settings.GridProbe probe) {
    return new Settings(
        new Bases(5000, 200, 50),
        new Sampling(PERIOD_SECONDS, 0, 0),
        limits,
        StartStopTiming.defaults(LINE),
        Settings.Margin.DEFAULT,
        2,
        new Settings.Distortion(true, false),
        probe,
        Islanding.NONE);
  }

  public static ProcessImage image() {
    return new ProcessImage(new ActiveParameters(PARAMETERS, null));
  }

  /** A converter that runs on a normal grid, as the stages would have left it. */
  public static ProcessImage running() {
    ProcessImage image = image();
    measure(image.measurement, 0.5, 0, 1);
    image.measurement.onGrid = true;
    image.assessment.condition = GridCondition.TIED;
    image.decision.state = State.RUNNING;
    image.demand.enable = true;
    image.demand.regulating = true;
    image.output.off = false;
    return image;
  }

  /** Makes it the result of a good sample without ripple, on a grid whose estimate has settled. */
  public static Measurement measure(Measurement measured, double p, double q, double voltage) {
    fill(measured.raw, p, q, voltage);
    measured.clean.copyFrom(measured.raw);
    measured.usable = true;
    measured.steerable = true;
    measured.estimated = true;
    measured.good = true;
    measured.rippleLearned = true;
    measured.cycleSeconds = PERIOD_SECONDS;
    measured.intervalSeconds = PERIOD_SECONDS;
    measured.usualIntervalSeconds = PERIOD_SECONDS;
    measured.grid.locked = true;
    measured.grid.voltage = voltage;
    return measured;
  }

  public static Sample fill(Sample sample, double p, double q, double voltage) {
    sample.reply = Sample.Reply.FRESH;
    sample.p = p;
    sample.q = q;
    sample.voltage = voltage;
    sample.current = Math.hypot(p, q) / voltage;
    sample.largest = Math.max(voltage, sample.current);
    return sample;
  }

  /** How many periods make this time. */
  public static int cycles(double seconds) {
    return (int) Math.round(seconds / PERIOD_SECONDS);
  }
}
