package gfm.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class JsonTest {
  record Figures(double plain, Double boxed) {}

  @Test
  void aNumberThatIsNotFiniteIsNullWhereverItStands() {
    assertThat(
            Json.write(
                List.of(
                    new Figures(Double.NaN, Double.POSITIVE_INFINITY),
                    new Figures(0.1, -2e-7),
                    new double[] {1, Double.NaN})))
        .isEqualTo(
            "[{\"plain\":null,\"boxed\":null},{\"plain\":0.1,\"boxed\":-2.0E-7},[1.0,null]]");
  }
}
