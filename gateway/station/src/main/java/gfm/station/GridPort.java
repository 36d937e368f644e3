package gfm.station;

import gfm.control.Grid;
import gfm.control.Range;
import gfm.cycle.device.LinkException;
import gfm.cycle.device.LinkHealth;
import gfm.cycle.device.LinkSource;
import gfm.cycle.device.PointLink;
import gfm.cycle.device.Profile;
import gfm.station.audit.Actor;
import gfm.station.audit.JournalEntry;
import gfm.station.audit.Refusal;
import gfm.station.audit.Role;
import gfm.support.Text;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Reads and commands the grid simulator. The instrument is slow, so it is polled on a separate
 * thread and the cycle never waits for it. It changes a setting only on an operator's command.
 */
public final class GridPort {
  private static final long LOCK_TIMEOUT_SECONDS = 10;
  private static final int MOST_WAITING = 4;
  private static final double LIST_HOLD_SECONDS = 30;

  /** One poll's values in per unit. */
  public record Reading(long nanos, double roundTripSeconds, Map<GridSignal, Double> values) {}

  private final Station station;
  private final GridSettings settings;
  private final GridInstrument instrument;
  private final LinkSource source;
  private final LinkHealth health;
  private final GridWatch watch;

  private final ReentrantLock linkLock = new ReentrantLock(true);
  private final List<Consumer<Reading>> listeners = new CopyOnWriteArrayList<>();
  private volatile Reading latest;

  GridPort(
      Station station,
      GridSettings settings,
      Profile profile,
      LinkSource source,
      LinkHealth health) {
    this.station = station;
    this.settings = settings;
    instrument = new GridInstrument(profile, station.settings().bases(), station.clock());
    this.source = source;
    this.health = health;
    watch = new GridWatch(station, settings);

    latest = new Reading(station.clock().nanos(), Double.NaN, Map.of());
  }

  public GridSettings settings() {
    return settings;
  }

  /** The signals that the profile provides. */
  public List<GridSignal> signals() {
    return instrument.signals();
  }

  /** The newest value; NaN if there is none or it is too old. */
  public double value(GridSignal signal) {
    return isCurrent() ? latest.values().getOrDefault(signal, Double.NaN) : Double.NaN;
  }

  public boolean isCurrent() {
    return !latest.values().isEmpty() && !isLost();
  }

  public String identity() {
    return health.identity();
  }

  public void onReading(Consumer<Reading> listener) {
    listeners.add(listener);
  }

  /** Takes one reading, and acts on a fault, a lost link or a power mismatch. */
  public void poll() {
    linkLock.lock();
    try {
      PointLink link = source.link();
      if (link != null) {
        long since = station.clock().nanos();
        Map<GridSignal, Double> values = instrument.read(link);
        long now = station.clock().nanos();
        latest = new Reading(now, (now - since) * 1e-9, values);
        listeners.forEach(listener -> listener.accept(latest));
      }
    } catch (LinkException e) {
      source.failed(e);
    } finally {
      linkLock.unlock();
    }
    watch.check(
        isLost(),
        health.lastError(),
        latest.values().getOrDefault(GridSignal.FAULT, 0.0) != 0,
        value(GridSignal.P));
  }

  public void setVoltage(Actor actor, double perUnit) throws Refusal {
    command(
        actor,
        GridSignal.SET_V.path(),
        Text.number(perUnit),
        link ->
            set(
                link,
                GridSignal.SET_V,
                requireInRange(GridSignal.SET_V, perUnit, settings.voltage())));
  }

  public void setFrequency(Actor actor, double perUnit) throws Refusal {
    command(
        actor,
        GridSignal.SET_OMEGA.path(),
        Text.number(perUnit),
        link ->
            set(
                link,
                GridSignal.SET_OMEGA,
                requireInRange(GridSignal.SET_OMEGA, perUnit, settings.frequency())));
  }

  public void setOutput(Actor actor, boolean on) throws Refusal {
    command(
        actor,
        GridSignal.OUTPUT.path(),
        on ? "on" : "off",
        link -> {
          if (on && instrument.setting(link, GridSignal.OUTPUT) == 0) {
            if (station.monitor().latest().enabled) {
              throw new Refusal(
                  Refusal.Kind.WRONG_STATE,
                  "The converter is energised and not in step with the grid simulator. Stop it first.");
            }
            // After a power cycle, the instrument may hold any setting at all.
            requireSafeSetting(link, GridSignal.SET_V, settings.voltage());
            requireSafeSetting(link, GridSignal.SET_OMEGA, settings.frequency());
          }
          set(link, GridSignal.OUTPUT, on ? 1 : 0);
        });
  }

