package gfm.station;

import gfm.control.Method;
import gfm.cycle.Cycle;
import gfm.cycle.Mailbox;
import gfm.cycle.Outbox;
import gfm.cycle.device.InverterPort;
import gfm.cycle.parameter.ActiveParameters;
import gfm.cycle.settings.InverterCapabilities;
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
  private final RunCommands runCommands;
  private final TuningCommands tuner;
  private final GainSets sets;
  private final Alarms alarms;
  private Optional<GridPort> grid = Optional.empty();

  /**
   * What a station is made for.
   *
   * @param method the stand file's design method, for redesigns
   */
  public record Setup(
      Settings settings,
      InverterCapabilities capabilities,
      Method method,
      ActiveParameters initial) {}

  public Station(
      Setup setup, Clock clock, InverterPort inverter, Journal journal, Warnings warnings)
      throws IOException {
    settings = setup.settings();
    this.clock = clock;
    this.journal = journal;
    this.warnings = warnings;
    Mailbox mailbox = new Mailbox(clock, settings, setup.initial());
    outbox = new Outbox(settings, setup.initial());
    cycle = new Cycle(settings, setup.capabilities(), clock, inverter, mailbox, outbox);
    monitor = new Monitor(outbox, clock, settings, setup.initial());
    audit = new Audit(journal, clock);
    Supplier<OperatingConditions> conditions = () -> OperatingConditions.of(monitor.latest());
    ParameterChanges changes = new ParameterChanges(settings, mailbox, journal, audit, conditions);
    runCommands = new RunCommands(mailbox, audit, monitor);
    tuner =
        new TuningCommands(
            settings, mailbox, changes, new Designer(settings, setup.method()), audit, conditions);
    sets = new GainSets(mailbox, changes, journal, audit);
    EventJournalWriter eventWriter = new EventJournalWriter(clock, audit, changes, warnings);
    monitor.onEvent(eventWriter::onEvent);
    monitor.onRecord(new SamplingWatch(warnings));
    monitor.onRecord(new DroopWatch(warnings));
    warnings.listen(eventWriter::onWarning);
    audit.listen(eventWriter::onEntry);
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

  public RunCommands runCommands() {
    return runCommands;
  }

  public TuningCommands tuner() {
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
