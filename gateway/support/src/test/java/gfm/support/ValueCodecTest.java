package gfm.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class ValueCodecTest {
  private enum Colour {
    RED,
    GREEN {}
  }

  private record Inner(double number, Colour colour, String absent) {}

  private record Outer(
      Inner inner,
      List<Long> list,
      Map<Colour, Optional<Path>> map,
      OptionalInt cpu,
      Duration time,
      boolean flag,
      String text) {}

  @Test
  void nestedRecordsComeBackEqual() {
    Outer sent =
        new Outer(
            new Inner(Double.NaN, Colour.GREEN, null),
            List.of(Long.MIN_VALUE, 7L),
            Map.of(Colour.RED, Optional.of(Path.of("a b/c")), Colour.GREEN, Optional.empty()),
            OptionalInt.of(3),
            Duration.ofNanos(1_000_000_001),
            true,
            "δ̂ \0 ".repeat(20_000));
    assertThat(ValueCodec.decode(Outer.class, ValueCodec.encode(sent))).isEqualTo(sent);
  }

  @Test
  void whatIsNoPlainValueIsRefusedByName() {
    assertThatThrownBy(() -> ValueCodec.encode(List.of(new StringBuilder())))
        .hasMessageContaining("StringBuilder");
  }

  @Test
  void noForeignClassIsLoaded() {
    byte[] foreign = ValueCodec.encode(TimeUnit.DAYS);
    assertThatThrownBy(() -> ValueCodec.decode(TimeUnit.class, foreign))
        .hasCauseInstanceOf(ClassNotFoundException.class);
  }
}
