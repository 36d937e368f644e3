package gfm.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class SampledDesignTest {
  private static Tuning sampled(PaperCase paper, PoleSpec spec, Sampling sampling)
      throws DesignException {
    return Design.of(paper.plant, PaperCase.SETPOINTS, sampling, new Method.Sampled(spec)).tuning();
  }

  @ParameterizedTest
  @EnumSource
  void tendsToThePapersGainsAsThePeriodShrinks(PaperCase paper) throws Exception {
    assertThat(sampled(paper, paper.spec, new Sampling(2e-6, 0, 0)).gains().toArray())
        .containsExactly(paper.published().gains().toArray(), within(0.005));
  }

  @ParameterizedTest
  @CsvSource({"0.001, 0, 25.8", "0.01, 0, 30.1", "0.01, 0.01, 35.9", "0.02, 0.02, 51.9"})
  void predictsWhatALinkDoesToThePapersGains(double period, double delay, double overshoot)
      throws Exception {
    // The expected figures are for a quasi-static line; the line's dynamics add a little.
    assertThat(
            PaperCase.CASE_1
                .step(PaperCase.CASE_1.published(), new Sampling(period, delay, 0))
                .overshootPercent())
        .isCloseTo(overshoot, within(1.5));
  }

  @ParameterizedTest
  @CsvSource({
    "0.707, 0.004, 0.0015, 0",
    "0.4, 0.01, 0.013, 0.005",
    "1, 0.004, 0, 0.01",
    "0.707, 0.001, 0.02, 0"
  })
  void allowsForFractionalDelayAndFilter(double damping, double period, double delay, double filter)
      throws Exception {
    var sampling = new Sampling(period, delay, filter);
    var spec = new PoleSpec(damping, 1, 15);
    StepResponse step = PaperCase.CASE_6.step(sampled(PaperCase.CASE_6, spec, sampling), sampling);
    assertThat(step.overshootPercent()).isCloseTo(spec.overshootPercent(), within(1.0));
  }

  @Test
  void refusesASlowLinkAndNamesASpecificationThatWorks() throws Exception {
    var slow = new Sampling(0.05, 0.05, 0);
    PaperCase paper = PaperCase.CASE_3;
    String message =
        Assertions.assertThrows(DesignException.class, () -> sampled(paper, paper.spec, slow))
            .getMessage();
    Matcher advice =
        Pattern.compile("settling-time: ([\\d.]+) s with third-pole: ([\\d.]+)\\.")
            .matcher(message);
    assertThat(advice.find()).as(message).isTrue();
    var spec =
        new PoleSpec(
            0.707, Double.parseDouble(advice.group(1)), Double.parseDouble(advice.group(2)));
    StepResponse step = paper.step(sampled(paper, spec, slow), slow);
    assertThat(step.overshootPercent()).isCloseTo(4.3, within(1.5));
    assertThat(step.settlingSeconds())
        .isCloseTo(1.06 * spec.settlingSeconds(), withinPercentage(15));
  }

  @ParameterizedTest
  @EnumSource
  void marginsAreWhereTheEigenvaluesCross(PaperCase paper) throws Exception {
    var sampling = new Sampling(0.004, 0, 0);
    Tuning tuning = paper.published();
    Analysis analysis = Analysis.of(paper.plant, PaperCase.SETPOINTS, tuning, sampling);
    double margin = analysis.delayMarginSeconds();

    for (double share = 0; share < 0.96; share += 0.05) {
      assertThat(isStable(paper.plant, tuning, new Sampling(0.004, share * margin, 0)))
          .as("%s of the margin", share)
          .isTrue();
    }
    assertThat(isStable(paper.plant, tuning, new Sampling(0.004, 1.05 * margin, 0))).isFalse();

    Range stable = analysis.stableImpedancePu().orElseThrow();
    for (double[] edge : new double[][] {{stable.min(), 0.97}, {stable.max(), 1.03}}) {
      Line line = paper.plant.line().scaled(edge[0] / paper.plant.line().impedancePu());
      assertThat(isStable(paper.plant.withLine(line), tuning, sampling)).isTrue();
      boolean searchEnded = edge[0] < paper.plant.line().impedancePu() / 63.99;
      assertThat(isStable(paper.plant.withLine(line.scaled(edge[1])), tuning, sampling))
          .isEqualTo(searchEnded);
    }
  }

  @Test
  void theLinesResonanceIsUnstableWithoutResistance() throws Exception {
    PaperCase paper = PaperCase.CASE_3;
    var sampling = new Sampling(0.001, 0, 0);
    SampledPlant lossless =
        SampledPlant.dynamic(LinearModel.at(paper.plant, PaperCase.SETPOINTS), sampling);
    Complex worst =
        new SampledLoop(lossless, paper.plant.droop(), paper.published(), sampling).poles().get(0);
    assertThat(worst.re()).isPositive();
    assertThat(worst.im()).isCloseTo(314, within(10.0));
    assertThat(isStable(paper.plant, paper.published(), sampling)).isTrue();
  }

  private static boolean isStable(Plant plant, Tuning tuning, Sampling sampling) {
    try {
      return Stability.at(plant, PaperCase.SETPOINTS, tuning, sampling).isStable();
    } catch (DesignException e) {
      return false;
    }
  }
}
