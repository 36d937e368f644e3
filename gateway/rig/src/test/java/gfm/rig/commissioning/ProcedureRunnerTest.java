package gfm.rig.commissioning;

import static org.assertj.core.api.Assertions.assertThat;

import gfm.commissioning.procedure.JobEnd;
import gfm.commissioning.procedure.ProcedureRunner;
import gfm.rig.Bench;
import gfm.standfile.StandFiles;
import gfm.station.RunCommands;
import gfm.station.audit.Refusal;
import gfm.support.Text;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProcedureRunnerTest {
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  @Timeout(120)
  void aStopBetweenTwoPlansEndsTheSecond(boolean stopped) throws Exception {
    Bench bench = new Bench(new StandFiles());
    bench.rig.run(1);
    try (ProcedureRunner jobs = new ProcedureRunner(bench.station)) {
      long first = jobs.start(Bench.ENGINEER, "Test plan", session -> "first").id();
      ended(jobs);
      if (stopped) {
        bench.command(RunCommands.Action.STOP);
      }
      jobs.startAfter(first, Bench.ENGINEER, "Test plan", 10, session -> "second");
      ProcedureRunner.Status second = ended(jobs);
      assertThat(second.result()).isEqualTo(stopped ? null : "second");
      assertThat(second.endedBecause()).isEqualTo(stopped ? "stopped" : "completed");
      assertThat(second.error().contains("was stopped")).isEqualTo(stopped);
    }
  }

  private static ProcedureRunner.Status ended(ProcedureRunner jobs) throws InterruptedException {
    while (jobs.watch().running()) {
      Thread.sleep(5);
    }
    return jobs.watch();
  }

  @ParameterizedTest
  @EnumSource(names = {"CANCELLED", "STOPPED", "TRIPPED", "FAILED"})
  @Timeout(120)
  void aJobSaysWhyItEnded(JobEnd cause) throws Exception {
    Bench bench = new Bench(new StandFiles());
    bench.rig.run(1);
    try (ProcedureRunner jobs = new ProcedureRunner(bench.station)) {
      jobs.start(
          Bench.ENGINEER,
          "Test plan",
          session -> {
            switch (cause) {
              case CANCELLED -> jobs.cancel(Bench.ENGINEER);
              case STOPPED -> bench.command(RunCommands.Action.STOP);
              case TRIPPED -> bench.command(RunCommands.Action.TRIP);
              default -> throw new Refusal(Refusal.Kind.UNSAFE, "Refused.");
            }
            session.pause(1);
            return "done";
          });
      assertThat(ended(jobs).endedBecause()).isEqualTo(Text.key(cause));
    }
  }
}
