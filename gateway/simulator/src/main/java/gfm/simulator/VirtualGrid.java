package gfm.simulator;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The stand's grid simulator as a device: its meters, its settings and its protection. */
public final class VirtualGrid implements VirtualDevice {
  private final VirtualStand stand;
  private final Supplier<VirtualStand.Means> meter;

  /** While a list plays, the settings wait here. */
  private final Map<Channel, Double> fixed = new EnumMap<>(Channel.class);

  private double tripAmps = 75;
  private boolean faulted;
  private volatile boolean reachable = true;

  public VirtualGrid(VirtualStand stand) {
    this.stand = stand;
    meter = stand.meter();
  }

  /** Powers are positive into the simulator. The protection is checked at each sample. */
  @Override
  public synchronized double[] sample() {
    StandModel model = stand.model();
    if (stand.truth().current() * model.amps() > tripAmps) {
      faulted = true;
      stand.setGridOn(false);
    }
    VirtualStand.Truth truth = stand.truth();
    double volts = truth.gridOn() ? truth.gridVoltage() * model.volts() : 0;
    double[] values = new double[Channel.COUNT];
    Phasor power = new Phasor(truth.gridP(), truth.gridQ());
    if (!model.imperfections().distortion().isEmpty()) {
      // A real meter does not show the ripple, so subtract the difference between the instantaneous
      // and the mean power.
      VirtualStand.Means means = meter.get();
      power = power.plus(new Phasor(means.p() - truth.p(), means.q() - truth.q()));
    }
    double amps =
        truth.gridOn() ? power.abs() / Math.max(0.01, truth.gridVoltage()) * model.amps() : 0;
    for (int phase = 0; phase < 3; phase++) {
      values[Channel.VA_RMS.ordinal() + phase] = volts / Math.sqrt(3);
      values[Channel.IA_RMS.ordinal() + phase] = amps;
      values[Channel.PA.ordinal() + phase] = power.re() * model.powerVa() / 3;
    }
    values[Channel.V_RMS.ordinal()] = volts;
    values[Channel.I_RMS.ordinal()] = amps;
    values[Channel.P.ordinal()] = power.re() * model.powerVa();
    values[Channel.Q.ordinal()] = power.im() * model.powerVa();
    values[Channel.FREQUENCY.ordinal()] =
        truth.gridOn() ? truth.gridFrequency() * model.hertz() : 0;
    values[Channel.FAULT.ordinal()] = faulted ? 1 : 0;
    values[Channel.VOLTAGE_REF.ordinal()] = truth.gridVoltage() * model.volts();
    values[Channel.FREQUENCY_REF.ordinal()] = truth.gridFrequency() * model.hertz();
    values[Channel.ENABLE.ordinal()] = truth.gridOn() ? 1 : 0;
    fixed.forEach((channel, value) -> values[channel.ordinal()] = value);
    return values;
  }

  @Override
  public synchronized void apply(Map<Channel, Double> values) {
    values.forEach(
        (channel, value) -> {
          if (fixed.replace(channel, value) != null) {
            return;
          }
          switch (channel) {
            case VOLTAGE_REF -> stand.setGridVoltage(value / stand.model().volts());
            case FREQUENCY_REF -> stand.setGridFrequency(value / stand.model().hertz());
            case ENABLE -> stand.setGridOn(value != 0 && !faulted);
            case FAULT_RESET -> faulted &= value == 0;
            default -> {}
          }
        });
  }

  /** Plays the list; false if it has no segments. */
  public synchronized boolean start(Function<StandModel, List<GridProgram.Segment>> list) {
    List<GridProgram.Segment> segments = list.apply(stand.model());
    double[] now = sample();
    Stream.of(Channel.VOLTAGE_REF, Channel.FREQUENCY_REF)
        .forEach(channel -> fixed.put(channel, now[channel.ordinal()]));
    stand.play(segments);
    return !segments.isEmpty();
  }

  /** Ends a list, and returns to the fixed settings. */
  public synchronized void stopList() {
    Map<Channel, Double> settings = Map.copyOf(fixed);
    fixed.clear();
    if (!settings.isEmpty()) {
      stand.play(List.of());
      apply(settings);
    }
  }

  @Override
  public boolean isReachable() {
    return reachable;
  }

  public void setReachable(boolean on) {
    reachable = on;
  }

  /** Sets the RMS current at which the grid simulator turns its output off and latches a fault. */
  public synchronized void setTripAmps(double amps) {
    tripAmps = amps;
  }

  public synchronized double tripAmps() {
    return tripAmps;
  }
}
