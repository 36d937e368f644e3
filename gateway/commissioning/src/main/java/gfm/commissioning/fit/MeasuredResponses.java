package gfm.commissioning.fit;

import gfm.control.Complex;
import gfm.control.LoopModel;
import gfm.station.design.MeasuredModel;
import java.util.ArrayList;
import java.util.List;

/** The frequency responses that two experiments show by themselves, beside those of a model. */
public final class MeasuredResponses {
  private static final List<String> INPUTS = List.of("omega_u", "E_u");
  private static final List<String> OUTPUTS = List.of("p", "q", "V");

  private MeasuredResponses() {}

  /** The experiments have the same tones, each on the reference that it was not on in the other. */
  public static List<MeasuredModel.Response> of(Spectrum first, Spectrum second, LoopModel model) {
    List<Complex[][]> modelled = model.frequencyResponse(second.point(), second.hertz());
    List<MeasuredModel.Response> responses = new ArrayList<>();
    for (int input = 0; input < 2; input++) {
      for (int output = 0; output < 3; output++) {
        List<MeasuredModel.Point> points = new ArrayList<>();
        for (int k = 0; k < modelled.size(); k++) {
          points.add(
              point(first.tones().get(k), second.tones().get(k), input, output, modelled.get(k)));
        }
        responses.add(new MeasuredModel.Response(INPUTS.get(input), OUTPUTS.get(output), points));
      }
    }
    return responses;
  }

  private static MeasuredModel.Point point(
      Spectrum.Tone a, Spectrum.Tone b, int input, int output, Complex[][] modelled) {
    // The sum of the two experiments in which the other input cancels.
    Complex weightA = b.inputs().get(1 - input);
    Complex weightB = a.inputs().get(1 - input).times(-1);
    Complex cause = a.inputs().get(input).times(weightA).plus(b.inputs().get(input).times(weightB));
    Complex effect =
        a.outputs().get(output).times(weightA).plus(b.outputs().get(output).times(weightB));
    double noise =
        Math.hypot(a.noise().get(output) * weightA.abs(), b.noise().get(output) * weightB.abs());
    // γ² = 1 − N / |Y|²
    double coherence = Math.max(0, 1 - Math.pow(noise / effect.abs(), 2));
    return new MeasuredModel.Point(
        a.hertz(), effect.over(cause), modelled[output][input], coherence);
  }
}
