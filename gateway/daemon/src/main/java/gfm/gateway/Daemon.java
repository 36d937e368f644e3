package gfm.gateway;

import gfm.commissioning.VirtualStandControl;
import gfm.commissioning.probe.ProbeReport;
import gfm.commissioning.procedure.ProcedureRunner;
import gfm.console.Route;
import gfm.console.route.CommissioningRoutes;
import gfm.console.route.Identifications;
import gfm.console.route.ModelRoutes;
import gfm.console.route.PlanRoutes;
import gfm.console.route.RecordingRoutes;
import gfm.cycle.device.LinkHealth;
import gfm.cycle.device.PointLink;
import gfm.cycle.parameter.ActiveParameters;
import gfm.cycle.parameter.Parameters;
import gfm.realtime.CycleProcess;
import gfm.realtime.CycleSpec;
import gfm.realtime.Note;
import gfm.realtime.Reconnector;
import gfm.recorder.SqliteJournal;
import gfm.recorder.cycles.Header;
import gfm.recorder.cycles.Recorder;
import gfm.rig.VirtualControl;
import gfm.rig.VirtualSite;
import gfm.simulator.VirtualStand;
import gfm.standfile.Device;
import gfm.standfile.ReportedInverter;
import gfm.standfile.Stand;
import gfm.standfile.plan.PlanFolder;
import gfm.standfile.yaml.ConfigException;
import gfm.station.GridPort;
import gfm.station.Station;
import gfm.station.audit.Actor;
import gfm.station.audit.Journal;
import gfm.station.audit.JournalEntry;
import gfm.station.audit.Refusal;
import gfm.station.design.MeasuredModel;
import gfm.station.design.OperatingConditions;
import gfm.station.monitor.Warning;
import gfm.station.monitor.Warnings;
import gfm.support.Clock;
import gfm.support.CloseStack;
import gfm.support.Release;
import gfm.support.Text;
import gfm.support.Threads;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.DoubleConsumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One running gateway. It touches no device until everything else has started. */
public final class Daemon implements AutoCloseable {
  static final String FAILED = "Failed";

  private static final long POLL_NANOS = 5_000_000;
  private static final Logger LOG = LoggerFactory.getLogger(Daemon.class);

  private final CloseStack opened;
  private final Clock clock;
  private final Station station;
  private final CycleProcess cycle;
  private final LinkHealth inverterHealth = new LinkHealth();
  private final ModelFile modelFile;
  private final ProcedureRunner jobs;
  private final FrontEnds frontEnds;
  private volatile boolean closed;

  /**
   * Starts a daemon, in Idle. An {@link IOException} is a port or a file that cannot be had.
   *
   * @param virtual whether it brings its own virtual stand, which users may then disturb
   */
  public static Daemon start(Stand stand, Clock clock, boolean virtual)
      throws ConfigException, IOException {
    return start(
        stand,
        clock,
        opened ->
            virtual
                ? Optional.of(opened.add(new VirtualSite(stand, clock)).stand())
                : Optional.empty());
  }

  /** Starts a rehearsal on a virtual converter that is being served already. */
  public static Daemon rehearse(Stand stand, Clock clock, VirtualStand served)
      throws ConfigException, IOException {
    return start(stand, clock, opened -> Optional.of(served));
  }

  @FunctionalInterface
  private interface VirtualStandOpener {
    Optional<VirtualStand> open(CloseStack opened) throws ConfigException, IOException;
  }

  private static Daemon start(Stand stand, Clock clock, VirtualStandOpener virtual)
      throws ConfigException, IOException {
    CloseStack opened = new CloseStack();
    try {
      return new Daemon(stand, clock, opened, virtual.open(opened));
    } catch (ConfigException | IOException e) {
      opened.close();
      throw e;
    }
  }

