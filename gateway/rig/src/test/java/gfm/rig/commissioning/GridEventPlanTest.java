package gfm.rig.commissioning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import gfm.commissioning.EventTraces;
import gfm.commissioning.Plan;
import gfm.commissioning.PlanOutcome;
import gfm.commissioning.PlanRun;
import gfm.commissioning.procedure.ProcedureSession;
import gfm.commissioning.report.HtmlReport;
import gfm.commissioning.report.JUnitReport;
import gfm.rig.Bench;
import gfm.rig.VirtualPlan;
import gfm.standfile.Stand;
import gfm.standfile.StandFiles;
import gfm.standfile.StandReader;
import gfm.standfile.plan.PlanFile;
import gfm.standfile.plan.PlanReader;
import gfm.standfile.playback.RecordingReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Plans with grid events, in virtual time. */
class GridEventPlanTest {
  @TempDir Path directory;

  private PlanOutcome run(StandFiles file, String... steps) throws Exception {
    Stand stand = file.read();
    String text = "version: 1\nsteps:\n  - " + String.join("\n  - ", steps) + "\n";
    return VirtualPlan.run(
        PlanReader.read(directory.resolve("plan.yaml"), text, stand.settings().bases()),
        stand,
        line -> {});
  }

  private static double measured(PlanOutcome outcome, int check) {
    assertThat(outcome.ending()).isEmpty();
    return Double.parseDouble(outcome.checks().get(check).measured().split("[ ;]")[0]);
  }

  private static StandFiles generator(double inertia, double dp) {
    return new StandFiles(
        "line: {resistance: 0.02 pu, reactance: 0.2 pu}",
        "setpoints: {p: 0 pu}",
        "droop: {dp: " + dp + ", dq: 0.05}",
        "design: {method: vsg, inertia: " + inertia + " s}");
  }

  @ParameterizedTest
  @CsvSource({"2, 0.02", "5, 0.02", "8, 0.05"})
  void theInertiaOfAVirtualSynchronousGeneratorIsFound(double inertia, double dp) throws Exception {
    PlanOutcome outcome =
        run(
            generator(inertia, dp),
            "converter: start",
            "wait: 10 s",
            "{frequency-ramp: {by: -0.5 Hz, rate: 1 Hz/s}, expect: {inertia: 100 s, apparent-inertia: 100 s}}");
    System.out.println(
        "MEASURED H = "
            + inertia
            + ": "
            + measured(outcome, 0)
            + ", apparent "
            + measured(outcome, 1));
    assertThat(measured(outcome, 0)).isCloseTo(inertia, withinPercentage(3));
    assertThat(measured(outcome, 1)).isCloseTo(apparentInertia(inertia, dp), withinPercentage(5));
  }

  /** 2 H dω/dt = −p − ω / D_p and dp/dt = (ω_b / X)(ω − ω_g), for deviations, by Euler's method. */
  private static double apparentInertia(double inertia, double dp) {
    double step = 1e-5;
    double omega = 0;
    double p = 0;
    double energy = 0;
    for (int i = 0; i < 50_000; i++) {
      omega -= step * (p + omega / dp) / (2 * inertia);
      p += step * 2 * Math.PI * 50 / 0.2 * (omega + 0.02 * i * step);
      energy += step * p;
    }
    return 50 * energy;
  }

  @ParameterizedTest
  @CsvSource({"5, 0.02", "8, 0.05"})
  void aPhaseJumpShowsTheSwingEquationsDampingAndTheLinesPower(double inertia, double dp)
      throws Exception {
    PlanOutcome outcome =
        run(
            generator(inertia, dp).with("cycle: {period: 1 ms}", Bench.IDEAL),
            "converter: start",
            "wait: 10 s",
            "{phase-jump: {angle: -5 deg, hold: 10 s}, expect: {power-change: {min: 0.2 pu}, damping: {min: 0.01}}}");
    // ζ = (1 / D_p) / (2 √(2 H ω_b / X))
    assertThat(measured(outcome, 0)).isCloseTo(Math.toRadians(5) / 0.2, withinPercentage(3));
    assertThat(measured(outcome, 1))
        .isCloseTo(1 / dp / (2 * Math.sqrt(2 * inertia * 2 * Math.PI * 50 / 0.2)), within(0.02));
  }

  @ParameterizedTest
  @CsvSource({"1, 15, PASSED", "4, 15, NOT_JUDGED", "1, 2, FAILED"})
  void aTimeThatTheSamplesCannotShowIsNotJudged(
      int periodMillis, int boundMillis, PlanOutcome.Verdict verdict) throws Exception {
    PlanOutcome outcome =
        run(
            new StandFiles(
                "line: {resistance: 0.055 pu, reactance: 0.329 pu}",
                "cycle: {period: " + periodMillis + " ms}"),
            "converter: start",
            "{phase-jump: {angle: 10 deg}, source: <b>Annex</b>, expect: {time-to-90: "
                + boundMillis
                + " ms}}");
    // The current's offset peaks half a grid cycle after the jump.
    assertThat(measured(outcome, 0)).isBetween(0.006, 0.01);
    assertThat(outcome.checks().get(0).verdict()).isEqualTo(verdict);
    assertThat(outcome.passed()).isEqualTo(verdict != PlanOutcome.Verdict.FAILED);
    assertThat(JUnitReport.of(outcome).contains("<skipped"))
        .isEqualTo(verdict == PlanOutcome.Verdict.NOT_JUDGED);
    assertThat(HtmlReport.of(outcome)).contains("Source: &lt;b&gt;Annex", "The first swing");
  }