  /** Refuses segments that the instrument cannot play, or that leave its limits. */
  public void requirePlayable(List<GridSegment> segments) throws Refusal {
    if (settings.mostListSegments() == 0) {
      throw unplayable("its profile has no list section");
    }
    if (segments.size() >= settings.mostListSegments()) {
      throw unplayable(
          "this needs "
              + (segments.size() + 1)
              + " segments, and its list holds "
              + settings.mostListSegments());
    }
    for (GridSegment segment : segments) {
      if (segment.jumpRadians() != 0) {
        throw unplayable("its commands for a phase jump are not known");
      }
      if (!segment.phaseShares().equals(GridSegment.BALANCED)) {
        throw unplayable("its list moves all three phases together");
      }
      for (Grid grid : List.of(segment.from(), segment.to())) {
        requireInRange(GridSignal.SET_V, grid.voltage(), settings.voltage());
        requireInRange(GridSignal.SET_OMEGA, grid.frequency(), settings.frequency());
      }
    }
  }

  /**
   * Plays the segments in list mode, and then holds their end until {@link #endList}.
   *
   * @return when the command to start was sent
   */
  public long startList(Actor actor, List<GridSegment> segments) throws Refusal {
    AtomicLong startNanos = new AtomicLong();
    command(
        actor,
        "Grid.List",
        segments.size() + " segments",
        link -> {
          requirePlayable(segments);
          // What an instrument does at the end of its list is not known, so the list must outlast
          // the event.
          GridSegment hold =
              GridSegment.steady(LIST_HOLD_SECONDS, segments.get(segments.size() - 1).to());
          instrument.loadList(link, Stream.concat(segments.stream(), Stream.of(hold)).toList());
          startNanos.set(station.clock().nanos());
          link.runList(true);
        });
    return startNanos.get();
  }

  /**
   * Leaves list mode. The fixed settings are written first, so that the grid does not step back.
   */
  public void endList(Actor actor, Grid fixed) throws Refusal {
    command(
        actor,
        "Grid.List",
        "off",
        link -> {
          try {
            instrument.write(link, GridSignal.SET_V, fixed.voltage());
            instrument.write(link, GridSignal.SET_OMEGA, fixed.frequency());
          } finally {
            link.runList(false);
          }
          set(link, GridSignal.SET_V, fixed.voltage());
          set(link, GridSignal.SET_OMEGA, fixed.frequency());
        });
  }

  private static Refusal unplayable(String why) {
    return new Refusal(Refusal.Kind.INVALID, "the grid simulator cannot do this: " + why + ".");
  }

  public void clearFault(Actor actor) throws Refusal {
    command(actor, "Grid.ClearFault", "", instrument::clearFault);
  }

  @FunctionalInterface
  private interface Work {
    void run(PointLink link) throws Refusal, LinkException;
  }

  private void command(Actor actor, String subject, String asked, Work work) throws Refusal {
    String before =
        signals().stream()
            .filter(signal -> signal.path().equals(subject))
            .map(signal -> Text.number(value(signal)))
            .findFirst()
            .orElse("");
    station
        .audit()
        .attempt(
            actor,
            Role.OPERATOR,
            subject,
            asked,
            () -> {
              try {
                if (linkLock.getQueueLength() >= MOST_WAITING
                    || !linkLock.tryLock(LOCK_TIMEOUT_SECONDS, TimeUnit.SECONDS)) {
                  throw GridInstrument.unconfirmed("it is busy");
                }
              } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw GridInstrument.unconfirmed("the daemon is shutting down");
              }
              try {
                PointLink link = source.link();
                if (link == null) {
                  throw GridInstrument.unconfirmed(health.lastError());
                }
                work.run(link);
                return true;
              } catch (LinkException e) {
                source.failed(e);
                throw GridInstrument.unconfirmed(String.valueOf(e.getMessage()));
              } finally {
                linkLock.unlock();
              }
            });
    station
        .audit()
        .note(
            station
                .audit()
                .entry(JournalEntry.Kind.COMMAND, actor, subject, "")
                .withValues(before, asked));
  }

  private void set(PointLink link, GridSignal signal, double value) throws Refusal, LinkException {
    double shown = instrument.set(link, signal, value);
    Map<GridSignal, Double> values = new HashMap<>(latest.values());
    values.replace(signal, shown);
    latest = new Reading(latest.nanos(), latest.roundTripSeconds(), values);
  }

  private void requireSafeSetting(PointLink link, GridSignal signal, Range range)
      throws Refusal, LinkException {
    if (instrument.has(signal)) {
      // A setting at the very limit may have been rounded past it.
      requireInRange(
          signal,
          instrument.setting(link, signal),
          new Range(range.min() - 0.001, range.max() + 0.001));
    }
  }

  private boolean isLost() {
    return (station.clock().nanos() - latest.nanos()) * 1e-9 > settings.maxAgeSeconds();
  }

  private static double requireInRange(GridSignal signal, double value, Range range)
      throws Refusal {
    if (!range.contains(value)) {
      throw new Refusal(
          Refusal.Kind.UNSAFE,
          signal.path()
              + " = "
              + Text.number(value)
              + " pu is outside grid.limits, "
              + Text.number(range.min(), 3)
              + " to "
              + Text.number(range.max(), 3)
              + " pu.");
    }
    return value;
  }
}
