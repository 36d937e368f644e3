package gfm.simulator;

import java.util.Comparator;
import java.util.List;

/** The stiff grid behind its contactor, in per unit and in the stationary frame. */
final class GridSource {
  double voltage = 1;
  double omega = 1;
  double angle;

  /** The grid simulator's output. While it is off, the line is open at its far end. */
  boolean on = true;

  boolean contactorClosed = true;

  /**
   * The negative sequence of a sag on some phases, as a share of the voltage. Its zero sequence is
   * the same.
   */
  Phasor asymmetry = Phasor.ZERO;

  private final List<Imperfections.Harmonic> zeroSequenceHarmonics;

  /** The orders of the harmonics that drive a current, sorted by absolute value. */
  private final int[] orders;

  private final Phasor[] amplitudes;

  GridSource(List<Imperfections.Harmonic> distortion) {
    zeroSequenceHarmonics = distortion.stream().filter(each -> each.order() % 3 == 0).toList();
    List<Imperfections.Harmonic> rotating =
        distortion.stream()
            .filter(each -> each.order() % 3 != 0)
            .sorted(Comparator.comparingInt(each -> Math.abs(each.order())))
            .toList();
    orders = rotating.stream().mapToInt(Imperfections.Harmonic::order).toArray();
    amplitudes =
        rotating.stream()
            .map(each -> Phasor.polar(each.amplitudePu(), each.phaseRadians()))
            .toArray(Phasor[]::new);
  }

  /** Advances the angle by a time, which is given in radians of the rated frequency. */
  void turn(double ratedRadians) {
    angle = (angle + omega * ratedRadians) % (2 * Math.PI);
  }

  boolean isSupplying() {
    return on && contactorClosed;
  }

  /** Returns the voltage with its harmonics, when the fundamental points along this unit vector. */
  Phasor voltageAt(Phasor direction) {
    return direction.times(voltage).plus(distortionThrough(direction, 1, 0));
  }

  /** Σ v_n / (R + j n X): the steady current that the distortion drives through an impedance. */
  Phasor distortionThrough(Phasor direction, double resistance, double reactance) {
    Phasor fault = asymmetry.times(direction.conjugate()).over(new Phasor(resistance, -reactance));
    double re = fault.re();
    double im = fault.im();
    double cos = 1;
    double sin = 0;
    int power = 0;
    for (int i = 0; i < orders.length; i++) {
      for (; power < Math.abs(orders[i]); power++) {
        double next = cos * direction.re() - sin * direction.im();
        sin = sin * direction.re() + cos * direction.im();
        cos = next;
      }
      Phasor forward = amplitudes[i].times(new Phasor(cos, sin));
      Phasor part =
          new Phasor(forward.re(), Math.signum(orders[i]) * forward.im())
              .over(new Phasor(resistance, orders[i] * reactance));
      re += part.re();
      im += part.im();
    }
    return new Phasor(voltage * re, voltage * im);
  }

  /** The zero-sequence voltage, which is the same in all three phases. */
  double zeroSequence() {
    double sum = asymmetry.times(Phasor.polar(1, angle)).re();
    for (Imperfections.Harmonic each : zeroSequenceHarmonics) {
      sum += each.amplitudePu() * Math.cos(each.order() * angle + each.phaseRadians());
    }
    return voltage * sum;
  }
}