  private Daemon(Stand stand, Clock clock, CloseStack opened, Optional<VirtualStand> virtual)
      throws ConfigException, IOException {
    this.opened = opened;
    this.clock = clock;
    Device device = stand.requireInverter();
    RunFolder folder = RunFolder.of(stand, virtual.isPresent());
    modelFile = folder.modelFile(stand);
    Parameters fromFile = checkedParameters(stand, modelFile.model());
    stand.cautions().forEach(LOG::warn);

    opened.add(DataDirectory.lock(stand.dataDirectory()));
    // The other process gets ready while this one does.
    cycle = opened.add(new CycleProcess(cycleSpec(stand, fromFile), clock));
    Warnings warnings = new Warnings();
    SqliteJournal journal = opened.add(folder.openJournal(warnings));
    // The file follows the journal, so after a crash it may hold a model that had been given up.
    Optional<ActiveParameters> last = journal.inForce();
    Optional<MeasuredModel> model =
        modelFile
            .model()
            .filter(stored -> last.map(each -> stored.isIn(each.parameters())).orElse(true));
    StartupParameters restored =
        new StartupParameters(
            stand,
            model.equals(modelFile.model()) ? fromFile : checkedParameters(stand, model),
            journal,
            clock);
    station =
        new Station(
            stand.stationSetup(restored.inForce()),
            clock,
            cycle.shared(),
            journal,
            warnings,
            inverterHealth);
    station
        .audit()
        .listen(entry -> Logging.entry(folder.simulated() ? entry.asSimulated() : entry));
    restored.warnings().forEach(warnings::raise);
    adoptModel(model, warnings);

    Metrics metrics = opened.add(new Metrics(station));
    watchInverter(metrics);
    Runnable startGrid =
        stand.grid().isPresent() ? prepareGrid(stand, stand.grid().get(), metrics) : () -> {};
    List<Route> routes = new ArrayList<>(startRecording(stand, device, folder, metrics).routes());
    jobs = new ProcedureRunner(station);
    var identifications = new Identifications(stand, station, jobs, this::storeModel);
    routes.addAll(new ModelRoutes(station, identifications).routes());
    Optional<VirtualStandControl> control =
        virtual.map(each -> new VirtualControl(each, clock, true));
    PlanFolder plans = PlanFolder.of(stand);
    routes.addAll(new PlanRoutes(station, plans, control).routes());
    routes.addAll(
        new CommissioningRoutes(stand, jobs, folder.reports(), plans, control)
            .routes(() -> probe(stand, device)));
    frontEnds =
        new FrontEnds(
            stand,
            station,
            new FrontEnds.Extras(metrics, routes, identifications, virtual),
            opened);

    repeat("gfm-monitor", POLL_NANOS, station.monitor()::poll);
    startHousekeeping();
    startGrid.run();
    cycle.start(restored.inForce(), this::onNote);
    cycle.watch(this::onCycleFailure);
  }

  private void watchInverter(Metrics metrics) {
    metrics.watch("inverter", inverterHealth);
    inverterHealth.onRemark(remark -> LOG.warn("Inverter: {}", remark));
    metrics.watchPackets("inverter", cycle.shared().status()::packets);
  }

  private ProbeReport probe(Stand stand, Device device) {
    return PacketFindings.around(
        listening ->
            Probes.of(stand, device, true)
                .listen(station.probeSamples(), inverterHealth, listening),
        cycle.shared().status()::packets,
        clock);
  }

  private void adoptModel(Optional<MeasuredModel> model, Warnings warnings) {
    model.ifPresent(station.models()::keep);
    modelFile
        .mismatch()
        .ifPresent(
            reason ->
                warnings.raise(
                    Warning.MODEL_DROPPED,
                    reason + ". Measure again with `gfm identify --start --apply`."));
    storeModel();
  }

  private static CycleSpec cycleSpec(Stand stand, Parameters fromFile) throws ConfigException {
    Device inverter = stand.requireInverter();
    return new CycleSpec(
        stand.settings(),
        inverter.profile(),
        inverter.link().resolve(stand),
        inverter.timeout(),
        fromFile,
        stand.scheduling().realTime(),
        stand.scheduling().cpu(),
        stand.scheduling().maxServerStallSeconds());
  }

  private void onNote(Note note) {
    if (note instanceof Note.Health health) {
      inverterHealth.restore(health.counts());
    } else if (note instanceof Note.Connected connected) {
      station.probeSamples().setLayout(connected.layout());
    } else if (note instanceof Note.FoundEnabled found) {
      station.warnings().raise(Warning.FOUND_ENABLED, found.detail());
    } else if (note instanceof Note.UnknownEnable unknown) {
      station.audit().note(JournalEntry.Kind.WARNING, Actor.GATEWAY, "Enable", unknown.detail());
    } else if (note instanceof Note.Started started && !started.missing().isEmpty()) {
      LOG.info(
          "The cycle runs without {}. `cycle.realtime: off` stops this note.",
          String.join(", and without ", started.missing()));
    }
  }

