package gfm.commissioning;

import gfm.commissioning.procedure.ProcedureSession;
import gfm.control.Bases;
import gfm.control.Sampling;
import gfm.cycle.record.TripCause;
import gfm.cycle.settings.Settings;
import gfm.station.GridPort;
import gfm.support.Text;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The configuration and timing that a report states. */
final class ReportMetadata {
  private ReportMetadata() {}

  static Map<String, String> of(String stand, ProcedureSession session, String timing) {
    Settings settings = session.station.settings();
    Bases bases = settings.bases();
    Sampling sampling = settings.sampling();
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("Stand", stand);
    facts.put("Run by", session.actor.user());
    facts.put(
        "Ratings",
        Text.number(bases.powerVa() / 1000)
            + " kVA, "
            + Text.number(bases.voltageVolts())
            + " V, "
            + Text.number(bases.frequencyHz())
            + " Hz, "
            + session.parameters().droop().pairing().label()
            + " droops");
    facts.put(
        "Cycle",
        "period "
            + Text.number(1e3 * sampling.periodSeconds())
            + " ms, assumed delay "
            + Text.number(1e3 * sampling.delaySeconds())
            + " ms, filter "
            + Text.number(1e3 * sampling.filterSeconds())
            + " ms");
    facts.put("Timing", timing);
    facts.put(
        "Trip levels",
        Stream.of(TripCause.OVER_CURRENT, TripCause.OVERLOAD, TripCause.OVER_POWER)
            .map(
                cause ->
                    cause.label().toLowerCase(Locale.ROOT)
                        + " "
                        + Text.number(settings.limits().trip(cause).allowed().max())
                        + " pu")
            .collect(Collectors.joining(", ")));
    session
        .station
        .grid()
        .map(GridPort::identity)
        .filter(name -> !name.isEmpty())
        .ifPresent(name -> facts.put("Grid simulator", name));
    facts.put(
        "Warnings",
        session.station.warnings().active().isEmpty()
            ? "none"
            : String.join(" ", session.station.warnings().active().values()));
    return facts;
  }
}
