package gfm.rig.commissioning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import gfm.commissioning.PlanOutcome;
import gfm.commissioning.PlanRun;
import gfm.commissioning.identification.LineIdentification;
import gfm.commissioning.procedure.ProcedureSession;
import gfm.cycle.record.State;
import gfm.rig.Bench;
import gfm.standfile.StandFiles;
import gfm.standfile.plan.PlanReader;
import gfm.station.RunCommands;
import gfm.station.audit.Actor;
import gfm.station.audit.Role;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A stop or a trip that is not a procedure's own ends it, whenever it comes. */
class InterruptedProcedureTest {
  private static final Actor OPERATOR = new Actor("olaf", Role.OPERATOR, "test");
  private static final String PLAN =
      """
      - wait: 0.1 s
      - converter: start
      - ramp: {p: 0.3 pu, over: 0.2 s}
      - converter: stop
      - wait: 0.1 s
      - set: {p: 0.2 pu}
      - converter: start
      - converter: stop
      - set: {p: 0.1 pu}
      """;

  /** Counts the moments at which a procedure reports or pauses, and acts at one of them. */
  private static final class Moments implements ProcedureSession.Observer {
    final List<Integer> ofSteps = new ArrayList<>();
    final int chosen;
    final Runnable action;
    int count;

    Moments(int chosen, Runnable action) {
      this.chosen = chosen;
      this.action = action;
    }

    @Override
    public void progress(String message) {
      ofSteps.add(count);
      isCancelled();
    }

    @Override
    public boolean isCancelled() {
      if (count++ == chosen) {
        action.run();
      }
      return false;
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"STOP", "TRIP"})
  void aPlanEndsAtAnyMomentAndStartsNothingAfterwards(RunCommands.Action action) throws Exception {
    Moments undisturbed = new Moments(-1, () -> {});
    assertThat(run(bench(), PLAN, undisturbed).ending()).isEmpty();
    // The beginning, the middle and the end of every step.
    var moments = new TreeSet<Integer>();
    undisturbed.ofSteps.add(undisturbed.count);
    for (int step = 0; step + 1 < undisturbed.ofSteps.size(); step++) {
      int first = undisturbed.ofSteps.get(step);
      int last = undisturbed.ofSteps.get(step + 1) - 1;
      moments.addAll(List.of(first, (first + last) / 2, last));
    }
    assertThat(moments).hasSizeGreaterThan(20);
    for (int moment : moments) {
      Bench bench = bench();
      PlanOutcome outcome = run(bench, PLAN, new Moments(moment, () -> command(bench, action)));
      assertThat(outcome.ending())
          .as("moment %d", moment)
          .contains(
              action == RunCommands.Action.STOP
                  ? "The converter was stopped."
                  : "The converter tripped. Operator trip");
      bench.await(() -> !bench.state().isActive(), 10);
      assertThat(bench.journal().stream().dropWhile(line -> !line.contains("(olaf")))
          .as("moment %d", moment)
          .isNotEmpty()
          .noneMatch(line -> line.startsWith("Start"));
    }
  }

  @Test
  void aProtectionsTripDuringThePlansOwnStopEndsIt() throws Exception {
    Bench bench = bench();
    Consumer<String> sag =
        line -> {
          if (line.startsWith("2.")) {
            bench.stand.setGridVoltage(0.3);
          }
        };
    PlanOutcome outcome =
        run(
            bench,
            "- converter: start\n- converter: stop\n- wait: 1 s",
            ProcedureSession.Observer.of(sag));
    assertThat(bench.state()).isEqualTo(State.TRIPPED);
    assertThat(outcome.ending()).startsWith("2. converter stop: The converter tripped.");
  }

  @Test
  void aStopBetweenTheLastCheckAndTheStartStillWins() throws Exception {
    Bench bench = bench();
    RunCommands runCommands = bench.station.runCommands();
    long checked = runCommands.haltCount();
    command(bench, RunCommands.Action.STOP);
    assertThatThrownBy(
            () -> runCommands.startUnlessHalted(Bench.ENGINEER, RunCommands.Action.START, checked))
        .hasMessage("A stop or a trip came in meanwhile.");
    assertThat(bench.state()).isEqualTo(State.IDLE);
  }

  @Test
  void aStopWhileTheStandIsPutBackFailsThePlanSoThatNoOtherFollows() throws Exception {
    Bench bench = bench();
    bench
        .station
        .audit()
        .listen(
            entry -> {
              if (entry.subject().equals("Restore gains")) {
                command(bench, RunCommands.Action.STOP);
              }
            });
    assertThat(run(bench, "- set: {k22: 10}", ProcedureSession.Observer.of(line -> {})).ending())
        .isEqualTo("A stop or a trip was commanded while the stand was being restored.");
  }

  @Test
  void aStopFromBeforeThePlanDoesNotEndIt() throws Exception {
    Bench bench = bench();
    command(bench, RunCommands.Action.STOP);
    assertThat(run(bench, "- converter: start", ProcedureSession.Observer.of(line -> {})).passed())
        .isTrue();
  }

  @Test
  void anIdentificationEndsToo() throws Exception {
    Bench bench = bench().running();
    var moments = new Moments(100, () -> command(bench, RunCommands.Action.STOP));
    try (ProcedureSession session =
        new ProcedureSession(bench.station, Bench.ENGINEER, "Identification", moments)) {
      assertThatThrownBy(() -> LineIdentification.run(session))
          .hasMessage("The converter was stopped.");
    }
  }

  private static Bench bench() throws Exception {
    Bench bench = new Bench(new StandFiles());
    bench.rig.run(1);
    return bench;
  }

  private static void command(Bench bench, RunCommands.Action action) {
    assertThatCode(() -> bench.station.runCommands().command(OPERATOR, action))
        .doesNotThrowAnyException();
  }

  private static PlanOutcome run(Bench bench, String steps, ProcedureSession.Observer observer)
      throws Exception {
    var plan =
        PlanReader.read(
            Path.of("plan.yaml"), "version: 1\nsteps:\n" + steps, bench.station.settings().bases());
    try (ProcedureSession session =
        new ProcedureSession(bench.station, Bench.ENGINEER, "Test plan", observer)) {
      return PlanRun.run(plan, session, "", Optional.empty());
    }
  }
}