  private void onCycleFailure(String what) {
    noteFailure(what);
    ShutdownHandler.exit(1);
  }

  private void storeModel() {
    modelFile.follow(station.models().lasting());
  }

  private static Parameters checkedParameters(Stand stand, Optional<MeasuredModel> model)
      throws ConfigException {
    Parameters parameters = stand.parameters(model);
    if (stand.onlyMonitors()) {
      return parameters;
    }
    try {
      stand.designer().check(parameters, OperatingConditions.AT_REST).forEach(LOG::warn);
    } catch (Refusal refusal) {
      throw new ConfigException(
          stand.file()
              + ": design: "
              + (model.isPresent() ? "on the measured model: " : "")
              + refusal.reason()
              + " `gfm design` shows the analysis.");
    }
    return parameters;
  }

  private RecordingRoutes startRecording(
      Stand stand, Device device, RunFolder folder, Metrics metrics) throws IOException {
    Header header =
        Header.of(
                stand.name(), Release.version(), stand.settings(), device.profile().capabilities())
            .recordedFrom(ReportedInverter.name(device, folder.simulated()), folder.simulated());
    Optional<Recorder> recorder =
        stand.recording().enabled()
            ? Optional.of(
                opened.add(Recorder.start(station, folder.archive(), stand.recording(), header)))
            : Optional.empty();
    metrics.counter(
        "gfm.recorder.cycles.dropped",
        "Cycles that did not reach the disk",
        () -> station.droppedRecords() + recorder.map(Recorder::droppedCycles).orElse(0L));
    return new RecordingRoutes(folder.archive(), recorder, station.clock());
  }

  private void startHousekeeping() {
    repeat(
        "gfm-housekeeping",
        Station.TEND_NANOS,
        () -> {
          station.tend();
          frontEnds.tend();
          storeModel();
        });
  }

  /** Adds the grid simulator to the station. The result connects to it. */
  private Runnable prepareGrid(Stand stand, Stand.GridSimulator grid, Metrics metrics)
      throws ConfigException, IOException {
    LinkHealth health = new LinkHealth();
    PointLink.Opener opener = grid.device().opener(stand, health);
    Reconnector connection = new Reconnector("grid", opener, health, clock);
    GridPort port =
        station.attachGrid(grid.settings(), grid.device().profile(), connection, health);
    metrics.watch("grid", health);
    health.onRemark(remark -> LOG.warn("Grid simulator: {}", remark));
    opener.packetCounts().ifPresent(counts -> metrics.watchPackets("grid", counts::get));
    DoubleConsumer roundTrips = metrics.roundTrips("grid");
    port.onReading(reading -> roundTrips.accept(reading.roundTripSeconds()));
    return () -> {
      opened.add(connection).start();
      repeat("gfm-grid", Math.round(grid.settings().periodSeconds() * 1e9), port::poll);
    };
  }

  /** A token with which this user can log in to the console, once. */
  public String invite(String user) {
    return frontEnds.invite(user);
  }

  public Station station() {
    return station;
  }

  /**
   * Ends the cycle and verifies the disable, and nothing else, so that it works after a failure.
   *
   * @return false if the output may still be on
   */
  public boolean makeSafe() {
    return cycle.end();
  }

  /** Journals the failure that is ending the process, and waits until that is on disk. */
  void noteFailure(String what) {
    station.audit().note(JournalEntry.Kind.DAEMON, Actor.GATEWAY, FAILED, Text.printable(what));
    try {
      station.journal().entries(Journal.Query.latest(0));
    } catch (IOException e) {
      LOG.warn("The failure is not in the journal: {}", e.getMessage());
    }
  }

  /** Disables the inverter first, and then closes the rest. */
  @Override
  public void close() {
    boolean off = makeSafe();
    jobs.close();
    station
        .audit()
        .note(
            JournalEntry.Kind.DAEMON,
            Actor.GATEWAY,
            "Stopped",
            off ? "the output is off" : "THE OUTPUT MAY STILL BE ON; use the emergency stop");
    closed = true;
    opened.close();
  }

  private void repeat(String name, long nanos, Runnable work) {
    Thread thread =
        Threads.daemon(
            name,
            () -> {
              while (!closed) {
                work.run();
                clock.pause(nanos);
              }
              work.run();
            });
    thread.start();
    opened.add(
        () -> {
          LockSupport.unpark(thread);
          Threads.join(thread, Duration.ofSeconds(1));
        });
  }
}
