package gfm.control;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

/** The library has no bounds of its own, so a design must end well whatever a caller asks. */
class ExtremeSpecificationTest {
  private static final double[] SIZES = {Double.MIN_VALUE, 1e-160, 0.7, 20, 1e160, 1e308};

  @Test
  void aDesignGivesFiniteGainsOrSaysWhyNot() {
    int designed = 0;
    for (double damping : new double[] {Double.MIN_VALUE, 0.7, 1}) {
      for (double settling : SIZES) {
        for (double third : SIZES) {
          var spec = new PoleSpec(damping, settling, third);
          for (Method method :
              List.of(
                  new Method.Sampled(spec),
                  new Method.Paper(spec),
                  new Method.Vsg(spec),
                  new Method.Lqr(settling, third, 1, damping, 1))) {
            designed += designs(method) ? 1 : 0;
          }
        }
      }
    }
    assertThat(designed).isBetween(20, 400);
  }

  private static boolean designs(Method method) {
    try {
      Design design =
          Design.of(
              PaperCase.CASE_3.plant, PaperCase.SETPOINTS, new Sampling(0.004, 0.004, 0), method);
      assertThat(design.tuning().gains().toArray()).doesNotContain(Double.NaN);
      return true;
    } catch (DesignException e) {
      assertThat(e.reason())
          .isIn(DesignException.Reason.NO_SOLUTION, DesignException.Reason.LINK_TOO_SLOW);
      return false;
    } catch (RuntimeException e) {
      throw new AssertionError(method.toString(), e);
    }
  }
}
