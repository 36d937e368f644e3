package gfm.gateway;

import gfm.control.Bases;
import gfm.control.Method;
import gfm.control.PoleSpec;
import gfm.control.Sampling;
import gfm.control.Setpoints;
import gfm.cycle.parameter.ActiveParameters;
import gfm.cycle.parameter.Ask;
import gfm.cycle.parameter.Parameter;
import gfm.cycle.parameter.Parameters;
import gfm.recorder.SqliteJournal;
import gfm.standfile.Stand;
import gfm.station.audit.Actor;
import gfm.station.audit.Journal;
import gfm.station.audit.JournalEntry;
import gfm.station.audit.Refusal;
import gfm.station.design.Gate;
import gfm.station.design.OperatingConditions;
import gfm.station.monitor.Warning;
import gfm.support.Clock;
import gfm.support.Text;
import java.io.IOException;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/**
 * Chooses the parameters that a daemon starts with. Remote changes outlast a restart, unless the
 * stand file has since been edited where they came from: then the file wins, and says so.
 */
final class StartupParameters {
  private static final String GAINS_BASIS = "gains-basis";
  private static final String SETPOINTS_BASIS = "setpoints-basis";
  private static final String FILE_GAINS = "file-gains";
  private static final String INVERTER = "inverter";

  private final ActiveParameters inForce;
  private final Map<Warning, String> warnings = new EnumMap<>(Warning.class);

  /** Decides, and stores the decision in the journal. */
  StartupParameters(Stand stand, Parameters fromFile, SqliteJournal journal, Clock clock)
      throws IOException {
    Map<String, String> facts =
        Map.of(
            GAINS_BASIS,
            gainsBasis(stand),
            SETPOINTS_BASIS,
            setpointsBasis(stand),
            FILE_GAINS,
            gainsOf(fromFile),
            INVERTER,
            address(stand));
    ActiveParameters stored = journal.inForce().orElse(null);
    inForce =
        stored == null
            ? new ActiveParameters(fromFile, null)
            : choose(stand, fromFile, stored, journal, clock);
    if (inForce.isOnTrial()) {
      warnings.put(
          Warning.ON_TRIAL,
          "they were on trial when the daemon last ended. The trial starts again with the converter; revert returns to the last good gains.");
    }
    JournalEntry entry =
        JournalEntry.of(
                clock.now(),
                JournalEntry.Kind.DAEMON,
                Actor.GATEWAY,
                "Started",
                inForce.isOnTrial() ? "with gains still on trial" : "")
            .withValues("", inForce.parameters().describe(Parameter.ALL));
    try {
      journal.commit(entry, inForce, facts).get(10, TimeUnit.SECONDS);
    } catch (ExecutionException | TimeoutException | InterruptedException e) {
      throw new IOException("The journal cannot be written: " + Text.reason(e));
    }
  }

  ActiveParameters inForce() {
    return inForce;
  }

  /** What the user must be told, once there is somewhere to tell it. */
  Map<Warning, String> warnings() {
    return warnings;
  }

  private ActiveParameters choose(
      Stand stand, Parameters fromFile, ActiveParameters stored, SqliteJournal journal, Clock clock)
      throws IOException {
    Parameters last = stored.parameters();
    boolean remoteGains = !journal.fact(FILE_GAINS).equals(Optional.of(gainsOf(last)));
    // Changes made against `gfm simulate` must not come into force once the hardware is named.
    String lastAddress = journal.fact(INVERTER).orElse(address(stand));
    boolean sameInverter = lastAddress.equals(address(stand));
    boolean samePlant =
        sameInverter && journal.fact(GAINS_BASIS).equals(Optional.of(gainsBasis(stand)));
    boolean sameSetpoints =
        sameInverter && journal.fact(SETPOINTS_BASIS).equals(Optional.of(setpointsBasis(stand)));
    boolean remoteSetpoints =
        !journal.fact(SETPOINTS_BASIS).orElse("").endsWith(describe(last.setpoints()));
    boolean keepGains = remoteGains && samePlant;
    Parameters wanted =
        (keepGains ? last : fromFile)
            .withSetpoints(sameSetpoints ? last.setpoints() : fromFile.setpoints());
    String reason =
        sameInverter
            ? "the stand file was edited since"
            : "they were made for the inverter at " + lastAddress;
    try {
      new Gate(stand.settings()).checkChange(fromFile, wanted, OperatingConditions.AT_REST);
    } catch (Refusal refusal) {
      reason = "they do not pass the gate now (" + refusal.reason() + ")";
      wanted = fromFile;
      keepGains = false;
    }
    boolean gainsLost = remoteGains && !gainsOf(wanted).equals(gainsOf(last));
    boolean setpointsLost = remoteSetpoints && !wanted.setpoints().equals(last.setpoints());
    if (gainsLost || setpointsLost) {
      String name = freeName(journal, clock);
      journal.saveSet(new Journal.NamedSet(name, clock.now(), "", last));
      warnings.put(
          Warning.CHANGES_SET_ASIDE,
          reason
              + ", so the file's "
              + (gainsLost && setpointsLost
                  ? "gains and setpoints"
                  : gainsLost ? "gains" : "setpoints")
              + " are in force. The earlier values are kept as the set '"
              + name
              + "'.");
    }
    return new Gate(stand.settings())
        .withCheckedFallback(
            new ActiveParameters(wanted, keepGains ? stored.fallback() : null),
            OperatingConditions.AT_REST);
  }

