package gfm.cycle.record;

import java.util.List;

/**
 * A sum of sinusoids that is added to the references for a limited time, to measure the converter.
 *
 * @param fadeSeconds how long it takes to fade in, and to fade out before its end
 * @param mostPowerPu the cycle ends it if |p + jq| exceeds this
 */
public record Excitation(List<Tone> tones, double seconds, double fadeSeconds, double mostPowerPu) {
  public static final int MOST_TONES = 32;

  /** How far an excitation is meant to move p or q, from peak to peak. */
  public static final double LARGEST_SWING_PU = 0.25;

  public static final Excitation NONE = new Excitation(List.of(), 0, 0, 0);

  /** cos(2π f t + φ), with an amplitude on each reference. */
  public record Tone(double hertz, double frequencyPu, double voltagePu, double phaseRadians) {}

  public Excitation {
    tones = List.copyOf(tones);
    double sum =
        tones.stream()
            .mapToDouble(
                tone -> tone.hertz() + tone.frequencyPu() + tone.voltagePu() + tone.phaseRadians())
            .sum();
    if (tones.size() > MOST_TONES || !Double.isFinite(sum + seconds + fadeSeconds + mostPowerPu)) {
      throw new IllegalArgumentException(
          "an excitation has at most " + MOST_TONES + " finite tones");
    }
  }
}
