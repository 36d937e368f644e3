package gfm.scpi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReplyUnitTest {
  @ParameterizedTest
  @CsvSource({
    "0.6A, A, 1, 1, 0.6", "600mA, A, 1, 1, 0.6", "600MA, A, 1, 1, 0.6",
        "0.6 Arms, A, 0.001, 1, 600",
    "250 uA, A, 1, 1, 0.00025", "600mA, A, 1, 100, 0.6", "230.1 V, V, 1, 1, 230.1",
        "+2.301E+02VAC, V, 1, 1, 230.1",
    "0.4 kV rms, V, 1, 1, 400", "5.0E+01HZ, Hz, 1, 1, 50", "49990 mHz, Hz, 1, 1, 49.99",
        "5E-5MHZ, Hz, 1, 1, 50",
    "-1.5KW, W, 1, 1, -1500", "1500 W, W, 1000, 1, 1.5", "1500, W, 1000, 1, 1500",
        "1.5MW, W, 1e6, 1, 1.5",
    "1.5MAW, W, 1, 1, 1500000", "2 kVAr, var, 1, 1, 2000", "2 Mvar, var, 1000, 1, 2000",
        "98 %, %, 1, 1, 98",
    "9.91E37 mA, A, 1, 1, NaN"
  })
  void aReplyIsConvertedToThePointsUnit(
      String reply, String symbol, double size, double scale, Double expected) {
    assertThat(Double.valueOf(Replies.number(reply, new ReplyUnit(symbol, size, scale))))
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "230 V, A, 1, not in A", "5 VA, A, 1, not in A", "5 kVA, W, 1, not in W",
        "5 VA, var, 1, not in var",
    "5 var, V, 1, not in V", "230 VDC, V, 1, not in V", "325 Vpk, V, 1, not in V",
        "5 k, W, 1, not in W",
    "5 Wh, W, 1, not in W", "230 V, %, 1, not in %", "1 V, '', 1, has no unit",
        "1.5MW, W, 1, milli or mega",
    "600mA, A, 0.001, a second time", "'1 V,2 V', V, 1, not one number"
  })
  void aUnitOfAnotherKindOrAnUnclearOneIsAnError(
      String reply, String symbol, double scale, String reason) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Replies.number(reply, new ReplyUnit(symbol, 1, scale)))
        .withMessageContaining(reason);
  }
}
