package gfm.rig.design;

import static org.assertj.core.api.Assertions.assertThat;

import gfm.control.Droop;
import gfm.control.StepResponse;
import gfm.cycle.parameter.DesignMethod;
import gfm.cycle.parameter.Parameter;
import gfm.cycle.parameter.Parameters;
import gfm.standfile.Stand;
import gfm.station.design.OperatingConditions;
import gfm.station.design.Preview;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** Every ask is delivered, or refused with another that is. {@code -Dasks} sets how many. */
class AskSurveyTest {
  private static final int ASKS = Integer.getInteger("asks", 60);

  @Test
  void anyAskIsDeliveredOrItsRefusalNamesOneThatIs() {
    Map<String, Long> counts =
        LongStream.range(0, ASKS)
            .parallel()
            .mapToObj(seed -> judge(new DrawnAsk(seed).any()))
            .collect(
                Collectors.groupingBy(verdict -> verdict, TreeMap::new, Collectors.counting()));
    System.out.println("MEASURED asks: " + counts);
    assertThat(counts.keySet()).isSubsetOf("delivered", "redirected", "beyond the line");
    assertThat(counts.get("delivered")).isGreaterThan(ASKS / 4);
    assertThat(counts.get("redirected")).isGreaterThan(ASKS / 4);
  }

  private static String judge(DrawnAsk ask) {
    try {
      Optional<String> refusal = ask.refusal();
      if (refusal.isPresent() && refusal.get().contains("There is no operating point")) {
        return "beyond the line";
      }
      if (refusal.isPresent() && !(ask.follow(refusal.get()) && ask.refusal().isEmpty())) {
        return "\n" + ask + refusal.get();
      }
      String miss = miss(ask.file().read());
      return !miss.isEmpty() ? "\n" + ask + miss : refusal.isEmpty() ? "delivered" : "redirected";
    } catch (Exception e) {
      throw new AssertionError(ask.toString(), e);
    }
  }

  private static String miss(Stand stand) throws Exception {
    Parameters designed = stand.parameters();
    Preview preview = stand.designer().analyse(designed, OperatingConditions.AT_REST);
    StepResponse p = preview.analysis().orElseThrow().step();
    StepResponse q = preview.reactiveStep().orElseThrow();
    if (!Double.isFinite(p.settlingSeconds() + q.settlingSeconds())) {
      return "does not settle";
    }
    double inertia = stand.described().get(Parameter.INERTIA);
    double equivalent =
        1 / Math.abs(2 * designed.get(Parameter.K11) * designed.droop().frequencyTerm(1, 1));
    if (inertia > 0 && !(Math.abs(equivalent / inertia - 1) < 0.03)) {
      return "H = " + equivalent;
    }
    StepResponse step = designed.droop().pairing() == Droop.Pairing.P_F_Q_V ? p : q;
    var asked = new TextbookStep(designed.spec());
    boolean promised =
        designed.ask().method() == DesignMethod.SAMPLED
            || (designed.ask().method() == DesignMethod.PAPER
                && preview.cautions().stream()
                    .noneMatch(text -> text.contains("does not deliver")));
    return !promised || asked.isNearlyLike(step) ? "" : asked.comparedWith(step);
  }
}
