package gfm.example;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;

class SlowLinkTest {
  @Test
  void itShowsWhatTheDelayDoesToThePapersGains() throws Exception {
    PrintStream out = System.out;
    var printed = new ByteArrayOutputStream();
    System.setOut(new PrintStream(printed, true, StandardCharsets.UTF_8));
    try {
      SlowLink.main(new String[0]);
    } finally {
      System.setOut(out);
    }
    assertThat(printed.toString(StandardCharsets.UTF_8))
        .containsPattern("Paper: .* overshoot 5\\d %")
        .containsPattern("Sampled: .* overshoot 2[4-7] %");
  }
}
