package gfm.rig.commissioning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import gfm.commissioning.Plan;
import gfm.commissioning.PlanOutcome;
import gfm.commissioning.PlanRun;
import gfm.commissioning.procedure.ProcedureSession;
import gfm.commissioning.report.HtmlReport;
import gfm.commissioning.report.JUnitReport;
import gfm.control.Bases;
import gfm.cycle.parameter.Parameter;
import gfm.cycle.parameter.Parameters;
import gfm.cycle.record.State;
import gfm.rig.Bench;
import gfm.rig.VirtualPlan;
import gfm.standfile.StandFiles;
import gfm.standfile.plan.PlanReader;
import gfm.standfile.yaml.ConfigException;
import gfm.station.RunCommands;
import gfm.station.audit.Actor;
import gfm.station.audit.Refusal;
import gfm.station.audit.Role;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlanTest {
  private static final Bases BASES = new Bases(5000, 200, 50);

  private static Plan plan(String steps) throws ConfigException {
    return PlanReader.read(
        Path.of("plan.yaml"), "version: 1\nname: <b>&\"x\"\nsteps:\n" + steps, BASES);
  }

  @ParameterizedTest
  @ValueSource(strings = {"specifications", "complex-line", "grid-strength", "droop", "acceptance"})
  void everyShippedPlanPassesUnderNoise(String name) throws Exception {
    Path file = StandFiles.CONFIG.resolve("plans/" + name + ".yaml");
    for (int seed = 0; seed < 5; seed++) {
      PlanOutcome outcome =
          VirtualPlan.run(
              PlanReader.read(file, Files.readString(file), BASES),
              new StandFiles("simulation: {noise: 0.3 %, seed: " + seed + "}").read(),
              line -> {});
      assertThat(outcome.ending()).isEmpty();
      assertThat(outcome.checks()).isNotEmpty().allMatch(PlanOutcome.Check::passed);
    }
  }

  @Test
  void aWrongStandFailsItsChecksAndTheReportsKeepTextAsText() throws Exception {
    PlanOutcome outcome =
        VirtualPlan.run(
            plan(
                """
        - converter: start
        - {name: "</td><script>", step: {p: 1 pu}, expect: {settling-time: 1.2 s, steady-error: 1 %}}
        - {grid: {frequency: 50.1 Hz}, expect: {droop-slope: {min: 0.019}}}
        - {grid: {frequency: 49.7 Hz}, expect: {no-trip: true}}
        """),
            new StandFiles("simulation: {line: {inductance: 8 mH}}").read(),
            line -> {});
    assertThat(outcome.checks())
        .map(PlanOutcome.Check::passed)
        .containsExactly(false, true, false, false);
    assertThat(outcome.ending()).contains("4. grid frequency 49.7 Hz: The converter tripped");
    assertThat(HtmlReport.of(outcome))
        .contains("&lt;/td&gt;&lt;script&gt;", "Failed", "predicted")
        .doesNotContain("<script", "<b>&", "src=", "href=");
    var xml =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(
                new ByteArrayInputStream(JUnitReport.of(outcome).getBytes(StandardCharsets.UTF_8)))
            .getDocumentElement();
    assertThat(Stream.of("name", "tests", "failures", "errors").map(xml::getAttribute))
        .containsExactly("<b>&\"x\"", "5", "3", "1");
  }

  @Test
  void theWholePlanIsCheckedBeforeAnythingMoves() throws Exception {
    assertThatThrownBy(
            () ->
                plan(
                    "- {wait: 2}\n- {stpe: {p: 1 pu}}\n- {wait: steady, expect: {overshoot: 5 %}}\n- {step: {p: 1 pu}, expect: {overshoot: {}}}"))
        .hasMessageContainingAll(
            "plan.yaml:4: steps[1].wait: '2' has no unit",
            "nearest valid key is 'step'",
            "measured only on a step",
            "could not fail");
    Bench bench = new Bench(new StandFiles());
    Plan plan =
        plan(
            "- converter: start\n- set: {k22: -1}\n- load: none\n- step: {p: 3 pu}\n- grid: {voltage: 1 pu}\n- line: {inductance: 10 mH}");
    assertThatThrownBy(() -> run(bench, plan, line -> {}))
        .hasMessageContainingAll(
            "2. set k22 -1: The loop would be unstable",
            "3. load none: There is no set",
            "4. step p 3 pu",
            "no grid simulator",
            "another line");
    assertThat(bench.journal()).noneMatch(line -> line.startsWith("State"));
  }

  @Test
  void yieldsToAnOperatorsStopAndPutsEverythingBack() throws Exception {
    Bench bench =
        new Bench(
                new StandFiles(
                    "grid: {url: 'scpi://127.0.0.1', profile: '"
                        + StandFiles.CONFIG.resolve("profiles/chroma-61800.yaml")
                        + "'}"))
            .running();
    Parameters before = bench.parameters();
    PlanOutcome outcome =
        run(
            bench,
            plan(
                "- design: {damping: 0.5}\n- step: {p: 0.2 pu}\n- grid: {frequency: 49.9 Hz}\n- wait: 10 s\n- converter: start"),
            line -> {
              if (line.startsWith("4.")) {
                assertThatCode(() -> bench.command(RunCommands.Action.STOP))
                    .doesNotThrowAnyException();
              }
            });
    assertThat(outcome.passed()).isFalse();
    assertThat(outcome.ending()).endsWith("The converter was stopped.");
    assertThat(bench.parameters()).isEqualTo(before);
    assertThat(bench.stand.truth().gridFrequency()).isCloseTo(1, within(1e-9));
    bench.await(() -> bench.state() == State.IDLE, 6);
  }

  @Test
  void aRampMovesInEqualStepsAndALoadBringsBackASet() throws Exception {
    Bench bench = new Bench(new StandFiles()).running();
    bench.station.sets().save(Bench.ENGINEER, "usual");
    List<Double> droops = new ArrayList<>();
    PlanOutcome outcome =
        run(
            bench,
            plan(
                "- ramp: {p: 0.9 pu, over: 0.4 s}\n- set: {dp: 0.02}\n- load: usual\n- wait: 0.1 s"),
            line -> droops.add(bench.parameters().get(Parameter.DP)));
    assertThat(outcome.ending()).isEmpty();
    assertThat(String.join("\n", bench.journal()))
        .containsSubsequence(
            "-> Setpoints.P=0.6 ",
            "-> Setpoints.P=0.7 ",
            "-> Setpoints.P=0.8 ",
            "-> Setpoints.P=0.9 ");
    assertThat(droops).containsExactly(0.01, 0.01, 0.02, 0.01);
  }

  @Test
  void anEngineersLockBarsOthersUntilItExpiresButNeverAStop() throws Exception {
    Bench bench = new Bench(new StandFiles()).running();
    Actor other = new Actor("olaf", Role.ENGINEER, "test");
    bench.station.lock().take(Bench.ENGINEER, 10);
    bench.tuner.set(
        new Actor("erin", Role.ENGINEER, "another window"), Map.of(Parameter.P_SET, 0.4));
    assertThatThrownBy(() -> bench.tuner.set(other, Map.of(Parameter.P_SET, 0.1)))
        .hasMessageContaining("erin has the control lock for another 10 s");
    assertThatThrownBy(() -> bench.station.lock().release(other)).isInstanceOf(Refusal.class);
    bench.station.runCommands().command(other, RunCommands.Action.STOP);
    bench.station.runCommands().command(other, RunCommands.Action.TRIP);
    assertThatThrownBy(() -> bench.station.runCommands().command(other, RunCommands.Action.RESET))
        .hasMessageContaining("control lock");
    bench.rig.run(10);
    bench.station.runCommands().command(other, RunCommands.Action.RESET);
  }

  private static PlanOutcome run(Bench bench, Plan plan, Consumer<String> progress) throws Refusal {
    try (ProcedureSession session =
        new ProcedureSession(
            bench.station, Bench.ENGINEER, "Test plan", ProcedureSession.Observer.of(progress))) {
      return PlanRun.run(plan, session, "", Optional.empty());
    }
  }
}
