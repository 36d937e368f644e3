package gfm.cycle.settings;

import gfm.control.Line;

/**
 * The timing of a start and a stop.
 *
 * @param holdSeconds how long the power stays at zero after connecting
 * @param stopTimeoutSeconds how long after its ramp a stop waits for the current to fall
 * @param connectSeconds how long a breaker or an inverter may take to connect, once told to
 * @param confirmSeconds how long a disabled inverter may take to show that it is off
 */
public record StartStopTiming(
    Window window,
    double startTimeoutSeconds,
    double holdSeconds,
    double startRampSeconds,
    double stopRampSeconds,
    double stopTimeoutSeconds,
    double connectSeconds,
    double confirmSeconds) {
  /** How near the grid the inverter must be, and for how long, before the breaker closes. */
  public record Window(
      double angleRadians, double voltagePu, double frequencyPu, double dwellSeconds) {}

  /** The window narrows with the line: 0.025 |Z| of mismatch drives a peak of about 0.05 pu. */
  public static StartStopTiming defaults(Line line) {
    double mismatch = 0.025 * line.impedancePu();
    return new StartStopTiming(
        new Window(mismatch, mismatch, 0.0004, 0.2), 20, 0.2, 1, 1, 4, 10, 0.5);
  }
}
