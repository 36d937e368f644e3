package gfm.standfile.plan;

import gfm.commissioning.Plan;
import gfm.cycle.settings.Islanding;
import gfm.simulator.ConverterModel;
import gfm.simulator.Imperfections;
import gfm.standfile.Stand;
import gfm.standfile.playback.Recording;
import java.util.List;
import java.util.Optional;

/**
 * A plan, with what its file brings along.
 *
 * @param recordings those of its playback steps, in order
 * @param allowsIslands whether a run in simulated time has grid-loss: island, whatever the stand
 *     file says
 * @param converter stands in for an ideal source in such a run
 */
public record PlanFile(
    Plan plan,
    List<Recording> recordings,
    boolean allowsIslands,
    Optional<ConverterModel> converter) {
  /** The stand for a run in simulated time. */
  public Stand virtualStand(Stand stand) {
    Islanding own = stand.settings().islanding();
    Imperfections flaws = stand.simulation().imperfections();
    return stand.with(
        stand
            .settings()
            .with(
                new Islanding(
                    own.allowed() || allowsIslands,
                    own.breakerAtGrid(),
                    own.trustsProfile(),
                    own.rampSeconds(),
                    own.reconnectAfterSeconds())),
        stand
            .simulation()
            .with(
                new Imperfections(
                    flaws.converter().or(() -> converter),
                    flaws.distortion(),
                    flaws.load(),
                    flaws.sensors(),
                    flaws.breaker(),
                    flaws.ignored())));
  }
}