  @Test
  void anEventThatTripsFailsAndIsStillPlotted() throws Exception {
    PlanOutcome outcome =
        run(
            new StandFiles(),
            "converter: start",
            "{sag: {to: 0.5 pu, for: 150 ms}, expect: {peak-current: 1.3 pu, no-trip: true}}");
    assertThat(outcome.passed()).isFalse();
    assertThat(outcome.ending()).contains("Over-current");
    assertThat(
            outcome.parts().get(0).event().orElseThrow().traces().all(EventTraces.Quantity.CURRENT))
        .isNotEmpty();
    assertThat(HtmlReport.of(outcome)).contains("Current and voltage");
  }

  @Test
  void aRecordingIsPlayedAcrossItsGaps() throws Exception {
    Files.writeString(
        directory.resolve("f.csv"),
        "Time,Frequency\n28-Apr-2025 11:00:02,50\n28-Apr-2025 11:00:03,NaN\n28-Apr-2025 11:00:04,49.9\n28-Apr-2025 11:00:05,49.9\n28-Apr-2025 11:00:11,49.9\n");
    PlanOutcome outcome =
        run(new StandFiles(), "converter: start", "playback: {file: f.csv, hold: 1 s}");
    PlanOutcome.Event event = outcome.parts().get(0).event().orElseThrow();
    assertThat(event.endSeconds()).isCloseTo(9, within(0.01));
    assertThat(event.traces().mean(EventTraces.Quantity.FREQUENCY, 0.9, 1.1))
        .isCloseTo(0.999, within(1e-4));
    assertThat(event.traces().mean(EventTraces.Quantity.P, 8, 9)).isCloseTo(0.7, within(0.01));
    assertThat(event.remark()).contains("gaps of up to 6 s");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "phase-jump: {angle: 10 deg} | phase jump are not known",
        "sag: {to: 0.9 pu, for: 1 s, phases: a} | all three phases together",
        "sag: {to: 0.5 pu, for: 1 s} | outside grid.limits",
        "frequency-ramp: {by: 2 Hz, rate: 1 Hz/s} | outside grid.limits",
        "grid-strength: {ratio: 3} | only the virtual stand",
        "local-load: {p: 0.3 pu} | only the virtual stand",
        "grid-contactor: open | grid-loss: island"
      })
  void whatTheInstrumentCannotDoIsRefusedBeforeAnythingMoves(String step, String reason)
      throws Exception {
    Bench bench =
        new Bench(
            new StandFiles(
                "grid: {url: 'scpi://127.0.0.1:2101', profile: '"
                    + StandFiles.CONFIG.resolve("profiles/chroma-61800.yaml")
                    + "'}"));
    bench.rig.run(1);
    Plan plan =
        PlanReader.read(
            Path.of("plan"),
            "version: 1\nsteps:\n  - converter: start\n  - " + step,
            bench.station.settings().bases());
    try (var session =
        new ProcedureSession(
            bench.station, Bench.ENGINEER, "Test plan", ProcedureSession.Observer.of(line -> {}))) {
      assertThatThrownBy(() -> PlanRun.run(plan, session, "stand", Optional.empty()))
          .hasMessageContainingAll("was not started", reason);
    }
    assertThat(bench.stand.truth().running()).isFalse();
  }

  @Test
  void theShippedPlanPassesOnTheShippedStand() throws Exception {
    Stand stand = StandReader.read(StandFiles.CONFIG.resolve("stand.yaml"));
    Path file = StandFiles.CONFIG.resolve("plans/grid-forming.yaml");
    PlanFile plan =
        PlanReader.load(
            file, Files.readString(file), stand.settings().bases(), RecordingReader::read);
    PlanOutcome outcome = VirtualPlan.run(plan.plan(), plan.virtualStand(stand), line -> {});
    assertThat(outcome.ending()).isEmpty();
    assertThat(outcome.checks()).hasSizeGreaterThan(70).noneMatch(PlanOutcome.Check::failed);
    assertThat(outcome.count(PlanOutcome.Verdict.NOT_JUDGED)).isEqualTo(4);
    assertThat(outcome.parts())
        .filteredOn(part -> !part.checks().isEmpty())
        .noneMatch(part -> part.source().isEmpty());
    assertThat(HtmlReport.of(outcome)).contains("no certificate", "MISO", "ERCOT");
  }
}
