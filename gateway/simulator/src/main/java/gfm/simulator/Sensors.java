package gfm.simulator;

import java.util.Arrays;
import java.util.SplittableRandom;

/** The inverter's measurements, with seeded noise, offsets and gain errors. */
final class Sensors {
  private static final Phasor[] PHASES = {
    new Phasor(1, 0), Phasor.polar(1, -2 * Math.PI / 3), Phasor.polar(1, 2 * Math.PI / 3)
  };

  private final StandModel model;
  private final SplittableRandom random;
  private final double[] offsets = new double[Channel.COUNT];
  private final double[] gains = new double[Channel.COUNT];
  private final TerminalIntegrals lastSample = new TerminalIntegrals();
  private double[] values = {};
  private int count;

  Sensors(StandModel model) {
    this.model = model;
    random = new SplittableRandom(model.seed());
    Imperfections.SensorErrors errors = model.imperfections().sensors();
    var signs = new SplittableRandom(~model.seed());
    Arrays.setAll(offsets, i -> errors.offsetPu() * (signs.nextBoolean() ? 1 : -1));
    Arrays.setAll(gains, i -> 1 + errors.gainError() * (signs.nextBoolean() ? 1 : -1));
  }

  double[] measure(Circuit circuit, Inverter inverter) {
    values = inverter.written.clone();
    Phasor voltage = circuit.terminalVoltage();
    Phasor farEnd = circuit.farEndVoltage();
    boolean converterDrives = !circuit.terminalsSeeGrid();
    double zeroSequencePu = circuit.grid.isSupplying() ? circuit.grid.zeroSequence() : 0;
    double peakVolts = model.volts() * Math.sqrt(2.0 / 3);
    double peakAmps = model.amps() * Math.sqrt(2);
    for (int phase = 0; phase < 3; phase++) {
      Phasor axis = PHASES[phase];
      setReading(
          Channel.VA.ordinal() + phase,
          peakVolts,
          voltage.times(axis).re() + (converterDrives ? 0 : zeroSequencePu));
      setReading(Channel.IA.ordinal() + phase, peakAmps, circuit.current.times(axis).re());
      setReading(
          Channel.GRID_VA.ordinal() + phase, peakVolts, farEnd.times(axis).re() + zeroSequencePu);
    }
    Phasor intoFrame = Phasor.polar(1, -circuit.grid.angle - (converterDrives ? circuit.delta : 0));
    setReading(Channel.VD.ordinal(), peakVolts, voltage.times(intoFrame).re());
    setReading(Channel.VQ.ordinal(), peakVolts, voltage.times(intoFrame).im());
    setReading(Channel.ID.ordinal(), peakAmps, circuit.current.times(intoFrame).re());
    setReading(Channel.IQ.ordinal(), peakAmps, circuit.current.times(intoFrame).im());
    setMeterReadings(circuit, voltage);
    values[Channel.FREQUENCY.ordinal()] =
        model.hertz() * (converterDrives ? circuit.omega : circuit.farEndOmega());
    count = (count + 1) & 0x7FFF;
    values[Channel.SAMPLE_COUNTER.ordinal()] = count;
    values[Channel.RUNNING.ordinal()] = circuit.running ? 1 : 0;
    values[Channel.FAULT.ordinal()] = inverter.faulted ? 1 : 0;
    values[Channel.BREAKER_CLOSED.ordinal()] = circuit.connected ? 1 : 0;
    return values;
  }

  private void setMeterReadings(Circuit circuit, Phasor voltage) {
    VirtualStand.Means shown = VirtualStand.Means.of(voltage, circuit.current);
    if (model.imperfections().sensors().averaged()) {
      shown = circuit.totals.meansSince(lastSample, shown);
    }
    double apparent = Math.hypot(shown.p(), shown.q());
    setReading(Channel.V_RMS.ordinal(), model.volts(), shown.voltage());
    setReading(
        Channel.I_RMS.ordinal(), model.amps(), apparent == 0 ? 0 : apparent / shown.voltage());
    setReading(
        Channel.PHASE_ANGLE.ordinal(), 1, apparent == 0 ? 0 : Math.atan2(shown.q(), shown.p()));
    setReading(Channel.P.ordinal(), model.powerVa(), shown.p());
    setReading(Channel.Q.ordinal(), model.powerVa(), shown.q());
    values[Channel.V_RMS.ordinal()] = Math.abs(values[Channel.V_RMS.ordinal()]);
    values[Channel.I_RMS.ordinal()] = Math.abs(values[Channel.I_RMS.ordinal()]);
  }

  private void setReading(int channel, double base, double perUnit) {
    double noise = model.noisePu() == 0 ? 0 : model.noisePu() * random.nextGaussian();
    values[channel] = base * (gains[channel] * perUnit + offsets[channel] + noise);
  }
}