  /** A clock that was set back may show the same time again, and must not replace a set. */
  private static String freeName(Journal journal, Clock clock) throws IOException {
    List<String> taken = journal.sets().stream().map(Journal.NamedSet::name).toList();
    String stem =
        "before-"
            + DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss")
                .withZone(ZoneOffset.UTC)
                .format(clock.now());
    String name = stem;
    for (int number = 2; taken.contains(name); number++) {
      name = stem + "-" + number;
    }
    return name;
  }

  private static String address(Stand stand) {
    return stand.inverter().map(device -> device.link().toString()).orElse("");
  }

  /** All that the gains were designed and checked for. Comments and spelling play no part. */
  private static String gainsBasis(Stand stand) {
    Stand.Control control = stand.control();
    Sampling sampling = stand.settings().sampling();
    PoleSpec spec = stand.described().spec();
    return ratings(stand)
        + "; line "
        + numbers(control.line().resistancePu(), control.line().reactancePu())
        + "; droop "
        + control.droop().pairing().label()
        + " "
        + numbers(control.droop().dp(), control.droop().dq())
        + "; sampling "
        + numbers(sampling.periodSeconds(), sampling.delaySeconds(), sampling.filterSeconds())
        + "; design "
        + method(control)
        + " "
        + numbers(
            spec.damping(),
            spec.settlingSeconds(),
            spec.thirdPole(),
            control.estimate().getOrDefault(Parameter.KP, 0.0),
            control.estimate().getOrDefault(Parameter.KQ, 0.0))
        + addedValues(stand.described()::get);
  }

  /** Journals of earlier releases hold this text, so it stays the same for what they could ask. */
  private static String method(Stand.Control control) {
    Parameters file = control.described();
    Method.Lqr lqr = control.weights();
    double[] values =
        switch (file.ask().method()) {
          case LQR -> new double[] {lqr.q1(), lqr.q2(), lqr.q3(), lqr.r1(), lqr.r2()};
          case MANUAL -> file.tuning().gains().toArray();
          case SAMPLED, PAPER, VSG, DROOP ->
              file.ask().inputs().stream()
                  .filter(each -> !each.isInFirstRelease())
                  .mapToDouble(file::get)
                  .toArray();
        };
    return (Text.key(file.ask().method()) + " " + numbers(values)).strip();
  }

  private static String setpointsBasis(Stand stand) {
    return ratings(stand) + describe(stand.control().setpoints());
  }

  private static String ratings(Stand stand) {
    Bases bases = stand.settings().bases();
    return "ratings " + numbers(bases.powerVa(), bases.voltageVolts(), bases.frequencyHz());
  }

  private static String describe(Setpoints setpoints) {
    return "; setpoints "
        + numbers(setpoints.p(), setpoints.q(), setpoints.voltage(), setpoints.frequency());
  }

  private static String gainsOf(Parameters parameters) {
    return numbers(
            Parameter.ALL.stream()
                .filter(Parameter::isInFirstRelease)
                .filter(
                    each ->
                        each.kind() == Parameter.Kind.GAIN || each.kind() == Parameter.Kind.DESIGN)
                .mapToDouble(parameters::get)
                .toArray())
        + addedValues(parameters::get);
  }

  /** Defaults are left out, so that a journal from before a parameter existed still matches. */
  private static String addedValues(ToDoubleFunction<Parameter> values) {
    return Parameter.ALL.stream()
        .filter(each -> !each.isInFirstRelease() && !Ask.includes(each))
        .filter(each -> values.applyAsDouble(each) != each.defaultValue())
        .map(each -> "; " + each.path() + " " + numbers(values.applyAsDouble(each)))
        .collect(Collectors.joining());
  }

  private static String numbers(double... values) {
    return DoubleStream.of(values)
        .mapToObj(value -> Text.number(value, 12))
        .collect(Collectors.joining(" "));
  }
}
