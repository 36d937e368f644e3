package gfm.simulator;

import java.util.Map;

/** The inverter's firmware: enable, breaker, watchdog and fault. */
final class Inverter {
  private static final double BREAKER_SECONDS = 0.03;

  private final StandModel model;
  private final Circuit circuit;

  /** What was last written to each channel. */
  final double[] written = new double[Channel.COUNT];

  boolean running;
  boolean faulted;

  /** After stopping by itself, it stays off until it has been disabled. */
  private boolean lockedOut;

  private double omegaRef = 1;
  private double voltageRef = 1;
  private double watchdogSecondsLeft = Double.POSITIVE_INFINITY;
  private double closingSecondsLeft = Double.POSITIVE_INFINITY;

  Inverter(StandModel model, Circuit circuit) {
    this.model = model;
    this.circuit = circuit;
    written[Channel.FREQUENCY_REF.ordinal()] = model.hertz();
    written[Channel.VOLTAGE_REF.ordinal()] = model.volts();
  }

  void apply(Map<Channel, Double> values) {
    boolean fed =
        switch (model.firmware().watchdog()) {
          case NONE -> false;
          case HEARTBEAT_CHANGES ->
              values.getOrDefault(Channel.HEARTBEAT, get(Channel.HEARTBEAT))
                  != get(Channel.HEARTBEAT);
          case HEARTBEAT_WRITTEN -> values.containsKey(Channel.HEARTBEAT);
          case ENABLE_WRITTEN -> values.containsKey(Channel.ENABLE);
        };
    values.forEach((channel, value) -> written[channel.ordinal()] = value);
    if (!model.firmware().commit() || values.getOrDefault(Channel.COMMIT, 0.0) != 0) {
      omegaRef = get(Channel.FREQUENCY_REF) / model.hertz();
      voltageRef = get(Channel.VOLTAGE_REF) / model.volts();
    }
    faulted &= values.getOrDefault(Channel.FAULT_RESET, 0.0) == 0;
    lockedOut &= model.firmware().enable();
    if (model.firmware().enable() ? get(Channel.ENABLE) == 0 : !running && !fed) {
      halt();
      lockedOut = false;
    } else if (!running && !lockedOut && !faulted) {
      start();
      fed = model.firmware().watchdog() != StandModel.Watchdog.NONE;
    }
    if (running) {
      circuit.omegaRef = omegaRef;
      circuit.voltageRef = voltageRef;
      watchdogSecondsLeft = fed ? model.firmware().watchdogSeconds() : watchdogSecondsLeft;
      operateBreaker();
    }
  }

  private void start() {
    running = true;
    if (!model.firmware().breaker()) {
      // It synchronises itself, and from then on follows the references.
      circuit.delta = 0;
      circuit.omega = circuit.gridOmega;
      circuit.voltage = circuit.gridVoltage;
      circuit.connected = true;
    }
  }

  private void operateBreaker() {
    if (model.firmware().breaker() && get(Channel.BREAKER) == 0) {
      circuit.open();
      closingSecondsLeft = Double.POSITIVE_INFINITY;
    } else if (!circuit.connected) {
      closingSecondsLeft = Math.min(closingSecondsLeft, BREAKER_SECONDS);
    }
  }

  void halt() {
    running = false;
    lockedOut = true;
    circuit.open();
    circuit.voltageRef = 0;
    watchdogSecondsLeft = Double.POSITIVE_INFINITY;
    closingSecondsLeft = Double.POSITIVE_INFINITY;
  }

  /** Lets time pass, stopping at each timer on the way. */
  void advance(double seconds) {
    double left = seconds;
    while (left > 0) {
      double step = Math.min(left, Math.min(watchdogSecondsLeft, closingSecondsLeft));
      circuit.advance(step);
      left -= step;
      watchdogSecondsLeft -= step;
      closingSecondsLeft -= step;
      if (closingSecondsLeft <= 0) {
        circuit.connected = true;
        closingSecondsLeft = Double.POSITIVE_INFINITY;
      }
      if (watchdogSecondsLeft <= 0) {
        halt();
      }
    }
  }

  private double get(Channel channel) {
    return written[channel.ordinal()];
  }
}
