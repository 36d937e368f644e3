package gfm.rig.commissioning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import gfm.commissioning.ConverterIdentification;
import gfm.commissioning.Plan;
import gfm.commissioning.PlanOutcome;
import gfm.commissioning.PlanRun;
import gfm.commissioning.procedure.ProcedureSession;
import gfm.commissioning.report.HtmlReport;
import gfm.commissioning.report.ModelText;
import gfm.cycle.parameter.Parameter;
import gfm.cycle.parameter.Parameters;
import gfm.cycle.record.State;
import gfm.rig.Bench;
import gfm.standfile.StandFiles;
import gfm.standfile.plan.PlanReader;
import gfm.station.RunCommands;
import gfm.station.audit.Refusal;
import gfm.station.design.MeasuredModel;
import gfm.station.design.Preview;
import gfm.station.monitor.Warning;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Identification against the virtual stand's circuits, which share nothing with the fitted model.
 */
class ConverterIdentificationTest {
  private static final String SOFT = "kind: cascade, voltage-loop: 15 Hz, feed-forward: 0.7";
  private static final String DROOPS =
      "kind: reactor, filter: {inductance: 0.15 pu}, droop: {dp: 3 %, dq: 5 %, filter: 20 ms}";

  /** The nameplate line is 30 % too weak. */
  private static StandFiles file(String converter, double reactance) {
    return new StandFiles(
        "line: {resistance: 0.02 pu, reactance: " + 1.3 * reactance + " pu}",
        "design: {damping: 0.4}",
        "setpoints: {p: 0.3 pu}",
        "simulation: {line: {resistance: 0.02 pu, reactance: "
            + reactance
            + " pu}, delay: 3 ms, converter: {"
            + converter
            + "}}");
  }

  private static Bench idle(String converter, double reactance) throws Exception {
    Bench bench = new Bench(file(converter, reactance));
    bench.rig.run(1);
    return bench;
  }

  private static ConverterIdentification.Result identify(Bench bench, boolean start, boolean apply)
      throws Refusal {
    return SurveyRun.identify(bench, start, apply, line -> {});
  }

  @Test
  void reportsTheLineTheOutputImpedanceTheDroopsAndTheDelay() throws Exception {
    Bench bench = idle(DROOPS, 0.2);
    long since = bench.rig.nanos();
    MeasuredModel model = identify(bench, true, true).model();

    assertThat((bench.rig.nanos() - since) * 1e-9).isLessThan(26);
    assertThat(model.get(Parameter.REACTANCE)).isCloseTo(0.2, within(0.005));
    assertThat(model.get(Parameter.RESISTANCE)).isCloseTo(0.02, within(0.005));
    assertThat(model.get(Parameter.OUTPUT_REACTANCE)).isCloseTo(0.15, within(0.02));
    assertThat(model.get(Parameter.OWN_DP)).isCloseTo(0.03, withinPercentage(1));
    assertThat(model.get(Parameter.OWN_DQ)).isCloseTo(0.05, within(0.015));
    assertThat(model.get(Parameter.OWN_DROOP_FILTER)).isCloseTo(0.02, within(0.003));
    assertThat(model.get(Parameter.DELAY) + model.get(Parameter.REFERENCE_LAG))
        .isCloseTo(0.003, within(0.001));
    bench.rig.run(6);
    assertThat(bench.meansOver(1).p()).isCloseTo(0.3, within(0.01));
  }

  @Test
  void itsLinesForTheStandFileGiveAStandThatFollowsItsDroopLine() throws Exception {
    Bench measured = idle(DROOPS, 0.2);
    List<String> lines =
        ModelText.standFile(
                identify(measured, true, false).model(), measured.station.settings().bases(), 0)
            .lines()
            .map(String::strip)
            .toList();

    Bench described =
        new Bench(
                file(DROOPS, 0.2)
                    .with(lines.get(0))
                    .inverter(
                        "reference-inverter", String.join(", ", lines.subList(2, lines.size()))))
            .running();
    assertThat(SurveyRun.trueStep(described, 0.8, 4).to()).isCloseTo(0.8, within(0.01));
  }

