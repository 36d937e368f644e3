package gfm.station;

import gfm.control.Method;
import gfm.cycle.Cycle;
import gfm.cycle.Mailbox;
import gfm.cycle.Outbox;
import gfm.cycle.device.InverterPort;
import gfm.cycle.parameter.InForce;
import gfm.cycle.settings.Abilities;
import gfm.cycle.settings.Settings;
import gfm.station.monitor.DroopWatch;
import gfm.station.monitor.Monitor;
import gfm.station.monitor.SamplingWatch;
import gfm.station.monitor.Warnings;
import gfm.support.Clock;
import java.io.IOException;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * One converter as every front end sees it: its commands, with their roles, checks and journal, and
 * its telemetry. It starts no thread; its owner runs the cycle and polls the monitor.
 */
public final class Station {
  private final Settings settings;
  private final Clock clock;
  private final Journal journal;
  private final Warnings warnings;
  private final Outbox outbox;
  private final Cycle cycle;
  private final Monitor monitor;
  private final Audit audit;
  private final Switchgear switchgear;
  private final Tuner tuner;
  private final GainSets sets;
  private final Alarms alarms;
  private Optional<GridPort> grid = Optional.empty();

  /**
   * What a station is made for.
   *
   * @param method the stand file's design method, for redesigns
   */
  public record Setup(Settings settings, Abilities abilities, Method method, InForce initial) {}

  public Station(
      Setup setup, Clock clock, InverterPort inverter, Journal journal, Warnings warnings)
      throws IOException {
    settings = setup.settings();
    this.clock = clock;
    this.journal = journal;
    this.warnings = warnings;
    Mailbox mailbox = new Mailbox(clock, settings, setup.initial());
    outbox = new Outbox(settings, setup.initial());
    cycle = new Cycle(settings, setup.abilities(), clock, inverter, mailbox, outbox);
    monitor = new Monitor(outbox, clock, settings, setup.initial());
    audit = new Audit(journal, clock);
    Supplier<Situation> situation = () -> Situation.of(monitor.latest());
    Changes changes = new Changes(settings, mailbox, journal, audit, situation);
    switchgear = new Switchgear(mailbox, audit, monitor);
    tuner =
        new Tuner(
            settings, mailbox, changes, new Designer(settings, setup.method()), audit, situation);
    sets = new GainSets(mailbox, changes, journal, audit);
    Chronicle chronicle = new Chronicle(clock, audit, changes, warnings);
    monitor.onEvent(chronicle::onEvent);
    monitor.onRecord(new SamplingWatch(warnings));
    monitor.onRecord(new DroopWatch(warnings));
    warnings.listen(chronicle::onWarning);
    audit.listen(chronicle::onEntry);
    alarms = new Alarms(audit, journal.alarmEntries());
    audit.listen(alarms::onEntry);
  }

  public Settings settings() {
    return settings;
  }

  public Clock clock() {
    return clock;
  }

  public Cycle cycle() {
    return cycle;
  }

  public Monitor monitor() {
    return monitor;
  }

  public Warnings warnings() {
    return warnings;
  }

  public Journal journal() {
    return journal;
  }

  public Audit audit() {
    return audit;
  }

  public Alarms alarms() {
    return alarms;
  }

  public ControlLock lock() {
    return audit.lock();
  }

  public Switchgear switchgear() {
    return switchgear;
  }

  public Tuner tuner() {
    return tuner;
  }

  public GainSets sets() {
    return sets;
  }

  /** Adds the grid simulator, before any front end is made. */
  public void attachGrid(GridPort port) {
    grid = Optional.of(port);
  }

  public Optional<GridPort> grid() {
    return grid;
  }

  /** Records and events that their reader was too slow for. */
  public long droppedRecords() {
    return outbox.dropped();
  }

  /** Whether the control thread has completed a cycle lately. */
  public boolean isCycling() {
    return (clock.nanos() - cycle.completedNanos()) * 1e-9
        < 1 + 2 * settings.limits().maxSampleAgeSeconds();
  }
}
