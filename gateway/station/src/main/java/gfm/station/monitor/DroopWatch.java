package gfm.station.monitor;

import gfm.control.Droop;
import gfm.cycle.parameter.Parameters;
import gfm.cycle.record.CycleRecord;
import gfm.cycle.record.Signal;
import gfm.cycle.record.StartWait;
import gfm.cycle.record.State;
import gfm.support.Text;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Warns when p or q stays off its droop line. */
public final class DroopWatch implements Consumer<CycleRecord> {
  private static final double TOLERANCE_PU = 0.03;

  /** Two quartz clocks can differ by nearly this much. */
  private static final double LEAST_FREQUENCY_ERROR_PU = 1.5e-4;

  private static final double LEAST_VOLTAGE_ERROR_PU = 0.001;
  private static final long WINDOW_NANOS = 1_000_000_000;
  private static final int LEAST_WINDOWS = 3;

  private final Warnings warnings;
  private @Nullable Parameters watched;
  private long sinceNanos;
  private int samples;
  private double frequencyErrors;
  private double voltageErrors;
  private double slips;
  private int windowsOffDroop;

  public DroopWatch(Warnings warnings) {
    this.warnings = warnings;
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // The cycle replaces the object exactly when it changes.
  public void accept(CycleRecord record) {
    boolean running = record.state == State.RUNNING && record.get(Signal.RAMP) == 1;
    if (!running
        || record.inputs.isExcited()
        || record.isLimiting()
        || record.waitingFor != StartWait.NOTHING
        || record.inForce.parameters() != watched) {
      watched = record.inForce.parameters();
      windowsOffDroop = 0;
      restart(record);
      if (!running) {
        warnings.clear(Warning.OFF_DROOP);
      }
    } else if (record.hasNewSample()) {
      // e1 assumes that the converter runs at ω_u. Adding the slip gives the real error.
      frequencyErrors += record.get(Signal.E1) + record.slipPu;
      voltageErrors += record.get(Signal.E2);
      slips += record.slipPu;
      samples++;
      if (record.inputs.nanos - sinceNanos >= WINDOW_NANOS) {
        checkWindow(record.inForce.parameters());
        restart(record);
      }
    }
  }

  private void checkWindow(Parameters parameters) {
    Droop droop = parameters.droop();
    boolean frequencyFollowsP = droop.pairing() == Droop.Pairing.P_F_Q_V;
    String frequency =
        distance(
            frequencyFollowsP ? "p" : "q",
            frequencyErrors / samples,
            droop.frequencyTerm(1, 1),
            LEAST_FREQUENCY_ERROR_PU);
    String voltage =
        distance(
            frequencyFollowsP ? "q" : "p",
            voltageErrors / samples,
            droop.voltageTerm(1, 1),
            LEAST_VOLTAGE_ERROR_PU);
    windowsOffDroop = frequency.isEmpty() && voltage.isEmpty() ? 0 : windowsOffDroop + 1;
    if (windowsOffDroop == 0) {
      warnings.clear(Warning.OFF_DROOP);
    } else if (windowsOffDroop
        >= Math.max(LEAST_WINDOWS, 3 * parameters.spec().settlingSeconds())) {
      warnings.raise(
          Warning.OFF_DROOP,
          frequency
              + voltage
              + (Math.abs(slips / samples) > LEAST_FREQUENCY_ERROR_PU
                  ? "The inverter does not run at the frequency that it is sent. It may have a droop of its own, or ignore the reference."
                  : "Check the limits on the references, the gains, and whether the grid is still moving."));
    }
  }

  /** Describes the error; empty if it is small. With a droop of zero, it is the voltage's error. */
  private static String distance(String power, double error, double droop, double leastError) {
    if (Math.abs(error) <= Math.max(leastError, TOLERANCE_PU * Math.abs(droop))) {
      return "";
    }
    double distance = droop == 0 ? error : error / droop;
    return (droop == 0 ? "V" : power)
        + " is "
        + Text.number(Math.abs(distance), 2)
        + " pu "
        + (distance > 0 ? "above" : "below")
        + " it. ";
  }

  private void restart(CycleRecord record) {
    sinceNanos = record.inputs.nanos;
    samples = 0;
    frequencyErrors = 0;
    voltageErrors = 0;
    slips = 0;
  }
}
