package gfm.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GridProgramTest {
  private final GridSource grid = new GridSource(List.of());
  private final GridProgram program = new GridProgram(grid, radians -> grid.angle += radians);

  @ParameterizedTest
  @CsvSource({"0.5, 1, 1", "1, 0.5, 0.5", "1, 0.2, 1"})
  void eachPhaseSagsToItsOwnShareAndKeepsItsAngle(double a, double b, double c) {
    List<Double> shares = List.of(a, b, c);
    program.play(List.of(new GridProgram.Segment(1, 0.9, 0.9, 1, 1, 0, shares)), 0);
    for (grid.angle = 0; grid.angle < 6; grid.angle += 0.7) {
      for (int phase = 0; phase < 3; phase++) {
        double axis = -2 * Math.PI * phase / 3;
        double volts =
            grid.voltageAt(Phasor.polar(1, grid.angle)).times(Phasor.polar(1, axis)).re()
                + grid.zeroSequence();
        assertThat(volts)
            .isCloseTo(0.9 * shares.get(phase) * Math.cos(grid.angle + axis), within(1e-12));
      }
    }
    program.play(List.of(), 1);
    assertThat(grid.voltageAt(new Phasor(1, 0)).re()).isCloseTo(0.9, within(1e-12));
  }

  @Test
  void aRampTurnsTheAngleByItsIntegralAndStaysAtItsEnd() {
    program.play(
        List.of(new GridProgram.Segment(0.25, 1, 1, 1, 0.98, 0.1, GridProgram.Segment.BALANCED)),
        0);
    double turnedSeconds = 0;
    for (long nanos = 0; nanos < 1_000_000_000; ) {
      long until = program.apply(nanos, 1_000_000_000);
      turnedSeconds += (grid.omega - 1) * (double) (until - nanos) * 1e-9;
      nanos = until;
    }
    assertThat(turnedSeconds).isCloseTo(-0.02 * (0.125 + 0.75), within(1e-12));
    assertThat(grid.angle).isEqualTo(0.1);
  }
}
