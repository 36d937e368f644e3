package gfm.rig;

import gfm.commissioning.Plan;
import gfm.commissioning.PlanOutcome;
import gfm.commissioning.PlanRun;
import gfm.commissioning.procedure.ProcedureSession;
import gfm.standfile.ReportedInverter;
import gfm.standfile.Stand;
import gfm.standfile.yaml.ConfigException;
import gfm.station.audit.Actor;
import gfm.station.audit.Refusal;
import gfm.station.audit.Role;
import gfm.support.Release;
import java.io.IOException;
import java.util.Optional;
import java.util.function.Consumer;

/** Runs a test plan against the virtual stand, in virtual time. */
public final class VirtualPlan {
  private VirtualPlan() {}

  public static PlanOutcome run(Plan plan, Stand stand, Consumer<String> progress)
      throws ConfigException, IOException, Refusal {
    VirtualRig rig = new VirtualRig(stand);
    rig.run(1);
    var control = new VirtualControl(rig.stand(), rig, false);
    try (ProcedureSession session =
        new ProcedureSession(
            rig.station(),
            new Actor(System.getProperty("user.name", ""), Role.ENGINEER, "virtual"),
            "Test plan",
            ProcedureSession.Observer.of(progress))) {
      return PlanRun.run(
              plan,
              session,
              stand.name() + " (VIRTUAL, in simulated time), gfm-gateway " + Release.version(),
              Optional.of(control))
          .testedOn(ReportedInverter.name(stand.requireInverter(), true), true);
    }
  }
}
