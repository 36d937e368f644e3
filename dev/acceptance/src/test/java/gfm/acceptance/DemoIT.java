package gfm.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import gfm.acceptance.site.Child;
import gfm.acceptance.site.Peers;
import gfm.acceptance.site.Site;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.regex.MatchResult;
import org.junit.jupiter.api.Test;

class DemoIT {
  @Test
  void afterAPauseOfItsComputerTheDemoSaysSoAndStartsAgain() throws Exception {
    try (Child demo = new Child(Site.command("demo", "--seconds", "3"))) {
      demo.await("Running");
      demo.freeze(Duration.ofMillis(700));
      assertThat(demo.succeeds())
          .contains("This computer paused the demo")
          .containsPattern("overshoot +\\d+\\.\\d % +4\\.3 %");
    }
  }

  @Test
  void theDemoAvoidsAnotherOnesPortsAndMeasuresItsStep() throws Exception {
    try (Child first = new Child(Site.command("demo"))) {
      String endpoint = first.await("opc.tcp://\\S+").group();
      String password = first.await("Password +(\\S+)").group(1);
      MatchResult link = first.await("Console +(\\S+)#token=(\\S+)");
      for (String answer : List.of("\"role\":\"engineer\"", "has been used")) {
        assertThat(
                new Child(
                        Peers.program("curl"),
                        "-sS",
                        "--noproxy",
                        "*",
                        "-d",
                        "{\"token\": \"" + link.group(2) + "\"}",
                        link.group(1) + "api/v1/login")
                    .succeeds())
            .contains(answer);
      }
      try (Child second = new Child(Site.command("demo", "--seconds", "3"))) {
        first.favour();
        second.await("Console");
        second.favour();
        String printed = second.succeeds();
        assertThat(printed)
            .doesNotContain(endpoint + " ", password)
            .containsPattern("Running +p +[01]\\.\\d+ +q .* δ̂ .* ω_u .* E_u ");
        // Control figures are asserted in virtual time. Here it is enough that a step was measured.
        assertThat(printed)
            .containsPattern("overshoot +\\d+\\.\\d % +4\\.3 %")
            .containsPattern("settling time +\\S+ s +1\\.00 s");
      }
      first.signal("TERM");
      first.succeeds();
      assertThat(Path.of(first.await("--stand (\\S+)").group(1))).doesNotExist();
    }
  }

  @Test
  void theSoftDemoShowsThePowerBeforeAndAfterIdentification() throws Exception {
    try (Child demo = new Child(Site.command("demo", "--soft", "--seconds", "1"))) {
      demo.await("Console");
      demo.favour();
      demo.await("Experiment 2 of 3");
      // An own droop of half the asked one leaves two thirds of the power.
      assertThat(demo.succeeds())
          .containsPattern("Delivered before .* 0\\.6\\d pu")
          .containsPattern("Delivered after .* (0\\.9[89]|1\\.0[012]) pu");
    }
  }

  @Test
  void twoDaemonsRaiseADeadBusAndShareItsLoad() throws Exception {
    try (Child demo = new Child(Site.command("demo", "--island", "--seconds", "1"))) {
      demo.await("Converter 2, droop");
      demo.favour();
      assertThat(demo.succeeds())
          .containsPattern("1\\.30 +0\\.8\\d+ +0\\.4\\d+ +(1\\.9|2\\.0)\\d+ +2\\.000");
    }
  }
}