  @Test
  void aSoftConverterThatTripsUnderTheNameplateGainsDeliversTheAsk() throws Exception {
    StandFiles strong = file(SOFT, 0.1).with("line: {resistance: 0.02 pu, reactance: 0.1 pu}");
    Bench before = new Bench(strong);
    before.connect();
    before.await(() -> before.state() == State.TRIPPED, 30);

    Bench bench = new Bench(strong);
    MeasuredModel model = identify(bench, true, true).model();
    bench.rig.run(5);
    assertThat(SurveyRun.trueStep(bench, 0.8, 5).overshootPercent()).isCloseTo(25.4, within(3.0));
    assertThat(model.bandwidthHertz().value()).isLessThan(10);
    assertThat(ModelText.findings(model)).containsEntry("Own frequency droop", "none found");

    Map<Parameter, Double> nameplateGains =
        Parameter.K.stream().collect(Collectors.toMap(each -> each, before.parameters()::get));
    assertThatThrownBy(() -> bench.tuner.set(Bench.ENGINEER, nameplateGains))
        .hasMessageContaining("unstable");
  }

  @Test
  void anAskThatTheGainsCannotDeliverIsSaidBeforehandWithTheNearestResponse() throws Exception {
    Bench bench = idle(SOFT, 0.1);
    identify(bench, true, true);
    bench.rig.run(5);

    Map<Parameter, Double> tooFast = Map.of(Parameter.SETTLING, 0.08);
    Preview preview = bench.tuner.preview(tooFast, true);
    assertThat(preview.cautions())
        .anyMatch(
            text -> text.contains("cannot deliver") && text.contains("nearest stable response"));
    assertThat(preview.analysis().orElseThrow().stability().isStable()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void withoutApplyTheStandEndsAsItWas(boolean running) throws Exception {
    Bench bench = running ? idle("kind: cascade", 0.2).running() : idle("kind: cascade", 0.2);
    Parameters before = bench.parameters();
    identify(bench, !running, false);

    assertThat(bench.parameters()).isEqualTo(before);
    assertThat(bench.stand.truth().running()).isEqualTo(running);
    bench.station.models().applyLatest(Bench.ENGINEER);
    assertThat(bench.parameters().line().reactancePu()).isCloseTo(0.2, within(0.005));
    bench.station.models().discard(Bench.ENGINEER);
    assertThat(bench.parameters().line()).isEqualTo(before.line());
    assertThat(bench.station.models().inForce()).isEmpty();
  }

  @Test
  void anIdleConverterIsStartedOnlyIfAsked() throws Exception {
    Bench bench = idle("kind: cascade", 0.2);
    assertThatThrownBy(() -> identify(bench, false, true)).hasMessageContaining("--start");
    assertThat(bench.stand.truth().running()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"stop, 1.5", "stop, 9", "trip, 4", "trip, 17", "client, 0.5", "client, 12"})
  void aStopATripOrALostClientEndsItWithTheOutputOffAndNothingChanged(String cause, double seconds)
      throws Exception {
    Bench bench = idle(DROOPS, 0.2);
    Parameters before = bench.parameters();
    long at = bench.rig.nanos() + Math.round(seconds * 1e9);
    var observer =
        new ProcedureSession.Observer() {
          boolean commanded;

          @Override
          public void progress(String message) {}

          @Override
          public boolean isCancelled() {
            if (bench.rig.nanos() >= at && !cause.equals("client") && !commanded) {
              commanded = true;
              assertThatCode(
                      () ->
                          bench.command(
                              cause.equals("stop")
                                  ? RunCommands.Action.STOP
                                  : RunCommands.Action.TRIP))
                  .doesNotThrowAnyException();
            }
            return bench.rig.nanos() >= at && cause.equals("client");
          }
        };
    try (var session =
        new ProcedureSession(bench.station, Bench.ENGINEER, "Identification", observer)) {
      assertThatThrownBy(() -> new ConverterIdentification(true, true).run(session))
          .hasMessageContaining(
              Map.of("stop", "stopped", "trip", "tripped", "client", "cancelled").get(cause));
    }
    bench.rig.run(0.2);

    assertThat(bench.stand.truth().running()).isFalse();
    assertThat(bench.record().inputs.isExcited()).isFalse();
    assertThat(bench.parameters()).isEqualTo(before);
  }

  @Test
  void aPoorFitChangesNothingAndSaysWhatToTry() throws Exception {
    Bench bench = idle("kind: cascade", 0.2).running();
    Parameters before = bench.parameters();
    var random = new SplittableRandom(1);
    var flicker =
        new ProcedureSession.Observer() {
          @Override
          public void progress(String message) {}

          @Override
          public boolean isCancelled() {
            if (random.nextInt(10) == 0) {
              bench.stand.setGridVoltage(random.nextDouble(0.985, 1.015));
            }
            return false;
          }
        };
    try (var session =
        new ProcedureSession(bench.station, Bench.ENGINEER, "Identification", flicker)) {
      assertThatThrownBy(() -> new ConverterIdentification(false, true).run(session))
          .hasMessageContainingAll(
              "fits too poorly", "Nothing was changed", "the grid holds steady");
    }
    assertThat(bench.parameters()).isEqualTo(before);
    assertThat(bench.state()).isEqualTo(State.RUNNING);
  }

  @Test
  void asAPlanStepItsModelOutlastsThePlanAndIsInTheReport() throws Exception {
    Bench bench = idle(SOFT, 0.2);
    Plan plan =
        PlanReader.read(
            Path.of("plan.yaml"),
            "version: 1\nsteps:\n- identify: {start: true, apply: true}\n- wait: 4 s\n- step: {p: 0.8 pu}\n  expect: {overshoot: {min: 22 %, max: 28 %}}",
            bench.station.settings().bases());
    PlanOutcome outcome;
    try (var session =
        new ProcedureSession(
            bench.station, Bench.ENGINEER, "Test plan", ProcedureSession.Observer.of(line -> {}))) {
      outcome = PlanRun.run(plan, session, "", Optional.empty());
    }

    assertThat(outcome.passed()).as("%s %s", outcome.ending(), outcome.checks()).isTrue();
    assertThat(bench.station.models().lasting()).isPresent();
    assertThat(HtmlReport.of(outcome))
        .contains("Output reactance", "coherence", "gain margin", "phase margin", "delay margin");
  }

  @Test
  void aStepUnlikeItsPredictionRaisesAWarningThatIdentificationClears() throws Exception {
    Bench bench = idle(SOFT, 0.2);
    identify(bench, true, true);
    assertThat(warnsAfterStep(bench, 0.8)).isFalse();

    bench.set(Parameter.P_SET, 0.3);
    bench.rig.run(3);
    for (double reactance = 0.2; reactance < 0.5; reactance += 0.01) {
      bench.stand.setLine(0.02, reactance);
      bench.rig.run(0.2);
    }
    assertThat(warnsAfterStep(bench, 0.8)).isTrue();
    assertThat(bench.station.warnings().active().get(Warning.MODEL_STALE))
        .contains("again with `gfm identify --apply`");

    identify(bench, false, true);
    assertThat(bench.station.warnings().active()).doesNotContainKey(Warning.MODEL_STALE);
    assertThat(warnsAfterStep(bench, 0.3)).isFalse();
  }

  private static boolean warnsAfterStep(Bench bench, double to) throws Refusal {
    bench.rig.run(5);
    bench.set(Parameter.P_SET, to);
    bench.rig.run(3);
    return bench.station.warnings().active().containsKey(Warning.MODEL_STALE);
  }
}
