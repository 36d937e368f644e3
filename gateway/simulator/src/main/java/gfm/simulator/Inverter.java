package gfm.simulator;

import java.util.Map;
import java.util.Set;

/** The inverter's firmware: enable, breaker, watchdog and fault. */
final class Inverter {

  private final StandModel model;
  private final Circuit circuit;

  /** What was last written to each channel. */
  final double[] written = new double[Channel.COUNT];

  boolean faulted;
  Imperfections.Breaker breaker;
  Set<Imperfections.Command> ignored;

  /** After the inverter has stopped itself, it ignores the enable until it has been disabled. */
  private boolean lockedOut;

  private double omegaRef = 1;
  private double voltageRef = 1;
  private double watchdogSecondsLeft = Double.POSITIVE_INFINITY;
  private double closingSecondsLeft = Double.POSITIVE_INFINITY;

  Inverter(StandModel model, Circuit circuit) {
    this.model = model;
    this.circuit = circuit;
    breaker = model.imperfections().breaker();
    ignored = model.imperfections().ignored();
    written[Channel.FREQUENCY_REF.ordinal()] = model.hertz();
    written[Channel.VOLTAGE_REF.ordinal()] = model.volts();
  }

  void apply(Map<Channel, Double> values) {
    boolean watchdogFed =
        switch (model.firmware().watchdog()) {
          case NONE -> false;
          case HEARTBEAT_CHANGES ->
              values.getOrDefault(Channel.HEARTBEAT, get(Channel.HEARTBEAT))
                  != get(Channel.HEARTBEAT);
          case HEARTBEAT_WRITTEN -> values.containsKey(Channel.HEARTBEAT);
          case ENABLE_WRITTEN -> values.containsKey(Channel.ENABLE);
        };
    values.forEach((channel, value) -> written[channel.ordinal()] = value);
    boolean committed = !model.firmware().commit() || values.getOrDefault(Channel.COMMIT, 0.0) != 0;
    if (committed && !(circuit.running && ignored.contains(Imperfections.Command.REFERENCES))) {
      omegaRef = get(Channel.FREQUENCY_REF) / model.hertz();
      voltageRef = get(Channel.VOLTAGE_REF) / model.volts();
    }
    faulted &= values.getOrDefault(Channel.FAULT_RESET, 0.0) == 0;
    lockedOut &= model.firmware().enable();
    boolean off =
        model.firmware().enable() ? get(Channel.ENABLE) == 0 : !circuit.running && !watchdogFed;
    if (off && !(circuit.running && ignored.contains(Imperfections.Command.DISABLE))) {
      halt();
      lockedOut = false;
    } else if (!circuit.running
        && !lockedOut
        && !faulted
        && !ignored.contains(Imperfections.Command.ENABLE)) {
      circuit.running = true;
      watchdogFed = model.firmware().watchdog() != StandModel.Watchdog.NONE;
    }
    if (circuit.running) {
      circuit.omegaRef = omegaRef;
      circuit.voltageRef = voltageRef;
      watchdogSecondsLeft = watchdogFed ? model.firmware().watchdogSeconds() : watchdogSecondsLeft;
      operateBreaker();
    }
  }

  private void operateBreaker() {
    if (model.firmware().breaker() && get(Channel.BREAKER) == 0) {
      open();
    } else if (!model.firmware().breaker() && breaker.closingSeconds() == 0) {
      close();
    } else if (!circuit.connected) {
      closingSecondsLeft = Math.min(closingSecondsLeft, Math.max(1e-9, breaker.closingSeconds()));
    }
  }

  private void close() {
    closingSecondsLeft = Double.POSITIVE_INFINITY;
    if (!circuit.connected && breaker.sticks() != Imperfections.Sticking.OPEN) {
      circuit.connected = true;
      if (!model.firmware().breaker()) {
        circuit.synchronise(); // After this the converter follows the references.
      }
    }
  }

  private void open() {
    closingSecondsLeft = Double.POSITIVE_INFINITY;
    circuit.connected &=
        model.firmware().breaker() && breaker.sticks() == Imperfections.Sticking.CLOSED;
    circuit.zeroCurrentIfOpen();
  }

  void halt() {
    circuit.running = false;
    lockedOut = true;
    open();
    circuit.voltageRef = 0;
    watchdogSecondsLeft = Double.POSITIVE_INFINITY;
  }

  /**
   * Advances the simulation, in steps that end where the watchdog or the breaker's timer expires.
   */
  void advance(double seconds) {
    double left = seconds;
    while (left > 0) {
      double step = Math.min(left, Math.min(watchdogSecondsLeft, closingSecondsLeft));
      circuit.advance(step);
      left -= step;
      watchdogSecondsLeft -= step;
      closingSecondsLeft -= step;
      if (closingSecondsLeft <= 0) {
        close();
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
