package gfm.simulator;

import java.util.SplittableRandom;

/** What the inverter's instruments show, with seeded noise. */
final class Sensors {
  private static final double THIRD = 2 * Math.PI / 3;

  private final StandModel model;
  private final SplittableRandom random;
  private int count;

  Sensors(StandModel model) {
    this.model = model;
    random = new SplittableRandom(model.seed());
  }

  double[] measure(Circuit circuit, Inverter inverter) {
    double[] values = inverter.written.clone();
    // With no breaker of its own, an inverter that is off sees the grid at its terminals.
    boolean own = inverter.running || model.firmware().breaker();
    double voltage = own ? circuit.voltage : circuit.liveGridVoltage();
    double angle = circuit.gridAngle + (own ? circuit.delta : 0);
    double current = circuit.current();
    double currentAngle = circuit.gridAngle + Math.atan2(circuit.currentQ, circuit.currentD);
    double lag = current == 0 ? 0 : Math.IEEEremainder(angle - currentAngle, 2 * Math.PI);
    double peakVolts = model.volts() * Math.sqrt(2.0 / 3);
    double peakAmps = model.amps() * Math.sqrt(2);
    for (int phase = 0; phase < 3; phase++) {
      values[Channel.VA.ordinal() + phase] =
          peakVolts * noisy(voltage * Math.cos(angle - phase * THIRD));
      values[Channel.IA.ordinal() + phase] =
          peakAmps * noisy(current * Math.cos(currentAngle - phase * THIRD));
      values[Channel.GRID_VA.ordinal() + phase] =
          peakVolts
              * noisy(circuit.liveGridVoltage() * Math.cos(circuit.gridAngle - phase * THIRD));
    }
    values[Channel.VD.ordinal()] = peakVolts * noisy(voltage);
    values[Channel.VQ.ordinal()] = peakVolts * noisy(0);
    values[Channel.ID.ordinal()] = peakAmps * noisy(current * Math.cos(lag));
    values[Channel.IQ.ordinal()] = peakAmps * noisy(-current * Math.sin(lag));
    values[Channel.V_RMS.ordinal()] = model.volts() * Math.abs(noisy(voltage));
    values[Channel.I_RMS.ordinal()] = model.amps() * Math.abs(noisy(current));
    values[Channel.PHASE_ANGLE.ordinal()] = noisy(lag);
    values[Channel.P.ordinal()] = model.powerVa() * noisy(circuit.p());
    values[Channel.Q.ordinal()] = model.powerVa() * noisy(circuit.q());
    values[Channel.FREQUENCY.ordinal()] = model.hertz() * (own ? circuit.omega : circuit.gridOmega);
    count = (count + 1) & 0x7FFF;
    values[Channel.SAMPLE_COUNTER.ordinal()] = count;
    values[Channel.RUNNING.ordinal()] = inverter.running ? 1 : 0;
    values[Channel.FAULT.ordinal()] = inverter.faulted ? 1 : 0;
    return values;
  }

  private double noisy(double value) {
    return model.noisePu() == 0 ? value : value + model.noisePu() * random.nextGaussian();
  }
}
