package gfm.station;

import gfm.cycle.device.LinkHealth;
import gfm.cycle.device.LinkSource;
import gfm.cycle.device.Profile;
import gfm.cycle.parameter.ActiveParameters;
import gfm.cycle.ring.CycleStatus;
import gfm.cycle.ring.Mailbox;
import gfm.cycle.ring.ProbeSampleBuffer;
import gfm.cycle.ring.RecordReader;
import gfm.cycle.ring.SharedMemory;
import gfm.cycle.settings.Settings;
import gfm.station.alarm.AlarmCommands;
import gfm.station.alarm.Alarms;
import gfm.station.audit.Audit;
import gfm.station.audit.ControlLock;
import gfm.station.audit.Journal;
import gfm.station.design.Designer;
import gfm.station.design.OperatingConditions;
import gfm.station.monitor.ClockStepWatch;
import gfm.station.monitor.DroopWatch;
import gfm.station.monitor.LastStep;
import gfm.station.monitor.LinkWatch;
import gfm.station.monitor.ModelWatch;
import gfm.station.monitor.Monitor;
import gfm.station.monitor.PacketWatch;
import gfm.station.monitor.RideThroughWatch;
import gfm.station.monitor.SamplingWatch;
import gfm.station.monitor.Warnings;
import gfm.support.Clock;
import java.io.IOException;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * One converter as every front end sees it: its commands, with their roles, checks and journal, and
 * its telemetry. It starts no thread; its owner polls the monitor, and tends it.
 */
public final class Station {
  /** How often its owner calls {@link #tend}. */
  public static final long TEND_NANOS = 500_000_000;

  private final Settings settings;
  private final Clock clock;
  private final Journal journal;
  private final Warnings warnings;
  private final CycleStatus cycle;
  private final ProbeSampleBuffer probeSamples;
  private final Monitor monitor;
  private final Audit audit;
  private final RunCommands runCommands;
  private final TuningCommands tuner;
  private final GainSets sets;
  private final ModelCommands models;
  private final LastStep lastStep;
  private final ModelWatch modelWatch;
  private final ClockStepWatch clockWatch;
  private final Alarms alarms;
  private final AlarmCommands alarmCommands;
  private Optional<GridPort> grid = Optional.empty();

  /**
   * What a station is made for.
   *
   * @param linkDelaySeconds the delay that the design allows the inverter's link
   */
  public record Setup(
      Settings settings, Designer designer, double linkDelaySeconds, ActiveParameters initial) {}

  public Station(
      Setup setup,
      Clock clock,
      SharedMemory shared,
      Journal journal,
      Warnings warnings,
      LinkHealth inverterHealth)
      throws IOException {
    settings = setup.settings();
    this.clock = clock;
    this.journal = journal;
    this.warnings = warnings;
    Mailbox mailbox = new Mailbox(shared, clock, settings, setup.initial());
    cycle = shared.status();
    monitor =
        new Monitor(new RecordReader(shared, setup.initial()), clock, settings, setup.initial());
    probeSamples = new ProbeSampleBuffer(shared);
    monitor.onPoll(probeSamples::poll);
    audit = new Audit(journal, clock);
    Supplier<OperatingConditions> conditions = () -> OperatingConditions.of(monitor.latest());
    ParameterChanges changes = new ParameterChanges(settings, mailbox, journal, audit, conditions);
    runCommands = new RunCommands(mailbox, audit, monitor, warnings);
    tuner = new TuningCommands(mailbox, changes, setup.designer(), audit, conditions);
    models = new ModelCommands(setup.designer(), mailbox, changes, audit, conditions);
    sets = new GainSets(mailbox, changes, journal, audit);
    EventJournalWriter eventWriter = new EventJournalWriter(clock, audit, changes, warnings);
    monitor.onEvent(eventWriter::onEvent);
    monitor.onRecord(new SamplingWatch(warnings));
    monitor.onRecord(new DroopWatch(warnings));
    monitor.onRecord(new RideThroughWatch(warnings));
    monitor.onRecord(new LinkWatch(settings, setup.linkDelaySeconds(), inverterHealth, warnings));
    monitor.onRecord(
        new PacketWatch(settings.sampling().periodSeconds(), cycle::packets, warnings));
    clockWatch = new ClockStepWatch(clock, audit);
    lastStep = new LastStep(clock, settings.sampling().periodSeconds());
    monitor.onRecord(lastStep);
    modelWatch = new ModelWatch(settings, lastStep, warnings);
    warnings.listen(eventWriter::onWarning);
    audit.listen(eventWriter::onEntry);
    alarms = new Alarms(audit, clock, journal.alarmEntries());
    alarmCommands = new AlarmCommands(alarms, audit);
    monitor.onPoll(alarms::poll);
    audit.listen(alarms::onEntry);
  }

  public Settings settings() {
    return settings;
  }

  public Clock clock() {
    return clock;
  }

  public CycleStatus cycle() {
    return cycle;
  }

  public ProbeSampleBuffer probeSamples() {
    return probeSamples;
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

  public AlarmCommands alarmCommands() {
    return alarmCommands;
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

  public ModelCommands models() {
    return models;
  }

  public LastStep lastStep() {
    return lastStep;
  }

  /** The watches that may take long. The monitor's thread must not wait for them. */
  public void tend() {
    clockWatch.poll();
    audit.noteRepeats();
    modelWatch.poll();
  }

  public GainSets sets() {
    return sets;
  }

  /** Adds the grid simulator, before any front end is made. */
  public GridPort attachGrid(
      GridSettings gridSettings, Profile profile, LinkSource source, LinkHealth health) {
    grid = Optional.of(new GridPort(this, gridSettings, profile, source, health));
    return grid.get();
  }

  public Optional<GridPort> grid() {
    return grid;
  }

  /** Records and events that their reader was too slow for. */
  public long droppedRecords() {
    return cycle.dropped();
  }

  /** Whether the control thread has completed a cycle lately. */
  public boolean isCycling() {
    return (clock.nanos() - cycle.completedNanos()) * 1e-9
        < 1 + 2 * settings.limits().maxSampleAgeSeconds();
  }
}
